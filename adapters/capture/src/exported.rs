//! Wireshark's exported PDUs: tags that name a dissector and give addresses, then the PDU.

use crate::frame::{Inner, Layer, Place, half, word};
use crate::ip::protocol;
use crate::skip::Skip;

const END: u16 = 0;
const DISSECTOR: u16 = 12;
const TABLE: u16 = 14;
const OPC: u16 = 28;
const DPC: u16 = 29;

pub fn open<'a>(place: &mut Place, mut octets: &'a [u8]) -> Inner<'a> {
    let (mut name, mut opc, mut dpc) = (&[][..], None, None);
    loop {
        let (header, rest) = place.header::<4>(octets)?;
        let length = usize::from(half(&header, 2));
        octets = place.after(length, rest)?;
        let value = &rest[..length];
        match half(&header, 0) {
            END => break,
            DISSECTOR | TABLE => name = value.split(|octet| *octet == 0).next().unwrap_or(value),
            // The IP addresses, the ports and the direction.
            20..=23 | 25 | 26 | 35 => place.pass(value),
            // Four octets of point code, two for the standard, and the network indicator.
            OPC => opc = value.first_chunk::<7>(),
            DPC => dpc = value.first_chunk::<7>(),
            _ => {}
        }
    }
    let layer = match name {
        b"m3ua" | b"m2pa" | b"m2ua" => Layer::Adaptation,
        b"mtp2" | b"mtp2_with_crc" => Layer::Mtp2 { extended: None },
        b"mtp3" => Layer::Mtp3,
        b"isup" => {
            let (opc, dpc) = opc.zip(dpc).ok_or(Skip::NoLabel)?;
            Layer::Isup { opc: word(opc, 0), dpc: word(dpc, 0), network_indicator: opc[6] }
        }
        b"sctp" => Layer::Protocol(protocol::SCTP),
        b"ip" | b"ipv6" => Layer::Ip,
        b"eth_withoutfcs" | b"eth_withfcs" | b"eth_maybefcs" => Layer::Ethernet,
        b"sctp.ppi" | b"sctp.port" if crate::adaptation::starts_data(octets) => Layer::Adaptation,
        _ => return Err(Skip::OtherPdu),
    };
    Ok((layer, octets))
}
