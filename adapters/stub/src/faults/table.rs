//! The parts that a fault is made of, how they act together, and the notation of the tables.

use conform7_wire::{Fields, Message};

use super::hop::{Hop, Passage};
use crate::compatibility;
use crate::number::{GENERIC, Identity, Number, entries};
use crate::role::Role;
use crate::services::Action;

/// Where a fault strikes.
#[derive(Debug)]
pub(super) struct Subject {
    pub name: &'static str,
    pub words: &'static str,
    pub messages: &'static [&'static str],
    pub part: Part,
}

/// The numbers that defects and conditions of a subject look at.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Part {
    /// The calling party number or the connected number.
    Main,
    /// The second of the two numbers that a line is shown.
    Second,
    /// The generic numbers that belong to the same party.
    Additional,
    /// The generic numbers of any other qualifier.
    Unrelated,
}

impl Part {
    /// The field that holds it, unless it is among the generic numbers.
    fn field(self, identity: Identity) -> Option<&'static str> {
        match self {
            Self::Main => Some(identity.parameter),
            Self::Second => Some(identity.second),
            Self::Additional | Self::Unrelated => None,
        }
    }
}

/// What goes wrong.
#[derive(Debug)]
pub(super) struct Defect {
    pub name: &'static str,
    pub words: &'static str,
    pub effect: Effect,
}

#[derive(Debug)]
pub(super) enum Effect {
    Number(fn(&mut Passage)),
    Message(fn(&mut Hop)),
    /// Puts a number that was received somewhere else.
    Leak(fn(&mut Hop, &Fields)),
}

/// When it goes wrong.
#[derive(Debug)]
pub(super) struct Condition {
    pub name: &'static str,
    pub words: &'static str,
    pub test: Test,
}

#[derive(Debug)]
pub(super) enum Test {
    Number(fn(&Passage) -> bool),
    Message(fn(&Hop) -> bool),
    /// Which gateway between two lines it strikes at.
    Gateway(Role),
}

#[derive(Debug)]
pub(super) struct Flaw {
    pub subject: Subject,
    pub defect: Defect,
    pub conditions: &'static [Condition],
}

/// A requirement, and the ways of breaking it in some roles under some PICS answers.
pub(super) struct Rule {
    pub roles: &'static [Role],
    pub id: &'static str,
    pub needs: &'static [(&'static str, bool)],
    pub flaws: &'static [Flaw],
}

/// `[roles] "requirement id" [PICS item = answer, ...] { SUBJECT DEFECT CONDITION...; ... }`
macro_rules! rules {
    ($([$($role:ident),+] $id:literal [$($item:ident = $answer:literal),*] {
        $($subject:ident $defect:ident $($condition:ident)*;)+
    })*) => {
        pub(super) static RULES: &[super::table::Rule] = {
            use super::{conditions, defects::*, subjects, table};
            &[$(table::Rule {
                roles: &[$(crate::role::Role::$role),+],
                id: $id,
                needs: &[$((crate::policy::item::$item, $answer)),*],
                flaws: &[$(table::Flaw {
                    subject: subjects::$subject,
                    defect: $defect,
                    conditions: &[$(conditions::$condition),*],
                }),+],
            }),*]
        };
    };
}

/// `NAME "words" Kind(function);` for each defect or condition.
macro_rules! parts {
    (
        $part:ident . $field:ident: $kinds:ident;
        $($name:ident $words:literal $kind:ident($body:expr);)*
    ) => {
        $(pub(super) const $name: $part =
            $part { name: stringify!($name), words: $words, $field: $kinds::$kind($body) };)*
    };
}

pub(super) use {parts, rules};

impl Flaw {
    pub fn strike(&self, hop: &mut Hop) {
        let message_fits = self.conditions.iter().all(|condition| match condition.test {
            Test::Message(holds) => holds(hop),
            Test::Gateway(role) => hop.call.role == role,
            Test::Number(_) => true,
        });
        if !self.subject.messages.contains(&hop.event()) || !message_fits {
            return;
        }
        let (identity, part) = (hop.identity(), self.subject.part);
        let mut passages = passages(hop, part);
        let mut struck = passages.iter_mut().filter(|passage| self.fits(identity, passage));
        match self.defect.effect {
            Effect::Number(spoil) => {
                if struck.map(spoil).count() > 0 {
                    hop.edit(|message, _| put_back(message, identity, part, passages));
                }
            }
            Effect::Leak(leak) => struck.for_each(|passage| leak(hop, passage.received)),
            Effect::Message(spoil) => {
                let asks = self.conditions.iter().any(|c| matches!(c.test, Test::Number(_)));
                if !asks || struck.next().is_some() {
                    spoil(hop);
                }
            }
        }
    }

    fn fits(&self, identity: Identity, passage: &Passage) -> bool {
        let in_part = match self.subject.part {
            Part::Main | Part::Second => true,
            Part::Additional => identity.is_additional(passage.received),
            Part::Unrelated => !identity.is_additional(passage.received),
        };
        in_part
            && self.conditions.iter().all(|condition| match condition.test {
                Test::Number(holds) => holds(passage),
                Test::Message(_) | Test::Gateway(_) => true,
            })
    }
}

/// The main number, or all generic numbers, each beside what the services made of it.
fn passages<'a>(hop: &Hop<'a>, part: Part) -> Vec<Passage<'a>> {
    let Action::PassOn(sent) = &hop.action else { return Vec::new() };
    let passage = |position, received, sent: Option<&Fields>| Passage {
        policy: hop.call.policy,
        received,
        sent: sent.cloned(),
        position,
    };
    if let Some(name) = part.field(hop.identity()) {
        let received = hop.received.fields.group(name).into_iter();
        return received.map(|number| passage(0, number, sent.fields.group(name))).collect();
    }
    // The services keep the order of generic numbers, and may only drop some.
    let mut survivors = entries(sent, GENERIC).peekable();
    let received = entries(hop.received, GENERIC).enumerate();
    received
        .map(|(position, number)| {
            passage(position, number, survivors.next_if(|sent| stems_from(sent, number)))
        })
        .collect()
}

/// The services change no more of a generic number than its nature and its leading digits.
fn stems_from(sent: &Fields, received: &Fields) -> bool {
    let mut endings = sent.signals().bytes().rev().zip(received.signals().bytes().rev()).take(4);
    ["qualifier", "plan", "presentation"].iter().all(|name| sent.get(name) == received.get(name))
        && endings.all(|(one, other)| one == other)
}

fn put_back(message: &mut Message, identity: Identity, part: Part, passages: Vec<Passage>) {
    let mut numbers = passages.into_iter().filter_map(|passage| passage.sent);
    if let Some(name) = part.field(identity) {
        return match numbers.next() {
            Some(number) => message.fields.set(name, number),
            None => drop(message.fields.remove(name)),
        };
    }
    // A number that a fault lets through comes with its instructions, or two rules would break.
    let all_were_withheld = message.fields.remove(GENERIC).is_none();
    numbers.for_each(|number| message.fields.append(GENERIC, number));
    if all_were_withheld && message.fields.get(GENERIC).is_some() {
        compatibility::accompany(message, GENERIC);
    }
}
