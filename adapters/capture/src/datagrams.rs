//! Puts IP fragments together.

use std::time::Duration;

use crate::frame::{Fragment, Place};
use crate::ip::{self, protocol};
use crate::skip::{Skip, Tally};
use crate::table::Table;

const MOST_DATAGRAMS: usize = 512;
const LONGEST: usize = 65_535;
/// After this, the same identification is another datagram's (RFC 8200 4.5).
const LIFETIME: Duration = Duration::from_secs(60);
/// Offsets count in these.
const UNIT: usize = 8;

pub struct Datagrams(Table<([u64; 2], u32, u8), Datagram>);

/// It stays when it is whole, so that a second copy of a fragment is known for one.
#[derive(Default)]
struct Datagram {
    first: Place,
    octets: Vec<u8>,
    /// Which units have come, and how many.
    filled: Vec<bool>,
    units: usize,
    length: Option<usize>,
    /// What it counts as if it is never whole.
    loss: Option<Skip>,
}

impl Datagrams {
    pub fn new() -> Self {
        Self(Table::new(MOST_DATAGRAMS))
    }

    /// The datagram's payload, if this fragment completes it.
    pub fn add(
        &mut self,
        tally: &mut Tally,
        place: &Place,
        fragment: Fragment,
        octets: &[u8],
    ) -> Result<Option<Vec<u8>>, Skip> {
        let loss = loss(place, fragment, octets);
        if place.missing > 0 {
            return Err(if loss == Skip::LoneFragment { place.short() } else { loss });
        }
        let end = fragment.offset + octets.len();
        if end > LONGEST || !(fragment.is_last || end.is_multiple_of(UNIT)) {
            return Err(Skip::Malformed);
        }
        let key = (place.hosts, fragment.identification, fragment.protocol);
        let datagram = self.0.entry(key, |old| old.close(tally));
        if place.at.abs_diff(datagram.first.at) > LIFETIME || !datagram.fits(fragment, octets) {
            std::mem::take(datagram).close(tally);
        }
        if datagram.is_whole() {
            return Err(Skip::RepeatedFragment);
        }
        if datagram.loss.is_none() {
            datagram.first = *place;
        }
        if datagram.loss.is_none() || fragment.offset == 0 {
            datagram.loss = Some(loss);
        }
        datagram.fill(fragment, octets)?;
        Ok(datagram.is_whole().then(|| datagram.octets.clone()))
    }

    pub fn finish(self, tally: &mut Tally) {
        self.0.into_values().for_each(|datagram| datagram.close(tally));
    }
}

/// What it means to have no more of a datagram than this fragment. Most fragments of UDP are SIP's,
/// and only the first has ports; where a later one was SCTP's, the TSNs show the gap.
fn loss(place: &Place, fragment: Fragment, octets: &[u8]) -> Skip {
    let start = if fragment.offset == 0 { octets } else { &[] };
    match (fragment.protocol, ip::inner(fragment.protocol, &mut place.clone(), start)) {
        (protocol::SCTP | protocol::TCP, _) => Skip::LoneFragment,
        (protocol::UDP, Err(_)) => Skip::OtherUdp,
        (_, Err(Skip::OtherIp)) => Skip::OtherIp,
        _ => Skip::LoneFragment,
    }
}

impl Datagram {
    fn is_whole(&self) -> bool {
        self.length.is_some_and(|length| self.units == length.div_ceil(UNIT))
    }

    /// Whether the fragment agrees with all that has come.
    fn fits(&self, fragment: Fragment, octets: &[u8]) -> bool {
        let end = fragment.offset + octets.len();
        let mut units = octets.chunks(UNIT).zip(fragment.offset / UNIT..);
        self.length.is_none_or(|length| end <= length)
            && !(fragment.is_last && end < self.octets.len())
            && units.all(|(new, unit)| {
                self.filled.get(unit) != Some(&true) || self.octets[unit * UNIT..].starts_with(new)
            })
    }

    fn fill(&mut self, fragment: Fragment, octets: &[u8]) -> Result<(), Skip> {
        let end = fragment.offset + octets.len();
        if end > self.octets.len() {
            self.octets.resize(end, 0);
            self.filled.resize(end.div_ceil(UNIT), false);
        }
        self.octets[fragment.offset..end].copy_from_slice(octets);
        let before = (self.units, self.length);
        for filled in &mut self.filled[fragment.offset / UNIT..end.div_ceil(UNIT)] {
            self.units += usize::from(!std::mem::replace(filled, true));
        }
        if fragment.is_last {
            self.length = Some(end);
        }
        if (self.units, self.length) == before { Err(Skip::RepeatedFragment) } else { Ok(()) }
    }

    fn close(self, tally: &mut Tally) {
        if let Some(loss) = self.loss.filter(|_| !self.is_whole()) {
            tally.add(loss, 1, self.first.frame);
        }
    }
}
