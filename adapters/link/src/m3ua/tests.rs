//! The M3UA procedures against literal octets from the peer.

mod contexts;
mod destinations;
mod ipsp;
mod states;

use super::*;
use crate::machine::peer::Peer;
use crate::{Protocol, Transport};

const ASPUP: &str = "01000301 00000008";
const ASPUP_ACK: &str = "01000304 00000008";
const ASPAC: &str = "01000401 00000010 00060008 00000001";
const ASPAC_ACK: &str = "01000403 00000010 00060008 00000001";
const NTFY_INACTIVE: &str = "01000001 00000018 000d0008 00010002 00060008 00000001";
const NTFY_ACTIVE: &str = "01000001 00000018 000d0008 00010003 00060008 00000001";

fn link(mode: Mode, contexts: &[u32]) -> Link {
    let end = End::Connect { to: String::new(), local: None };
    let mut link = Link::new("lab", Protocol::M3ua, Transport::Tcp, mode, end);
    link.m3ua.routing_contexts = contexts.into();
    link
}

/// From point code 1 to 100, and from 2 to 101 with its own routing.
fn trunks(context: Option<u32>, appearance: Option<u32>) -> [Trunk; 2] {
    let trunk = |local_pc, remote_pc| Trunk { local_pc, remote_pc, ..Trunk::default() };
    [trunk(1, 100), Trunk { routing: Routing { context, appearance }, ..trunk(2, 101) }]
}

fn on(link: &Link, trunks: &[Trunk]) -> Peer<M3ua> {
    Peer::of(|now| M3ua::new(link, trunks, now))
}

fn peer(mode: Mode, routing_context: Option<u32>) -> Peer<M3ua> {
    on(&link(mode, routing_context.as_slice()), &trunks(None, None))
}

/// A message of a class and type, with its length filled in.
fn message(kind: &str, parameters: &str) -> String {
    format!("0100{kind} {:08x} {parameters}", 8 + parameters.replace(' ', "").len() / 2)
}

fn err(code: u8, parameters: &str) -> String {
    message("0000", &format!("000c0008 000000{code:02x} {parameters}"))
}

fn active_asp() -> Peer<M3ua> {
    let mut peer = peer(Mode::Asp, Some(1));
    peer.sends(ASPUP_ACK).sends(ASPAC_ACK).gets(&[ASPUP, ASPAC]);
    assert_eq!(peer.last(), Some(Indication::Up));
    peer
}

fn down(reason: &str) -> Option<Indication> {
    Some(Indication::Down(reason.into()))
}

#[test]
fn an_asp_comes_up_whatever_notifications_lie_between() {
    let dava = "01000202 00000010 00120008 00000064";
    let mut peer = peer(Mode::Asp, Some(1));
    peer.gets(&[ASPUP]).sends(NTFY_INACTIVE).sends(ASPUP_ACK).gets(&[ASPAC]);
    peer.sends(NTFY_ACTIVE).sends(dava).sends(ASPAC_ACK).gets(&[]);
    assert_eq!((peer.last(), peer.machine.poll_deadline()), (Some(Indication::Up), None));
}

#[test]
fn a_routing_context_is_sent_if_zero_and_not_if_absent() {
    peer(Mode::Asp, None).sends(ASPUP_ACK).gets(&[ASPUP, "01000401 00000008"]);
    peer(Mode::Asp, Some(0)).sends(ASPUP_ACK).gets(&[ASPUP, "01000401 00000010 00060008 00000000"]);
}

#[test]
fn an_unanswered_request_is_repeated_and_a_refusal_is_named() {
    let mut peer = peer(Mode::Asp, Some(1));
    peer.waits(2);
    peer.gets(&[ASPUP, ASPUP]).sends(ASPUP_ACK).sends("01000000 00000010 000c0008 00000019");
    assert_eq!(
        peer.last(),
        down("the peer answers ERR 25 (invalid routing context); check `routing_context`")
    );
}

#[test]
fn an_sg_serves_a_list_of_contexts_and_goes_down_on_aspdn() {
    let mut peer = peer(Mode::Sg, Some(1));
    peer.sends(ASPUP).gets(&[ASPUP_ACK, NTFY_INACTIVE]);
    peer.sends("01000401 0000001c 000b0008 00000002 0006000c 00000007 00000001");
    peer.gets(&["01000403 0000001c 000b0008 00000002 0006000c 00000007 00000001", NTFY_ACTIVE]);
    assert_eq!(peer.last(), Some(Indication::Up));
    peer.sends("01000302 00000008").gets(&["01000305 00000008"]);
    assert_eq!(peer.last(), down("the peer sent ASPDN"));
}

#[test]
fn an_sg_refuses_a_foreign_context_and_an_aspac_out_of_turn() {
    let mut peer = peer(Mode::Sg, Some(2));
    peer.sends(ASPAC).gets(&["01000000 00000018 000c0008 00000006 00060008 00000001"]);
    peer.sends(ASPUP).received();
    peer.sends(ASPAC).gets(&["01000000 00000018 000c0008 00000019 00060008 00000001"]);
    assert_eq!(peer.last(), down("the peer asks for routing context [1], not 2"));
}

#[test]
fn data_is_taken_with_its_context_behind_it_or_without_one() {
    let data = "02100013 00000064 00000001 05020007 07001200";
    for message in
        [format!("01000101 0000001c {data}"), format!("01000101 00000024 {data} 00060008 00000001")]
    {
        let Some(Indication::Data(transfer)) = active_asp().sends(&message).last() else {
            panic!("{message}")
        };
        assert_eq!((transfer.opc, transfer.dpc, transfer.octets), (100, 1, vec![7, 0, 0x12]));
    }
}

#[test]
fn a_heartbeat_is_echoed_and_disturbs_nothing() {
    let mut peer = active_asp();
    peer.sends("01000303 00000010 00090005 aa000000")
        .gets(&["01000306 00000010 00090005 aa000000"]);
    assert_eq!(peer.last(), None);
}

#[test]
fn what_cannot_be_read_or_is_not_known_gets_an_err() {
    let mut peer = active_asp();
    peer.sends("01000101 00000008").gets(&["01000000 00000010 000c0008 00000016"]);
    let error = DecodeError::new(0, "DATA holds no protocol data");
    assert_eq!(
        peer.last(),
        Some(Indication::Garbage { octets: vec![1, 0, 1, 1, 0, 0, 0, 8], error })
    );
    peer.sends("01000901 00000008").gets(&[&err(3, "0007000c 01000901 00000008")]);
    peer.sends("0100037f 00000008").gets(&[&err(4, "0007000c 0100037f 00000008")]);
    let long = message("037f", &format!("00040064 {}", "61".repeat(96)));
    let first_40 = format!("0100037f 0000006c 00040064 {}", "61".repeat(28));
    peer.sends(&long).gets(&[&err(4, &format!("0007002c {first_40}"))]);
    peer.sends("01000303 0000000c 00090009").gets(&[&err(0x12, "")]);
    peer.sends("01000000 0000000c 000c0009").gets(&[]);
}

#[test]
fn an_asp_that_is_taken_down_starts_again() {
    let mut peer = active_asp();
    assert_eq!(peer.sends("01000305 00000008").last(), down("the peer took this ASP down"));
    peer.waits(2);
    peer.gets(&[ASPUP]);
}

/// The routing keys for point codes 31 and 187.
const KEY_1: &str = "02070014 020a0008 00000001 020b0008 0000001f";
const KEY_2: &str = "02070014 020a0008 00000002 020b0008 000000bb";

fn registering() -> Peer<M3ua> {
    let mut link = link(Mode::Asp, &[]);
    link.m3ua.register = vec![187, 31, 187];
    let mut peer = on(&link, &[]);
    peer.sends(ASPUP_ACK).gets(&[ASPUP, &format!("01000901 00000030 {KEY_1} {KEY_2}")]);
    peer
}

fn reg_rsp(key: u32, status: u32, context: u32) -> String {
    format!(
        "01000902 00000024 0208001c 020a0008 {key:08x} 02120008 {status:08x} 00060008 {context:08x}"
    )
}

fn offer(peer: &mut Peer<M3ua>, opc: u32, dpc: u32) -> &mut Peer<M3ua> {
    let transfer = Transfer {
        opc,
        dpc,
        service_indicator: 3,
        network_indicator: 0,
        priority: 0,
        sls: 0,
        octets: Vec::new(),
    };
    peer.machine.handle_request(Request::Data(transfer), peer.now);
    peer
}

#[test]
fn an_asp_registers_its_keys_and_sends_data_in_the_context_of_its_origin() {
    let mut peer = registering();
    peer.sends(&reg_rsp(2, 0, 7)).sends(NTFY_INACTIVE).sends(ASPAC_ACK).gets(&[]);
    assert_ne!(peer.last(), Some(Indication::Up));
    peer.sends(&reg_rsp(1, 12, 9)).gets(&["01000401 00000014 0006000c 00000007 00000009"]);
    assert_eq!(peer.sends(ASPAC_ACK).sends(&reg_rsp(1, 12, 9)).last(), Some(Indication::Up));
    offer(&mut peer, 187, 185)
        .gets(&["01000101 00000020 00060008 00000007 02100010 000000bb 000000b9 03000000"]);
    offer(&mut peer, 31, 185)
        .gets(&["01000101 00000020 00060008 00000009 02100010 0000001f 000000b9 03000000"]);
    peer.sends("01000305 00000008").waits(2).sends(ASPUP_ACK);
    peer.gets(&[ASPUP, &format!("01000901 00000030 {KEY_1} {KEY_2}")]);
}

#[test]
fn a_refused_key_is_named_and_asked_for_again() {
    for (status, meaning) in [(5, "permission denied"), (12, "routing key already registered")] {
        let mut peer = registering();
        peer.sends(&reg_rsp(1, 0, 7)).sends(&reg_rsp(2, status, 0));
        let reason = format!(
            "the peer refuses to register point code 187 with status {status} ({meaning}); \
             allow it there, or drop `register` and give `routing_context`"
        );
        assert_eq!(peer.last(), down(&reason));
        peer.waits(2).gets(&[&format!("01000901 0000001c {KEY_2}")]);
    }
    let mut peer = registering();
    peer.sends("01000902 00000014 0208000c 020a0008 00000001");
    assert_eq!(peer.last(), down("the peer's REG RSP cannot be read: parameter 0x0212 is missing"));
}

#[test]
fn an_sg_registers_a_key_once_and_deregisters_it_when_it_is_inactive() {
    let request = format!("01000901 0000001c {KEY_2}");
    let dereg_req = "01000903 00000010 00060008 00000001";
    let dereg_rsp =
        |status: u32| format!("01000904 0000001c 02090014 00060008 00000001 02130008 {status:08x}");
    let mut peer = peer(Mode::Sg, None);
    peer.sends(&request).gets(&["01000000 00000010 000c0008 00000006"]);
    peer.sends(ASPUP).settles().sends(&request).gets(&[&reg_rsp(2, 0, 1)]);
    peer.sends(&request).gets(&[&reg_rsp(2, 12, 1)]);
    peer.sends("01000901 00000008").gets(&["01000000 00000010 000c0008 00000012"]);
    peer.sends(ASPAC).settles().sends(dereg_req).gets(&[&dereg_rsp(5)]);
    offer(&mut peer, 185, 187)
        .gets(&["01000101 00000020 00060008 00000001 02100010 000000b9 000000bb 03000000"]);
    peer.sends("01000402 00000008").settles();
    peer.sends(dereg_req).sends(dereg_req).gets(&[&dereg_rsp(0), &dereg_rsp(4)]);
}
