//! IUA on one association, as ASP or as SG (RFC 4233). No socket and no clock.

mod primitives;

use conform7_wire::iua::{self, Address, BOUNDARY_CLASS, ErrorCode, Message, TYPES, Type, tag};
use conform7_wire::lapd::CALL_CONTROL;
use tokio::time::Instant;

use crate::association::{Association, Claims, Layer, Role, echo};
use crate::machine::{Indication, Machine, Request, Transmit};
use crate::{Access, Mode};

const OVERRIDE: u32 = 1;

const LAYER: Layer = Layer {
    name: "IUA",
    classes: &[0, 3, 4, BOUNDARY_CLASS],
    traffic_class: BOUNDARY_CLASS,
    scope_tags: &[tag::INTERFACE, tag::TEXT_INTERFACE, tag::INTERFACE_RANGE],
    scope_setting: "each line's `interface`",
    served: "the interfaces",
    quoted: 0,
    unreadable: ErrorCode::PROTOCOL_ERROR,
    describe: iua::describe,
    advise: |code| match code.0 {
        0x02 | 0x08 => Some("check each line's `interface`"),
        0x0a..=0x0c => Some("check each line's `tei`"),
        _ => None,
    },
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    /// The ASP is not active for its interface.
    Unserved,
    /// With the time of the next attempt to establish it, if there is to be one.
    Released(Option<Instant>),
    /// `used` once it has carried a message.
    Established { used: bool },
}

/// The data link of one access.
struct DataLink {
    access: usize,
    address: Address,
    state: State,
}

pub(crate) struct Iua {
    association: Association,
    links: Vec<DataLink>,
}

impl Iua {
    /// Each access comes with its index in the network.
    pub(crate) fn new(mode: Mode, accesses: &[(usize, Access)], now: Instant) -> Self {
        let link = |&(access, Access { interface, tei, .. }): &(usize, Access)| DataLink {
            access,
            address: Address { interface, sapi: CALL_CONTROL, tei },
            state: State::Unserved,
        };
        let mut interfaces: Vec<_> =
            accesses.iter().map(|(_, own)| own.interface.to_be_bytes()).collect();
        interfaces.sort_unstable();
        interfaces.dedup();
        // An SG takes any ASPAC, so its NTFY is not about these interfaces alone.
        let names_them = mode == Mode::Asp && !interfaces.is_empty();
        let scope = names_them.then(|| (tag::INTERFACE, interfaces.concat()));
        let claims = Claims { scope, traffic_mode: Some(OVERRIDE), identifier: None };
        let role = if mode == Mode::Asp { Role::Asp } else { Role::Sg };
        Self {
            association: Association::new(&LAYER, role, claims, now),
            links: accesses.iter().map(link).collect(),
        }
    }

    /// The data links for which `test` holds, by their place in `links`.
    fn links_where(&self, test: impl Fn(&DataLink) -> bool) -> Vec<usize> {
        (0..self.links.len()).filter(|link| test(&self.links[*link])).collect()
    }

    /// The data links that an ASPAC or ASPIA is about: all of them, if it lists none.
    fn listed(&self, message: &Message) -> Vec<usize> {
        let ranges = iua::interfaces(message);
        let all = ranges.is_empty() && message.parameter(tag::TEXT_INTERFACE).is_none();
        self.links_where(|link| {
            all || ranges.iter().any(|range| range.contains(&link.address.interface))
        })
    }

    fn manage(&mut self, message: Message, now: Instant) {
        let (is_asp, was_active) = (self.association.is_asp(), self.association.is_active());
        match message.kind {
            Type::ASPAC if self.association.takes_aspac() => self.serve(message, now),
            Type::ASPIA if !is_asp && was_active => self.withdraw(message, now),
            Type::ERR => {
                let why = format!("the peer answers {}", self.association.describe(&message));
                for link in self.links_where(|link| matches!(link.state, State::Released(_))) {
                    self.lose(link, self.links[link].state, &why);
                }
                self.association.handle_message(message, now);
            }
            _ => self.association.handle_message(message, now),
        }
        if !self.association.is_active() {
            self.links.iter_mut().for_each(|link| link.state = State::Unserved);
        } else if is_asp && !was_active {
            for link in 0..self.links.len() {
                self.lose(
                    link,
                    State::Released(None),
                    "Establish Request gets no Establish Confirm",
                );
                self.establish(link, now);
            }
        }
    }

    /// Takes an ASPAC. It may list interfaces that no access uses, and leave others to a later one.
    fn serve(&mut self, aspac: Message, now: Instant) {
        if aspac.parameter(tag::TEXT_INTERFACE).is_some() {
            let why = "the peer names its interfaces by text, not by number";
            return self.association.refuse_aspac(
                &aspac,
                ErrorCode::UNSUPPORTED_INTERFACE_TYPE,
                why,
            );
        }
        let listed = self.listed(&aspac);
        self.association.handle_message(aspac, now);
        for link in self.links_where(|link| link.state == State::Unserved) {
            if listed.contains(&link) {
                self.establish(link, now);
            } else {
                self.lose(link, State::Unserved, "the peer's ASPAC leaves the interface out");
            }
        }
    }

    /// Takes an ASPIA. The link stays up while any access is still served.
    fn withdraw(&mut self, aspia: Message, now: Instant) {
        let listed = self.listed(&aspia);
        let served = self.links_where(|link| link.state != State::Unserved);
        if served.iter().all(|link| listed.contains(link)) {
            return self.association.handle_message(aspia, now);
        }
        self.association.send(echo(&aspia, Type::ASPIA_ACK, LAYER.scope_tags));
        for link in listed {
            self.lose(link, State::Unserved, "the peer sent ASPIA");
        }
    }
}

impl Machine for Iua {
    fn frame_length(&self, received: &[u8]) -> Result<Option<usize>, String> {
        iua::frame_length(received)
            .map_err(|error| format!("the peer's octets are not IUA: {}", error.reason))
    }

    fn handle_octets(&mut self, octets: &[u8], now: Instant) {
        let handled = Message::decode(octets).and_then(|message| {
            if TYPES.iter().any(|(kind, _)| *kind == message.kind) {
                return self.handle_primitive(&message, now);
            }
            self.manage(message, now);
            Ok(())
        });
        if let Err(error) = handled {
            self.association.garbage(octets, error);
        }
    }

    fn handle_unframed(&mut self, octets: &[u8]) {
        self.association.handle_unframed(octets);
    }

    fn handle_request(&mut self, request: Request, _: Instant) {
        if let Request::Access { access, octets } = request
            && let Some(link) = self.links.iter_mut().find(|link| link.access == access)
            && let State::Established { used } = &mut link.state
        {
            *used = true;
            let kind =
                if self.association.is_asp() { Type::DATA_REQUEST } else { Type::DATA_INDICATION };
            self.association.send(link.address.message(kind).with(tag::PROTOCOL_DATA, octets));
        }
    }

    fn handle_timeout(&mut self, now: Instant) {
        if self.association.poll_deadline().is_some_and(|deadline| deadline <= now) {
            self.association.handle_timeout(now);
        }
        for link in
            self.links_where(|link| matches!(link.state, State::Released(Some(at)) if at <= now))
        {
            self.establish(link, now);
        }
    }

    fn poll_transmit(&mut self) -> Option<Transmit> {
        self.association.poll_transmit()
    }

    fn poll_indication(&mut self) -> Option<Indication> {
        self.association.poll_indication()
    }

    fn poll_deadline(&self) -> Option<Instant> {
        let attempts = self.links.iter().filter_map(|link| match link.state {
            State::Released(attempt) => attempt,
            _ => None,
        });
        attempts.chain(self.association.poll_deadline()).min()
    }
}

#[cfg(test)]
mod tests;
