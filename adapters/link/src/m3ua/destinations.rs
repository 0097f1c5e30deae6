//! Which point codes can be reached through the peer (RFC 4666 3.4 and 4.5).

use std::collections::BTreeSet;
use std::time::Duration;

use conform7_wire::{isup, sccp};

use super::{ErrorCode, Instant, M3ua, Message, Routing, Transfer, Type, error, tag};
use crate::Trunk;
use crate::association::{code_of, echo};
use crate::machine::Indication;

/// How often an unavailable destination is asked about: several times within the link timer.
const AUDIT_PERIOD: Duration = Duration::from_secs(1);

#[derive(Clone)]
struct Outage {
    why: String,
    reported: Instant,
    /// Nothing reports the end of a DUPU, so traffic is tried again when it is due.
    of_user_part: bool,
    /// When to ask or try again, if at all.
    due: Option<Instant>,
}

pub(super) struct Destinations {
    /// For each trunk.
    outages: Vec<Option<Outage>>,
    /// For each trunk, what the user has last been told.
    told: Vec<Option<String>>,
    /// The point codes that SCCP has been sent to.
    of_sccp: BTreeSet<u32>,
    /// The DAUDs that have got no answer yet.
    audits: usize,
}

impl Destinations {
    pub(super) fn new(trunks: usize) -> Self {
        let (outages, told) = (vec![None; trunks], vec![None; trunks]);
        Self { outages, told, of_sccp: BTreeSet::new(), audits: 0 }
    }

    pub(super) fn due(&self) -> Option<Instant> {
        self.outages.iter().flatten().filter_map(|outage| outage.due).min()
    }

    pub(super) fn note(&mut self, sent: &Transfer) {
        if sent.service_indicator == sccp::SERVICE_INDICATOR {
            self.of_sccp.insert(sent.dpc);
        }
    }

    /// The user forgets them when the link goes down.
    pub(super) fn forget_told(&mut self) {
        self.told.fill(None);
    }

    /// Whether the ERR refuses a DAUD. No more are then sent.
    pub(super) fn give_up_audit(&mut self, error: &Message) -> bool {
        let refusals = [
            ErrorCode::STATUS_UNKNOWN,
            ErrorCode::UNSUPPORTED_CLASS,
            ErrorCode::UNSUPPORTED_TYPE,
            ErrorCode::UNEXPECTED_MESSAGE,
        ];
        let is_refusal = self.audits > 0 && refusals.contains(&code_of(error));
        if is_refusal {
            self.audits -= 1;
            let audited = self.outages.iter_mut().flatten().filter(|outage| !outage.of_user_part);
            audited.for_each(|outage| outage.due = None);
        }
        is_refusal
    }
}

/// Whether a message lists the point code. Each entry starts with the count of its wild low bits.
fn affects(message: &Message, point_code: u32) -> bool {
    let covers = |entry: &u32| ((entry ^ point_code) & 0x00ff_ffff) >> (entry >> 24).min(24) == 0;
    message.words(tag::AFFECTED_POINT_CODE).iter().any(covers)
}

impl M3ua {
    /// Takes DUNA, DAVA, DRST, DUPU or SCON. They may come before the ASP is active (4.5.1).
    pub(super) fn handle_status(&mut self, message: &Message, now: Instant) {
        if message.parameter(tag::AFFECTED_POINT_CODE).is_none() {
            return self.association.reject(ErrorCode::MISSING_PARAMETER);
        }
        let user_cause = message.word(tag::USER_CAUSE).unwrap_or(0);
        let is_about =
            |user: u8| message.kind != Type::DUPU || user_cause & 0xffff == u32::from(user);
        let trouble = |pc: u32, user: &str| match message.kind {
            Type::DUNA => Some(format!(
                "the peer reports point code {pc} as unavailable; check `sut_pc`, and the peer's route to it"
            )),
            Type::DUPU => {
                let causes = ["unavailable", "unequipped", "inaccessible"];
                let cause = causes.get(user_cause as usize >> 16).unwrap_or(&causes[0]);
                Some(format!(
                    "the peer reports {user} at point code {pc} as {cause}; check that it runs there"
                ))
            }
            Type::SCON if message.word(tag::CONGESTION).is_none_or(|level| level & 0xff != 0) => {
                Some(format!("the peer reports the route to point code {pc} as congested"))
            }
            _ => None,
        };
        if matches!(message.kind, Type::DUNA | Type::DAVA | Type::DRST) {
            self.destinations.audits = self.destinations.audits.saturating_sub(1);
        }
        let mut of_sccp = self.destinations.of_sccp.iter().filter(|pc| affects(message, **pc));
        let of_sccp = of_sccp.next().filter(|_| is_about(sccp::SERVICE_INDICATOR));
        let mut obstacle = of_sccp.and_then(|pc| trouble(*pc, "SCCP"));
        for (place, trunk) in self.trunks.iter().enumerate() {
            if !is_about(isup::SERVICE_INDICATOR) || !self.concerns(message, trunk) {
                continue;
            }
            let why = trouble(trunk.remote_pc, "ISUP");
            let outage = &mut self.destinations.outages[place];
            if message.kind == Type::SCON {
                obstacle = obstacle.or(why);
            } else {
                let of_user_part = message.kind == Type::DUPU;
                let due = (of_user_part || self.association.asks()).then_some(now + AUDIT_PERIOD);
                *outage = why.map(|why| Outage { why, reported: now, of_user_part, due });
            }
        }
        if let Some(why) = obstacle {
            self.association.indicate(Indication::Obstacle(why));
        }
    }

    fn concerns(&self, message: &Message, trunk: &Trunk) -> bool {
        let Routing { context, appearance } = self.routing(Some(trunk));
        let allows = |tag, own: Option<u32>| {
            let named = message.words(tag);
            named.is_empty() || own.is_none_or(|own| named.contains(&own))
        };
        affects(message, trunk.remote_pc)
            && allows(tag::NETWORK_APPEARANCE, appearance)
            && allows(
                tag::ROUTING_CONTEXT,
                context.filter(|_| self.settings.routing_contexts.len() > 1),
            )
    }

    /// Asks about each outage that is due.
    pub(super) fn audit(&mut self, now: Instant) {
        let mut audits = Vec::new();
        for (place, trunk) in self.trunks.iter().enumerate() {
            let Routing { context, appearance } = self.routing(Some(trunk));
            let context = self.context_of(trunk.local_pc).or(context);
            let slot = &mut self.destinations.outages[place];
            let outage = slot.take_if(|outage| outage.due.is_some_and(|due| due <= now));
            let Some(outage) = outage.filter(|outage| !outage.of_user_part) else { continue };
            *slot = Some(Outage { due: Some(now + AUDIT_PERIOD), ..outage });
            let audit = Message::new(Type::DAUD)
                .with_words(tag::NETWORK_APPEARANCE, appearance)
                .with_words(tag::ROUTING_CONTEXT, context)
                .with_words(tag::AFFECTED_POINT_CODE, [trunk.remote_pc]);
            if self.association.is_active() && !audits.contains(&audit) {
                audits.push(audit);
            }
        }
        if !audits.is_empty() {
            self.destinations.audits = audits.len();
        }
        audits.into_iter().for_each(|audit| self.association.send(audit));
    }

    /// Some peers send no DAVA. Traffic from a point code shows as well that it is back, unless the
    /// report is so fresh that it may have overtaken that traffic.
    pub(super) fn heard_from(&mut self, point_code: u32, now: Instant) {
        for (trunk, outage) in self.trunks.iter().zip(&mut self.destinations.outages) {
            outage.take_if(|o| trunk.remote_pc == point_code && now > o.reported + AUDIT_PERIOD);
        }
    }

    /// This end plays whatever lies behind it, so every destination is available.
    pub(super) fn handle_audit(&mut self, audit: &Message) {
        if !self.association.takes_aspac() {
            let kept = [tag::ROUTING_CONTEXT];
            self.association.send(error(ErrorCode::UNEXPECTED_MESSAGE, audit, &kept));
        } else if audit.word(tag::AFFECTED_POINT_CODE).is_none() {
            self.association.reject(ErrorCode::MISSING_PARAMETER);
        } else if self.check_routing(audit) {
            let kept = [tag::NETWORK_APPEARANCE, tag::ROUTING_CONTEXT, tag::AFFECTED_POINT_CODE];
            self.association.send(echo(audit, Type::DAVA, &kept));
        }
    }

    pub(super) fn tell_destinations(&mut self) {
        for (place, trunk) in self.trunks.iter().enumerate() {
            let outage = self.destinations.outages[place].as_ref().map(|outage| outage.why.clone());
            let why = self.left_out(trunk).or(outage);
            if self.destinations.told[place] != why {
                self.destinations.told[place].clone_from(&why);
                self.indications.push_back(Indication::Destination(place, why));
            }
        }
    }
}
