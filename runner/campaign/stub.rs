//! Hosts the reference exchange: in process, or on the network.

use conform7_link::{Network, Signal};
use conform7_stub::{Config, Exchange, Fault, Quirk, Role, Route, Trunk};
use tokio::time::Instant;

use super::Lab;
use crate::pics::Pics;
use crate::pixit::Pixit;

/// How the stub departs from the plain reference exchange.
#[derive(Clone, Default)]
pub struct Behaviour {
    pub fault: Option<&'static Fault>,
    pub quirks: Vec<&'static Quirk>,
}

/// The exchange that the PICS and PIXIT describe. Its trunks are those of the PIXIT, in order.
pub fn exchange(pics: &Pics, pixit: &Pixit, behaviour: &Behaviour) -> Exchange {
    let trunks = pixit.trunks.iter();
    let routes =
        pixit.routes.iter().filter(|route| pics.claims(&route.role.item())).filter_map(|route| {
            let [(_, preceding), (_, succeeding)] = route.points(&pixit.trunks)[..] else {
                return None;
            };
            let called_numbers = route.called_numbers.clone();
            Some(Route {
                role: Role::named(route.role.name)?,
                preceding: Some(preceding),
                succeeding: Some(succeeding),
                called_numbers,
            })
        });
    Exchange::new(Config {
        trunks: trunks
            .map(|t| Trunk {
                international: t.international,
                circuits: t.circuits.clone(),
                limited: None,
            })
            .collect(),
        routes: routes.collect(),
        claims: pics.claims.clone(),
        own_country_code: pixit.values.own_country_code().into(),
        international_prefix: pixit.values.international_prefix().into(),
        lines: Vec::new(),
        t39: std::time::Duration::from_secs(4),
        fault: behaviour.fault,
        quirks: behaviour.quirks.clone(),
    })
}

/// Whether the PICS has the answers that the fault needs in order to show.
pub fn can_show(fault: &Fault, pics: &Pics) -> bool {
    fault.needs.iter().all(|(item, answer)| pics.claims(item) == *answer)
}

/// A laboratory whose exchange is the stub, joined to it in memory.
pub fn in_process(pics: &Pics, pixit: &Pixit, behaviour: &Behaviour) -> Lab {
    let (near, mut far) = Network::pair(&pixit.trunks, &[]);
    let exchange = exchange(pics, pixit, behaviour);
    tokio::task::spawn_local(async move { serve(&mut far, exchange, |_, _| {}).await });
    Lab::new(near, pixit.timers)
}

/// Runs the exchange until the network ends. `watch` sees every signal first.
pub async fn serve(
    network: &mut Network,
    mut exchange: Exchange,
    mut watch: impl FnMut(&Network, &Signal),
) {
    let epoch = Instant::now();
    loop {
        let deadline = exchange.poll_deadline().map(|deadline| epoch + deadline);
        let signal = network.receive(deadline).await;
        let now = epoch.elapsed();
        let expired = deadline.is_some_and(|deadline| deadline <= epoch + now);
        if expired {
            exchange.handle_timeout(now);
        }
        match signal.inspect(|signal| watch(network, signal)) {
            Some(Signal::Octets { trunk, octets, .. }) => {
                exchange.handle_octets(now, trunk, &octets)
            }
            Some(Signal::Up { link }) => {
                let carried =
                    network.trunks().iter().enumerate().filter(|(_, trunk)| trunk.link == link);
                carried.for_each(|(trunk, _)| exchange.handle_link_up(now, trunk));
            }
            None if !expired => return,
            _ => {}
        }
        while let Some((trunk, octets)) = exchange.poll_transmit() {
            network.send(trunk, octets);
        }
    }
}
