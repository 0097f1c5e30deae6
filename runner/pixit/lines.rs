//! The `lines` of a PIXIT: each subscriber's access, its numbers and its profile.

use conform7_link::outside::Telephone;
use conform7_link::{Access, Link, Protocol};

use super::{Values, signalling, values};
use crate::input::{Diagnostics, Node, Table};
use crate::profile::{ABROAD, Profile, Terminal};

pub(super) const KEYS: [&str; 12] = [
    "link",
    "interface",
    "tei",
    "rate",
    "channels",
    "number",
    "other_number",
    "area_code",
    "partial_digits",
    "country_code",
    "freephone_number",
    "profile",
];
pub(super) const RATES: [(&str, bool); 2] = [("primary", true), ("basic", false)];
/// Higher ones are assigned by the network, which the tester does not ask for.
const HIGHEST_FIXED_TEI: u32 = 63;
/// Timeslot 16 is the D channel.
const D_CHANNEL: u16 = 16;
/// A shorter number could turn up in a message by chance and trip a `never:` guard.
const SHORTEST: usize = 5;
const LONGEST: usize = 15;

pub struct Line {
    pub access: Access,
    /// Set if it is a plain telephone, and not a D channel.
    pub telephone: Option<Telephone>,
    /// Primary rate, or else basic.
    pub primary: bool,
    pub channels: Vec<u16>,
    /// The default number, national significant.
    pub number: String,
    /// A second number that is valid under MSN or DDI.
    pub other_number: Option<String>,
    pub area_code: String,
    pub partial_digits: usize,
    pub country_code: String,
    pub abroad: bool,
    pub freephone_number: Option<String>,
    /// `None` if the provisioning command sets the line up for each case.
    pub profile: Option<Profile>,
}

impl Line {
    pub fn name(&self) -> &str {
        &self.access.name
    }

    pub fn serves(&self, wanted: &Profile) -> bool {
        self.lacks(wanted).is_none()
            && wanted.0.get(ABROAD).is_none_or(|_| wanted.is_set(ABROAD) == self.abroad)
            && self.profile.as_ref().is_none_or(|profile| profile.meets(wanted))
    }

    /// Every number that reaches it.
    pub(super) fn numbers(&self) -> impl Iterator<Item = &String> {
        [&self.other_number, &self.freephone_number].into_iter().flatten().chain([&self.number])
    }

    /// What the line must have before it can be given the profile.
    fn lacks(&self, profile: &Profile) -> Option<&'static str> {
        let rules = [
            ("numbering", self.other_number.is_some(), "`other_number`"),
            ("freephone", self.freephone_number.is_some(), "`freephone_number`"),
            ("terminal_portability", !self.primary, "`rate: basic`"),
        ];
        rules.into_iter().find(|(name, has, _)| profile.is_set(name) && !has).map(|(.., key)| key)
    }

    /// What the variables of a purpose say of the line, where the purpose asks for `wanted`.
    pub(super) fn parts(&self, wanted: Option<&Profile>) -> Vec<(&'static str, String)> {
        let given = |name| wanted.is_none_or(|wanted| wanted.is_set(name));
        let local =
            |number: &str| number.strip_prefix(&self.area_code).unwrap_or(number).to_owned();
        let mut parts = vec![
            ("number", self.number.clone()),
            ("subscriber_number", local(&self.number)),
            ("country_code", self.country_code.clone()),
        ];
        if let Some(other) = self.other_number.as_ref().filter(|_| given("numbering")) {
            let partial = other[other.len().saturating_sub(self.partial_digits)..].into();
            parts.extend([
                ("other_number", other.clone()),
                ("other_subscriber_number", local(other)),
                ("other_partial_number", partial),
            ]);
        }
        let freephone = self.freephone_number.clone().filter(|_| given("freephone"));
        parts.into_iter().chain(freephone.map(|number| ("freephone_number", number))).collect()
    }

    /// What a case is compiled with where the PIXIT has no line for it.
    pub(super) fn stand_in(index: usize, country_code: &str) -> Self {
        Self {
            access: Access { name: String::new(), link: 0, interface: 0, tei: 0 },
            telephone: None,
            primary: false,
            channels: Vec::new(),
            number: format!("20794609{index}0"),
            other_number: Some(format!("20794609{index}1")),
            area_code: "20".into(),
            partial_digits: 2,
            country_code: country_code.into(),
            abroad: false,
            freephone_number: Some("8081570999".into()),
            profile: None,
        }
    }
}

/// `provisioned` says whether there is a provisioning command.
pub(super) fn read(
    root: Table,
    links: &[Link],
    values: &Values,
    provisioned: bool,
    errors: &mut Diagnostics,
) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for (name, node) in root.entries("lines", errors) {
        let Some(table) = errors.table(node, "a line", &KEYS) else { continue };
        let Some(access) = access(name, table, root, links, errors) else { continue };
        let Some(mut line) = line(access, table, values, errors) else { continue };
        line.telephone.clone_from(&links[line.access.link].outside.telephone);
        if !provisioned {
            line.profile.get_or_insert_default();
        }
        if let Some((cause, remedy)) = conflict(&line, &lines, links, values) {
            errors.add(&name.span, cause, remedy);
        }
        lines.push(line);
    }
    lines
}

fn access(
    name: &Node,
    table: Table,
    root: Table,
    links: &[Link],
    errors: &mut Diagnostics,
) -> Option<Access> {
    let node = table.need("link", errors)?;
    let link = signalling::link_named(node, root, links, errors)?;
    let interface = match links[link].protocol {
        Protocol::M3ua | Protocol::M2pa | Protocol::Mtp2 => {
            return errors.at(
                &node.span,
                "this link carries ISUP, not lines",
                "name a link with `protocol: iua`, `lapd`, `exec` or `operator`",
            );
        }
        Protocol::Iua => table.need("interface", errors),
        Protocol::Lapd | Protocol::Exec | Protocol::Operator => table.get("interface"),
    };
    let interface =
        interface.and_then(|node| errors.number(node, "interface identifier", 0..=u32::MAX));
    let tei =
        table.get("tei").and_then(|node| errors.number(node, "fixed TEI", 0..=HIGHEST_FIXED_TEI));
    Some(Access {
        name: name.key().into(),
        link,
        interface: interface.unwrap_or(0),
        tei: tei.unwrap_or(0) as u8,
    })
}

fn line(access: Access, table: Table, values: &Values, errors: &mut Diagnostics) -> Option<Line> {
    let rate = table.get("rate").and_then(|node| errors.choice(node, "rate", &RATES));
    let primary = rate.unwrap_or(true);
    let all_channels = if primary { 1..=31 } else { 1..=2 };
    let channels = match table.get("channels") {
        None => all_channels.filter(|channel| *channel != D_CHANNEL).collect(),
        Some(node) => match signalling::circuits(node, errors)? {
            listed if listed.iter().all(|channel| all_channels.contains(channel)) => listed,
            _ => {
                return errors.at(
                    &node.span,
                    "the line has no such channel",
                    format!("use channels from 1 to {}", all_channels.end()),
                );
            }
        },
    };
    table.need("number", errors);
    let partial =
        table.get("partial_digits").and_then(|node| errors.number(node, "count of digits", 1..=8));
    let profile = table.node.get("profile").map(|node| Profile::read(Terminal::Line, node, errors));
    let country_code = table.get("country_code").and_then(|node| errors.digits(node));
    let country_code = country_code.unwrap_or_else(|| values.own_country_code().into());
    let mut national = |key| {
        values::check_national(table.get(key)?, &[&country_code], errors);
        errors.digits(table.get(key)?)
    };
    Some(Line {
        other_number: national("other_number"),
        area_code: national("area_code").unwrap_or_default(),
        freephone_number: national("freephone_number"),
        number: national("number")?,
        partial_digits: partial.unwrap_or(2) as usize,
        abroad: country_code != values.own_country_code(),
        country_code,
        access,
        telephone: None,
        primary,
        channels,
        profile,
    })
}

/// The first thing about the line that would make a verdict wrong: its cause, and a remedy.
fn conflict(
    line: &Line,
    earlier: &[Line],
    links: &[Link],
    values: &Values,
) -> Option<(String, String)> {
    let fault = |cause: String, remedy: &str| Some((cause, remedy.into()));
    let Access { link, interface, tei, .. } = line.access;
    let shares = |other: &&Line| {
        let same_channel = (other.access.interface, other.access.tei) == (interface, tei);
        other.access.link == link && links[link].protocol.confuses_lines(same_channel)
    };
    if let Some(twin) = earlier.iter().find(shares) {
        return fault(
            format!("this line has the D channel of `{}`", twin.name()),
            "give it another `interface`, or a link of its own",
        );
    }
    if let Some(key) = line.profile.as_ref().and_then(|profile| line.lacks(profile)) {
        return Some((
            format!("this line's profile needs {key}"),
            format!("add {key} to the line"),
        ));
    }
    if line.country_code.len() > 3 || line.country_code.starts_with('0') {
        return fault(
            format!("{} is not a country code", line.country_code),
            "write its one to three digits without a prefix",
        );
    }
    let own = |line: &Line| {
        [Some(line.number.clone()), line.other_number.clone()]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
    };
    for number in own(line) {
        let Some(local) = number.strip_prefix(&line.area_code) else {
            return fault(
                format!("{number} does not start with the area code {}", line.area_code),
                "write both without the trunk prefix",
            );
        };
        if local.len() < SHORTEST.max(line.partial_digits + 1)
            || number.len() + line.country_code.len() > LONGEST
        {
            return fault(
                format!(
                    "{number} is too short to be recognised in a message, or too long for E.164"
                ),
                "give the whole national number, without country code or prefix",
            );
        }
        let others = earlier.iter().flat_map(own).chain(values.identities().cloned());
        if let Some(other) = others
            .chain(line.freephone_number.clone())
            .find(|other| other.contains(&number) || number.contains(other))
        {
            return fault(
                format!(
                    "{number} cannot be told from {other}, so neither could a leak from proper use"
                ),
                "give every line and every value different digits",
            );
        }
    }
    let partial = line.parts(None).into_iter().find(|(name, _)| *name == "other_partial_number");
    let (_, partial) = partial.filter(|(_, partial)| line.number.ends_with(partial))?;
    fault(
        format!("both numbers of this line end in {partial}"),
        "choose an `other_number` that differs in its last `partial_digits`",
    )
}
