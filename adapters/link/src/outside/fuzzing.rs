//! Fuzz targets for what outside programs print.

use tokio::time::Instant;

use super::Telephone;
use super::dialogue::Dialogue;
use crate::machine::{Machine, Request};
use crate::{Access, End, Link, Mode, Protocol, Transport, Trunk, records};

/// A name, a function that must return whatever it is given, and samples for it.
pub type Target = (&'static str, fn(&[u8]), fn() -> Vec<Vec<u8>>);

pub const TARGETS: &[Target] = &[
    ("exec", exec, || Vec::from_iter(DIALOGUES.map(Vec::from))),
    ("records", stored, || vec![RECORDS.into()]),
];

const DIALOGUES: [&str; 2] = [
    r#"{"type":"ready","version":1}
{"type":"message","trunk":"t","octets":"01000900"}
{"type":"message","trunk":"t","fields":{"message":"ANM","cic":1,"generic_number":[{"qualifier":"additional_connected","nature":"national","plan":"e164","incomplete":false,"presentation":"allowed","screening":"not_verified","digits":"2079460555"}]}}
{"type":"message","line":"a","fields":{"message":"CONNECT_ACKNOWLEDGE","call_reference":5,"from_destination":false}}
{"type":"message","trunk":"t","fields":{"message":250,"cic":1,"octets":"00"}}
{"type":"pong"}
"#,
    r#"{"type":"ready","version":1}
>0802000105700ba131313334393630323030
{"type":"connected","line":"a","shows":"+442079460001","text":"Lab"}
{"type":"cleared","line":"a","cause":16}
{"type":"ringing","line":"a","shows":"withheld"}
{"type":"display","line":"a","shows":"02079460001"}
{"type":"error","reason":"no line"}
"#,
];
const RECORDS: &str = r#"{"line":"a","calling_number":"+44 2079460001","time":"2026-01-01 12:00"}
[{"called_number":"1134960200","calling_subaddress":"80 50"}]"#;

/// The lines of a program, at both levels. One that starts with `>` is Q.931 from the tester.
fn exec(octets: &[u8]) {
    let telephone =
        Telephone { by_operator: false, trunk_prefix: "0".into(), shows_connected_number: true };
    let trunks = [Trunk { name: "t".into(), local_pc: 1, remote_pc: 100, ..Trunk::default() }];
    let accesses = [(0, Access { name: "a".into(), link: 0, interface: 1, tei: 0 })];
    for telephone in [None, Some(telephone)] {
        let mut link = Link::new("x", Protocol::Exec, Transport::None, Mode::Ipsp, End::None);
        link.outside.telephone = telephone;
        let (mut rest, now) = (octets, Instant::now());
        let mut dialogue = Dialogue::new(&link, &trunks, &accesses, now);
        while let Ok(Some(length)) = dialogue.frame_length(rest) {
            let line = rest.split_off(..length).expect("a line is longer than the input");
            match line.trim_ascii().strip_prefix(b">").map(hex::decode) {
                Some(Ok(octets)) => {
                    dialogue.handle_request(Request::Access { access: 0, octets }, now)
                }
                _ => dialogue.handle_octets(line, now),
            }
            while dialogue.poll_transmit().is_some() || dialogue.poll_indication().is_some() {}
        }
    }
}

fn stored(octets: &[u8]) {
    for (text, _) in records::parse(&String::from_utf8_lossy(octets), "a").unwrap_or_default() {
        assert_eq!(records::parse(&text, "a").map(|entries| entries.len()), Ok(1));
    }
}

#[test]
fn every_target_takes_its_samples_whole_and_cut_short() {
    for (_, run, samples) in TARGETS {
        samples().iter().for_each(|sample| (0..=sample.len()).for_each(|end| run(&sample[..end])));
    }
}
