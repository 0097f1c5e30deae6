//! The state of one trunk's circuits, and the answers to circuit supervision (Q.764 2.8, 2.9.3).

use std::collections::{BTreeMap, BTreeSet};

use conform7_wire::{Fields, Message};
use tokio::time::Instant;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum State {
    #[default]
    Idle,
    Busy,
    /// REL is sent; RLC is due by then.
    Releasing(Instant),
    /// RSC is sent; RLC is due by then.
    Resetting(Instant),
    /// In a state that nobody knows, and so not used.
    Lost,
}

impl State {
    fn due(self) -> Option<Instant> {
        match self {
            Self::Releasing(due) | Self::Resetting(due) => Some(due),
            Self::Idle | Self::Busy | Self::Lost => None,
        }
    }
}

#[derive(Debug, Clone, Copy, Default)]
struct Circuit {
    state: State,
    /// Its place in the order in which circuits became idle, or 0 if it has never been used.
    freed: u64,
    blocked_for_maintenance: bool,
    blocked_by_failure: bool,
}

/// What a supervision message asks for and does.
#[derive(Debug, Default)]
pub(super) struct Supervised {
    pub reply: Option<Message>,
    /// Circuits whose calls it ended.
    pub cleared: Vec<u16>,
    pub blocked: Vec<u16>,
}

pub(super) struct Circuits {
    /// Those that the tester may seize. The exchange may call on any.
    own: Vec<u16>,
    /// How many times a circuit has become idle.
    freed: u64,
    all: BTreeMap<u16, Circuit>,
    /// The circuits that await an RLC, by when it is due. A flood of calls makes them thousands.
    awaited: BTreeSet<(Instant, u16)>,
}

impl Circuits {
    pub(super) fn new(own: Vec<u16>) -> Self {
        Self { own, freed: 0, all: BTreeMap::new(), awaited: BTreeSet::new() }
    }

    pub(super) fn state(&self, cic: u16) -> State {
        self.all.get(&cic).map_or(State::Idle, |circuit| circuit.state)
    }

    pub(super) fn set(&mut self, cic: u16, state: State) {
        let circuit = self.all.entry(cic).or_default();
        let before = std::mem::replace(&mut circuit.state, state);
        if state == State::Idle && before != State::Idle {
            self.freed += 1;
            circuit.freed = self.freed;
        }
        if let Some(due) = before.due() {
            self.awaited.remove(&(due, cic));
        }
        self.awaited.extend(state.due().map(|due| (due, cic)));
    }

    /// When the next RLC is due.
    pub(super) fn deadline(&self) -> Option<Instant> {
        self.awaited.first().map(|(due, _)| *due)
    }

    /// Every circuit that is not idle.
    pub(super) fn in_use(&self) -> impl Iterator<Item = (u16, State)> {
        let states = self.all.iter().map(|(cic, circuit)| (*cic, circuit.state));
        states.filter(|(_, state)| *state != State::Idle)
    }

    /// Those of the tester's circuits that are in service.
    fn in_service(&self) -> impl Iterator<Item = (u16, Circuit)> {
        let own = self.own.iter().map(|cic| (*cic, self.all.get(cic).copied().unwrap_or_default()));
        own.filter(|(_, circuit)| {
            !(matches!(circuit.state, State::Lost | State::Resetting(_))
                || circuit.blocked_for_maintenance
                || circuit.blocked_by_failure)
        })
    }

    pub(super) fn capacity(&self) -> usize {
        self.in_service().count()
    }

    pub(super) fn has_free(&self) -> bool {
        self.in_service().any(|(_, circuit)| circuit.state == State::Idle)
    }

    /// Takes the circuit that has been idle longest, of the `preferred` if there is one. A late
    /// message of one case then does not land in the next, and the exchange has had time to free it.
    pub(super) fn seize(&mut self, preferred: impl Fn(u16) -> bool) -> Option<u16> {
        let idle = self.in_service().filter(|(_, circuit)| circuit.state == State::Idle);
        let (cic, _) = idle.min_by_key(|(cic, circuit)| (!preferred(*cic), circuit.freed))?;
        self.set(cic, State::Busy);
        Some(cic)
    }

    /// Acts on a supervision message; `None` for any other.
    pub(super) fn supervise(&mut self, cic: u16, message: &Message) -> Option<Supervised> {
        let group = message.fields.group("range_and_status");
        let range = group.and_then(|group| group.number("range")).unwrap_or(0) as u16;
        let members = cic..=cic + range;
        let mut done = Supervised::default();
        let with_range = |name, rest: Fields| {
            Message::new(name).with("range_and_status", rest.with("range", u32::from(range)))
        };
        done.reply = match message.name {
            "RSC" => {
                self.reset(cic, &mut done);
                Some(Message::new("RLC"))
            }
            "GRS" => {
                members.for_each(|cic| self.reset(cic, &mut done));
                let none_blocked = vec![0; usize::from(range) / 8 + 1];
                Some(with_range("GRA", Fields::new().with("status", none_blocked)))
            }
            "BLO" | "UBL" => {
                let block = message.name == "BLO";
                self.block(cic, block, false, &mut done);
                Some(Message::new(if block { "BLA" } else { "UBA" }))
            }
            "CGB" | "CGU" => {
                let block = message.name == "CGB";
                let kind = message.fields.group("circuit_group_supervision_message_type");
                let failure = kind.and_then(|kind| kind.name("type")) == Some("hardware_failure");
                let status = group.map_or(&[][..], |group| group.octets("status"));
                for (bit, cic) in members.enumerate() {
                    if status.get(bit / 8).is_some_and(|octet| octet >> (bit % 8) & 1 == 1) {
                        self.block(cic, block, failure, &mut done);
                    }
                }
                Some(Message { name: if block { "CGBA" } else { "CGUA" }, ..message.clone() })
            }
            "CQM" => {
                let states: Vec<u8> = members.take(32).map(|cic| self.query(cic)).collect();
                Some(with_range("CQR", Fields::new()).with("circuit_state_indicator", states))
            }
            "UPT" => Some(Message::new("UPA")),
            "UCIC" => {
                self.reset(cic, &mut done);
                self.set(cic, State::Lost);
                None
            }
            "UPA" | "BLA" | "UBA" | "GRA" | "CGBA" | "CGUA" | "CQR" | "CCR" | "LPA" => None,
            _ => return None,
        };
        Some(done)
    }

    /// A reset also lifts the sender's blocking for maintenance (Q.764 2.9.3.1 d).
    fn reset(&mut self, cic: u16, done: &mut Supervised) {
        self.end_call(cic, done).blocked_for_maintenance = false;
    }

    fn block(&mut self, cic: u16, block: bool, failure: bool, done: &mut Supervised) {
        if block {
            done.blocked.push(cic);
        }
        if block && failure {
            self.end_call(cic, done);
        }
        let circuit = self.all.entry(cic).or_default();
        if failure {
            circuit.blocked_by_failure = block;
        } else {
            circuit.blocked_for_maintenance = block;
        }
    }

    fn end_call(&mut self, cic: u16, done: &mut Supervised) -> &mut Circuit {
        if self.state(cic) == State::Busy {
            done.cleared.push(cic);
        }
        self.set(cic, State::Idle);
        self.all.entry(cic).or_default()
    }

    /// One octet of the circuit state indicator (Q.763 3.14). A circuit in use reads "transient".
    fn query(&self, cic: u16) -> u8 {
        const IDLE: u8 = 0x0c;
        let circuit = self.all.get(&cic).copied().unwrap_or_default();
        if circuit.state != State::Idle {
            return 0;
        }
        IDLE | u8::from(circuit.blocked_for_maintenance) << 1
            | u8::from(circuit.blocked_by_failure) << 5
    }
}
