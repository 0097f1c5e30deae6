//! Where everything ends: as an ISUP message for the caller, or in the tally.

use conform7_wire::m3ua::Transfer;
use conform7_wire::mtp3::{self, Width};
use conform7_wire::{isup, sccp};

use crate::Signal;
use crate::frame::Place;
use crate::skip::{Skip, Tally};

pub struct Sink<'a> {
    pub width: Width,
    pub tally: Tally,
    each: &'a mut dyn FnMut(Signal<'_>),
}

impl<'a> Sink<'a> {
    pub fn new(width: Width, each: &'a mut dyn FnMut(Signal<'_>)) -> Self {
        Self { width, tally: Tally::new(), each }
    }

    pub fn note(&mut self, place: &Place, outcome: Result<(), Skip>) {
        if let Err(reason) = outcome {
            self.tally.add(reason, 1, place.frame);
        }
    }

    /// Takes an MTP3 message from its service information octet on.
    pub fn mtp3(&mut self, place: &Place, message: &[u8]) -> Result<(), Skip> {
        message.first().map_or(Ok(()), |service| only_isup(service & 0x0f))?;
        place.whole()?;
        self.transfer(place, self.width.view(message).map_err(|_| Skip::NoLabel)?)
    }

    pub fn transfer(&mut self, place: &Place, transfer: Transfer<&[u8]>) -> Result<(), Skip> {
        only_isup(transfer.service_indicator)?;
        let Transfer { opc, dpc, network_indicator, octets, .. } = transfer;
        let Place { frame, at, path, by_tester, .. } = *place;
        (self.each)(Signal { frame, at, network_indicator, opc, dpc, path, by_tester, octets });
        Ok(())
    }
}

fn only_isup(service_indicator: u8) -> Result<(), Skip> {
    match service_indicator {
        isup::SERVICE_INDICATOR => Ok(()),
        sccp::SERVICE_INDICATOR => Err(Skip::Sccp),
        mtp3::MANAGEMENT | mtp3::TESTING | mtp3::SPECIAL_TESTING => Err(Skip::Mtp3Control),
        _ => Err(Skip::OtherUserPart),
    }
}
