//! Joins the switchboard to a network and the clock, and lends it to one case at a time.

use std::time::Duration;

use tokio::time::Instant;

use super::call::Plan;
use super::switchboard::Switchboard;
use crate::{Event, Frame, Hindrance, Network, Refusal, Session, Signal, Stimulus, Trunk};

/// A flood outside any case is answered but a run keeps only this many of its frames.
const IDLE_FRAMES: usize = 10_000;

/// The tester's side of all trunks.
pub struct Bench {
    network: Network,
    switchboard: Switchboard,
    /// Traffic that belonged to no case.
    between_cases: Vec<Frame>,
}

impl Bench {
    /// `response` is how long the exchange may take over any one reply.
    pub fn new(network: Network, response: Duration) -> Self {
        let switchboard = Switchboard::new(network.trunks().to_vec(), response);
        Self { network, switchboard, between_cases: Vec::new() }
    }

    pub fn trunks(&self) -> &[Trunk] {
        self.network.trunks()
    }

    /// Why the case cannot run, if one of its links is down.
    pub fn link_down(&self, plan: &Plan) -> Option<String> {
        plan.points.iter().find_map(|(_, trunk)| {
            let link = self.network.trunks()[*trunk].link;
            let reason = self.network.down(link)?;
            Some(format!("link {} is down: {reason}", self.network.link_name(link)))
        })
    }

    /// Whether the case could start its call.
    pub fn has_circuit(&self, plan: &Plan) -> bool {
        plan.points.first().is_some_and(|(_, trunk)| self.switchboard.has_free_circuit(*trunk))
    }

    /// Why it is no use to start the case's call, if the exchange ignores its trunk.
    pub fn ignored(&self, plan: &Plan) -> Option<String> {
        self.switchboard.given_up(plan.points.first()?.1)
    }

    /// Answers the exchange's housekeeping until `done` holds or `limit` has passed.
    pub async fn idle(&mut self, limit: Duration, done: impl Fn(&Self) -> bool) {
        let deadline = Instant::now() + limit;
        let mut overdue = 0;
        loop {
            while let Some(event) = self.switchboard.poll_event() {
                if let (Event::Frame(frame), ..IDLE_FRAMES) = (event, self.between_cases.len()) {
                    self.between_cases.push(frame);
                }
            }
            overdue += usize::from(Instant::now() >= deadline);
            if done(self) || overdue > IDLE_FRAMES || !self.turn(Some(deadline)).await {
                return;
            }
        }
    }

    pub fn begin(&mut self, plan: Plan) -> CaseSession<'_> {
        self.switchboard.begin(plan);
        CaseSession(self)
    }

    /// Closes the links, and gives the traffic that belonged to no case.
    pub async fn close(mut self) -> Vec<Frame> {
        self.idle(Duration::ZERO, |_| false).await;
        self.network.close().await;
        self.between_cases
    }

    /// Acts on one signal or timer. False if `deadline` came first.
    async fn turn(&mut self, deadline: Option<Instant>) -> bool {
        let timer = self.switchboard.poll_deadline();
        let signal = self.network.receive(timer.into_iter().chain(deadline).min()).await;
        let now = Instant::now();
        let expired = timer.is_some_and(|timer| timer <= now);
        let acted = expired || signal.is_some();
        if let Some(signal) = signal {
            self.handle(signal, now);
        }
        if expired {
            self.switchboard.handle_timeout(now);
        }
        self.flush();
        acted
    }

    fn handle(&mut self, signal: Signal, now: Instant) {
        let board = &mut self.switchboard;
        match signal {
            Signal::Octets { trunk, label, octets } => {
                board.handle_octets(trunk, label, octets, now)
            }
            Signal::Up { link } => board.handle_link_up(link, now),
            Signal::Lost { link, reason } => {
                let reason = format!("link {} was lost: {reason}", self.network.link_name(link));
                board.handle_link_lost(link, reason, now);
            }
            Signal::Garbage { link, octets, error } => {
                board.handle_link_garbage(link, self.network.link_name(link), octets, error, now);
            }
            Signal::Obstacle { link, reason } => board.handle_obstacle(link, reason),
            Signal::Misaddressed { reason } => board.handle_misaddressed(reason),
            Signal::Access { .. } | Signal::AccessUp { .. } | Signal::AccessLost { .. } => {}
        }
    }

    fn flush(&mut self) {
        while let Some((trunk, octets)) = self.switchboard.poll_transmit() {
            self.network.send(trunk, octets);
        }
    }
}

/// The bench while it serves one case.
pub struct CaseSession<'a>(&'a mut Bench);

impl Session for CaseSession<'_> {
    fn send(&mut self, point: &str, stimulus: &Stimulus) -> Result<(), Refusal> {
        let sent = self.0.switchboard.send(point, stimulus, Instant::now());
        self.0.flush();
        sent
    }

    async fn next(&mut self, deadline: Option<Instant>) -> Option<Event> {
        loop {
            if let Some(event) = self.0.switchboard.poll_event() {
                return Some(event);
            }
            // A message that began to arrive in time is given the time to finish.
            let arriving = self
                .0
                .switchboard
                .arriving_until()
                .filter(|_| deadline.is_some_and(|deadline| deadline <= Instant::now()));
            if !self.0.turn(arriving.or(deadline)).await
                && (arriving.is_some() || self.0.switchboard.arriving_until().is_none())
            {
                return None;
            }
        }
    }

    fn hindrance(&self) -> Option<Hindrance> {
        self.0.switchboard.hindrance()
    }

    fn clear(&mut self) {
        self.0.switchboard.clear(Instant::now());
        self.0.flush();
    }
}
