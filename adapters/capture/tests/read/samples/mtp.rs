//! MTP2, MTP3 and exported PDUs.

use super::build::*;
use super::{Sample, sample};

const CHECKED: &[&str] = &["mtp2.capture_contains_frame_check_sequence:TRUE"];
const MTP2: u16 = 140;

fn unit(fsn: u8, contents: &[u8]) -> Octets {
    [&[0xff, 0x80 | fsn, contents.len().min(63) as u8], contents].concat()
}

/// A unit whose FSN is its CIC.
fn basic(cic: u8) -> Octets {
    unit(cic, &mtp3(cic))
}

fn extended(fsn: u16, cic: u8) -> Octets {
    let message = mtp3(cic);
    [[0x8fff, 0x8000 | fsn, message.len() as u16].map(u16::to_le_bytes).concat(), message].concat()
}

/// With the check bits, as the shift register of Q.703 4.2 makes them.
fn checked(unit: Octets) -> Octets {
    let bits = unit.iter().flat_map(|octet| (0..8).map(move |bit| u16::from(octet >> bit & 1)));
    let sum = bits.fold(0xffff_u16, |sum, bit| (sum << 1) ^ (((sum >> 15) ^ bit) * 0x1021));
    [unit, (!sum).reverse_bits().to_le_bytes().into()].concat()
}

fn spoilt(unit: Octets) -> Octets {
    let mut unit = checked(unit);
    *unit.last_mut().unwrap() ^= 0x10;
    unit
}

pub fn all() -> Vec<Sample> {
    [forms(), repeats(), exported()].into_iter().flatten().collect()
}

fn forms() -> Vec<Sample> {
    let units = [unit(98, &[]), unit(98, &[1]), basic(99), basic(100)];
    let both = [(3, 99), (4, 100)];
    // Some of these FSNs also read as a basic length indicator that fits.
    let long_run: Vec<_> =
        (36..300).map(|fsn| extended(fsn, [1, 100][usize::from(fsn % 2)])).collect();
    let held: Vec<_> = (1..=264).map(|frame| (frame, [100, 1][frame as usize % 2])).collect();
    let headed = [before("01 00 0001", &basic(1)), before("00 01 0002", &extended(300, 2))];
    vec![
        sample(
            "MTP3",
            pcap(141, &[octets("81 02400000 1110aa"), mtp3(1), octets("8d 02400000 01")]),
            &[(2, 1)],
        )
        .skips("MTP3 management", 1)
        .skips("other user parts", 1),
        sample("MTP2", pcap(MTP2, &units), &both).skips("fill-in", 2),
        sample("MTP2 with FCS", pcap(MTP2, &units.map(checked)), &both)
            .skips("fill-in", 2)
            .given(CHECKED),
        sample("a long unit with FCS first", pcap(MTP2, &[checked(basic(100))]), &[(1, 100)])
            .given(CHECKED),
        sample(
            "room for an FCS",
            pcap(MTP2, &[99, 100].map(|cic| [basic(cic), vec![0; 2]].concat())),
            &[(1, 99), (2, 100)],
        ),
        sample("extended FSNs", pcap(MTP2, &long_run), &held)
            .given(&["mtp2.use_extended_sequence_numbers:TRUE"]),
        sample("extended FSNs and FCS", pcap(MTP2, &[checked(extended(63, 100))]), &[(1, 100)])
            .given(&["mtp2.use_extended_sequence_numbers:TRUE"]),
        sample("a pseudo-header", pcap(139, &headed), &[(1, 1), (2, 2)]),
        sample(
            "bad FCS",
            pcap(
                MTP2,
                &[
                    checked(basic(98)),
                    spoilt(basic(99)),
                    spoilt(basic(100)),
                    spoilt(unit(100, &[])),
                ],
            ),
            &[(1, 98)],
        )
        .loses("bad FCS", 2)
        .skips("too short", 1)
        .beyond_tshark(),
        sample("a wrong length indicator", pcap(MTP2, &[before("ff81 10", &mtp3(1))]), &[])
            .loses("length indicator", 1)
            .beyond_tshark(),
        sample("a long unit that is cut", snapped(MTP2, 70, &[basic(100)]), &[])
            .loses("snap length", 1)
            .beyond_tshark(),
        sample("MTP3 that is cut", snapped(141, 20, &[mtp3(1)]), &[])
            .loses("snap length", 1)
            .beyond_tshark(),
    ]
}

fn repeats() -> Vec<Sample> {
    let cycles: Vec<_> = (0..300_u16).map(|count| unit((count % 128) as u8, &mtp3(1))).collect();
    let each: Vec<_> = (1..=300).map(|frame| (frame, 1)).collect();
    let back = |fsn| unit(fsn, &octets("83 01800000 09"));
    vec![
        sample(
            "MTP2 retransmissions",
            pcap(MTP2, &[1, 2, 3, 2, 3, 4].map(basic)),
            &[(1, 1), (2, 2), (3, 3), (6, 4)],
        )
        .skips("retransmitted", 2)
        .beyond_tshark(),
        sample("the same message a cycle later", pcap(MTP2, &cycles), &each),
        sample(
            "the same message after alignment",
            pcap(MTP2, &[basic(0), unit(127, &[0]), basic(0)]),
            &[(1, 0), (3, 0)],
        )
        .skips("link status", 1),
        sample(
            "both directions as one",
            pcap(MTP2, &[basic(1), back(1), basic(1), back(40), basic(2)]),
            &[(1, 1), (5, 2)],
        )
        .skips("retransmitted", 1)
        .skips("SCCP", 2)
        .beyond_tshark(),
        sample(
            "a gap of most of a cycle",
            pcap(MTP2, &[basic(1), basic(2), unit(1, &mtp3(3))]),
            &[(1, 1), (2, 2), (3, 3)],
        )
        .loses("gaps in the FSNs", 126),
        sample("a gap in the FSNs", pcap(MTP2, &[126, 1].map(basic)), &[(1, 126), (2, 1)])
            .loses("gaps in the FSNs", 2),
    ]
}

fn exported() -> Vec<Sample> {
    let pdu = |name: &str, tags: &str, pdu: &[u8]| {
        let name = hex::encode(format!("{name:\0<8}"));
        before(&format!("000c 0008 {name} {tags} 0000 0000"), pdu)
    };
    let point_codes = "001c 0008 00000001 0001 02 00  001d 0008 00000002 0001 02 00";
    let pdus = [
        pdu("m3ua", "0014 0004 c0000201 0015 0004 c0000202", &m3ua(1)),
        pdu("mtp3", "", &mtp3(2)),
        pdu("mtp2", "", &basic(3)),
        pdu("ip", "", &ipv4(132, &packet(4))),
        pdu("q931", "", &octets("08 01 01 5a")),
    ];
    vec![
        sample("exported PDUs", pcap(252, &pdus), &[(1, 1), (2, 2), (3, 3), (4, 4)])
            .skips("exported PDUs", 1),
        sample(
            "exported ISUP",
            pcap(252, &[pdu("isup", point_codes, &isup(1)), pdu("isup", "", &isup(2))]),
            &[(1, 1)],
        )
        .loses("routing label", 1)
        .beyond_tshark(),
    ]
}
