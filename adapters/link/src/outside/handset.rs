//! One plain telephone. It turns the Q.931 of a test point into what is to be done with the
//! telephone, and what the telephone does into the Q.931 of a network.

use conform7_wire::q931::{self, Reference};
use conform7_wire::{Fields, Message, Value};

use super::{News, Telephone};
use crate::Access;
use crate::machine::Indication;

/// More than any display holds, and less than an element does.
const LONGEST_NUMBER: usize = 64;
/// Fewer digits than these may be the end of another number.
const DISTINCT: usize = 7;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Deed {
    Dial { number: String, withhold: bool },
    Answer,
    HangUp,
}

impl Deed {
    /// As the evidence has it.
    pub fn message(&self) -> Message {
        match self {
            Self::Dial { number, withhold } => Message::new("dial")
                .with("number", Value::Digits(number.clone()))
                .with("withhold", *withhold),
            Self::Answer => Message::new("answer"),
            Self::HangUp => Message::new("hang_up"),
        }
    }
}

/// What a display says of the other party.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Shown {
    Number(String),
    Withheld,
    Unavailable,
    Nothing,
}

impl Shown {
    /// A number may be grouped. Letters stay, as an exchange may send them for digits.
    pub fn read(text: &str) -> Option<Self> {
        // In "+44 (0)20", the bracket holds a trunk prefix that is no part of the number.
        let number = text.replacen("(0)", "", usize::from(text.starts_with('+')));
        let number = number.replace([' ', '-', '.', '/', '(', ')'], "");
        let signals = number.strip_prefix('+').unwrap_or(&number);
        let is_number = number.len() <= LONGEST_NUMBER
            && signals.contains(|c: char| c.is_ascii_digit())
            && signals.chars().all(|c| c.is_ascii_hexdigit() || "*#".contains(c));
        match text {
            "withheld" => Some(Self::Withheld),
            "unavailable" => Some(Self::Unavailable),
            "nothing" => Some(Self::Nothing),
            _ => is_number.then_some(Self::Number(number)),
        }
    }

    pub fn value(&self) -> Value {
        match self {
            Self::Number(number) => Value::Digits(number.clone()),
            Self::Withheld => "withheld".into(),
            Self::Unavailable => "unavailable".into(),
            Self::Nothing => "nothing".into(),
        }
    }

    fn carried_by(&self, name: &'static str, element: &'static str) -> Message {
        let number = match self {
            Self::Number(number) => Fields::new().with("digits", Value::Digits(number.clone())),
            Self::Withheld => Fields::new().with("presentation", "restricted"),
            Self::Unavailable => Fields::new().with("presentation", "not_available"),
            Self::Nothing => return Message::new(name),
        };
        Message::new(name).with(element, number)
    }
}

/// What a telephone does.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Sign {
    Ringing(Shown),
    Connected(Shown),
    /// With the cause of Q.850, if it is known.
    Cleared(Option<u8>),
}

impl Sign {
    /// As the evidence has it.
    pub fn message(&self) -> Message {
        match self {
            Self::Ringing(shown) => Message::new("ringing").with("shows", shown.value()),
            Self::Connected(shown) => Message::new("connected").with("shows", shown.value()),
            Self::Cleared(None) => Message::new("cleared"),
            Self::Cleared(Some(cause)) => Message::new("cleared").with("cause", u32::from(*cause)),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Idle,
    Dialled,
    Ringing,
    Answering,
    Active,
    HangingUp,
}

pub(super) struct Handset {
    pub access: usize,
    pub name: String,
    pub state: State,
    /// The digits that it dialled last, without a prefix.
    dialled: String,
    trunk_prefix: String,
    /// Of its latest call, as the network sends it.
    reference: Reference,
    /// The latest value that it chose for an incoming call.
    offered: u16,
}

impl Handset {
    pub fn new((access, line): &(usize, Access), telephone: &Telephone) -> Self {
        Self {
            access: *access,
            name: line.name.clone(),
            state: State::Idle,
            dialled: String::new(),
            trunk_prefix: telephone.trunk_prefix.clone(),
            reference: Reference { length: 2, value: 0, from_destination: false },
            offered: 0,
        }
    }

    pub fn said(&self, sent: bool, text: String, message: Message) -> Indication {
        Indication::Telephone(self.access, News::Said { sent, text, message })
    }

    /// What is to be done for a message of the test point, and any reply to it.
    pub fn handle_octets(&mut self, octets: &[u8]) -> (Option<Deed>, Option<Indication>) {
        let Ok(q931::Decoded { reference, message, .. }) = q931::decode(octets) else {
            return (None, None);
        };
        let reference = Reference { from_destination: !reference.from_destination, ..reference };
        let state = if reference == self.reference { self.state } else { State::Idle };
        let is_up = !matches!(state, State::Idle | State::HangingUp);
        match message.name {
            "SETUP" => {
                (self.state, self.reference) = (State::Dialled, reference);
                (Some(self.dial(&message.fields)), None)
            }
            "CONNECT" if state == State::Ringing => {
                self.state = State::Answering;
                (Some(Deed::Answer), None)
            }
            "DISCONNECT" | "RELEASE_COMPLETE" if is_up => {
                self.state = State::HangingUp;
                (Some(Deed::HangUp), None)
            }
            // The test point waits no longer for the telephone to say that it has hung up.
            "RELEASE" => {
                if state != State::Idle {
                    self.state = State::Idle;
                }
                let reply = self.indicate(reference, &Message::new("RELEASE_COMPLETE"));
                (is_up.then_some(Deed::HangUp), reply)
            }
            _ => (None, None),
        }
    }

    fn dial(&mut self, setup: &Fields) -> Deed {
        let called = setup.group("called_party_number");
        self.dialled = called.map_or("", |number| number.digits("digits")).into();
        let prefix = match called.and_then(|number| number.name("nature")) {
            Some("international") => "+",
            Some("national") => &self.trunk_prefix,
            _ => "",
        };
        let wish = setup.group("calling_party_number").and_then(|own| own.name("presentation"));
        Deed::Dial {
            number: format!("{prefix}{}", self.dialled),
            withhold: wish == Some("restricted"),
        }
    }

    /// Whether this is what it dialled last, in any form.
    pub fn has_dialled(&self, number: &str) -> bool {
        number.strip_suffix(&self.dialled).is_some_and(|prefix| {
            ["", "+", &self.trunk_prefix].contains(&prefix) || self.dialled.len() >= DISTINCT
        })
    }

    /// The Q.931 that stands for the sign. One that does not suit the state of the call has none.
    pub fn handle_sign(&mut self, sign: &Sign) -> Option<Indication> {
        let (state, message) = match (sign, self.state) {
            (Sign::Ringing(shown), State::Idle) => {
                self.offered = self.offered % 0x7fff + 1;
                self.reference =
                    Reference { length: 2, value: self.offered, from_destination: false };
                (State::Ringing, shown.carried_by("SETUP", "calling_party_number"))
            }
            (Sign::Connected(shown), State::Dialled) => {
                (State::Active, shown.carried_by("CONNECT", "connected_number"))
            }
            (Sign::Connected(_), State::Answering) => {
                (State::Active, Message::new("CONNECT_ACKNOWLEDGE"))
            }
            (Sign::Cleared(_), State::HangingUp) => (State::Idle, Message::new("RELEASE")),
            (Sign::Cleared(cause), state) if state != State::Idle => {
                let cause = cause
                    .map(|cause| ("cause", Fields::new().with("cause", u32::from(cause)).into()));
                (State::Idle, Message { name: "DISCONNECT", fields: cause.into_iter().collect() })
            }
            _ => return None,
        };
        self.state = state;
        self.indicate(self.reference, &message)
    }

    fn indicate(&self, reference: Reference, message: &Message) -> Option<Indication> {
        let octets = q931::encode(reference, message).ok()?;
        Some(Indication::Access { access: self.access, octets })
    }
}

/// What tells the network that a link is up, with its lines.
pub(super) fn up(
    accesses: impl Iterator<Item = usize>,
    telephone: Option<&Telephone>,
) -> Vec<Indication> {
    let line = |access| {
        let installed = telephone.map(|own| News::Installed { by_operator: own.by_operator });
        let installed = installed.map(|news| Indication::Telephone(access, news));
        installed.into_iter().chain([Indication::AccessUp(access)])
    };
    [Indication::Up].into_iter().chain(accesses.flat_map(line)).collect()
}
