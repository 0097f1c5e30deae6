//! Calls that are written out message by message, and their audit.

use std::time::Duration;

use conform7_capture::{Reading, Signal};
use conform7_reports::audit::{Audit, Weight};
use conform7_wire::{Fields, Message, Value, isup};

use super::{Exchange, audit, rulebook};
use crate::input::{Diagnostics, Node, Source};
use crate::pics::{Pics, Proforma};
use crate::pixit::Pixit;

/// The exchange of the gateway example, and its neighbours on two national trunks and an international one.
pub(super) const GATEWAY: u32 = 100;
pub(super) const HOME: u32 = 1;
pub(super) const ONWARD: u32 = 2;
pub(super) const ABROAD: u32 = 3;
pub(super) const CALLED: &str = "33199001000";
pub(super) const SECRET: &str = "2079460001";
pub(super) const OPEN: &str = "2079460777";
pub(super) const WITHHELD: &str = "EN300356-3/3.5.2.3.1/restricted-withheld";

#[derive(Default)]
pub(super) struct Capture {
    /// Time in milliseconds, sender, receiver, place and octets.
    pub frames: Vec<(u64, u32, u32, u64, Vec<u8>)>,
    pub now: u64,
    pub path: u64,
    pub lost: u64,
    /// A neighbour in the international network, other than the usual one.
    pub foreign: Option<u32>,
}

pub(super) fn number(nature: &'static str, presentation: &'static str, digits: &str) -> Fields {
    let fields = Fields::new().with("nature", nature).with("presentation", presentation);
    fields.with("digits", Value::Digits(digits.into()))
}

pub(super) fn iam(called: &str) -> Message {
    let called = Fields::new().with("digits", Value::Digits(called.into()));
    Message::new("IAM").with("called_party_number", called)
}

pub(super) fn from_home(presentation: &'static str, digits: &str) -> Message {
    iam(CALLED).with("calling_party_number", number("national", presentation, digits))
}

pub(super) fn to_abroad(presentation: &'static str, digits: &str) -> Message {
    let calling = number("international", presentation, &format!("44{digits}"));
    iam(CALLED).with("calling_party_number", calling)
}

pub(super) fn idr() -> Message {
    let instructions = Fields::new().with("parameter", "mcid_request_indicators");
    Message::new("IDR")
        .with("mcid_request_indicators", Fields::new().with("requested", true))
        .with("message_compatibility_information", Fields::new())
        .with("parameter_compatibility_information", Value::List(vec![instructions.into()]))
}

impl Capture {
    pub fn send(mut self, (from, to, cic): (u32, u32, u16), message: Message) -> Self {
        self.now += 10;
        self.frames.push((self.now, from, to, self.path, isup::encode(cic, &message).unwrap()));
        self
    }

    pub fn enters(self, cic: u16, message: Message) -> Self {
        self.send((HOME, GATEWAY, cic), message)
    }

    pub fn leaves(self, cic: u16, message: Message) -> Self {
        self.send((GATEWAY, ABROAD, cic), message)
    }

    pub fn clears(self, (from, to, cic): (u32, u32, u16)) -> Self {
        self.send((from, to, cic), Message::new("REL")).send((to, from, cic), Message::new("RLC"))
    }

    /// A lawful call in transit, so that a pass is within reach.
    pub fn sound(self) -> Self {
        let call = || iam("1632960129");
        self.enters(30, call()).send((GATEWAY, ONWARD, 30), call()).after(3)
    }

    pub fn after(self, seconds: u64) -> Self {
        Self { now: self.now + 1000 * seconds, ..self }
    }

    pub fn judged(&self, exchange: Option<&Exchange>) -> Audit {
        let signals =
            self.frames.iter().zip(1..).map(|((at, opc, dpc, path, octets), frame)| Signal {
                frame,
                at: Duration::from_millis(*at),
                network_indicator: if [*opc, *dpc].contains(&self.foreign.unwrap_or(ABROAD)) {
                    0
                } else {
                    2
                },
                opc: *opc,
                dpc: *dpc,
                path: *path,
                by_tester: false,
                octets,
            });
        audit(&rulebook(), exchange, signals, Reading { lost: self.lost, ..Reading::default() })
    }

    pub fn at_gateway(&self) -> Audit {
        self.at_gateway_that("")
    }

    /// With more answers in its PICS.
    pub fn at_gateway_that(&self, answers: &str) -> Audit {
        let errors = &mut Diagnostics::default();
        let proforma = Proforma::read(&crate::embedded::proforma(), errors).unwrap();
        let mut parse = |text: &str| Node::parse(&Source::new("example", text), errors).unwrap();
        let pics = parse(&format!("{}{answers}", include_str!("../../../pics/gateway.pics.yaml")));
        let pixit = parse(include_str!("../../../pixit/gateway.pixit.yaml"));
        let pics = Pics::read(&pics, &proforma, errors).unwrap();
        self.judged(Some(&Exchange::new(&pics, &Pixit::read(&pixit, errors).unwrap())))
    }
}

pub(super) fn capture() -> Capture {
    Capture::default()
}

pub(super) fn found(audit: &Audit) -> Vec<(Weight, &str, &[u64])> {
    audit.findings.iter().map(|f| (f.weight, &f.requirement[..], &f.frames[..])).collect()
}
