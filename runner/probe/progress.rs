//! How far a call got: the steps of its case, read against its record.

use conform7_reports::{self as reports, Direction, Message, Protocol, Verdict};

use super::account::Step;
use super::calls::Call;
use super::places::Place;
use crate::suite::{Action, Payload};

pub(super) const CALL: &str = "call";
pub(super) const ANSWER: &str = "answer";
pub(super) const RELEASE: &str = "release";
pub(super) const MAP: &str = "MAP";
const CLEARING: [&str; 4] = ["REL", "DISCONNECT", "RELEASE", "RELEASE_COMPLETE"];

/// A message that the tester sends or waits for.
pub(super) struct Move<'a> {
    pub point: &'static str,
    pub place: &'a Place,
    pub direction: Direction,
    /// Any one of these will do.
    pub names: Vec<&'static str>,
}

impl Move<'_> {
    pub fn layer(&self) -> &'static str {
        match self.names[0] {
            "IAM" | "SETUP" => CALL,
            "ACM" | "ALERTING" | "ANM" | "CONNECT" => ANSWER,
            name if CLEARING.contains(&name) => RELEASE,
            _ => MAP,
        }
    }

    fn is(&self, message: &Message) -> bool {
        (message.point.as_deref(), message.direction) == (Some(self.point), self.direction)
            && self.names.contains(&name(message))
    }
}

pub(super) struct Progress<'a> {
    pub moves: Vec<Move<'a>>,
    /// How many of them were made.
    pub made: usize,
    /// Those of the latest attempt, from the one that started the call. Empty if none did.
    pub messages: &'a [Message],
}

impl<'a> Progress<'a> {
    pub fn new(call: &'a Call, entry: &'a reports::Case) -> Self {
        let moves = call.case.body.iter().filter_map(|step| {
            let (point, direction, names) = match &step.action {
                Action::Send { point, payload: Payload::Message { name, .. } } => {
                    (*point, Direction::Sent, vec![*name])
                }
                Action::Expect(expect) => (expect.point, Direction::Received, expect.names.clone()),
                _ => return None,
            };
            Some(Move { point, place: call.at(point)?, direction, names })
        });
        let moves: Vec<_> = moves.collect();
        let start =
            moves.first().and_then(|first| entry.messages.iter().rposition(|m| first.is(m)));
        let messages = start.map_or(&[][..], |start| &entry.messages[start..]);
        let step = entry.findings.first().and_then(|finding| finding.step.as_deref());
        let number = step.and_then(|step| step.strip_prefix("body step ")?.parse::<usize>().ok());
        let made = match (entry.verdict, number, step) {
            (Verdict::Pass, ..) | (.., Some("the end of the body" | "the postamble")) => {
                moves.len()
            }
            (_, Some(number), _) => (number - 1).min(moves.len()),
            // What befalls a call after its last step may name none.
            (.., None) if start.is_some() => moves.len(),
            _ => 0,
        };
        Self { moves, made, messages }
    }

    /// The message that was waited for when the call stopped.
    pub fn awaited(&self) -> Option<&Move<'a>> {
        self.moves[self.made..].iter().find(|next| next.direction == Direction::Received)
    }

    /// The latest message that the tester was to send before that.
    pub fn stimulus(&self) -> Option<&Move<'a>> {
        self.moves[..self.made].iter().rfind(|made| made.direction == Direction::Sent)
    }

    /// The exchange's release, if it came before any of the tester's.
    pub fn release(&self) -> Option<&Message> {
        let first = self.messages.iter().find(|m| m.point.is_some() && CLEARING.contains(&name(m)));
        first.filter(|message| message.direction == Direction::Received)
    }

    /// The CIC that the call has at `point`.
    pub fn circuit(&self, point: &str) -> Option<u16> {
        let message = self.messages.iter().rfind(|message| message.point.as_deref() == Some(point));
        message?.fields.tree()["cic"].as_u64()?.try_into().ok()
    }

    /// The start of the call, and each message that came as it should.
    pub fn steps(&self) -> Vec<Step> {
        let made = self.moves[..self.made].iter().enumerate();
        let shown = made.filter(|(index, own)| *index == 0 || own.direction == Direction::Received);
        shown.map(|(_, made)| Step::ok(made.layer(), self.describe(made))).collect()
    }

    fn describe(&self, made: &Move) -> String {
        // After a repeat attempt, the call is the later one.
        let message = match made.layer() {
            CALL => self.messages.iter().rfind(|message| made.is(message)),
            _ => self.messages.iter().find(|message| made.is(message)),
        };
        let start = message.filter(|_| made.layer() == CALL);
        let digits = start.map(|start| self.called(start)).filter(|digits| !digits.is_empty());
        let circuit = start.filter(|start| start.protocol == Protocol::Isup);
        format!(
            "{}{} {} {}{}",
            message.map_or(made.names[0], name),
            digits.map_or(String::new(), |digits| format!(" to {digits}")),
            if made.direction == Direction::Sent { "sent" } else { "came" },
            made.place.spot(),
            circuit.map_or(String::new(), |iam| format!(", circuit {}", iam.fields.tree()["cic"])),
        )
    }

    /// The called number of an IAM or a SETUP, with what SAMs added and without ST. At a
    /// telephone, what was dialled.
    pub fn called(&self, start: &Message) -> String {
        let fields = start.fields.tree();
        if let Some(dialled) = fields["number"].as_str() {
            return dialled.into();
        }
        let on_trunk = self.messages.iter().filter(|sam| sam.trunk == start.trunk);
        let on_trunk: Vec<_> = on_trunk.map(|sam| sam.fields.tree()).collect();
        let later = on_trunk.iter().filter(|sam| sam["cic"] == fields["cic"]);
        let parts = later.map(|sam| &sam["subsequent_number"]);
        let parts = [&fields["called_party_number"]].into_iter().chain(parts);
        let digits: String = parts.filter_map(|number| number["digits"].as_str()).collect();
        digits.trim_end_matches('F').into()
    }
}

/// What a telephone does goes by the name of the message that it stands for.
pub(super) fn name(message: &Message) -> &str {
    match message.fields.name().unwrap_or_default() {
        "dial" | "ringing" => "SETUP",
        "answer" | "connected" => "CONNECT",
        "hang_up" | "cleared" => "DISCONNECT",
        name => name,
    }
}
