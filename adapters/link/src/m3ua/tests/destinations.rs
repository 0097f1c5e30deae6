//! What the peer reports of point codes, and its audits.

use std::time::Duration;

use super::*;
use crate::machine::Indication::{Data, Destination, Obstacle, Up};

const DUNA: &str = "01000201 00000010 00120008 00000064";
const DAVA: &str = "01000202 00000010 00120008 00000064";
const DAUD: &str = "01000203 00000018 00060008 00000001 00120008 00000064";

fn unavailable(place: usize) -> Indication {
    let why = format!(
        "the peer reports point code {} as unavailable; check `sut_pc`, and the peer's route to it",
        100 + place
    );
    Destination(place, Some(why))
}

#[test]
fn an_unavailable_destination_is_asked_about_until_it_is_available_or_restricted() {
    for back in [DAVA, "01000206 00000010 00120008 00000064"] {
        let mut peer = active_asp();
        peer.sends(DUNA).tells(&[unavailable(0)]).waits(1).gets(&[DAUD]);
        peer.sends(DUNA).tells(&[]).waits(1).waits(1).gets(&[DAUD, DAUD]);
        peer.sends(back).tells(&[Destination(0, None)]);
        assert_eq!(peer.machine.poll_deadline(), None);
    }
}

#[test]
fn a_report_holds_for_the_trunks_that_its_mask_appearance_and_context_cover() {
    let rows: [(&str, &[usize]); 6] = [
        ("00120008 00000066", &[]),
        ("0012000c 00000007 00000065", &[1]),
        ("00120008 01000064", &[0, 1]),
        ("00120008 ff000000", &[0, 1]),
        ("00120008 01000064 02000008 00000009", &[0]),
        ("00060008 00000002 00120008 01000064", &[1]),
    ];
    for (parameters, places) in rows {
        let mut peer = on(&link(Mode::Asp, &[1, 2]), &trunks(Some(2), Some(8)));
        peer.sends(ASPUP_ACK).sends("01000403 00000008").settles();
        peer.sends(&message("0201", parameters));
        peer.tells(&places.iter().map(|place| unavailable(*place)).collect::<Vec<_>>());
    }
}

#[test]
fn a_report_before_the_acknowledgement_is_known_when_the_link_comes_up_each_time() {
    let mut peer = peer(Mode::Asp, Some(1));
    peer.sends(ASPUP_ACK).settles().sends(DUNA).waits(1).gets(&[]).tells(&[]);
    peer.sends(ASPAC_ACK).tells(&[unavailable(0), Up]);
    peer.sends("01000404 00000008").settles().sends(ASPAC_ACK).tells(&[unavailable(0), Up]);
}

#[test]
fn a_refused_audit_is_not_repeated_and_later_traffic_ends_the_outage() {
    let from_100 = message("0101", "02100010 00000064 00000001 05000000");
    let mut peer = active_asp();
    let told = peer.sends(DUNA).settles().sends(&from_100).indications();
    assert!(matches!(told[..], [Data(_)]), "the DUNA may have overtaken it");
    peer.waits(1).gets(&[DAUD]).sends(&err(0x14, "")).tells(&[]);
    assert_eq!(peer.machine.poll_deadline(), None);
    peer.now += Duration::from_secs(1);
    assert!(matches!(peer.sends(&from_100).indications()[..], [Destination(0, None), Data(_)]));
}

#[test]
fn an_unavailable_isup_is_tried_again_and_other_user_parts_do_not_matter() {
    let dupu = |user: u8| message("0205", &format!("00120008 00000064 02040008 0002000{user}"));
    let why = "the peer reports ISUP at point code 100 as inaccessible; check that it runs there";
    let mut peer = active_asp();
    peer.sends(&dupu(4)).sends(&dupu(3)).tells(&[]);
    peer.sends(&dupu(5)).tells(&[Destination(0, Some(why.into()))]);
    peer.waits(1).gets(&[]).tells(&[Destination(0, None)]);
    offer(&mut peer, 1, 100).sends(&dupu(3)).tells(&[Obstacle(why.replace("ISUP", "SCCP"))]);
}

#[test]
fn congestion_is_an_obstacle_and_no_outage() {
    let congested = Obstacle("the peer reports the route to point code 100 as congested".into());
    let scon = |rest: &str| message("0204", &format!("00120008 000000{rest}"));
    let mut peer = active_asp();
    peer.sends(&scon("07")).sends(&scon("64 02050008 00000000")).tells(&[]);
    peer.sends(&scon("64")).sends(&scon("64 02050008 00000002"));
    peer.tells(&[congested.clone(), congested]).gets(&[]);
}

#[test]
fn an_sg_or_ipsp_answers_an_audit_and_an_asp_does_not() {
    let asked = "02000008 00000008 00060008 00000001 0012000c 00000001 00000002";
    for mode in [Mode::Sg, Mode::Ipsp] {
        let mut peer = on(&link(mode, &[1]), &trunks(None, Some(8)));
        peer.sends(ASPUP).sends(ASPAC).settles();
        peer.sends(&message("0203", asked)).gets(&[&message("0202", asked)]);
        peer.sends(&message("0203", "02000008 00000009 00120008 00000001"));
        peer.gets(&[&err(0x15, "02000008 00000009")]);
        peer.sends("01000203 00000008").sends("01000201 00000008");
        peer.gets(&[&err(0x16, ""), &err(0x16, "")]);
    }
    active_asp().sends(DAUD).gets(&[&err(6, "00060008 00000001")]);
}
