//! What a PIXIT says of a mobile network: `bss`, `peers`, `subscribers` and `cause_of_no_cli`.

pub(super) mod causes;
mod entries;
pub(super) mod nodes;
mod placement;
pub(super) mod subscribers;

use conform7_link::mobile::{self, Bss, CauseMark, Peer, Relation};
use conform7_link::{Link, Trunk};
pub(super) use nodes::international;
pub use subscribers::Subscriber;

use super::Values;
use crate::input::{Diagnostics, Table};

pub struct Mobile {
    pub bsses: Vec<Bss>,
    /// Each with its location.
    pub peers: Vec<(Peer, &'static str)>,
    pub subscribers: Vec<Subscriber>,
    /// What in an IAM raises each cause of no CLI.
    pub causes: Vec<(&'static str, CauseMark)>,
}

impl Mobile {
    /// `None` if an entry is left out, as routes point at entries by their place in the file.
    /// `taken` are the numbers of the lines.
    pub(super) fn read(
        root: Table,
        links: &[Link],
        values: &Values,
        taken: &[&String],
        errors: &mut Diagnostics,
    ) -> Option<Self> {
        let bsses = nodes::bsses(root, links, errors);
        let peers = nodes::peers(root, links, values, errors);
        let causes = causes::read(root, errors);
        let numbers = peers.iter().flatten().flat_map(|(peer, _)| [&peer.number, &peer.sut_number]);
        let taken: Vec<_> = taken.iter().copied().chain(numbers).collect();
        let subscribers = subscribers::read(root, values, &taken, errors);
        Some(Self { bsses: bsses?, peers: peers?, subscribers: subscribers?, causes })
    }

    pub fn relations(&self) -> impl Iterator<Item = Relation> {
        let of_bsses = self.bsses.iter().map(|bss| bss.relation);
        of_bsses.chain(self.peers.iter().map(|(peer, _)| peer.relation))
    }

    /// The point codes that meet on `link`: the tester's, and then the exchange's.
    pub(super) fn point_codes(&self, link: usize, trunks: &[Trunk]) -> [Vec<u32>; 2] {
        let of_trunks = trunks.iter().map(|t| (t.link, t.local_pc, t.remote_pc));
        let all = self.relations().map(|r| (r.link, r.local_pc, r.remote_pc)).chain(of_trunks);
        let on_link = all.filter(|(on, ..)| *on == link).map(|(_, near, far)| (near, far));
        <[Vec<u32>; 2]>::from(on_link.unzip()).map(|mut codes| {
            codes.sort_unstable();
            codes.dedup();
            codes
        })
    }

    /// What the test points are told. `place` gives a link's new index, unless it is not opened;
    /// `plays` says whether a BSS is played.
    pub fn config(
        &self,
        place: impl Fn(usize) -> Option<usize>,
        plays: impl Fn(usize) -> bool,
    ) -> mobile::Config {
        let moved = |old: Relation| Some(Relation { link: place(old.link)?, ..old });
        let played = self.bsses.iter().enumerate().filter(|(index, _)| plays(*index));
        let bsses: Vec<_> = played
            .filter_map(|(_, bss)| Some(Bss { relation: moved(bss.relation)?, ..bss.clone() }))
            .collect();
        let peer =
            |(peer, _): &(Peer, _)| Some(Peer { relation: moved(peer.relation)?, ..peer.clone() });
        let subscriber = |Subscriber { identity, .. }: &Subscriber| {
            let find = |old: usize| bsses.iter().position(|bss| bss.name == self.bsses[old].name);
            mobile::Subscriber { bss: identity.bss.and_then(find), ..identity.clone() }
        };
        mobile::Config {
            subscribers: self.subscribers.iter().map(subscriber).collect(),
            peers: self.peers.iter().filter_map(peer).collect(),
            bsses,
        }
    }
}
