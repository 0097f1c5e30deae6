//! Ctrl-C, SIGTERM, and the loss of the terminal.

use std::future::poll_fn;
use std::io;
use std::task::Poll;
use std::time::{Duration, Instant};

use tokio::signal::unix::{Signal, SignalKind, signal};

use super::{NO_ANSWER, output};
use crate::campaign::Stop;

/// `timeout` and some CI runners signal a process and then its group. So soon, that is one signal.
const ECHO: Duration = Duration::from_millis(300);

pub struct Interrupt(Vec<Signal>);

/// Whether the signal is known not to be ignored, as `nohup` has SIGHUP. Catching it would undo that.
fn is_heeded(kind: SignalKind) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = ignored.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    ignored.is_some_and(|mask| mask & (1 << (kind.as_raw_value() - 1)) == 0)
}

impl Interrupt {
    /// From here on the signals no longer end the program by themselves.
    pub fn catch() -> io::Result<Self> {
        let hangup = Some(SignalKind::hangup()).filter(|kind| is_heeded(*kind));
        let kinds = [SignalKind::interrupt(), SignalKind::terminate()].into_iter().chain(hangup);
        kinds.map(signal).collect::<io::Result<_>>().map(Self)
    }

    pub async fn next(&mut self) {
        poll_fn(|context| {
            let has_come = self.0.iter_mut().any(|signal| signal.poll_recv(context).is_ready());
            if has_come { Poll::Ready(()) } else { Poll::Pending }
        })
        .await;
    }

    /// The first signal breaks off the running cases and clears their calls. The second ends the
    /// program, with `last_words`.
    pub async fn watch(mut self, stop: Stop, last_words: &str) {
        self.next().await;
        stop.call();
        output::complain("\nReleasing the calls. Interrupt again to quit at once.\n");
        let first = Instant::now();
        while first.elapsed() < ECHO {
            self.next().await;
        }
        output::complain(last_words);
        conform7_link::outside::abandon();
        std::process::exit(NO_ANSWER.into());
    }
}
