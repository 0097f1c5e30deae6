//! The test points of one case as the engine sees them, whatever protocol lies beneath.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use conform7_wire::{DecodeError, Message};
use tokio::time::Instant;

use crate::{Label, Protocol};

/// What a purpose sends.
#[derive(Debug, Clone)]
pub enum Stimulus {
    /// Fields that it leaves out take valid defaults.
    Message(Message),
    /// From the message type onward; the test point supplies only the addressing.
    Octets(Vec<u8>),
}

/// One message as it crossed the wire: the evidence.
#[derive(Debug, Clone)]
pub struct Frame {
    /// Counts the frames of a run, so that a judgement can point at one.
    pub serial: usize,
    pub at: Instant,
    pub sent: bool,
    /// The test point, if the message belongs to one of the running case's calls.
    pub point: Option<&'static str>,
    /// The name of its trunk, line, BSS or MAP peer.
    pub trunk: String,
    pub layer: Layer,
    /// Its CIC, call reference or DTAP transaction.
    pub circuit: Option<u16>,
    pub octets: Vec<u8>,
    pub decoded: Result<Message, DecodeError>,
    /// Breaches of the coding rules that leave the meaning clear.
    pub remarks: Vec<String>,
}

/// What the octets of a frame are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layer {
    Isup(Label),
    /// With the BSSAP or TCAP that it carries.
    Sccp(Label),
    Q931,
    /// JSON to or from a command of the laboratory, or the program or operator of a telephone.
    Records,
    /// A message of the link's own that cannot be read.
    Link(Protocol),
}

impl Frame {
    /// As in `CIC 7`.
    pub fn channel(&self) -> Option<String> {
        let word = match self.layer {
            Layer::Q931 => "call reference",
            Layer::Sccp(_) => "transaction",
            _ => "CIC",
        };
        self.circuit.map(|circuit| format!("{word} {circuit}"))
    }
}

/// Tells one running case from the others.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ticket(pub usize);

/// Numbers the frames of all test points in the order in which they cross.
#[derive(Clone, Default)]
pub(crate) struct Serials(Rc<Cell<usize>>);

impl Serials {
    pub fn next(&self) -> usize {
        self.0.replace(self.0.get() + 1)
    }
}

/// A received message that is ready to be judged, with any later parts joined to it.
#[derive(Debug, Clone)]
pub struct Delivery {
    pub at: Instant,
    pub point: &'static str,
    pub message: Message,
    /// The serials of the frames that carried it.
    pub frames: Vec<usize>,
    /// Whether the protocol lets it come at any time, so that a purpose may ignore it.
    pub incidental: bool,
}

#[derive(Debug, Clone)]
pub enum Event {
    Frame(Frame),
    Delivery(Delivery),
    /// The latest frame is this case's, and cannot be decoded.
    Garbage(String),
    /// Something for the report that has no bearing on the verdict.
    Note(String),
    /// The case cannot be judged: what carries it is lost, a command has failed, or it is stopped.
    Broken(String),
    /// An errand of the test points has failed, so the case cannot go on.
    Hindered(String),
    /// Their errands are done.
    Ready,
    /// Another case is running too.
    Company,
    Doubt(Doubt),
    /// The exchange sent nothing for a whole response time after the clean-up began.
    Silence {
        to_the_end: bool,
    },
    /// The clean-up has ended.
    Cleared,
}

/// Something that may have been this case's or another's.
#[derive(Debug, Clone)]
pub enum Doubt {
    /// A message that cannot be decoded, and what to say of it.
    Garbage(Rc<Frame>, String),
    /// Why the case may have judged a call that was not its own.
    Mistaken(String),
}

/// Something legal that may have kept a case from running its course.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Hindrance {
    pub reason: String,
    /// Whether it is legal only as an accident. If it keeps a second attempt from getting any
    /// further, it is the exchange's answer to the case.
    pub accidental: bool,
}

/// Why a stimulus was not sent.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Refusal {
    /// The exchange has left the tester no way to send it.
    Hindered(String),
    /// The purpose asks for something that cannot be done.
    Impossible(String),
}

/// The test points of one running case.
#[expect(async_fn_in_trait, reason = "sessions stay on one thread, so no caller needs Send")]
pub trait Session {
    fn send(&mut self, point: &str, stimulus: &Stimulus) -> Result<(), Refusal>;

    /// The next event, or `None` once `deadline` has passed and nothing is waiting.
    async fn next(&mut self, deadline: Option<Instant>) -> Option<Event>;

    /// Whether the test points are on an errand, such as attaching a mobile, that no step should
    /// overtake. An event marks its end, within a bounded time.
    fn is_busy(&self) -> bool;

    /// Asks the operator at `point`, if it has one, whether the message `name` has come. That is
    /// an errand.
    fn look(&mut self, point: &str, name: &'static str);

    /// Waits until each program that serves the case has shown that it is at work. False if there
    /// is none, and an error if one has failed.
    async fn vouch(&mut self) -> Result<bool, String>;

    /// How much longer a silence must last, because other cases keep the exchange busy.
    fn lag(&self) -> Duration;

    /// What may explain a missing or surprising message.
    fn hindrance(&self) -> Option<Hindrance>;

    /// Starts to clear the case's calls. [`Event::Cleared`] follows within a bounded time.
    fn clear(&mut self);
}
