//! What must be opened for some cases: their links, and all that those links carry.

use std::collections::BTreeSet;

use conform7_link::{Access, Link, Trunk, mobile};

use super::{Pixit, Placement};
use crate::roles::Port;

pub struct Signalling {
    pub links: Vec<Link>,
    pub trunks: Vec<Trunk>,
    pub accesses: Vec<Access>,
    pub mobile: mobile::Config,
}

impl Pixit {
    pub fn accesses(&self) -> Vec<Access> {
        self.lines.iter().map(|line| line.access.clone()).collect()
    }

    /// The links that the cases so placed need, with every trunk, line and peer on those links.
    pub fn signalling_for(&self, placements: &[&Placement]) -> Signalling {
        let used = |trunk: &&Trunk| {
            placements.iter().any(|p| p.trunks.iter().any(|(_, name)| *name == trunk.name))
        };
        let lines =
            placements.iter().flat_map(|p| self.lines_of(p)).map(|(_, line)| line.access.link);
        let peers = placements.iter().flat_map(|placement| &placement.peers);
        let peers = peers.map(|(_, peer)| self.mobile.peers[*peer].0.relation.link);
        let bsses = self.bsses_for(placements);
        let mut needed: Vec<_> = (self.trunks.iter().filter(used).map(|trunk| trunk.link))
            .chain(lines)
            .chain(peers)
            .chain(bsses.iter().map(|bss| self.mobile.bsses[*bss].relation.link))
            .collect();
        needed.sort_unstable();
        needed.dedup();
        let place = |link| needed.binary_search(&link).ok();
        let trunk = |trunk: &Trunk| Some(Trunk { link: place(trunk.link)?, ..trunk.clone() });
        let access = |access: Access| Some(Access { link: place(access.link)?, ..access });
        Signalling {
            links: needed.iter().map(|link| self.links[*link].clone()).collect(),
            trunks: self.trunks.iter().filter_map(trunk).collect(),
            accesses: self.accesses().into_iter().filter_map(access).collect(),
            mobile: self.mobile.config(place, |bss| bsses.contains(&bss)),
        }
    }

    /// A BSS is played only if a case has a mobile there, as it resets its interface.
    pub fn bsses_for(&self, placements: &[&Placement]) -> BTreeSet<usize> {
        let on_air = placements.iter().filter(|p| self.routes[p.route].role.has(Port::Mobile));
        let mobiles = on_air.flat_map(|placement| &placement.lines);
        mobiles.filter_map(|(_, index)| self.mobile.subscribers[*index].identity.bss).collect()
    }

    /// The links as the exchange has them: mirrored, or as written but with its own routing keys.
    pub fn links_of_exchange(&self, as_given: bool) -> Vec<Link> {
        let own = |(index, link): (usize, &Link)| {
            let [_, mut register] = self.mobile.point_codes(index, &self.trunks);
            register.retain(|_| as_given && !link.m3ua.register.is_empty());
            let sccp = link.mtp.mirrored().sccp;
            let mut link = if as_given { link.clone() } else { link.mirrored() };
            link.m3ua.register = register;
            link.mtp.sccp = sccp;
            link
        };
        self.links.iter().enumerate().map(own).collect()
    }
}
