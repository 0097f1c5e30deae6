//! Coming up, going down and coming back, as ASP and as SG.

use std::time::Duration;

use super::*;
use crate::machine::Indication::{Obstacle, Up};
use crate::machine::peer::octets;

const ASPDN: &str = "01000302 00000008";
const NTFY_PENDING: &str = "01000001 00000018 000d0008 00010004 00060008 00000001";

#[test]
fn a_notification_may_come_before_or_after_the_acknowledgement_or_not_at_all() {
    let orders: [&[&str]; 4] = [
        &[ASPUP_ACK, ASPAC_ACK],
        &[ASPUP_ACK, NTFY_INACTIVE, ASPAC_ACK, NTFY_ACTIVE],
        &[NTFY_PENDING, ASPUP_ACK, NTFY_ACTIVE, ASPAC_ACK],
        &[NTFY_ACTIVE, NTFY_INACTIVE, ASPUP_ACK, ASPUP_ACK, ASPAC_ACK, ASPAC_ACK],
    ];
    for order in orders {
        let mut peer = peer(Mode::Asp, Some(1));
        order.iter().for_each(|message| _ = peer.sends(message));
        assert_eq!(peer.gets(&[ASPUP, ASPAC]).last(), Some(Up), "{order:?}");
        assert_eq!(peer.stages, ["ASPUP acknowledged", "ASPAC acknowledged"]);
    }
}

#[test]
fn an_idle_application_server_is_checked_before_the_link_counts_as_down() {
    for (ntfy, state) in [(NTFY_INACTIVE, "inactive"), (NTFY_PENDING, "pending")] {
        let why = format!("the peer reports the application server as {state}");
        let mut peer = active_asp();
        peer.sends(ntfy).gets(&[ASPAC]).tells(&[Obstacle(why.clone())]);
        peer.sends(ASPAC_ACK).waits(2).gets(&[]).tells(&[]);
        assert_eq!(peer.machine.poll_deadline(), None);

        // One ASPAC in T(ack), however often the peer says so.
        peer.sends(ntfy).sends(ASPAC_ACK).sends(ntfy).sends(ntfy).gets(&[ASPAC]);
        peer.waits(2).gets(&[ASPAC]).waits(2).gets(&[ASPAC]);
        assert_eq!(peer.last(), down(&format!("{why}, and ASPAC gets no ASPAC ACK")));
        peer.sends(ASPAC_ACK).tells(&[Up]);
    }
}

#[test]
fn a_notification_about_others_disturbs_nothing() {
    let mut peer = active_asp();
    for parameters in ["00010002 00060008 00000002", "00020001", "00020003 00110008 00000009"] {
        peer.sends(&message("0001", &format!("000d0008 {parameters}"))).gets(&[]).tells(&[]);
    }
}

#[test]
fn an_asp_that_is_put_out_of_service_says_why_and_comes_back() {
    let overridden = message("0001", "000d0008 00020002 00110008 00000009");
    let rows: [(&str, &str, &[&str], &[&str]); 4] = [
        (&overridden, "ASP 9 took the traffic over", &[], &[ASPAC]),
        ("01000404 00000008", "the peer made this ASP inactive", &[], &[ASPAC]),
        ("01000305 00000008", "the peer took this ASP down", &[], &[ASPUP, ASPAC]),
        (
            ASPUP_ACK,
            "the peer sent an ASPUP ACK that nothing had asked for",
            &[&err(6, "")],
            &[ASPAC],
        ),
    ];
    for (message, why, answer, requests) in rows {
        let mut peer = active_asp();
        assert_eq!(peer.sends(message).last(), down(why));
        offer(&mut peer, 1, 100).gets(answer).waits(2).sends(ASPUP_ACK).gets(requests);
        assert_eq!(peer.sends(ASPAC_ACK).last(), Some(Up));
    }
}

#[test]
fn an_sg_follows_a_peer_that_withdraws_or_restarts_while_active() {
    let rows: [(&str, &[&str], &[&str]); 3] = [
        (ASPDN, &["01000305 00000008"], &[ASPUP, ASPAC]),
        ("01000402 00000008", &["01000404 00000008", NTFY_PENDING, NTFY_INACTIVE], &[ASPAC]),
        (ASPUP, &[ASPUP_ACK, &err(6, ""), NTFY_INACTIVE], &[ASPAC]),
    ];
    for (message, answers, back) in rows {
        let mut peer = peer(Mode::Sg, Some(1));
        peer.sends(ASPUP).sends(ASPAC).settles().sends(message);
        assert!(matches!(offer(&mut peer, 1, 100).gets(answers).last(), Some(Indication::Down(_))));
        assert_eq!(peer.machine.poll_deadline(), None);
        back.iter().for_each(|message| _ = peer.sends(message));
        assert_eq!(peer.last(), Some(Up));
    }
}

#[test]
fn an_sg_only_acknowledges_a_repeated_request() {
    let mut peer = peer(Mode::Sg, Some(1));
    peer.sends(ASPUP).settles().sends(ASPUP).gets(&[ASPUP_ACK]).tells(&[]);
    peer.sends(ASPAC).settles().sends(ASPAC).gets(&[ASPAC_ACK]).tells(&[]);
}

#[test]
fn an_asp_whose_aspac_is_unexpected_starts_over() {
    let mut peer = peer(Mode::Asp, Some(1));
    peer.sends(ASPUP_ACK).settles().sends(&err(6, "")).waits(2).gets(&[ASPUP]);
    assert_eq!(peer.sends(ASPUP_ACK).gets(&[ASPAC]).sends(ASPAC_ACK).last(), Some(Up));
}

#[test]
fn every_err_is_shown_with_its_meaning_and_what_to_check() {
    let rows = [
        (0x01, "invalid version", "`protocol`"),
        (0x03, "unsupported message class", "`protocol`"),
        (0x04, "unsupported message type", "`protocol`"),
        (0x05, "unsupported traffic mode type", "`traffic_mode`"),
        (0x06, "unexpected message", "`mode`"),
        (0x07, "protocol error", "log"),
        (0x09, "invalid stream identifier", "streams"),
        (0x0d, "refused, management blocking", "unlock"),
        (0x0e, "ASP identifier required", "`asp_identifier`"),
        (0x0f, "invalid ASP identifier", "`asp_identifier`"),
        (0x11, "invalid parameter value", "point codes"),
        (0x12, "parameter field error", "log"),
        (0x13, "unexpected parameter", "leave out"),
        (0x14, "destination status unknown", "`sut_pc`"),
        (0x15, "invalid network appearance", "`network_appearance`"),
        (0x16, "missing parameter", "`routing_context`"),
        (0x19, "invalid routing context", "`routing_context`"),
        (0x1a, "no configured AS for ASP", "application server"),
        (0x63, "unassigned code", "log"),
    ];
    for (code, meaning, check) in rows {
        let starting = peer(Mode::Asp, None).settles().sends(&err(code, "")).gets(&[]).last();
        let active = active_asp().sends(&err(code, "")).gets(&[]).last();
        let (Some(Indication::Down(first)), Some(Obstacle(second))) = (starting, active) else {
            panic!("{code}")
        };
        for text in [first, second] {
            let (named, advice) = text.split_once("; ").unwrap();
            assert!(
                named.ends_with(&format!("ERR {code} ({meaning})")) && advice.contains(check),
                "{text}"
            );
        }
    }
}

#[test]
fn another_version_gets_an_err_of_this_one_unless_it_is_an_err_itself() {
    let rows: [(&str, &[&str]); 3] = [
        ("02000301 00000008", &[&err(1, "")]),
        ("02000000 00000010 000c0008 00000001", &[]),
        ("01000101 ffffffff", &[&err(7, "")]),
    ];
    for (text, answer) in rows {
        let mut peer = peer(Mode::Sg, None);
        assert!(peer.machine.frame_length(&octets(text)).is_err());
        peer.machine.handle_unframed(&octets(text));
        peer.gets(answer);
    }
}

#[test]
fn a_heartbeat_is_sent_once_up_and_two_periods_of_silence_drop_the_connection() {
    let beat = |number: u32| message("0303", &format!("00090008 {number:08x}"));
    let mut link = link(Mode::Sg, &[1]);
    link.m3ua.heartbeat = Some(Duration::from_secs(30));
    let mut peer = on(&link, &[]);
    assert_eq!(peer.machine.poll_deadline(), None);
    peer.sends(ASPUP).sends(ASPAC).settles().waits(30).gets(&[&beat(1)]);
    peer.waits(30).gets(&[&beat(2)]).sends("01000306 00000010 00090008 00000002").tells(&[]);
    peer.waits(30).waits(30).gets(&[&beat(3), &beat(4)]);
    assert_eq!(peer.machine.poll_failure(), None);
    let failure = peer.waits(30).gets(&[]).machine.poll_failure().unwrap();
    assert!(failure.starts_with("BEAT has got no BEAT ACK for 60s"), "{failure}");
}

#[test]
fn a_heartbeat_is_answered_in_every_mode_and_state_with_its_padding() {
    for mode in [Mode::Asp, Mode::Sg, Mode::Ipsp] {
        for data in ["00090005 aa000000", "00090007 aabbcc00", ""] {
            peer(mode, None)
                .settles()
                .sends(&message("0303", data))
                .gets(&[&message("0306", data)]);
        }
    }
}

#[test]
fn only_an_asp_that_is_up_takes_its_leave() {
    let mut sg = peer(Mode::Sg, Some(1));
    sg.sends(ASPUP).sends(ASPAC);
    for (mut peer, leave) in [(active_asp(), &[ASPDN][..]), (peer(Mode::Asp, None), &[]), (sg, &[])]
    {
        peer.settles().machine.handle_close();
        peer.gets(leave);
    }
}

#[test]
fn only_data_leaves_the_stream_of_management() {
    let mut peer = peer(Mode::Asp, Some(1));
    offer(peer.sends(ASPUP_ACK).sends(ASPAC_ACK), 1, 100).sends("01000303 00000008");
    let traffic = std::iter::from_fn(|| peer.machine.poll_transmit()).map(|sent| sent.traffic);
    assert_eq!(traffic.collect::<Vec<_>>(), [false, false, true, false]);
}
