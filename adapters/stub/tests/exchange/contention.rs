//! Calls that meet: dual seizure, the wait for a circuit, and a link that is lost under them.

use std::time::Duration;

use conform7_stub::{Config, Role, Route};

use crate::bench::*;
use crate::office::{At, Office, setup, to};

/// Calls to the number of `INCOMING` go from `HOME_OUT` to `HOME_IN`, against those of `TRANSIT`.
fn both_ways(higher_point_code: bool) -> Config {
    let mut config = config(&["isup.simple_segmentation"]);
    config.trunks[HOME_OUT].higher_point_code = higher_point_code;
    config.routes.push(Route {
        role: Role::Transit,
        preceding: Some(HOME_OUT),
        succeeding: Some(HOME_IN),
        called_numbers: vec!["1632960200".into()],
    });
    config
}

const COUNTER_CALL: &str = "01 00 2001 0a 00 02 00 07 0310 6123692000";

#[test]
fn the_higher_point_code_controls_the_even_circuits_and_the_lower_the_odd() {
    for (higher, cic, controls) in
        [(true, 1, false), (true, 2, true), (false, 1, true), (false, 2, false)]
    {
        let mut config = both_ways(higher);
        config.trunks[HOME_OUT].circuits = vec![cic, 7];
        let mut bench = Bench::of(config).calling(TRANSIT, "");
        let sent = bench.send(HOME_OUT, cic, COUNTER_CALL);
        if controls {
            assert_eq!(sent, []);
            assert_eq!(bench.send(HOME_OUT, cic, ACM), [on(HOME_IN, 1, ACM)]);
        } else {
            assert_eq!(sent, [on(HOME_OUT, 7, TRANSIT.iam("")), on(HOME_IN, 2, COUNTER_CALL)]);
            assert_eq!(bench.send(HOME_OUT, 7, ACM), [on(HOME_IN, 1, ACM)]);
            assert_eq!(bench.send(HOME_IN, 2, ACM), [on(HOME_OUT, cic, ACM)]);
        }
    }
}

#[test]
fn a_call_gives_way_as_often_as_it_must_and_still_survives_a_reset() {
    let mut config = both_ways(true);
    config.trunks[HOME_OUT].circuits = vec![1, 3, 5, 7];
    let mut bench = Bench::of(config).calling(TRANSIT, "");
    assert_eq!(bench.send(HOME_OUT, 1, COUNTER_CALL)[0], on(HOME_OUT, 3, TRANSIT.iam("")));
    assert_eq!(bench.send(HOME_OUT, 3, COUNTER_CALL)[0], on(HOME_OUT, 5, TRANSIT.iam("")));
    assert_eq!(bench.send(HOME_OUT, 5, "12")[1], on(HOME_OUT, 7, TRANSIT.iam("")));
}

#[test]
fn a_call_that_gives_way_with_no_circuit_left_is_released() {
    let mut config = both_ways(true);
    config.trunks[HOME_OUT].circuits = vec![1];
    let sent = Bench::of(config).calling(TRANSIT, "").send(HOME_OUT, 1, COUNTER_CALL);
    assert_eq!(sent, [on(HOME_IN, 1, rel(34)), on(HOME_IN, 2, COUNTER_CALL)]);
}

#[test]
fn an_iam_after_a_backward_message_is_no_dual_seizure() {
    let mut bench = Bench::of(both_ways(true)).calling(TRANSIT, "");
    bench.send(HOME_OUT, 1, ACM);
    assert_eq!(bench.send(HOME_OUT, 1, COUNTER_CALL), []);
}

#[test]
fn what_trails_an_ignored_iam_is_no_backward_message() {
    let mut bench = Bench::of(both_ways(false)).calling(TRANSIT, "");
    for message in [COUNTER_CALL, "38 01 c005 0603102143 380190 00", "02 02 00 02 00 00", "05 01"] {
        assert_eq!(bench.send(HOME_OUT, 1, message), []);
    }
    assert_eq!(bench.send(HOME_OUT, 1, "12")[1], on(HOME_OUT, 2, TRANSIT.iam("")));
}

#[test]
fn an_iam_that_waits_for_its_second_segment_has_seized_its_circuit() {
    let mut bench = Bench::of(both_ways(false));
    assert_eq!(bench.send(HOME_OUT, 1, "01 00 2001 0a 00 02 09 07 0310 6123692000 080104 00"), []);
    assert_eq!(bench.send(HOME_IN, 1, TRANSIT.iam("")), [on(HOME_OUT, 2, TRANSIT.iam(""))]);
}

#[test]
fn the_longest_wait_gets_the_next_circuit_however_that_comes_free() {
    let mut config = config(&[]);
    config.trunks[HOME_OUT].circuits = vec![1, 2];
    let mut bench = Bench::of(config).calling(TRANSIT, "");
    bench.send(HOME_IN, 2, TRANSIT.iam(""));
    bench.send(HOME_IN, 1, rel(16));
    assert_eq!(bench.send(HOME_IN, 4, TRANSIT.iam("080180")), []);
    assert_eq!(bench.send(HOME_IN, 3, TRANSIT.iam("")), []);
    assert_eq!(
        bench.send(HOME_OUT, 2, rel(16)),
        [on(HOME_OUT, 2, RLC), on(HOME_IN, 2, rel(16)), on(HOME_OUT, 2, TRANSIT.iam("080180"))]
    );
    assert_eq!(bench.send(HOME_OUT, 1, RLC), [on(HOME_OUT, 1, TRANSIT.iam(""))]);
}

#[test]
fn a_lost_link_ends_its_calls_and_gets_none_until_it_is_back() {
    let mut bench = Bench::new(&[]).calling(TRANSIT, "");
    bench.exchange.handle_link_down(bench.now, HOME_OUT);
    assert_eq!(bench.wait(Duration::ZERO), [on(HOME_IN, 1, rel(41))]);
    assert_eq!(bench.send(HOME_IN, 2, TRANSIT.iam("")), [on(HOME_IN, 2, rel(34))]);
    assert_eq!(bench.link_up(HOME_OUT), []);
    assert_eq!(bench.send(HOME_IN, 3, TRANSIT.iam("")), [on(HOME_OUT, 1, TRANSIT.iam(""))]);
}

#[test]
fn the_late_answer_to_one_line_does_not_reach_the_next_that_calls() {
    let mut office = Office::quirky(&["delay"], &[]);
    office.send(At::Ann, setup("", "1632960400"));
    // The ANM waits behind the UPA, while Ann hangs up and Bob calls.
    let (exchange, now) = (&mut office.exchange, office.now);
    exchange.handle_octets(now, HOME_IN, &octets("0100 34 00"));
    exchange.handle_octets(now, HOME_OUT, &octets("0100 09 00"));
    exchange.handle_access(now, 0, &octets("080101 45 08028090"));
    exchange.handle_access(now, 1, &octets(&setup("", "1632960400")));
    let mut said = office.wait(Duration::from_millis(50));
    said.retain(|(at, _)| *at == At::Bob);
    assert_eq!(said, [to(At::Bob, "080181 02 180189")]);
}
