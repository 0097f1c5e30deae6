//! How the parts of the exchange are joined by ISUP.
//!
//! The main switch has the trunks of the PIXIT, and one inner trunk to the lines for each route of
//! a local role. For `network` a chain of further switches leads from the lines back to the lines.
//! Each trunk of a mobile route has an inner trunk too, to the mobile network.

use std::collections::{BTreeMap, BTreeSet};

use crate::config::{Config, Line, Route, Trunk};
use crate::local::{CIRCUITS, Local, Port};
use crate::mobile::{self, LOOP_IN, LOOP_OUT, Mobile};
use crate::policy::{Policy, item};
use crate::quirks::Habit;
use crate::role::Role;
use crate::services::Limit;
use crate::switch::Switch;

/// The index of the switch that has the trunks of the PIXIT.
pub(super) const MAIN: usize = 0;

/// One end of a trunk.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum End {
    /// The other exchange on a trunk of the PIXIT.
    Outside(usize),
    /// The side of the lines.
    Port(usize),
    /// The side of the mobile network.
    Mobile(usize),
    /// A switch, and one of its trunks.
    Trunk(usize, usize),
}

#[derive(Debug, Default)]
pub(super) struct Layout {
    pub switches: Vec<Switch>,
    wires: BTreeMap<End, End>,
    outer_trunks: usize,
}

impl Layout {
    pub fn new(config: Config) -> (Self, Local, Mobile) {
        let policy = Policy {
            claims: config.claims.clone(),
            quirks: config.quirks.clone(),
            country_code: config.own_country_code.clone(),
            international_prefix: config.international_prefix.clone(),
        };
        let mut layout = Self { outer_trunks: config.trunks.len(), ..Self::default() };
        let mut ports = Vec::new();
        let mobile_ports = layout.add_main(&config, &policy, &mut ports);
        if config.routes.iter().any(|route| route.role == Role::Network) {
            let countries: BTreeSet<_> = config.lines.iter().map(|l| &*l.country_code).collect();
            for from in &countries {
                for to in &countries {
                    if from == to || policy.claims(item::INTERNATIONAL) {
                        layout.add_chain(&config, &policy, [from, to], &mut ports);
                    }
                }
            }
        }
        let mobile = Mobile::new(config.mobile, mobile_ports, policy.clone(), config.fault);
        (layout, Local::new(config.lines, ports, policy, config.t39, config.fault), mobile)
    }

    pub fn leads_outside(&self, trunk: usize) -> bool {
        trunk < self.outer_trunks
    }

    pub fn opposite(&self, end: End) -> End {
        match end {
            End::Trunk(MAIN, trunk) if self.leads_outside(trunk) => End::Outside(trunk),
            _ => self.wires[&end],
        }
    }

    fn join(&mut self, one: End, other: End) {
        self.wires.extend([(one, other), (other, one)]);
    }

    fn add_main(
        &mut self,
        config: &Config,
        policy: &Policy,
        ports: &mut Vec<Port>,
    ) -> Vec<mobile::Port> {
        let home = &config.own_country_code;
        let (mut trunks, mut routes) = (config.trunks.clone(), config.routes.clone());
        for route in &mut routes {
            let inner = Some(trunks.len());
            let (outer, numbers) = match route.role {
                Role::OriginatingLocal => {
                    route.preceding = inner;
                    (route.succeeding, route.called_numbers.clone())
                }
                Role::DestinationLocal => {
                    route.succeeding = inner;
                    route.called_numbers = numbers_in(&config.lines, home, true);
                    (route.preceding, Vec::new())
                }
                _ => continue,
            };
            let limit = outer.and_then(|trunk| Limit::of(config.trunks.get(trunk)?));
            self.join(End::Port(ports.len()), End::Trunk(MAIN, trunks.len()));
            ports.push(Port { role: route.role, country_code: home.clone(), limit, numbers });
            trunks.push(own_trunk(false));
        }
        let mobile_ports = self.add_mobile(config, &mut trunks, &mut routes);
        let inner = self.outer_trunks..trunks.len();
        let fault = config.fault.filter(|fault| !fault.role.has_lines());
        self.switches.push(Switch::new(trunks, inner, routes, policy.clone(), fault));
        mobile_ports
    }

    fn add_mobile(
        &mut self,
        config: &Config,
        trunks: &mut Vec<Trunk>,
        routes: &mut Vec<Route>,
    ) -> Vec<mobile::Port> {
        let looped =
            |outgoing| mobile::Port { role: Role::Msc, route: None, outgoing, limit: None };
        let mut ports = vec![looped(true), looped(false)];
        self.join(End::Mobile(LOOP_OUT), End::Mobile(LOOP_IN));
        for (index, route) in config.mobile.routes.iter().enumerate() {
            for (outer, outgoing) in [(route.preceding, false), (route.succeeding, true)] {
                let Some(trunk) = outer.and_then(|outer| config.trunks.get(outer)) else {
                    continue;
                };
                let (role, inner, limit) = (route.role, Some(trunks.len()), Limit::of(trunk));
                let (preceding, succeeding, called_numbers) = match outgoing {
                    true => (inner, outer, Vec::new()),
                    false => (outer, inner, config.mobile.numbers(route, &config.own_country_code)),
                };
                routes.push(Route { role, preceding, succeeding, called_numbers });
                self.join(End::Mobile(ports.len()), End::Trunk(MAIN, trunks.len()));
                ports.push(mobile::Port { role, route: Some(index), outgoing, limit });
                trunks.push(own_trunk(false));
            }
        }
        ports
    }

    /// The exchanges between the lines of two countries, or of one (ETS 300 096 table 5).
    fn add_chain(
        &mut self,
        config: &Config,
        policy: &Policy,
        [from, to]: [&str; 2],
        ports: &mut Vec<Port>,
    ) {
        let numbers = numbers_in(&config.lines, to, from == to);
        let mut chain = vec![(Role::OriginatingLocal, from), (Role::Transit, from)];
        if from != to {
            chain.extend([(Role::OutgoingGateway, from), (Role::IncomingGateway, to)]);
        }
        chain.push((Role::DestinationLocal, to));

        let mut port = |country: &str, numbers| {
            let country_code = country.into();
            ports.push(Port { role: Role::Network, country_code, limit: None, numbers });
            End::Port(ports.len() - 1)
        };
        let mut last = port(from, numbers.clone());
        for (role, country) in chain {
            let trunks = [role == Role::IncomingGateway, role == Role::OutgoingGateway];
            let inner = match role {
                Role::OriginatingLocal => 0..1,
                Role::DestinationLocal => 1..2,
                _ => 0..0,
            };
            let called_numbers = numbers.clone();
            let route = Route { role, preceding: Some(0), succeeding: Some(1), called_numbers };
            let fault = config.fault.filter(|fault| fault.is_at_border());
            let policy = chained(policy, country);
            let index = self.switches.len();
            let trunks = trunks.map(own_trunk).into();
            self.switches.push(Switch::new(trunks, inner, vec![route], policy, fault));
            self.join(last, End::Trunk(index, 0));
            last = End::Trunk(index, 1);
        }
        self.join(last, port(to, Vec::new()));
    }
}

fn own_trunk(international: bool) -> Trunk {
    Trunk { international, circuits: CIRCUITS.collect(), higher_point_code: true, limited: None }
}

/// Every number that may lead to a line of one country: international, and `national` too.
fn numbers_in(lines: &[Line], country: &str, national: bool) -> Vec<String> {
    let mut numbers = Vec::new();
    for line in lines.iter().filter(|line| line.country_code == country) {
        let all = [Some(&line.number), line.other_number.as_ref(), line.freephone_number.as_ref()];
        for number in all.into_iter().flatten() {
            numbers.push(format!("{country}{number}"));
            numbers.extend(national.then(|| number.clone()));
        }
    }
    numbers
}

/// The policy of an exchange in a chain. The `network` items settle it, and not those of the
/// gateway roles, which describe other calls.
fn chained(policy: &Policy, country: &str) -> Policy {
    let always = [
        item::SEGMENTATION,
        item::ALLOWED_CONNECTED,
        item::CONVERTS_INBOUND,
        item::CONVERTS_OUTBOUND,
    ];
    let following = [
        (item::MCID, item::MCID),
        (item::LOCAL_KNOWS_IDR, item::LOCAL_KNOWS_IDR),
        (item::RESTRICTED_CALLING, item::BORDER_PASSES_CALLING),
        (item::RESTRICTED_FOR_MCID, item::MCID),
        (item::RESTRICTED_CONNECTED, item::BORDER_PASSES_CONNECTED),
    ];
    let following = following.into_iter().filter(|(_, source)| policy.claims(source));
    let claims = always.into_iter().chain(following.map(|(item, _)| item));
    // The next exchange of the chain would not know the routing code.
    let quirks = policy.quirks.iter().filter(|quirk| quirk.habit != Habit::RewrittenCalledNumber);
    Policy {
        claims: claims.map(String::from).collect(),
        quirks: quirks.copied().collect(),
        country_code: country.into(),
        international_prefix: policy.international_prefix.clone(),
    }
}
