//! How a message is put on the wire: the quirks that change its form and not its meaning.

use std::time::Duration;

use conform7_wire::isup::{self, UNKNOWN_PARAMETERS};
use conform7_wire::{Fields, Message, Value};

use crate::compatibility::{self, FOR_PARAMETERS};
use crate::number::{GENERIC, Number, ST, retain_entries, set_indicator};
use crate::policy::Policy;
use crate::quirks::Habit;
use crate::segmentation;

pub(crate) const BACKWARD_INDICATORS: &str = "backward_call_indicators";
pub(crate) const CALLED: &str = "called_party_number";
pub(crate) const CONNECTION: &str = "nature_of_connection_indicators";
pub(crate) const CONTINUITY_CHECK: &str = "continuity_check";

/// The 272 octets of an MTP signalling information field, less the routing label.
const LONGEST_MESSAGE: usize = 268;
/// A parameter code and a number qualifier from the ranges that Q.763 keeps for national use.
const NATIONAL_PARAMETER: u32 = 0xe7;
const NATIONAL_QUALIFIER: u32 = 0xa5;
const UNRELATED_NUMBER: &str = "441632960987";
const ROUTING_CODE: &str = "990";
const DIGITS_PER_MESSAGE: usize = 4;
const SAM_LAG: Duration = Duration::from_millis(1);
const COT_LAG: Duration = Duration::from_millis(4);

/// What a quirk may claim or add on one circuit.
#[derive(Clone, Copy)]
pub(crate) struct Leeway {
    /// The call came in on a circuit, which a call from a line does not.
    pub previous_circuit: bool,
    /// The section beyond can carry any count of numbers.
    pub further_numbers: bool,
}

/// The messages that carry `message`, in order, each with how long after now it leaves.
pub(crate) fn shape(
    policy: &Policy,
    leeway: Leeway,
    mut message: Message,
) -> Vec<(Duration, Message)> {
    let later =
        if message.name == "IAM" { shape_setup(policy, leeway, &mut message) } else { Vec::new() };
    if matches!(message.name, "IAM" | "ACM" | "CPG" | "ANM" | "CON" | "IDR" | "IRS") {
        shape_parameters(policy, leeway, &mut message);
    }
    let by_habit = policy.has(Habit::Segmentation) && matches!(message.name, "IAM" | "ANM" | "CON");
    let too_long = || isup::encode(0, &message).is_ok_and(|octets| octets.len() > LONGEST_MESSAGE);
    let segment = if by_habit || too_long() { segmentation::split(&mut message) } else { None };
    let at_once = [message].into_iter().chain(segment).map(|message| (Duration::ZERO, message));
    at_once.chain(later).collect()
}

pub(crate) fn awaits_continuity(setup: &Message) -> bool {
    let check = setup.fields.group(CONNECTION).and_then(|fields| fields.name(CONTINUITY_CHECK));
    matches!(check, Some("required" | "previous_circuit"))
}

/// Whether an ACM or CPG says that the called party is being alerted.
pub(crate) fn rings(message: &Message) -> bool {
    let says = |parameter, field| message.fields.group(parameter).and_then(|p| p.name(field));
    says(BACKWARD_INDICATORS, "called_status") == Some("subscriber_free")
        || says("event_information", "event") == Some("alerting")
}

fn shape_setup(policy: &Policy, leeway: Leeway, setup: &mut Message) -> Vec<(Duration, Message)> {
    let mut later = Vec::new();
    if let Some(called) = setup.fields.group_mut(CALLED) {
        let mut signals = called.signals().to_owned();
        if policy.has(Habit::RewrittenCalledNumber) {
            signals = format!("{ROUTING_CODE}{}", signals.get(2..).unwrap_or_default());
        }
        if policy.has(Habit::StDigit) && !signals.ends_with(ST) {
            signals.push(ST);
        }
        if policy.has(Habit::Overlap) {
            let rest = signals.split_off(signals.len().min(DIGITS_PER_MESSAGE));
            later.extend(rest.as_bytes().chunks(DIGITS_PER_MESSAGE).map(|chunk| {
                let digits = Value::Digits(String::from_utf8_lossy(chunk).into_owned());
                let number = Fields::new().with("digits", digits);
                (SAM_LAG, Message::new("SAM").with("subsequent_number", number))
            }));
        }
        called.set_signals(signals);
    }
    if policy.has(Habit::Continuity) && leeway.previous_circuit && !awaits_continuity(setup) {
        set_indicator(setup, CONNECTION, CONTINUITY_CHECK, "previous_circuit");
        later.push((COT_LAG, Message::new("COT")));
    }
    later
}

fn shape_parameters(policy: &Policy, leeway: Leeway, message: &mut Message) {
    if policy.has(Habit::ReversedParameters) {
        let reversed = message.fields.iter().rev().map(|(name, value)| match value {
            Value::List(copies) => (name, Value::List(copies.iter().rev().cloned().collect())),
            value => (name, value.clone()),
        });
        message.fields = reversed.collect();
    }
    if policy.has(Habit::ExtraGenericNumber)
        && leeway.further_numbers
        && matches!(message.name, "IAM" | "ANM" | "CON" | "IRS")
    {
        let mut number = Fields::new().with("qualifier", NATIONAL_QUALIFIER);
        number.rewrite("international", UNRELATED_NUMBER.into());
        put_first(message, GENERIC, number);
        compatibility::accompany(message, GENERIC);
    }
    if policy.has(Habit::ExtraParameters) {
        let delay = match message.name {
            "IAM" => Some("propagation_delay_counter"),
            "ANM" | "CON" => Some("call_history_information"),
            _ => None,
        };
        if let Some(name) = delay.filter(|name| message.fields.get(name).is_none()) {
            message.fields.set(name, vec![0, 12]);
        }
        let national = Fields::new().with("code", NATIONAL_PARAMETER).with("octets", vec![0x5a; 3]);
        put_first(message, UNKNOWN_PARAMETERS, national);
        compatibility::accompany(message, NATIONAL_PARAMETER);
    }
    if policy.has(Habit::LongInstructions) {
        retain_entries(message, FOR_PARAMETERS, |entry| {
            if entry.get("parameter").is_some() && entry.get("broadband").is_none() {
                entry.set("broadband", "pass_on");
            }
            true
        });
    }
}

/// Makes `entry` the first of its kind, and its kind the first optional parameter.
fn put_first(message: &mut Message, name: &'static str, entry: Fields) {
    let copies = [&[entry.into()], message.fields.list(name)].concat();
    message.fields.remove(name);
    let rest = std::mem::take(&mut message.fields);
    message.fields = [(name, Value::List(copies))].into_iter().chain(rest).collect();
}
