//! Malicious call identification at the local exchanges.

use std::time::Duration;

use conform7_stub::McidRecord;

use crate::office::*;

const RESTRICTED: &str = "0a07 0317 0297640010";
const OPTIONS: &[&str] = &[
    "local.shows_mcid_records",
    "local.mcid_stores_subaddress",
    "local.three_party",
    "local.terminal_portability",
];

fn served() -> Office {
    Office::new(OPTIONS).with(Bob, "mcid three_party terminal_portability")
}

fn invoke(call: u8, operation: &str) -> String {
    format!("08018{call} 62 1c09 91 a106 020107 0201{operation}")
}

fn result(call: u8) -> [Said; 1] {
    [to(Bob, format!("08010{call} 62 1c06 91 a203 020107"))]
}

fn error(call: u8, code: &str) -> [Said; 1] {
    [to(Bob, format!("08010{call} 62 1c09 91 a306 020107 0201{code}"))]
}

#[test]
fn the_originating_exchange_answers_as_far_as_it_has_the_service() {
    let answer = |options: &[&str]| {
        let mut office = Office::new(options).with(Ann, "clir=permanent");
        office.send(Ann, setup("", "1632960400"));
        office.send(After(1), IDR)
    };
    assert_eq!(answer(&[]), [to(After(1), irs("01", "0a07 0317 0297641000"))]);
    let knowing = ["-service.mcid", "local.knows_identification_request"];
    assert_eq!(answer(&knowing), [to(After(1), irs("00", ""))]);
    assert_eq!(answer(&["-service.mcid"]), []);
}

#[test]
fn the_user_is_alerted_once_when_the_response_comes() {
    for response in [irs("01", RESTRICTED), irs("00", "")] {
        let mut office = served();
        assert_eq!(office.send(Before(1), iam("0a03 0393 02")), [to(Before(1), IDR)]);
        assert_eq!(office.send(Before(1), response), [offer("")]);
        office.send(Bob, "080181 01");
        assert_eq!(office.wait(T39 * 2), []);
    }
    assert_eq!(served().send(Before(1), iam(RESTRICTED)), [offer("")]);
}

#[test]
fn the_user_is_alerted_when_t39_expires_and_a_late_response_does_no_harm() {
    let mut office = served();
    office.send(Before(1), iam(""));
    assert_eq!(office.wait(T39 - Duration::from_millis(51)), []);
    assert_eq!(office.wait(Duration::from_millis(1)), [offer("")]);
    assert_eq!(office.send(Before(1), irs("01", RESTRICTED)), []);
}

#[test]
fn an_invocation_stores_every_number_of_the_call() {
    let mut office = served();
    office.send(Before(1), iam("2804 0310 1111 0b04 0314 2222"));
    office.send(Before(1), irs("01", &format!("{RESTRICTED} c005 0603102143 0305 6d03805031")));
    office.send(Bob, "080181 07");
    assert_eq!(office.records(), []);
    let time = Some(office.now);
    assert_eq!(office.send(Bob, invoke(1, "03")), result(1));
    let record = McidRecord {
        line: 1,
        called_number: Some("1632960300".into()),
        calling_number: Some("2079460001".into()),
        additional_calling_number: Some("1234".into()),
        original_called_number: Some("1111".into()),
        redirecting_number: Some("2222".into()),
        calling_subaddress: Some(vec![0x50, 0x31]),
        time,
    };
    assert_eq!(office.records(), [record]);
}

#[test]
fn nothing_is_stored_of_a_call_that_is_held_joined_or_suspended() {
    let mut office = served().answered(1, RESTRICTED);
    office.send(Bob, "080181 24");
    assert_eq!(office.send(Bob, invoke(1, "03")), error(1, "0a"));
    assert_eq!(office.send(Bob, invoke(1, "04")), error(1, "07"), "there is no second call");
    let mut office = office.answered(2, RESTRICTED);
    assert_eq!(office.send(Bob, invoke(1, "04")), result(1));
    assert_eq!(office.send(Bob, invoke(2, "03")), error(2, "0a"));
    assert_eq!(office.send(Bob, invoke(1, "05")), result(1));
    office.send(Bob, "080182 25");
    assert_eq!(office.send(Bob, invoke(2, "03")), [to(Bob, "080102 5a 080282d1")]);
    assert_eq!(office.records(), []);

    office.send(Bob, "080181 31");
    assert_eq!(office.send(Bob, invoke(1, "03")), result(1));
    assert_eq!(office.records().len(), 1);
}

#[test]
fn a_user_without_the_service_is_refused() {
    let mut office = Office::new(OPTIONS).answered(1, "");
    assert_eq!(office.send(Bob, invoke(1, "03")), error(1, "00"));
    assert_eq!(office.records(), []);
}

#[test]
fn quirks_move_t39_and_the_record_a_little() {
    for (quirk, expiry) in [("short_t39", 3840), ("long_t39", 4120)] {
        let mut office = Office::quirky(&[quirk, "acm_during_t39"], OPTIONS).with(Bob, "mcid");
        let early = [to(Before(1), IDR), to(Before(1), "06 1214 00")];
        assert_eq!(office.send(Before(1), iam("")), early);
        assert_eq!(office.exchange.poll_deadline(), Some(Duration::from_millis(expiry)));
    }
    let office = Office::quirky(&["late_record", "international_records"], OPTIONS);
    let mut office = office.with(Bob, "mcid").answered(1, RESTRICTED);
    office.send(Bob, invoke(1, "03"));
    assert_eq!(office.records(), []);
    office.wait(Duration::from_millis(200));
    assert_eq!(office.records()[0].calling_number.as_deref(), Some("442079460001"));
}
