//! The parts of the manual that can be checked against the program.

use conform7_wire::dictionary::{Dictionary, Field, Kind};
use conform7_wire::isup::Isup;

use crate::support::Folder;

const FIELDS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/isup-fields.md");
const MARK: &str =
    "<!-- Written from the dictionary by `UPDATE_MANUAL=1 cargo test --test cli manual`. -->\n";

#[test]
fn the_example_purpose_passes_on_the_stub() {
    let example = include_str!("../../docs/purposes.md").split("```yaml\n").nth(1).unwrap();
    let folder = Folder::new();
    folder.write("suite/example.yaml", example.split("```").next().unwrap());
    folder.run("run --suite suite").exits(0).says("2 passed");
}

#[test]
fn the_field_reference_is_that_of_the_dictionary() {
    let written = std::fs::read_to_string(FIELDS).unwrap();
    let wanted = format!("{}{MARK}{}", written.split(MARK).next().unwrap(), reference());
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        std::fs::write(FIELDS, &wanted).unwrap();
    }
    assert!(
        std::fs::read_to_string(FIELDS).unwrap() == wanted,
        "docs/isup-fields.md is out of date: {MARK}"
    );
}

fn entry(kind: &Kind) -> &Kind {
    if let Kind::Repeated { entry, .. } = kind { entry } else { kind }
}

fn reference() -> String {
    let list = |fields: Vec<&Field>| {
        fields.iter().map(|field| format!("`{}`", field.name)).collect::<Vec<_>>().join(", ")
    };
    let Kind::Group(parameters) = &Isup.messages()[0].kind else { panic!() };
    let (opaque, structured): (Vec<_>, Vec<_>) =
        parameters.iter().partition(|p| matches!(entry(&p.kind), Kind::Octets));
    let mut out = format!("\n## Messages\n\n{}\n", list(Isup.messages().iter().collect()));
    out += "\n## Parameters\n\n| Parameter | Fields and values |\n|---|---|\n";
    for Field { name, kind } in structured {
        let repeats = if matches!(kind, Kind::Repeated { .. }) { " (repeated)" } else { "" };
        out += &format!("| `{name}`{repeats} | {} |\n", describe(entry(kind), "<br>"));
    }
    out + &format!("\n## Parameters kept as octets\n\n{}\n", list(opaque))
}

fn describe(kind: &Kind, joint: &str) -> String {
    match kind {
        Kind::Flag => "yes, no".into(),
        Kind::Digits => "digits".into(),
        Kind::Octets => "octets".into(),
        Kind::Code { max, names: [] } => format!("0 to {max}"),
        Kind::Code { names, .. } if names.len() > 20 => "a parameter's name".into(),
        Kind::Code { names, .. } => names
            .iter()
            .map(|(code, name)| format!("{name} ({code})"))
            .collect::<Vec<_>>()
            .join(", "),
        Kind::Repeated { entry, .. } => format!("a list of {}", describe(entry, joint)),
        Kind::Group(fields) => {
            let own = fields
                .iter()
                .filter(|field| !["spare", "filler", "extra", "raw"].contains(&field.name));
            own.map(|field| format!("`{}`: {}", field.name, describe(&field.kind, "; ")))
                .collect::<Vec<_>>()
                .join(joint)
        }
    }
}
