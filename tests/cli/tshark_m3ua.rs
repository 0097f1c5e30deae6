//! tshark as the judge of each kind of M3UA message that a link sends.

use std::collections::BTreeSet;
use std::io::Write;
use std::net::TcpStream;
use std::time::Duration;

use roxmltree::Node;

use crate::relay::{octets, read_message};
use crate::support::{Folder, PIXIT};
use crate::tshark::{assert_sound, dissect, packets};

/// The stub takes the tester's side of this link, in which it sends all that an ASP or an SG does.
const LINK: &str = "mode: ipsp
    exchange: double
    traffic_mode: broadcast
    asp_identifier: 258
    network_appearance: 7
    heartbeat: 2s
    routing_context: [0, 16909060]
    listen: 127.0.0.1:0";

/// What the peer sends, and tshark's reading of each message that it then waits for.
const SCRIPT: &[(&str, &[&str])] = &[
    ("", &["ASP up (ASPUP); ASP identifier: 258"]),
    (
        "01000304 00000008",
        &[
            "ASP active (ASPAC); Traffic mode Type: Broadcast (3); Routing context: 0; Routing context: 16909060",
        ],
    ),
    (
        "01000403 00000008 01000301 00000008",
        &["ASP up ack (ASPUP_ACK)", "Notify (NTFY); Status info: Application server inactive (2)"],
    ),
    (
        "01000401 00000010 000b0008 00000001",
        &["Error (ERR); Error code: Unsupported traffic handling mode (5)"],
    ),
    (
        "01000401 00000010 00060008 00000009",
        &["Error (ERR); Error code: Invalid routing context (25); Routing context: 9"],
    ),
    (
        "01000401 00000008",
        &[
            "ASP active ack (ASPAC_ACK)",
            "Notify (NTFY); Status info: Application server active (3)",
        ],
    ),
    // An RSC, which gets an RLC.
    (
        "01000101 0000001c 02100013 00000001 00000064 05020007 07001200",
        &[
            "Payload data (DATA); Network appearance: 7; Routing context: 16909060; OPC: 100; DPC: 1; Correlation Identifier: 1",
        ],
    ),
    (
        "01000203 00000018 02000008 00000007 00120008 00000064",
        &["Destination available (DAVA); Network appearance: 7; Affected point code: 100"],
    ),
    (
        "01000203 00000018 02000008 00000009 00120008 00000064",
        &["Error (ERR); Error code: Invalid network appearance (21); Network appearance: 9"],
    ),
    ("01000203 00000008", &["Error (ERR); Error code: Missing parameter (22)"]),
    (
        "0100037f 00000008",
        &[
            "Error (ERR); Error code: Unsupported message type (4); Diagnostic information: 0100037f00000008",
        ],
    ),
    ("01000303 00000010 00090005 aa000000", &["Heartbeat ack (BEAT_ACK); Heartbeat data: aa"]),
    (
        "01000201 00000010 00120008 00000002",
        &[
            "Destination state audit (DAUD); Network appearance: 7; Routing context: 16909060; Affected point code: 2",
        ],
    ),
    (
        "01000402 00000008",
        &[
            "ASP inactive ack (ASPIA_ACK)",
            "Notify (NTFY); Status info: Application server pending (4)",
            "Notify (NTFY); Status info: Application server inactive (2)",
        ],
    ),
    ("", &["Heartbeat (BEAT); Heartbeat data: 00000001"]),
    ("01000302 00000008", &["ASP down ack (ASPDN_ACK)"]),
    ("02000301 00000008", &["Error (ERR); Error code: Invalid version (1)"]),
];
/// The fields that say nothing beyond what the others do.
const FRAMING: [&str; 13] = [
    "version",
    "reserved",
    "message_class",
    "message_length",
    "parameter_tag",
    "parameter_length",
    "parameter_padding",
    "status_type",
    "_mask",
    "_si",
    "_ni",
    "_mp",
    "_sls",
];

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn tshark_reads_each_kind_of_m3ua_message_as_it_is_meant() {
    let folder = Folder::new();
    let pixit = PIXIT.replace("    connect: 127.0.0.1:2905\n    routing_context: 1\n", "");
    let pixit = pixit
        .replace("mode: asp", LINK)
        .replace("link: lab,", "link: lab, routing_context: 16909060,");
    folder.write("pixit.yaml", pixit);
    let stub = folder.stub("--links-as-given");
    let mut stream = TcpStream::connect(&stub.address).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    let mut messages = Vec::new();
    for (sent, answers) in SCRIPT {
        stream.write_all(&octets(sent)).unwrap();
        // Timers send ASPUP, ASPAC, BEAT and DAUD at any time, so each is told by its type.
        let timed =
            [("(ASPUP)", [3, 1]), ("(ASPAC)", [4, 1]), ("(BEAT)", [3, 3]), ("(DAUD)", [2, 3])];
        for answer in *answers {
            let awaited =
                timed.iter().find(|(name, _)| answer.contains(name)).map(|(_, kind)| kind);
            loop {
                let message = read_message(&mut stream).expect(answer);
                let kind = timed.iter().map(|(_, kind)| kind).find(|kind| message[2..4] == **kind);
                messages.push(message);
                if kind == awaited {
                    break;
                }
            }
        }
    }

    let pdml = dissect(&folder, "-S 2905,2905,3", &[], messages.into_iter());
    let document = roxmltree::Document::parse(&pdml).unwrap();
    let read: BTreeSet<_> = packets(&document).into_iter().map(reading).collect();
    for meant in SCRIPT.iter().flat_map(|(_, answers)| *answers) {
        assert!(read.contains(*meant), "no {meant:?} in {read:#?}");
    }
}

/// The message's type and the values of its parameters, in tshark's words.
fn reading(packet: Node) -> String {
    assert_sound(packet, "M3UA");
    let says_more = |field: &Node| {
        let name = field.attribute("name").unwrap_or_default();
        name.starts_with("m3ua.") && !FRAMING.iter().any(|end| name.ends_with(end))
    };
    let shown = packet.descendants().filter(says_more).map(|f| f.attribute("showname").unwrap());
    let mut shown: Vec<_> = shown.collect();
    shown[0] = shown[0].trim_start_matches("Message Type: ").rsplit_once(' ').unwrap().0;
    shown.join("; ")
}
