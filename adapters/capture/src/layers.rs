//! Takes one header after another off a frame, until the ISUP or a reason to stop.

use conform7_wire::isup;
use conform7_wire::m3ua::Transfer;

use crate::datagrams::Datagrams;
use crate::frame::{Frame, Layer, Place};
use crate::ip::{self, protocol};
use crate::mtp2::Links;
use crate::sctp::Associations;
use crate::sink::Sink;
use crate::skip::{Skip, Tally};
use crate::tcp::Streams;
use crate::{adaptation, link};

/// How often a fragmented datagram may lie within another.
const DEEPEST: u8 = 4;

pub struct Layers<'a> {
    sink: Sink<'a>,
    datagrams: Datagrams,
    associations: Associations,
    streams: Streams,
    links: Links,
}

impl<'a> Layers<'a> {
    pub fn new(sink: Sink<'a>) -> Self {
        Self {
            sink,
            datagrams: Datagrams::new(),
            associations: Associations::new(),
            streams: Streams::new(),
            links: Links::new(),
        }
    }

    pub fn read(&mut self, Frame { link_type, mut place, octets }: Frame) {
        let outcome = link::open(link_type, &mut place, octets)
            .and_then(|(layer, octets)| self.descend(layer, place, octets, 0));
        self.sink.note(&place, outcome);
    }

    fn descend(
        &mut self,
        mut layer: Layer,
        mut place: Place,
        mut octets: &[u8],
        depth: u8,
    ) -> Result<(), Skip> {
        let sink = &mut self.sink;
        loop {
            (layer, octets) = match layer {
                Layer::Ethernet => link::ethernet(&place, octets)?,
                Layer::EtherType(kind) => link::ether_type(kind, &mut place, octets)?,
                Layer::Ip => ip::open(&mut place, octets)?,
                Layer::Protocol(protocol::SCTP) => {
                    return self.associations.read(sink, place, octets);
                }
                Layer::Protocol(protocol::TCP) => return self.streams.read(sink, place, octets),
                Layer::Protocol(number) => ip::inner(number, &mut place, octets)?,
                Layer::Fragment(_) if depth == DEEPEST => return Err(Skip::Malformed),
                Layer::Fragment(fragment) => {
                    let whole = self.datagrams.add(&mut sink.tally, &place, fragment, octets)?;
                    let layer = Layer::Protocol(fragment.protocol);
                    return whole
                        .map_or(Ok(()), |whole| self.descend(layer, place, &whole, depth + 1));
                }
                Layer::Adaptation => {
                    return place.whole().map(|()| adaptation::read(sink, &place, octets));
                }
                Layer::Mtp2 { extended } => return self.links.read(sink, &place, extended, octets),
                Layer::Mtp3 => return sink.mtp3(&place, octets),
                Layer::Isup { opc, dpc, network_indicator } => {
                    place.whole()?;
                    let (service_indicator, priority, sls) = (isup::SERVICE_INDICATOR, 0, 0);
                    let transfer = Transfer {
                        opc,
                        dpc,
                        service_indicator,
                        network_indicator,
                        priority,
                        sls,
                        octets,
                    };
                    return sink.transfer(&place, transfer);
                }
            };
        }
    }

    /// Counts what still waits for its other parts.
    pub fn finish(mut self) -> Tally {
        self.streams.finish(&mut self.sink);
        let mut tally = self.sink.tally;
        self.datagrams.finish(&mut tally);
        self.associations.finish(&mut tally);
        self.links.finish(&mut tally);
        tally
    }
}
