//! tshark as the judge of M2PA, MTP2 and MTP3 between the tester and the stub.

use std::collections::BTreeSet;
use std::io::Read;
use std::net::Shutdown;
use std::sync::mpsc::{self, Receiver};
use std::thread;

use conform7_wire::{m2pa, mtp2};
use roxmltree::Node;
use socket2::{Domain, SockAddr, Socket, Type};

use crate::mtp::{M2PA, MTP2, PATIENT, SOCKET};
use crate::relay::recording;
use crate::support::{ANY_PORT, Folder, cases, tester};
use crate::tshark::{assert_sound, dissect, named, number, packets, shown};

/// A point code as the PIXIT has it, and its value.
type Code = (&'static str, u32);

/// The size of point codes, tshark's name for that label, and the two ends of the link.
struct Label(u8, &'static str, Code, Code);

const SHORT: Label = Label(14, "ITU", ("7-255-6", 16382), ("2.100.3", 4899));
const LONG: Label = Label(24, "Chinese ITU", ("255-254-1", 0xff_fe01), ("200.100.3", 0xc8_6403));
const SLC: u32 = 9;

/// tshark's name for each message of MTP3's own that a run uses, and ours.
const NAMES: [(&str, &str); 4] = [
    ("Signalling link test message", "SLTM"),
    ("Signalling link test acknowledgement message", "SLTA"),
    ("Transfer-allowed signal", "TFA"),
    ("Traffic-restart-allowed signal", "TRA"),
];

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn tshark_agrees_on_m2pa_with_either_label() {
    judge(M2PA, &SHORT);
    judge(M2PA, &LONG);
}

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn tshark_agrees_on_mtp2_with_either_label() {
    judge(MTP2, &SHORT);
    judge(MTP2, &LONG);
}

fn judge(link: &str, label: &Label) {
    let (folder, is_m2pa) = (Folder::new(), link == M2PA);
    let Label(bits, standard, (_, own), (_, far)) = *label;
    let frames = traffic(&folder, link, label);
    let standard = format!("mtp3.standard:{standard}");
    let framing = if is_m2pa { "-S 3565,3565,5" } else { "-l 140" };
    let pdml = dissect(&folder, framing, &[&standard], frames.iter().map(|(_, f)| f.clone()));
    let document = roxmltree::Document::parse(&pdml).unwrap();
    let packets = packets(&document);
    assert_eq!(packets.len(), frames.len());

    // Of the stub, and of the tester.
    let mut statuses = [Vec::new(), Vec::new()];
    let mut management = [BTreeSet::new(), BTreeSet::new()];
    let (mut counts, mut isup) = ([0, 0], Vec::new());
    for (packet, (from_tester, octets)) in packets.into_iter().zip(&frames) {
        let (hex, side) = (hex::encode(octets), usize::from(*from_tester));
        assert_sound(packet, &hex);
        let (fsn, status) = if is_m2pa { of_m2pa(packet, octets) } else { of_mtp2(packet, octets) };
        statuses[side].extend(status);
        let Some(service) = number(packet, "mtp3.service_indicator") else { continue };
        assert_eq!(fsn, if is_m2pa { counts[side] } else { counts[side] % 128 }, "{hex}");
        counts[side] += 1;
        let [opc, dpc, network, sls] = ["opc", "dpc", "network_indicator", "sls"]
            .map(|field| number(packet, &format!("mtp3.{field}")).unwrap());
        if service == 5 {
            let [cic, kind] = ["isup.cic", "isup.message_type"].map(|f| number(packet, f).unwrap());
            isup.push([side as u32, opc, dpc, network, sls, cic, kind]);
            continue;
        }
        let ends = if *from_tester { (own, far) } else { (far, own) };
        assert_eq!(((opc, dpc), network), (ends, 2), "{hex}");
        let theirs = meaning(named(packet, ".h1").next().unwrap());
        let (_, name) = NAMES.iter().find(|(long, _)| *long == theirs).expect(&theirs);
        match *name {
            "TFA" => {
                let affected = number(packet, "mtp3mg.apc").or(number(packet, "apc.member"));
                assert_eq!(affected, Some(2), "{hex}");
            }
            "TRA" => {}
            _ => {
                assert_eq!((sls, shown(packet, "pattern")), (SLC, Some("63:6f:6e:66:6f:72:6d:37")))
            }
        }
        management[side].insert(*name);
    }
    let alignment: &[_] = if is_m2pa {
        &["Out of Service", "Alignment", "Proving Emergency", "Ready"]
    } else {
        &["OS", "O", "E"]
    };
    for mut statuses in statuses {
        statuses.dedup();
        assert_eq!(statuses[..alignment.len()], *alignment);
    }
    let names = management.map(|names| Vec::from_iter(names).join(" "));
    assert_eq!(names, ["SLTA SLTM TRA", "SLTA SLTM TFA TRA"]);
    isup.sort_unstable();
    assert_eq!(isup, recorded(&folder));
    assert!(counts.iter().all(|count| *count > 128), "{counts:?}");
    println!(
        "{link}, {bits} bits: tshark agrees on {} frames, {} with ISUP",
        frames.len(),
        isup.len()
    );
}

/// The FSN and the status that tshark reads, which must be what we read.
fn of_m2pa(packet: Node, octets: &[u8]) -> (u32, Option<String>) {
    let m2pa::Message { bsn, fsn, body } = m2pa::Message::decode(octets).unwrap();
    let status = if let m2pa::Body::Status(status) = body { Some(status.0) } else { None };
    let theirs = ["m2pa.bsn", "m2pa.fsn", "m2pa.status"].map(|field| number(packet, field));
    assert_eq!(theirs, [Some(bsn), Some(fsn), status]);
    (fsn, named(packet, "m2pa.status").next().map(meaning))
}

fn of_mtp2(packet: Node, octets: &[u8]) -> (u32, Option<String>) {
    let mtp2::Unit { bsn, bib, fsn, fib, .. } = mtp2::Unit::decode(octets).unwrap();
    let theirs = ["bsn", "bib", "fsn", "fib"].map(|field| number(packet, &format!("mtp2.{field}")));
    assert_eq!(theirs, [bsn, bib.into(), fsn, fib.into()].map(Some));
    (fsn, named(packet, "mtp2.sf").next().map(meaning))
}

/// tshark's name for the value of a field.
fn meaning(field: Node) -> String {
    let shown = field.attribute("showname").unwrap();
    let (_, value) = shown.split_once(": ").unwrap();
    value.rsplit_once(" (").unwrap().0.trim_start_matches("Status Indication ").into()
}

/// Each ISUP message of the record: its sender, label, CIC and type.
fn recorded(folder: &Folder) -> Vec<[u32; 7]> {
    let record = folder.record("net");
    let lists =
        cases(&record).iter().map(|case| &case["messages"]).chain([&record["other_messages"]]);
    let mut all = Vec::new();
    for message in lists.flat_map(|list| list.as_array().unwrap()) {
        let [opc, dpc, network, sls] = ["opc", "dpc", "network_indicator", "sls"]
            .map(|key| message["label"][key].as_u64().unwrap() as u32);
        let octets = hex::decode(message["octets"].as_str().unwrap()).unwrap();
        let (side, cic) =
            (message["direction"] == "sent", u16::from_le_bytes([octets[0], octets[1]]));
        all.push([side.into(), opc, dpc, network, sls, cic.into(), octets[2].into()]);
    }
    all.sort_unstable();
    all
}

/// The frames of a run of the example files, each with whether the tester sent it.
fn traffic(folder: &Folder, link: &str, label: &Label) -> Vec<(bool, Vec<u8>)> {
    let Label(bits, _, (own, _), (far, _)) = label;
    let pixit = folder.read("pixit.yaml").replace("sut_pc: 100", &format!("sut_pc: {far}"));
    folder.write("pixit.yaml", pixit.replace("tester_pc: 1,", &format!("tester_pc: {own},")));
    let both = format!("{link} --set links.lab.point_code_bits={bits} --set links.lab.slc={SLC}");
    let stub = folder.stub(&format!("{both} {}", if link == M2PA { ANY_PORT } else { SOCKET }));
    let (relay, frames) = if link == M2PA {
        let (address, frames) = recording(stub.address.clone());
        (address.to_string(), frames)
    } else {
        ("relay.socket".into(), recording_packets(folder))
    };
    folder.run(&tester(relay, &format!("{both} {PATIENT} --service clir --service colr"))).exits(0);
    drop(stub);
    frames.iter().collect()
}

/// As [`recording`], from `relay.socket` to `stub.socket`. The record lacks the two check octets.
fn recording_packets(folder: &Folder) -> Receiver<(bool, Vec<u8>)> {
    let [listener, far] =
        [(); 2].map(|()| Socket::new(Domain::UNIX, Type::SEQPACKET, None).unwrap());
    let [relay, stub] =
        ["relay.socket", "stub.socket"].map(|n| SockAddr::unix(folder.path(n)).unwrap());
    listener.bind(&relay).and(listener.listen(1)).unwrap();
    let (record, frames) = mpsc::channel();
    thread::spawn(move || {
        let near = listener.accept().unwrap().0;
        far.connect(&stub).unwrap();
        for (from_tester, from, to) in [(true, &near, &far), (false, &far, &near)] {
            let (mut from, to) = (from.try_clone().unwrap(), to.try_clone().unwrap());
            let (record, mut packet) = (record.clone(), [0; 512]);
            thread::spawn(move || {
                while let Ok(length @ 2..) = from.read(&mut packet) {
                    record.send((from_tester, packet[..length - 2].to_vec())).unwrap();
                    if to.send(&packet[..length]).is_err() {
                        break;
                    }
                }
                // The other side may have gone already.
                let _ = to.shutdown(Shutdown::Both);
            });
        }
    });
    frames
}
