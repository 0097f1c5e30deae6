//! M3UA on one association, as ASP, SG or IPSP (RFC 4666). No socket and no clock.

mod contexts;
mod destinations;
mod heartbeat;
mod keys;
mod settings;

use std::collections::VecDeque;

use conform7_wire::DecodeError;
use conform7_wire::m3ua::{self, ErrorCode, Message, Transfer, Type, tag};
pub use settings::{M3uaSettings, Routing, TrafficMode};
use tokio::time::Instant;

use self::contexts::Contexts;
use self::destinations::Destinations;
use self::heartbeat::Heartbeat;
use crate::association::{Association, Claims, Layer, Role, error};
use crate::machine::{Indication, Machine, Request, Transmit};
use crate::{End, Link, Mode, Trunk};

const LAYER: Layer = Layer {
    name: "M3UA",
    classes: &[0, 1, 2, 3, 4],
    traffic_class: Type::DATA.0,
    scope_tags: &[tag::ROUTING_CONTEXT],
    scope_setting: "routing_context",
    served: "the traffic",
    unreadable: ErrorCode::PARAMETER_FIELD_ERROR,
    quoted: 40,
    describe: m3ua::describe,
    advise,
};

fn advise(code: ErrorCode) -> Option<&'static str> {
    Some(match code.0 {
        0x05 => "set `traffic_mode` to that of the peer's application server",
        0x0e => "set `asp_identifier`",
        0x0f => "set `asp_identifier` to one that the peer knows and no other ASP has",
        0x11 => "check the point codes, `network_indicator` and `traffic_mode`",
        0x13 => "leave out `routing_context` or `network_appearance` if the peer has none",
        0x14 => "check `sut_pc`, and that the peer has a route to it",
        0x15 => "check `network_appearance`",
        0x16 => "set `routing_context`, `traffic_mode` or `network_appearance`, as the peer needs",
        0x19 => "check `routing_context`",
        0x1a => "check `routing_context`, and that the peer has this ASP in an application server",
        _ => return None,
    })
}

pub(crate) struct M3ua {
    association: Association,
    settings: M3uaSettings,
    trunks: Vec<Trunk>,
    contexts: Contexts,
    destinations: Destinations,
    heartbeat: Heartbeat,
    /// The point codes for which an ASP registers routing keys.
    wanted: Vec<u32>,
    /// The point code and the routing context of each key that is registered.
    keys: Vec<(u32, u32)>,
    indications: VecDeque<Indication>,
}

impl M3ua {
    pub(crate) fn new(link: &Link, trunks: &[Trunk], now: Instant) -> Self {
        let settings = link.m3ua.clone();
        let role = match link.mode {
            Mode::Asp => Role::Asp,
            Mode::Ipsp if settings.double_exchange => Role::Double,
            Mode::Ipsp => Role::Single { leads: matches!(link.end, End::Connect { .. }) },
            _ => Role::Sg,
        };
        let list = settings.routing_contexts.iter().flat_map(|context| context.to_be_bytes());
        let claims = Claims {
            scope: Some((tag::ROUTING_CONTEXT, Vec::from_iter(list)))
                .filter(|(_, l)| !l.is_empty()),
            traffic_mode: settings.traffic_mode.map(|mode| mode as u32),
            identifier: settings.asp_identifier,
        };
        let mut wanted = if role == Role::Asp { settings.register.clone() } else { Vec::new() };
        wanted.sort_unstable();
        wanted.dedup();
        let mut machine = Self {
            association: Association::new(&LAYER, role, claims, now),
            trunks: trunks.to_vec(),
            contexts: Contexts::default(),
            destinations: Destinations::new(trunks.len()),
            heartbeat: Heartbeat::new(settings.heartbeat),
            settings,
            wanted,
            keys: Vec::new(),
            indications: VecDeque::new(),
        };
        machine.take_stock(now);
        machine
    }

    fn handle_message(&mut self, message: Message, octets: &[u8], now: Instant) {
        match message.kind {
            Type::DATA => self.handle_data(&message, octets, now),
            Type::DUNA | Type::DAVA | Type::DRST | Type::DUPU | Type::SCON => {
                self.handle_status(&message, now)
            }
            Type::DAUD => self.handle_audit(&message),
            Type::ERR if self.destinations.give_up_audit(&message) => {}
            Type::NTFY if !self.contexts_concern_us(&message) => {}
            Type::ASPAC if self.association.takes_aspac() => self.handle_aspac(message, now),
            Type::ASPIA if self.association.takes_aspac() => self.handle_aspia(message, now),
            Type::ASPAC_ACK => self.handle_aspac_ack(message, now),
            Type::ASPUP_ACK if self.association.is_down() && !self.wanted.is_empty() => {
                self.register(now)
            }
            Type::REG_RSP if !self.wanted.is_empty() => self.handle_results(&message, now),
            Type::REG_REQ if self.association.takes_aspac() => self.handle_registration(&message),
            Type::DEREG_REQ if self.association.takes_aspac() => {
                self.handle_deregistration(&message)
            }
            Type::REG_REQ | Type::DEREG_REQ if !self.association.is_asp() => {
                self.association.reject(ErrorCode::UNEXPECTED_MESSAGE)
            }
            kind => {
                if matches!(kind, Type::ASPUP | Type::ASPDN | Type::ASPDN_ACK | Type::ASPIA_ACK) {
                    self.contexts.forget(kind);
                }
                self.association.handle_message(message, now)
            }
        }
    }

    /// DATA travels on its own stream and can overtake the acknowledgement of ASPAC, so it is taken
    /// in any state. So is DATA that earns an ERR, which might else hide a leak.
    fn handle_data(&mut self, data: &Message, octets: &[u8], now: Instant) {
        match data.parameter(tag::PROTOCOL_DATA).map(Transfer::decode) {
            Some(Ok(transfer)) => {
                self.check_routing(data);
                self.heard_from(transfer.opc, now);
                self.association.indicate(Indication::Data(transfer));
            }
            Some(Err(error)) => self.association.garbage(octets, DecodeError::new(0, error.reason)),
            None => {
                self.association.send(error(ErrorCode::MISSING_PARAMETER, data, &[]));
                let error = DecodeError::new(0, "DATA holds no protocol data");
                self.association.indicate(Indication::Garbage { octets: octets.into(), error });
            }
        }
    }

    /// Follows each event. The user hears of the trunks that it cannot use before anything else.
    fn take_stock(&mut self, now: Instant) {
        let news: Vec<_> = std::iter::from_fn(|| self.association.poll_indication()).collect();
        if news.iter().any(|indication| matches!(indication, Indication::Down(_))) {
            self.destinations.forget_told();
        } else if self.association.is_active() {
            self.tell_destinations();
        }
        self.indications.extend(news);
        self.heartbeat.run(!self.association.is_down(), now);
    }
}

impl Machine for M3ua {
    fn frame_length(&self, received: &[u8]) -> Result<Option<usize>, String> {
        m3ua::frame_length(received)
            .map_err(|error| format!("the peer's octets are not M3UA: {}", error.reason))
    }

    fn handle_unframed(&mut self, octets: &[u8]) {
        self.association.handle_unframed(octets);
    }

    fn handle_octets(&mut self, octets: &[u8], now: Instant) {
        self.heartbeat.heard();
        match Message::decode(octets) {
            Ok(message) => self.handle_message(message, octets, now),
            Err(error) => self.association.garbage(octets, error),
        }
        self.take_stock(now);
    }

    fn handle_request(&mut self, request: Request, _: Instant) {
        if let Request::Data(transfer) = request
            && self.association.is_active()
        {
            self.destinations.note(&transfer);
            let data = self.data(&transfer);
            self.association.send(data);
        }
    }

    fn handle_timeout(&mut self, now: Instant) {
        if self.association.poll_deadline().is_some_and(|deadline| deadline <= now) {
            self.association.handle_timeout(now);
        }
        if let Some(beat) = self.heartbeat.handle_timeout(now) {
            self.association.send(beat);
        }
        self.audit(now);
        self.take_stock(now);
    }

    fn poll_transmit(&mut self) -> Option<Transmit> {
        self.association.poll_transmit()
    }

    fn poll_indication(&mut self) -> Option<Indication> {
        self.indications.pop_front()
    }

    fn poll_deadline(&self) -> Option<Instant> {
        let all = [self.association.poll_deadline(), self.heartbeat.due, self.destinations.due()];
        all.into_iter().flatten().min()
    }

    fn poll_failure(&mut self) -> Option<String> {
        self.heartbeat.failure.take()
    }

    fn handle_close(&mut self) {
        if self.is_close_answered() {
            self.association.send(Message::new(Type::ASPDN));
        }
    }

    fn is_close_answered(&self) -> bool {
        self.association.asks() && !self.association.is_down()
    }
}

#[cfg(test)]
mod tests;
