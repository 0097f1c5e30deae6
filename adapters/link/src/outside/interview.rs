//! What an operator is told and asked, one thing at a time. No terminal and no clock.
//!
//! Every question of a kind is put in the same words, so that none gives away what is expected.

use std::collections::VecDeque;
use std::time::Duration;

use conform7_wire::{Message, Value};
use serde_json::json;
use tokio::time::Instant;

use super::handset::{self, Deed, Handset, Shown, Sign, State};
use super::{News, Order, QUESTION, Telephone};
use crate::machine::{Indication, Machine, Request, Transmit};
use crate::{Access, Stage};

/// So many in a row do not come from a person.
const MOST_TYPOS: usize = 10;
const DISPLAY: &str = "Type the number as it is shown, or (w)ithheld, (u)navailable, (b)lank";
const WELCOME: &str = "You are the operator. Start with every telephone on hook. \
                       Type `skip` to give up a case, and Ctrl-C to end the run.\n";

#[derive(Debug, Clone, PartialEq, Eq)]
enum Task {
    Do(Deed),
    Rings,
    IsAnswered,
    HasEnded,
}

struct Open {
    /// An index into the handsets.
    place: usize,
    task: Task,
    due: Instant,
    typos: usize,
}

pub(super) struct Interview {
    handsets: Vec<Handset>,
    shows_connected_number: bool,
    limit: Duration,
    waiting: VecDeque<(usize, Task)>,
    open: Option<Open>,
    prompts: VecDeque<String>,
    indications: VecDeque<Indication>,
    failure: Option<String>,
}

impl Interview {
    pub fn new(telephone: &Telephone, limit: Duration, accesses: &[(usize, Access)]) -> Self {
        let stage = Stage { layer: "operator", text: "questions go to the terminal".into() };
        let up = handset::up(accesses.iter().map(|(access, _)| *access), Some(telephone));
        Self {
            handsets: accesses.iter().map(|access| Handset::new(access, telephone)).collect(),
            shows_connected_number: telephone.shows_connected_number,
            limit,
            waiting: VecDeque::new(),
            open: None,
            prompts: [WELCOME.into()].into(),
            indications: [Indication::Stage(stage)].into_iter().chain(up).collect(),
            failure: None,
        }
    }

    /// Opens the next task that still makes sense.
    fn advance(&mut self, now: Instant) {
        while self.open.is_none()
            && let Some((place, task)) = self.waiting.pop_front()
        {
            let handset = &self.handsets[place];
            let message = match (&task, handset.state) {
                (Task::Do(deed), _) => deed.message(),
                (Task::Rings, State::Idle)
                | (Task::IsAnswered, State::Dialled)
                | (Task::HasEnded, State::Dialled | State::Ringing | State::Active) => {
                    Message::new(QUESTION)
                }
                _ => {
                    self.settle(place);
                    continue;
                }
            };
            let (request, hint) = self.words(&task);
            let text = json!({ "line": handset.name, "asked": format!("{request} {hint}") });
            let message = message.with("asked", Value::Digits(request.clone()));
            self.indications.push_back(handset.said(true, text.to_string(), message));
            self.prompts.push_back(format!("\nLine {}: {request}\n  {hint}\n> ", handset.name));
            self.open = Some(Open { place, task, due: now + self.limit, typos: 0 });
        }
    }

    fn settle(&mut self, place: usize) {
        self.indications
            .push_back(Indication::Telephone(self.handsets[place].access, News::Settled));
    }

    /// What is asked, and how it is answered.
    fn words(&self, task: &Task) -> (String, String) {
        let (done, yes_or_no) = ("Then press Enter.", "Type (y)es or (n)o.");
        let (request, hint) = match task {
            Task::Do(Deed::Dial { number, withhold }) => {
                let manner =
                    if *withhold { ", and withhold your number for this call" } else { "" };
                return (format!("Dial {number}{manner}."), done.into());
            }
            Task::Do(Deed::Answer) => ("Answer the call.", done.into()),
            Task::Do(Deed::HangUp) => {
                ("Hang up, or reject the call if it still rings.", done.into())
            }
            Task::Rings => (
                "Let it ring. What does the display show of the caller?",
                format!("{DISPLAY}; or (n)o if it does not ring."),
            ),
            Task::IsAnswered if self.shows_connected_number => (
                "Wait for the answer. What does the display show of the other party?",
                format!("{DISPLAY}; or (n)o if nobody answers."),
            ),
            Task::IsAnswered => ("Is the call answered?", yes_or_no.into()),
            Task::HasEnded => ("Has the call ended? If so, hang up.", yes_or_no.into()),
        };
        (request.into(), hint)
    }

    /// What the answer says that the telephone did, if anything. `None` if it is no answer.
    fn understand(&self, Open { place, task, .. }: &Open, typed: &str) -> Option<Option<Sign>> {
        let is_yes = ["y", "yes"].contains(&typed);
        let shown = match typed {
            "w" | "withheld" => Some(Shown::Withheld),
            "u" | "unavailable" => Some(Shown::Unavailable),
            "b" | "blank" | "nothing" => Some(Shown::Nothing),
            // A letter among digits is a slip of the finger.
            _ => Shown::read(typed).filter(|_| !typed.contains(char::is_alphabetic)),
        };
        let sign = match task {
            Task::Do(_) if !typed.is_empty() && !is_yes => return None,
            Task::Do(Deed::Dial { .. }) => return Some(None),
            Task::Do(Deed::Answer) => Sign::Connected(Shown::Nothing),
            Task::Do(Deed::HangUp) => Sign::Cleared(None),
            _ if ["n", "no"].contains(&typed) => return Some(None),
            Task::Rings => Sign::Ringing(shown?),
            Task::IsAnswered if self.shows_connected_number => Sign::Connected(match shown? {
                // A telephone that is told nothing goes on showing what was dialled.
                Shown::Number(number) if self.handsets[*place].has_dialled(&number) => {
                    Shown::Nothing
                }
                shown => shown,
            }),
            Task::IsAnswered => is_yes.then_some(Sign::Connected(Shown::Nothing))?,
            Task::HasEnded => is_yes.then_some(Sign::Cleared(None))?,
        };
        Some(Some(sign))
    }
}

impl Machine for Interview {
    /// The terminal gives whole lines.
    fn frame_length(&self, received: &[u8]) -> Result<Option<usize>, String> {
        Ok(Some(received.len()))
    }

    fn handle_octets(&mut self, octets: &[u8], now: Instant) {
        let Some(open) = self.open.take() else { return };
        let typed = String::from_utf8_lossy(octets.trim_ascii());
        let is_skip = typed.eq_ignore_ascii_case("skip");
        let understood = match is_skip {
            true => Some((open.task == Task::Do(Deed::HangUp)).then_some(Sign::Cleared(None))),
            false => self.understand(&open, &typed.to_lowercase()),
        };
        let message = match (&understood, &open.task) {
            (None, _) => Message::new("typo"),
            _ if is_skip => Message::new("skip"),
            (_, Task::Do(_)) => Message::new("done"),
            (Some(sign), _) => sign.as_ref().map_or(Message::new("no"), Sign::message),
        };
        let handset = &mut self.handsets[open.place];
        let text = json!({ "line": handset.name, "typed": typed }).to_string();
        self.indications.push_back(handset.said(false, text, message));
        let Some(sign) = understood else {
            if open.typos + 1 == MOST_TYPOS {
                self.failure =
                    Some(format!("{MOST_TYPOS} lines in a row were no answer to the question"));
            }
            let (_, hint) = self.words(&open.task);
            self.prompts.push_back(format!("  That is not an answer here. {hint}\n> "));
            self.open = Some(Open { typos: open.typos + 1, ..open });
            return;
        };
        if is_skip {
            self.indications.push_back(Indication::Telephone(handset.access, News::Skipped));
        }
        self.indications.extend(sign.and_then(|sign| handset.handle_sign(&sign)));
        self.settle(open.place);
        for (place, task) in std::mem::take(&mut self.waiting) {
            match is_skip && task != Task::Do(Deed::HangUp) {
                true => self.settle(place),
                false => self.waiting.push_back((place, task)),
            }
        }
        self.advance(now);
    }

    fn handle_request(&mut self, request: Request, now: Instant) {
        let (Request::Access { access, .. } | Request::Outside(Order::Look { access, .. })) =
            request
        else {
            return;
        };
        let Some(place) = self.handsets.iter().position(|own| own.access == access) else { return };
        let task = match request {
            Request::Access { octets, .. } => {
                let (deed, reply) = self.handsets[place].handle_octets(&octets);
                self.indications.extend(reply);
                deed.map(Task::Do)
            }
            Request::Outside(Order::Look { name: "SETUP", .. }) => Some(Task::Rings),
            Request::Outside(Order::Look { name: "CONNECT", .. }) => Some(Task::IsAnswered),
            Request::Outside(Order::Look { name: "DISCONNECT", .. }) => Some(Task::HasEnded),
            _ => None,
        };
        match task {
            Some(task) => self.waiting.push_back((place, task)),
            None => self.settle(place),
        }
        self.advance(now);
    }

    fn handle_timeout(&mut self, now: Instant) {
        if self.poll_deadline().is_some_and(|due| due <= now) {
            self.failure = Some(format!("the operator gave no answer within {:?}", self.limit));
        }
    }

    fn poll_transmit(&mut self) -> Option<Transmit> {
        Some(Transmit { octets: self.prompts.pop_front()?.into_bytes(), traffic: true })
    }

    fn poll_indication(&mut self) -> Option<Indication> {
        self.indications.pop_front()
    }

    /// There is one exactly while a question is open.
    fn poll_deadline(&self) -> Option<Instant> {
        self.open.as_ref().map(|open| open.due)
    }

    fn poll_failure(&mut self) -> Option<String> {
        self.failure.take()
    }
}
