//! Says what a file is that is no capture of ours to read, and what to do about it.

use crate::Error;

const CONVERT: &str = "convert it with `editcap -F pcapng FILE NEW`";
const UNPACK: &str = "unpack it, and give the capture that it holds";

/// The first octets of some files, what they are, and the remedy.
const KNOWN: [(&[u8], &str, &str); 11] = [
    (
        b"\x28\xb5\x2f\xfd",
        "compressed with zstd",
        "unpack it with `zstd -d FILE`, or `editcap -F pcapng FILE NEW`",
    ),
    (
        b"\x04\x22\x4d\x18",
        "compressed with lz4",
        "unpack it with `lz4 -d FILE`, or `editcap -F pcapng FILE NEW`",
    ),
    (b"\xfd7zXZ\0", "compressed with xz", "unpack it with `xz -d FILE`"),
    (b"BZh", "compressed with bzip2", "unpack it with `bzip2 -d FILE`"),
    (b"\x1f\x8b", "gzipped twice", "unpack it once with `gzip -d`"),
    (b"PK\x03\x04", "a zip archive", UNPACK),
    (b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (b"snoop\0\0\0", "a snoop file", CONVERT),
    (b"GMBU", "a Network Monitor file", CONVERT),
    (b"XCP\0", "a Sniffer file", CONVERT),
    (b"\0\0\x02\0\x12\x05\0\x10", "a Tektronix K12 file", CONVERT),
];

pub fn refusal(start: &[u8]) -> Error {
    let is_text = |octet: &u8| !octet.is_ascii_control() || octet.is_ascii_whitespace();
    let (what, remedy) = match KNOWN.iter().find(|(magic, ..)| start.starts_with(magic)) {
        Some(&(_, what, remedy)) => (what, remedy),
        None if start.is_empty() => ("empty", "check that the capture ran, and was copied whole"),
        None if start.get(257..262) == Some(b"ustar") => ("a tar archive", UNPACK),
        None if start.iter().all(is_text) => (
            "text",
            "convert a hex dump with `text2pcap`, or an analyser's log with `editcap -F pcapng FILE NEW`",
        ),
        None => (
            "of an unknown format",
            "if Wireshark opens it, convert it with `editcap -F pcapng FILE NEW`",
        ),
    };
    Error::NotACapture { what, remedy }
}
