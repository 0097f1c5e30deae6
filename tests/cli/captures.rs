//! Wireshark's programs as the judges of what is read out of a capture.

#[path = "../../adapters/capture/tests/read/samples/mod.rs"]
mod samples;

use std::path::Path;

use conform7_wire::isup;
use roxmltree::{Document, Node};

use self::samples::build;
use crate::support::Folder;
use crate::tshark::{hex_dump, number, packets, shown};
use crate::tshark_isup::{NUMBERS, Number, our_numbers, their_numbers};

#[derive(Debug, PartialEq)]
struct Seen {
    frame: u64,
    /// Since 1970. A simple packet block has none.
    nanoseconds: Option<u128>,
    /// The network indicator, OPC, DPC, CIC and message type.
    label: [u32; 5],
    numbers: [Vec<Number>; NUMBERS.len()],
}

fn ours(file: &Path) -> (Vec<Seen>, conform7_capture::Reading) {
    let mut all = Vec::new();
    let reading = conform7_capture::read(std::fs::File::open(file).unwrap(), |signal| {
        let isup::Decoded { cic, message, .. } = isup::decode(signal.octets).unwrap();
        let numbers =
            |name| our_numbers(&serde_json::to_value(message.fields.get(name)).unwrap(), name);
        let (network, kind) = (signal.network_indicator.into(), signal.octets[2].into());
        all.push(Seen {
            frame: signal.frame,
            nanoseconds: Some(signal.at.as_nanos()),
            label: [network, signal.opc, signal.dpc, cic.into(), kind],
            numbers: NUMBERS.map(|(_, name, _)| numbers(name)),
        });
    });
    (all, reading.unwrap())
}

fn theirs(packet: Node) -> Vec<Seen> {
    let frame = number(packet, "frame.number").unwrap().into();
    let time = shown(packet, "frame.time_epoch").map(|time| time.replace('.', "").parse().unwrap());
    let (mut all, mut label) = (Vec::new(), [None; 3]);
    // Each message is a protocol of its own, after the one that holds its label.
    for layer in packet.children() {
        if layer.attribute("name") != Some("isup") {
            let network = number(layer, "protocol_data_ni").or(number(layer, "network_indicator"));
            if network.is_some() {
                label = [network, number(layer, "mtp3.opc"), number(layer, "mtp3.dpc")];
            }
            continue;
        }
        let [network, opc, dpc] = label.map(Option::unwrap);
        let [cic, kind] =
            ["isup.cic", "isup.message_type"].map(|name| number(layer, name).unwrap());
        let mut numbers = NUMBERS.map(|(code, _, digits)| their_numbers(layer, code, digits));
        // The called party number comes first, and we name this flag only when it is set.
        if number(layer, "isup.inn_indicator") == Some(1) {
            numbers[0][0].insert("internal_number_barred".into(), "true".into());
        }
        all.push(Seen { frame, nanoseconds: time, label: [network, opc, dpc, cic, kind], numbers });
    }
    all
}

/// The messages of the file, after checking that tshark finds the same frames and messages.
fn agreed(folder: &Folder, file: &str, preferences: &[&str]) -> Vec<Seen> {
    let mut arguments = vec!["-r", file, "-T", "pdml"];
    arguments.extend(preferences.iter().flat_map(|preference| ["-o", preference]));
    let pdml = folder.tool("tshark", &arguments);
    let document = Document::parse(&pdml).unwrap();
    let (ours, reading) = ours(&folder.path(file));
    assert_eq!(reading.frames, packets(&document).len() as u64, "{file}");
    let theirs: Vec<_> = packets(&document).into_iter().flat_map(theirs).collect();
    assert_eq!(ours.len(), theirs.len(), "{file}");
    for (ours, theirs) in ours.iter().zip(theirs) {
        let nanoseconds = theirs.nanoseconds.or(ours.nanoseconds);
        assert_eq!(*ours, Seen { nanoseconds, ..theirs }, "{file}");
    }
    ours
}

fn run(folder: &Folder, command: &str) {
    let words: Vec<_> = command.split(' ').collect();
    folder.tool(words[0], &words[1..]);
}

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn tshark_finds_the_same_messages_in_every_encapsulation() {
    let folder = Folder::new();
    for sample in samples::all() {
        let Some(preferences) = sample.tshark else { continue };
        folder.write(sample.name, &sample.file);
        assert_eq!(agreed(&folder, sample.name, preferences).len(), sample.holds.len());
    }
}

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn what_wiresharks_programs_write_reads_as_in_tshark() {
    let folder = Folder::new();
    folder.run("run --out o --filter CLIR_OUTGW_02*").exits(0);
    let traced = agreed(&folder, "o/trace.pcapng", &[]).len();
    assert!(traced > 10, "{traced}");
    for (name, message) in [("m3ua", build::m3ua as fn(u8) -> Vec<u8>), ("mtp3", build::mtp3)] {
        folder.write(name, hex_dump([1, 2, 100].into_iter().map(message)));
    }
    for (file, command, count) in [
        ("four", "text2pcap -q -F pcap -S 2905,2905,3 m3ua four", 3),
        ("six", "text2pcap -q -6 2001:db8::1,2001:db8::2 -S 1,2,3 m3ua six", 3),
        ("named", "text2pcap -q -P mtp3 mtp3 named", 3),
        ("ns", "editcap -F nsecpcap four ns", 3),
        ("modified", "editcap -F modpcap four modified", 3),
        ("noted", "editcap -a 2:seen --capture-comment complaint six noted", 3),
        ("all", "mergecap -w all four six named o/trace.pcapng", 9 + traced),
        ("all.gz", "gzip -k all", 9 + traced),
    ] {
        run(&folder, command);
        assert_eq!(agreed(&folder, file, &[]).len(), count, "{command}");
    }
    folder.tool("tshark", &["-r", "six", "-U", "OSI layer 3", "-w", "exported"]);
    assert_eq!(agreed(&folder, "exported", &[]).len(), 3);

    run(&folder, "mergecap -w twice four four");
    let (once, reading) = ours(&folder.path("twice"));
    assert_eq!((once.len(), reading.frames, reading.lost), (3, 6, 0));
    run(&folder, "editcap -s 130 four snapped");
    run(&folder, "editcap four thinned 2");
    for file in ["snapped", "thinned"] {
        let (left, reading) = ours(&folder.path(file));
        assert_eq!((left.len(), reading.lost), (2, 1), "{file}");
    }
}

#[test]
#[ignore = "needs tshark and CONFORM7_PEER_DATA; .ci/interop runs it"]
fn other_projects_captures_read_as_in_tshark() {
    let Some(peers) = std::env::var_os("CONFORM7_PEER_DATA") else {
        return eprintln!("ignored: CONFORM7_PEER_DATA is not set");
    };
    let folder = Folder::new();
    for (file, messages, calls) in
        [("isup_load_generator.pcap", 5265, 1149), ("m3ua_isup.cap", 470, 94)]
    {
        folder.write(file, std::fs::read(Path::new(&peers).join("captures").join(file)).unwrap());
        let seen = agreed(&folder, file, &[]);
        let iams = seen.iter().filter(|message| message.label[4] == 1).count();
        assert_eq!((seen.len(), iams, ours(&folder.path(file)).1.lost), (messages, calls, 0));
        let numbers = seen.iter().flat_map(|message| &message.numbers).flatten().count();
        assert_eq!(numbers, 2 * calls, "each IAM has a called and a calling number");
        let audit = folder.run(&format!("audit {file} --json")).json();
        assert_eq!([&audit["messages"], &audit["calls"]], [messages, calls], "{file}");
    }
}
