//! The JSON lines between the tester and an `exec` program. No process and no clock.

mod receiving;

use std::collections::VecDeque;

use conform7_wire::m3ua::Transfer;
use conform7_wire::{isup, q931};
use serde_json::{Value as Json, json};
use tokio::sync::oneshot;
use tokio::time::Instant;

use super::handset::Handset;
use super::{Order, OutsideSettings, tree};
use crate::machine::{Indication, Machine, Request, Transmit};
use crate::{Access, Link, Trunk};

const VERSION: u32 = 1;
const LONGEST_LINE: usize = 64 << 10;
/// How much of a line, or of what is wrong with it, goes into a reason.
const QUOTED: usize = 200;

type Asker = oneshot::Sender<Result<(), String>>;

pub(super) struct Dialogue<'a> {
    settings: &'a OutsideSettings,
    trunks: &'a [Trunk],
    accesses: &'a [(usize, Access)],
    /// One for each access, if the lines are telephones.
    handsets: Vec<Handset>,
    /// For each access, the length of the call references that the tester has used on it.
    lengths: Vec<u8>,
    pub is_ready: bool,
    /// When `ready`, or else the `pong` for the open `ping`, is due.
    due: Option<Instant>,
    /// Those whom that `pong` answers.
    askers: Vec<Asker>,
    /// Set if a further `ping` is to follow it, with those whom that one's `pong` answers.
    next_askers: Option<Vec<Asker>>,
    transmit: VecDeque<Json>,
    indications: VecDeque<Indication>,
    failure: Option<String>,
}

impl<'a> Dialogue<'a> {
    pub fn new(
        link: &'a Link,
        trunks: &'a [Trunk],
        accesses: &'a [(usize, Access)],
        now: Instant,
    ) -> Self {
        let settings = &link.outside;
        let trunk = |trunk: &Trunk| {
            json!({
                "name": trunk.name, "tester_pc": trunk.local_pc, "sut_pc": trunk.remote_pc,
                "network_indicator": trunk.network_indicator, "circuits": trunk.circuits,
            })
        };
        let line = |(_, line): &(usize, Access)| json!({ "name": line.name, "interface": line.interface, "tei": line.tei });
        let hello = json!({
            "type": "hello", "version": VERSION, "link": link.name,
            "level": if settings.telephone.is_some() { "telephone" } else { "messages" },
            "trunks": trunks.iter().map(trunk).collect::<Vec<_>>(),
            "lines": accesses.iter().map(line).collect::<Vec<_>>(),
        });
        let handset = |access| Some(Handset::new(access, settings.telephone.as_ref()?));
        Self {
            settings,
            trunks,
            accesses,
            handsets: accesses.iter().filter_map(handset).collect(),
            lengths: vec![2; accesses.len()],
            is_ready: false,
            due: Some(now + settings.start),
            askers: Vec::new(),
            next_askers: None,
            transmit: [hello].into(),
            indications: VecDeque::new(),
            failure: None,
        }
    }

    /// Tells those who wait for the program why it is gone.
    pub fn end(self, reason: &str) {
        for asker in self.askers.into_iter().chain(self.next_askers.into_iter().flatten()) {
            let _ = asker.send(Err(reason.into()));
        }
    }

    /// Has the program show that it has dealt with all that it has been sent.
    fn ping(&mut self, askers: Vec<Asker>, now: Instant) {
        if self.due.is_some() {
            return self.next_askers.get_or_insert_default().extend(askers);
        }
        (self.due, self.askers) = (Some(now + self.settings.limit), askers);
        self.transmit.push_back(json!({ "type": "ping" }));
    }

    fn say(&mut self, line: Json, now: Instant) {
        self.transmit.push_back(line);
        self.ping(Vec::new(), now);
    }

    fn send_access(&mut self, place: usize, octets: &[u8], now: Instant) {
        let line = &self.accesses[place].1.name;
        let Some(handset) = self.handsets.get_mut(place) else {
            if let Some(reference) = q931::reference(octets).filter(|own| own.length > 0) {
                self.lengths[place] = reference.length;
            }
            let (fields, octets) = (tree::of_q931(octets), hex::encode(octets));
            return self.say(
                json!({ "type": "message", "line": line, "octets": octets, "fields": fields }),
                now,
            );
        };
        let (deed, reply) = handset.handle_octets(octets);
        if let Some(message) = deed.map(|deed| deed.message()) {
            let mut order = json!({ "type": message.name, "line": line });
            message.fields.iter().for_each(|(name, value)| order[name] = json!(value));
            self.indications.push_back(handset.said(true, order.to_string(), message));
            self.say(order, now);
        }
        self.indications.extend(reply);
    }
}

fn quote(text: &str) -> String {
    let mut start: String = text.chars().take(QUOTED).collect();
    start.extend((start.len() < text.len()).then_some('…'));
    start
}

impl Machine for Dialogue<'_> {
    fn frame_length(&self, received: &[u8]) -> Result<Option<usize>, String> {
        match received.iter().take(LONGEST_LINE).position(|octet| *octet == b'\n') {
            None if received.len() >= LONGEST_LINE => {
                let start = quote(&String::from_utf8_lossy(received));
                Err(format!("printed a line of over {} KiB: {start}", LONGEST_LINE >> 10))
            }
            end => Ok(end.map(|end| end + 1)),
        }
    }

    fn handle_octets(&mut self, octets: &[u8], now: Instant) {
        let handled = match str::from_utf8(octets.trim_ascii()) {
            Ok("") => Ok(()),
            Ok(text) => self.handle_line(text, now),
            Err(_) => Err("it is not UTF-8".into()),
        };
        if let Err(why) = handled {
            let line = quote(&String::from_utf8_lossy(octets.trim_ascii()));
            self.failure =
                Some(format!("printed a line that cannot be used ({}): {line}", quote(&why)));
        }
    }

    fn handle_request(&mut self, request: Request, now: Instant) {
        match request {
            request if !self.is_ready => super::refuse(request, "its program is not ready"),
            Request::Data(Transfer { opc, dpc, network_indicator, octets, .. }) => {
                let is_its = |trunk: &&Trunk| {
                    (trunk.local_pc, trunk.remote_pc, trunk.network_indicator)
                        == (opc, dpc, network_indicator)
                };
                let lacks_circuit = |trunk: &&Trunk| {
                    isup::cic(&octets).is_none_or(|cic| !trunk.circuits.contains(&cic))
                };
                if let Some(trunk) = self.trunks.iter().filter(is_its).min_by_key(lacks_circuit) {
                    let (fields, octets) = (tree::of_isup(&octets), hex::encode(&octets));
                    self.say(json!({ "type": "message", "trunk": trunk.name, "octets": octets, "fields": fields }), now);
                }
            }
            Request::Access { access, octets } => {
                if let Some(place) = self.accesses.iter().position(|(own, _)| *own == access) {
                    self.send_access(place, &octets, now);
                }
            }
            Request::Outside(Order::Vouch(asker)) => self.ping(vec![asker], now),
            Request::Outside(Order::Look { .. }) => {}
        }
    }

    fn handle_timeout(&mut self, now: Instant) {
        if self.due.is_some_and(|due| due <= now) {
            let OutsideSettings { start, limit, .. } = self.settings;
            self.failure = Some(match self.is_ready {
                true => format!(
                    "did not answer `ping` within {limit:?}, so it hangs or has stopped reading"
                ),
                false => format!("did not say `ready` within {start:?}"),
            });
        }
    }

    fn poll_transmit(&mut self) -> Option<Transmit> {
        let octets = format!("{}\n", self.transmit.pop_front()?).into_bytes();
        Some(Transmit { octets, traffic: true })
    }

    fn poll_indication(&mut self) -> Option<Indication> {
        self.indications.pop_front()
    }

    fn poll_deadline(&self) -> Option<Instant> {
        self.due
    }

    fn poll_failure(&mut self) -> Option<String> {
        self.failure.take()
    }
}
