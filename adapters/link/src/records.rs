//! The `records` test point: what the exchange stores on MCID, read through a hook.
//!
//! The hook lists all that is stored. The test point reads it before the case, so that an entry of
//! an earlier call can never pass for one of this case.

use std::collections::HashMap;
use std::sync::LazyLock;
use std::time::Duration;

use conform7_wire::dictionary::{Dictionary, Field, Kind};
use conform7_wire::{EncodeError, Message, Value};
use serde_json::{Value as Json, json};
use tokio::time::{Instant, sleep_until};

use crate::Hook;

const DIGITS: [&str; 6] = [
    "called_number",
    "calling_number",
    "additional_calling_number",
    "original_called_number",
    "redirecting_number",
    TIME,
];
const TIME: &str = "time";
const SUBADDRESS: &str = "calling_subaddress";
/// How many times the hook is asked again within the response timer.
const POLLS: u32 = 10;
/// How many entries of earlier cases the stub in process keeps, as each reading parses them all.
const OLD_ENTRIES: usize = 4;

/// The dictionary of the test point: `READ` is sent, and `MCID` or `NONE` comes.
pub struct Records;

impl Dictionary for Records {
    fn messages(&self) -> &[Field] {
        static ALL: LazyLock<Vec<Field>> = LazyLock::new(|| {
            let stored = DIGITS.map(|name| Field { name, kind: Kind::Digits }).into_iter();
            let stored = stored.chain([Field { name: SUBADDRESS, kind: Kind::Octets }]).collect();
            let messages = [("READ", Vec::new()), ("MCID", stored), ("NONE", Vec::new())];
            messages.map(|(name, fields)| Field { name, kind: Kind::Group(fields) }).into()
        });
        &ALL
    }

    fn check(&self, message: &Message) -> Result<(), EncodeError> {
        if message.name == "READ" {
            Ok(())
        } else {
            Err(EncodeError("only READ can be sent to `records`".into()))
        }
    }
}

/// The store of one line, as it stood before the case.
#[derive(Clone)]
pub struct Store {
    pub(crate) point: &'static str,
    pub(crate) line: String,
    pub(crate) request: String,
    hook: Hook,
    /// How often each entry was there.
    before: HashMap<String, usize>,
}

/// An entry as the hook printed it, and as a message.
pub(crate) type Entry = (String, Message);

impl Store {
    pub async fn open(
        point: &'static str,
        hook: Hook,
        line: &str,
        number: &str,
    ) -> Result<Self, String> {
        if let Hook::Print(store) = &hook {
            store.keep(OLD_ENTRIES);
        }
        let request = json!({ "action": "records", "line": line, "number": number }).to_string();
        let mut store = Self { point, line: line.into(), request, hook, before: HashMap::new() };
        for (text, _) in store.entries().await? {
            *store.before.entry(text).or_default() += 1;
        }
        Ok(store)
    }

    /// The entries that are new, as soon as there is one; or `NONE` once `patience` has passed.
    pub(crate) async fn news(self, patience: Duration) -> Result<Vec<Entry>, String> {
        let deadline = Instant::now() + patience;
        loop {
            let asked = Instant::now();
            let (mut entries, mut old) = (self.entries().await?, self.before.clone());
            entries.retain(|(text, _)| {
                old.get_mut(text).filter(|count| **count > 0).map(|count| *count -= 1).is_none()
            });
            if !entries.is_empty() {
                return Ok(joined(entries));
            }
            if asked >= deadline {
                return Ok(vec![("[]".into(), Message::new("NONE"))]);
            }
            sleep_until(deadline.min(Instant::now() + patience / POLLS)).await;
        }
    }

    async fn entries(&self) -> Result<Vec<Entry>, String> {
        let output = self
            .hook
            .call(&self.request)
            .await
            .map_err(|why| format!("the records command {why}"))?;
        parse(&output, &self.line)
            .map_err(|why| format!("the output of the records command is wrong: {why}"))
    }
}

/// An exchange may store a call when it comes and again when MCID is invoked. Entries that agree
/// wherever both speak, the time aside, are therefore one.
fn joined(entries: Vec<Entry>) -> Vec<Entry> {
    let mut calls: Vec<Entry> = Vec::new();
    for (text, entry) in entries {
        let agrees = |(_, call): &&mut Entry| {
            entry.fields.iter().all(|(name, value)| {
                name == TIME || call.fields.get(name).is_none_or(|known| known == value)
            })
        };
        match calls.iter_mut().find(agrees) {
            Some((texts, call)) => {
                *texts =
                    format!("[{},{text}]", texts.trim_start_matches('[').trim_end_matches(']'));
                entry.fields.into_iter().for_each(|(name, value)| call.fields.set(name, value));
            }
            None => calls.push((text, entry)),
        }
    }
    calls
}

/// Objects, one after another or in a list. Those that name another line are left out.
pub(crate) fn parse(output: &str, line: &str) -> Result<Vec<Entry>, String> {
    let mut entries = Vec::new();
    for value in serde_json::Deserializer::from_str(output).into_iter::<Json>() {
        let value = value.map_err(|error| format!("it is not JSON: {error}"))?;
        for entry in value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice) {
            let text = |name| match entry.as_object().ok_or("an entry is not an object")?.get(name)
            {
                None | Some(Json::Null) => Ok(None),
                Some(Json::String(text)) => Ok(Some(text.trim()).filter(|text| !text.is_empty())),
                Some(_) => Err(format!(
                    "`{name}` is not a string; put it in quotes, which keep a leading zero"
                )),
            };
            if text("line")?.is_some_and(|named| named != line) {
                continue;
            }
            let mut message = Message::new("MCID");
            for name in DIGITS {
                let digits = text(name)?
                    .map(|text| text.chars().filter(char::is_ascii_digit).collect::<String>());
                if let Some(digits) = digits.filter(|digits| !digits.is_empty()) {
                    message.fields.set(name, Value::Digits(digits));
                }
            }
            if let Some(address) = text(SUBADDRESS)? {
                let octets = hex::decode(address.replace(' ', ""))
                    .map_err(|_| format!("`{SUBADDRESS}` is not hexadecimal"))?;
                message.fields.set(SUBADDRESS, octets);
            }
            if message.fields.is_empty() {
                return Err(format!("an entry has none of {}", DIGITS.join(", ")));
            }
            entries.push((entry.to_string(), message));
        }
    }
    Ok(entries)
}
