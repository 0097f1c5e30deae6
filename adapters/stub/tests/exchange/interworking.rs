//! What is left of a message on a limited trunk.

use crate::bench::*;

const BOTH: &str = "0a04 0313 2143 c005 0603106587 3902c0d0";

fn limited(trunk: usize, limit: &'static str) -> Bench {
    let mut config = config(&[]);
    config.trunks[trunk].limited = Some(limit);
    Bench::of(config)
}

#[test]
fn of_two_numbers_the_network_s_is_carried() {
    let diverted = format!("{BOTH} 0b04 0310 2222");
    limited(HOME_OUT, "one_number").assert_setup(TRANSIT, &diverted, "0a04 0313 2143");
    let answer = "2104 0313 2143 c005 0503106587 3902c0d0";
    limited(HOME_IN, "one_number").assert_answer(TRANSIT, answer, "2104 0313 2143");
    limited(HOME_OUT, "one_number").assert_answer(TRANSIT, answer, answer);
}

#[test]
fn a_restricted_number_does_not_go_where_its_mark_cannot() {
    let bench = || limited(HOME_OUT, "no_restriction_indicator");
    bench().assert_setup(TRANSIT, BOTH, BOTH);
    bench().assert_setup(TRANSIT, &BOTH.replace("0313", "0317"), "");
}

#[test]
fn a_section_without_connected_numbers_gets_neither_request_nor_number() {
    limited(HOME_OUT, "no_connected_number").assert_setup(TRANSIT, "080180", "080100");
    limited(HOME_IN, "no_connected_number").assert_answer(TRANSIT, "2104 0313 2143", "");
}

#[test]
fn a_request_towards_a_section_without_calling_numbers_is_answered_on_the_spot() {
    limited(HOME_OUT, "no_calling_number").assert_setup(TRANSIT, BOTH, "");
    let mut bench = limited(HOME_IN, "no_calling_number").calling(TRANSIT, "");
    assert_eq!(bench.send(HOME_OUT, 1, IDR), [on(HOME_OUT, 1, irs("00", ""))]);
}
