//! What reading a capture gives.

use std::collections::BTreeMap;
use std::io;
use std::time::Duration;

/// One ISUP message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Signal<'a> {
    /// The number that Wireshark gives the frame. Of a fragmented message, the one that completes it.
    pub frame: u64,
    /// The time since 1970, before the year 10000. It may go backwards from one message to the next.
    pub at: Duration,
    pub network_indicator: u8,
    pub opc: u32,
    pub dpc: u32,
    /// Equal for messages seen at one place: interface, addresses and ports or link, one direction.
    pub path: u64,
    /// Whether conform7 wrote this part of the capture, and marked the message as sent by itself.
    pub by_tester: bool,
    /// The whole message, from the CIC on.
    pub octets: &'a [u8],
}

/// What else the capture held.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Reading {
    pub frames: u64,
    /// How many frames, chunks or messages were passed over, by the reason in words.
    pub skipped: BTreeMap<&'static str, u64>,
    /// One for each kind of loss, with its first frame.
    pub warnings: Vec<String>,
    /// How many things may have been ISUP and could not be read. A last frame that the end of
    /// the file cuts off is not one: every capture ends somewhere.
    pub lost: u64,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("this is {what}, not a pcap or pcapng capture; {remedy}")]
    NotACapture { what: &'static str, remedy: &'static str },
    #[error(transparent)]
    Io(#[from] io::Error),
}
