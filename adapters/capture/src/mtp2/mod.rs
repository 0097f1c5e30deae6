//! MTP2 (Q.703): each message of a link once. A capture seldom says which form its units have, so
//! each link's is learnt from them.

mod history;
mod unit;

use conform7_wire::isup;
use conform7_wire::mtp2::Status;

use self::history::History;
use self::unit::{CHECK_LENGTH, Unit, is_intact, may_be_extended};
use crate::frame::Place;
use crate::sink::Sink;
use crate::skip::{Skip, Tally};
use crate::table::Table;

const MOST_LINKS: usize = 1024;
/// The unit's header, the service information octet, the label, a CIC and a message type.
const SHORTEST_ISUP: usize = 3 + 1 + 4 + 3;

/// By path.
pub struct Links(Table<u64, Link>);

#[derive(Default)]
struct Link {
    is_extended: Option<bool>,
    /// Whether its units end in two more octets, and whether those have ever been right.
    has_check: Option<bool>,
    has_been_intact: bool,
    /// How many long units were taken to have no check bits before that was known, and the first.
    guesses: (u64, u64),
    history: History,
}

impl Links {
    pub fn new() -> Self {
        Self(Table::new(MOST_LINKS))
    }

    pub fn read(
        &mut self,
        sink: &mut Sink,
        place: &Place,
        is_extended: Option<bool>,
        octets: &[u8],
    ) -> Result<(), Skip> {
        let damaged = |reason| {
            if octets.len() + place.missing < SHORTEST_ISUP { Skip::ShortUnit } else { reason }
        };
        place.whole().map_err(damaged)?;
        let link = self.0.entry(place.path, |old| old.close(&mut sink.tally));
        let unit = link.unit(is_extended, octets).ok_or(damaged(Skip::BadLength))?;
        let contents = link.contents(&unit, octets, place.frame).ok_or(damaged(Skip::BadCheck))?;
        match contents {
            [] => Err(Skip::FillIn),
            [status] | [status, _] => {
                // The indications up to SIOS say that the link is out of service, or being aligned.
                if status & 0x07 <= Status::SIOS.0 {
                    link.history.restart();
                }
                Err(Skip::FillIn)
            }
            message => {
                let route = sink.width.view(message).map_or([0; 2], |label| [label.opc, label.dpc]);
                if link.history.repeats(place, &unit, route, message) {
                    return Err(Skip::RepeatedUnit);
                }
                sink.mtp3(place, message)
            }
        }
    }

    pub fn finish(self, tally: &mut Tally) {
        self.0.into_values().for_each(|link| link.close(tally));
    }
}

impl Link {
    fn unit<'a>(&mut self, is_extended: Option<bool>, octets: &'a [u8]) -> Option<Unit<'a>> {
        let basic = Unit::basic(octets).filter(|_| is_extended != Some(true));
        let extended =
            Unit::extended(octets).filter(|_| is_extended.unwrap_or(may_be_extended(octets)));
        if let (Some(basic), Some(extended)) = (basic, extended) {
            let is_isup = |unit: Unit| {
                unit.rest.first().is_some_and(|service| service & 0x0f == isup::SERVICE_INDICATOR)
            };
            // A basic length indicator of 63 fits any long unit, so it says less.
            let is_likelier = !is_isup(basic) || (is_isup(extended) && basic.has_check.is_none());
            return Some(if self.is_extended.unwrap_or(is_likelier) { extended } else { basic });
        }
        basic.or(extended).inspect(|unit| self.is_extended = Some(unit.is_extended))
    }

    /// What lies between the header and the check bits, unless those are wrong.
    fn contents<'a>(&mut self, unit: &Unit<'a>, octets: &[u8], frame: u64) -> Option<&'a [u8]> {
        let has_check = unit.has_check.or(self.has_check);
        if has_check == Some(false) {
            self.has_check = has_check;
            return Some(unit.rest);
        }
        let (contents, check) = unit.rest.split_last_chunk::<CHECK_LENGTH>()?;
        if is_intact(octets) {
            self.has_been_intact = true;
        } else if has_check.is_none() {
            self.guesses =
                (self.guesses.0 + 1, if self.guesses.0 == 0 { frame } else { self.guesses.1 });
            return Some(unit.rest);
        } else if self.has_been_intact || !matches!(check, [0, 0] | [0xff, 0xff]) {
            return None;
        }
        // Either they are right, or a driver has left room for the card to fill them in.
        self.has_check = Some(true);
        Some(contents)
    }

    fn close(self, tally: &mut Tally) {
        if self.has_been_intact {
            tally.add(Skip::BadCheck, self.guesses.0, self.guesses.1);
        }
        self.history.close(tally);
    }
}
