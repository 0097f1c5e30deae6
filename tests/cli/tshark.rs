//! tshark as the judge of every message that the tester and the stub send.

use std::collections::BTreeMap;

use roxmltree::Node;
use serde_json::Value;

use crate::support::{ANY_PORT, Folder, LEAK, cases, tester};

/// Each number parameter: its code, our name, and the field in which tshark gives its digits.
const NUMBERS: [(&str, &str, &str); 5] = [
    ("4", "called_party_number", "isup.called"),
    ("5", "subsequent_number", "isup.subsequent_number"),
    ("10", "calling_party_number", "isup.calling"),
    ("33", "connected_number", "isup.connected_number"),
    ("192", "generic_number", "isup.generic_number"),
];

/// Each field of a number: our name, the end of tshark's, and our names for its codes from 0 up.
const FIELDS: [(&str, &str, &str); 7] = [
    (
        "qualifier",
        "number_qualifier_indicator",
        "0 1 2 3 4 additional_connected additional_calling",
    ),
    ("nature", "nature_of_address_indicator", "0 subscriber unknown national international"),
    ("plan", "numbering_plan_indicator", "0 e164 2 data telex private"),
    ("incomplete", ".ni_indicator", "false true"),
    (
        "presentation",
        "presentation_restricted_indicator",
        "allowed restricted not_available restricted_by_network",
    ),
    ("screening", "screening_indicator", SCREENINGS),
    ("screening", "screening_indicator_enhanced", SCREENINGS),
];
const SCREENINGS: &str = "not_verified verified_and_passed verified_and_failed network_provided";

/// What tshark notes about any sound message of some kinds. Anything else is a flag.
const NOTES: [&str; 3] = [
    "(empty) number",
    "No optional parameters are possible with this message type",
    "Status subfield is not present with this message type",
];

type Number = BTreeMap<String, String>;

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn tshark_agrees_on_every_message_of_a_full_run() {
    let folder = Folder::new();
    let messages = traffic(&folder);
    // MTP3: ISUP on the national network, and a routing label.
    let line = |hex: &String| {
        let octets = hex::decode(format!("8502400000{hex}")).unwrap();
        format!("0000{}\n", octets.iter().map(|octet| format!(" {octet:02x}")).collect::<String>())
    };
    folder.write("messages.txt", messages.keys().map(line).collect::<String>());
    let tool = |name, arguments: &str| folder.tool(name, &arguments.split(' ').collect::<Vec<_>>());
    tool("text2pcap", "-q -l 141 messages.txt messages.pcapng");
    let pdml = tool("tshark", "-r messages.pcapng -T pdml");
    let document = roxmltree::Document::parse(&pdml).unwrap();
    let packets: Vec<_> =
        document.root_element().children().filter(|node| node.has_tag_name("packet")).collect();
    assert_eq!(packets.len(), messages.len());

    let mut compared = 0;
    for (packet, (hex, ours)) in packets.into_iter().zip(&messages) {
        for flag in named(packet, "_ws.expert.message").chain(named(packet, "_ws.malformed")) {
            assert!(
                flag.attribute("show").is_some_and(|text| NOTES.contains(&text)),
                "{hex}: {flag:?}"
            );
        }
        assert_eq!(shown(packet, "isup.cic"), Some(&ours["cic"].to_string()[..]), "{hex}");
        let kind =
            named(packet, "isup.message_type").next().unwrap().attribute("showname").unwrap();
        assert!(
            !kind.contains("Unknown") && !kind.contains("Reserved") && ours["message"].is_string(),
            "{hex}"
        );
        for (code, name, digits) in NUMBERS {
            let theirs = their_numbers(packet, code, digits);
            assert_eq!(theirs, our_numbers(&ours[name], name), "{name} of {hex}");
            compared += theirs.len();
        }
    }
    assert!(compared > 1000, "only {compared} numbers were compared");
    println!("tshark agrees on {} different messages and {compared} numbers", messages.len());
}

#[test]
#[ignore = "needs tshark; .ci/interop runs it"]
fn tshark_reads_the_trace_as_the_record_tells_it() {
    let folder = Folder::new();
    // A point code of 24 bits, which an ITU routing label could not hold.
    let wide = "--set trunks.international_out.tester_pc=11259375";
    let stub = folder.stub(&format!("{ANY_PORT} {wide} --quirk all --fault {LEAK}"));
    folder.run(&tester(&stub.address, &format!("{wide} --service clir,mcid"))).exits(1);
    folder.run("run --out local").exits(0);
    let read = |file: &str, fields: &str| {
        let arguments =
            format!("-r {file} -T fields -E aggregator=| -e {}", fields.replace(' ', " -e "));
        folder.tool("tshark", &arguments.split(' ').collect::<Vec<_>>())
    };
    for out in ["net", "local"] {
        let (record, trace) = (folder.record(out), format!("{out}/trace.pcapng"));
        let between = ("between cases", &record["other_messages"]);
        let lists =
            cases(&record).iter().map(|case| (case["id"].as_str().unwrap(), &case["messages"]));
        let mut ours: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        for (id, message) in lists
            .chain([between])
            .flat_map(|(id, list)| list.as_array().unwrap().iter().map(move |m| (id, m)))
        {
            let (label, octets) =
                (&message["label"], hex::decode(message["octets"].as_str().unwrap()).unwrap());
            let (point, way) = (
                message["point"].as_str().unwrap_or("other"),
                if message["direction"] == "sent" { 2 } else { 1 },
            );
            let (opc, dpc, cic) = (&label["opc"], &label["dpc"], &message["fields"]["cic"]);
            ours.entry(id)
                .or_default()
                .push(format!("{point}\t{way:#010x}\t{opc}\t{dpc}\t{cic}\t{}", octets[2]));
        }
        let fields = "frame.comment frame.interface_name frame.packet_flags_direction m3ua.protocol_data_opc m3ua.protocol_data_dpc isup.cic isup.message_type";
        let listing = read(&trace, fields);
        let mut theirs: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        for (id, rest) in listing.lines().map(|line| line.split_once('\t').unwrap()) {
            theirs.entry(id).or_default().push(rest.into());
        }
        assert!(ours.len() > 100);
        assert_eq!(theirs, ours);
        for flag in read(&trace, "_ws.expert.message _ws.malformed").split(['|', '\t', '\n']) {
            // tshark counts a packet's comment among its expert messages.
            assert!(flag.is_empty() || NOTES.contains(&flag) || ours.contains_key(flag), "{flag}");
        }
        assert!(!read(&trace, "frame.time_delta").contains('-'));
        let first: f64 = read(&trace, "frame.time_epoch").lines().next().unwrap().parse().unwrap();
        let started: jiff::Timestamp = record["started"].as_str().unwrap().parse().unwrap();
        assert!((0.0..600.0).contains(&(first - started.as_duration().as_secs_f64())));
    }
    let capture = read("net/captures/CLIR_OUTGW_02.odd.pcapng", "frame.comment isup.calling");
    assert!(capture.lines().all(|line| line.starts_with("CLIR_OUTGW_02.odd")));
    assert!(
        capture
            .lines()
            .any(|line| line.contains("|the withheld digits") && line.ends_with("\t4420794600010")),
        "{capture}"
    );
}

/// Every different message, with our reading of it, under each PICS with no quirk and with all.
fn traffic(folder: &Folder) -> BTreeMap<String, Value> {
    let mut all = BTreeMap::new();
    for pics in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/pics/selftest")).unwrap() {
        folder.write("pics.yaml", std::fs::read(pics.unwrap().path()).unwrap());
        for quirks in ["", "--quirk all"] {
            folder
                .run(&format!("run --out o --force --report junit --pics pics.yaml {quirks}"))
                .exits(0);
            let record = folder.record("o");
            let lists = cases(&record)
                .iter()
                .map(|case| &case["messages"])
                .chain([&record["other_messages"]]);
            for message in lists.flat_map(|list| list.as_array().unwrap()) {
                all.insert(message["octets"].as_str().unwrap().into(), message["fields"].clone());
            }
        }
    }
    all
}

fn named<'a, 'i>(node: Node<'a, 'i>, end: &'a str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants()
        .filter(move |field| field.attribute("name").is_some_and(|name| name.ends_with(end)))
}

fn shown<'a>(node: Node<'a, '_>, end: &'a str) -> Option<&'a str> {
    named(node, end).next()?.attribute("show")
}

/// The numbers share their field names in tshark, so each is read within its own parameter.
fn their_numbers(packet: Node, code: &str, digits: &str) -> Vec<Number> {
    let types =
        named(packet, "isup.parameter_type").filter(|field| field.attribute("show") == Some(code));
    let read = |parameter: Node| {
        let mut number =
            Number::from([("digits".into(), shown(parameter, digits).unwrap_or_default().into())]);
        for (ours, theirs, names) in FIELDS {
            if let Some(code) = shown(parameter, theirs) {
                let code = code
                    .strip_prefix("0x")
                    .map_or(code.parse(), |hex| usize::from_str_radix(hex, 16))
                    .unwrap();
                number.insert(
                    ours.into(),
                    names.split(' ').nth(code).map_or(code.to_string(), String::from),
                );
            }
        }
        number
    };
    types.map(|field| read(field.parent().unwrap())).collect()
}

fn our_numbers(value: &Value, name: &str) -> Vec<Number> {
    let numbers = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    let read = |number: &serde_json::Map<String, Value>| {
        // tshark leaves out the spare bit that we call `incomplete`, so it is dropped only if clear.
        let is_spare = |field: &str, value: &Value| {
            (name, field) == ("connected_number", "incomplete") && *value == false
        };
        let kept = number.iter().filter(|(field, value)| !is_spare(field, value));
        kept.map(|(field, value)| (field.clone(), value.to_string().replace('"', ""))).collect()
    };
    numbers.iter().filter_map(Value::as_object).map(read).collect()
}
