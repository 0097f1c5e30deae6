//! Link types, IP, its fragments and tunnels.

use super::build::*;
use super::{Sample, sample};

fn one(name: &'static str, link_type: u16, frame: Octets) -> Sample {
    sample(name, pcap(link_type, &[frame]), &[(1, 1)])
}

pub fn all() -> Vec<Sample> {
    [links(), tunnels(), fragments()].into_iter().flatten().collect()
}

fn links() -> Vec<Sample> {
    let (four, six) = (ipv4(132, &packet(1)), ipv6(132, &packet(1)));
    let extensions = "2b00 010400000000  3300 fd00 00000000  3c01 0000 00000100 00000001  8401 010c 000000000000000000000000";
    let options = before("4600 0070 0000 4000 4084 0000 c0000201 c0000202 01010100", &packet(1));
    let foreign = [
        ethernet("0806", &[0; 46]),
        ethernet("0800", &ipv4(1, &[8; 80])),
        ethernet("0800", &ipv4(17, &udp(5004, &[0x80; 172]))),
    ];
    vec![
        one("Ethernet with a trailer", ETHERNET, [ethernet("0800", &four), vec![0xaa; 6]].concat()),
        one("three VLAN tags", ETHERNET, ethernet("88a8 0001 9100 0002 8100 0003 86dd", &six)),
        one("MPLS", ETHERNET, ethernet("8847 00064040 00065140", &four)),
        one("PPPoE", ETHERNET, ethernet("8864 1100 0001 006e 0021", &four)),
        one("802.1ah", ETHERNET, ethernet("88e7 00000001", &ethernet("0800", &four))),
        one("Linux cooked", 113, before("0004 0001 0006 0200000000010000 8100 0005 0800", &four)),
        one("Linux cooked 2", 276, before("86dd 0000 00000002 0001 00 06 0200000000010000", &six)),
        one("BSD loopback", 0, before("02000000", &four)),
        one("OpenBSD loopback", 108, before("00000018", &six)),
        one("raw IPv4 with options", 228, options),
        one("raw IPv6 with extension headers", 229, ipv6(0, &before(extensions, &packet(1)))),
        one("IPv4 with no length", RAW, before("4500 0000", &four[4..])),
        one("bare SCTP", 248, packet(1)),
        sample("other protocols, also when cut", snapped(ETHERNET, 64, &foreign), &[])
            .skips("not IP", 1)
            .skips("IP packets of other", 1)
            .skips("UDP", 1),
        sample("an unknown link type", pcap(147, &[mtp3(1)]), &[]).loses("link type", 1),
        sample("IPsec", pcap(RAW, &[ipv4(50, &[7; 40])]), &[]).loses("IPsec", 1),
        sample("cut in IP's header", snapped(RAW, 12, &[four]), &[]).loses("snap length", 1),
        sample("no IP after all", pcap(RAW, &[vec![0x15; 40]]), &[]).loses("broken link", 1),
    ]
}

fn tunnels() -> Vec<Sample> {
    let inner = ipv4(132, &packet(1));
    let mirrored = ethernet("0800", &inner);
    let gre = |name, header| one(name, RAW, ipv4(47, &before(header, &mirrored)));
    vec![
        one("SCTP in UDP", RAW, ipv4(17, &udp(9899, &packet(1)))),
        one("SCTP in UDP on another port", RAW, ipv4(17, &udp(40_000, &packet(1)))).beyond_tshark(),
        one("IP in IP", RAW, ipv6(4, &inner)),
        one("GRE with a key", RAW, ipv4(47, &before("2000 0800 00000007", &inner))),
        gre("Ethernet in GRE", "0000 6558"),
        gre("ERSPAN I", "0000 88be"),
        gre("ERSPAN II", "1000 88be 00000001 1001 0001 00000000"),
        gre("ERSPAN III", "1000 22eb 00000001 2001 0001 00000000 0000 0001 0c000000 00000000"),
        one("VXLAN", RAW, ipv4(17, &udp(4789, &before("08000000 00000100", &mirrored)))),
    ]
}

fn fragments() -> Vec<Sample> {
    let parts = |cic| {
        let whole = packet(cic);
        [("2000", 0..32), ("2004", 32..64), ("0008", 64..whole.len())]
            .map(|(offset, part)| ipv4_fragment(&format!("0007 {offset}"), 132, &whole[part]))
    };
    let all = [parts(1), parts(2)].concat();
    let order =
        |order: &[usize]| pcap(RAW, &order.iter().map(|i| all[*i].clone()).collect::<Vec<_>>());
    let six = [("0028", 40..88), ("0001", 0..40)].map(|(offset, part)| {
        ipv6(44, &before(&format!("8400 {offset} 00000009"), &packet(1)[part]))
    });
    let start = |port| pcap(RAW, &[ipv4_fragment("0007 2000", 17, &udp(port, &[b'a'; 64]))]);
    vec![
        sample("IPv4 fragments out of order", order(&[2, 0, 1]), &[(3, 1)]),
        sample("IPv6 fragments out of order", pcap(RAW, &six), &[(2, 1)]),
        sample("an identification used again", order(&[0, 1, 2, 3, 4, 5]), &[(3, 1), (6, 2)]),
        sample("each fragment twice", order(&[0, 0, 1, 1, 2, 2]), &[(5, 1)])
            .skips("duplicated IP", 3),
        sample("a missing IP fragment", order(&[0, 2]), &[]).loses("lack a fragment", 1),
        sample(
            "a missing fragment, then its identification again",
            order(&[0, 2, 3, 4, 5]),
            &[(5, 2)],
        )
        .loses("lack a fragment", 1)
        .beyond_tshark(),
        sample("a lone fragment of SIP", start(5060), &[]).skips("UDP", 1),
        sample("a lone fragment of SCTP in UDP", start(9899), &[]).loses("lack a fragment", 1),
    ]
}
