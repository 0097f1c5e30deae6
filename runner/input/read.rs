//! Typed reading of YAML nodes. Each reader records what is wrong and gives `None`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::time::Duration;

use super::{Content, Diagnostics, Node, named, plain, signals};

const LONGEST_DURATION: Duration = Duration::from_secs(3600);
/// The facts that reports look for. Any other keeps its spelling.
const FACTS: [&str; 3] = ["name", "version", "supplier"];

/// A mapping whose keys have been checked. A key with nothing after it counts as missing.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub node: &'a Node,
    what: &'a str,
}

impl<'a> Table<'a> {
    pub fn get(&self, key: &str) -> Option<&'a Node> {
        self.node.get(key).filter(|value| !value.is_empty())
    }

    pub fn need(&self, key: &str, errors: &mut Diagnostics) -> Option<&'a Node> {
        self.get(key).or_else(|| {
            let place = self.node.entries().iter().find(|(name, _)| name.is(key));
            let place = place.map_or(&self.node.span, |(name, _)| &name.span);
            errors.at(
                place,
                format!("{} lacks `{key}`", self.what),
                format!("give `{key}:` a value"),
            )
        })
    }

    pub fn text(&self, key: &str, errors: &mut Diagnostics) -> Option<&'a str> {
        self.need(key, errors).and_then(|node| errors.text(node))
    }

    /// A sentence or paragraph that may be left out, on one line.
    pub fn prose(&self, key: &str, errors: &mut Diagnostics) -> Option<String> {
        errors.text(self.get(key)?).map(one_line)
    }

    /// As [`Self::prose`], for one that must be there.
    pub fn needed_prose(&self, key: &str, errors: &mut Diagnostics) -> Option<String> {
        self.need(key, errors).and_then(|_| self.prose(key, errors))
    }

    /// A yes or no that may be left out.
    pub fn flag(&self, key: &str, errors: &mut Diagnostics) -> bool {
        self.get(key).and_then(|node| errors.flag(node)).unwrap_or(false)
    }

    /// The entries of a mapping that may be left out.
    pub fn entries(&self, key: &str, errors: &mut Diagnostics) -> &'a [(Node, Node)] {
        self.get(key).and_then(|node| errors.map(node)).unwrap_or_default()
    }

    /// Free facts about a party, such as its name and address.
    pub fn facts(&self, key: &str, errors: &mut Diagnostics) -> BTreeMap<String, String> {
        let given = self.entries(key, errors).iter().filter(|(_, value)| !value.is_empty());
        let fact = |(key, value): &(Node, Node)| {
            let is_free = |known: &&str| given.clone().all(|(other, _)| other.key() != *known);
            let key = key.among(&FACTS).filter(is_free).unwrap_or(key.key());
            Some((key.into(), errors.text(value)?.trim().into()))
        };
        given.clone().filter_map(fact).collect()
    }

    /// Refuses a file whose format this version does not know.
    pub fn format(&self, errors: &mut Diagnostics) -> Option<()> {
        match self.get("format") {
            Some(node) if node.as_text() != Some("1") => {
                let remedy = "write `format: 1`, or use the later conform7 that wrote the file";
                errors.at(&node.span, "this conform7 reads format 1 only", remedy)
            }
            _ => Some(()),
        }
    }
}

impl Diagnostics {
    pub fn text<'a>(&mut self, node: &'a Node) -> Option<&'a str> {
        node.as_text().or_else(|| {
            self.at(&node.span, "a single value belongs here", "write one word or number")
        })
    }

    pub fn map<'a>(&mut self, node: &'a Node) -> Option<&'a [(Node, Node)]> {
        match &node.content {
            Content::Map(entries) => Some(entries),
            Content::Empty => Some(&[]),
            _ => self.at(
                &node.span,
                "a mapping belongs here",
                "write `name: value`, with a space after the colon",
            ),
        }
    }

    pub fn list<'a>(&mut self, node: &'a Node) -> Option<&'a [Node]> {
        match &node.content {
            Content::List(_) | Content::Empty => Some(node.items()),
            _ => self.at(&node.span, "a list belongs here", "start each item with `- `"),
        }
    }

    /// A mapping that may hold only `keys`. `what` names it in errors, as in "a trunk".
    pub fn table<'a>(&mut self, node: &'a Node, what: &'a str, keys: &[&str]) -> Option<Table<'a>> {
        let entries = self.map(node)?;
        for (key, _) in entries.iter().filter(|(key, _)| !keys.contains(&key.key())) {
            if key.among(keys).is_none() {
                let cause = format!("unknown key `{}` in {what}", key.key());
                self.misspelt::<()>(&key.span, cause, key.key(), keys.iter().copied());
            } else if entries.iter().filter(|(other, _)| other.is(key.key())).count() > 1 {
                self.add(&key.span, format!("`{}` stands twice", key.key()), "keep one of them");
            }
        }
        Some(Table { node, what })
    }

    /// One of some words, in any letter case.
    pub fn choice<T: Copy>(&mut self, node: &Node, what: &str, choices: &[(&str, T)]) -> Option<T> {
        let text = self.text(node)?;
        match named(text, choices.iter(), |(name, _)| name) {
            Some((_, value)) => Some(*value),
            None => self.unknown(&node.span, what, text, choices.iter().map(|(name, _)| *name)),
        }
    }

    pub fn flag(&mut self, node: &Node) -> Option<bool> {
        let text = self.text(node)?;
        let words = [
            ("yes", true),
            ("no", false),
            ("y", true),
            ("n", false),
            ("true", true),
            ("false", false),
        ];
        named(text, words.iter(), |(word, _)| word).map(|(_, flag)| *flag).or_else(|| {
            self.at(&node.span, format!("`{text}` is neither yes nor no"), "write `yes` or `no`")
        })
    }

    pub fn number(&mut self, node: &Node, what: &str, range: RangeInclusive<u32>) -> Option<u32> {
        let text = plain(self.text(node)?);
        let number = match after_0x(&text) {
            Some(hex) => u32::from_str_radix(hex, 16),
            None => text.parse(),
        };
        number.ok().filter(|number| range.contains(number)).or_else(|| {
            let remedy = format!("write a whole number from {} to {}", range.start(), range.end());
            self.at(&node.span, format!("`{text}` is not a valid {what}"), remedy)
        })
    }

    pub fn duration(&mut self, node: &Node) -> Option<Duration> {
        let text = self.text(node)?;
        duration(text).map_or_else(
            |remedy| self.at(&node.span, format!("`{text}` is not a time"), remedy),
            Some,
        )
    }

    /// Decimal digits as people write them: a leading plus, spaces and dashes are dropped.
    pub fn digits(&mut self, node: &Node) -> Option<String> {
        let text = self.text(node)?.trim();
        let digits = signals(text);
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return self.at(
                &node.span,
                format!("`{text}` is not a number"),
                "write the digits 0 to 9 only",
            );
        }
        Some(digits)
    }

    /// Hexadecimal as analysers print it: bare, or with spaces, colons, dashes or `0x`.
    pub fn octets(&mut self, node: &Node) -> Option<Vec<u8>> {
        let text = plain(self.text(node)?);
        let parts = text.split(|c: char| c.is_whitespace() || c == ':' || c == '-');
        let parts: Vec<_> = parts.map(|part| after_0x(part).unwrap_or(part)).collect();
        // `0x9 0x0` and `9:0` would be two octets to their writer.
        let is_marked = text.contains([':', '-', 'x', 'X']);
        let is_clear =
            !is_marked || parts.iter().all(|part| !part.is_empty() && part.len() % 2 == 0);
        hex::decode(parts.concat()).ok().filter(|_| is_clear).or_else(|| {
            let remedy = "write two hexadecimal digits for each";
            self.at(&node.span, format!("`{text}` is not octets"), remedy)
        })
    }
}

fn after_0x(text: &str) -> Option<&str> {
    text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))
}

/// A sentence or paragraph with single spaces between its words.
pub fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A time with its unit: `ms`, `s` or `min`. The error is the remedy.
pub fn duration(text: &str) -> Result<Duration, &'static str> {
    parse_duration(text)
        .ok_or("write a time from 1ms to 60min with its unit, as in `2s` or `200ms`")
}

fn parse_duration(text: &str) -> Option<Duration> {
    let text = plain(text);
    let (amount, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.')?);
    let seconds = match unit.trim().to_lowercase().as_str() {
        "ms" | "msec" | "millisecond" | "milliseconds" => 0.001,
        "s" | "sec" | "second" | "seconds" => 1.0,
        "min" | "minute" | "minutes" => 60.0,
        _ => return None,
    };
    let duration = Duration::try_from_secs_f64(amount.parse::<f64>().ok()? * seconds).ok()?;
    (Duration::from_millis(1)..=LONGEST_DURATION).contains(&duration).then_some(duration)
}
