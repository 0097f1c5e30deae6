//! Tells when the links are flooded. What a case waits for may then lie unread behind the flood,
//! so neither a time-out nor a silence shows anything.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use tokio::time::Instant;

pub(crate) const FLOODED: &str = "the exchange flooded the links with messages of no case";

/// Each message of no case adds this to a debt, which time pays off: 100 a second come to nothing.
const COST: Duration = Duration::from_millis(10);
/// A message of a case takes this off, since busy cases bring housekeeping with them.
const CREDIT: Duration = Duration::from_millis(100);
/// A greater debt is a flood.
const THRESHOLD: Duration = Duration::from_secs(2);
/// A flood is over at most this long after its last message.
const LULL: Duration = Duration::from_secs(1);

/// One meter, shared by the links, which count their own management, and by the bench.
#[derive(Clone, Default)]
pub(crate) struct Flood(Rc<Level>);

#[derive(Default)]
struct Level {
    /// When the debt is paid off.
    paid: Cell<Option<Instant>>,
    /// When the latest message of a flood came.
    latest: Cell<Option<Instant>>,
}

impl Flood {
    /// Counts one message from the exchange.
    pub fn count(&self, is_owned: bool, now: Instant) {
        let Level { paid, latest } = &*self.0;
        let debt = paid.get().map_or(Duration::ZERO, |paid| paid.saturating_duration_since(now));
        let debt = if is_owned { debt.saturating_sub(CREDIT) } else { debt + COST };
        paid.set(Some(now + debt.min(THRESHOLD + LULL)));
        if debt > THRESHOLD {
            latest.set(Some(now));
        }
    }

    /// When the latest flood ended, or will have if nothing more comes.
    pub fn end(&self) -> Option<Instant> {
        self.0.latest.get().map(|latest| latest + LULL)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The end of the flood, if 1,000 messages `gap` apart are one, as time since the last of them.
    fn after(gap: Duration, is_owned: impl Fn(u32) -> bool) -> Option<Duration> {
        let (flood, start) = (Flood::default(), Instant::now());
        (1..=1000).for_each(|index| flood.count(is_owned(index), start + gap * index));
        flood.end().map(|end| end - (start + gap * 1000))
    }

    #[test]
    fn a_flood_is_fast_and_of_no_case() {
        assert_eq!(after(Duration::from_millis(1), |_| false), Some(LULL));
        assert_eq!(after(Duration::from_millis(10), |_| false), None);
        assert_eq!(after(Duration::ZERO, |index| index % 10 == 0), None);
    }
}
