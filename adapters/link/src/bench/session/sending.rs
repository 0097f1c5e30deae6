//! Gives each stimulus to the test point of its kind, and tells the others of the call that it starts.

use conform7_wire::Message;
use tokio::time::Instant;

use super::{CaseSession, Floor};
use crate::session::Ticket;
use crate::{Refusal, Stimulus};

impl CaseSession<'_> {
    pub(super) fn send_signal(&mut self, point: &str, stimulus: &Stimulus) -> Result<(), Refusal> {
        let (floor, ticket, now) = (&mut *self.floor(), self.ticket, Instant::now());
        let Floor { switchboard, plmn, cases, .. } = floor;
        let over = || Refusal::Impossible("the case is over".into());
        let case = cases.get_mut(&ticket).ok_or_else(over)?;
        let board = &mut case.board;
        let dialled = match stimulus {
            _ if board.serves(point) => board.send(point, stimulus, now)?,
            _ if !self.is_mobile => return floor.send_isup(ticket, point, stimulus),
            _ if plmn.stations.serves(point) => plmn.stations.send(point, stimulus, now)?,
            _ if plmn.peers.serves(point) => {
                onward(stimulus).into_iter().for_each(|to| switchboard.redirect(ticket, to));
                return plmn.peers.send(point, stimulus, now);
            }
            Stimulus::Message(iam) if iam.name == "IAM" => {
                let routed = plmn.route(point, iam, now)?.map(Stimulus::Message);
                self.was_busy |= routed.is_none();
                return routed.map_or(Ok(()), |iam| floor.send_isup(ticket, point, &iam));
            }
            _ => return floor.send_isup(ticket, point, stimulus),
        };
        if let Some((origin, digits)) = dialled {
            switchboard.follow(ticket, origin, &digits);
            case.asked = Some(now);
        }
        Ok(())
    }
}

impl Floor {
    pub(super) fn send_isup(
        &mut self,
        ticket: Ticket,
        point: &str,
        what: &Stimulus,
    ) -> Result<(), Refusal> {
        let origin = self.switchboard.send(ticket, point, what, Instant::now())?;
        if let Some((origin, case)) = origin.zip(self.cases.get_mut(&ticket)) {
            case.board.follow(origin);
            case.asked = Some(Instant::now());
            if case.is_mobile {
                self.plmn.stations.follow(origin);
            }
        }
        Ok(())
    }
}

/// The digits of its own that an answer to sendRoutingInfo gives the call.
fn onward(stimulus: &Stimulus) -> Option<&str> {
    let Stimulus::Message(Message { name: "sendRoutingInfo_result", fields }) = stimulus else {
        return None;
    };
    let forwarded = || fields.group("forwarding_data")?.group("forwarded_to_number");
    Some(fields.group("roaming_number").or_else(forwarded)?.digits("digits"))
        .filter(|d| !d.is_empty())
}
