//! The signalling link test, in both directions (Q.707 clause 2).

use std::time::Duration;

use conform7_wire::m3ua::Transfer;
use conform7_wire::mtp3::{self, heading};
use tokio::time::Instant;

use super::{Ends, Mtp, State, ends_of};
use crate::machine::Indication;

/// How long an SLTA may take, and the interval between tests (T1 and T2).
const TEST_LIMIT: Duration = Duration::from_secs(4);
const TEST_INTERVAL: Duration = Duration::from_secs(30);
const PATTERN: &[u8] = b"conform7";
const CHECK: &str =
    "check the link's `own_pc`, `adjacent_pc`, `network_indicator`, `slc` and `point_code_bits`";

impl Mtp {
    pub(super) fn test(&mut self, now: Instant) {
        self.send(mtp3::TESTING, self.slc, mtp3::test_message(PATTERN), now);
        self.service.test = Some(now + TEST_LIMIT);
        self.service.unanswered += 1;
        if self.state == State::Testing {
            self.indications.push_back(Indication::Down(self.unanswered()));
        }
    }

    fn unanswered(&self) -> String {
        let theirs = self.service.mismatch.as_ref().map(|text| format!(", and {text}"));
        format!(
            "the SLTM {} gets no SLTA{}; {CHECK}",
            label(self.ends.own, self.ends.far, self.ends.network_indicator, self.slc),
            theirs.unwrap_or_default(),
        )
    }

    pub(super) fn mismatch(&mut self, text: String) {
        self.service.mismatch = Some(text);
        if self.state == State::Testing {
            self.indications.push_back(Indication::Down(self.unanswered()));
        }
    }

    pub(super) fn handle_test(&mut self, transfer: Transfer, now: Instant) {
        let Transfer { opc, dpc, network_indicator, sls, .. } = transfer;
        let (ends, theirs) = (ends_of(&transfer), label(opc, dpc, network_indicator, sls));
        let (heading, fields) = transfer.octets.split_first().unzip();
        match (heading.copied(), fields.and_then(mtp3::test_pattern)) {
            (Some(heading::SLTM), Some(_))
                if !self.candidates.contains(&ends) || sls != self.slc =>
            {
                self.service.refused =
                    Some(format!("the peer's SLTM {theirs} is not for this link; {CHECK}"));
                self.mismatch(format!("the peer's SLTM is {theirs}"))
            }
            (Some(heading::SLTM), Some(_)) => {
                self.answer(&transfer, [&[heading::SLTA], &transfer.octets[1..]].concat(), now);
                self.service.refused = None;
                self.repeat_restart(now);
                // The PIXIT leaves open which of its trunks the link belongs to. The peer knows.
                if self.state == State::Testing && ends != self.ends && !self.service.has_adapted {
                    self.ends = ends;
                    (self.service.has_adapted, self.service.unanswered) = (true, 0);
                    self.test(now);
                }
            }
            (Some(heading::SLTA), Some(_)) if (ends, sls) != (self.ends, self.slc) => {
                self.mismatch(format!("one came {theirs}"))
            }
            (Some(heading::SLTA), Some(PATTERN)) => self.pass_test(now),
            (Some(heading::SLTA), Some(_)) => self.mismatch("one came with another pattern".into()),
            _ => self.mismatch(format!(
                "the peer's test message makes no sense with point codes of {} bits",
                self.width.bits()
            )),
        }
    }

    fn pass_test(&mut self, now: Instant) {
        let service = &mut self.service;
        (service.test, service.unanswered, service.mismatch) = (Some(now + TEST_INTERVAL), 0, None);
        if self.state != State::Testing {
            return;
        }
        let Ends { network_indicator, own, far } = self.ends;
        let tested = label(own, far, network_indicator, self.slc);
        self.stage("MTP3", format!("link test {tested} answered"));
        self.await_restart(now);
    }

    pub(super) fn repeat_test(&mut self, now: Instant) {
        match self.service.test {
            // A test that fails is repeated once (Q.707 2.2).
            Some(due) if due <= now && self.service.unanswered < 2 => self.test(now),
            Some(due) if due <= now => self.terminal.fail(self.unanswered(), now),
            _ => {}
        }
    }
}

fn label(opc: u32, dpc: u32, network_indicator: u8, slc: u8) -> String {
    format!("from point code {opc} to {dpc} (network indicator {network_indicator}, SLC {slc})")
}
