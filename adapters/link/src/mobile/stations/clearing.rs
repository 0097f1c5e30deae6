//! The timers, and the implicit postamble: disconnect, else release, else give the connection up.

use conform7_wire::Message;
use conform7_wire::sccp::Pdu;

use super::connection::{Connection, Reason, Stage};
use super::{Arrival, Duration, Instant, State, Stations, Transaction};
use crate::causes::{NORMAL_CLEARING, with_cause};

/// T(ias) of Q.714: a connection that has been silent this long gets an inactivity test.
const INACTIVITY: Duration = Duration::from_secs(300);
/// The waits of the longest way to idle: for the answers to DISCONNECT and RELEASE, for the MSC to
/// clear, and for the answers to CLEAR REQUEST, CLEAR COMPLETE and RLSD.
const MOST_WAITS: u32 = 6;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    /// The tester has cleared the calls that it made; the MSC should clear the rest by then.
    Waiting(Instant),
    /// The tester clears whatever is left, until then.
    Forcing(Instant),
    /// An MSC that pages again and again does not hold the case for ever.
    Over,
}

impl Stations {
    pub fn clear(&mut self, now: Instant) {
        let Some(case) = &mut self.case else { return };
        case.clearing = Some(Phase::Waiting(now + self.response));
        for index in 0..self.transactions.len() {
            let transaction = &mut self.transactions[index];
            (transaction.mute_until, transaction.rings_until) = (None, None);
            self.flush(index, now);
            if self.transactions[index].is_placed() {
                self.hang_up(index, now);
            }
        }
        self.advance(now);
    }

    /// Whether every mobile of the case is idle.
    pub fn is_clear(&self) -> bool {
        self.phase() == Some(Phase::Over)
            || self.seats().all(|(_, subscriber)| self.connection_of(subscriber).is_none())
    }

    pub fn poll_deadline(&self) -> Option<Instant> {
        let phase = match self.phase() {
            Some(Phase::Waiting(deadline) | Phase::Forcing(deadline)) => Some(deadline),
            _ => None,
        };
        // This is asked at every turn, and one chain of them all would cost several times as much.
        let reset = self.stations.iter().filter_map(|station| station.due).min();
        let open = self.connections.iter().filter(|own| own.stage == Stage::Open);
        let inactive = open.map(|own| own.used + INACTIVITY).min();
        let connection = self.connections.iter().filter_map(|own| own.due).min();
        let transactions = self.transactions.iter();
        let transaction =
            transactions.flat_map(|own| [own.due, own.mute_until, own.rings_until]).flatten().min();
        [phase, reset, inactive, connection, transaction].into_iter().flatten().min()
    }

    pub fn handle_timeout(&mut self, now: Instant) {
        let has_passed = |due: Option<Instant>| due.is_some_and(|due| due <= now);
        for bss in 0..self.stations.len() {
            if has_passed(self.stations[bss].due) {
                self.reset(bss, now);
            }
        }
        for index in 0..self.transactions.len() {
            let Transaction { point, state, due, .. } = self.transactions[index];
            if has_passed(due) && state == State::DisconnectRequest {
                self.note(format!("DISCONNECT got no RELEASE at {point}"));
                self.reply(index, with_cause("RELEASE", NORMAL_CLEARING), now);
            } else if has_passed(due) {
                self.note(format!("RELEASE got no RELEASE_COMPLETE at {point}"));
                self.transactions[index].end();
            }
        }
        for index in 0..self.connections.len() {
            let Connection { stage, due, used, local, remote, .. } = self.connections[index];
            if has_passed(due) {
                self.expire(index, now);
            } else if let (Stage::Open, Some(destination), true) =
                (stage, remote, used + INACTIVITY <= now)
            {
                self.put_on(index, &Pdu::It { destination, source: local }, &[], now);
            }
        }
        self.advance(now);
    }

    fn expire(&mut self, index: usize, now: Instant) {
        let Connection { stage, reason, served, subscriber, .. } = self.connections[index];
        let name = self.name(subscriber).to_owned();
        match stage {
            Stage::Requested => {
                self.obstruct(index, self.unconfirmed(index), false);
                self.end_transactions(
                    &Arrival { connection: index, frames: Vec::new(), now },
                    &Message::new("timeout"),
                );
            }
            Stage::Open if reason == Reason::Update && !served => {
                let reason = format!(
                    "the MSC did not answer the location update of mobile {name}; check that it reaches the HLR"
                );
                self.obstruct(index, reason, false);
            }
            Stage::Open => {
                self.note(format!("the MSC did not clear the connection of mobile {name}"))
            }
            Stage::Unwanted => {
                self.note(format!("CLEAR_REQUEST for mobile {name} got no CLEAR_COMMAND"))
            }
            Stage::Cleared => {
                self.note(format!("the MSC did not release the connection of mobile {name}"))
            }
            Stage::Releasing | Stage::Closed => {
                self.note(format!("RLSD for mobile {name} got no RLC"))
            }
        }
        self.give_up(index, now);
    }

    /// How long a mobile waits for something that the MSC need not do, while a step waits for the mobile.
    pub(super) fn grace(&self) -> Duration {
        self.response / 4
    }

    /// Does whatever has become possible. Every input ends with this.
    pub(super) fn advance(&mut self, now: Instant) {
        if self.case.is_none() {
            self.connections.retain(|own| own.stage != Stage::Closed);
        }
        self.advance_clearing(now);
        if self.case.is_none() || self.phase().is_some() {
            self.reset_stale(now);
        }
        for index in 0..self.transactions.len() {
            self.flush(index, now);
        }
        for subscriber in 0..self.handsets.len() {
            if self.connection_of(subscriber).is_none() {
                if self.handsets[subscriber].wants_update {
                    self.update_location(subscriber, now);
                } else if let Some(by_tmsi) = self.handsets[subscriber].page.take() {
                    self.answer_page(subscriber, by_tmsi, now);
                }
            }
            self.request_service(subscriber, now);
            if let Some(index) = self.connection_of(subscriber) {
                self.watch(index, now);
            }
        }
    }

    /// Decides how long the MSC may keep a connection on which nothing happens.
    fn watch(&mut self, index: usize, now: Instant) {
        let Connection { stage, reason, served, subscriber, due, .. } = self.connections[index];
        if stage == Stage::Requested
            || (stage, reason, served) == (Stage::Open, Reason::Update, false)
        {
            return;
        }
        let handset = &self.handsets[subscriber];
        let is_needed = handset.wants_update
            || handset.page.is_some()
            || self.unrequested(subscriber).is_some();
        let in_body = self.point_of(subscriber).is_some() && self.phase().is_none();
        let limit = now + if is_needed { self.grace() } else { self.response };
        // While the case runs, the MSC may keep the connection for the next call.
        let may_stay = self.transactions.iter().any(|own| own.is_on(index))
            || (in_body && !is_needed && reason != Reason::Update);
        self.connections[index].due =
            (stage != Stage::Open || !may_stay).then(|| due.map_or(limit, |due| due.min(limit)));
    }

    fn phase(&self) -> Option<Phase> {
        self.case.as_ref()?.clearing
    }

    fn advance_clearing(&mut self, now: Instant) {
        let Some(case) = &mut self.case else { return };
        match case.clearing {
            Some(Phase::Waiting(deadline)) if deadline <= now => {
                // From here on a further call is refused.
                (case.clearing, case.origin) =
                    (Some(Phase::Forcing(now + MOST_WAITS * self.response)), None);
                for index in 0..self.transactions.len() {
                    if !self.transactions[index].is_clearing() {
                        self.note(format!(
                            "the MSC did not clear its call at {}",
                            self.transactions[index].point
                        ));
                        self.hang_up(index, now);
                    }
                }
            }
            Some(Phase::Forcing(deadline)) if deadline <= now => {
                case.clearing = Some(Phase::Over);
                let left =
                    self.seats().filter_map(|(_, subscriber)| self.connection_of(subscriber));
                for bss in left.map(|index| self.connections[index].bss).collect::<Vec<_>>() {
                    self.start_afresh(bss, now);
                }
            }
            _ => {}
        }
    }

    fn hang_up(&mut self, index: usize, now: Instant) {
        let transaction = &mut self.transactions[index];
        transaction.queue.clear();
        match transaction.state {
            _ if transaction.is_clearing() => {}
            // The MSC has seen nothing of it, and its connection runs out as an idle one.
            State::Pending => transaction.end(),
            _ if transaction.is_call() => {
                self.reply(index, with_cause("DISCONNECT", NORMAL_CLEARING), now)
            }
            _ => self.reply(index, Message::new("RELEASE_COMPLETE"), now),
        }
    }
}
