//! A request to end a campaign early, and how it reaches the running cases.

use std::time::Duration;

use conform7_link::{Event, Hindrance, Refusal, Session, Stimulus};
use tokio::sync::watch;
use tokio::time::Instant;

const INTERRUPTED: &str = "the run was interrupted";

/// All its clones are one request.
#[derive(Clone, Default)]
pub struct Stop(watch::Sender<bool>);

impl Stop {
    pub fn call(&self) {
        self.0.send_replace(true);
        conform7_link::outside::dismiss();
    }

    pub fn is_called(&self) -> bool {
        *self.0.borrow()
    }

    /// The result of `work`, or `None` if the stop comes first.
    pub async fn race<T>(&self, work: impl Future<Output = T>) -> Option<T> {
        let mut called = self.0.subscribe();
        tokio::select! {
            biased;
            _ = called.wait_for(|called| *called) => None,
            result = work => Some(result),
        }
    }

    /// A session that breaks off its steps at the stop, and still clears its calls to the end.
    pub(super) fn watch<S: Session>(&self, session: S) -> impl Session {
        Watched { stop: self, session, clearing: false }
    }
}

struct Watched<'a, S> {
    stop: &'a Stop,
    session: S,
    clearing: bool,
}

impl<S: Session> Session for Watched<'_, S> {
    fn send(&mut self, point: &str, stimulus: &Stimulus) -> Result<(), Refusal> {
        self.session.send(point, stimulus)
    }

    async fn next(&mut self, deadline: Option<Instant>) -> Option<Event> {
        if self.clearing {
            return self.session.next(deadline).await;
        }
        let event = self.stop.race(self.session.next(deadline)).await;
        event.unwrap_or_else(|| Some(Event::Broken(INTERRUPTED.into())))
    }

    fn is_busy(&self) -> bool {
        self.session.is_busy()
    }

    fn look(&mut self, point: &str, name: &'static str) {
        self.session.look(point, name);
    }

    async fn vouch(&mut self) -> Result<bool, String> {
        self.stop.race(self.session.vouch()).await.unwrap_or_else(|| Err(INTERRUPTED.into()))
    }

    fn lag(&self) -> Duration {
        self.session.lag()
    }

    fn hindrance(&self) -> Option<Hindrance> {
        self.session.hindrance()
    }

    fn clear(&mut self) {
        self.clearing = true;
        self.session.clear();
    }
}
