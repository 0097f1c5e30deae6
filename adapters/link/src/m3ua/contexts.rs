//! Routing contexts, network appearances and traffic modes: those that are sent, and the checks
//! of the peer's (RFC 4666 3.3.1, 4.3.4.3 and 4.3.4.4).

use conform7_wire::isup;

use super::{ErrorCode, Instant, M3ua, Message, Routing, TrafficMode, Transfer, Type, error, tag};
use crate::Trunk;
use crate::association::echo;
use crate::machine::Indication;

/// The most contexts of the peer's ASPACs that are remembered, besides those that are set up.
const MOST_CONTEXTS: usize = 256;

#[derive(Default)]
pub(super) struct Contexts {
    /// Those that the peer has made active by its ASPAC; `None` if that named none.
    active: Option<Vec<u32>>,
    /// Those of our own ASPAC that have been acknowledged so far.
    acknowledged: Vec<u32>,
    /// In broadcast mode, the contexts whose first DATA has gone since the peer's ASPAC.
    correlated: Option<Vec<Option<u32>>>,
    correlation: u32,
}

impl Contexts {
    /// Takes a message that may end the activity of either end.
    pub(super) fn forget(&mut self, kind: Type) {
        if kind != Type::ASPUP {
            self.acknowledged.clear();
        }
        if kind != Type::ASPIA_ACK {
            self.active = None;
        }
    }
}

impl M3ua {
    /// The contexts that the peer's ASPAC may name. With none, it may name any.
    fn served(&self) -> &[u32] {
        match &self.settings.routing_contexts[..] {
            [] | [_] if self.settings.double_exchange => {
                self.settings.peer_routing_context.as_slice()
            }
            own => own,
        }
    }

    /// What the messages of a trunk carry, or without one, those of the link.
    pub(super) fn routing(&self, trunk: Option<&Trunk>) -> Routing {
        let own = trunk.map(|trunk| trunk.routing).unwrap_or_default();
        let context = match self.served() {
            // In a double exchange, DATA carries the context of the end that gets it (5.6.2).
            [] if self.settings.double_exchange => {
                self.contexts.active.iter().flatten().next().copied()
            }
            all => own.context.filter(|own| all.contains(own)).or(all.first().copied()),
        };
        Routing { context, appearance: own.appearance.or(self.settings.network_appearance) }
    }

    pub(super) fn data(&mut self, transfer: &Transfer) -> Message {
        let Transfer { opc, dpc, network_indicator, .. } = *transfer;
        let cic = isup::cic(&transfer.octets);
        let between = self.trunks.iter().filter(|t| (t.local_pc, t.remote_pc) == (opc, dpc));
        let trunk = between.min_by_key(|trunk| {
            let has_circuit = cic.is_some_and(|cic| trunk.circuits.contains(&cic));
            (trunk.network_indicator != network_indicator, !has_circuit)
        });
        let Routing { context, appearance } = self.routing(trunk);
        let context =
            self.context_of(if self.association.is_asp() { opc } else { dpc }).or(context);
        let Contexts { correlated, correlation, .. } = &mut self.contexts;
        let first = correlated.as_mut().filter(|done| !done.contains(&context)).map(|done| {
            done.push(context);
            *correlation = correlation.wrapping_add(1);
            *correlation
        });
        Message::new(Type::DATA)
            .with_words(tag::NETWORK_APPEARANCE, appearance)
            .with_words(tag::ROUTING_CONTEXT, context)
            .with(tag::PROTOCOL_DATA, transfer.encode())
            .with_words(tag::CORRELATION, first)
    }

    /// Why the trunk's context carries no traffic, if the peer has made only others active.
    pub(super) fn left_out(&self, trunk: &Trunk) -> Option<String> {
        let (active, context) =
            (self.contexts.active.as_ref()?, self.routing(Some(trunk)).context?);
        (self.served().len() > 1 && !active.contains(&context)).then(|| {
            format!("the peer is not active for routing context {context}; check `routing_context`")
        })
    }

    /// Whether a NTFY is about an application server of this ASP.
    pub(super) fn contexts_concern_us(&self, message: &Message) -> bool {
        let (named, own) = (message.words(tag::ROUTING_CONTEXT), self.own_contexts());
        named.is_empty() || own.is_empty() || own.iter().any(|own| named.contains(own))
    }

    pub(super) fn own_contexts(&self) -> Vec<u32> {
        let registered = self.keys.iter().map(|(_, context)| *context);
        let mut own: Vec<_> = registered.chain(self.settings.routing_contexts.clone()).collect();
        own.sort_unstable();
        own.dedup();
        own
    }

    /// The contexts of one ASPAC may be acknowledged in several messages.
    pub(super) fn handle_aspac_ack(&mut self, ack: Message, now: Instant) {
        let named = ack.words(tag::ROUTING_CONTEXT);
        let mut missing = self.own_contexts();
        missing.retain(|own| !self.contexts.acknowledged.contains(own));
        let is_known = self.own_contexts().iter().any(|own| named.contains(own));
        self.contexts.acknowledged.extend(missing.extract_if(.., |own| named.contains(own)));
        if missing.is_empty() || !is_known {
            self.contexts.acknowledged.clear();
            if !self.settings.double_exchange && !self.association.is_active() {
                self.contexts.active = None;
            }
            self.association.handle_message(ack, now);
        }
    }

    /// An ASPAC may list further contexts, which carry nothing here.
    pub(super) fn handle_aspac(&mut self, aspac: Message, now: Instant) {
        let (mut asked, mode) = (aspac.words(tag::ROUTING_CONTEXT), aspac.word(tag::TRAFFIC_MODE));
        let own_mode = self.settings.traffic_mode.map(|mode| mode as u32);
        if let Some(mode) = mode.filter(|m| own_mode.map_or(!(1..=3).contains(m), |own| own != *m))
        {
            let name = ["override", "loadshare", "broadcast"].get((mode as usize).wrapping_sub(1));
            let name = name.map_or(mode.to_string(), ToString::to_string);
            let why = format!("the peer asks for the traffic mode {name}; check `traffic_mode`");
            return self.association.refuse_aspac(
                &aspac,
                ErrorCode::UNSUPPORTED_TRAFFIC_MODE,
                &why,
            );
        }
        if self.are_foreign(&asked) {
            asked.truncate(8);
            let served: Vec<_> = self.served().iter().map(u32::to_string).collect();
            let why =
                format!("the peer asks for routing context {asked:?}, not {}", served.join(" or "));
            return self.association.refuse_aspac(&aspac, ErrorCode::INVALID_ROUTING_CONTEXT, &why);
        }
        let served = self.served().to_vec();
        let had_all = self.association.is_active() && self.contexts.active.is_none();
        if asked.is_empty() || had_all {
            self.contexts.active = None;
        } else {
            let active = self.contexts.active.get_or_insert_default();
            for context in asked {
                let has_room = active.len() < MOST_CONTEXTS || served.contains(&context);
                if has_room && !active.contains(&context) {
                    active.push(context);
                }
            }
        }
        let is_broadcast = mode.or(own_mode) == Some(TrafficMode::Broadcast as u32);
        self.contexts.correlated = is_broadcast.then(Vec::new);
        self.association.handle_message(aspac, now);
    }

    /// The link stays up while the peer is active for any of its contexts.
    pub(super) fn handle_aspia(&mut self, aspia: Message, now: Instant) {
        let named = aspia.words(tag::ROUTING_CONTEXT);
        let mut left = self.contexts.active.clone().unwrap_or_else(|| self.served().to_vec());
        if self.are_foreign(&named) && !named.iter().any(|context| left.contains(context)) {
            let error = error(ErrorCode::INVALID_ROUTING_CONTEXT, &aspia, &[tag::ROUTING_CONTEXT]);
            return self.association.send(error);
        }
        left.retain(|context| !named.is_empty() && !named.contains(context));
        if self.association.is_active() && left.iter().any(|left| self.served().contains(left)) {
            self.contexts.active = Some(left);
            self.association.send(echo(&aspia, Type::ASPIA_ACK, &[tag::ROUTING_CONTEXT]));
        } else {
            self.contexts.active = None;
            self.association.handle_message(aspia, now);
        }
    }

    fn are_foreign(&self, named: &[u32]) -> bool {
        let served = self.served();
        !named.is_empty() && !served.is_empty() && !served.iter().any(|own| named.contains(own))
    }

    /// As SG or IPSP, answers with ERR a context or an appearance other than those that are set up.
    /// Gives whether all is well.
    pub(super) fn check_routing(&mut self, message: &Message) -> bool {
        if self.association.is_asp() {
            return true;
        }
        let of_trunks = self.trunks.iter().filter_map(|trunk| trunk.routing.appearance);
        let appearances: Vec<_> = of_trunks.chain(self.settings.network_appearance).collect();
        let own = &self.settings.routing_contexts;
        let mut known =
            own.iter().chain(self.served()).chain(self.contexts.active.iter().flatten());
        let named = message.words(tag::ROUTING_CONTEXT);
        let (code, tag, key, value) = match (message.word(tag::NETWORK_APPEARANCE), named.first()) {
            (Some(value), _) if !appearances.is_empty() && !appearances.contains(&value) => (
                ErrorCode::INVALID_NETWORK_APPEARANCE,
                tag::NETWORK_APPEARANCE,
                "network_appearance",
                value,
            ),
            (_, Some(value)) if !own.is_empty() && !known.any(|known| named.contains(known)) => (
                ErrorCode::INVALID_ROUTING_CONTEXT,
                tag::ROUTING_CONTEXT,
                "routing_context",
                *value,
            ),
            _ => return true,
        };
        self.association.send(error(code, message, &[tag]));
        let why = format!("the peer sends the {} {value}; check `{key}`", key.replace('_', " "));
        self.association.indicate(Indication::Obstacle(why));
        false
    }
}
