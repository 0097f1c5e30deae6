//! One side's trunks and accesses, and the links beneath them. ISUP octets go in and come out by
//! trunk, Q.931 octets by access, and SCCP octets by routing label.

mod memory;
mod signals;

use std::time::Duration;

use conform7_wire::m3ua::Transfer;
use conform7_wire::{isup, sccp};
use tokio::sync::mpsc::{self, Receiver, Sender, UnboundedSender};
use tokio::task::{JoinHandle, spawn_local};
use tokio::time::{Instant, timeout_at};

use crate::config;
use crate::driver::{Driver, until};
use crate::flood::Flood;
use crate::machine::{Indication, Request};
use crate::outside::Order;
use crate::transport::{self, Listener};
use crate::{Access, End, Label, Link, Protocol, Signal, Stage, Trunk, outside};

/// Indications that may wait unread before a link stops reading from its peer.
const BACKLOG: usize = 1024;
/// Signals that may wait unread in the tap.
const TAPPED: usize = 4096;
const NOT_ESTABLISHED: &str = "the data link is not established";
const CLOSE_LIMIT: Duration = Duration::from_secs(1);

struct LinkState {
    name: String,
    protocol: Protocol,
    outbound: UnboundedSender<Request>,
    /// Why the link is down; `None` while it is up.
    down: Option<String>,
    listening: Option<String>,
    stages: Vec<Stage>,
}

pub struct Network {
    trunks: Vec<Trunk>,
    /// Why the far end of each trunk cannot be reached; `None` while it can.
    destinations: Vec<Option<String>>,
    accesses: Vec<Access>,
    /// Why the data link of each access is down; `None` while it is up.
    data_links: Vec<Option<String>>,
    links: Vec<LinkState>,
    indications: Receiver<(usize, Indication)>,
    tasks: Vec<JoinHandle<()>>,
    tap: Option<Sender<Signal>>,
    pub(crate) flood: Flood,
}

impl Network {
    /// Starts every link. Fails only on what waiting would not mend.
    pub async fn open(
        links: &[Link],
        trunks: Vec<Trunk>,
        accesses: Vec<Access>,
    ) -> Result<Self, String> {
        config::check(links, &trunks, &accesses)?;
        let (mut network, indications) = Self::empty(trunks, accesses);
        for (index, link) in links.iter().enumerate() {
            let name = &link.name;
            transport::probe(link).map_err(|error| format!("link {name}: {error}"))?;
            let (listener, listening, down) = match &link.end {
                End::Connect { to, .. } => (
                    None,
                    None,
                    format!("{to} does not answer; check `connect`, and any firewall on the way"),
                ),
                End::None => (None, None, "it has not started".into()),
                End::Listen(address) => {
                    let (listener, bound) = Listener::bind(link).await.map_err(|error| {
                        format!("link {name}: cannot listen on {address}: {error}")
                    })?;
                    (
                        Some(listener),
                        Some(bound.clone()),
                        format!(
                            "nothing has connected to {bound}; check that the peer is set to connect there"
                        ),
                    )
                }
            };
            let (outbound, queue) = mpsc::unbounded_channel();
            let accesses = network.accesses.iter().cloned().enumerate();
            let accesses = accesses.filter(|(_, access)| access.link == index).collect();
            let indications = indications.clone();
            let trunks = network.trunks.iter().filter(|t| t.link == index).cloned().collect();
            network.tasks.push(match link.clone() {
                link if link.protocol.is_outside() => {
                    spawn_local(outside::run(index, link, trunks, accesses, indications, queue))
                }
                link => {
                    let flood = network.flood.clone();
                    let driver =
                        Driver { index, link, trunks, accesses, listener, indications, flood };
                    spawn_local(driver.run(queue))
                }
            });
            network.links.push(LinkState {
                name: name.clone(),
                protocol: link.protocol,
                outbound,
                down: Some(down),
                listening,
                stages: Vec::new(),
            });
        }
        Ok(network)
    }

    fn empty(trunks: Vec<Trunk>, accesses: Vec<Access>) -> (Self, Sender<(usize, Indication)>) {
        let (sender, indications) = mpsc::channel(BACKLOG);
        let data_links = vec![Some(NOT_ESTABLISHED.into()); accesses.len()];
        (
            Self {
                destinations: vec![None; trunks.len()],
                trunks,
                accesses,
                data_links,
                links: Vec::new(),
                indications,
                tasks: Vec::new(),
                tap: None,
                flood: Flood::default(),
            },
            sender,
        )
    }

    pub fn trunks(&self) -> &[Trunk] {
        &self.trunks
    }

    pub fn accesses(&self) -> &[Access] {
        &self.accesses
    }

    pub fn link_count(&self) -> usize {
        self.links.len()
    }

    pub fn link_protocol(&self, link: usize) -> Protocol {
        self.links[link].protocol
    }

    pub fn link_name(&self, link: usize) -> &str {
        &self.links[link].name
    }

    /// Why the link is down, if it is.
    pub fn down(&self, link: usize) -> Option<&str> {
        self.links[link].down.as_deref()
    }

    /// Why the trunk's link is down or its far end cannot be reached, if either is so.
    pub fn trunk_down(&self, trunk: usize) -> Option<String> {
        let link = self.down(self.trunks[trunk].link);
        link.or(self.destinations[trunk].as_deref()).map(String::from)
    }

    /// The steps that the link's latest attempt got through, in order.
    pub fn stages(&self, link: usize) -> &[Stage] {
        &self.links[link].stages
    }

    /// Why the access's link or its data link is down, if either is.
    pub fn access_down(&self, access: usize) -> Option<String> {
        let link = self.down(self.accesses[access].link);
        link.or(self.data_links[access].as_deref()).map(String::from)
    }

    /// The address on which the link listens, if it does.
    pub fn listening(&self, link: usize) -> Option<&str> {
        self.links[link].listening.as_deref()
    }

    pub fn send(&self, trunk: usize, octets: Vec<u8>) {
        let trunk = &self.trunks[trunk];
        self.transfer(trunk.link, isup::SERVICE_INDICATOR, trunk.label(&octets), octets);
    }

    pub fn send_sccp(&self, link: usize, label: Label, octets: Vec<u8>) {
        self.transfer(link, sccp::SERVICE_INDICATOR, label, octets);
    }

    fn transfer(&self, link: usize, service_indicator: u8, label: Label, octets: Vec<u8>) {
        let Label { opc, dpc, network_indicator, priority, sls } = label;
        let transfer =
            Transfer { opc, dpc, service_indicator, network_indicator, priority, sls, octets };
        // A link's task outlives its queue unless the peer in memory has gone.
        let _ = self.links[link].outbound.send(Request::Data(transfer));
    }

    /// Sends one Q.931 message by acknowledged transfer.
    pub fn send_access(&self, access: usize, octets: Vec<u8>) {
        let link = &self.links[self.accesses[access].link];
        let _ = link.outbound.send(Request::Access { access, octets });
    }

    pub(crate) fn order(&self, link: usize, order: Order) {
        let _ = self.links[link].outbound.send(Request::Outside(order));
    }

    /// The links that programs serve.
    pub(crate) fn programs(&self) -> impl Iterator<Item = usize> {
        (0..self.links.len()).filter(|link| self.links[*link].protocol == Protocol::Exec)
    }

    /// The next signal, or `None` when `deadline` has passed or every link has ended.
    pub async fn receive(&mut self, deadline: Option<Instant>) -> Option<Signal> {
        loop {
            let waiting = self.indications.try_recv().ok();
            let (link, indication) = match waiting {
                Some(waiting) => waiting,
                None if deadline.is_some_and(|deadline| deadline <= Instant::now()) => return None,
                None => tokio::select! {
                    biased;
                    next = self.indications.recv() => next?,
                    () = until(deadline) => return None,
                },
            };
            if let Some(signal) = self.interpret(link, indication) {
                return Some(signal);
            }
        }
    }

    /// Gives a copy of every signal from now on, as long as its reader keeps up.
    pub fn tap(&mut self) -> Receiver<Signal> {
        let (tap, copies) = mpsc::channel(TAPPED);
        self.tap = Some(tap);
        copies
    }

    /// Sends what is still queued, then closes every link.
    pub async fn close(self) {
        let Self { links, indications, tasks, .. } = self;
        drop((links, indications));
        let limit = Instant::now() + CLOSE_LIMIT;
        for mut task in tasks {
            if timeout_at(limit, &mut task).await.is_err() {
                task.abort();
            }
        }
    }
}
