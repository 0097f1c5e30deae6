//! Tables of ISUP messages with tshark's reading of each. The second table is not ours to ship:
//! `CONFORM7_PEER_DATA` names the folder that holds it.

use std::collections::BTreeMap;
use std::path::Path;

use conform7_wire::dictionary::{Dictionary, Field, Kind, code_of};
use conform7_wire::isup::{self, Isup, UNKNOWN_PARAMETERS};
use conform7_wire::{Fields, Message, Value};
use libtest_mimic::{Arguments, Trial};

fn main() {
    let peers = std::env::var_os("CONFORM7_PEER_DATA");
    let skipped = peers.is_none();
    let trials = vec![
        Trial::test("corner_cases_read_as_in_tshark", || {
            assert_eq!(check(include_str!("data/isup-corners.tsv")), 22);
            Ok(())
        }),
        Trial::test("messages_of_other_stacks_read_as_in_tshark", || {
            let folder = peers.ok_or("CONFORM7_PEER_DATA is not set")?;
            let table = std::fs::read_to_string(Path::new(&folder).join("isup-from-peers.tsv"))?;
            assert!(check(&table) > 50);
            Ok(())
        })
        .with_ignored_flag(skipped),
    ];
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

/// Checks every row, and gives their count.
fn check(table: &str) -> usize {
    let mut lines = table.lines().map(|line| line.split('\t'));
    let columns: Vec<_> = lines.next().unwrap().collect();
    let rows: Vec<BTreeMap<_, _>> =
        lines.map(|cells| columns.iter().copied().zip(cells).collect()).collect();
    for row in &rows {
        let octets = hex::decode(row["hex"]).unwrap();
        let decoded =
            isup::decode(&octets).unwrap_or_else(|error| panic!("{}: {error}", row["hex"]));
        for (column, read) in reading(&decoded.message) {
            // tshark 4.0 names the subsequent directory number message but does not look into it.
            if (decoded.message.name, &column[..]) != ("SDM", "parameter_codes") {
                assert_eq!(read, row[&column[..]], "{column} of {}", row["hex"]);
            }
        }
        assert_eq!(isup::encode(decoded.cic, &decoded.message).unwrap(), octets, "{}", row["hex"]);
    }
    rows.len()
}

/// The message in the table's columns.
fn reading(message: &Message) -> BTreeMap<String, String> {
    let fields = &message.fields;
    let digits = |name| fields.group(name).map_or("", |number| number.digits("digits")).to_owned();
    let mut columns = BTreeMap::from([
        ("message_type".into(), message.name.into()),
        ("called".into(), digits("called_party_number")),
        ("calling".into(), digits("calling_party_number")),
        ("connected".into(), digits("connected_number")),
        ("calling_ni".into(), code(fields.group("calling_party_number"), "incomplete")),
        ("parameter_codes".into(), parameter_codes(message)),
    ]);
    for (column, parameter) in
        [("calling", "calling_party_number"), ("connected", "connected_number")]
    {
        for (suffix, field) in
            [("nai", "nature"), ("presentation", "presentation"), ("screening", "screening")]
        {
            columns.insert(format!("{column}_{suffix}"), code(fields.group(parameter), field));
        }
    }
    let generic = || fields.list("generic_number").iter().filter_map(Value::as_group);
    let detail = |number| {
        let [q, nai, ni, p, s] = ["qualifier", "nature", "incomplete", "presentation", "screening"]
            .map(|f| code(Some(number), f));
        format!("q={q}/nai={nai}/ni={ni}/p={p}/s={s}")
    };
    columns.insert(
        "generic_numbers".into(),
        generic().map(|n| n.digits("digits")).collect::<Vec<_>>().join(","),
    );
    columns.insert("generic_detail".into(), generic().map(detail).collect::<Vec<_>>().join(","));
    columns
}

/// The codes of Q.763 3.10 and 3.26, written out here so that the codec's own tables are not the judge.
fn code(number: Option<&Fields>, field: &str) -> String {
    let Some(value) = number.and_then(|number| number.get(field)) else { return String::new() };
    let names: &[_] = match field {
        "nature" => &[(1, "subscriber"), (2, "unknown"), (3, "national"), (4, "international")],
        "presentation" => {
            &[(0, "allowed"), (1, "restricted"), (2, "not_available"), (3, "restricted_by_network")]
        }
        "screening" => &[
            (0, "not_verified"),
            (1, "verified_and_passed"),
            (2, "verified_and_failed"),
            (3, "network_provided"),
        ],
        _ => &[(5, "additional_connected"), (6, "additional_calling")],
    };
    code_of(names, value).unwrap().to_string()
}

/// The parameters in the order of the tree, with the 0 that ends an optional part.
fn parameter_codes(message: &Message) -> String {
    fn find<'a>(fields: &'a [Field], name: &str) -> &'a Kind {
        match &fields.iter().find(|field| field.name == name).unwrap().kind {
            Kind::Repeated { entry, .. } => entry,
            kind => kind,
        }
    }
    let Kind::Group(parameters) = find(Isup.messages(), "ANM") else { panic!() };
    let Kind::Group(entry) = find(parameters, "parameter_compatibility_information") else {
        panic!()
    };
    let Kind::Code { names, .. } = find(entry, "parameter") else { panic!() };

    let mut codes = Vec::new();
    for (name, value) in message.fields.iter() {
        match (name, value) {
            (UNKNOWN_PARAMETERS, Value::List(entries)) => {
                codes.extend(
                    entries
                        .iter()
                        .map(|entry| entry.as_group().unwrap().number("code").unwrap() as u8),
                );
            }
            ("generic_number", Value::List(entries)) => codes.extend(entries.iter().map(|_| 0xc0)),
            _ => codes.push(code_of(names, &Value::Name(name)).unwrap()),
        }
    }
    let bare =
        isup::decode(&isup::encode(0, &Message::new(message.name)).unwrap()).unwrap().message;
    if message.fields.iter().count() > bare.fields.iter().count() {
        codes.push(0);
    }
    codes.iter().map(u8::to_string).collect::<Vec<_>>().join(",")
}
