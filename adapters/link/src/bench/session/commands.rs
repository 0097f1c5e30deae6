//! The test points that the laboratory's commands serve: `records` and `provisioning`.

use conform7_wire::Message;
use tokio::time::Instant;

use super::CaseSession;
use crate::records::{Entry, Store};
use crate::{Delivery, Event, Frame, Layer, Refusal, Stimulus};

impl CaseSession<'_> {
    /// Keeps one exchange with a hook as evidence, and delivers what it gave.
    fn record(&self, (point, line): (&'static str, &str), (text, message): Entry, sent: bool) {
        let mut floor = self.floor();
        let (serial, at) = (floor.serials.next(), Instant::now());
        let frame = Frame {
            serial,
            at,
            sent,
            point: Some(point),
            trunk: line.into(),
            layer: Layer::Records,
            circuit: None,
            octets: text.into_bytes(),
            decoded: Ok(message.clone()),
            remarks: Vec::new(),
        };
        floor.tell(Some(self.ticket), Event::Frame(frame));
        if !sent {
            let delivery = Delivery { at, point, message, frames: vec![serial], incidental: false };
            floor.tell(Some(self.ticket), Event::Delivery(delivery));
        }
    }

    pub(super) fn end_reading(&mut self, result: Result<Vec<Entry>, String>) {
        self.reading = None;
        self.release_peers();
        match (result, &self.records) {
            (Ok(entries), Some(Store { point, line, .. })) => {
                entries.into_iter().for_each(|entry| self.record((point, line), entry, false));
            }
            (Ok(_), None) => {}
            (Err(reason), _) => self.floor().tell(Some(self.ticket), Event::Broken(reason)),
        }
    }

    pub(super) fn release_peers(&mut self) {
        if std::mem::take(&mut self.is_changing) {
            let mut floor = self.floor();
            floor.plmn.peers.hold(false, Instant::now());
            floor.flush();
        }
    }

    /// Starts the provisioning command, if `point` is its test point.
    pub(super) fn change(
        &mut self,
        point: &str,
        stimulus: &Stimulus,
    ) -> Option<Result<(), Refusal>> {
        let provisioning = self.provisioning.as_mut().filter(|own| own.point == point)?;
        let Stimulus::Message(change) = stimulus else {
            return Some(Err(Refusal::Impossible(format!("{point} takes no octets"))));
        };
        let order = provisioning.changed(change);
        let provisioning = provisioning.clone();
        self.record(
            (provisioning.point, &provisioning.subscriber),
            (order.clone(), change.clone()),
            true,
        );
        self.reading =
            Some(Box::pin(async { provisioning.carry_out(order).await.map(|()| Vec::new()) }));
        let peers = &mut self.floor().plmn.peers;
        peers.expect_change(&change.fields);
        peers.hold(true, Instant::now());
        (self.is_changing, self.was_busy) = (true, true);
        Some(Ok(()))
    }

    /// Starts the records command, if `point` is its test point.
    pub(super) fn read(&mut self, point: &str) -> Option<Result<(), Refusal>> {
        let store = self.records.clone().filter(|store| store.point == point)?;
        let request = (store.request.clone(), Message::new("READ"));
        self.record((store.point, &store.line), request, true);
        let response = self.floor().response;
        self.reading = Some(Box::pin(store.news(response)));
        Some(Ok(()))
    }
}
