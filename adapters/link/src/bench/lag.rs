//! How far behind the exchange is. Under the load of many cases, a message that must not come
//! may come late, and a silence shows nothing until the exchange has caught up.

use std::time::Duration;

use tokio::time::Instant;

#[derive(Default)]
pub(super) struct Lag {
    /// The slowest of the recent replies, and until when it counts.
    slowest: Option<(Duration, Instant)>,
}

impl Lag {
    /// Notes a reply that took `time`. It counts for as long as `memory`.
    pub fn note(&mut self, time: Duration, memory: Duration, now: Instant) {
        if time >= self.recent(now) {
            self.slowest = Some((time, now + memory));
        }
    }

    fn recent(&self, now: Instant) -> Duration {
        self.slowest.filter(|(_, until)| now < *until).map_or(Duration::ZERO, |(time, _)| time)
    }

    /// Twice the slowest reply, as the backlog may be growing. `oldest` is when the tester sent
    /// the oldest message that has yet to be answered.
    pub fn allowance(&self, oldest: Option<Instant>, now: Instant) -> Duration {
        2 * self.recent(now).max(oldest.map_or(Duration::ZERO, |sent| now - sent))
    }
}
