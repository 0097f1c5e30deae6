//! What the quirks put on the wire.

use std::collections::BTreeSet;

use conform7_stub::quirks;
use conform7_wire::isup;

use crate::bench::*;

const CON: &str = "07 1614 01 2102000b 00";

fn setup(quirk: &str, optional: &str) -> Vec<Sent> {
    Bench::quirky(&[quirk], &[]).send(HOME_IN, 1, TRANSIT.iam(optional))
}

#[test]
fn names_are_unique() {
    assert_eq!(quirks().map(|quirk| quirk.name).collect::<BTreeSet<_>>().len(), quirks().count());
}

#[test]
fn parameters_change_their_order_and_company() {
    let check =
        |quirk, given, sent| Bench::quirky(&[quirk], &[]).assert_setup(TRANSIT, given, sent);
    check("reversed_parameters", "080180 0a02000b", "0a02000b 080180");
    check("extra_parameters", "0a02000b", "e7035a5a5a 0a02000b 3102000c 3902e7d0");
    check("extra_generic_number", "", "c009 a50410 446123699078 3902c0d0");
    check("two_octet_instructions", "3902c0d0", "3903c05080");
    check("delay", "", "");
}

#[test]
fn the_set_up_takes_other_forms() {
    let sent =
        |messages: &[&str]| -> Vec<_> { messages.iter().map(|m| on(HOME_OUT, 1, m)).collect() };
    assert_eq!(setup("st_digit", ""), sent(&["01 00 2001 0a 00 02 00 08 8310 61236910000f"]));
    assert_eq!(
        setup("rewritten_called_number", ""),
        sent(&["01 00 2001 0a 00 02 00 08 8310 993092060100"])
    );
    assert_eq!(
        setup("overlap", ""),
        sent(&["01 00 2001 0a 00 02 00 04 0310 6123", "02 02 00 03 00 6910", "02 02 00 02 00 00"])
    );
    assert_eq!(
        setup("continuity_check", ""),
        sent(&["01 08 2001 0a 00 02 00 07 0310 6123691000", "05 01"])
    );
    assert_eq!(
        setup("segmentation", "c005 0603102143"),
        sent(&[&TRANSIT.iam("080104"), "38 01 c005 0603102143 380190 00"])
    );
    assert_eq!(setup("circuit_hopping", ""), [on(HOME_OUT, 4, TRANSIT.iam(""))]);
}

#[test]
fn routing_waits_for_the_information() {
    let mut bench = Bench::quirky(&["information_request"], &[]);
    assert_eq!(bench.send(HOME_IN, 1, TRANSIT.iam("")), [on(HOME_IN, 1, "03 0100 00")]);
    assert_eq!(bench.send(HOME_IN, 1, "04 0100 00"), [on(HOME_OUT, 1, TRANSIT.iam(""))]);
}

#[test]
fn the_answer_takes_other_forms() {
    assert_eq!(setup("early_acm", "")[1], on(HOME_IN, 1, "06 1214 00"));
    let back = |quirk, message| {
        Bench::quirky(&[quirk], &[]).calling(TRANSIT, "").send(HOME_OUT, 1, message)
    };
    assert_eq!(back("early_acm", ACM), [on(HOME_IN, 1, "2c 01 01 11021614 00")]);
    assert_eq!(back("early_acm", CON), [on(HOME_IN, 1, anm("11021614 2102000b"))]);
    assert_eq!(
        back("con_as_acm_and_anm", CON),
        [on(HOME_IN, 1, ACM), on(HOME_IN, 1, anm("2102000b"))]
    );
}

#[test]
fn a_withheld_number_takes_other_forms() {
    let given = "0a07 0317 0297640010 0305 6d03805031";
    let check = |quirk, sent| Bench::quirky(&[quirk], &[]).assert_setup(OUTGOING, given, sent);
    check("withheld_as_restricted", "0a02 0007 0305 6d03805031");
    check("withheld_as_not_available", "0a02 000b 0305 6d03805031");
    check("subaddress_withheld", "");
}

#[test]
fn circuits_are_reset_at_link_start_and_supervised_during_calls() {
    let mut bench = Bench::quirky(&["circuit_supervision"], &[]);
    assert_eq!(bench.link_up(HOME_IN), [on(HOME_IN, 1, "17 01 01 03")]);
    assert_eq!(bench.send(HOME_IN, 1, TRANSIT.iam("")), [], "the IAM crossed the reset");
    bench.send(HOME_IN, 1, "29 01 02 03 00");
    assert_eq!(
        bench.send(HOME_IN, 1, TRANSIT.iam(""))[1..],
        [on(HOME_OUT, 4, "12"), on(HOME_IN, 4, "13")]
    );
    assert_eq!(bench.send(HOME_IN, 4, "15"), [on(HOME_IN, 4, "14")]);
}

#[test]
fn all_quirks_together_stay_well_coded_and_within_ten_milliseconds() {
    let all: Vec<_> = quirks().map(|quirk| quirk.name).collect();
    let mut bench = Bench::quirky(&all, &[]).calling(OUTGOING, "0a07 0313 0297640010");
    let mut sent = bench.send(HOME_IN, 1, "04 0100 00");
    sent.extend(bench.send(ABROAD_OUT, 4, CON));
    let names: Vec<_> = sent
        .iter()
        .map(|(_, _, message)| {
            let decoded = isup::decode(&octets(&format!("0100{message}"))).unwrap();
            assert_eq!(decoded.remarks, [""; 0]);
            decoded.message.name
        })
        .collect();
    assert_eq!(names.join(" "), "IAM SGM SAM SAM SAM COT ACM RSC BLO ANM SGM");
}
