//! A call that has ended, with its messages decoded and their parts joined.

use std::time::Duration;

use conform7_wire::{Fields, Value, isup};

use super::leg::{Bond, End, Leg, SKEW, Seen};
use super::number::Kind;

pub(super) const IAM: &[&str] = &["IAM"];
pub(super) const ANSWER: &[&str] = &["ANM", "CON"];
pub(super) const IDR: &[&str] = &["IDR"];
pub(super) const IRS: &[&str] = &["IRS"];

pub(super) struct Heard<'a> {
    pub seen: &'a Seen,
    pub sender: End,
    pub name: &'static str,
    /// A group, which is empty if the message cannot be decoded.
    pub contents: Value,
    pub is_decoded: bool,
    /// The frame of the SGM or INF whose parameters it has taken in.
    pub supplement: Option<u64>,
    /// Whether it is such an SGM or INF.
    pub is_supplement: bool,
    /// Whether it announces an SGM that did not come.
    pub is_unfinished: bool,
}

impl Heard<'_> {
    pub fn fields(&self) -> &Fields {
        self.contents.as_group().expect("a message is a group")
    }

    pub fn kind(&self) -> Kind {
        Kind::of(self.name, self.seen.forward)
    }

    pub fn flag(&self, parameter: &str, field: &str) -> bool {
        self.fields().group(parameter).is_some_and(|group| group.flag(field))
    }

    /// Whether all that it says is known.
    pub fn is_whole(&self) -> bool {
        self.is_decoded && !self.is_unfinished
    }
}

pub(super) struct Side<'a> {
    pub leg: &'a Leg<'a>,
    pub heard: Vec<Heard<'a>>,
    /// When it was released, or else the capture ended.
    pub end: Duration,
}

impl<'a> Side<'a> {
    pub fn new(leg: &'a Leg<'a>, latest: Duration) -> Self {
        let mut heard: Vec<Heard> = Vec::with_capacity(leg.seen.len());
        for seen in &leg.seen {
            let fields = isup::decode(&seen.octets).ok().map(|decoded| decoded.message.fields);
            let (is_decoded, fields) = (fields.is_some(), fields.unwrap_or_default());
            let name = isup::name(&seen.octets).unwrap_or(isup::UNKNOWN_MESSAGE);
            let carried =
                fields.name("carried").filter(|name| ["IDR", "IRS", "INF"].contains(name));
            heard.push(Heard {
                seen,
                sender: leg.ends(seen.forward).0,
                name: carried.unwrap_or(name),
                is_decoded,
                supplement: None,
                is_supplement: false,
                is_unfinished: isup::announces_segment(&fields),
                contents: fields.into(),
            });
            if let [earlier @ .., part] = &mut heard[..] {
                part.is_supplement = part.is_decoded && supplement(earlier, part);
            }
        }
        Self { leg, heard, end: leg.released.unwrap_or(latest) }
    }

    /// The messages of one direction.
    pub fn going(&self, forward: bool) -> impl Iterator<Item = &Heard<'a>> + Clone {
        self.heard.iter().filter(move |heard| heard.seen.forward == forward)
    }

    /// The same, without those whose parameters another has taken in.
    pub fn joined(&self, forward: bool) -> impl Iterator<Item = &Heard<'a>> + Clone {
        self.going(forward).filter(|heard| !heard.is_supplement)
    }

    pub fn named(
        &self,
        forward: bool,
        names: &'static [&str],
    ) -> impl Iterator<Item = &Heard<'a>> + Clone {
        self.going(forward).filter(|heard| names.contains(&heard.name))
    }

    pub fn iam(&self) -> Option<&Heard<'a>> {
        self.named(true, IAM).next()
    }

    pub fn answer(&self) -> Option<&Heard<'a>> {
        self.named(false, ANSWER).next()
    }

    pub fn is_before_answer(&self, heard: &Heard) -> bool {
        self.answer().is_none_or(|answer| is_before(heard, answer))
    }
}

/// Messages of one frame are in its order on their own leg, and count as in any order across legs.
pub(super) fn is_before(one: &Heard, other: &Heard) -> bool {
    one.seen.frame <= other.seen.frame
}

/// The same for two legs, which may have been captured by two clocks.
pub(super) fn may_be_before(one: &Heard, other: &Heard) -> bool {
    is_before(one, other) || one.seen.at.abs_diff(other.seen.at) <= SKEW
}

/// An SGM completes the message that announced it, and an INF an IAM that has no whole calling number.
fn supplement(earlier: &mut [Heard], part: &Heard) -> bool {
    const CALLING: &str = "calling_party_number";
    let number = part.fields().get(CALLING);
    let full = Kind::Calling.main(part.fields()).filter(|n| part.name == "INF" && n.has_digits());
    if part.name != "SGM" && full.is_none() {
        return false;
    }
    let lacks_it = |heard: &Heard| match full {
        None => heard.is_unfinished,
        Some(full) => {
            (heard.name == "IAM" && heard.is_decoded)
                && Kind::Calling.main(heard.fields()).is_none_or(|first| {
                    !first.has_digits() || first.is_incomplete() && first.mark() == full.mark()
                })
        }
    };
    let mut same_way = earlier.iter_mut().filter(|heard| heard.seen.forward == part.seen.forward);
    let Some(whole) = same_way.rfind(|heard| lacks_it(heard)) else { return false };
    let Value::Group(fields) = &mut whole.contents else { return false };
    match number.filter(|_| part.name == "INF") {
        Some(number) => fields.set(CALLING, number.clone()),
        None => {
            isup::join_segment(fields, part.fields());
            whole.is_unfinished = false;
        }
    }
    whole.supplement = Some(part.seen.frame);
    true
}

#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub sides: &'a [Side<'a>],
    /// How long a reply may take.
    pub patience: Duration,
}

impl<'a> Call<'a> {
    pub fn cause(self, side: &Side) -> Option<(&'a Side<'a>, Bond)> {
        let (id, bond) = side.leg.cause?;
        Some((self.sides.iter().find(|side| side.leg.id == id)?, bond))
    }

    pub fn effects(self, side: &'a Side) -> impl Iterator<Item = &'a Side<'a>> + Clone {
        self.sides.iter().filter(|other| side.leg.effects.contains(&other.leg.id))
    }

    /// Whether the side is tied to its cause beyond doubt. The legs of an answered call are released
    /// together. One that is not answered may end long before its cause, but not long after it.
    pub fn is_certain(self, side: &Side) -> bool {
        let outlasts =
            |one: &Side, other: &Side| one.end.saturating_sub(other.end) > 2 * self.patience;
        self.cause(side).is_some_and(|(cause, bond)| {
            (bond == Bond::Certain && !outlasts(side, cause))
                && !(side.leg.is_answered && outlasts(cause, side))
        })
    }

    /// The legs from which the sender of a message in that direction may have had it.
    pub fn sources(self, side: &'a Side, forward: bool) -> impl Iterator<Item = &'a Side<'a>> {
        let cause = self.cause(side).filter(|_| forward).map(|(cause, _)| cause);
        cause.into_iter().chain(self.effects(side).filter(move |_| !forward))
    }

    /// Whether the leg stood long enough after `heard` for a reply to come, and the capture holds
    /// the direction in which it would have.
    pub fn has_waited(self, side: &Side, forward: bool, heard: &Heard) -> bool {
        side.end.saturating_sub(heard.seen.at) >= self.patience
            && !side.leg.is_cut
            && side.going(forward).next().is_some()
    }
}
