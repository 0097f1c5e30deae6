//! The line identification rules of each role, under both answers to each PICS option.
//! The numbers are +44 20 7946 0001, +44 20 7946 0555 and +33 1 99 00 56 78.

use crate::bench::*;

const RESTRICTED_CALLING: &str = "outgoing_gateway.passes_restricted_calling_number";
const NETWORK_RESTRICTED: &str = "outgoing_gateway.passes_network_restricted_number";
const ALLOWED_CONNECTED: &str = "incoming_gateway.passes_allowed_connected_number";
const RESTRICTED_CONNECTED: &str = "incoming_gateway.passes_restricted_connected_number";

#[test]
fn a_transit_exchange_changes_nothing() {
    let calling = "080180 fe02abcd 0a07 031f 0297640010 c008 060310 0297645055 3903c05080";
    Bench::new(&[]).assert_setup(TRANSIT, calling, calling);
    let connected = "2108 0415 440297640010 0305 4d03805031";
    Bench::new(&[]).assert_answer(TRANSIT, connected, connected);
}

#[test]
fn a_calling_number_leaves_in_international_form() {
    Bench::new(&[]).assert_setup(
        OUTGOING,
        "0a07 0311 0297640010 c008 060310 0297645055 c005 0603502143",
        "0a08 0411 440297640010 c009 060410 440297645055 c005 0603502143 3902c0d0",
    );
    let foreign = "0a08 8413 339109507608";
    Bench::new(&[]).assert_setup(OUTGOING, foreign, foreign);
}

#[test]
fn a_calling_number_that_stays_at_home_takes_the_additional_one_with_it() {
    let restricted = "0a07 0317 0297640010";
    let by_network = "0a07 031f 0297640010";
    let incomplete = "0a04 0393 0297";
    for number in [restricted, by_network, incomplete, "0a02 000b", ""] {
        let given = format!("{number} c008 060310 0297645055 3902c0d0");
        Bench::new(&[]).assert_setup(OUTGOING, &given, "");
    }
    Bench::new(&["-service.clip"]).assert_setup(OUTGOING, restricted, "");
    Bench::new(&[RESTRICTED_CALLING]).assert_setup(OUTGOING, by_network, "");
    Bench::new(&[NETWORK_RESTRICTED]).assert_setup(OUTGOING, by_network, "");
    let beside_allowed = "0a07 0313 0297640010 c008 060314 0297645055";
    Bench::new(&[]).assert_setup(OUTGOING, beside_allowed, "0a08 0413 440297640010");
}

#[test]
fn an_agreement_lets_a_restricted_calling_number_cross() {
    let agreed = || Bench::new(&[RESTRICTED_CALLING, NETWORK_RESTRICTED]);
    agreed().assert_setup(OUTGOING, "0a07 0317 0297640010", "0a08 0417 440297640010");
    agreed().assert_setup(OUTGOING, "0a07 031f 0297640010", "0a08 041f 440297640010");
}

#[test]
fn an_information_request_does_not_get_a_withheld_number() {
    let mut bench = Bench::new(&[]).calling(OUTGOING, "0a07 0317 0297640010");
    assert_eq!(bench.send(ABROAD_OUT, 1, "03 0100 00"), [on(ABROAD_OUT, 1, "04 0100 00")]);
}

#[test]
fn a_calling_number_enters_in_national_form() {
    let foreign = "0a08 8413 339109507608";
    Bench::new(&[]).assert_setup(INCOMING, "0a08 0415 440297640010", "0a07 0315 0297640010");
    Bench::new(&[]).assert_setup(INCOMING, foreign, foreign);
    Bench::new(&[]).assert_setup(INCOMING, "0a08 841d 339109507608", "0a08 841f 339109507608");
    Bench::new(&[]).assert_setup(INCOMING, "0a02 0008", "0a02 000b");
    let prefixing = Bench::new(&["incoming_gateway.prefixes_calling_number"]);
    prefixing.assert_setup(INCOMING, foreign, "0a09 8213 00339109507608");
}

#[test]
fn a_connected_number_enters_in_national_form() {
    let foreign = "2108 8413 339109507608";
    Bench::new(&[]).assert_answer(
        OUTGOING,
        "2108 0415 440297640010 c009 050414 440297645055 3902c0d0",
        "2107 0315 0297640010 c008 050314 0297645055 3902c0d0",
    );
    Bench::new(&[]).assert_answer(OUTGOING, foreign, foreign);
    let prefixing = Bench::new(&["outgoing_gateway.prefixes_connected_number"]);
    prefixing.assert_answer(OUTGOING, foreign, "2109 8213 00339109507608");
    let home = "2108 0413 440297640010";
    Bench::new(&["-outgoing_gateway.converts_connected_number"])
        .assert_answer(OUTGOING, home, home);
}

#[test]
fn a_connected_number_leaves_only_as_agreed() {
    let allowed = "2107 0311 0297640010 c008 050310 0297645055 3902c0d0";
    let restricted = "2107 0315 0297640010";
    let in_full = "2108 0411 440297640010 c009 050410 440297645055 3902c0d0";
    Bench::new(&[ALLOWED_CONNECTED]).assert_answer(INCOMING, allowed, in_full);
    Bench::new(&[RESTRICTED_CONNECTED]).assert_answer(INCOMING, allowed, "2102 000b");
    Bench::new(&[ALLOWED_CONNECTED]).assert_answer(INCOMING, restricted, "");
    Bench::new(&[RESTRICTED_CONNECTED]).assert_answer(
        INCOMING,
        restricted,
        "2108 0415 440297640010",
    );
    Bench::new(&[ALLOWED_CONNECTED]).assert_answer(INCOMING, "2102 000b", "2102 000b");
    Bench::new(&[ALLOWED_CONNECTED]).assert_answer(INCOMING, "2106 0113 97640010", "2102 000b");
}

#[track_caller]
fn assert_identified(bench: Bench, path: Path, given: String, expected: String) {
    let mut bench = bench.calling(path, "0a08 0417 440297645055");
    assert_eq!(bench.send(path.succeeding, 1, IDR), [on(path.preceding, 1, IDR)]);
    assert_eq!(bench.send(path.preceding, 1, given), [on(path.succeeding, 1, expected)]);
}

#[test]
fn a_restricted_number_is_identified_unless_it_is_banned() {
    let national = || irs("01", "0a07 0317 0297640010");
    let in_full = || irs("01", "0a08 0417 440297640010");
    let agreed = Bench::new(&["outgoing_gateway.passes_restricted_number_for_mcid"]);
    assert_identified(Bench::new(&[]), TRANSIT, national(), national());
    assert_identified(agreed, OUTGOING, national(), in_full());
    assert_identified(Bench::new(&[]), OUTGOING, national(), irs("00", ""));
    assert_identified(Bench::new(&[]), INCOMING, in_full(), national());
}

#[test]
fn an_empty_response_is_completed_only_where_that_is_claimed() {
    let completing = Bench::new(&["incoming_gateway.completes_mcid_response"]);
    assert_identified(completing, INCOMING, irs("00", ""), irs("01", "0a07 0317 0297645055"));
    assert_identified(Bench::new(&[]), INCOMING, irs("00", ""), irs("00", ""));
}

#[test]
fn without_mcid_a_request_is_answered_or_follows_its_instructions() {
    let ask = |options: &[&str], path: Path, request: &str| {
        Bench::new(options).calling(path, "").send(path.succeeding, 1, request)
    };
    let unaware = ["-service.mcid"];
    let knowing = ["-service.mcid", "outgoing_gateway.knows_identification_request"];
    assert_eq!(ask(&knowing, OUTGOING, IDR), [on(ABROAD_OUT, 1, irs("00", ""))]);
    assert_eq!(ask(&unaware, OUTGOING, IDR), []);
    assert_eq!(ask(&unaware, TRANSIT, IDR), [on(HOME_IN, 1, IDR)]);
    assert_eq!(ask(&unaware, TRANSIT, "36 00"), [on(HOME_OUT, 1, "2f 02 00 02 80e1")]);
    assert_eq!(
        ask(&unaware, OUTGOING, "36 01 380182 00"),
        [on(HOME_IN, 1, rel(97)), on(ABROAD_OUT, 1, rel(97))]
    );
}
