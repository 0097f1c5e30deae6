//! Call control messages from and to a mobile, and the end of a call (TS 24.008 5.4).

use conform7_wire::Message;
use conform7_wire::dtap::{Header, Protocol};

use super::{Call, Leg, Stage, cause_in};
use crate::cause::{
    INVALID_REFERENCE, NO_ANSWER, NO_USER_RESPONDING, NOT_IMPLEMENTED, SUBSCRIBER_ABSENT,
    TEMPORARY_FAILURE, TIMER_EXPIRED, USER_BUSY, because,
};
use crate::mobile::Mobile;

impl Mobile {
    pub(in crate::mobile) fn call_control(&mut self, id: u32, header: Header, message: Message) {
        let originating = !header.from_destination;
        let leg = Leg { connection: id, transaction: header.transaction, originating };
        let Some(mut call) = self.take(|call| call.leg == Some(leg)) else {
            // 8.3.1.
            return match message.name {
                "SETUP" if originating => self.originate(leg, message),
                "SETUP" | "RELEASE_COMPLETE" => {}
                _ => self.tell_leg(leg, because("RELEASE_COMPLETE", INVALID_REFERENCE)),
            };
        };
        let offered = !originating && matches!(call.stage, Stage::Proceeding | Stage::Alerting);
        match message.name {
            "DISCONNECT" | "RELEASE" | "RELEASE_COMPLETE" => {
                let cause = cause_in(&message, "cause");
                if offered && cause == USER_BUSY {
                    let mut rest = Call { id: self.serial(), leg: None, ..call.clone() };
                    call.inward = None;
                    self.busy(&mut rest);
                    self.keep(rest);
                }
                self.release_circuits(&mut call, cause);
                self.released_by_mobile(&mut call, message.name);
            }
            "CALL_CONFIRMED" if offered => self.assign_early(id),
            "ALERTING" if offered && call.stage == Stage::Proceeding => self.alerted(&mut call),
            "CONNECT" if offered => self.answered(&mut call, message),
            "HOLD" => self.tell_leg(leg, because("HOLD_REJECT", NOT_IMPLEMENTED)),
            "RETRIEVE" => self.tell_leg(leg, because("RETRIEVE_REJECT", NOT_IMPLEMENTED)),
            _ => {}
        }
        self.keep(call);
    }

    fn released_by_mobile(&mut self, call: &mut Call, message: &str) {
        match (message, call.stage) {
            ("DISCONNECT", Stage::Releasing) => {}
            ("DISCONNECT", _) => {
                self.tell_mobile(call, Message::new("RELEASE"));
                call.enter(Stage::Releasing, self.now);
            }
            // In a collision each RELEASE answers the other.
            ("RELEASE", stage) if stage != Stage::Releasing => {
                self.tell_mobile(call, Message::new("RELEASE_COMPLETE"));
                call.leg = None;
            }
            _ => call.leg = None,
        }
    }

    /// Clears a call on every side.
    pub(super) fn clear(&mut self, call: &mut Call, cause: u32) {
        self.release_circuits(call, cause);
        if !call.is_clearing() {
            self.tell_mobile(call, because("DISCONNECT", cause));
            call.enter(Stage::Disconnecting, self.now);
        }
    }

    /// Ends the calls of a connection that is gone.
    pub(in crate::mobile) fn lose_calls(&mut self, id: u32) {
        while let Some(mut call) = self.take(|c| c.leg.is_some_and(|leg| leg.connection == id)) {
            self.release_circuits(&mut call, TEMPORARY_FAILURE);
        }
    }

    pub(in crate::mobile) fn expire_calls(&mut self) {
        let now = self.now;
        while let Some(mut call) = self.take(|call| call.timer.is_some_and(|until| until <= now)) {
            match call.stage {
                Stage::Wanted | Stage::Paged => self.clear(&mut call, SUBSCRIBER_ABSENT),
                Stage::Proceeding => self.clear(&mut call, NO_USER_RESPONDING),
                Stage::Alerting => self.clear(&mut call, NO_ANSWER),
                Stage::Disconnecting => {
                    self.tell_mobile(&call, because("RELEASE", TIMER_EXPIRED));
                    call.enter(Stage::Releasing, now);
                }
                Stage::Releasing => call.leg = None,
                _ => self.clear(&mut call, TIMER_EXPIRED),
            }
            self.keep(call);
        }
    }

    pub(super) fn tell_mobile(&mut self, call: &Call, message: Message) {
        if let Some(leg) = call.leg {
            self.tell_leg(leg, message);
        }
    }

    fn tell_leg(&mut self, leg: Leg, message: Message) {
        self.send_direct(leg.connection, header(leg), message);
    }
}

fn header(leg: Leg) -> Header {
    Header {
        protocol: Protocol::CallControl,
        transaction: leg.transaction,
        from_destination: leg.originating,
        sequence: 0,
    }
}
