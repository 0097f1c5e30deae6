//! What `decode` shows of SCCP and of all that it carries: a message for each layer.

use conform7_wire::bssap::Bssap;
use conform7_wire::dtap::{self, Direction, Header};
use conform7_wire::sccp::{Management, Pdu, ssn};
use conform7_wire::tcap::{Dialogue, Tcap};
use conform7_wire::{DecodeError, Fields, Message, Value};
use serde_json::json;

use crate::decoded;

/// The key of the one layer that may stand several times in another.
const COMPONENTS: &str = "components";

pub struct Layer {
    /// What the layer around it calls it in JSON.
    key: &'static str,
    /// What text says beside the message's name, and what JSON has in place of that.
    caption: String,
    head: Vec<(&'static str, serde_json::Value)>,
    message: Message,
    remarks: Vec<String>,
    inner: Vec<Layer>,
}

impl Layer {
    fn new(key: &'static str, caption: impl Into<String>, message: Message) -> Self {
        Self { key, caption: caption.into(), head: vec![], message, remarks: vec![], inner: vec![] }
    }

    pub fn text(&self) -> String {
        let own = describe(&self.caption, &self.message, &self.remarks);
        self.inner.iter().fold(own, |out, inner| out + &inner.text())
    }

    pub fn json(&self) -> serde_json::Value {
        let mut object = json!(decoded::Form::new(self.head.clone(), &self.message, &self.remarks));
        match &self.inner[..] {
            [] => {}
            [only] if only.key != COMPONENTS => object[only.key] = only.json(),
            all => object[COMPONENTS] = all.iter().map(Self::json).collect(),
        }
        object
    }
}

type Decoded = Result<Layer, DecodeError>;
type Decoder = fn(&[u8]) -> Decoded;

/// Decodes a part of `whole`, so that the offset of an error counts from the start of that.
fn within(whole: &[u8], part: &[u8], decoder: Decoder) -> Decoded {
    decoder(part).map_err(|error| {
        let start = (0..=whole.len()).rfind(|start| whole[*start..].starts_with(part));
        DecodeError { offset: start.unwrap_or(0) + error.offset, ..error }
    })
}

pub fn sccp(octets: &[u8]) -> Decoded {
    let pdu = Pdu::decode(octets)?;
    let (mut layer, data) = (Layer::new("sccp", "SCCP", pdu.message()), pdu.data());
    if data.is_empty() {
        return Ok(layer);
    }
    let is_part = match pdu {
        Pdu::Dt1 { more, .. } => more,
        Pdu::Unitdata { segment: Some(segment), .. } => !segment.first || segment.remaining > 0,
        _ => false,
    };
    let remark = match user(&pdu).map(|decoder| within(octets, data, decoder)) {
        _ if is_part => "the data is one part of a longer message",
        None => "the data is neither BSSAP nor MAP",
        Some(Err(_)) if matches!(pdu, Pdu::Returned { .. }) => "the returned data does not decode",
        Some(inner) => {
            layer.inner.push(inner?);
            return Ok(layer);
        }
    };
    layer.message.fields.set("data", data.to_vec());
    layer.remarks.push(remark.into());
    Ok(layer)
}

/// Whose the data is: by the subsystem, or else by its first octets.
fn user(pdu: &Pdu) -> Option<Decoder> {
    let subsystem = match pdu {
        Pdu::Cr { called, .. } | Pdu::Unitdata { called, .. } => called.ssn,
        Pdu::Returned { calling, .. } => calling.ssn,
        _ => None,
    };
    match (subsystem, pdu.data()) {
        (Some(ssn::MANAGEMENT), _) => Some(management),
        (Some(ssn::BSSAP), _) => Some(bssap),
        (Some(ssn::HLR | ssn::VLR | ssn::MSC), _) => Some(tcap),
        (_, [0, length, rest @ ..] | [1, _, length, rest @ ..])
            if usize::from(*length) == rest.len() =>
        {
            Some(bssap)
        }
        // Unknown, and the other users of MAP. Those of CAMEL have other operations.
        (None | Some(0 | 5 | 9 | 10 | 145 | 147..=150), [0x62 | 0x64 | 0x65 | 0x67, ..]) => {
            Some(tcap)
        }
        _ => None,
    }
}

fn management(octets: &[u8]) -> Decoded {
    Ok(Layer::new("management", "SCCP management", Management::decode(octets)?.message()))
}

pub fn bssap(octets: &[u8]) -> Decoded {
    let (mut layer, carried) = match Bssap::decode(octets)? {
        Bssap::Direct { dlci, octets } => {
            let message = Message::new("DTAP").with("dlci", u32::from(dlci));
            (Layer::new("bssap", "BSSAP", message), Some(octets))
        }
        Bssap::Management(message) => {
            let names = ["layer_3_information", "layer_3_message_contents"];
            let mut all = names.map(|name| message.fields.octets(name).to_vec()).into_iter();
            (Layer::new("bssap", "BSSMAP", message), all.find(|octets| !octets.is_empty()))
        }
    };
    layer.inner.extend(carried.map(|carried| within(octets, &carried, dtap)).transpose()?);
    Ok(layer)
}

/// The direction is not known, and the uplink's layout covers the other's.
pub fn dtap(octets: &[u8]) -> Decoded {
    let dtap::Decoded { header, message, remarks } = dtap::decode(octets, Direction::Uplink)?;
    let Header { protocol, transaction, from_destination, sequence } = header;
    let (mut caption, name) = match protocol.name() {
        Some(name) => (name.into(), json!(name)),
        None => (format!("protocol {}", protocol.discriminator()), json!(protocol.discriminator())),
    };
    let mut head = vec![("protocol", name)];
    if protocol.has_transactions() {
        let side = if from_destination { "destination" } else { "origin" };
        caption += &format!(", transaction {transaction}, from its {side}");
        head.push(("transaction", json!(transaction)));
        head.push(("from_destination", json!(from_destination)));
    }
    if sequence != 0 {
        caption += &format!(", sequence number {sequence}");
        head.push(("sequence", json!(sequence)));
    }
    Ok(Layer { head, remarks, ..Layer::new("dtap", caption, message) })
}

pub fn tcap(octets: &[u8]) -> Decoded {
    let Tcap { kind, origin, destination, dialogue, components } = Tcap::decode(octets)?;
    let fields = [
        ("origin", origin.map(Value::from)),
        ("destination", destination.map(Value::from)),
        ("dialogue", dialogue.map(|dialogue| portion(dialogue).into())),
    ];
    let fields = fields.into_iter().filter_map(|(name, value)| Some((name, value?))).collect();
    let inner = components.into_iter().map(|component| {
        let mut caption = format!("MAP, invoke {}", component.invoke_id);
        let mut head = vec![("invoke_id", json!(component.invoke_id))];
        if !component.last {
            caption += ", not the last part";
            head.push(("last", json!(false)));
        }
        Layer { head, ..Layer::new(COMPONENTS, caption, component.message) }
    });
    let message = Message { name: kind.name(), fields };
    Ok(Layer { inner: inner.collect(), ..Layer::new("tcap", "TCAP", message) })
}

fn portion(dialogue: Dialogue) -> Fields {
    let kind = |name: &'static str| Fields::new().with("kind", name);
    // An object identifier is shown as a string, as digits are.
    let context = dialogue.context().map(|context| ("context", Value::Digits(context.to_string())));
    let named = |name| kind(name).into_iter().chain(context).collect::<Fields>();
    let (mut fields, information) = match dialogue {
        Dialogue::Request { information, .. } => (named("request"), information),
        Dialogue::Response { accepted, by_provider, diagnostic, information, .. } => {
            let fields = named("response").with("accepted", accepted);
            let fields = fields.with("by_provider", by_provider);
            (fields.with("diagnostic", u32::from(diagnostic)), information)
        }
        Dialogue::Abort { by_provider, information } => {
            (kind("abort").with("by_provider", by_provider), information)
        }
        Dialogue::Cause(cause) => (kind("cause").with("cause", u32::from(cause)), Vec::new()),
        Dialogue::Other(octets) => (kind("other"), octets),
    };
    if !information.is_empty() {
        fields.set("information", information);
    }
    fields
}

/// YAML, with the names that a purpose uses.
pub(super) fn describe(call: &str, message: &Message, remarks: &[String]) -> String {
    let mut out = format!("{}:  # {call}\n", message.name);
    for (name, value) in message.fields.iter() {
        out += &match value {
            Value::List(entries) => {
                entries.iter().fold(format!("  {name}:\n"), |out, e| format!("{out}    - {e}\n"))
            }
            value => format!("  {name}: {value}\n"),
        };
    }
    remarks.iter().fold(out, |out, remark| format!("{out}  # {remark}\n"))
}
