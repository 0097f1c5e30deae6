//! What the driver asks of a link's protocol: a state machine with no socket and no clock.

#[cfg(test)]
pub(crate) mod peer;

use conform7_wire::DecodeError;
use conform7_wire::m3ua::Transfer;
use tokio::time::Instant;

use crate::Stage;
use crate::outside::{News, Order};

/// What a link is given to send. Accesses are given by their index in the network.
pub(crate) enum Request {
    Data(Transfer),
    Access {
        access: usize,
        octets: Vec<u8>,
    },
    /// Goes only to a link that a program or a person serves.
    Outside(Order),
}

/// What a link tells its user.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Indication {
    Up,
    /// The link carries no traffic, and why.
    Down(String),
    Data(Transfer),
    Access {
        access: usize,
        octets: Vec<u8>,
    },
    AccessUp(usize),
    /// The data link of an access carries no traffic, and why.
    AccessDown(usize, String),
    /// Traffic, or what may have been traffic, that cannot be read.
    Garbage {
        octets: Vec<u8>,
        error: DecodeError,
    },
    /// Something did not get through while the link was up.
    Obstacle(String),
    /// The far end of a trunk cannot be reached, and why; or with `None`, it can be again. The trunk
    /// is given by its place among those of the link. A link that goes down forgets this.
    Destination(usize, Option<String>),
    /// An attempt to connect has ended, well or badly, so the stages of the one before are void.
    Attempt,
    /// A step on the way up has succeeded. One that is repeated voids those that followed it.
    Stage(Stage),
    /// Of an access that is a plain telephone.
    Telephone(usize, News),
}

/// One message for the peer.
pub(crate) struct Transmit {
    pub octets: Vec<u8>,
    /// Whether SCTP keeps it off the stream that management uses.
    pub traffic: bool,
}

pub(crate) trait Machine {
    /// The length of the message that starts `received`, once all of it is there.
    fn frame_length(&self, received: &[u8]) -> Result<Option<usize>, String>;

    /// Takes what [`Self::frame_length`] has refused, before the connection is dropped.
    fn handle_unframed(&mut self, _octets: &[u8]) {}

    fn handle_octets(&mut self, octets: &[u8], now: Instant);

    /// Traffic offered while it cannot be carried is lost.
    fn handle_request(&mut self, request: Request, now: Instant);

    fn handle_timeout(&mut self, now: Instant);

    fn poll_transmit(&mut self) -> Option<Transmit>;

    fn poll_indication(&mut self) -> Option<Indication>;

    fn poll_deadline(&self) -> Option<Instant>;

    /// Whether closing the connection now could lose traffic.
    fn holds_traffic(&self) -> bool {
        false
    }

    /// Why the connection must be dropped and made anew, once all that is queued has been sent.
    fn poll_failure(&mut self) -> Option<String> {
        None
    }

    /// The connection is about to be closed. What is queued now is still sent.
    fn handle_close(&mut self) {}

    /// Whether the peer answers what [`Self::handle_close`] sends.
    fn is_close_answered(&self) -> bool {
        false
    }
}
