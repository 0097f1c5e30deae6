//! The IUA messages that are about one data link: establishment, release, data and TEI status.

use std::time::Duration;

use conform7_wire::DecodeError;
use conform7_wire::iua::{Address, ErrorCode, Message, Type, release, tag};
use conform7_wire::lapd::{BROADCAST, CALL_CONTROL};
use tokio::time::Instant;

use super::{Iua, State};
use crate::machine::Indication;

/// Longer than the four seconds for which a gateway's Q.921 repeats SABME.
const ESTABLISH_TIMER: Duration = Duration::from_secs(5);
/// From the release of a data link to the attempt to establish it again.
const PAUSE: Duration = Duration::from_secs(1);
const ASSIGNED: u32 = 0;
const UNASSIGNED: u32 = 1;

impl Iua {
    pub(super) fn handle_primitive(
        &mut self,
        message: &Message,
        now: Instant,
    ) -> Result<(), DecodeError> {
        let address = Address::of(message)?;
        let known = self.links.iter().position(|link| link.address == address);
        let served = known.filter(|link| self.links[*link].state != State::Unserved);
        let reason = message.words(tag::RELEASE_REASON).first().copied();
        let again = State::Released(Some(now + PAUSE));
        match (self.association.is_asp(), message.kind, served) {
            (true, Type::DATA_INDICATION, _) | (false, Type::DATA_REQUEST, _) => {
                let octets = protocol_data(message)?;
                if let Some(link) = served {
                    self.carry(link, now);
                }
                // Data has a stream of its own, and can overtake the acknowledgement of ASPAC.
                self.deliver(known, octets);
            }
            (true, Type::UNIT_DATA_INDICATION, _) | (false, Type::UNIT_DATA_REQUEST, _) => {
                let everyone = Address { sapi: CALL_CONTROL, tei: BROADCAST, ..address };
                let hearers = self.links_where(|link| {
                    link.address == address
                        || (address == everyone && link.address.interface == address.interface)
                });
                self.deliver(hearers, protocol_data(message)?);
            }
            (true, Type::ESTABLISH_CONFIRM, Some(link)) => self.established(link),
            (true, Type::ESTABLISH_INDICATION, Some(link)) => {
                // Q.921 gives this on an established data link when it may have lost messages.
                if self.links[link].state == (State::Established { used: true }) {
                    self.lose(link, again, "the gateway established the data link anew");
                }
                self.established(link);
            }
            (true, Type::RELEASE_INDICATION | Type::RELEASE_CONFIRM, Some(link)) => {
                let why = match reason {
                    Some(release::MANAGEMENT) => "the gateway's management released the data link",
                    Some(release::PHYSICAL_LAYER) => "the gateway reports that layer 1 is down",
                    _ => "the gateway released the data link",
                };
                self.lose(link, again, why);
            }
            (true, Type::ESTABLISH_CONFIRM | Type::ESTABLISH_INDICATION, None)
            | (true, Type::RELEASE_INDICATION | Type::RELEASE_CONFIRM, None)
            | (true, Type::TEI_STATUS_CONFIRM | Type::TEI_STATUS_INDICATION, _) => {}
            (false, Type::ESTABLISH_REQUEST, Some(link)) => {
                self.association.send(address.message(Type::ESTABLISH_CONFIRM));
                self.established(link);
            }
            // A line that is not in use looks as if nothing were plugged into it.
            (false, Type::ESTABLISH_REQUEST, None) => {
                let released = address.message(Type::RELEASE_INDICATION);
                self.association.send(
                    released.with(tag::RELEASE_REASON, release::PHYSICAL_LAYER.to_be_bytes()),
                );
            }
            (false, Type::RELEASE_REQUEST, _) => {
                self.association.send(address.message(Type::RELEASE_CONFIRM));
                let next =
                    if reason == Some(release::DENY) { State::Released(None) } else { again };
                if let Some(link) = served {
                    self.lose(link, next, "the peer released the data link");
                }
            }
            (false, Type::TEI_STATUS_REQUEST, _) => {
                let status = if known.is_some() { ASSIGNED } else { UNASSIGNED };
                self.tei_status(Type::TEI_STATUS_CONFIRM, address, status);
            }
            (false, Type::TEI_QUERY_REQUEST | Type::OLD_TEI_QUERY_REQUEST, _) => {
                for link in self.links_where(|link| link.address.interface == address.interface) {
                    self.tei_status(
                        Type::TEI_STATUS_INDICATION,
                        self.links[link].address,
                        ASSIGNED,
                    );
                }
            }
            _ => self.association.reject(ErrorCode::UNEXPECTED_MESSAGE),
        }
        Ok(())
    }

    /// An ASP asks its gateway. An SG has the terminal within it, so it need only say so.
    pub(super) fn establish(&mut self, link: usize, now: Instant) {
        let address = self.links[link].address;
        if self.association.is_asp() {
            self.association.send(address.message(Type::ESTABLISH_REQUEST));
            self.links[link].state = State::Released(Some(now + ESTABLISH_TIMER));
        } else {
            self.association.send(address.message(Type::ESTABLISH_INDICATION));
            self.established(link);
        }
    }

    fn established(&mut self, link: usize) {
        let link = &mut self.links[link];
        if !matches!(link.state, State::Established { .. }) {
            link.state = State::Established { used: false };
            self.association.indicate(Indication::AccessUp(link.access));
        }
    }

    /// The peer sent data, so the data link must be up for the answer.
    fn carry(&mut self, link: usize, now: Instant) {
        if !self.association.is_asp() && matches!(self.links[link].state, State::Released(_)) {
            self.establish(link, now);
        }
        self.established(link);
        self.links[link].state = State::Established { used: true };
    }

    pub(super) fn lose(&mut self, link: usize, next: State, why: &str) {
        let link = &mut self.links[link];
        link.state = next;
        let Address { interface, tei, .. } = link.address;
        let why = format!("interface {interface}, TEI {tei}: {why}");
        self.association.indicate(Indication::AccessDown(link.access, why));
    }

    fn deliver(&mut self, links: impl IntoIterator<Item = usize>, octets: &[u8]) {
        for link in links {
            let access = self.links[link].access;
            self.association.indicate(Indication::Access { access, octets: octets.into() });
        }
    }

    fn tei_status(&mut self, kind: Type, address: Address, status: u32) {
        self.association.send(address.message(kind).with(tag::TEI_STATUS, status.to_be_bytes()));
    }
}

fn protocol_data(message: &Message) -> Result<&[u8], DecodeError> {
    let data = message.parameter(tag::PROTOCOL_DATA);
    data.ok_or_else(|| DecodeError::new(0, "the message holds no protocol data"))
}
