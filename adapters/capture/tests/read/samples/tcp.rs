//! M3UA on TCP, which tshark 4.0 does not read.

use std::ops::Range;

use super::build::*;
use super::{Sample, sample};

/// The sequence numbers wrap within the stream.
const START: u32 = u32::MAX - 70;

/// A part of a stream of four messages, each of 60 octets.
fn part(range: Range<usize>) -> Octets {
    let stream = [1, 2, 3, 4].map(m3ua).concat();
    let number = START.wrapping_add(range.start as u32);
    ipv4(6, &before(&format!("7531 7532 {number:08x} 00000001 5018 ffff 00000000"), &stream[range]))
}

fn acknowledgement(length: u32) -> Octets {
    let number = START.wrapping_add(length);
    let mut packet =
        ipv4(6, &octets(&format!("7532 7531 00000001 {number:08x} 5010 ffff 00000000")));
    packet.swap(15, 19);
    packet
}

pub fn all() -> Vec<Sample> {
    let stream =
        |name, frames: &[Octets], holds| sample(name, pcap(RAW, frames), holds).beyond_tshark();
    let web =
        ipv4(6, &before("c001 0050 00000001 00000001 5018 ffff 00000000", b"GET / HTTP/1.1\r\n"));
    vec![
        stream(
            "TCP that splits and joins",
            &[0..10, 10..123, 123..240].map(part),
            &[(2, 1), (2, 2), (3, 3), (3, 4)],
        ),
        stream("TCP that repeats", &[0..60, 0..60, 30..120].map(part), &[(1, 1), (3, 2)])
            .skips("retransmitted", 1),
        stream(
            "TCP out of order",
            &[0..60, 120..180, 60..120].map(part),
            &[(1, 1), (3, 2), (2, 3)],
        ),
        stream("TCP with a gap", &[0..70, 100..180].map(part), &[(1, 1), (2, 3)])
            .loses("gaps in a TCP", 1),
        stream(
            "TCP with a gap that the peer acknowledges",
            &[part(0..60), part(120..180), acknowledgement(180), part(180..240)],
            &[(1, 1), (2, 3), (4, 4)],
        )
        .loses("gaps in a TCP", 1)
        .skips("TCP segments with no", 1),
        stream("TCP that ends in a message", &[part(0..70)], &[(1, 1)]).loses("gaps in a TCP", 1),
        sample("other TCP", pcap(RAW, &[web]), &[]).skips("TCP segments with no", 1),
    ]
}
