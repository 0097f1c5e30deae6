//! The file formats.

use super::build::*;
use super::{Sample, sample};

pub fn all() -> Vec<Sample> {
    let pcap = |header: &str| before(header, &mtp3(1));
    let journal = b"__REALTIME_TIMESTAMP=1000000\nMESSAGE=link up\n";
    let others = [4, 5, 7, 10, 0x201, 0x208, 0x204, 0x216, 0x221, 0xbad, 0x4000_0bad];
    let little_endian = [
        octets("0a0d0d0a 1c000000 4d3c2b1a 0100 0000 ffffffffffffffff 1c000000"),
        octets("01000000 14000000 8d00 0000 00000000 14000000"),
        before("06000000 44000000 00000000 240a0600 00401e18 21000000 21000000", &mtp3(3)),
        octets("000000 44000000"),
    ];
    vec![
        sample(
            "big-endian pcap",
            pcap(
                "a1b2c3d4 0002 0004 0000000000000000 0000ffff 0000008d 6553f100 0001e240 00000021 00000021",
            ),
            &[(1, 1)],
        ),
        sample(
            "pcap in nanoseconds",
            pcap(
                "4d3cb2a1 0200 0400 0000000000000000 ffff0000 8d000000 00f15365 15cd5b07 21000000 21000000",
            ),
            &[(1, 1)],
        ),
        sample(
            "sections in either byte order",
            [
                section(""),
                interface(RAW, ""),
                interface(141, ""),
                enhanced(1, 0, &mtp3(1), "0001 0002 68690000 00000000"),
                enhanced(0, 0, &ipv4(132, &packet(2)), ""),
                little_endian.concat(),
            ]
            .concat(),
            &[(1, 1), (2, 2), (3, 3)],
        ),
        sample(
            "time resolutions",
            [
                section(""),
                interface(141, "0009 0001 09000000"),
                interface(141, "0009 0001 8a000000"),
                interface(141, "0009 0001 00000000"),
                enhanced(0, 1_700_000_000_123_456_789, &mtp3(1), ""),
                enhanced(1, 1_700_000_000 * 1024 + 256, &mtp3(2), ""),
                enhanced(2, 1_700_000_000, &mtp3(3), ""),
            ]
            .concat(),
            &[(1, 1), (2, 2), (3, 3)],
        ),
        sample(
            "simple and obsolete packet blocks",
            [
                section(""),
                interface(141, ""),
                interface(RAW, ""),
                block(3, &before("00000021", &mtp3(1))),
                block(
                    2,
                    &before("0001 0000 00060a24181e4000 0000006c 0000006c", &ipv4(132, &packet(2))),
                ),
            ]
            .concat(),
            &[(1, 1), (2, 2)],
        ),
        sample(
            "blocks that are no packets",
            [
                section(""),
                interface(141, ""),
                block(9, journal),
                others.map(|kind| block(kind, &[0; 40])).concat(),
                enhanced(0, 0, &mtp3(1), ""),
            ]
            .concat(),
            &[(7, 1)],
        ),
    ]
}
