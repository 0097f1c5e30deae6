//! Joins the BSS and the MAP peers, and runs the errands that take both: attaching a mobile with
//! its profile, and getting a roaming number for an IAM. No socket and no clock.

use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use conform7_wire::{Fields, Message, Value};
use tokio::time::Instant;

use super::{CauseMark, Config, Peers, Profile, Progress, Stations, causes};
use crate::defaults::overlay;
use crate::session::Serials;
use crate::{Event, Hindrance, Label, Refusal};

/// After this many attaches in a row have failed no more are tried, so that a run ends soon.
const MOST_FAILURES: usize = 3;

/// The mobile side of a [`crate::Plan`]. Subscribers and peers are given by index.
#[derive(Debug, Clone, Default)]
pub struct Plan {
    pub mobiles: Vec<(&'static str, usize)>,
    pub peers: Vec<(&'static str, usize)>,
    /// Whom a MAP message is about unless it says.
    pub subscriber: Option<usize>,
    /// The profile of each mobile, if the tester is their HLR.
    pub profiles: Vec<Profile>,
    /// The MSISDN for which a gateway MSC is to ask.
    pub dialled: Option<String>,
    /// The international number that the tester gives as a roaming or forwarded-to number.
    pub onward: Option<String>,
    pub causes: Vec<(&'static str, CauseMark)>,
    pub country_code: String,
}

enum Errand {
    /// Each holds an index into the plan's mobiles.
    Loading(usize),
    Attaching(usize),
    /// The IAM that waits for its roaming number, and its test point.
    Routing(String, Message),
}

pub(crate) struct Plmn {
    pub config: Rc<Config>,
    pub stations: Stations,
    pub peers: Peers,
    plan: Plan,
    /// Whether a called number ends in ST.
    end_of_pulsing: bool,
    errand: Option<Errand>,
    /// An IAM that has got its roaming number.
    routed: Option<(String, Message)>,
    /// Why the latest attaches have failed.
    failures: Vec<String>,
    events: VecDeque<Event>,
}

impl Plmn {
    pub fn new(config: Config, response: Duration, silence: Duration, serials: Serials) -> Self {
        let config = Rc::new(config);
        Self {
            stations: Stations::new(Rc::clone(&config), response, serials.clone()),
            peers: Peers::new(Rc::clone(&config), response, silence, serials),
            config,
            plan: Plan::default(),
            end_of_pulsing: false,
            errand: None,
            routed: None,
            failures: Vec::new(),
            events: VecDeque::new(),
        }
    }

    /// Why it is no use to start a case, if its mobiles cannot be attached.
    pub fn given_up(&self, plan: &Plan) -> Option<String> {
        let last = self.failures.get(MOST_FAILURES - 1).filter(|_| !plan.mobiles.is_empty())?;
        Some(format!("given up after {MOST_FAILURES} failures in a row: {last}"))
    }

    /// `called` is the called party number of a call that does not give its own.
    pub fn begin(&mut self, plan: Plan, called: &Fields, now: Instant) {
        let digits = called.digits("digits");
        self.end_of_pulsing = digits.ends_with('F');
        // A mobile sends no ST, and dials another by its MSISDN.
        let callee = plan.mobiles.iter().find(|(point, _)| *point == "callee");
        let dialled = match callee {
            Some((_, callee)) => number("international", &self.config.subscribers[*callee].msisdn),
            None => {
                called.clone().with("digits", Value::Digits(digits.trim_end_matches('F').into()))
            }
        };
        self.stations.begin(plan.mobiles.clone(), dialled);
        let (dialled, onward) = (plan.dialled.clone(), plan.onward.clone());
        self.peers.begin(
            plan.peers.clone(),
            plan.subscriber,
            dialled,
            onward,
            !plan.profiles.is_empty(),
        );
        (self.plan, self.errand, self.routed) = (plan, None, None);
        self.prepare(0, now);
    }

    /// Starts on the first mobile from `first` on that is not ready.
    fn prepare(&mut self, first: usize, now: Instant) {
        self.errand = None;
        for (seat, &(_, subscriber)) in self.plan.mobiles.iter().enumerate().skip(first) {
            let is_attached = self.stations.attachment(subscriber) == Progress::Done;
            match self.plan.profiles.get(seat) {
                Some(profile) if !is_attached || !self.peers.holds(subscriber, profile) => {
                    self.peers.load(subscriber, profile.clone(), self.plan.onward.clone(), now);
                    self.errand = Some(Errand::Loading(seat));
                }
                None if !is_attached => {
                    self.stations.attach(subscriber, now);
                    self.errand = Some(Errand::Attaching(seat));
                }
                _ => continue,
            }
            return self.advance(now);
        }
    }

    /// Whether an errand is under way, or its failure has yet to be told.
    pub fn has_errand(&self) -> bool {
        self.errand.is_some() || !self.events.is_empty()
    }

    /// Takes the running errand as far as it can go.
    pub fn advance(&mut self, now: Instant) {
        match self.errand {
            Some(Errand::Loading(seat)) => {
                let subscriber = self.plan.mobiles[seat].1;
                if self.peers.loading(subscriber) != Progress::UnderWay {
                    self.stations.attach(subscriber, now);
                    self.errand = Some(Errand::Attaching(seat));
                    self.advance(now);
                }
            }
            Some(Errand::Attaching(seat)) => match self.attached(seat) {
                None => {}
                Some(Ok(())) => {
                    self.failures.clear();
                    self.prepare(seat + 1, now);
                }
                Some(Err(reason)) => {
                    self.failures.push(reason.clone());
                    self.abandon(reason);
                }
            },
            Some(Errand::Routing(..)) => match self.peers.take_roaming_number() {
                None => {}
                Some(Err(reason)) => {
                    self.abandon(format!("the VLR gave no roaming number: {reason}"))
                }
                Some(Ok(number)) => {
                    if let Some(Errand::Routing(point, iam)) = self.errand.take() {
                        self.routed = Some((point, self.addressed(iam, &number)));
                    }
                }
            },
            None => {}
        }
    }

    /// `None` while the attach is under way.
    fn attached(&self, seat: usize) -> Option<Result<(), String>> {
        let subscriber = self.plan.mobiles[seat].1;
        let is_loaded = self
            .plan
            .profiles
            .get(seat)
            .is_none_or(|profile| self.peers.holds(subscriber, profile));
        let why = match self.stations.attachment(subscriber) {
            Progress::UnderWay => return None,
            Progress::Done if is_loaded => return Some(Ok(())),
            Progress::Done => {
                "the VLR did not take its profile from the tester; route its IMSI to the \
                               `hlr` peer, or remove that from the role"
                    .into()
            }
            Progress::Idle => "the BSS was reset".into(),
            Progress::Failed(reason) => reason,
        };
        Some(Err(format!(
            "subscriber {} could not be attached: {why}",
            self.config.subscribers[subscriber].name
        )))
    }

    fn abandon(&mut self, reason: String) {
        self.errand = None;
        self.events.push_back(Event::Hindered(reason));
    }

    /// The IAM as it is to go, or `None` if it must wait for [`Self::poll_routed`].
    pub fn route(
        &mut self,
        point: &str,
        iam: &Message,
        now: Instant,
    ) -> Result<Option<Message>, Refusal> {
        let mut iam = iam.clone();
        causes::mark(&mut iam, &self.plan.causes).map_err(Refusal::Impossible)?;
        let has_digits =
            iam.fields.group("called_party_number").is_some_and(|n| n.get("digits").is_some());
        let callee = self.plan.subscriber.filter(|_| !self.plan.profiles.is_empty() && !has_digits);
        let Some(callee) = callee else { return Ok(Some(iam)) };
        if let Some(Ok(number)) = self.peers.take_roaming_number() {
            return Ok(Some(self.addressed(iam, &number)));
        }
        self.peers.ask_roaming_number(callee, now);
        self.errand = Some(Errand::Routing(point.into(), iam));
        self.advance(now);
        Ok(None)
    }

    /// `international` goes in national form if it has the own country code, as the trunk is national.
    fn addressed(&self, iam: Message, international: &str) -> Message {
        let national = international.strip_prefix(&self.plan.country_code);
        let (nature, digits) =
            national.map_or(("international", international), |n| ("national", n));
        let called =
            number(nature, &format!("{digits}{}", if self.end_of_pulsing { "F" } else { "" }));
        let called = overlay(called, iam.fields.group("called_party_number"));
        iam.with("called_party_number", called)
    }

    pub fn poll_routed(&mut self) -> Option<(String, Message)> {
        self.routed.take()
    }

    /// False if the message is for no node that the tester plays.
    pub fn handle_sccp(&mut self, label: Label, octets: &[u8], now: Instant) -> bool {
        self.stations.handle_sccp(label, octets, now) || self.peers.handle_sccp(label, octets, now)
    }

    pub fn handle_timeout(&mut self, now: Instant) {
        self.stations.handle_timeout(now);
        self.peers.handle_timeout(now);
    }

    pub fn handle_link_up(&mut self, link: usize, now: Instant) {
        self.stations.handle_link_up(link, now);
        self.peers.handle_link_up(link);
    }

    pub fn handle_link_lost(&mut self, link: usize, reason: &str, now: Instant) {
        self.stations.handle_link_lost(link, reason, now);
        self.peers.handle_link_lost(link, reason, now);
    }

    pub fn handle_obstacle(&mut self, link: usize, reason: &str) {
        if self.stations.depends_on(link) {
            self.stations.hinder(reason.into(), false);
        }
        if self.peers.depends_on(link) {
            self.peers.hinder(reason.into(), false);
        }
    }

    pub fn depends_on(&self, link: usize) -> bool {
        self.stations.depends_on(link) || self.peers.depends_on(link)
    }

    pub fn poll_transmit(&mut self) -> Option<(usize, Label, Vec<u8>)> {
        self.stations.poll_transmit().or_else(|| self.peers.poll_transmit())
    }

    pub fn poll_event(&mut self) -> Option<Event> {
        let own = self.stations.poll_event().or_else(|| self.peers.poll_event());
        own.or_else(|| self.events.pop_front())
    }

    pub fn poll_deadline(&self) -> Option<Instant> {
        self.stations.poll_deadline().into_iter().chain(self.peers.poll_deadline()).min()
    }

    pub fn hindrance(&self) -> Option<Hindrance> {
        self.stations.hindrance().or_else(|| self.peers.hindrance())
    }

    pub fn clear(&mut self, now: Instant) {
        (self.errand, self.routed) = (None, None);
        self.stations.clear(now);
        self.peers.clear(now);
    }

    pub fn is_clear(&self) -> bool {
        self.stations.is_clear() && self.peers.is_clear()
    }

    pub fn end(&mut self) {
        self.stations.end();
        self.peers.end();
    }
}

fn number(nature: &'static str, digits: &str) -> Fields {
    Fields::new().with("nature", nature).with("digits", Value::Digits(digits.into()))
}
