//! Signalling network management (Q.704), as a point with one link needs it.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use conform7_wire::m3ua::Transfer;
use conform7_wire::mtp3::{self, heading};
use conform7_wire::{isup, sccp};
use tokio::time::Instant;

use super::{Ends, Mtp, State, ends_of};
use crate::machine::Indication;

/// How often a prohibited route is asked about, and how long a UPU holds.
const ROUTE_TEST: Duration = Duration::from_secs(10);

#[derive(Default)]
pub(super) struct Routes {
    /// The trunks whose far end cannot be reached, by their place among the users.
    closed: BTreeMap<usize, Closure>,
    pub test: Option<Instant>,
}

#[derive(Clone, Copy, PartialEq)]
enum Closure {
    Prohibited,
    /// With the cause in the UPU.
    NoUser(u8),
}

impl Closure {
    fn describe(self, user: &str, point_code: u32) -> String {
        let Self::NoUser(cause) = self else {
            return format!(
                "the peer sent TFP: it has no route to point code {point_code}; check `sut_pc`"
            );
        };
        let cause = match cause {
            1 => "unequipped",
            2 => "inaccessible",
            _ => "unavailable",
        };
        format!(
            "the peer sent UPU: {user} at point code {point_code} is {cause}; \
             check that it runs there and knows `tester_pc`"
        )
    }
}

impl Mtp {
    pub(super) fn handle_management(&mut self, transfer: &Transfer, now: Instant) {
        let ends = ends_of(transfer);
        let is_ours = |known: &Ends| Ends { far: known.far, ..ends } == *known;
        let Some((&heading, fields)) = transfer.octets.split_first() else { return };
        if !self.candidates.iter().chain(&self.users).any(is_ours) {
            return;
        }
        let about = self.width.destination(fields).map(|(far, rest)| (Ends { far, ..ends }, rest));
        match (heading, about) {
            (heading::TRA, _) => self.handle_restart(now),
            (heading::TFP, Some((about, _))) => self.close(about, None, Closure::Prohibited, now),
            (heading::TFA | heading::TFR, Some((about, _))) => self
                .reopen(|trunk, closure| reaches(trunk, about) && closure == Closure::Prohibited),
            (heading::UPU, Some((about, [user, ..]))) => {
                self.close(about, Some(user & 0x0f), Closure::NoUser(user >> 4), now)
            }
            (heading::RST | heading::RSR, Some((about, _)))
                if self.own_codes(ends.network_indicator).contains(&about.far) =>
            {
                self.answer(transfer, self.width.about(heading::TFA, about.far), now)
            }
            // No other link holds messages to retrieve (5.6), and the only one cannot be inhibited (10.2).
            (heading::COO | heading::XCO | heading::ECO, _) => {
                self.answer(transfer, vec![heading::ECA], now)
            }
            (heading::CBD, _) => self.answer(transfer, [&[heading::CBA], fields].concat(), now),
            (heading::LIN, _) => self.answer(transfer, vec![heading::LID], now),
            (heading::LUN, _) => self.answer(transfer, vec![heading::LUA], now),
            _ => {}
        }
    }

    pub(super) fn own_codes(&self, network_indicator: u8) -> BTreeSet<u32> {
        let all = self.users.iter().chain([&self.ends]);
        all.filter(|ends| ends.network_indicator == network_indicator)
            .map(|ends| ends.own)
            .collect()
    }

    /// `only` is the service indicator of the one user part that cannot be reached.
    fn close(&mut self, about: Ends, only: Option<u8>, closure: Closure, now: Instant) {
        for place in 0..self.users.len() {
            let is_trunk = place < self.trunks;
            let user = if is_trunk { isup::SERVICE_INDICATOR } else { sccp::SERVICE_INDICATOR };
            // A UPU goes to the point whose message found no user, and concerns no other.
            let is_hit = match only {
                Some(only) => only == user && self.users[place] == about,
                None => reaches(self.users[place], about),
            };
            if is_hit && is_trunk {
                let routes = &mut self.service.routes;
                let known = routes.closed.entry(place).or_insert(closure);
                *known = if *known == Closure::Prohibited { *known } else { closure };
                routes.test.get_or_insert(now + ROUTE_TEST);
            } else if is_hit {
                self.indications
                    .push_back(Indication::Obstacle(closure.describe("SCCP", about.far)));
            }
        }
        self.report_routes();
    }

    /// What comes before the peer's TRA is kept for when the link is up.
    pub(super) fn report_routes(&mut self) {
        if self.state == State::Up {
            for (place, closure) in &self.service.routes.closed {
                let reason = closure.describe("ISUP", self.users[*place].far);
                self.indications.push_back(Indication::Destination(*place, Some(reason)));
            }
        }
    }

    fn reopen(&mut self, is_open: impl Fn(Ends, Closure) -> bool) {
        self.service.routes.closed.retain(|place, closure| {
            let is_open = is_open(self.users[*place], *closure);
            if is_open {
                self.indications.push_back(Indication::Destination(*place, None));
            }
            !is_open
        });
    }

    /// No message ends a UPU, but ISUP shows that it is back.
    pub(super) fn handle_traffic(&mut self, transfer: &Transfer) {
        if transfer.service_indicator == isup::SERVICE_INDICATOR {
            self.reopen(|trunk, closure| {
                trunk == ends_of(transfer) && closure != Closure::Prohibited
            });
        }
    }

    pub(super) fn test_routes(&mut self, now: Instant) {
        if self.service.routes.test.is_none_or(|due| now < due) {
            return;
        }
        self.reopen(|_, closure| closure != Closure::Prohibited);
        let prohibited: BTreeSet<_> =
            self.service.routes.closed.keys().map(|place| self.users[*place].far).collect();
        self.service.routes.test = (!prohibited.is_empty()).then(|| now + ROUTE_TEST);
        for code in prohibited {
            self.send(mtp3::MANAGEMENT, 0, self.width.about(heading::RST, code), now);
        }
    }
}

/// Whether the two have one far end.
fn reaches(user: Ends, about: Ends) -> bool {
    (user.network_indicator, user.far) == (about.network_indicator, about.far)
}
