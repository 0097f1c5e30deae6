//! SCTP, and the adaptation layers on it.

use super::build::*;
use super::{Sample, sample};

const SACK: &str = "0300 0010 00000000 00010000 0000 0000";
const ANALYSED: &[&str] = &["sctp.tsn_analysis:TRUE", "sctp.reassembly:TRUE"];
/// tshark's analysis is lost when a TSN comes before the first that it saw.
const UNANALYSED: &[&str] = &["sctp.tsn_analysis:FALSE", "sctp.reassembly:TRUE"];

/// A file with a packet for each chunk.
fn apart(chunks: &[Octets]) -> Octets {
    over_ip(&chunks.iter().map(|chunk| sctp(chunk)).collect::<Vec<_>>())
}

fn one(name: &'static str, identifier: u32, message: &[u8]) -> Sample {
    sample(name, apart(&[chunk(WHOLE, 1, identifier, message)]), &[(1, 1)])
}

/// The three fragments of a message.
fn thirds(tsn: u32, identifier: u32, cic: u8) -> [Octets; 3] {
    let message = m3ua(cic);
    [(FIRST, 0, &message[..5]), (MIDDLE, 1, &message[5..30]), (LAST, 2, &message[30..])]
        .map(|(flags, step, part)| chunk(flags, tsn.wrapping_add(step), identifier, part))
}

pub fn sound() -> Vec<Sample> {
    let [a, b, c] = thirds(1, 3, 1);
    let [x, y, z] = thirds(u32::MAX, 0, 1);
    let mut other_path = ipv4(132, &packet(1));
    (other_path[14], other_path[18]) = (9, 9);
    let init = octets("7532 7531 00000000 00000000 0100 0014 0badcafe 00010000 0002 0002 00000001");
    let interleaved = |flags, tsn: u8, message: u8, last: u8, part: &[u8]| {
        let header = format!("000000{tsn:02x} 0001 0000 000000{message:02x} 000000{last:02x}");
        parameter(flags, &before(&header, part))
    };
    let m2ua = |data: Octets| sigtran("0601", &before("0001 0008 00000005", &data));
    let m2pa = sigtran("0b01", &before("00000000 00000001 00", &mtp3(1)));
    let unpadded = before("0100 0101 0000002d", &parameter("0002", &mtp3(1)));
    vec![
        sample(
            "bundled chunks",
            apart(&[[octets(SACK), data(1, 1), data(2, 2)].concat(), octets(SACK), data(3, 3)]),
            &[(1, 1), (1, 2), (3, 3)],
        )
        .skips("with no data", 1),
        sample("fragments in order", apart(&thirds(1, 3, 1)), &[(3, 1)]).given(ANALYSED),
        sample("fragments out of order and repeated", apart(&[c.clone(), a, c, b]), &[(4, 1)])
            .skips("retransmitted", 1)
            .given(UNANALYSED),
        sample("unmarked fragments across the wrap", apart(&[z, y, x]), &[(3, 1)]).beyond_tshark(),
        sample(
            "interleaved fragments",
            apart(&[
                interleaved("4002", 1, 0, 3, &m3ua(1)[..20]),
                interleaved("4002", 2, 1, 3, &m3ua(2)[..20]),
                interleaved("4001", 3, 0, 1, &m3ua(1)[20..]),
                interleaved("4001", 4, 1, 1, &m3ua(2)[20..]),
                interleaved("4003", 5, 2, 3, &m3ua(3)),
            ]),
            &[(3, 1), (4, 2), (5, 3)],
        )
        .beyond_tshark(),
        sample(
            "a retransmission in a new bundle",
            apart(&[data(1, 1), [data(1, 1), data(2, 2)].concat()]),
            &[(1, 1), (2, 2)],
        )
        .skips("retransmitted", 1)
        .given(ANALYSED),
        sample(
            "a retransmission on another path",
            pcap(RAW, &[ipv4(132, &packet(1)), other_path]),
            &[(1, 1)],
        )
        .skips("retransmitted", 1)
        .given(ANALYSED),
        sample(
            "a retransmission across the wrap",
            apart(&[data(u32::MAX, 1), data(0, 2), data(u32::MAX, 1)]),
            &[(1, 1), (2, 2)],
        )
        .skips("retransmitted", 1)
        .beyond_tshark(),
        sample("one message under two TSNs", apart(&[data(1, 1), data(2, 1)]), &[(1, 1), (2, 1)]),
        sample("two messages under one TSN", apart(&[data(1, 1), data(1, 2)]), &[(1, 1), (2, 2)])
            .given(UNANALYSED),
        sample(
            "a restart with the same tag",
            over_ip(&[packet(1), init, packet(1)]),
            &[(1, 1), (3, 1)],
        )
        .skips("with no data", 1)
        .given(UNANALYSED),
        sample(
            "a gap that is filled",
            over_ip(&[5, 7, 6, 2].map(packet)),
            &[(1, 5), (2, 7), (3, 6), (4, 2)],
        )
        .given(UNANALYSED),
        sample(
            "no identifier, on M3UA's port",
            over_ip(&[before("0b59 7532 0badcafe 00000000", &chunk(WHOLE, 1, 0, &m3ua(1)))]),
            &[(1, 1)],
        ),
        one("no identifier, on any port", 0, &m3ua(1)).beyond_tshark(),
        one("an identifier in the wrong byte order", 0x0300_0000, &m3ua(1)).beyond_tshark(),
        one("M2PA", 5, &m2pa),
        one("M2UA", 2, &m2ua(parameter("0300", &mtp3(1)))),
        one("M2UA with priority", 2, &m2ua(parameter("0301", &before("00", &mtp3(1))))),
        one("M3UA of draft 6, with padding beyond its length", 3, &unpadded)
            .given(&["m3ua.version:Internet Draft version 6"]),
        sample(
            "no ISUP",
            apart(&[
                chunk(WHOLE, 1, 3, &sigtran("0301", &[])),
                chunk(WHOLE, 2, 5, &sigtran("0b01", &[0; 8])),
                chunk(
                    WHOLE,
                    3,
                    3,
                    &sigtran("0101", &parameter("0210", &octets("00000001 00000002 03020000 09"))),
                ),
                chunk(WHOLE, 4, 46, &[1; 20]),
            ]),
            &[],
        )
        .skips("no user data", 2)
        .skips("SCCP", 1)
        .skips("SCTP data of other", 1),
    ]
}

pub fn lacking() -> Vec<Sample> {
    let [a, _, c] = thirds(1, 3, 1);
    let cut = |snap, chunks: &[Octets]| snapped(RAW, snap, &[ipv4(132, &sctp(&chunks.concat()))]);
    let two = [data(1, 1), data(2, 2)];
    let diameter = |tsn| chunk(WHOLE, tsn, 46, &[1; 200]);
    let broken = |name, message: &[u8]| {
        sample(name, apart(&[chunk(WHOLE, 1, 3, message)]), &[]).beyond_tshark()
    };
    vec![
        sample("a gap in the TSNs", over_ip(&[1, 4].map(packet)), &[(1, 1), (2, 4)])
            .loses("gaps in the TSNs", 2),
        sample("a long gap", apart(&[data(1, 1), data(99_999, 2)]), &[(1, 1), (2, 2)])
            .loses("gaps in the TSNs", 1),
        sample("a gap in another protocol", apart(&[diameter(1), diameter(4)]), &[])
            .skips("of other", 2),
        sample("a missing SCTP fragment", apart(&[a, c]), &[])
            .loses("lack a part", 2)
            .loses("gaps in the TSNs", 1)
            .given(ANALYSED),
        sample("cut within the second chunk", cut(136, &two), &[(1, 1)]).loses("snap length", 1),
        sample("cut between two chunks", cut(108, &two), &[(1, 1)]).loses("snap length", 1),
        sample("cut in a SACK before data", cut(40, &[octets(SACK), data(1, 1)]), &[])
            .loses("snap length", 1),
        sample("cut in a SACK alone", cut(40, &[octets(SACK)]), &[]).skips("with no data", 1),
        sample("cut in another protocol", cut(96, &[diameter(1)]), &[]).skips("of other", 1),
        sample("a chunk of no length", apart(&[before("0300 0000", &data(1, 1))]), &[])
            .loses("broken link", 1),
        broken("M3UA longer than its chunk", &m3ua(1)[..40]).loses("broken M3UA", 1),
        broken("DATA with no protocol data", &sigtran("0101", &parameter("0006", &[0; 4])))
            .loses("broken M3UA", 1),
        broken("half a label", &sigtran("0101", &parameter("0210", &[0; 8])))
            .loses("routing label", 1),
    ]
}
