//! MTP3 over M2PA or MTP2.

use tokio::time::Instant;

use crate::machine::{Indication, Machine, Request, Transmit};
use crate::{Link, Trunk};

/// The settings of an M2PA or MTP2 link.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct MtpSettings {}

impl MtpSettings {
    /// The same settings as the far end has them.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        self.clone()
    }
}

/// The state machine for one connection of `link`, which carries `trunks`.
pub(crate) fn machine(_link: &Link, _trunks: &[Trunk], _now: Instant) -> Box<dyn Machine> {
    Box::new(Absent(Some(Indication::Down("this version has no MTP3".into()))))
}

struct Absent(Option<Indication>);

impl Machine for Absent {
    fn frame_length(&self, received: &[u8]) -> Result<Option<usize>, String> {
        Ok(Some(received.len()).filter(|length| *length > 0))
    }

    fn handle_octets(&mut self, _: &[u8], _: Instant) {}

    fn handle_request(&mut self, _: Request, _: Instant) {}

    fn handle_timeout(&mut self, _: Instant) {}

    fn poll_transmit(&mut self) -> Option<Transmit> {
        None
    }

    fn poll_indication(&mut self) -> Option<Indication> {
        self.0.take()
    }

    fn poll_deadline(&self) -> Option<Instant> {
        None
    }
}
