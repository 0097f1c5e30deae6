//! LAPD against literal packets. The first two tests hold what libpri 1.6 sent and accepted.

use super::*;
use crate::machine::Indication::{AccessUp, Garbage, Obstacle, Up};
use crate::machine::peer::{Peer, message, octets};

const SETUP: &str = "080200010504038090a31803a983817004a1313030a1";
const RELEASE_COMPLETE: &str = "080280015a08028181";
/// As the user sends them.
const SABME: &str = "0001 7f 0000";
const UA: &str = "0201 73 0000";
const POLL: &str = "0001 0101 0000";
/// As the network sends them.
const THEIR_SABME: &str = "0201 7f 0000";
const THEIR_UA: &str = "0001 73 0000";

fn peer(mode: Mode, tei: u8) -> Peer<Lapd> {
    Peer::of(|now| Lapd::new(mode, Some(3), tei, now))
}

fn user() -> Peer<Lapd> {
    let mut peer = peer(Mode::User, 0);
    peer.sends(THEIR_UA).settles();
    peer
}

fn lost(why: &str) -> Indication {
    Indication::AccessDown(3, why.into())
}

#[test]
fn a_user_meets_libpri_as_the_network() {
    let mut peer = peer(Mode::User, 0);
    peer.gets(&[SABME]).sends(THEIR_SABME).gets(&[UA]);
    peer.tells(&[Up, lost("SABME for TEI 0 gets no UA")]).sends(THEIR_UA).tells(&[AccessUp(3)]);
    peer.offered(3, SETUP).gets(&[&format!("0001 0000 {SETUP} 0000")]).sends("000101020000");
    peer.sends("02010002080280015a080281810000").gets(&["0201 0102 0000"]);
    peer.tells(&[message(3, RELEASE_COMPLETE)]);
    peer.waits(10).gets(&["0001 0103 0000"]).sends("000101030000").waits(10);
}

#[test]
fn a_network_meets_libpri_as_the_user() {
    let mut peer = peer(Mode::Network, 0);
    peer.sends("00017f0000").gets(&["0201 7f 0000", "0001 73 0000"]).settles();
    peer.sends("0201730000").tells(&[AccessUp(3)]);
    peer.offered(3, SETUP).gets(&[&format!("0201 0000 {SETUP} 0000")]).sends("020101020000");
    peer.sends("00010002080280015a080281810000").gets(&["0001 0102 0000"]);
    peer.tells(&[message(3, RELEASE_COMPLETE)]);
}

#[test]
fn sabme_is_repeated_after_silence_and_after_dm() {
    let mut peer = peer(Mode::User, 0);
    peer.settles().offered(3, "aa").waits(1).gets(&[SABME]);
    peer.sends("0201 53 0000").gets(&["0201 1f 0000"]).sends("0001 63 0000").tells(&[]);
    peer.sends("0001 1f 0000").tells(&[lost("the peer answers SABME with DM")]);
    peer.gets(&[]).waits(1).gets(&[SABME]).sends(THEIR_UA).tells(&[AccessUp(3)]).gets(&[]);
}

#[test]
fn a_peer_on_the_same_side_or_with_another_tei_is_named() {
    let same = lost("the peer is the user side too; set `mode: network` on one side");
    peer(Mode::User, 0).settles().sends(SABME).tells(&[same]).gets(&[]);
    let mut peer = peer(Mode::User, 5);
    peer.gets(&["000b 7f 0000"]).settles().sends(THEIR_SABME);
    peer.tells(&[lost("the peer uses TEI 0, not 5")]).gets(&[]);
}

#[test]
fn seven_frames_may_be_outstanding_and_rej_brings_them_again() {
    let mut peer = user();
    for number in 0..9 {
        peer.offered(3, &format!("a{number}"));
    }
    assert_eq!(peer.received().len(), 7);
    peer.sends("0001 0102 0000").gets(&["0001 0e00 a7 0000"]).sends("0001 090c 0000");
    peer.gets(&["0001 0c00 a6 0000", "0001 0e00 a7 0000", "0001 1000 a8 0000"]);
    assert!(peer.machine.holds_traffic());
    assert!(!peer.sends("0001 0112 0000").tells(&[]).machine.holds_traffic());
}

#[test]
fn a_lost_frame_is_found_by_enquiry_and_a_lost_acknowledgement_repeats_nothing() {
    let mut peer = user();
    peer.offered(3, "aa").settles().waits(1).gets(&[POLL]).offered(3, "bb").gets(&[]);
    peer.sends("0001 0101 0000").gets(&["0001 0000 aa 0000", "0001 0200 bb 0000"]);
    peer.waits(1).gets(&[POLL]).sends("0001 0105 0000").gets(&[]).tells(&[]).waits(10);
}

#[test]
fn a_gap_is_rejected_once_and_a_repeated_frame_is_not_delivered_twice() {
    let mut peer = user();
    peer.sends("0201 0200 bb 0000").sends("0201 0400 cc 0000").gets(&["0201 0900 0000"]);
    peer.sends("0201 0401 cc 0000").gets(&["0201 0101 0000"]).tells(&[]);
    peer.sends("0201 0001 aa 0000").gets(&["0201 0103 0000"]);
    peer.sends("0201 0000 aa 0000").gets(&["0201 0902 0000"]).tells(&[message(3, "aa")]);
}

#[test]
fn a_busy_peer_is_polled_and_gets_nothing_until_it_is_ready() {
    let mut peer = user();
    peer.sends("0001 0500 0000").offered(3, "aa").gets(&[]);
    for _ in 0..5 {
        peer.waits(1).gets(&[POLL]).sends("0001 0501 0000");
    }
    peer.sends("0201 0101 0000").gets(&["0201 0101 0000", "0001 0000 aa 0000"]).tells(&[]);
}

#[test]
fn a_silent_peer_is_polled_three_times_and_then_given_up() {
    let mut peer = user();
    peer.waits(10).waits(1).waits(1).gets(&[POLL; 3]).tells(&[]);
    peer.waits(1).gets(&[SABME]).tells(&[lost("the peer has stopped answering")]);
}

#[test]
fn each_error_establishes_the_data_link_again_from_zero() {
    for (packet, why) in [
        ("0001 0106 0000", "the peer acknowledged a frame that was not sent"),
        ("0001 97 0000000001 0000", "the peer rejected a frame with FRMR"),
        ("0001 0f 0000", "the peer sent DM"),
        ("0001 0200 aa 0000", "the peer sent an I frame as a response"),
        (THEIR_UA, "the peer sent UA out of turn"),
        ("0201 0d00 0000", "a frame cannot be read: 0x0d is no LAPD control field"),
    ] {
        let mut peer = user();
        peer.offered(3, "aa").sends("0201 0000 cc 0000").settles();
        assert_eq!(peer.sends(packet).gets(&[SABME]).last(), Some(lost(why)));
        peer.sends(THEIR_UA).tells(&[AccessUp(3)]).offered(3, "bb").gets(&["0001 0000 bb 0000"]);
    }
}

#[test]
fn disc_releases_and_a_reset_is_a_loss_only_after_traffic() {
    let mut peer = user();
    peer.sends(THEIR_SABME).sends(THEIR_UA).gets(&[UA]).tells(&[]);
    peer.offered(3, "aa").settles().sends(THEIR_SABME).gets(&[UA]);
    peer.tells(&[lost("the peer established the data link anew"), AccessUp(3)]);
    peer.sends("0201 53 0000").gets(&[UA]).tells(&[lost("the peer sent DISC")]);
    peer.waits(1).gets(&[SABME]);
}

#[test]
fn broadcasts_are_heard_and_what_is_for_others_is_not() {
    let mut peer = user();
    peer.sends("02ff 03 aa 0000").tells(&[message(3, "aa")]);
    peer.sends("0203 0000 aa 0000").sends("4201 0000 aa 0000").sends("0203 7f 0000");
    peer.sends("feff 03 0f00000403 0000").tells(&[]).gets(&[]);
    peer.sends("feff 03 0f000004ff 0000").gets(&["fcff 03 0f00010501 0000"]);
}

#[test]
fn a_packet_that_is_no_frame_is_garbage() {
    for text in ["02", "0201 0000", "0301 03 0000", "0200 03 0000"] {
        let told = user().sends(text).gets(&[]).indications();
        assert!(
            matches!(&told[..], [Garbage { octets: kept, .. }] if *kept == octets(text)),
            "{text}"
        );
    }
}

#[test]
fn neither_a_message_nor_the_queue_may_grow_without_bound() {
    let mut peer = user();
    let refused = "a message of 261 octets was not sent: LAPD carries 260 at most";
    peer.offered(3, &"aa".repeat(261)).gets(&[]).tells(&[Obstacle(refused.into())]);
    for _ in 0..=transfer::BACKLOG {
        peer.offered(3, "aa");
    }
    peer.tells(&[lost("the peer has stopped taking messages")]);
}

/// Whatever is lost or repeated, messages arrive once and in order, across the wrap at 128.
#[test]
fn two_ends_recover_from_lost_and_repeated_frames() {
    let mut ends = [user(), peer(Mode::Network, 0)];
    ends[1].sends(UA).settles();
    let wanted: Vec<_> = (0..300).map(|number| message(3, &format!("{number:04x}"))).collect();
    for (end, number) in (0..600).map(|count| (count % 2, count / 2)) {
        ends[end].offered(3, &format!("{number:04x}"));
    }
    let mut count = 0;
    while ends.iter().any(|end| end.machine.holds_traffic()) {
        let before = count;
        for from in 0..2 {
            for packet in ends[from].received() {
                count += 1;
                let copies = if count % 11 == 0 { 0 } else { 1 + usize::from(count % 37 == 0) };
                for _ in 0..copies {
                    ends[1 - from].sends(&hex::encode(&packet));
                }
            }
        }
        if count == before {
            let now = ends[0].machine.deadline.min(ends[1].machine.deadline);
            ends.iter_mut().for_each(|end| end.now = now);
            let due = ends.iter_mut().filter(|end| end.machine.deadline <= now);
            due.for_each(|end| end.machine.handle_timeout(now));
        }
        assert!(count < 100_000);
    }
    for end in &mut ends {
        end.tells(&wanted);
    }
}
