//! Small audits for the tests of the outputs.

use jiff::Timestamp;
use serde_json::json;

use super::{Audit, Example, FORMAT, Finding, Judged, Pairing, Rung, Weight};
use crate::Verdict;

pub(super) const WITHHELD: &str = "S/2/withheld";

pub(super) fn clean() -> Audit {
    let requirements = [
        (0, "unseen", "A connected number is passed on.", 0),
        (1, "coding", "Numbers are well coded.", 40),
        (2, "withheld", "A restricted number stays at home.", 8),
        (3, "instructions", "Instructions are as recommended.", 2),
        (4, "answered", "An IDR is answered.", 1),
        (5, "kept", "Indicators are kept.", 9),
    ];
    let judged = |(clause, name, text, occasions): (u8, &str, &str, u64)| Judged {
        id: format!("S/{clause}/{name}"),
        clause: format!("S {clause}"),
        basis: "normative".into(),
        text: text.into(),
        occasions,
    };
    Audit {
        format: FORMAT,
        tool_version: "1.2.3".into(),
        started: Timestamp::constant(1_700_000_000, 0),
        capture: "link.pcap".into(),
        pics: None,
        pixit: None,
        numbers_shown: false,
        verdict: Verdict::Pass,
        reason: None,
        frames: 70,
        messages: 60,
        calls: 1,
        pairing: None,
        skipped: [].into(),
        warnings: Vec::new(),
        findings: Vec::new(),
        requirements: requirements.map(judged).into(),
    }
}

/// Its findings are of every weight, and out of order.
pub(super) fn failed() -> Audit {
    let crossed = "a restricted number crossed the border";
    let leak = finding(WITHHELD, Weight::Fail, crossed, &[4, 10, 16, 22, 28, 34, 40]);
    Audit {
        verdict: Verdict::Fail,
        pics: Some("lab.pics.yaml".into()),
        pixit: Some("lab.pixit.yaml".into()),
        pairing: Some(Pairing { paired: 9, uncertain: 1, unpaired: 2 }),
        skipped: [("not ISUP".into(), 10)].into(),
        warnings: vec!["the file is cut short".into()],
        findings: vec![
            finding("S/3/instructions", Weight::Observation, "the instructions differ", &[3]),
            finding("S/1/coding", Weight::Fail, "the filler is not zero", &[3, 3, 9]),
            finding(WITHHELD, Weight::Inconclusive, "the pairing is uncertain", &[50]),
            Finding { privacy: true, examples: vec![leaking_call()], ..leak },
            finding(
                "S/4/answered",
                Weight::Inconclusive,
                "the capture ends before the answer is due",
                &[60],
            ),
        ],
        ..clean()
    }
}

pub(super) fn finding(requirement: &str, weight: Weight, text: &str, frames: &[u64]) -> Finding {
    Finding {
        requirement: requirement.into(),
        weight,
        privacy: false,
        text: text.into(),
        sender: 2,
        count: frames.len() as u64,
        frames: frames.into(),
        examples: Vec::new(),
    }
}

fn leaking_call() -> Example {
    let iam = |nature, digits| {
        let number = json!({ "nature": nature, "presentation": "restricted", "digits": digits });
        json!({ "message": "IAM", "cic": 7, "calling_party_number": number })
    };
    let rung = |frame: u8, opc, dpc, fields| Rung {
        frame: frame.into(),
        at: Timestamp::constant(1_600_000_000, i32::from(frame) * 13_000_000),
        opc,
        dpc,
        cic: 7,
        offends: frame == 4,
        fields,
    };
    let messages = vec![
        rung(3, 9, 2, iam("national", "xxxxxxxxxx")),
        rung(4, 2, 5, iam("international", "xxxxxxxxxxxx")),
        rung(5, 5, 2, json!({ "error": "the message ends too soon", "offset": 3 })),
        rung(6, 2, 9, json!({ "message": "REL", "cic": 7, "cause_indicators": { "cause": 16 } })),
    ];
    Example { frame: 4, messages }
}
