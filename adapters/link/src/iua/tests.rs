//! The IUA procedures against literal octets from the peer, worked out from RFC 4233.

use super::*;
use crate::machine::Indication::{AccessUp, Down, Garbage, Obstacle, Up};
use crate::machine::peer::{Peer, message, octets};

const ASPUP: &str = "01000301 00000008";
const ASPUP_ACK: &str = "01000304 00000008";
const ASPAC: &str = "01000401 0000001c 000b0008 00000001 0001000c 00000001 00000102";
const ASPAC_ACK: &str = "01000403 0000001c 000b0008 00000001 0001000c 00000001 00000102";
const NTFY_ACTIVE: &str = "01000001 00000010 000d0008 00010003";
/// The headers of access 4 (interface 1, TEI 0), of access 5 (interface 258, TEI 3), and of none.
const A: &str = "00010008 00000001 00050008 00010000";
const B: &str = "00010008 00000102 00050008 00070000";
const OTHER: &str = "00010008 00000009 00050008 00010000";
const ALERTING: &str = "0802800101";

/// A message of class 5 that holds only its header.
fn bare(kind: u8, header: &str) -> String {
    format!("010005{kind:02x} 00000018 {header}")
}

fn data(kind: u8, header: &str) -> String {
    format!("010005{kind:02x} 00000024 {header} 000e0009 {ALERTING} 000000")
}

fn release(kind: u8, header: &str, reason: u8) -> String {
    format!("010005{kind:02x} 00000020 {header} 000f0008 000000{reason:02x}")
}

fn err(code: u8) -> String {
    format!("01000000 00000010 000c0008 000000{code:02x}")
}

fn lost(access: usize, why: &str) -> Indication {
    let line = if access == 4 { "interface 1, TEI 0" } else { "interface 258, TEI 3" };
    Indication::AccessDown(access, format!("{line}: {why}"))
}

fn peer(mode: Mode) -> Peer<Iua> {
    let access = |interface, tei| Access { name: String::new(), link: 0, interface, tei };
    Peer::of(|now| Iua::new(mode, &[(4, access(1, 0)), (5, access(258, 3))], now))
}

fn asp() -> Peer<Iua> {
    let mut peer = peer(Mode::Asp);
    peer.sends(ASPUP_ACK).sends(ASPAC_ACK).sends(&bare(6, A)).sends(&bare(6, B)).settles();
    peer
}

fn sg() -> Peer<Iua> {
    let mut peer = peer(Mode::Sg);
    peer.sends(ASPUP).sends(ASPAC).settles();
    peer
}

#[test]
fn an_asp_asks_for_each_data_link_until_it_is_established() {
    let mut peer = peer(Mode::Asp);
    peer.gets(&[ASPUP]).sends(ASPUP_ACK).gets(&[ASPAC]).waits(2).gets(&[ASPAC]);
    peer.sends(NTFY_ACTIVE).sends(ASPAC_ACK).gets(&[&bare(5, A), &bare(5, B)]).settles();
    peer.offered(4, ALERTING).gets(&[]);
    peer.sends(&bare(7, A)).sends(&bare(6, A)).tells(&[AccessUp(4)]);
    peer.waits(5).gets(&[&bare(5, B)]).sends(&bare(6, B)).tells(&[AccessUp(5)]);
    assert_eq!(peer.machine.poll_deadline(), None);
}

#[test]
fn an_sg_establishes_its_data_links_once_the_asp_is_active() {
    let mut peer = peer(Mode::Sg);
    peer.sends(ASPUP).settles().sends(ASPAC);
    peer.gets(&[ASPAC_ACK, NTFY_ACTIVE, &bare(7, A), &bare(7, B)]);
    peer.tells(&[Up, AccessUp(4), AccessUp(5)]);
    peer.sends(&bare(5, B)).gets(&[&bare(6, B)]).tells(&[]);
}

#[test]
fn data_goes_as_request_from_an_asp_and_as_indication_from_an_sg() {
    for (mut peer, ours, theirs) in [(asp(), 1, 2), (sg(), 2, 1)] {
        peer.offered(5, ALERTING).gets(&[&data(ours, B)]);
        peer.sends(&data(theirs, A)).tells(&[message(4, ALERTING)]).gets(&[]);
        peer.sends(&data(ours, A)).tells(&[]).gets(&[&err(6)]);
    }
}

#[test]
fn only_the_boundary_primitives_leave_the_stream_of_management() {
    let mut peer = peer(Mode::Asp);
    peer.sends(ASPUP_ACK).sends(ASPAC_ACK);
    let traffic = std::iter::from_fn(|| peer.machine.poll_transmit()).map(|sent| sent.traffic);
    assert_eq!(traffic.collect::<Vec<_>>(), [false, false, true, true]);
}

#[test]
fn a_broadcast_reaches_the_access_on_its_interface() {
    let everyone = "00010008 00000102 00050008 00ff0000";
    asp().sends(&data(4, everyone)).tells(&[message(5, ALERTING)]);
    sg().sends(&data(3, everyone)).tells(&[message(5, ALERTING)]);
    sg().sends(&data(3, A)).tells(&[message(4, ALERTING)]);
}

#[test]
fn what_is_for_another_interface_tei_or_sapi_disturbs_nothing() {
    let (tei, sapi) =
        ("00010008 00000001 00050008 00030000", "00010008 00000001 00050008 40010000");
    for header in [OTHER, tei, sapi] {
        let mut peer = asp();
        peer.sends(&data(2, header)).sends(&data(4, header)).sends(&bare(7, header));
        peer.sends(&release(10, header, 1)).tells(&[]).gets(&[]);
        let mut peer = sg();
        peer.sends(&data(1, header)).sends(&bare(5, header));
        peer.tells(&[]).gets(&[&release(10, header, 1)]);
    }
}

#[test]
fn an_sg_serves_the_interfaces_that_are_listed_singly_by_range_or_not_at_all() {
    let mut some = peer(Mode::Sg);
    some.sends(ASPUP).settles().sends("01000401 00000014 0008000c 00000000 00000009");
    some.tells(&[Up, AccessUp(4), lost(5, "the peer's ASPAC leaves the interface out")]);
    some.sends("01000401 00000010 00010008 00000102").tells(&[AccessUp(5)]).settles();
    some.sends("01000402 00000010 00010008 00000001").tells(&[lost(4, "the peer sent ASPIA")]);
    some.gets(&["01000404 00000010 00010008 00000001"]).offered(4, ALERTING).gets(&[]);
    some.sends("01000402 00000008").tells(&[Down("the peer sent ASPIA".into())]);
    some.sends("01000401 00000008").tells(&[Up, AccessUp(4), AccessUp(5)]);
}

#[test]
fn an_sg_refuses_interfaces_that_are_named_by_text() {
    let mut peer = peer(Mode::Sg);
    peer.sends(ASPUP).settles().sends("01000401 00000010 00030008 62612f31");
    peer.gets(&["01000000 00000018 000c0008 00000008 00030008 62612f31"]);
    peer.tells(&[Down("the peer names its interfaces by text, not by number".into())]);
}

#[test]
fn a_released_data_link_is_established_again_unless_that_is_denied() {
    let mut peer = asp();
    peer.sends(&release(10, A, 1)).tells(&[lost(4, "the gateway reports that layer 1 is down")]);
    peer.offered(4, ALERTING).waits(1).gets(&[&bare(5, A)]);

    let mut peer = sg();
    peer.sends(&release(8, A, 0)).gets(&[&bare(9, A)]);
    peer.tells(&[lost(4, "the peer released the data link")]);
    peer.waits(1).gets(&[&bare(7, A)]).tells(&[AccessUp(4)]);
    peer.sends(&release(8, A, 2)).settles();
    assert_eq!(peer.machine.poll_deadline(), None);
    peer.sends(&bare(5, A)).gets(&[&bare(6, A)]).tells(&[AccessUp(4)]);
}

#[test]
fn data_on_a_released_data_link_brings_it_up_for_the_answer() {
    let mut peer = sg();
    peer.sends(&release(8, A, 0)).settles().sends(&data(1, A));
    peer.gets(&[&bare(7, A)]).tells(&[AccessUp(4), message(4, ALERTING)]);
}

#[test]
fn a_reset_is_a_loss_only_after_traffic() {
    let mut peer = asp();
    peer.sends(&bare(7, A)).tells(&[]).offered(4, ALERTING).sends(&bare(7, A));
    peer.tells(&[lost(4, "the gateway established the data link anew"), AccessUp(4)]);
}

#[test]
fn an_err_is_named_as_iua_names_it() {
    let mut peer = peer(Mode::Asp);
    peer.sends(ASPUP_ACK).sends(ASPAC_ACK).sends(&bare(6, A)).settles().sends(&err(10));
    let obstacle =
        Obstacle("the peer sent IUA ERR 10 (unassigned TEI); check each line's `tei`".into());
    peer.tells(&[
        lost(5, "the peer answers ERR 10 (unassigned TEI); check each line's `tei`"),
        obstacle,
    ])
    .gets(&[]);
}

#[test]
fn an_asp_that_is_overridden_starts_again() {
    let mut peer = asp();
    peer.sends("01000001 00000010 000d0008 00020002");
    peer.tells(&[Down("another ASP took the interfaces over".into())]);
    peer.offered(4, ALERTING).waits(2).gets(&[ASPAC]);
    peer.sends(ASPAC_ACK).gets(&[&bare(5, A), &bare(5, B)]);
}

#[test]
fn heartbeats_and_tei_status_are_answered_or_let_pass() {
    let status = |kind: u8, header: &str, status: u8| {
        format!("010000{kind:02x} 00000020 {header} 00100008 000000{status:02x}")
    };
    let mut peer = asp();
    peer.sends(&status(4, A, 0)).sends(&status(3, OTHER, 1)).sends("01000303 00000008");
    peer.gets(&["01000306 00000008"]).tells(&[]);
    let mut peer = sg();
    peer.sends(&format!("01000002 00000018 {A}")).gets(&[&status(3, A, 0)]);
    peer.sends(&format!("01000002 00000018 {OTHER}")).gets(&[&status(3, OTHER, 1)]);
    peer.sends(&format!("01000008 00000018 {B}")).gets(&[&status(4, B, 0)]).tells(&[]);
}

#[test]
fn what_cannot_be_read_is_garbage_and_what_is_not_known_gets_an_err() {
    for (text, why) in [
        (&bare(2, A)[..], "the message holds no protocol data"),
        ("01000502 00000010 00010008 00000001", "the message has no DLCI"),
        ("01000502 00000010 00010006 00010000", "the message has no integer interface identifier"),
        ("01000502 00000010 00010020 00000001", "a parameter length of 32 does not fit"),
    ] {
        let mut peer = asp();
        let told = peer.sends(text).gets(&[&err(7)]).indications();
        let [Garbage { octets: kept, error }] = &told[..] else { panic!("{told:?}") };
        assert_eq!((kept, &error.reason[..]), (&octets(text), why));
    }
    asp().sends("01000101 00000008").gets(&[&err(3)]).sends(&bare(11, A)).gets(&[&err(4)]);
}
