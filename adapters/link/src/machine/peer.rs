//! For tests: the far end of a state machine, which speaks in literal octets.

use std::time::Duration;

use tokio::time::Instant;

use super::{Indication, Machine, Request};

pub(crate) struct Peer<M> {
    pub machine: M,
    pub now: Instant,
    /// The text of each stage, which [`Self::indications`] sets aside.
    pub stages: Vec<String>,
}

pub(crate) fn octets(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).unwrap()
}

/// The indication of a Q.931 message.
pub(crate) fn message(access: usize, text: &str) -> Indication {
    Indication::Access { access, octets: octets(text) }
}

impl<M: Machine> Peer<M> {
    pub(crate) fn of(machine: impl FnOnce(Instant) -> M) -> Self {
        let now = Instant::now();
        Self { machine: machine(now), now, stages: Vec::new() }
    }

    pub(crate) fn sends(&mut self, text: &str) -> &mut Self {
        self.machine.handle_octets(&octets(text), self.now);
        self
    }

    /// The machine's user gives it a Q.931 message.
    pub(crate) fn offered(&mut self, access: usize, text: &str) -> &mut Self {
        self.machine.handle_request(Request::Access { access, octets: octets(text) }, self.now);
        self
    }

    /// Lets the next timer expire, which must take so many seconds.
    #[track_caller]
    pub(crate) fn waits(&mut self, seconds: u64) -> &mut Self {
        self.now += Duration::from_secs(seconds);
        assert_eq!(self.machine.poll_deadline(), Some(self.now));
        self.machine.handle_timeout(self.now);
        self
    }

    pub(crate) fn received(&mut self) -> Vec<Vec<u8>> {
        std::iter::from_fn(|| self.machine.poll_transmit()).map(|sent| sent.octets).collect()
    }

    pub(crate) fn indications(&mut self) -> Vec<Indication> {
        let mut others = Vec::new();
        while let Some(indication) = self.machine.poll_indication() {
            match indication {
                Indication::Stage(stage) => self.stages.push(stage.text),
                other => others.push(other),
            }
        }
        others
    }

    pub(crate) fn last(&mut self) -> Option<Indication> {
        self.indications().pop()
    }

    /// Forgets what has been sent and indicated so far.
    pub(crate) fn settles(&mut self) -> &mut Self {
        self.received();
        self.indications();
        self
    }

    #[track_caller]
    pub(crate) fn gets(&mut self, expected: &[&str]) -> &mut Self {
        let got: Vec<_> = self.received().iter().map(hex::encode).collect();
        assert_eq!(got, expected.iter().map(|text| text.replace(' ', "")).collect::<Vec<_>>());
        self
    }

    #[track_caller]
    pub(crate) fn tells(&mut self, expected: &[Indication]) -> &mut Self {
        assert_eq!(self.indications(), expected);
        self
    }
}
