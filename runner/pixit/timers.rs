//! The `timers` of a PIXIT.

use std::time::Duration;

use conform7_link::{End, Link};

use super::links::mtp::has_mtp3;
use crate::input::{Diagnostics, Table};

pub(super) const KEYS: [&str; 5] = ["response", "silence", "link", "t39", "t39_tolerance"];

#[derive(Debug, Clone, Copy)]
pub struct Timers {
    /// How long the exchange may take over any one reply.
    pub response: Duration,
    /// How long to listen before concluding that nothing will come.
    pub silence: Duration,
    /// How long a link may take to come up.
    pub link: Duration,
    /// The exchange's own timer, from IDR to IRS.
    pub t39: Duration,
    pub t39_tolerance: Duration,
    /// Whether the PIXIT gives T39.
    pub t39_given: bool,
}

impl Timers {
    pub(super) fn read(root: Table, links: &[Link], errors: &mut Diagnostics) -> Self {
        let table = root.get("timers").and_then(|node| errors.table(node, "the timers", &KEYS));
        let place = |name| table.and_then(|table| table.get(name));
        let mut timer =
            |name, default| place(name).and_then(|node| errors.duration(node)).unwrap_or(default);
        // A peer that opens the connection does so at its own pace.
        let listens = links.iter().any(|link| matches!(link.end, End::Listen(_)));
        // A peer may take 15 s to align and prove, and then its TRA is awaited.
        let aligning = links.iter().filter(|link| has_mtp3(link.protocol));
        let start_up = aligning.map(|link| Duration::from_secs(15) + link.mtp.tra_wait()).max();
        let link = Duration::from_secs(if listens { 10 } else { 5 }) + start_up.unwrap_or_default();
        let t39 = timer("t39", Duration::from_secs(10));
        let timers = Self {
            response: timer("response", Duration::from_secs(5)),
            silence: timer("silence", Duration::from_millis(500)),
            link: timer("link", link),
            t39,
            t39_tolerance: timer("t39_tolerance", t39 / 10),
            t39_given: place("t39").is_some(),
        };
        if let Some(node) = place("t39_tolerance").filter(|_| timers.t39_tolerance >= t39 / 2) {
            let cause = "with so wide a tolerance, a T39 that was stopped cannot be told from one that ran out";
            errors.add(&node.span, cause, "keep it under half of `t39`");
        }
        if let Some(node) = place("t39").filter(|_| !(0.01..=600.0).contains(&t39.as_secs_f64())) {
            errors.add(
                &node.span,
                "no exchange has such a T39",
                "give the exchange's own value, as in `10s`",
            );
        }
        timers
    }

    /// T39 is among them only where it plays a part.
    pub fn named(self, with_t39: bool) -> Vec<(&'static str, Duration)> {
        let Self { response, silence, link, t39, t39_tolerance, .. } = self;
        let own = [("response", response), ("silence", silence), ("link", link)];
        own.into_iter()
            .chain(
                [("t39", t39), ("t39_tolerance", t39_tolerance)].into_iter().filter(|_| with_t39),
            )
            .collect()
    }

    /// The times that a purpose can name.
    pub(super) fn variables(self) -> impl Iterator<Item = (String, String)> {
        let Self { t39, t39_tolerance, .. } = self;
        let times = [
            ("t39_earliest", t39.saturating_sub(t39_tolerance)),
            ("t39_latest", t39 + t39_tolerance),
            ("t39_half", t39 / 2),
        ];
        times.into_iter().map(|(name, time)| (name.into(), format!("{}ms", time.as_millis())))
    }
}
