//! Hosts the reference exchange: in process, or on the network.

mod latency;

use std::sync::Arc;
use std::time::Duration;

use conform7_link::mobile::Relation;
use conform7_link::{Hook, Label, Network, Shared, Signal};
use conform7_stub::{Exchange, Fault, McidRecord, Quirk};
use serde::Deserialize;
use serde_json::json;
use tokio::sync::Notify;
use tokio::time::{Instant, sleep_until};

use self::latency::Latency;
use super::{Lab, Management, stub_config};
use crate::pics::Pics;
use crate::pixit::{Pixit, Placement};

/// How the stub departs from the plain reference exchange.
#[derive(Clone, Default)]
pub struct Behaviour {
    pub fault: Option<&'static Fault>,
    pub quirks: Vec<&'static Quirk>,
}

/// The stub's management interface: lines of JSON in both directions.
pub trait Console {
    /// The provisioning orders that have come since the last call.
    fn orders(&mut self) -> String;
    /// Ends when orders may have come.
    fn rung(&self) -> impl Future<Output = ()>;
    fn store(&mut self, record: &str);
    /// Sees every signal before the exchange does.
    fn watch(&mut self, _: &Network, _: &Signal) {}
}

/// Whether the PICS has the answers that the fault needs in order to show.
pub fn can_show(fault: &Fault, pics: &Pics) -> bool {
    fault.needs.iter().all(|(item, answer)| pics.claims(item) == *answer)
}

#[derive(Clone, Default)]
struct Memory {
    orders: Shared,
    bell: Arc<Notify>,
    records: Shared,
}

impl Console for Memory {
    fn orders(&mut self) -> String {
        self.orders.take()
    }

    async fn rung(&self) {
        self.bell.notified().await;
    }

    fn store(&mut self, record: &str) {
        self.records.push(record);
    }
}

/// A laboratory whose exchange is the stub, joined to it in memory. No command of the PIXIT is run.
pub fn in_process(
    pics: &Pics,
    pixit: &Pixit,
    behaviour: &Behaviour,
    placements: &[&Placement],
) -> Lab {
    let (near, mut far) = Network::pair(&pixit.trunks, &pixit.accesses());
    let mut host = Host::new(pics, pixit, behaviour);
    host.relations.iter_mut().for_each(|relation| relation.link = 0);
    let bsses = pixit.bsses_for(placements);
    let mobile = pixit.mobile.config(|_| Some(0), |bss| bsses.contains(&bss));
    let memory = Memory::default();
    let Memory { orders, bell, records } = memory.clone();
    tokio::task::spawn_local(async move { serve(&mut far, host, memory).await });
    let management = Management::new(Some(Hook::Append(orders, bell)), Some(Hook::Print(records)));
    Lab::new(near, mobile, pixit.timers, management)
}

/// The exchange, with what it takes to address its SCCP and to read its orders.
pub struct Host {
    exchange: Exchange,
    /// As the exchange sees them.
    relations: Vec<Relation>,
    subscribers: Vec<String>,
    /// How late each message leaves.
    delay: Duration,
}

impl Host {
    /// For a network that has all the PIXIT's links.
    pub fn new(pics: &Pics, pixit: &Pixit, behaviour: &Behaviour) -> Self {
        let exchange = Exchange::new(stub_config::config(pics, pixit, behaviour));
        let mirrored = |r: Relation| Relation { local_pc: r.remote_pc, remote_pc: r.local_pc, ..r };
        let relations = pixit.mobile.relations().map(mirrored).collect();
        let subscribers = pixit.mobile.subscribers.iter().map(|s| s.name().into()).collect();
        Self { exchange, relations, subscribers, delay: Duration::ZERO }
    }

    pub fn delayed(self, delay: Duration) -> Self {
        Self { delay, ..self }
    }
}

/// Where a message of the exchange goes.
#[derive(Clone, Copy)]
enum To {
    Trunk(usize),
    Line(usize),
    Node(usize, Label),
}

impl To {
    fn link(self, network: &Network) -> usize {
        match self {
            Self::Trunk(trunk) => network.trunks()[trunk].link,
            Self::Line(line) => network.accesses()[line].link,
            Self::Node(link, _) => link,
        }
    }
}

/// Runs the exchange until the network ends.
pub async fn serve(network: &mut Network, host: Host, mut console: impl Console) {
    let Host { mut exchange, relations, subscribers, delay } = host;
    let mut leaving = Latency::<(To, Vec<u8>)>::new(delay);
    let (epoch, started) = (Instant::now(), jiff::Timestamp::now());
    loop {
        let deadline = exchange.poll_deadline().map(|deadline| epoch + deadline);
        let departure = leaving.deadline().map(|deadline| epoch + deadline);
        let wake = deadline.into_iter().chain(departure).min();
        let (signal, rung) = match departure.filter(|_| leaving.is_full()) {
            // Whoever floods the stub is made to wait.
            Some(departure) => {
                sleep_until(departure).await;
                (None, false)
            }
            None => tokio::select! {
                biased;
                signal = network.receive(wake) => (signal, false),
                () = console.rung() => (None, true),
            },
        };
        let now = epoch.elapsed();
        provision(&mut exchange, (network, &subscribers), &console.orders(), now);
        let has_passed = |time: Option<Instant>| time.is_some_and(|time| time <= epoch + now);
        if has_passed(deadline) {
            exchange.handle_timeout(now);
        }
        match signal.inspect(|signal| console.watch(network, signal)) {
            Some(Signal::Octets { trunk, octets, .. }) => {
                exchange.handle_octets(now, trunk, &octets)
            }
            Some(Signal::Access { access, octets }) => exchange.handle_access(now, access, &octets),
            Some(Signal::Sccp { label, octets, .. }) => {
                exchange.handle_sccp(now, label.opc, label.dpc, &octets)
            }
            Some(Signal::AccessUp { access }) => exchange.handle_access_up(now, access),
            Some(Signal::Up { link }) => {
                leaving.retain(|(to, _)| to.link(network) != link);
                carried(network, link).for_each(|trunk| exchange.handle_link_up(now, trunk));
            }
            Some(Signal::Lost { link, .. }) => {
                leaving.retain(|(to, _)| to.link(network) != link);
                carried(network, link).for_each(|trunk| exchange.handle_link_down(now, trunk));
            }
            None if !has_passed(wake) && !rung => return,
            _ => {}
        }
        while let Some(record) = exchange.poll_record() {
            console.store(&entry(&record, network, started));
        }
        while let Some((trunk, octets)) = exchange.poll_transmit() {
            leaving.push(now, (To::Trunk(trunk), octets));
        }
        while let Some((line, octets)) = exchange.poll_access() {
            leaving.push(now, (To::Line(line), octets));
        }
        while let Some((opc, dpc, octets)) = exchange.poll_sccp() {
            if let Some(relation) =
                relations.iter().find(|r| (r.local_pc, r.remote_pc) == (opc, dpc))
            {
                leaving.push(now, (To::Node(relation.link, relation.label(0)), octets));
            }
        }
        while let Some((to, octets)) = leaving.pop(now) {
            match to {
                To::Trunk(trunk) => network.send(trunk, octets),
                To::Line(line) => network.send_access(line, octets),
                To::Node(link, label) => network.send_sccp(link, label, octets),
            }
        }
    }
}

/// The trunks on a link.
fn carried(network: &Network, link: usize) -> impl Iterator<Item = usize> {
    (0..network.trunks().len()).filter(move |trunk| network.trunks()[*trunk].link == link)
}

fn provision(
    exchange: &mut Exchange,
    (network, subscribers): (&Network, &[String]),
    orders: &str,
    now: Duration,
) {
    #[derive(Deserialize)]
    struct Order {
        line: Option<String>,
        subscriber: Option<String>,
        profile: conform7_stub::Profile,
    }
    for Order { line, subscriber, profile } in
        orders.lines().filter_map(|order| serde_json::from_str(order).ok())
    {
        let line = network.accesses().iter().position(|access| Some(&access.name) == line.as_ref());
        let subscriber = subscribers.iter().position(|name| Some(name) == subscriber.as_ref());
        match (line, subscriber) {
            (Some(line), _) => exchange.provision(line, profile),
            (_, Some(subscriber)) => exchange.provision_subscriber(now, subscriber, profile),
            _ => {}
        }
    }
}

/// The record as a records command prints it.
fn entry(record: &McidRecord, network: &Network, started: jiff::Timestamp) -> String {
    let time = |since: Duration| conform7_reports::after(started, since.as_secs_f64());
    let entry = json!({
        "line": network.accesses()[record.line].name,
        "called_number": record.called_number,
        "calling_number": record.calling_number,
        "additional_calling_number": record.additional_calling_number,
        "original_called_number": record.original_called_number,
        "redirecting_number": record.redirecting_number,
        "calling_subaddress": record.calling_subaddress.as_ref().map(hex::encode),
        "time": record.time.map(time),
    });
    entry.to_string()
}
