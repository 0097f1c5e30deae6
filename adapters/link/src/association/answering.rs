//! How this end answers a peer that makes itself active or withdraws.

use conform7_wire::sigtran::{ErrorCode, Message, Type, tag};
use tokio::time::Instant;

use super::{AS_ACTIVE, AS_INACTIVE, AS_PENDING, Association, Role, Side, State, echo, error};

impl Association {
    pub(super) fn answer(&mut self, request: &Message, now: Instant) {
        let (was, is_single) = (self.state(Side::Theirs), matches!(self.role, Role::Single { .. }));
        match request.kind {
            Type::ASPUP if self.is_asp() && self.is_down() => {
                let why = "the peer is an ASP too; set `mode: sg` on one side";
                self.enter(Side::Ours, State::Down, why);
                self.reject(ErrorCode::UNEXPECTED_MESSAGE);
            }
            _ if self.is_asp() => self.reject(ErrorCode::UNEXPECTED_MESSAGE),
            Type::ASPUP => {
                self.send(Message::new(Type::ASPUP_ACK));
                if was == State::Inactive {
                    return;
                }
                if was == State::Active {
                    self.reject(ErrorCode::UNEXPECTED_MESSAGE);
                }
                self.notify(AS_INACTIVE);
                self.pass("ASPUP received");
                let check = match self.role {
                    Role::Double => "try `exchange: single`",
                    _ => "check that its application server is in service",
                };
                let why = format!("the peer sent ASPUP but no ASPAC; {check}");
                self.enter(Side::Theirs, State::Inactive, &why);
                if is_single {
                    self.ask_later(now);
                }
            }
            Type::ASPDN => {
                self.send(Message::new(Type::ASPDN_ACK));
                self.take_down("the peer sent ASPDN", now);
            }
            _ if !self.takes_aspac() => {
                self.send(error(ErrorCode::UNEXPECTED_MESSAGE, request, self.layer.scope_tags))
            }
            Type::ASPAC => {
                let kept = [&[tag::TRAFFIC_MODE], self.layer.scope_tags].concat();
                self.send(echo(request, Type::ASPAC_ACK, &kept));
                if was != State::Active {
                    self.notify(AS_ACTIVE);
                    self.pass("ASPAC received");
                    self.enter(Side::Theirs, State::Active, "");
                }
                if is_single {
                    self.stop_asking();
                }
            }
            _ => {
                self.send(echo(request, Type::ASPIA_ACK, self.layer.scope_tags));
                if was == State::Active {
                    // Nothing is kept for the peer, so T(r) runs out at once.
                    self.notify(AS_PENDING);
                    self.notify(AS_INACTIVE);
                }
                self.enter(Side::Theirs, State::Inactive, "the peer sent ASPIA");
                if is_single {
                    self.ask_later(now);
                }
            }
        }
    }

    /// Answers an ASPAC with ERR. An ASP that is already active stays so.
    pub(crate) fn refuse_aspac(&mut self, aspac: &Message, code: ErrorCode, why: &str) {
        self.send(error(code, aspac, self.layer.scope_tags));
        if self.state(Side::Theirs) != State::Active {
            self.enter(Side::Theirs, State::Inactive, why);
        }
    }

    /// In a double exchange, this end's scope is not that of the peer's application server.
    fn notify(&mut self, status: u32) {
        let mut notification = Message::new(Type::NTFY).with_words(tag::STATUS, [status]);
        let scope = self.claims.scope.clone().filter(|_| self.role != Role::Double);
        notification.parameters.extend(scope);
        self.send(notification);
    }
}
