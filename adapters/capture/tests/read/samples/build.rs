//! Messages, headers and files, from literal octets.

pub type Octets = Vec<u8>;

pub fn octets(text: &str) -> Octets {
    hex::decode(text.replace(' ', "")).unwrap()
}

/// The octets of `text`, and then `rest`.
pub fn before(text: &str, rest: &[u8]) -> Octets {
    [&octets(text), rest].concat()
}

fn padded(octets: &[u8]) -> Octets {
    [octets, &[0; 3][..octets.len().wrapping_neg() % 4]].concat()
}

/// An IAM. From CIC 100 on it is too long for MTP2's length indicator.
pub fn isup(cic: u8) -> Octets {
    let more = if cic < 100 { String::new() } else { format!("2028{}", "04".repeat(40)) };
    octets(&format!(
        "{cic:02x}00 01 00 2001 0a 03 0209 0703106123691000 0a0703170297640010 {more}00"
    ))
}

/// National, from point code 1 to 2.
pub fn mtp3(cic: u8) -> Octets {
    before("85 02400000", &isup(cic))
}

/// A message of an adaptation layer. `kind` is its class and type.
pub fn sigtran(kind: &str, body: &[u8]) -> Octets {
    before(&format!("0100 {kind} {:08x}", body.len() + 8), body)
}

pub fn parameter(tag: &str, value: &[u8]) -> Octets {
    padded(&before(&format!("{tag} {:04x}", value.len() + 4), value))
}

pub fn m3ua(cic: u8) -> Octets {
    let data = parameter("0210", &before("00000001 00000002 05020000", &isup(cic)));
    sigtran("0101", &before("0006 0008 00000001", &data))
}

/// The flags of a DATA chunk.
pub const WHOLE: u8 = 3;
pub const FIRST: u8 = 2;
pub const MIDDLE: u8 = 0;
pub const LAST: u8 = 1;

pub fn chunk(flags: u8, tsn: u32, identifier: u32, payload: &[u8]) -> Octets {
    let value = before(&format!("{tsn:08x} 0001 0000 {identifier:08x}"), payload);
    parameter(&format!("00{flags:02x}"), &value)
}

pub fn data(tsn: u32, cic: u8) -> Octets {
    chunk(WHOLE, tsn, 3, &m3ua(cic))
}

/// Between two ports that say nothing.
pub fn sctp(chunks: &[u8]) -> Octets {
    before("7531 7532 0badcafe 00000000", chunks)
}

/// A packet with one message, whose TSN is its CIC.
pub fn packet(cic: u8) -> Octets {
    sctp(&data(cic.into(), cic))
}

/// `fragment` is the identification, the flags and the offset.
pub fn ipv4_fragment(fragment: &str, protocol: u8, payload: &[u8]) -> Octets {
    let length = payload.len() + 20;
    before(
        &format!("4500 {length:04x} {fragment} 40{protocol:02x} 0000 c0000201 c0000202"),
        payload,
    )
}

pub fn ipv4(protocol: u8, payload: &[u8]) -> Octets {
    ipv4_fragment("0000 4000", protocol, payload)
}

pub fn ipv6(next: u8, payload: &[u8]) -> Octets {
    let net = "20010db8 00000000 00000000 0000";
    before(&format!("60000000 {:04x} {next:02x}40 {net}0001 {net}0002", payload.len()), payload)
}

pub fn udp(port: u16, payload: &[u8]) -> Octets {
    before(&format!("c001 {port:04x} {:04x} 0000", payload.len() + 8), payload)
}

pub fn ethernet(types: &str, payload: &[u8]) -> Octets {
    before(&format!("020000000002 020000000001 {types}"), payload)
}

pub const ETHERNET: u16 = 1;
pub const RAW: u16 = 101;

/// A little-endian file that keeps `snap` octets of each frame.
pub fn snapped(link_type: u16, snap: usize, frames: &[Octets]) -> Octets {
    let mut file = octets("d4c3b2a1 0200 0400 00000000 00000000 00000400");
    file.extend(u32::from(link_type).to_le_bytes());
    for (index, frame) in frames.iter().enumerate() {
        let kept = frame.len().min(snap);
        file.extend(
            [1_700_000_000, index, kept, frame.len()].map(|n| (n as u32).to_le_bytes()).concat(),
        );
        file.extend(&frame[..kept]);
    }
    file
}

pub fn pcap(link_type: u16, frames: &[Octets]) -> Octets {
    snapped(link_type, usize::MAX, frames)
}

/// A file of SCTP packets in IPv4.
pub fn over_ip(packets: &[Octets]) -> Octets {
    pcap(RAW, &packets.iter().map(|packet| ipv4(132, packet)).collect::<Vec<_>>())
}

/// A big-endian block of pcapng.
pub fn block(kind: u32, body: &[u8]) -> Octets {
    let body = padded(body);
    let length = (body.len() as u32 + 12).to_be_bytes();
    [&kind.to_be_bytes()[..], &length, &body, &length].concat()
}

pub fn section(options: &str) -> Octets {
    block(0x0a0d_0d0a, &octets(&format!("1a2b3c4d 0001 0000 ffffffffffffffff {options}")))
}

pub fn interface(link_type: u16, options: &str) -> Octets {
    block(1, &octets(&format!("{link_type:04x} 0000 00000000 {options}")))
}

pub fn enhanced(interface: u32, ticks: u64, frame: &[u8], options: &str) -> Octets {
    let header = format!("{interface:08x} {ticks:016x} {0:08x} {0:08x}", frame.len());
    block(6, &[before(&header, &padded(frame)), octets(options)].concat())
}
