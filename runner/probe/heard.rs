//! All that the exchange has sent, whether or not a test point took it for the probe's call.

use conform7_link::mobile::Relation;
use conform7_link::{Label, Link, Network, Signal};
use conform7_wire::{Message, isup, q931};
use tokio::sync::mpsc::Receiver;

use super::account::Step;
use super::places::Path;
use crate::pixit::Pixit;

/// A message that came under a routing label.
pub(super) struct Routed {
    pub label: Label,
    /// The trunk whose point codes it has, if it is ISUP and there is one.
    pub trunk: Option<String>,
    pub cic: Option<u16>,
    /// Its ISUP name, or [`SCCP`].
    pub name: &'static str,
    /// The called number of an IAM with what SAMs added, without ST.
    pub called: String,
    /// Whether its point codes are those of no trunk, BSS or peer.
    pub is_stranger: bool,
}

const SCCP: &str = "SCCP";

/// What came in some span of time.
#[derive(Default)]
pub(super) struct Heard {
    pub routed: Vec<Routed>,
    /// The line of each SETUP.
    pub offers: Vec<String>,
    /// Each sign that traffic is not getting through, with the name of its link.
    pub obstacles: Vec<(String, String)>,
    /// Each trunk whose far end was reported as unavailable, with the report.
    pub lost: Vec<(String, String)>,
}

/// Reads the network's tap, whose capacity bounds what is kept.
pub(super) struct Ear {
    tap: Receiver<Signal>,
    links: Vec<String>,
    trunks: Vec<String>,
    lines: Vec<String>,
    relations: Vec<Relation>,
}

impl Ear {
    pub fn new(network: &mut Network, links: &[Link], pixit: &Pixit) -> Self {
        Self {
            tap: network.tap(),
            links: links.iter().map(|link| link.name.clone()).collect(),
            trunks: network.trunks().iter().map(|trunk| trunk.name.clone()).collect(),
            lines: network.accesses().iter().map(|access| access.name.clone()).collect(),
            relations: pixit.mobile.relations().collect(),
        }
    }

    /// What has come since the last time.
    pub fn listen(&mut self) -> Heard {
        let mut heard = Heard::default();
        while let Ok(signal) = self.tap.try_recv() {
            match signal {
                Signal::Octets { trunk, label, octets } => {
                    heard.take_isup(Some(self.trunks[trunk].clone()), label, &octets);
                }
                Signal::Misaddressed { label, octets, .. } => heard.take_isup(None, label, &octets),
                Signal::Sccp { label, .. } => heard.routed.push(Routed {
                    label,
                    trunk: None,
                    cic: None,
                    name: SCCP,
                    called: String::new(),
                    is_stranger: !self.relations.iter().any(|relation| relation.receives(label)),
                }),
                Signal::Access { access, octets }
                    if q931::decode(&octets).is_ok_and(|d| d.message.name == "SETUP") =>
                {
                    heard.offers.push(self.lines[access].clone());
                }
                Signal::Obstacle { link, reason } => {
                    heard.obstacles.push((self.links[link].clone(), reason));
                }
                Signal::TrunkLost { trunk, reason } => {
                    heard.lost.push((self.trunks[trunk].clone(), reason));
                }
                _ => {}
            }
        }
        heard
    }
}

impl Heard {
    fn take_isup(&mut self, trunk: Option<String>, label: Label, octets: &[u8]) {
        let unread = |_| Message::new("an undecodable ISUP message");
        let Message { name, fields } = isup::decode(octets).map_or_else(unread, |d| d.message);
        let digits = |parameter| {
            let digits = fields.group(parameter).map_or("", |number| number.digits("digits"));
            digits.trim_end_matches('F')
        };
        let cic = isup::cic(octets);
        let is_its_iam =
            |iam: &&mut Routed| (iam.name, &iam.trunk, iam.cic) == ("IAM", &trunk, cic);
        if name == "SAM"
            && let Some(iam) = self.routed.iter_mut().rfind(is_its_iam)
        {
            iam.called += digits("subsequent_number");
        }
        let (called, is_stranger) = (digits("called_party_number").into(), trunk.is_none());
        self.routed.push(Routed { label, trunk, cic, name, called, is_stranger });
    }

    pub fn on<'a>(&'a self, trunk: &'a str) -> impl Iterator<Item = &'a Routed> {
        self.routed.iter().filter(move |routed| routed.trunk.as_deref() == Some(trunk))
    }

    /// A message of ISUP, or else of SCCP, for nobody, with the one of `paths` that it is most like.
    pub fn stranger<'a>(&self, is_isup: bool, paths: &[&'a Path]) -> Option<(&Routed, &'a Path)> {
        let strangers = self.routed.iter().filter(|r| r.is_stranger && (r.name != SCCP) == is_isup);
        let pairs = strangers.flat_map(|routed| paths.iter().map(move |path| (routed, *path)));
        pairs.min_by_key(|(routed, path)| std::cmp::Reverse(path.likeness(routed.label)))
    }

    /// A message with the point codes of `path`, and another network indicator.
    pub fn other_network(&self, path: &Path) -> Option<&Routed> {
        let is_for = |routed: &Routed| match &routed.trunk {
            Some(trunk) => path.name == format!("trunk {trunk}"),
            None => !path.name.starts_with("trunk ") && path.relation.receives(routed.label),
        };
        let own = path.relation.network_indicator;
        self.routed.iter().find(|routed| is_for(routed) && routed.label.network_indicator != own)
    }

    pub fn extend(&mut self, later: Self) {
        self.routed.extend(later.routed);
        self.obstacles.extend(later.obstacles);
    }
}

impl Routed {
    /// As in `ANM came from point code 100 to 1, with network indicator 2`.
    pub fn came(&self) -> String {
        let Label { opc, dpc, network_indicator, .. } = self.label;
        let name = self.name;
        format!(
            "{name} came from point code {opc} to {dpc}, with network indicator {network_indicator}"
        )
    }

    /// Says that it was due on `path`, and what would make it so.
    pub fn mislabelled(&self, layer: &'static str, path: &Path) -> Step {
        let step = Step::stopped(layer, self.came()).check(path.in_use());
        Step { set: path.settings_for(self.label), ..step }
    }

    /// A remark for a stop on `path`, for which it may have been meant, and the settings for that.
    pub fn hint(&self, path: &Path) -> (String, Vec<String>) {
        let is_alike = path.likeness(self.label) > 0;
        let set = if is_alike { path.settings_for(self.label) } else { Vec::new() };
        (format!("{}, which fits nothing in the PIXIT", self.came()), set)
    }
}
