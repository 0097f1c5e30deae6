//! How this end makes itself active at its peer, and stays so.

use conform7_wire::sigtran::{ErrorCode, Message, Type, tag};
use tokio::time::Instant;

use super::{
    ACK_TIMER, AS_ACTIVE, AS_INACTIVE, AS_PENDING, Association, OVERRIDDEN, Role, Side, State,
};
use crate::machine::Indication;

#[derive(Default)]
pub(super) struct Progress {
    /// When the next request is due, for the first time or again.
    deadline: Option<Instant>,
    /// What an inactive ASP must have answered before it may send ASPAC.
    prelude: Option<Message>,
    /// The peer has not expected the last request, so the next is ASPUP.
    pub(super) start_over: bool,
    /// Why an active ASP may not be active after all.
    doubt: Option<String>,
    /// An ASPAC has gone out to settle the doubt.
    checking: bool,
}

impl Association {
    pub(crate) fn poll_deadline(&self) -> Option<Instant> {
        self.asking.deadline
    }

    /// Sends the next request, for the first time or again.
    pub(crate) fn handle_timeout(&mut self, now: Instant) {
        let start_over = std::mem::take(&mut self.asking.start_over);
        match self.state(Side::Ours) {
            State::Down if self.role == (Role::Single { leads: false }) => {
                self.role = Role::Single { leads: true };
                self.start(now);
            }
            State::Down => self.ask(self.aspup(), now),
            State::Inactive if start_over => {
                let why = self.sides[Side::Ours as usize].1.clone();
                self.enter(Side::Ours, State::Down, &why);
                self.ask(self.aspup(), now);
            }
            State::Inactive => {
                self.ask(self.asking.prelude.clone().unwrap_or_else(|| self.aspac()), now)
            }
            State::Active => self.settle_doubt(now),
        }
    }

    pub(super) fn start(&mut self, now: Instant) {
        let why = "connected, but ASPUP gets no ASPUP ACK; check `protocol` and `mode`, and that \
                   the peer expects this end's address and port";
        if self.role == Role::Double {
            self.sides[Side::Theirs as usize].1 =
                "the peer sends no ASPAC of its own; try `exchange: single`".into();
        }
        self.enter(Side::Ours, State::Down, why);
        self.ask(self.aspup(), now);
    }

    fn aspup(&self) -> Message {
        Message::new(Type::ASPUP).with_words(tag::ASP_IDENTIFIER, self.claims.identifier)
    }

    fn aspac(&self) -> Message {
        let mut aspac =
            Message::new(Type::ASPAC).with_words(tag::TRAFFIC_MODE, self.claims.traffic_mode);
        aspac.parameters.extend(self.claims.scope.clone());
        aspac
    }

    fn ask(&mut self, request: Message, now: Instant) {
        self.send(request);
        self.asking.deadline = Some(now + ACK_TIMER);
    }

    /// Leaves the peer alone for a while, as it has just had its say.
    pub(super) fn ask_later(&mut self, now: Instant) {
        self.asking.deadline = self.asks().then_some(now + ACK_TIMER);
    }

    pub(super) fn handle_acknowledgement(&mut self, kind: Type, now: Instant) {
        // In a single exchange the peer's ASPUP may have crossed ours.
        let is_single = matches!(self.role, Role::Single { .. });
        match (kind, self.state(Side::Ours)) {
            (Type::ASPUP_ACK, state)
                if state == State::Down || is_single && state == State::Inactive =>
            {
                self.pass("ASPUP acknowledged");
                self.ask_to_be_active(now);
            }
            (Type::ASPUP_ACK, State::Active) => {
                self.reject(ErrorCode::UNEXPECTED_MESSAGE);
                self.stand_by("the peer sent an ASPUP ACK that nothing had asked for", now);
            }
            (Type::ASPAC_ACK, State::Inactive) if self.asking.prelude.is_none() => {
                self.pass("ASPAC acknowledged");
                self.asking = Progress::default();
                self.enter(Side::Ours, State::Active, "");
            }
            (Type::ASPAC_ACK, State::Active) if self.asking.checking => {
                (self.asking.doubt, self.asking.checking) = (None, false)
            }
            (Type::ASPIA_ACK, State::Active) => {
                self.stand_by("the peer made this ASP inactive", now)
            }
            (Type::ASPDN_ACK, State::Inactive | State::Active) => {
                self.take_down("the peer took this ASP down", now)
            }
            _ => {}
        }
    }

    fn ask_to_be_active(&mut self, now: Instant) {
        let why = format!("ASPAC gets no ASPAC ACK; check {}", self.layer.scope_setting);
        self.asking = Progress::default();
        self.enter(Side::Ours, State::Inactive, &why);
        self.handle_timeout(now);
    }

    /// The peer's ASPAC has made both ends of a single exchange active.
    pub(super) fn stop_asking(&mut self) {
        self.asking = Progress::default();
    }

    /// Makes an ASP inactive, and has it repeat `request` in place of ASPAC.
    pub(crate) fn hold_for(&mut self, request: Message, why: &str) {
        self.asking.prelude = Some(request);
        self.enter(Side::Ours, State::Inactive, why);
    }

    /// Lets an ASP that was held go on to ASPAC, for the application servers of `scope`.
    pub(crate) fn proceed(&mut self, scope: (u16, Vec<u8>), now: Instant) {
        self.claims.scope = Some(scope);
        self.ask_to_be_active(now);
    }

    fn stand_by(&mut self, why: &str, now: Instant) {
        self.enter(Side::Ours, State::Inactive, why);
        self.ask_later(now);
    }

    /// Before the ASP is active, only the acknowledgements count.
    pub(super) fn handle_notification(&mut self, notification: &Message, now: Instant) {
        if !self.asks() || self.state(Side::Ours) != State::Active {
            return;
        }
        let state = match notification.word(tag::STATUS) {
            Some(AS_INACTIVE) => "inactive",
            Some(AS_PENDING) => "pending",
            Some(AS_ACTIVE) => return (self.asking.doubt, self.asking.checking) = (None, false),
            Some(OVERRIDDEN) => {
                let other = notification.word(tag::ASP_IDENTIFIER);
                let other = other.map_or("another ASP".into(), |other| format!("ASP {other}"));
                return self.stand_by(&format!("{other} took {} over", self.layer.served), now);
            }
            _ => return,
        };
        // The NTFY may be an old one that the acknowledgement has overtaken. An ASPAC tells.
        let why = format!("the peer reports the application server as {state}");
        self.indicate(Indication::Obstacle(why.clone()));
        self.asking.doubt = Some(why);
        if self.asking.deadline.is_none() {
            self.settle_doubt(now);
        }
    }

    fn settle_doubt(&mut self, now: Instant) {
        let Some(why) = self.asking.doubt.clone() else { return self.asking.deadline = None };
        if std::mem::replace(&mut self.asking.checking, true) {
            self.enter(Side::Ours, State::Inactive, &format!("{why}, and ASPAC gets no ASPAC ACK"));
        }
        self.ask(self.aspac(), now);
    }
}
