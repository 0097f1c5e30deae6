//! M3UA on one association, as ASP or as SG (RFC 4666). No socket and no clock.

mod keys;
mod settings;

use conform7_wire::DecodeError;
use conform7_wire::m3ua::{self, ErrorCode, Message, Transfer, Type, tag};
pub use settings::{M3uaSettings, Routing};
use tokio::time::Instant;

use crate::Mode;
use crate::association::{Association, Layer, echo};
use crate::machine::{Indication, Machine, Request, Transmit};

const LAYER: Layer = Layer {
    name: "M3UA",
    classes: &[0, 1, 2, 3, 4],
    traffic_class: Type::DATA.0,
    scope_tags: &[tag::ROUTING_CONTEXT],
    traffic_mode: None,
    scope_setting: "routing_context",
    unreadable: ErrorCode::PARAMETER_FIELD_ERROR,
    describe: m3ua::describe,
};

pub(crate) struct M3ua {
    association: Association,
    routing_context: Option<u32>,
    /// The point codes for which an ASP registers routing keys.
    wanted: Vec<u32>,
    /// The point code and the routing context of each key that is registered.
    keys: Vec<(u32, u32)>,
}

impl M3ua {
    pub(crate) fn new(mode: Mode, routing_context: Option<u32>, now: Instant) -> Self {
        let scope = routing_context.map(|own| (tag::ROUTING_CONTEXT, own.to_be_bytes().to_vec()));
        let association = Association::new(&LAYER, mode, scope, now);
        Self { association, routing_context, wanted: Vec::new(), keys: Vec::new() }
    }
}

impl Machine for M3ua {
    fn frame_length(&self, received: &[u8]) -> Result<Option<usize>, String> {
        m3ua::frame_length(received)
            .map_err(|error| format!("the peer's octets are not M3UA: {}", error.reason))
    }

    fn handle_octets(&mut self, octets: &[u8], now: Instant) {
        let association = &mut self.association;
        let message = match Message::decode(octets) {
            Ok(message) => message,
            Err(error) => return association.garbage(octets, error),
        };
        match message.kind {
            // DATA travels on its own stream and can overtake the acknowledgement of ASPAC.
            Type::DATA => match message.parameter(tag::PROTOCOL_DATA).map(Transfer::decode) {
                Some(Ok(transfer)) => association.indicate(Indication::Data(transfer)),
                Some(Err(error)) => association.garbage(octets, DecodeError::new(0, error.reason)),
                None => {
                    association.garbage(octets, DecodeError::new(0, "DATA holds no protocol data"))
                }
            },
            Type::DUNA | Type::DUPU => {
                let affected = message.words(tag::AFFECTED_POINT_CODE).into_iter();
                let affected = affected.map(|word| (word & 0x00ff_ffff, word.to_be_bytes()[0]));
                association.indicate(Indication::Unreachable(affected.collect()));
            }
            Type::DAVA | Type::SCON | Type::DRST => {}
            Type::DAUD if association.is_asp() => association.reject(ErrorCode::UNEXPECTED_MESSAGE),
            Type::DAUD => {
                let kept = [tag::ROUTING_CONTEXT, tag::AFFECTED_POINT_CODE];
                association.send(echo(&message, Type::DAVA, &kept));
            }
            Type::ASPAC if association.takes_aspac() => {
                let asked = message.words(tag::ROUTING_CONTEXT);
                match self.routing_context {
                    Some(own) if !asked.is_empty() && !asked.contains(&own) => {
                        let why = format!("the peer asks for routing context {asked:?}, not {own}");
                        association.refuse_aspac(
                            &message,
                            ErrorCode::INVALID_ROUTING_CONTEXT,
                            &why,
                        );
                    }
                    _ => association.handle_message(message, now),
                }
            }
            Type::ASPUP_ACK if association.is_down() && !self.wanted.is_empty() => {
                self.register(now)
            }
            Type::REG_RSP if !self.wanted.is_empty() => self.handle_results(&message, now),
            Type::REG_REQ if association.takes_aspac() => self.handle_registration(&message),
            Type::DEREG_REQ if association.takes_aspac() => self.handle_deregistration(&message),
            Type::REG_REQ | Type::DEREG_REQ if !association.is_asp() => {
                association.reject(ErrorCode::UNEXPECTED_MESSAGE)
            }
            _ => association.handle_message(message, now),
        }
    }

    fn handle_request(&mut self, request: Request, _: Instant) {
        if let Request::Data(transfer) = request
            && self.association.is_active()
        {
            let served = if self.association.is_asp() { transfer.opc } else { transfer.dpc };
            let mut data = Message::new(Type::DATA);
            if let Some(context) = self.context_of(served).or(self.routing_context) {
                data = data.with(tag::ROUTING_CONTEXT, context.to_be_bytes());
            }
            self.association.send(data.with(tag::PROTOCOL_DATA, transfer.encode()));
        }
    }

    fn handle_timeout(&mut self, now: Instant) {
        self.association.handle_timeout(now);
    }

    fn poll_transmit(&mut self) -> Option<Transmit> {
        self.association.poll_transmit()
    }

    fn poll_indication(&mut self) -> Option<Indication> {
        self.association.poll_indication()
    }

    fn poll_deadline(&self) -> Option<Instant> {
        self.association.poll_deadline()
    }
}

#[cfg(test)]
mod tests;
