//! The field references of the manual, which are written from the dictionaries.

use conform7_link::mobile::MapPoint;
use conform7_wire::dictionary::{Dictionary, Field, Kind};
use conform7_wire::isup::Isup;
use conform7_wire::q931::Q931;
use conform7_wire::{bssap, dtap};

const MARK: &str =
    "<!-- Written from the dictionary by `UPDATE_MANUAL=1 cargo test --test cli manual`. -->\n";

#[test]
fn the_field_references_are_those_of_the_dictionaries() {
    for (page, wanted) in [
        ("docs/isup-fields.md", reference(&Isup, "Parameter")),
        ("docs/q931-fields.md", reference(&Q931, "Element")),
        ("docs/mobile-fields.md", mobile_reference()),
        ("docs/map-fields.md", map_reference()),
    ] {
        let path = format!("{}/{page}", env!("CARGO_MANIFEST_DIR"));
        let written = std::fs::read_to_string(&path).unwrap();
        let wanted = format!("{}{MARK}{wanted}", written.split(MARK).next().unwrap());
        if std::env::var_os("UPDATE_MANUAL").is_some() {
            std::fs::write(&path, &wanted).unwrap();
        }
        assert!(std::fs::read_to_string(&path).unwrap() == wanted, "{page} is out of date: {MARK}");
    }
}

fn entry(kind: &Kind) -> &Kind {
    if let Kind::Repeated { entry, .. } = kind { entry } else { kind }
}

fn members(message: &Field) -> &[Field] {
    let Kind::Group(fields) = &message.kind else { panic!("{} is no group", message.name) };
    fields
}

fn quoted<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names.into_iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

fn list<'a>(fields: impl IntoIterator<Item = &'a Field>) -> String {
    quoted(fields.into_iter().map(|field| field.name))
}

/// What purposes see, and then the names that only traces show.
fn mobile_reference() -> String {
    let mut out = reference(&dtap::Dtap, "Element");
    out += "\n## What purposes do not see\n\n### Mobility management, radio and short messages\n\n";
    out += "| Message | Elements |\n|---|---|\n";
    for message in dtap::housekeeping() {
        let names = members(&message).iter().map(|field| field.name);
        let names = names.filter(|name| !["spare", dtap::UNKNOWN_ELEMENTS].contains(name));
        out += &format!("| `{}` | {} |\n", message.name, quoted(names));
    }
    let (messages, elements) = bssap::names();
    out + &format!(
        "\n### BSSMAP\n\nMessages: {}\n\nElements: {}\n",
        quoted(messages),
        quoted(elements)
    )
}

/// Each MAP message has fields of its own. Those that the page describes once are left out.
fn map_reference() -> String {
    fn pruned(fields: &[Field]) -> Vec<Field> {
        let common = ["octets", "version", "linked_id", "global_code", "spare", "extra"];
        let kept = ["unknown_extension", "further_feature", "feature_extension"];
        let prune = |Field { name, kind }: &Field| {
            let kind = match entry(kind) {
                Kind::Group(_)
                    if ["calling_party_number", "generic_number", "unknown_parameter"]
                        .contains(name) =>
                {
                    Kind::Group(Vec::new())
                }
                Kind::Group(inner) => Kind::Group(pruned(inner)),
                other => other.clone(),
            };
            Field { name, kind }
        };
        fields
            .iter()
            .filter(|f| !common.contains(&f.name) && !kept.contains(&f.name))
            .map(prune)
            .collect()
    }
    /// Gathers the fields at every depth under the text of their values.
    fn gather(fields: &[Field], rows: &mut Vec<(Vec<Field>, String)>) {
        for field in fields {
            let (values, inner) = match &field.kind {
                Kind::Group(inner) if inner.is_empty() => ("as in ISUP".into(), &inner[..]),
                Kind::Group(inner) => (list(inner), &inner[..]),
                other => (describe(other, ""), &[][..]),
            };
            match rows.iter_mut().find(|(_, known)| *known == values) {
                Some((names, _)) if names.iter().any(|known| known.name == field.name) => {}
                Some((names, _)) => names.push(field.clone()),
                None => rows.push((vec![field.clone()], values)),
            }
            gather(inner, rows);
        }
    }
    let (mut out, mut rows) =
        (String::from("\n## Messages\n\n| Message | Fields |\n|---|---|\n"), Vec::new());
    for message in MapPoint.messages() {
        let fields = pruned(members(message));
        out += &format!("| `{}` | {} |\n", message.name, list(&fields));
        gather(&fields, &mut rows);
    }
    out += "\n## Fields\n\n| Field | Values, or the fields within it |\n|---|---|\n";
    rows.iter().fold(out, |out, (names, values)| out + &format!("| {} | {values} |\n", list(names)))
}

/// `part` is what the protocol calls a part of a message.
fn reference(dictionary: &dyn Dictionary, part: &str) -> String {
    let mut parameters: Vec<&Field> = Vec::new();
    for field in dictionary.messages().iter().flat_map(members) {
        if parameters.iter().all(|known| known.name != field.name) {
            parameters.push(field);
        }
    }
    let (opaque, structured): (Vec<_>, Vec<_>) =
        parameters.into_iter().partition(|p| matches!(entry(&p.kind), Kind::Octets));
    let mut out = format!("\n## Messages\n\n{}\n", list(dictionary.messages()));
    out += &format!("\n## {part}s\n\n| {part} | Fields and values |\n|---|---|\n");
    for Field { name, kind } in structured {
        let repeats = if matches!(kind, Kind::Repeated { .. }) { " (repeated)" } else { "" };
        out += &format!("| `{name}`{repeats} | {} |\n", describe(entry(kind), "<br>"));
    }
    out + &format!("\n## {part}s kept as octets\n\n{}\n", list(opaque))
}

fn describe(kind: &Kind, joint: &str) -> String {
    match kind {
        Kind::Flag => "yes, no".into(),
        Kind::Digits => "digits".into(),
        Kind::Octets => "octets".into(),
        Kind::Code { max, names: [] } => format!("0 to {max}"),
        Kind::Code { names, .. } if names.iter().any(|(_, name)| *name == "generic_number") => {
            "a parameter's name".into()
        }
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
