//! The entries of the PIXIT that a call meets, under their keys, and the labels that they expect.

use std::fmt;

use conform7_link::mobile::Relation;
use conform7_link::{Label, Trunk};

use crate::pixit::{Pixit, Placement};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Trunk,
    Line,
    Mobile,
    Peer,
}

/// What a test point stands on.
pub(super) struct Place {
    pub kind: Kind,
    pub name: String,
    /// The name of its link.
    pub link: String,
    /// A line has none, and a mobile has that of its BSS.
    pub path: Option<Path>,
}

/// Two signalling points, as a trunk, a BSS or a peer of the PIXIT has them.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Path {
    /// As in `trunk national_in`.
    pub name: String,
    /// As in `trunks.national_in`.
    pub key: String,
    pub relation: Relation,
}

impl Place {
    /// The subscriber of an HLR under test is left out, as no message passes there.
    pub fn all_of(pixit: &Pixit, placement: &Placement) -> Vec<(&'static str, Self)> {
        let place = |kind, name: &str, link: usize, path| Self {
            kind,
            name: name.into(),
            link: pixit.links[link].name.clone(),
            path,
        };
        let on = |kind, name, path: Path| place(kind, name, path.relation.link, Some(path));
        let trunks = placement.trunks.iter().filter_map(|(point, name)| {
            let trunk = pixit.trunks.iter().find(|trunk| trunk.name == *name)?;
            Some((*point, on(Kind::Trunk, name, Path::of_trunk(trunk))))
        });
        let lines = pixit
            .lines_of(placement)
            .map(|(point, line)| (point, place(Kind::Line, line.name(), line.access.link, None)));
        let is_mobile = pixit.routes[placement.route].role.is_mobile();
        let mobiles = placement.lines.iter().filter(|_| is_mobile).filter_map(|(point, index)| {
            let subscriber = &pixit.mobile.subscribers[*index];
            let bss = subscriber.identity.bss.filter(|_| *point != "subscriber")?;
            Some((*point, on(Kind::Mobile, subscriber.name(), Path::of_bss(pixit, bss))))
        });
        let peers = placement.peers.iter().map(|(point, index)| {
            let name = &pixit.mobile.peers[*index].0.name;
            (*point, on(Kind::Peer, name, Path::of_peer(pixit, *index)))
        });
        trunks.chain(lines).chain(mobiles).chain(peers).collect()
    }

    /// As in `lines.a`.
    pub fn key(&self) -> String {
        let section = match self.kind {
            Kind::Trunk => "trunks",
            Kind::Line => "lines",
            Kind::Mobile => "subscribers",
            Kind::Peer => "peers",
        };
        format!("{section}.{}", self.name)
    }

    /// As in `on trunk national_in`.
    pub fn spot(&self) -> String {
        format!(
            "{} {self}",
            if matches!(self.kind, Kind::Trunk | Kind::Line) { "on" } else { "at" }
        )
    }

    /// The names of the link, line or BSS that must be up.
    pub fn carriers(&self) -> impl Iterator<Item = String> {
        let own = self.path.as_ref().map_or_else(|| self.to_string(), |path| path.name.clone());
        [format!("link {}", self.link), own].into_iter()
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self.kind {
            Kind::Trunk => "trunk",
            Kind::Line => "line",
            Kind::Mobile => "mobile",
            Kind::Peer => "peer",
        };
        write!(f, "{kind} {}", self.name)
    }
}

impl Path {
    fn new((word, section): (&str, &str), name: &str, relation: Relation) -> Self {
        Self { name: format!("{word} {name}"), key: format!("{section}.{name}"), relation }
    }

    pub fn of_trunk(trunk: &Trunk) -> Self {
        let Trunk { link, network_indicator, local_pc, remote_pc, .. } = *trunk;
        let relation = Relation { link, network_indicator, local_pc, remote_pc };
        Self::new(("trunk", "trunks"), &trunk.name, relation)
    }

    pub fn of_bss(pixit: &Pixit, index: usize) -> Self {
        let bss = &pixit.mobile.bsses[index];
        Self::new(("BSS", "bss"), &bss.name, bss.relation)
    }

    fn of_peer(pixit: &Pixit, index: usize) -> Self {
        let (peer, _) = &pixit.mobile.peers[index];
        Self::new(("peer", "peers"), &peer.name, peer.relation)
    }

    /// Its three keys with their values.
    pub fn in_use(&self) -> String {
        let Relation { network_indicator, local_pc, remote_pc, .. } = self.relation;
        let key = &self.key;
        format!(
            "{key} has tester_pc {local_pc}, sut_pc {remote_pc} and network_indicator {network_indicator}"
        )
    }

    /// The settings under which a message with this label would be in order.
    pub fn settings_for(&self, label: Label) -> Vec<String> {
        let own = self.relation;
        let values = [
            ("tester_pc", own.local_pc, label.dpc),
            ("sut_pc", own.remote_pc, label.opc),
            ("network_indicator", own.network_indicator.into(), label.network_indicator.into()),
        ];
        let differing = values.into_iter().filter(|(_, ours, theirs)| ours != theirs);
        differing.map(|(name, _, theirs)| format!("{}.{name}={theirs}", self.key)).collect()
    }

    /// How much a label looks as if it were meant for this path; 0 if not at all. Paths tend to
    /// share the exchange's point code, so the tester's says more.
    pub fn likeness(&self, Label { opc, dpc, .. }: Label) -> u8 {
        let Relation { local_pc, remote_pc, .. } = self.relation;
        if (opc, dpc) == (local_pc, remote_pc) {
            return 2;
        }
        2 * u8::from(dpc == local_pc) + u8::from(opc == remote_pc)
    }
}
