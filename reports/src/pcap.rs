//! The messages of a record as pcapng.
//!
//! Each packet is an exported PDU that names its dissector, so Wireshark needs no settings. ISUP
//! and SCCP go inside M3UA DATA, whose label holds point codes of any width.

use std::io::{self, Read};
use std::time::Duration;

use conform7_wire::m3ua::{self, Transfer, Type, tag};
use conform7_wire::{isup, sccp};
use jiff::Timestamp;
use pcap_file::pcapng::blocks::enhanced_packet::{EnhancedPacketBlock, EnhancedPacketOption};
use pcap_file::pcapng::blocks::interface_description::{
    InterfaceDescriptionBlock, InterfaceDescriptionOption, InterfaceTsResolution,
};
use pcap_file::pcapng::blocks::opt_common::CommonOption;
use pcap_file::pcapng::blocks::section_header::{SectionHeaderBlock, SectionHeaderOption};
use pcap_file::pcapng::{PcapNgParser, PcapNgWriter};
use pcap_file::{DataLink, Endianness};

use crate::manifest::sha256;
use crate::text::STUB_NOTICE;
use crate::{Case, Direction, Label, Message, Protocol, Record, after, printable};

/// The folder that holds the captures of single cases.
pub const CAPTURES: &str = "captures";
/// The tag of an exported PDU that names its dissector. Tag 0 ends the tags.
const DISSECTOR_NAME: u16 = 12;
const APPLICATION: &str = "conform7";
const LONGEST_HEADER: u64 = 1 << 14;
const NO_POINT: &str = "other";
/// An option holds under 64 KiB.
const LONGEST_TEXT: usize = 2000;
/// Leaves room for a draft's name within the 255 octets that file systems allow.
const LONGEST_NAME: usize = 200;

struct Packet<'a> {
    at: Timestamp,
    message: &'a Message,
    comments: Vec<&'a str>,
}

/// Every message of the record.
pub fn trace(record: &Record) -> io::Result<Vec<u8>> {
    let between = record.other_messages.iter().map(|message| Packet {
        at: after(record.started, message.seconds),
        message,
        comments: vec!["between cases"],
    });
    let of_cases = record.cases.iter().flat_map(|case| packets(record, case, false));
    write(record, between.chain(of_cases).collect())
}

/// The messages of one case, with each finding as a second comment on the offending one.
pub fn capture(record: &Record, case: &Case) -> io::Result<Vec<u8>> {
    write(record, packets(record, case, true))
}

/// The path of the case's own capture. It has one if it did not pass, and has messages.
pub fn capture_path(case: &Case) -> Option<String> {
    let has_messages = || case.attempts().iter().any(|attempt| !attempt.messages.is_empty());
    if !case.verdict.is_adverse() || !has_messages() {
        return None;
    }
    let is_safe = |c: char| c.is_ascii_alphanumeric() || "_-.".contains(c);
    let mut name: String = case.id.chars().filter(|c| is_safe(*c)).take(LONGEST_NAME).collect();
    if name != case.id || name.starts_with('.') || name.is_empty() {
        name = format!("{}-{}", name.replace('.', "_"), &sha256(case.id.as_bytes())[..16]);
    }
    Some(format!("{CAPTURES}/{name}.pcapng"))
}

/// Whether the file is a capture that conform7 wrote.
pub fn is_ours(file: impl Read) -> bool {
    let mut start = Vec::new();
    let names_us = |option: &SectionHeaderOption| matches!(option, SectionHeaderOption::UserApplication(name) if name.starts_with(APPLICATION));
    file.take(LONGEST_HEADER).read_to_end(&mut start).is_ok()
        && PcapNgParser::new(&start)
            .is_ok_and(|(_, parser)| parser.section().options.iter().any(names_us))
}

fn packets<'a>(record: &Record, case: &'a Case, with_findings: bool) -> Vec<Packet<'a>> {
    let mut packets = Vec::new();
    for attempt in case.attempts() {
        for (index, message) in attempt.messages.iter().enumerate() {
            let findings =
                attempt.findings.iter().filter(|f| with_findings && f.messages.contains(&index));
            packets.push(Packet {
                at: after(attempt.started.unwrap_or(record.started), message.seconds),
                message,
                comments: [&case.id]
                    .into_iter()
                    .chain(findings.map(|f| &f.text))
                    .map(String::as_str)
                    .collect(),
            });
        }
    }
    packets
}

fn write(record: &Record, mut packets: Vec<Packet>) -> io::Result<Vec<u8>> {
    packets.sort_by_key(|packet| packet.at);
    let mut writer =
        PcapNgWriter::with_section_header(Vec::new(), section(record)).map_err(io::Error::other)?;
    let mut points: Vec<&str> = Vec::new();
    // The cases' test points come first, in their roles' order.
    let declared =
        record.cases.iter().filter(|case| case.verdict.ran()).flat_map(|case| &case.points);
    let used = packets.iter().map(|packet| point(packet.message));
    for name in declared.map(String::as_str).chain(used) {
        if !points.contains(&name) {
            points.push(name);
        }
    }
    if points.is_empty() {
        points.push(NO_POINT);
    }
    for name in &points {
        let mut interface = InterfaceDescriptionBlock::new(DataLink::WIRESHARK_UPPER_PDU, 0);
        interface.options = vec![
            InterfaceDescriptionOption::IfName(option_text(name).into()),
            InterfaceDescriptionOption::IfTsResol(InterfaceTsResolution::NANO),
        ];
        writer.write_pcapng_block(interface).map_err(io::Error::other)?;
    }
    for Packet { at, message, comments } in &packets {
        let data = data(message)?;
        // The direction bits of the flags: 1 is inbound and 2 outbound.
        let flags =
            EnhancedPacketOption::Flags(if message.direction == Direction::Sent { 2 } else { 1 });
        let comments = comments.iter().map(|text| EnhancedPacketOption::Common(comment(text)));
        let block = EnhancedPacketBlock {
            interface_id: points.iter().take_while(|name| **name != point(message)).count() as u32,
            timestamp: Duration::try_from(at.as_duration()).map_err(io::Error::other)?,
            original_len: data.len() as u32,
            data: data.into(),
            options: comments.chain([flags]).collect(),
        };
        writer.write_pcapng_block(block).map_err(io::Error::other)?;
    }
    Ok(writer.into_inner())
}

fn point(message: &Message) -> &str {
    message.point.as_deref().unwrap_or(NO_POINT)
}

fn section(record: &Record) -> SectionHeaderBlock<'static> {
    let application = option_text(&format!("{APPLICATION} {}", record.tool_version));
    let bare = "The record has no routing labels or start times: point codes are 0, and the cases are laid end to end.";
    let notes = [record.stub.as_ref().map(|_| STUB_NOTICE), record.suite.is_none().then_some(bare)];
    let notes = notes.into_iter().flatten().map(|text| SectionHeaderOption::Common(comment(text)));
    SectionHeaderBlock {
        endianness: Endianness::Little,
        options: notes.chain([SectionHeaderOption::UserApplication(application.into())]).collect(),
        ..SectionHeaderBlock::default()
    }
}

fn comment(text: &str) -> CommonOption<'static> {
    CommonOption::Comment(option_text(text).into())
}

fn option_text(text: &str) -> String {
    printable(text).chars().take(LONGEST_TEXT).collect()
}

fn data(message: &Message) -> io::Result<Vec<u8>> {
    let octets = hex::decode(&message.octets).map_err(io::Error::other)?;
    let (dissector, pdu) = match message.protocol {
        Protocol::Q931 => ("q931", octets),
        Protocol::Records | Protocol::Exec => ("json", octets),
        Protocol::M3ua => ("m3ua", octets),
        Protocol::M2pa => ("m2pa", octets),
        Protocol::Mtp2 => ("mtp2", octets),
        Protocol::Iua => ("iua", octets),
        Protocol::Lapd => ("lapd", octets),
        Protocol::Isup | Protocol::Sccp => {
            let Label { opc, dpc, network_indicator, priority, sls } =
                message.label.unwrap_or_default();
            let is_isup = message.protocol == Protocol::Isup;
            let service_indicator =
                if is_isup { isup::SERVICE_INDICATOR } else { sccp::SERVICE_INDICATOR };
            let transfer =
                Transfer { opc, dpc, service_indicator, network_indicator, priority, sls, octets };
            (
                "m3ua",
                m3ua::Message::new(Type::DATA).with(tag::PROTOCOL_DATA, transfer.encode()).encode(),
            )
        }
    };
    // Each name is padded to the four octets that the longest has.
    let tags = [DISSECTOR_NAME, 4].map(u16::to_be_bytes);
    Ok([tags.as_flattened(), format!("{dissector:\0<4}").as_bytes(), &[0; 4], &pdu].concat())
}
