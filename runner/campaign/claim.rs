//! What a case takes up while it runs, and whether there is room for it beside others.

use std::collections::BTreeMap;

use conform7_link::Floor;

use crate::pixit::Pixit;
use crate::suite::Case;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Resource {
    /// The circuits of a trunk of the network.
    Circuits(usize),
    /// The called numbers of a route.
    Numbers(usize),
    Line(usize),
    /// The provisioning and records commands.
    Commands,
}

impl Resource {
    fn capacity(self, pixit: &Pixit, floor: &Floor) -> usize {
        match self {
            Self::Circuits(trunk) => {
                // The rest are for repeat attempts, and for circuits that the exchange is slow to free.
                let all = floor.capacity(trunk);
                all - all.div_ceil(8)
            }
            Self::Numbers(route) => pixit.routes[route].called_numbers.len(),
            Self::Line(_) | Self::Commands => 1,
        }
    }
}

pub(super) struct Claim {
    /// Whether nothing else may run meanwhile.
    pub is_sole: bool,
    amounts: Vec<(Resource, usize)>,
}

impl Claim {
    pub fn of(case: &Case, pixit: &Pixit, floor: &Floor) -> Self {
        let Ok(placement) = &case.placement else {
            return Self { is_sole: false, amounts: Vec::new() };
        };
        let trunks = floor.network().trunks();
        let mut amounts: Vec<_> = (placement.trunks.iter())
            .filter_map(|(_, name)| trunks.iter().position(|trunk| trunk.name == *name))
            .map(|trunk| (Resource::Circuits(trunk), case.calls().max(1)))
            .collect();
        if !pixit.routes[placement.route].called_numbers.is_empty() {
            amounts.push((Resource::Numbers(placement.route), 1));
        }
        amounts.extend(placement.lines.iter().map(|(_, line)| (Resource::Line(*line), 1)));
        let is_provisioned = pixit.provisioning.is_some()
            && pixit.lines_of(placement).any(|(_, line)| line.profile.is_none());
        if is_provisioned || case.reads_records() {
            amounts.push((Resource::Commands, 1));
        }
        // All the mobiles of a laboratory share its BSS and its MAP peers, and an operator does one
        // thing at a time.
        Self { is_sole: case.purpose.role.is_mobile() || case.has_operator(), amounts }
    }
}

/// What the running cases take up.
#[derive(Default)]
pub(super) struct Load(BTreeMap<Resource, usize>);

impl Load {
    /// What nobody uses is to be had whatever its state, so that each case gets its verdict.
    pub fn has_room(&self, claim: &Claim, capacity: &mut Capacities) -> bool {
        claim.amounts.iter().all(|(resource, amount)| match self.0.get(resource) {
            None | Some(0) => true,
            Some(used) => used + amount <= capacity.of(*resource),
        })
    }

    pub fn add(&mut self, claim: &Claim) {
        for (resource, amount) in &claim.amounts {
            *self.0.entry(*resource).or_default() += amount;
        }
    }

    pub fn remove(&mut self, claim: &Claim) {
        for (resource, amount) in &claim.amounts {
            *self.0.entry(*resource).or_default() -= amount;
        }
    }
}

/// The capacities at one moment, each looked up once.
pub(super) struct Capacities<'a> {
    pixit: &'a Pixit,
    floor: &'a Floor,
    known: BTreeMap<Resource, usize>,
}

impl<'a> Capacities<'a> {
    pub fn new(pixit: &'a Pixit, floor: &'a Floor) -> Self {
        Self { pixit, floor, known: BTreeMap::new() }
    }

    fn of(&mut self, resource: Resource) -> usize {
        *self.known.entry(resource).or_insert_with(|| resource.capacity(self.pixit, self.floor))
    }
}
