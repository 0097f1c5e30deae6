//! Why something in a capture gave no ISUP message, and how often.

use crate::Reading;

macro_rules! reasons {
    (harmless { $($harmless:ident $text:literal,)* } lost { $($lost:ident $loss:literal $advice:literal,)* }) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Skip { $($harmless,)* $($lost,)* }

        /// The words for each, and the advice if it may have been ISUP.
        const REASONS: &[(&str, Option<&str>)] = &[$(($text, None),)* $(($loss, Some($advice)),)*];
    };
}

reasons! {
    harmless {
        NotIp "frames that are not IP",
        OtherIp "IP packets of other protocols",
        OtherUdp "UDP datagrams of other protocols",
        OtherTcp "TCP segments with no M3UA, M2PA or M2UA",
        OtherSctp "SCTP data of other protocols",
        OtherPdu "exported PDUs and link frames of other protocols",
        SctpControl "SCTP packets with no data",
        RepeatedChunk "retransmitted or duplicated SCTP chunks",
        RepeatedSegment "retransmitted or duplicated TCP segments",
        RepeatedFragment "duplicated IP fragments",
        RepeatedUnit "retransmitted MTP2 messages",
        AdaptationControl "M3UA, M2PA and M2UA messages with no user data",
        FillIn "MTP2 fill-in and link status units",
        ShortUnit "damaged MTP2 units too short for ISUP",
        Mtp3Control "MTP3 management and test messages",
        Sccp "SCCP messages",
        OtherUserPart "messages of other user parts, such as TUP and BICC",
    }
    lost {
        Snapped "frames cut by the snap length" "capture whole frames (tcpdump -s 0)",
        Malformed "frames with a broken link, IP or transport header" "Wireshark shows what is wrong",
        UnknownLink "frames of a link type that conform7 does not read" "if they hold IP, convert them with `tshark -r FILE -U IP -w NEW`",
        Encrypted "IPsec packets" "if they carry signalling, capture inside the tunnel",
        LoneFragment "IP datagrams that lack a fragment" "check that the capture filter passes fragments",
        LoneChunk "SCTP fragments of messages that lack a part" "the capture began, ended or missed a packet within a message",
        MissingChunk "SCTP chunks missing from the capture (gaps in the TSNs)" "the capture dropped packets, was filtered, or saw only some paths of an association",
        MissingSegment "gaps in a TCP stream" "the capture dropped packets, was filtered, or began or ended within a message",
        MissingUnit "MTP2 messages missing from the capture (gaps in the FSNs)" "the capture dropped units, or was filtered",
        BadAdaptation "broken M3UA, M2PA or M2UA messages" "Wireshark shows what is wrong",
        BadCheck "MTP2 units with a bad FCS" "check the line and the tap",
        BadLength "MTP2 units whose length indicator does not fit" "check the line, the tap and the capture's link type",
        NoLabel "messages with no whole routing label" "capture or export them with their MTP3 or M3UA layer",
    }
}

/// For each reason, the count and the first frame.
pub struct Tally([(u64, u64); REASONS.len()]);

impl Tally {
    pub fn new() -> Self {
        Self([(0, u64::MAX); REASONS.len()])
    }

    pub fn add(&mut self, reason: Skip, count: u64, frame: u64) {
        if count > 0 {
            let (total, first) = &mut self.0[reason as usize];
            (*total, *first) = (*total + count, frame.min(*first));
        }
    }

    pub fn reading(&self, frames: u64) -> Reading {
        let mut reading = Reading { frames, ..Reading::default() };
        for (&(text, advice), &(count, first)) in REASONS.iter().zip(&self.0) {
            if count == 0 {
                continue;
            }
            reading.skipped.insert(text, count);
            if let Some(advice) = advice {
                reading.lost += count;
                reading.warnings.push(format!("{text}: {count}, from frame {first} on; {advice}"));
            }
        }
        reading
    }
}
