//! Level 2 as MTP2: alignment, the window and error correction.

use super::*;

const SIO: &str = "ffff01 00 0000";
const SIN: &str = "ffff01 01 0000";
const SIE: &str = "ffff01 02 0000";
const SIOS: &str = "ffff01 03 0000";
const FISU: &str = "ffff00 0000";

/// `numbers` are the octets of BSN with BIB, and of FSN with FIB.
fn unit(numbers: &str, message: &str) -> String {
    format!("{numbers} {:02x} {message} 0000", octets(message).len())
}

/// Each end has sent FSN 0 and 1, and all is acknowledged.
fn up() -> Peer {
    let mut peer = start(Protocol::Mtp2);
    peer.sends(SIO).sends(SIE).idles(500).sends(FISU).sends(&unit("8080", SLTA));
    peer.sends(&unit("8181", THEIR_TRA)).is_up().idles(10).settles();
    peer
}

fn delivered(count: usize) -> Vec<Indication> {
    vec![Indication::Data(rlc(100, 1)); count]
}

#[test]
fn a_link_aligns_with_a_peer_that_says_each_thing_once() {
    let mut peer = start(Protocol::Mtp2);
    peer.gets(&[SIOS, SIO]).is_down("waiting for the peer's SIO");
    peer.sends(SIO).gets(&[SIO, SIE]).sends(SIN).sends(FISU);
    let sltm = "ff800f 8164400000 1180 636f6e666f726d37 0000";
    peer.idles(500).gets(&[SIE, SIE, SIE, FISU, sltm]);
    peer.sends(&unit("8080", SLTA)).gets(&[&unit("8081", TRA)]);
    peer.sends(&unit("8181", THEIR_TRA)).is_up();
}

#[test]
fn fill_in_units_are_few_and_get_no_answer() {
    let mut peer = up();
    (0..1000).for_each(|_| _ = peer.sends("818100 0000"));
    peer.gets(&[]).idles(1000).gets(&["818100 0000"; 5]).tells(&[]);
}

#[test]
fn a_burst_waits_behind_a_window_of_127_and_the_numbers_wrap() {
    let mut peer = up();
    let numbered = |fsn: u8| octets(&unit(&format!("81{:02x}", 0x80 | fsn), RLC));
    assert_eq!(peer.is_offered(200).received(), Vec::from_iter((2..=128).map(numbered)));
    assert_eq!(peer.sends("8b8100 0000").received(), Vec::from_iter((1..=10).map(numbered)));
    assert_eq!(peer.sends("8a8100 0000").received(), Vec::from_iter((11..=73).map(numbered)));
    assert!(!peer.sends("c98100 0000").machine.holds_traffic());
    (2..302)
        .for_each(|fsn| _ = peer.sends(&unit(&format!("c9{:02x}", 0x80 | fsn as u8), THEIR_RLC)));
    peer.tells(&delivered(300));
}

#[test]
fn the_queue_has_an_end() {
    up().is_offered(127 + 8192).tells(&[]).is_offered(1).is_down("more slowly than they arise");
}

#[test]
fn an_inverted_bib_brings_what_is_outstanding_again_once() {
    let mut peer = up();
    peer.is_offered(3).settles().sends("028100 0000");
    peer.gets(&[&unit("8103", RLC), &unit("8104", RLC)]).sends("028100 0000").gets(&[]);
    peer.is_offered(1).gets(&[&unit("8105", RLC)]);
}

#[test]
fn a_gap_is_asked_for_once_and_nothing_is_delivered_twice() {
    let mut peer = up();
    peer.sends(&unit("8183", THEIR_RLC)).gets(&["018100 0000"]);
    peer.sends(&unit("8184", THEIR_RLC)).sends("818400 0000").gets(&[]).tells(&[]);
    for numbers in ["8102", "8102", "8103", "8104"] {
        peer.sends(&unit(numbers, THEIR_RLC));
    }
    peer.tells(&delivered(3)).idles(10).gets(&["048100 0000"]);
    // A fill-in unit shows that the last message was lost.
    peer.sends("810500 0000").gets(&["848100 0000"]);
}

#[test]
fn two_senseless_units_in_three_fail_the_link() {
    for senseless in [unit("c082", THEIR_RLC), unit("8102", THEIR_RLC)] {
        let mut peer = up();
        peer.sends(&senseless)
            .sends("818100 0000")
            .sends("818100 0000")
            .sends(&senseless)
            .tells(&[]);
        peer.sends("818100 0000").sends(&senseless).is_down("wrong BSN or FIB").gets(&[SIOS]);
    }
}

#[test]
fn a_long_message_has_the_length_63_and_one_too_long_is_not_sent() {
    let mut peer = up();
    let long = |length| Request::Data(Transfer { octets: vec![0x55; length], ..rlc(1, 100) });
    peer.machine.handle_request(long(268), peer.now);
    peer.gets(&[&format!("81823f 8564400010 {} 0000", "55".repeat(268))]);
    peer.machine.handle_request(long(269), peer.now);
    peer.gets(&[])
        .tells(&[Indication::Obstacle("MTP2 cannot carry a message of 274 octets".into())]);
    peer.sends(&format!("82823f 8501001910 {} 0000", "55".repeat(100)));
    peer.tells(&[Indication::Data(Transfer { octets: vec![0x55; 100], ..rlc(100, 1) })]);
}

#[test]
fn each_status_in_service_has_its_effect() {
    for status in [SIO, SIN, SIE, SIOS, "ffff02 0300 0000"] {
        let mut peer = up();
        peer.sends(status).is_down("the peer sent SI").idles(1000);
        peer.gets(&[SIOS, SIOS, SIOS, SIOS, SIOS, SIO]);
    }
    let busy = Indication::Obstacle("the peer's MTP2 reports that it is busy".into());
    up().sends("818101 05 0000").tells(&[busy]);

    let mut peer = up();
    peer.is_offered(2).sends("818101 04 0000").is_down("processor outage").idles(60_000).settles();
    peer.sends("828100 0000").gets(&[&unit("8183", SLTM)]);
}

#[test]
fn packets_without_room_for_check_bits_are_named() {
    start(Protocol::Mtp2).sends("ffff0100").is_down("check that each ends in two octets");
    let mut peer = up();
    peer.sends("818209 8501001910 0100 0000");
    assert!(matches!(peer.last(), Some(Indication::Obstacle(_))));
}
