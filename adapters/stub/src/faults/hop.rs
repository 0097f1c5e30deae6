//! What a fault can see and spoil: one message on its way through the exchange.

use conform7_wire::{Fields, Message};

use super::scene::Scene;
use crate::number::{CALLING, CONNECTED, Identity, Number};
use crate::policy::Policy;
use crate::services::{Action, Context, Direction, Limit};

/// Damage to a message after it is encoded.
pub(crate) type Garble = fn(&mut Vec<u8>);

/// How far a call has come.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Progress {
    /// The call is on its second outgoing circuit.
    pub repeated: bool,
    pub address_complete: bool,
    pub answered: bool,
}

pub(crate) struct Hop<'a> {
    pub call: Context<'a>,
    pub progress: Progress,
    pub received: &'a Message,
    /// The SGM that brought a part of `received`.
    pub segment: Option<&'a Message>,
    /// What a sound exchange does.
    pub action: Action,
    /// One more message, to follow the one that is passed on.
    pub sequel: Option<Message>,
    pub garble: Option<Garble>,
    /// Only at a line. There `received` is what a sound exchange makes of [`Scene::given`], before
    /// any limit of the trunk.
    pub scene: Option<Scene<'a>>,
}

impl Hop<'_> {
    pub(super) fn identity(&self) -> Identity {
        if matches!(self.received.name, "ANM" | "CON" | "CONNECT") { CONNECTED } else { CALLING }
    }

    /// The name under which a subject knows this hop.
    pub(super) fn event(&self) -> &'static str {
        self.scene.as_ref().map_or(self.received.name, |scene| scene.event)
    }

    /// The way that an ISUP message travels.
    pub(super) fn direction(&self) -> Direction {
        match self.received.name {
            "IAM" | "IRS" => Direction::Forward,
            _ => Direction::Backward,
        }
    }

    /// What the section that an ISUP message enters cannot carry.
    pub(super) fn limit(&self) -> Option<Limit> {
        self.call.limit(self.direction())
    }

    pub(super) fn sent(&self) -> Option<&Message> {
        match &self.action {
            Action::PassOn(message) | Action::Reply(message) => Some(message),
            Action::Discard | Action::Release(_) => None,
        }
    }

    pub(super) fn edit(&mut self, change: impl FnOnce(&mut Message, Identity)) {
        let identity = self.identity();
        if let Action::PassOn(message) | Action::Reply(message) = &mut self.action {
            change(message, identity);
        }
    }
}

/// One number of a message, as it came and as it is about to leave.
pub(super) struct Passage<'a> {
    pub policy: &'a Policy,
    pub received: &'a Fields,
    pub sent: Option<Fields>,
    /// Its place among the generic numbers that came.
    pub position: usize,
}

impl Passage<'_> {
    pub fn crosses(&self) -> bool {
        self.sent.as_ref().is_some_and(Number::has_digits)
    }

    /// Changes the number if it is sent at all.
    pub fn edit(&mut self, change: impl FnOnce(&mut Fields)) {
        if let Some(sent) = &mut self.sent {
            change(sent);
        }
    }

    /// Changes the number if it is sent with digits. `change` also gets the number as it came
    /// and the home country code.
    pub fn edit_digits(&mut self, change: impl FnOnce(&mut Fields, &Fields, &str)) {
        let (received, policy) = (self.received, self.policy);
        if self.crosses() {
            self.edit(|sent| change(sent, received, &policy.country_code));
        }
    }
}
