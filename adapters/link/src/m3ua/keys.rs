//! The registration of routing keys, as ASP and as SG (RFC 4666 4.4).

use conform7_wire::m3ua::registration::{self, Key, Outcome};

use super::{ErrorCode, Instant, M3ua, Message, tag};

/// The most keys that an SG keeps for its ASP, and the most that it answers for in one message.
const MOST_KEYS: usize = 256;
const WITHOUT: &str = "allow it there, or drop `register` and give `routing_context`";

impl M3ua {
    pub(super) fn context_of(&self, point_code: u32) -> Option<u32> {
        self.keys.iter().find(|(known, _)| *known == point_code).map(|(_, context)| *context)
    }

    /// An SG may forget the keys of an ASP that was down, so all are registered anew.
    pub(super) fn register(&mut self, now: Instant) {
        self.keys.clear();
        self.association.pass("ASPUP acknowledged");
        self.hold(None);
        self.association.handle_timeout(now);
    }

    /// The keys that have no routing context yet.
    fn missing(&self) -> Vec<Key> {
        let keys =
            (1..).zip(&self.wanted).map(|(identifier, &point_code)| Key { identifier, point_code });
        keys.filter(|key| self.context_of(key.point_code).is_none()).collect()
    }

    fn hold(&mut self, why: Option<String>) {
        let why = why.unwrap_or_else(|| {
            format!("REG REQ gets no REG RSP; the peer may not take registrations: {WITHOUT}")
        });
        self.association.hold_for(registration::request(self.missing()), &why);
    }

    /// The results of one request may come in several responses.
    pub(super) fn handle_results(&mut self, response: &Message, now: Instant) {
        if self.association.is_down() || self.missing().is_empty() {
            return;
        }
        let outcomes = match registration::outcomes(response) {
            Ok(outcomes) => outcomes,
            Err(error) => {
                self.association.reject(ErrorCode::PARAMETER_FIELD_ERROR);
                return self
                    .hold(Some(format!("the peer's REG RSP cannot be read: {}", error.reason)));
            }
        };
        let mut refusal = None;
        for Outcome { identifier, status, context } in outcomes {
            let Some(key) = self.missing().into_iter().find(|key| key.identifier == identifier)
            else {
                continue;
            };
            match (status, context) {
                (registration::REGISTERED, _) | (registration::ALREADY_REGISTERED, 1..) => {
                    self.keys.push((key.point_code, context))
                }
                _ => {
                    refusal.get_or_insert(format!(
                        "the peer refuses to register point code {} with {}; {WITHOUT}",
                        key.point_code,
                        registration::describe(status)
                    ));
                }
            }
        }
        if !self.missing().is_empty() {
            return self.hold(refusal);
        }
        let list = self.own_contexts().into_iter().flat_map(u32::to_be_bytes).collect();
        self.association.pass("routing keys registered");
        self.association.proceed((tag::ROUTING_CONTEXT, list), now);
    }

    pub(super) fn handle_registration(&mut self, request: &Message) {
        match registration::keys(request) {
            Ok(keys) if keys.len() <= MOST_KEYS => {
                let outcomes: Vec<_> = keys.into_iter().map(|key| self.admit(key)).collect();
                self.association.send(registration::response(outcomes));
            }
            _ => self.association.reject(ErrorCode::PARAMETER_FIELD_ERROR),
        }
    }

    /// An SG with routing contexts of its own gives every key to the first.
    fn admit(&mut self, Key { identifier, point_code }: Key) -> Outcome {
        let (status, context) = match self.context_of(point_code) {
            Some(context) => (registration::ALREADY_REGISTERED, context),
            None if point_code >> 24 != 0 => (registration::INVALID_POINT_CODE, 0),
            None if self.keys.len() == MOST_KEYS => (registration::NO_RESOURCES, 0),
            None => {
                let free = (1..).find(|free| self.keys.iter().all(|(_, used)| used != free));
                let context =
                    self.settings.routing_contexts.first().copied().or(free).unwrap_or_default();
                self.keys.push((point_code, context));
                (registration::REGISTERED, context)
            }
        };
        Outcome { identifier, status, context }
    }

    pub(super) fn handle_deregistration(&mut self, request: &Message) {
        let contexts = request.words(tag::ROUTING_CONTEXT);
        if !(1..=MOST_KEYS).contains(&contexts.len()) {
            return self.association.reject(ErrorCode::PARAMETER_FIELD_ERROR);
        }
        let results = contexts.into_iter().map(|context| {
            let status = if self.keys.iter().all(|(_, known)| *known != context) {
                registration::NOT_REGISTERED
            } else if self.association.is_active() {
                registration::STILL_ACTIVE
            } else {
                self.keys.retain(|(_, known)| *known != context);
                registration::DEREGISTERED
            };
            [context, status]
        });
        let response = registration::deregistered(results);
        self.association.send(response);
    }
}
