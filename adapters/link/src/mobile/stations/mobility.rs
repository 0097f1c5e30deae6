//! The mobility management of one mobile (TS 24.008 clause 4).

use conform7_wire::dtap::{Header, Protocol};
use conform7_wire::{Fields, Message, Value};

use super::connection::Reason;
use super::{Arrival, Instant, Progress, State, Stations};

/// Release 99, power class 4, A5/1 and A5/3, supplementary services of phase 2, and no short messages.
pub(super) const CLASSMARK_2: [u8; 3] = [0x43, 0x10, 0x02];
const NO_KEY: u32 = 7;
const NORMAL_UPDATE: u32 = 0;
// Service types.
const CALL: u32 = 1;
const SUPPLEMENTARY_SERVICE: u32 = 8;
// Identity types.
const IMEI: u32 = 2;
const IMEISV: u32 = 3;
const TMSI: u32 = 4;
/// The type allocation code of every mobile. Codes that start with 00 are for test equipment.
const TYPE_CODE: &str = "00100100";

pub(super) struct Handset {
    pub attachment: Progress,
    /// Whether it makes a location update as soon as it is idle.
    pub wants_update: bool,
    /// A page that it answers as soon as it is idle: whether that was by its TMSI.
    pub page: Option<bool>,
    pub tmsi: Option<Vec<u8>>,
    key_sequence: u32,
}

impl Default for Handset {
    fn default() -> Self {
        Self {
            attachment: Progress::Idle,
            wants_update: false,
            page: None,
            tmsi: None,
            key_sequence: NO_KEY,
        }
    }
}

pub(super) fn outside_transaction(protocol: Protocol) -> Header {
    Header { protocol, transaction: 0, from_destination: false, sequence: 0 }
}

fn mobility(message: Message) -> (Header, Message) {
    (outside_transaction(Protocol::Mobility), message)
}

/// What a reject cause means, and what the laboratory can do about it (10.5.3.6).
fn explain(rejection: &Message) -> String {
    let cause = rejection.fields.number("reject_cause").unwrap_or(0);
    let remedy = match cause {
        2 => "(IMSI unknown in HLR); create the subscriber, or check its `imsi`",
        3 => "(illegal MS); check the subscriber's `imsi` and `triplets`",
        4 => "(IMSI unknown in VLR); check that the VLR keeps the subscriber",
        5 | 6 => "(equipment not accepted); turn the IMEI check off",
        11..=13 | 15 => {
            "(not allowed here); check `mcc`, `mnc` and `lac`, and where the subscriber may roam"
        }
        17 => {
            "(network failure); check that the MSC reaches the HLR, and that the HLR has the subscriber"
        }
        22 => "(congestion); run again when the MSC has less to do",
        32..=34 => "(service not available); give the subscriber telephony",
        _ => "of TS 24.008 10.5.3.6; see the MSC's log",
    };
    format!("with cause {cause} {remedy}")
}

impl Stations {
    /// The mobile comes as one that is new to the network, so that nothing of an earlier visit counts.
    pub(super) fn update_location(&mut self, subscriber: usize, now: Instant) {
        let Some(bss) = self.config.subscribers[subscriber].bss else { return };
        let page = self.handsets[subscriber].page;
        self.handsets[subscriber] =
            Handset { attachment: Progress::UnderWay, page, ..Handset::default() };
        let request = Message::new("LOCATION_UPDATING_REQUEST")
            .with("updating_type", NORMAL_UPDATE)
            .with("key_sequence", NO_KEY)
            .with("location_area", self.config.bsses[bss].location_area.to_vec())
            .with("classmark_1", CLASSMARK_2[..1].to_vec())
            .with("mobile_identity", self.identity(subscriber, false));
        self.open(subscriber, Reason::Update, mobility(request), now);
    }

    pub(super) fn answer_page(&mut self, subscriber: usize, by_tmsi: bool, now: Instant) {
        let response = self.introduce(subscriber, Message::new("PAGING_RESPONSE"), by_tmsi);
        self.open(subscriber, Reason::Page, (outside_transaction(Protocol::Radio), response), now);
    }

    pub(super) fn service_request(
        &self,
        subscriber: usize,
        protocol: Protocol,
    ) -> (Header, Message) {
        let service = if protocol == Protocol::CallControl { CALL } else { SUPPLEMENTARY_SERVICE };
        mobility(self.introduce(
            subscriber,
            Message::new("CM_SERVICE_REQUEST").with("service_type", service),
            true,
        ))
    }

    fn introduce(&self, subscriber: usize, message: Message, by_tmsi: bool) -> Message {
        message
            .with("key_sequence", self.handsets[subscriber].key_sequence)
            .with("classmark_2", CLASSMARK_2.to_vec())
            .with("mobile_identity", self.identity(subscriber, by_tmsi))
    }

    fn identity(&self, subscriber: usize, by_tmsi: bool) -> Fields {
        match self.handsets[subscriber].tmsi.clone().filter(|_| by_tmsi) {
            Some(tmsi) => Fields::new().with("tmsi", tmsi),
            None => Fields::new()
                .with("imsi", Value::Digits(self.config.subscribers[subscriber].imsi.clone())),
        }
    }

    /// The IMEI, whose last digit is sent as zero, or the IMEISV.
    pub(super) fn equipment(&self, subscriber: usize, with_version: bool) -> Fields {
        let (name, end) = if with_version { ("imeisv", "01") } else { ("imei", "0") };
        Fields::new().with(
            name,
            Value::Digits(format!("{TYPE_CODE}{:06}{end}", (subscriber + 1) % 1_000_000)),
        )
    }

    pub(super) fn handle_mobility(&mut self, arrival: &Arrival, message: Message) {
        let (index, now) = (arrival.connection, arrival.now);
        let subscriber = self.connections[index].subscriber;
        let name = self.name(subscriber).to_owned();
        match message.name {
            "IDENTITY_REQUEST" => {
                let identity = match message.fields.number("identity_type") {
                    Some(kind @ (IMEI | IMEISV)) => self.equipment(subscriber, kind == IMEISV),
                    kind => self.identity(subscriber, kind == Some(TMSI)),
                };
                self.say(
                    index,
                    mobility(Message::new("IDENTITY_RESPONSE").with("mobile_identity", identity)),
                    now,
                );
            }
            "AUTHENTICATION_REQUEST" => self.authenticate(arrival, message),
            "AUTHENTICATION_REJECT" => {
                let reason = format!(
                    "the MSC rejected the authentication of mobile {name}; check its `triplets` against the HLR"
                );
                self.turn_away(arrival, &message, reason);
            }
            "TMSI_REALLOCATION_COMMAND" => {
                self.take_identity(subscriber, &message);
                self.say(index, mobility(Message::new("TMSI_REALLOCATION_COMPLETE")), now);
            }
            "LOCATION_UPDATING_ACCEPT" => {
                if self.take_identity(subscriber, &message) {
                    self.say(index, mobility(Message::new("TMSI_REALLOCATION_COMPLETE")), now);
                }
                let (connection, handset) =
                    (&mut self.connections[index], &mut self.handsets[subscriber]);
                if connection.reason == Reason::Update && !connection.served {
                    connection.served = true;
                    connection.due = connection.due.map(|_| now + self.response);
                    if !handset.wants_update {
                        handset.attachment = Progress::Done;
                    }
                }
            }
            "LOCATION_UPDATING_REJECT" => {
                let reason = format!(
                    "the MSC rejected the location update of mobile {name} {}",
                    explain(&message)
                );
                self.turn_away(arrival, &message, reason);
            }
            "CM_SERVICE_ACCEPT" => self.grant(index, now),
            "CM_SERVICE_REJECT" => {
                let reason = format!(
                    "the MSC rejected the service request of mobile {name} {}",
                    explain(&message)
                );
                self.turn_away(arrival, &message, reason);
            }
            "ABORT" => {
                let accident = format!(
                    "the MSC aborted the connection of mobile {name} {}",
                    explain(&message)
                );
                self.cut_off(arrival, message, Some(accident));
            }
            "MM_STATUS" => {
                self.note(format!("the MSC sent MM_STATUS to mobile {name}: {}", message.fields))
            }
            // MM INFORMATION asks for no answer.
            _ => {}
        }
    }

    /// Whether the message gives the mobile a TMSI. One that gives the IMSI takes the TMSI away.
    fn take_identity(&mut self, subscriber: usize, message: &Message) -> bool {
        let Some(identity) = message.fields.group("mobile_identity") else { return false };
        let tmsi = &mut self.handsets[subscriber].tmsi;
        *tmsi = identity.get("tmsi").map(|_| identity.octets("tmsi").to_vec());
        tmsi.is_some()
    }

    fn authenticate(&mut self, arrival: &Arrival, request: Message) {
        let (index, now) = (arrival.connection, arrival.now);
        let subscriber = self.connections[index].subscriber;
        let rand = request.fields.octets("rand");
        let Some(sres) = self.config.subscribers[subscriber].answer(rand) else {
            let rand = hex::encode(rand);
            let reason = format!(
                "mobile {} has no triplet for RAND {rand}; have the HLR hand out the subscriber's `triplets`, or turn authentication off",
                self.name(subscriber)
            );
            self.turn_away(arrival, &request, reason);
            if self.connections[index].stage == super::connection::Stage::Open {
                self.give_up(index, now);
            }
            return;
        };
        self.handsets[subscriber].key_sequence =
            request.fields.number("key_sequence").unwrap_or(NO_KEY);
        self.say(
            index,
            mobility(Message::new("AUTHENTICATION_RESPONSE").with("sres", sres.to_vec())),
            now,
        );
    }

    /// The network does not admit the mobile, which therefore has to attach again.
    fn turn_away(&mut self, arrival: &Arrival, message: &Message, reason: String) {
        let handset = &mut self.handsets[self.connections[arrival.connection].subscriber];
        if handset.attachment == Progress::Done {
            handset.attachment = Progress::Idle;
        }
        self.obstruct(arrival.connection, reason, false);
        // The refusal of a further service leaves the calls that stand.
        let is_spared = |state| {
            message.name == "CM_SERVICE_REJECT"
                && !matches!(state, State::Pending | State::Initiated)
        };
        self.end_some(arrival, message, |own| !is_spared(own.state));
    }
}
