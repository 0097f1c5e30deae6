//! The `values` and `variables` of a PIXIT: what `$name` stands for in a purpose.

use std::collections::{BTreeMap, BTreeSet};

use super::Route;
use crate::input::{Diagnostics, Node, Table, plain, signals};
use crate::roles::Port;

/// The longest international number (E.164 6.2.1).
const LONGEST: usize = 15;
/// A shorter number could turn up in a message by chance and trip a `never:` guard.
const SHORTEST: usize = 6;
const CODES: [&str; 3] = ["own_country_code", "foreign_country_code", "neighbour_country_code"];
const NUMBERS: [&str; 3] = ["national_number", "additional_national_number", "foreign_number"];
const FORMS: [&str; 3] = ["odd", "even", "longest"];
const PREFIX: &str = "international_prefix";
const LOOKALIKE: &str = "lookalike_national_number";

#[derive(Debug, Clone)]
pub struct Values {
    pub all: BTreeMap<String, String>,
    /// Whether the PIXIT gives the international prefix, which is 00 otherwise.
    pub prefix_given: bool,
    variables: BTreeSet<String>,
}

impl Default for Values {
    fn default() -> Self {
        Self::complete(BTreeMap::new())
    }
}

impl Values {
    pub fn own_country_code(&self) -> &str {
        &self.all[CODES[0]]
    }

    pub fn foreign_country_code(&self) -> &str {
        &self.all[CODES[1]]
    }

    pub fn international_prefix(&self) -> &str {
        &self.all[PREFIX]
    }

    /// Whether the name is one of the PIXIT's own, and not built in.
    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.variables.contains(name)
    }

    /// The built-in numbers that purposes send as calling and connected numbers.
    pub(super) fn identities(&self) -> impl Iterator<Item = &String> {
        let is_identity = |name: &str| name.ends_with("_number") && !self.is_variable(name);
        self.all.iter().filter(move |(name, _)| is_identity(name)).map(|(_, digits)| digits)
    }

    pub(super) fn read(root: Table, routes: &[Route], errors: &mut Diagnostics) -> Self {
        let defaults = Self::default();
        let names: Vec<_> = defaults.all.keys().map(String::as_str).collect();
        let table = root.get("values").and_then(|node| errors.table(node, "the values", &names));
        let place = |name: &str| table.and_then(|table| table.get(name));
        let given = names
            .iter()
            .filter_map(|name| Some(((*name).into(), digits(name, place(name)?, errors)?)));
        let mut values = Self::complete(given.collect());

        let whole = table.map_or(root.node, |table| table.node);
        let crosses = |route: &Route| route.role.has(Port::Trunk { international: Some(true) });
        let needing = [
            ("a gateway", routes.iter().any(crosses)),
            ("a line", root.get("lines").is_some()),
            ("a mobile network", routes.iter().any(|route| route.role.is_mobile())),
        ];
        if let (None, Some((what, _))) = (place(CODES[0]), needing.iter().find(|(_, is)| *is)) {
            let remedy = "add it under `values:`, as in `own_country_code: \"44\"`";
            errors.add(
                &whole.span,
                format!("{what} cannot be tested without `own_country_code`"),
                remedy,
            );
        }
        for (name, cause, remedy) in values.conflicts(routes) {
            let base = NUMBERS.iter().rev().find(|base| name.ends_with(*base));
            let node = place(name).or_else(|| place(base?)).unwrap_or(whole);
            errors.add(&node.span, cause, remedy);
        }
        let codes = [values.own_country_code(), values.foreign_country_code()];
        let national = names.iter().filter(|name| name.ends_with("_number") && **name != LOOKALIKE);
        for node in national.filter_map(|name| place(name)) {
            check_national(node, &codes, errors);
        }
        for (name, value) in root.entries("variables", errors) {
            let text = errors.text(value).unwrap_or_default();
            values.variables.insert(name.key().into());
            values.all.entry(name.key().into()).or_insert_with(|| text.into());
            let remedy = "move it under `values:`";
            if names.contains(&name.key()) {
                errors.add(&name.span, "this is a built-in value", remedy);
            } else if name.among(&names).is_some() {
                errors.warn(
                    &name.span,
                    "this is a variable of its own, and not the built-in value",
                    remedy,
                );
            }
        }
        values
    }

    /// Fills in every value that is not given.
    fn complete(mut all: BTreeMap<String, String>) -> Self {
        let prefix_given = all.contains_key(PREFIX);
        let mut value = |name: &str, default: &str| {
            all.entry(name.into()).or_insert_with(|| default.into()).clone()
        };
        value(PREFIX, "00");
        let own = value(CODES[0], "44");
        let foreign = value(CODES[1], if own.starts_with('3') { "44" } else { "33" });
        // A code that differs from the home one in its last digit only.
        let (stem, last) = own.split_at(own.len() - 1);
        let sibling = format!("{stem}{}", (last.as_bytes()[0] - b'0' + 1) % 10);
        value(CODES[2], if stem.is_empty() { &foreign } else { &sibling });

        let room = LONGEST - own.len().max(foreign.len());
        for (name, default) in NUMBERS.into_iter().zip(["2079460001", "2079460555", "199005678"]) {
            let base = value(name, default);
            // A final zero is the digit most easily mistaken for filler.
            let other =
                if base.len() < room { format!("{base}0") } else { base[..room - 1].into() };
            let (odd, even) = if base.len() % 2 == 1 { (&base, &other) } else { (&other, &base) };
            let padding = &"123456789876540"[LONGEST - room.saturating_sub(base.len())..];
            for (form, digits) in FORMS.into_iter().zip([odd, even, &format!("{base}{padding}")]) {
                value(&format!("{form}_{name}"), digits);
            }
            if name == NUMBERS[0] {
                value(LOOKALIKE, &format!("{own}{base}")[..base.len()]);
            }
        }
        Self { all, prefix_given, variables: BTreeSet::new() }
    }

    /// Values that would make a verdict wrong: each with its name, the cause and a remedy.
    fn conflicts(&self, routes: &[Route]) -> Vec<(&str, String, &'static str)> {
        let mut found = Vec::new();
        let own = self.own_country_code();
        for name in &CODES[1..] {
            let code = &self.all[*name];
            if code.starts_with(own) || own.starts_with(code) {
                let cause = format!("{name} {code} cannot be told from the own country code {own}");
                found.push((*name, cause, "use the code of another country"));
            }
        }
        let room = LONGEST - own.len().max(self.foreign_country_code().len());
        for (name, digits) in self.all.iter().filter(|(name, _)| name.ends_with("_number")) {
            let parity = if digits.len() % 2 == 1 { "even_" } else { "odd_" };
            if digits.len() > room {
                let cause = format!("{name} has over {LONGEST} digits with a country code");
                found.push((name, cause, "give it without country code or prefix"));
            } else if name.starts_with(parity) && NUMBERS.iter().all(|n| self.all[*n].len() <= room)
            {
                found.push((
                    name,
                    format!("{name} has {} digits", digits.len()),
                    "add or drop a digit",
                ));
            }
        }
        let called = routes.iter().flat_map(|route| &route.called_numbers);
        let family = |base: &str| {
            FORMS.map(|form| format!("{form}_{base}")).into_iter().chain([base.into()])
        };
        for name in NUMBERS {
            let others = NUMBERS.into_iter().filter(|other| *other != name).flat_map(family);
            let others: Vec<_> =
                others.map(|other| &self.all[&other]).chain(called.clone()).collect();
            let holder =
                |form: String| others.iter().find(|other| other.contains(&self.all[&form]));
            if let Some(other) = family(name).find_map(holder) {
                let cause = format!(
                    "{name} also stands in {other}, so a leak could not be told from proper use"
                );
                found.push((
                    name,
                    cause,
                    "give the three numbers and the called numbers different digits",
                ));
            }
        }
        found
    }
}

/// The own country code, for what is read before the values. Empty if there is none.
pub(super) fn own_code(root: Table) -> String {
    let code = root.get("values").and_then(|values| values.get(CODES[0]));
    code.and_then(|code| Diagnostics::default().digits(code)).unwrap_or_default()
}

pub(super) fn has_plus(number: &Node) -> bool {
    plain(number.key()).starts_with('+')
}

/// Refuses a plus and one of the country codes before a number that is to be national.
pub(super) fn check_national(number: &Node, codes: &[&str], errors: &mut Diagnostics) {
    let digits = signals(number.key());
    if has_plus(number) && codes.iter().any(|code| !code.is_empty() && digits.starts_with(code)) {
        errors.add(
            &number.span,
            "this number has a country code",
            "give it without code or prefix",
        );
    }
}

fn digits(name: &str, node: &Node, errors: &mut Diagnostics) -> Option<String> {
    let digits = errors.digits(node)?;
    if CODES.contains(&name) && (digits.len() > 3 || digits.starts_with('0')) {
        let remedy = "write its one to three digits without a prefix, as in `44`";
        return errors.at(&node.span, format!("{digits} is not a country code"), remedy);
    }
    if name == PREFIX && digits.len() > SHORTEST {
        return errors.at(
            &node.span,
            format!("{digits} is too long for a prefix"),
            "write it as in `00`",
        );
    }
    if name.ends_with("_number") && digits.len() < SHORTEST {
        let remedy = format!("use a whole national number of {SHORTEST} digits or more");
        return errors.at(
            &node.span,
            format!("{digits} is too short to be recognised in a message"),
            remedy,
        );
    }
    Some(digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn completed(given: &[(&str, &str)]) -> BTreeMap<String, String> {
        Values::complete(given.iter().map(|(k, v)| ((*k).into(), (*v).into())).collect()).all
    }

    #[test]
    fn the_forms_of_a_number_follow_from_it() {
        let all = completed(&[]);
        assert_eq!(all["even_national_number"], "2079460001");
        assert_eq!(all["odd_national_number"], "20794600010");
        assert_eq!(all["longest_national_number"], "2079460001540");
        assert_eq!(all["odd_foreign_number"], "199005678");
        assert_eq!(all["even_foreign_number"], "1990056780");
        assert_eq!(all["lookalike_national_number"], "4420794600");
        assert_eq!(all["neighbour_country_code"], "45");
    }

    #[test]
    fn no_form_outgrows_an_international_number() {
        let all = completed(&[("own_country_code", "353"), ("national_number", "209100001234")]);
        assert_eq!(all["odd_national_number"], "20910000123");
        assert_eq!(all["longest_national_number"], "209100001234");
        assert_eq!(all["foreign_country_code"], "44");
    }

    #[test]
    fn a_code_of_one_digit_has_no_sibling() {
        assert_eq!(completed(&[("own_country_code", "1")])["neighbour_country_code"], "33");
    }
}
