//! What people write: each file is either read or refused with an error that can be shown.

use std::sync::LazyLock;

use super::files;
use crate::input::{Diagnostics, Node, Source, Span};
use crate::pics::{self, Expression, Pics, Proforma};
use crate::pixit::Pixit;
use crate::suite::Suite;
use crate::{embedded, roles};

pub static PROFORMA: LazyLock<Proforma> =
    LazyLock::new(|| checked(|errors| Proforma::read(&embedded::proforma(), errors)).unwrap());
thread_local! {
    pub static PIXIT: Pixit =
        checked(|errors| Pixit::read(&Node::parse(&embedded::pixit(), errors)?, errors)).unwrap();
}

/// Parts the purposes, the shared steps and the requirements in the input of [`suite`].
const NEXT_FILE: &str = "\n===\n";

fn checked<T>(read: impl FnOnce(&mut Diagnostics) -> Option<T>) -> Option<T> {
    let mut errors = Diagnostics::default();
    let value = read(&mut errors);
    let shown = |errors: Diagnostics| {
        assert!(errors.to_string().starts_with("error: "), "a refusal has no cause");
        errors.to_json();
    };
    errors.finish(value).map_err(shown).ok()
}

fn tree(octets: &[u8], errors: &mut Diagnostics) -> Option<Node> {
    Node::parse(&Source::decode("input", octets, errors)?, errors)
}

pub fn yaml(octets: &[u8]) {
    checked(|errors| tree(octets, errors));
}

pub fn yaml_samples() -> Vec<Vec<u8>> {
    let pasted = "–\u{a0}a: &a { b: “c”, <<: { d: !!str 'é' } }\r\n  e: [*a, ~]\n  f: >\n    g\n";
    let utf16 = pasted.encode_utf16().flat_map(u16::to_le_bytes).collect();
    [files("testcases/steps", "call.yaml"), vec![pasted.into(), utf16, b"a: \xe9".into()]].concat()
}

/// A condition also prints as it reads.
pub fn select(octets: &[u8]) {
    let read = |text: &str| {
        let node = Node::text(&Span::new(&Source::new("input", text), 0..text.len()), text);
        checked(|errors| Expression::read(&node, &["a", "b", "c"], errors))
    };
    let Some(first) = read(&String::from_utf8_lossy(octets)) else { return };
    // The brackets that printing adds may take it over the limit.
    let Some(again) = read(&first.to_string()) else { return };
    for claims in ["", "a", "b", "c", "ab", "ac", "bc", "abc"] {
        let claimed = |item: &str| claims.contains(item);
        assert_eq!(first.holds(&claimed), again.holds(&claimed));
        assert!(!first.explain(&claimed).is_empty());
    }
}

pub fn select_samples() -> Vec<Vec<u8>> {
    vec![b"a and not (b or c)".into(), b"NOT not A or (b and c)".into()]
}

pub fn pics(octets: &[u8]) {
    pics_named("input.yaml", octets);
}

pub fn pics_named(name: &str, octets: &[u8]) -> Option<Pics> {
    let read = checked(|errors| {
        Pics::read(&pics::parse(name, octets, &PROFORMA, errors)?, &PROFORMA, errors)
    });
    read.inspect(|read| drop(pics::review(read, &PROFORMA)))
}

/// A PIXIT that is accepted can also be described, and has a place or a reason for the probe's cases.
pub fn pixit(octets: &[u8]) {
    if let Some(read) = checked(|errors| Pixit::read(&tree(octets, errors)?, errors)) {
        drop((read.entries(true), read.links_of_exchange(false)));
        checked(|errors| Suite::of(embedded::probe(), &PROFORMA, &read, errors));
    }
}

pub fn suite(octets: &[u8]) {
    compiled(&String::from_utf8_lossy(octets));
}

fn compiled(text: &str) -> Option<Suite> {
    let paths = ["clip/own.yaml", "steps/own.yaml", "requirements/own.yaml"];
    let files = paths.into_iter().zip(text.split(NEXT_FILE));
    let sources = files.map(|(path, text)| (path.into(), Source::new(path, text))).collect();
    PIXIT.with(|pixit| checked(|errors| Suite::of(sources, &PROFORMA, pixit, errors)))
}

/// The first purpose of each built-in file, with no more than it needs.
pub fn suite_samples() -> Vec<Vec<u8>> {
    let all = embedded::suite();
    let items = |key: &str| {
        let start = format!("\n- {key}: ");
        let of =
            |text: &str| text.split(&start).skip(1).map(|item| format!("{start}{item}")).collect();
        all.iter().map(|(_, file)| of(&file.text)).collect::<Vec<Vec<_>>>()
    };
    let steps = items("step").concat();
    let purposes = items("id").into_iter().filter_map(|file| file.into_iter().next());
    purposes.map(|purpose| sample(&purpose, &steps).into_bytes()).collect()
}

fn sample(purpose: &str, steps: &[String]) -> String {
    fn words(text: &str) -> impl Iterator<Item = &str> {
        text.split([' ', '\n', '[', ']', ',', ':']).filter(|word| !word.is_empty())
    }
    let mut text = purpose.to_owned();
    // Each round adds the steps that the last one names, or whose anchors it uses.
    for _ in 0..5 {
        let named: std::collections::HashSet<_> =
            words(&text).map(|word| word.replace('*', "&")).collect();
        let is_needed = |step: &&String| {
            let anchors = words(step).filter(|word| word.starts_with('&'));
            words(step).nth(2).into_iter().chain(anchors).any(|name| named.contains(name))
        };
        text = steps
            .iter()
            .filter(is_needed)
            .fold(purpose.to_owned() + NEXT_FILE, |text, step| text + step);
    }
    let ids: std::collections::BTreeSet<_> =
        words(&text).filter(|word| word.matches('/').count() == 2).collect();
    let roles = Vec::from_iter(roles::ROLES.iter().map(|role| role.name)).join(", ");
    let mut requirements = format!("{NEXT_FILE}standard: X\nrequirements:\n");
    let mut own = text.clone();
    for (index, id) in ids.iter().rev().enumerate() {
        own = own.replace(id, &format!("X/1/{index}"));
        requirements +=
            &format!("- {{ id: X/1/{index}, roles: [{roles}], basis: normative, text: x }}\n");
    }
    own + &requirements
}

#[test]
fn most_samples_of_suites_compile() {
    let samples = suite_samples();
    let sound = samples.iter().filter_map(|sample| compiled(str::from_utf8(sample).unwrap()));
    assert!(sound.count() * 2 > samples.len());
}
