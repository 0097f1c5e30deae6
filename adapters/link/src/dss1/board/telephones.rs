//! What the board does for lines that are plain telephones. Their Q.931 crosses no wire, so the
//! evidence is what their program or their operator said.

use super::{Board, Event, Frame, Instant, Layer, Line};
use crate::outside::News;

#[derive(Clone, Copy)]
pub(super) struct Telephone {
    by_operator: bool,
    /// How many messages and questions its operator has yet to deal with. `None` if nobody will.
    owed: Option<usize>,
    /// The serial of the latest frame from it.
    pub latest: usize,
}

impl Line {
    pub(super) fn has_operator(&self) -> bool {
        self.telephone.get().is_some_and(|telephone| telephone.by_operator)
    }

    pub(super) fn owe(&self, change: impl FnOnce(usize) -> Option<usize>) {
        self.telephone
            .update(|own| own.map(|own| Telephone { owed: own.owed.and_then(change), ..own }));
    }
}

impl Board {
    pub fn handle_news(&mut self, access: usize, news: News, at: Instant) {
        let line = &self.lines[access];
        match news {
            News::Installed { by_operator } => {
                let owed = by_operator.then_some(0);
                line.telephone.set(Some(Telephone { by_operator, owed, latest: 0 }));
            }
            News::Said { sent, text, message } => {
                let serial = self.serials.next();
                if !sent {
                    line.telephone.update(|own| own.map(|own| Telephone { latest: serial, ..own }));
                }
                self.events.push_back(Event::Frame(Frame {
                    serial,
                    at,
                    sent,
                    point: self.seat_on(access).map(|seat| seat.point),
                    trunk: line.name.clone(),
                    layer: Layer::Records,
                    circuit: None,
                    octets: text.into_bytes(),
                    decoded: Ok(message),
                    remarks: Vec::new(),
                }));
            }
            News::Skipped if self.uses(access) => {
                self.events.push_back(Event::Hindered("the operator skipped the case".into()));
            }
            News::Skipped => {}
            News::Settled => {
                line.owe(|owed| Some(owed.saturating_sub(1)));
                self.events.push_back(Event::Ready);
            }
        }
    }

    /// The access at the point, if it has an operator, who now owes an answer.
    pub fn look(&mut self, point: &str) -> Option<usize> {
        let access = self.case.as_ref()?.seats.iter().find(|seat| seat.point == point)?.access;
        self.lines[access].owe(|owed| Some(owed + 1));
        self.has_operator_on(access).then_some(access)
    }

    pub fn has_operator_on(&self, access: usize) -> bool {
        self.lines[access].has_operator()
    }

    fn telephones(&self) -> impl Iterator<Item = Telephone> {
        let seats = self.case.iter().flat_map(|case| &case.seats);
        seats.filter_map(|seat| self.lines[seat.access].telephone.get())
    }

    pub fn has_operator(&self) -> bool {
        self.telephones().any(|telephone| telephone.by_operator)
    }

    pub fn awaits_operator(&self) -> bool {
        self.telephones().any(|telephone| telephone.owed.is_some_and(|owed| owed > 0))
    }
}
