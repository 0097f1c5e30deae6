//! Routing, release, circuit supervision, segmentation, and input that makes no sense.

use std::time::Duration;

use conform7_stub::{Config, Role, faults, quirks};

use crate::bench::*;

#[test]
fn a_call_is_set_up_answered_and_released() {
    let mut bench = Bench::new(&[]);
    assert_eq!(
        bench.send(HOME_IN, 3, TRANSIT.iam("")),
        [on(HOME_OUT, 1, "01 00 2001 0a 00 02 00 07 0310 6123691000")]
    );
    assert_eq!(bench.send(HOME_OUT, 1, ACM), [on(HOME_IN, 3, ACM)]);
    assert_eq!(bench.send(HOME_OUT, 1, "2c 01 00"), [on(HOME_IN, 3, "2c 01 00")]);
    assert_eq!(bench.send(HOME_OUT, 1, "09 00"), [on(HOME_IN, 3, "09 00")]);
    assert_eq!(bench.exchange.poll_deadline(), None);
    assert_eq!(bench.send(HOME_OUT, 1, rel(17)), [on(HOME_OUT, 1, RLC), on(HOME_IN, 3, rel(17))]);
    assert_eq!(bench.send(HOME_IN, 3, RLC), []);
    assert_eq!(bench.send(HOME_IN, 3, TRANSIT.iam("")), [on(HOME_OUT, 1, TRANSIT.iam(""))]);
}

#[test]
fn the_called_number_may_end_in_st_or_come_in_parts() {
    let with_st = "01 00 2001 0a 00 02 00 08 8310 61236910000f";
    assert_eq!(Bench::new(&[]).send(HOME_IN, 1, with_st), [on(HOME_OUT, 1, with_st)]);

    let mut bench = Bench::new(&[]);
    assert_eq!(bench.send(HOME_IN, 1, "01 00 2001 0a 00 02 00 04 0310 6123"), []);
    let rest = "02 02 00 04 00 691000";
    assert_eq!(bench.send(HOME_IN, 1, rest), [on(HOME_OUT, 1, TRANSIT.iam(""))]);
}

#[test]
fn a_call_with_no_route_or_no_circuit_is_released() {
    let mut bench = Bench::new(&[]);
    assert_eq!(bench.send(ABROAD_IN, 1, TRANSIT.iam("")), [on(ABROAD_IN, 1, rel(1))]);
    assert_eq!(
        bench.send(HOME_OUT, 1, "18 00 01 02 03 0f"),
        [on(HOME_OUT, 1, "1a 00 01 02 03 0f")]
    );
    assert_eq!(bench.send(HOME_IN, 1, TRANSIT.iam("")), [on(HOME_IN, 1, rel(34))]);
    assert_eq!(
        bench.send(HOME_OUT, 1, "19 00 01 02 03 04"),
        [on(HOME_OUT, 1, "1b 00 01 02 03 04")]
    );
    assert_eq!(bench.send(HOME_IN, 2, TRANSIT.iam("")), [on(HOME_OUT, 3, TRANSIT.iam(""))]);
}

#[test]
fn a_call_waits_for_a_circuit_that_is_being_released() {
    let mut config = config(&[]);
    config.trunks[HOME_OUT].circuits = vec![1];
    let mut bench = Bench::of(config).calling(TRANSIT, "");
    bench.send(HOME_IN, 1, rel(16));
    assert_eq!(bench.send(HOME_IN, 1, TRANSIT.iam("")), []);
    assert_eq!(bench.send(HOME_OUT, 1, RLC), [on(HOME_OUT, 1, TRANSIT.iam(""))]);
}

#[test]
fn supervision_is_answered() {
    let mut bench = Bench::new(&[]);
    for (message, answer) in [
        ("12", RLC),
        ("13", "15"),
        ("14", "16"),
        ("34 00", "35 00"),
        ("17 01 01 03", "29 01 02 03 00"),
    ] {
        assert_eq!(bench.send(HOME_IN, 1, message), [on(HOME_IN, 1, answer)]);
    }
}

#[test]
fn a_reset_brings_one_repeat_attempt_and_none_after_a_backward_message() {
    let mut bench = Bench::new(&[]).calling(TRANSIT, "");
    assert_eq!(
        bench.send(HOME_OUT, 1, "12"),
        [on(HOME_OUT, 1, RLC), on(HOME_OUT, 2, TRANSIT.iam(""))]
    );
    assert_eq!(bench.send(HOME_OUT, 2, "12"), [on(HOME_OUT, 2, RLC), on(HOME_IN, 1, rel(41))]);

    let mut bench = Bench::new(&[]).calling(TRANSIT, "");
    bench.send(HOME_OUT, 1, ACM);
    assert_eq!(bench.send(HOME_OUT, 1, "12"), [on(HOME_OUT, 1, RLC), on(HOME_IN, 1, rel(41))]);
}

#[test]
fn a_link_restart_ends_its_calls() {
    let mut bench = Bench::new(&[]).calling(TRANSIT, "");
    assert_eq!(bench.link_up(HOME_IN), [on(HOME_OUT, 1, rel(41))]);
    assert_eq!(bench.send(HOME_IN, 1, TRANSIT.iam("")), [on(HOME_OUT, 2, TRANSIT.iam(""))]);
}

#[test]
fn segments_are_joined_only_where_that_is_claimed() {
    let (first, segment) = (TRANSIT.iam("080104"), "38 01 c005 0603102143 380190 00");
    let alone = [on(HOME_OUT, 1, TRANSIT.iam("080100"))];

    let mut bench = Bench::new(&["isup.simple_segmentation"]);
    assert_eq!(bench.send(HOME_IN, 1, &first), []);
    let whole = TRANSIT.iam("080100 c005 0603102143");
    assert_eq!(bench.send(HOME_IN, 1, segment), [on(HOME_OUT, 1, whole)]);

    let mut bench = Bench::new(&["isup.simple_segmentation"]).calling(TRANSIT, "080104");
    assert_eq!(bench.wait(Duration::from_secs(2)), alone, "T34 expires");

    let mut bench = Bench::new(&[]);
    assert_eq!(bench.send(HOME_IN, 1, &first), alone);
    assert_eq!(bench.send(HOME_IN, 1, segment), []);
}

#[test]
fn garbage_never_panics() {
    let identity = "0a07 0313 0297640010 2107 0317 0297640010 c005 0603102143 0305 6d03805031";
    let mut corpus = vec![anm(identity), irs("01", identity), rel(16)];
    corpus.extend(PATHS.map(|path| path.iam(&format!("080184 {identity}"))));
    corpus.extend(PATHS.map(|path| path.iam(identity)));
    let short = [ACM, RLC, IDR, "12", "13", "14", "17 01 01 03", "29 01 02 03 00", "04 0000 00"];
    corpus.extend(short.map(String::from));
    corpus.extend(["18 01 01 02 03 05", "38 01 c005 0603102143 00"].map(String::from));

    let mut state = 0x2545_f491_4f6c_dd1d_u64;
    let mut random = move |below: usize| {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        (state >> 16) as usize % below
    };
    for fault in faults().map(Some).chain([None]) {
        let quirks = quirks().filter(|_| random(4) == 0).collect();
        let options = ["isup.simple_segmentation", "-service.mcid"];
        let mut bench = Bench::of(Config { fault, quirks, ..config(&options[..random(3)]) });
        for _ in 0..500 {
            let mut message = octets(&corpus[random(corpus.len())]);
            let at = random(message.len());
            match random(40) {
                0..12 => message[at] = random(256) as u8,
                12..15 => message.truncate(at),
                15 => drop(bench.link_up(random(5))),
                16 => drop(bench.wait(Duration::from_secs(20))),
                _ => {}
            }
            bench.send(random(5), random(4) as u16, hex::encode(message));
        }
    }
}

#[test]
fn roles_are_found_by_name() {
    assert_eq!(Role::named("outgoing_gateway"), Some(Role::OutgoingGateway));
    assert_eq!(Role::named("gateway"), None);
}
