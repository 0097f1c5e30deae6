//! The exchange of TRAs that opens a link for traffic (Q.704 clause 9).

use std::time::Duration;

use conform7_wire::mtp3::{self, heading};
use tokio::time::Instant;

use super::{Mtp, State};
use crate::machine::Indication;

/// The interval between our TRAs while the peer's is awaited. A peer discards those that come
/// before its own link test has passed, or before its own restart has begun.
const REPEAT: Duration = Duration::from_secs(2);
/// For this long after a TRA of ours, one from the peer gets no answer (T19, 9.5).
const GUARD: Duration = Duration::from_secs(68);

#[derive(Default)]
pub(super) struct Progress {
    /// Whether the peer has shown, by a TRA or by traffic, that it takes traffic.
    peer_is_done: bool,
    /// When our last TRA was sent.
    sent: Option<Instant>,
}

impl Mtp {
    /// Tells the peer of the points behind this end, and that traffic may come.
    fn restart(&mut self, now: Instant) {
        for code in self.own_codes(self.ends.network_indicator) {
            if code != self.ends.own {
                self.send(mtp3::MANAGEMENT, 0, self.width.about(heading::TFA, code), now);
            }
        }
        self.send(mtp3::MANAGEMENT, self.slc, vec![heading::TRA], now);
        self.service.restart.sent = Some(now);
    }

    pub(super) fn await_restart(&mut self, now: Instant) {
        self.restart(now);
        if self.service.restart.peer_is_done {
            return self.come_up("TRA sent and received".into());
        }
        self.state = State::Restarting(now + self.tra_wait);
        self.indications.push_back(Indication::Down(format!(
            "waiting up to {:?} for the peer's TRA; check that `timers.link` leaves time for it",
            self.tra_wait
        )));
    }

    /// The peer's link test has just been answered, so from now on it listens.
    pub(super) fn repeat_restart(&mut self, now: Instant) {
        if matches!(self.state, State::Restarting(_)) {
            self.restart(now);
        }
    }

    pub(super) fn handle_restart(&mut self, now: Instant) {
        let progress = &mut self.service.restart;
        let is_first = !std::mem::replace(&mut progress.peer_is_done, true);
        let is_guarded = progress.sent.is_some_and(|sent| now < sent + GUARD);
        match self.state {
            State::Restarting(_) => self.come_up("TRA sent and received".into()),
            // Until now it has discarded our traffic.
            State::Up if is_first => {
                self.indications.push_back(Indication::Obstacle(format!(
                    "the peer's TRA came later than the {:?} of the link's `tra_wait`",
                    self.tra_wait
                )));
                self.restart(now);
            }
            State::Up if !is_guarded => self.restart(now),
            _ => {}
        }
    }

    pub(super) fn take_traffic_for_tra(&mut self) {
        if matches!(self.state, State::Restarting(_)) {
            self.come_up("the peer sends traffic without TRA".into());
        }
        self.service.restart.peer_is_done |= self.state == State::Up;
    }

    pub(super) fn restart_deadline(&self) -> Option<Instant> {
        let State::Restarting(limit) = self.state else { return None };
        Some(self.service.restart.sent.map_or(limit, |sent| limit.min(sent + REPEAT)))
    }

    pub(super) fn supervise_restart(&mut self, now: Instant) {
        let State::Restarting(limit) = self.state else { return };
        if now < limit {
            if self.restart_deadline().is_some_and(|due| due <= now) {
                self.restart(now);
            }
        } else if let Some(reason) = self.service.refused.take() {
            // Its own test has failed, so it would discard what we send.
            self.terminal.fail(reason, now);
        } else {
            self.come_up(format!(
                "TRA sent, and none came in {:?}; if calls meet silence, raise `tra_wait`",
                self.tra_wait
            ));
        }
    }
}
