//! The state machines against a peer that speaks in literal octets.

mod m2pa;
mod mtp2;
mod mtp3;

use std::time::Duration;

use conform7_wire::m3ua::Transfer;

use super::{Mtp, MtpSettings};
use crate::machine::peer::{self, octets};
use crate::machine::{Indication, Machine, Request};
use crate::{Protocol, Trunk};

type Peer = peer::Peer<Mtp>;

/// Between point code 1, which is ours, and 100, in the national network.
const SLTM: &str = "81 64400000 11 80 636f6e666f726d37";
const SLTA: &str = "81 01001900 21 80 636f6e666f726d37";
const TRA: &str = "80 64400000 17";
const THEIR_TRA: &str = "80 01001900 17";
/// RLC on CIC 1.
const RLC: &str = "85 64400010 01001000";
const THEIR_RLC: &str = "85 01001910 01001000";

fn trunk(network_indicator: u8, local_pc: u32, remote_pc: u32) -> Trunk {
    Trunk { network_indicator, local_pc, remote_pc, ..Trunk::default() }
}

fn start(protocol: Protocol) -> Peer {
    Peer::of(|now| Mtp::new(protocol, &MtpSettings::default(), &[trunk(2, 1, 100)], now))
}

fn rlc(opc: u32, dpc: u32) -> Transfer {
    let octets = octets("01001000");
    Transfer { opc, dpc, service_indicator: 5, network_indicator: 2, priority: 0, sls: 1, octets }
}

impl Peer {
    /// The machine's user gives it so many RLCs.
    fn is_offered(&mut self, count: usize) -> &mut Self {
        (0..count).for_each(|_| self.machine.handle_request(Request::Data(rlc(1, 100)), self.now));
        self
    }

    /// Lets every timer of the next milliseconds expire.
    fn idles(&mut self, milliseconds: u64) -> &mut Self {
        let end = self.now + Duration::from_millis(milliseconds);
        while let Some(due) = self.machine.poll_deadline().filter(|due| *due <= end) {
            self.machine.handle_timeout(due);
            assert!(self.machine.poll_deadline().is_none_or(|next| next > due), "a timer spins");
        }
        self.now = end;
        self
    }

    /// The last indication must be that the link is down, for a reason with this in it.
    #[track_caller]
    fn is_down(&mut self, words: &str) -> &mut Self {
        match self.last() {
            Some(Indication::Down(reason)) if reason.contains(words) => self,
            other => panic!("{other:?}"),
        }
    }

    #[track_caller]
    fn is_up(&mut self) -> &mut Self {
        assert_eq!(self.last(), Some(Indication::Up));
        self
    }
}
