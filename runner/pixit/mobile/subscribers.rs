//! The `subscribers` of a PIXIT: each mobile subscriber's identities and profile.

use conform7_link::mobile::{self, Triplet};

use super::nodes;
use crate::input::{Diagnostics, Node, Table, all};
use crate::pixit::Values;
use crate::profile::{Profile, Terminal};

pub(in crate::pixit) const KEYS: [&str; 5] = ["bss", "imsi", "number", "triplets", "profile"];
pub(in crate::pixit) const TRIPLET_KEYS: [&str; 3] = ["rand", "sres", "kc"];
/// A shorter number could turn up in a message by chance and trip a `never:` guard.
const SHORTEST: usize = 5;
const LONGEST: usize = 15;
/// Country, network and at least one digit more (TS 23.003 2.2).
const SHORTEST_IMSI: usize = 6;

pub struct Subscriber {
    pub identity: mobile::Subscriber,
    /// National significant.
    pub number: String,
    /// `None` if it gets one for each case.
    pub profile: Option<Profile>,
}

impl Subscriber {
    pub fn name(&self) -> &str {
        &self.identity.name
    }

    /// What the variables of a purpose say of the subscriber.
    pub(in crate::pixit) fn parts(&self) -> Vec<(&'static str, String)> {
        let mobile::Subscriber { imsi, msisdn, .. } = &self.identity;
        let code = msisdn.strip_suffix(&self.number).unwrap_or_default();
        let parts = [
            ("number", &self.number[..]),
            ("msisdn", msisdn),
            ("country_code", code),
            ("imsi", imsi),
        ];
        parts.map(|(name, digits)| (name, digits.into())).into()
    }

    /// What a case is compiled with where the PIXIT has no subscriber for it.
    pub(in crate::pixit) fn stand_in(index: usize, country_code: &str) -> Self {
        let number = format!("770090099{index}");
        let identity = mobile::Subscriber {
            name: String::new(),
            imsi: format!("00101000000099{index}"),
            msisdn: format!("{country_code}{number}"),
            bss: None,
            triplets: Vec::new(),
        };
        Self { identity, number, profile: None }
    }
}

/// `taken` are the other numbers that messages will hold.
pub(super) fn read(
    root: Table,
    values: &Values,
    taken: &[&String],
    errors: &mut Diagnostics,
) -> Option<Vec<Subscriber>> {
    let bsses: Vec<_> =
        root.entries("bss", errors).iter().map(|(name, _)| name.key()).zip(0..).collect();
    let entries = root.entries("subscribers", errors);
    let read = all(entries.iter().map(|(name, node)| {
        let table = errors.table(node, "a subscriber", &KEYS)?;
        let bss = table.get("bss").map(|node| errors.choice(node, "BSS", &bsses));
        let [imsi, number] = ["imsi", "number"]
            .map(|key| table.need(key, errors).and_then(|node| errors.digits(node)));
        let triplets = table.get("triplets").and_then(|node| errors.list(node)).unwrap_or_default();
        let triplets = all(triplets.iter().map(|node| triplet(node, errors)));
        let profile = node.get("profile").map(|n| Profile::read(Terminal::Subscriber, n, errors));
        let (number, bss) = (number?, bss.map_or(Some(None), |bss| bss.map(Some))?);
        let msisdn = nodes::international(table.get("number")?, root, errors)?;
        let Some(number) = msisdn.strip_prefix(values.own_country_code()).map(String::from) else {
            let remedy = "give the subscriber a number with `own_country_code`";
            return errors.at(
                &table.get("number")?.span,
                format!("+{number} is a number abroad"),
                remedy,
            );
        };
        let identity = mobile::Subscriber {
            name: name.key().into(),
            imsi: imsi?,
            msisdn,
            bss,
            triplets: triplets?,
        };
        Some(Subscriber { identity, number, profile })
    }))?;
    for (index, (name, _)) in entries.iter().enumerate() {
        if let Some((cause, remedy)) = conflict(&read[index], &read[..index], values, taken) {
            errors.add(&name.span, cause, remedy);
        }
    }
    Some(read)
}

fn triplet(node: &Node, errors: &mut Diagnostics) -> Option<Triplet> {
    fn octets<const N: usize>(
        table: Table,
        key: &str,
        errors: &mut Diagnostics,
    ) -> Option<[u8; N]> {
        let node = table.need(key, errors)?;
        errors.octets(node)?.try_into().ok().or_else(|| {
            let remedy = format!("write {} hexadecimal digits", 2 * N);
            errors.at(&node.span, format!("`{key}` is not {N} octets"), remedy)
        })
    }
    let table = errors.table(node, "a triplet", &TRIPLET_KEYS)?;
    let (rand, sres) = (octets(table, "rand", errors), octets(table, "sres", errors));
    let kc = octets(table, "kc", errors);
    Some(Triplet { rand: rand?, sres: sres?, kc: kc? })
}

/// The first thing about the subscriber that would make a verdict wrong: its cause, and a remedy.
fn conflict(
    Subscriber { identity, number, .. }: &Subscriber,
    earlier: &[Subscriber],
    values: &Values,
    taken: &[&String],
) -> Option<(String, &'static str)> {
    let mobile::Subscriber { imsi, msisdn, .. } = identity;
    if !(SHORTEST_IMSI..=LONGEST).contains(&imsi.len()) {
        return Some((format!("{imsi} is not an IMSI"), "write its 6 to 15 digits"));
    }
    if let Some(twin) = earlier.iter().find(|other| other.identity.imsi == *imsi) {
        return Some((
            format!("`{}` has this IMSI too", twin.name()),
            "give each subscriber its own",
        ));
    }
    if number.len() < SHORTEST || msisdn.len() > LONGEST {
        let cause =
            format!("{number} is too short to be recognised in a message, or too long for E.164");
        return Some((cause, "give the whole national number, without country code or prefix"));
    }
    let others = || earlier.iter().map(|other| &other.number).chain(values.identities());
    let alike = others().chain(taken.iter().copied());
    let alike = alike.filter(|other| other.contains(number) || number.contains(*other));
    let in_imsis =
        earlier.iter().map(|other| &other.identity.imsi).filter(|imsi| imsi.contains(number));
    let pairs = alike.chain(in_imsis).map(|other| (number, other));
    let mut pairs =
        pairs.chain(others().filter(|other| imsi.contains(*other)).map(|other| (other, imsi)));
    pairs.next().map(|(number, other)| {
        let cause = format!(
            "{number} cannot be told from {other}, so neither could a leak from proper use"
        );
        (cause, "give every subscriber, peer and value different digits")
    })
}
