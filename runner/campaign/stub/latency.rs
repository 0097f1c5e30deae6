//! Holds each of the stub's messages back for the same time. No clock: time is an argument.

use std::collections::VecDeque;
use std::time::Duration;

/// With this many messages waiting, the stub takes no more in.
const MOST_WAITING: usize = 10_000;

pub(super) struct Latency<T> {
    delay: Duration,
    /// Each with the time at which it leaves.
    waiting: VecDeque<(Duration, T)>,
}

impl<T> Latency<T> {
    pub(super) fn new(delay: Duration) -> Self {
        Self { delay, waiting: VecDeque::new() }
    }

    pub(super) fn push(&mut self, now: Duration, message: T) {
        self.waiting.push_back((now + self.delay, message));
    }

    pub(super) fn pop(&mut self, now: Duration) -> Option<T> {
        self.waiting.pop_front_if(|(due, _)| *due <= now).map(|(_, message)| message)
    }

    pub(super) fn deadline(&self) -> Option<Duration> {
        self.waiting.front().map(|(due, _)| *due)
    }

    pub(super) fn is_full(&self) -> bool {
        self.waiting.len() >= MOST_WAITING
    }

    pub(super) fn retain(&mut self, keep: impl Fn(&T) -> bool) {
        self.waiting.retain(|(_, message)| keep(message));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn messages_keep_their_order_and_do_not_wait_for_each_other() {
        let ms = Duration::from_millis;
        let mut latency = Latency::new(ms(50));
        for (at, message) in [(0, 'a'), (0, 'b'), (10, 'c')] {
            latency.push(ms(at), message);
        }
        let mut left_by = |at| std::iter::from_fn(|| latency.pop(ms(at))).collect::<String>();
        assert_eq!([49, 50, 59].map(&mut left_by), ["", "ab", ""]);
        assert_eq!(latency.deadline(), Some(ms(60)));
        (1..MOST_WAITING).for_each(|_| latency.push(ms(59), 'd'));
        assert!(latency.is_full());
        assert_eq!(latency.pop(ms(60)), Some('c'));
        assert!(!latency.is_full());
    }
}
