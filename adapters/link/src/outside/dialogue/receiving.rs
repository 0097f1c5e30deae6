//! What each line from the program means.

use conform7_wire::m3ua::Transfer;
use conform7_wire::{Message, Value, isup};
use serde::Deserialize;
use serde_json::{Map, Value as Json};
use tokio::time::Instant;

use super::{Dialogue, VERSION, quote};
use crate::machine::Indication;
use crate::outside::handset::{self, Shown, Sign};
use crate::outside::tree;
use crate::{Label, Stage};

const HIGHEST_CAUSE: u8 = 127;

type Encoder<'a> = &'a dyn Fn(&Map<String, Json>) -> Result<Vec<u8>, String>;

/// One line from the program. A key that is misspelt must not pass for one that is left out.
#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case", deny_unknown_fields)]
enum Said {
    Ready { version: u32 },
    Pong {},
    Error { reason: String },
    Message(Carried),
    Ringing(Display),
    Connected(Display),
    Display(Display),
    Cleared { line: String, cause: Option<u8> },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Carried {
    trunk: Option<String>,
    line: Option<String>,
    octets: Option<String>,
    fields: Option<Map<String, Json>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Display {
    line: String,
    shows: String,
    text: Option<String>,
}

impl Dialogue<'_> {
    pub(super) fn handle_line(&mut self, text: &str, now: Instant) -> Result<(), String> {
        let said = serde_json::from_str(text).map_err(|error| error.to_string())?;
        match (said, self.is_ready) {
            (Said::Error { reason }, _) => {
                self.failure = Some(format!("reports: {}", quote(&reason)))
            }
            (Said::Ready { version: VERSION }, false) => {
                (self.is_ready, self.due) = (true, None);
                let stage = Stage { layer: "exec", text: "the program is ready".into() };
                self.indications.push_back(Indication::Stage(stage));
                let accesses = self.accesses.iter().map(|(access, _)| *access);
                self.indications.extend(handset::up(accesses, self.settings.telephone.as_ref()));
            }
            (Said::Ready { .. }, false) => {
                return Err(format!("conform7 speaks version {VERSION}"));
            }
            (Said::Ready { .. }, true) => return Err("it was ready already".into()),
            (_, false) => return Err("`ready` must come first".into()),
            (Said::Pong {}, _) => {
                self.due.take().ok_or("no `ping` was open")?;
                self.askers.drain(..).for_each(|asker| drop(asker.send(Ok(()))));
                if let Some(askers) = self.next_askers.take() {
                    self.ping(askers, now);
                }
            }
            (Said::Message(carried), _) => self.handle_message(carried)?,
            (Said::Ringing(display), _) => {
                self.handle_display(display, text, Some(Sign::Ringing))?
            }
            (Said::Connected(display), _) => {
                self.handle_display(display, text, Some(Sign::Connected))?
            }
            (Said::Display(display), _) => self.handle_display(display, text, None)?,
            (Said::Cleared { cause: Some(cause), .. }, _) if cause > HIGHEST_CAUSE => {
                return Err(format!("a cause of Q.850 is at most {HIGHEST_CAUSE}"));
            }
            (Said::Cleared { line, cause }, _) => {
                let sign = Sign::Cleared(cause);
                self.handle_sign(&line, text, sign.message(), Some(sign))?;
            }
        }
        Ok(())
    }

    fn handle_message(
        &mut self,
        Carried { trunk, line, octets, fields }: Carried,
    ) -> Result<(), String> {
        if self.settings.telephone.is_some() {
            return Err("a link with `level: telephone` carries no messages".into());
        }
        let octets = |encode: Encoder| match (&octets, &fields) {
            (Some(text), _) => hex::decode(text).map_err(|error| format!("`octets`: {error}")),
            (None, Some(fields)) => encode(fields),
            (None, None) => Err("a message needs `octets` or `fields`".into()),
        };
        let indication = match (trunk, line) {
            (Some(name), None) => {
                let trunk = self.trunks.iter().find(|trunk| trunk.name == name);
                let trunk = trunk.ok_or("the link has no such trunk")?;
                let octets = octets(&tree::to_isup)?;
                let Label { opc, dpc, network_indicator, priority, sls } =
                    trunk.mirrored().label(&octets);
                let service_indicator = isup::SERVICE_INDICATOR;
                Indication::Data(Transfer {
                    opc,
                    dpc,
                    service_indicator,
                    network_indicator,
                    priority,
                    sls,
                    octets,
                })
            }
            (None, Some(name)) => {
                let place = self.place(&name)?;
                let octets = octets(&|fields| tree::to_q931(fields, self.lengths[place]))?;
                Indication::Access { access: self.accesses[place].0, octets }
            }
            _ => return Err("a message needs either `trunk` or `line`".into()),
        };
        self.indications.push_back(indication);
        Ok(())
    }

    fn handle_display(
        &mut self,
        display: Display,
        text: &str,
        sign: Option<fn(Shown) -> Sign>,
    ) -> Result<(), String> {
        let shown = Shown::read(&display.shows);
        let shown =
            shown.ok_or("`shows` is a number, \"withheld\", \"unavailable\" or \"nothing\"")?;
        let unprompted = Message::new("display").with("shows", shown.value());
        let sign = sign.map(|sign| sign(shown));
        let mut message = sign.as_ref().map_or(unprompted, Sign::message);
        display.text.into_iter().for_each(|text| message.fields.set("text", Value::Digits(text)));
        self.handle_sign(&display.line, text, message, sign)
    }

    fn handle_sign(
        &mut self,
        line: &str,
        text: &str,
        message: Message,
        sign: Option<Sign>,
    ) -> Result<(), String> {
        let place = self.place(line)?;
        let handset =
            self.handsets.get_mut(place).ok_or("this needs a link with `level: telephone`")?;
        self.indications.push_back(handset.said(false, text.into(), message));
        self.indications.extend(sign.and_then(|sign| handset.handle_sign(&sign)));
        Ok(())
    }

    fn place(&self, line: &str) -> Result<usize, &'static str> {
        self.accesses
            .iter()
            .position(|(_, own)| own.name == line)
            .ok_or("the link has no such line")
    }
}
