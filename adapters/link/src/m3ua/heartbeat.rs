//! The heartbeat that this end sends (RFC 4666 4.3.4.6).

use std::time::Duration;

use super::{Instant, Message, Type, tag};

/// Twice T(beat) may pass in silence.
const MOST_UNANSWERED: u32 = 2;

pub(super) struct Heartbeat {
    period: Option<Duration>,
    pub due: Option<Instant>,
    sent: u32,
    unanswered: u32,
    pub failure: Option<String>,
}

impl Heartbeat {
    pub(super) fn new(period: Option<Duration>) -> Self {
        Self { period, due: None, sent: 0, unanswered: 0, failure: None }
    }

    /// Nothing but ASPUP may be sent while the ASP is down.
    pub(super) fn run(&mut self, is_allowed: bool, now: Instant) {
        let period = self.period.filter(|_| is_allowed);
        self.due = period.map(|period| self.due.unwrap_or(now + period));
    }

    /// Any message shows that the peer lives.
    pub(super) fn heard(&mut self) {
        self.unanswered = 0;
    }

    pub(super) fn handle_timeout(&mut self, now: Instant) -> Option<Message> {
        self.due.take_if(|due| *due <= now)?;
        if self.unanswered == MOST_UNANSWERED {
            self.failure = Some(format!(
                "BEAT has got no BEAT ACK for {:?}; check the network and the peer, or raise `heartbeat`",
                self.period? * MOST_UNANSWERED
            ));
            return None;
        }
        (self.sent, self.unanswered) = (self.sent.wrapping_add(1), self.unanswered + 1);
        Some(Message::new(Type::BEAT).with_words(tag::HEARTBEAT_DATA, [self.sent]))
    }
}
