//! Level 2 as M2PA: alignment, numbering, congestion and outage.

use super::*;

const ALIGNMENT: &str = "01000b02 00000014 00ffffff 00ffffff 00000001";
const NORMAL: &str = "01000b02 00000018 00ffffff 00ffffff 00000002 55aa55aa";
const EMERGENCY: &str = "01000b02 00000014 00ffffff 00ffffff 00000003";
const READY: &str = "01000b02 00000014 00ffffff 00ffffff 00000004";
const OUT_OF_SERVICE: &str = "01000b02 00000014 00ffffff 00ffffff 00000009";

fn status(bsn: u32, fsn: u32, state: u8) -> String {
    format!("01000b02 00000014 {bsn:08x} {fsn:08x} {state:08x}")
}

pub(super) fn data(bsn: u32, fsn: u32, message: &str) -> String {
    format!("01000b01 {:08x} {bsn:08x} {fsn:08x} 00 {message}", 17 + octets(message).len())
}

fn acknowledgement(bsn: u32, fsn: u32) -> String {
    format!("01000b01 00000010 {bsn:08x} {fsn:08x}")
}

/// Brings level 2 into service, so that the first SLTM is all that has not been read.
pub(super) fn align(peer: &mut Peer) {
    peer.sends(ALIGNMENT).sends(EMERGENCY).idles(500).settles().sends(READY);
}

/// Each end has sent FSN 0 and 1, and all is acknowledged.
fn up() -> Peer {
    let mut peer = start(Protocol::M2pa);
    align(&mut peer);
    peer.sends(&data(0, 0, SLTA)).sends(&data(1, 1, THEIR_TRA)).is_up().idles(10).settles();
    peer
}

fn streams(peer: &mut Peer) -> Vec<u8> {
    std::iter::from_fn(|| peer.machine.poll_transmit()).map(|sent| sent.traffic.into()).collect()
}

#[test]
fn a_softswitch_that_is_deaf_for_a_second_and_late_with_its_tra() {
    let mut peer = start(Protocol::M2pa);
    peer.gets(&[OUT_OF_SERVICE, ALIGNMENT]).is_down("waiting for the peer's Alignment");
    peer.sends(OUT_OF_SERVICE).idles(1000).gets(&[ALIGNMENT; 5]);
    peer.sends(ALIGNMENT).gets(&[ALIGNMENT, EMERGENCY]).is_down("waiting for the peer's Proving");
    peer.sends(EMERGENCY).idles(500).gets(&[EMERGENCY, EMERGENCY, EMERGENCY, READY]);
    peer.sends(READY)
        .gets(&["01000b01 00000020 00ffffff 00000000 00 8164400000 1180 636f6e666f726d37"]);
    peer.sends(&data(0, 0, SLTA)).gets(&[&data(0, 1, TRA)]).sends(&acknowledgement(1, 0));
    peer.idles(1900).is_down("for the peer's TRA").is_offered(1).gets(&[]);
    peer.sends(&data(1, 1, THEIR_TRA)).is_up().is_offered(1).gets(&[&data(1, 2, RLC)]);
    let tested = "link test from point code 1 to 100 (network indicator 2, SLC 0) answered";
    assert_eq!(
        peer.stages,
        ["the peer is aligning", "proved and in service", tested, "TRA sent and received"]
    );
}

#[test]
fn a_peer_may_prove_for_longer_or_for_less() {
    let mut slow = start(Protocol::M2pa);
    slow.sends(NORMAL).idles(8200).sends(NORMAL).is_down("waiting for the peer's Ready").settles();
    slow.sends(READY).gets(&[&data(0xff_ffff, 0, SLTM)]);

    let mut quick = start(Protocol::M2pa);
    quick.sends(EMERGENCY).sends(READY).idles(499).settles();
    quick.idles(1).gets(&[READY, &data(0xff_ffff, 0, SLTM)]);
}

#[test]
fn status_goes_on_stream_0_and_data_may_overtake_it() {
    let mut peer = start(Protocol::M2pa);
    peer.sends(EMERGENCY).idles(500);
    assert_eq!(streams(&mut peer), [0; 6]);
    peer.sends(&data(0xff_ffff, 0, THEIR_TRA)).sends(EMERGENCY).sends(READY);
    peer.sends(&data(0, 1, SLTA)).is_up().sends(&data(1, 2, THEIR_RLC)).idles(10);
    assert_eq!(streams(&mut peer), [1; 3]);
}

#[test]
fn a_message_is_acknowledged_by_the_next_or_by_an_empty_one() {
    let mut peer = up();
    peer.sends(&data(1, 2, THEIR_RLC)).tells(&[Indication::Data(rlc(100, 1))]);
    peer.is_offered(1).idles(10).gets(&[&data(2, 2, RLC)]);
    assert!(peer.machine.holds_traffic());
    peer.sends(&data(2, 3, THEIR_RLC)).idles(10).gets(&[&acknowledgement(3, 2)]);
    assert!(!peer.machine.holds_traffic());
    peer.settles().sends(&acknowledgement(2, 3)).idles(20_000).gets(&[]).tells(&[]);
    (4..20).for_each(|fsn| _ = peer.sends(&data(2, fsn, THEIR_RLC)));
    peer.gets(&[&acknowledgement(19, 2)]);
}

#[test]
fn numbers_wrap_after_24_bits() {
    let mut peer = up();
    peer.machine.terminal.skip_to(0xff_fffe);
    peer.is_offered(2).gets(&[&data(0xff_fffe, 0xff_ffff, RLC), &data(0xff_fffe, 0, RLC)]);
    peer.sends(&data(0xff_ffff, 0xff_ffff, THEIR_RLC)).sends(&data(0, 0, THEIR_RLC));
    assert_eq!(peer.indications(), vec![Indication::Data(rlc(100, 1)); 2]);
    peer.idles(20_000).gets(&[&acknowledgement(0, 0)]).tells(&[]);
}

#[test]
fn a_gap_in_the_numbers_fails_the_link_but_the_first_may_be_1() {
    up().sends(&data(1, 3, THEIR_RLC)).is_down("FSN 3 where 2 was due").gets(&[OUT_OF_SERVICE]);
    let mut peer = start(Protocol::M2pa);
    align(&mut peer);
    peer.settles().sends(&data(0, 1, SLTA)).gets(&[&data(1, 1, TRA)]);
}

#[test]
fn a_busy_peer_gets_nothing_until_it_is_done_or_for_ten_seconds() {
    let mut peer = up();
    peer.sends(&status(1, 1, 7)).is_offered(2).gets(&[]);
    peer.tells(&[Indication::Obstacle("the peer's M2PA reports that it is busy".into())]);
    peer.sends(&status(1, 1, 8)).gets(&[&data(1, 2, RLC), &data(1, 3, RLC)]);
    peer.sends(&status(1, 1, 7)).idles(10_000).is_down("no end of its congestion in 10 s");
}

#[test]
fn a_peer_that_acknowledges_nothing_is_an_obstacle_and_then_a_failure() {
    let mut peer = up();
    peer.is_offered(1).idles(1500);
    peer.tells(&[Indication::Obstacle("the peer's M2PA is slow to acknowledge messages".into())]);
    peer.sends(&acknowledgement(77, 1)).idles(8500).is_down("no acknowledgement in 10 s");
}

#[test]
fn after_a_processor_outage_the_numbers_resume_where_the_peer_stopped() {
    let mut peer = up();
    peer.is_offered(3).sends(&status(1, 1, 5)).is_down("processor outage").settles();
    peer.is_offered(1).idles(60_000).gets(&[]).sends(&status(2, 1, 6));
    let sent = std::iter::from_fn(|| peer.machine.poll_transmit());
    let sent: Vec<_> = sent.map(|sent| (sent.octets, sent.traffic)).collect();
    assert_eq!(sent, [(octets(&status(1, 2, 4)), true), (octets(&data(1, 3, SLTM)), true)]);
    peer.sends(&status(2, 1, 4)).sends(&data(3, 2, SLTA)).sends(&data(4, 3, THEIR_TRA)).is_up();
}

#[test]
fn a_link_out_of_service_is_aligned_again_from_the_first_numbers() {
    for (state, reason) in [(9, "sent Out of Service"), (1, "sent Alignment")] {
        let mut peer = up();
        peer.is_offered(1).settles().sends(&status(1, 1, state)).is_down(reason);
        peer.sends(OUT_OF_SERVICE).idles(1000).gets(&[OUT_OF_SERVICE, ALIGNMENT]);
        peer.is_down("reason. Now waiting for the peer's Alignment");
        align(&mut peer);
        peer.gets(&[&data(0xff_ffff, 0, SLTM)]);
    }
}

#[test]
fn what_is_not_m2pa_is_named() {
    let err_of_m3ua = "01000000 00000010 000c0008 00000003";
    start(Protocol::M2pa)
        .sends(err_of_m3ua)
        .is_down("message class 0 is not M2PA; check `protocol`");
    for unreadable in ["01000b01 0000000c 00000001", &data(1, 2, "85 0100")] {
        assert!(matches!(up().sends(unreadable).last(), Some(Indication::Garbage { .. })));
    }
    let error = up().machine.frame_length(&octets("01000b01 ffffffff")).unwrap_err();
    assert!(error.contains("cannot be 4294967295 octets long"), "{error}");
}
