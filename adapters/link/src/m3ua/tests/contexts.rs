//! Routing contexts, network appearances, traffic modes and the ASP identifier.

use super::*;
use crate::machine::Indication::{Data, Destination, Obstacle, Up};

const TO_100: &str = "02100010 00000001 00000064 03000000";
const TO_101: &str = "02100010 00000002 00000065 03000000";

fn data(parameters: &str, label: &str) -> String {
    message("0101", &format!("{parameters} {label}"))
}

#[test]
fn an_asp_states_its_identifier_and_traffic_mode() {
    let modes = [TrafficMode::Override, TrafficMode::Loadshare, TrafficMode::Broadcast];
    for (mode, code) in modes.into_iter().zip(1..) {
        let mut link = link(Mode::Asp, &[1]);
        (link.m3ua.traffic_mode, link.m3ua.asp_identifier) = (Some(mode), Some(258));
        on(&link, &[]).sends(ASPUP_ACK).gets(&[
            "01000301 00000010 00110008 00000102",
            &format!("01000401 00000018 000b0008 0000000{code} 00060008 00000001"),
        ]);
    }
}

#[test]
fn data_carries_no_context_or_zero_or_its_trunks_own_behind_the_appearance() {
    let rows: [(&[u32], _, _, _, _); 3] = [
        (&[], None, trunks(None, None), "", ""),
        (
            &[0],
            None,
            trunks(None, Some(0)),
            "00060008 00000000",
            "02000008 00000000 00060008 00000000",
        ),
        (
            &[5, 6],
            Some(7),
            trunks(Some(6), Some(8)),
            "02000008 00000007 00060008 00000005",
            "02000008 00000008 00060008 00000006",
        ),
    ];
    for (contexts, appearance, trunks, first, second) in rows {
        let mut link = link(Mode::Asp, contexts);
        link.m3ua.network_appearance = appearance;
        let mut peer = on(&link, &trunks);
        peer.sends(ASPUP_ACK).sends("01000403 00000008").settles();
        offer(offer(&mut peer, 1, 100), 2, 101)
            .gets(&[&data(first, TO_100), &data(second, TO_101)]);
    }
}

#[test]
fn an_sg_takes_data_without_the_context_of_the_aspac() {
    for own in [None, Some(1)] {
        let mut peer = peer(Mode::Sg, own);
        peer.sends(ASPUP).sends(ASPAC).settles().sends(&data("", TO_100)).gets(&[]);
        assert!(matches!(peer.indications()[..], [Data(_)]));
    }
}

#[test]
fn an_asp_is_up_when_all_of_its_list_is_acknowledged() {
    let mut peer = on(&link(Mode::Asp, &[2, 1]), &[]);
    peer.sends(ASPUP_ACK).gets(&[ASPUP, "01000401 00000014 0006000c 00000002 00000001"]).settles();
    peer.sends(ASPAC_ACK).sends(ASPAC_ACK).tells(&[]);
    peer.sends(&message("0403", "00060008 00000002")).tells(&[Up]);
}

#[test]
fn a_trunk_is_down_while_the_peer_is_not_active_for_its_context() {
    let why = "the peer is not active for routing context 2; check `routing_context`";
    let left_out = Destination(1, Some(why.into()));
    let mut peer = on(&link(Mode::Sg, &[1, 2]), &trunks(Some(2), None));
    peer.sends(ASPUP).settles().sends(ASPAC).tells(&[left_out.clone(), Up]);
    peer.sends(&message("0401", "00060008 00000002")).tells(&[Destination(1, None)]).settles();
    peer.sends(&message("0402", "00060008 00000003")).gets(&[&err(0x19, "00060008 00000003")]);
    peer.sends(&message("0402", "00060008 00000002")).tells(&[left_out]);
    peer.gets(&[&message("0404", "00060008 00000002")]);
    assert_eq!(
        peer.sends(&message("0402", "00060008 00000001")).last(),
        down("the peer sent ASPIA")
    );
    peer.sends("01000401 00000008").tells(&[Up]);
}

#[test]
fn a_wrong_traffic_mode_is_refused() {
    for mode in [Mode::Sg, Mode::Ipsp] {
        let rows = [(Some(TrafficMode::Override), 2, "loadshare"), (None, 4, "4"), (None, 0, "0")];
        for (own, asked, name) in rows {
            let mut link = link(mode, &[]);
            link.m3ua.traffic_mode = own;
            let mut peer = on(&link, &[]);
            peer.sends(ASPUP)
                .settles()
                .sends(&message("0401", &format!("000b0008 0000000{asked}")));
            let why = format!("the peer asks for the traffic mode {name}; check `traffic_mode`");
            assert_eq!(peer.gets(&[&err(5, "")]).last(), down(&why));
            peer.sends(&message("0401", "000b0008 00000001")).tells(&[Up]);
        }
    }
}

#[test]
fn data_with_a_wrong_appearance_or_context_gets_an_err_and_is_still_judged() {
    let rows = [
        (
            "02000008 00000009",
            0x15,
            "the peer sends the network appearance 9; check `network_appearance`",
        ),
        (
            "00060008 00000009",
            0x19,
            "the peer sends the routing context 9; check `routing_context`",
        ),
    ];
    for (mode, (parameter, code, why)) in
        [Mode::Sg, Mode::Ipsp].into_iter().flat_map(|m| rows.map(|row| (m, row)))
    {
        let mut peer = on(&link(mode, &[1]), &trunks(None, Some(8)));
        peer.sends(ASPUP).sends(ASPAC).settles();
        peer.sends(&data("02000008 00000008 00060008 00000001", TO_100)).gets(&[]).settles();
        let told =
            peer.sends(&data(parameter, TO_100)).gets(&[&err(code, parameter)]).indications();
        assert!(matches!(&told[..], [Obstacle(text), Data(_)] if text == why), "{told:?}");
    }
}

#[test]
fn the_first_data_for_a_broadcast_server_has_a_correlation_id() {
    let mut peer = peer(Mode::Sg, None);
    peer.sends(ASPUP).sends(&message("0401", "000b0008 00000003")).settles();
    offer(offer(&mut peer, 1, 100), 1, 100)
        .gets(&[&data(TO_100, "00130008 00000001"), &data("", TO_100)]);
}
