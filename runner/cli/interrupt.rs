//! Ctrl-C and SIGTERM.

use std::io;
use std::time::{Duration, Instant};

use tokio::signal::unix::{Signal, SignalKind, signal};

use super::{NO_ANSWER, output};
use crate::campaign::Stop;

/// `timeout` and some CI runners signal a process and then its group. So soon, that is one signal.
const ECHO: Duration = Duration::from_millis(300);

pub struct Interrupt([Signal; 2]);

impl Interrupt {
    /// From here on the signals no longer end the program by themselves.
    pub fn catch() -> io::Result<Self> {
        Ok(Self([signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?]))
    }

    pub async fn next(&mut self) {
        let [interrupt, terminate] = &mut self.0;
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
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
