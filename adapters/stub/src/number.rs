//! The number parameters of Q.763 3.10, 3.16 and 3.26, and the places of a line identity.

use conform7_wire::{Fields, Message, Value};

pub(crate) const GENERIC: &str = "generic_number";
pub(crate) const ORIGINAL_CALLED: &str = "original_called_number";
pub(crate) const REDIRECTING: &str = "redirecting_number";
pub(crate) const ACCESS_TRANSPORT: &str = "access_transport";
pub(crate) const FORWARD_OPTIONS: &str = "optional_forward_call_indicators";
pub(crate) const CONNECTED_LINE_REQUESTED: &str = "connected_line_requested";

/// The address signal that ends a called number.
pub(crate) const ST: char = 'F';

/// The places that hold the identity of one party, in ISUP and in Q.931.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Identity {
    pub parameter: &'static str,
    pub qualifier: &'static str,
    pub subaddress: &'static str,
    /// The second Q.931 element of the same kind as `parameter`.
    pub second: &'static str,
}

pub(crate) const CALLING: Identity = Identity {
    parameter: "calling_party_number",
    qualifier: "additional_calling",
    subaddress: "calling_subaddress",
    second: "second_calling_party_number",
};

pub(crate) const CONNECTED: Identity = Identity {
    parameter: "connected_number",
    qualifier: "additional_connected",
    subaddress: "connected_subaddress",
    second: "second_connected_number",
};

impl Identity {
    pub fn number(self, message: &Message) -> Option<&Fields> {
        message.fields.group(self.parameter)
    }

    pub fn has_digits(self, message: &Message) -> bool {
        self.number(message).is_some_and(Number::has_digits)
    }

    pub fn replace(self, message: &mut Message, number: Option<Fields>) {
        match number {
            Some(number) => message.fields.set(self.parameter, number),
            None => drop(message.fields.remove(self.parameter)),
        }
    }

    pub fn is_additional(self, generic: &Fields) -> bool {
        generic.name("qualifier") == Some(self.qualifier)
    }

    pub fn additional(self, message: &Message) -> impl Iterator<Item = &Fields> {
        entries(message, GENERIC).filter(move |generic| self.is_additional(generic))
    }

    pub fn remove_additional(self, message: &mut Message) {
        retain_entries(message, GENERIC, |generic| !self.is_additional(generic));
    }

    /// Takes away the numbers and the subaddress.
    pub fn erase(self, message: &mut Message) {
        self.replace(message, None);
        message.fields.remove(self.second);
        self.remove_additional(message);
        self.remove_subaddress(message);
    }

    /// Gives one ISUP message whichever parts of the identity another has.
    pub fn copy(self, from: &Message, to: &mut Message) {
        if self.has_digits(from) {
            self.replace(to, self.number(from).cloned());
        }
        if let Some(additional) = self.additional(from).next() {
            self.remove_additional(to);
            to.fields.append(GENERIC, additional.clone());
        }
        if let Some(subaddress) = self.subaddress(from) {
            set_indicator(to, ACCESS_TRANSPORT, self.subaddress, subaddress.clone());
        }
    }

    /// Q.931 has it as an element, and ISUP inside the access transport.
    pub fn subaddress(self, message: &Message) -> Option<&Fields> {
        message.fields.group(ACCESS_TRANSPORT).unwrap_or(&message.fields).group(self.subaddress)
    }

    pub fn subaddress_mut(self, message: &mut Message) -> Option<&mut Fields> {
        if message.fields.get(ACCESS_TRANSPORT).is_none() {
            return message.fields.group_mut(self.subaddress);
        }
        message.fields.group_mut(ACCESS_TRANSPORT)?.group_mut(self.subaddress)
    }

    pub fn remove_subaddress(self, message: &mut Message) {
        message.fields.remove(self.subaddress);
        let Some(elements) = message.fields.group_mut(ACCESS_TRANSPORT) else { return };
        elements.remove(self.subaddress);
        if elements.is_empty() {
            message.fields.remove(ACCESS_TRANSPORT);
        }
    }
}

/// The entries of a repeated field.
pub(crate) fn entries<'a>(
    message: &'a Message,
    name: &str,
) -> impl Iterator<Item = &'a Fields> + use<'a> {
    message.fields.list(name).iter().filter_map(Value::as_group)
}

/// Lets `keep` change or refuse each entry of a repeated field, which goes with its last entry.
pub(crate) fn retain_entries(
    message: &mut Message,
    name: &str,
    mut keep: impl FnMut(&mut Fields) -> bool,
) {
    let Some(Value::List(list)) = message.fields.get_mut(name) else { return };
    list.retain_mut(|entry| match entry {
        Value::Group(fields) => keep(fields),
        _ => true,
    });
    if list.is_empty() {
        message.fields.remove(name);
    }
}

/// Whether a flag is set in a parameter of indicators.
pub(crate) fn indicator(message: &Message, parameter: &str, flag: &str) -> bool {
    message.fields.group(parameter).is_some_and(|indicators| indicators.flag(flag))
}

/// Sets one indicator, and adds its parameter if the message lacks it.
pub(crate) fn set_indicator(
    message: &mut Message,
    parameter: &'static str,
    name: &'static str,
    value: impl Into<Value>,
) {
    let indicators = message.fields.group(parameter).cloned().unwrap_or_default();
    message.fields.set(parameter, indicators.with(name, value));
}

pub(crate) fn clear_indicator(message: &mut Message, parameter: &str, flag: &'static str) {
    if let Some(indicators) = message.fields.group_mut(parameter) {
        indicators.set(flag, false);
    }
}

/// A number that says nothing but `presentation`, coded as the note to Q.763 3.16 has it.
pub(crate) fn without_digits(presentation: &'static str) -> Fields {
    Fields::new()
        .with("nature", 0)
        .with("plan", 0)
        .with("presentation", presentation)
        .with("screening", "network_provided")
}

/// A field tree read as a number parameter.
pub(crate) trait Number {
    fn signals(&self) -> &str;
    fn nature(&self) -> &'static str;
    fn presentation(&self) -> &'static str;
    fn is_e164(&self) -> bool;
    fn is_incomplete(&self) -> bool;
    fn set_signals(&mut self, signals: String);
    fn rewrite(&mut self, nature: &'static str, signals: String);

    fn has_digits(&self) -> bool {
        !self.signals().is_empty()
    }

    /// It has all its digits, whether or not they may be shown.
    fn is_whole(&self) -> bool {
        self.has_digits() && !self.is_incomplete() && self.presentation() != "not_available"
    }

    /// Restricted by the user or by the network.
    fn is_restricted(&self) -> bool {
        matches!(self.presentation(), "restricted" | "restricted_by_network")
    }

    /// The national part of an international number in the country of `code`.
    fn national_part(&self, code: &str) -> Option<&str> {
        let rest = self.signals().strip_prefix(code)?;
        (self.nature() == "international").then_some(rest)
    }

    /// Gives a national number its international form, and leaves any other alone.
    fn add_country_code(&mut self, code: &str) {
        if self.nature() == "national" && self.has_digits() {
            self.rewrite("international", format!("{code}{}", self.signals()));
        }
    }
}

impl Number for Fields {
    fn signals(&self) -> &str {
        self.digits("digits")
    }

    fn nature(&self) -> &'static str {
        self.name("nature").unwrap_or_default()
    }

    fn presentation(&self) -> &'static str {
        self.name("presentation").unwrap_or_default()
    }

    fn is_e164(&self) -> bool {
        self.name("plan") == Some("e164")
    }

    fn is_incomplete(&self) -> bool {
        self.flag("incomplete")
    }

    fn set_signals(&mut self, signals: String) {
        // Stray bits of the old digits would spoil the odd/even bit or the filler of the new.
        self.remove("filler");
        self.remove("spare");
        self.set("digits", Value::Digits(signals));
    }

    fn rewrite(&mut self, nature: &'static str, signals: String) {
        self.set("nature", nature);
        self.set_signals(signals);
    }
}
