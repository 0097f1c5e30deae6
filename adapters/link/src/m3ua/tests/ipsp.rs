//! Two IPSPs, in single and in double exchange (RFC 4666 5.6).

use super::*;
use crate::machine::Indication::Up;

fn listening() -> Peer<M3ua> {
    on(&link(Mode::Ipsp, &[1]).mirrored(), &[])
}

fn double(contexts: &[u32], theirs: Option<u32>) -> Link {
    let mut link = link(Mode::Ipsp, contexts);
    (link.m3ua.double_exchange, link.m3ua.peer_routing_context) = (true, theirs);
    link
}

#[test]
fn the_end_that_connects_starts_a_single_exchange() {
    let mut peer = peer(Mode::Ipsp, Some(1));
    assert_eq!(
        peer.gets(&[ASPUP]).sends(ASPUP_ACK).gets(&[ASPAC]).sends(ASPAC_ACK).last(),
        Some(Up)
    );
    let mut peer = listening();
    peer.gets(&[]).sends(ASPUP).gets(&[ASPUP_ACK, NTFY_INACTIVE]);
    assert_eq!(peer.sends(ASPAC).gets(&[ASPAC_ACK, NTFY_ACTIVE]).last(), Some(Up));
    assert_eq!(peer.machine.poll_deadline(), None);
}

#[test]
fn the_end_that_listens_takes_any_step_that_the_peer_leaves_out() {
    let mut peer = listening();
    peer.waits(2).gets(&[ASPUP]).sends(ASPUP_ACK).gets(&[ASPAC]);
    assert_eq!(peer.sends(ASPAC_ACK).last(), Some(Up));
    let mut peer = listening();
    assert_eq!(
        peer.sends(ASPUP).settles().waits(2).gets(&[ASPAC]).sends(ASPAC_ACK).last(),
        Some(Up)
    );
    peer.sends("01000302 00000008").gets(&["01000305 00000008"]).waits(2).gets(&[ASPUP]);
}

/// Whichever end's next message is delivered first, both come up once, with no ERR and no timer.
#[test]
fn two_ends_that_both_start_come_up_in_any_order() {
    for link in
        [link(Mode::Ipsp, &[1]), double(&[1], None), double(&[1, 2], None), double(&[], None)]
    {
        for schedule in 0..1u32 << 10 {
            let mut ends = [on(&link, &[]), on(&link, &[])];
            for step in 0.. {
                let first = (schedule >> (step % 10) & 1) as usize;
                let mut next = [first, 1 - first].into_iter();
                let next = next.find_map(|end| Some((end, ends[end].machine.poll_transmit()?)));
                let Some((from, sent)) = next else { break };
                assert!(sent.octets[2..4] != [0, 0] && step < 20, "{schedule:b}");
                ends[1 - from].sends(&hex::encode(sent.octets));
            }
            for end in &mut ends {
                let told = end.indications();
                assert_eq!(told.iter().position(|told| *told == Up), Some(told.len() - 1));
                assert_eq!(end.machine.poll_deadline(), None);
            }
        }
    }
}

#[test]
fn a_double_exchange_needs_both_aspacs_and_data_carries_the_context_of_its_receiver() {
    for theirs in [None, Some(2)] {
        let mut peer = on(&double(&[1], theirs), &[]);
        peer.sends(ASPUP_ACK).sends(ASPAC_ACK).gets(&[ASPUP, ASPAC]);
        assert_eq!(peer.last(), down("the peer sends no ASPAC of its own; try `exchange: single`"));
        offer(&mut peer, 1, 100).sends(&message("0401", "00060008 00000002")).tells(&[Up]);
        peer.gets(&[&message("0403", "00060008 00000002"), &message("0001", "000d0008 00010003")]);
        let data = |context: u32| {
            message("0101", &format!("00060008 {context:08x} 02100010 00000001 00000064 03000000"))
        };
        offer(&mut peer, 1, 100).gets(&[&data(2)]).sends(&data(1)).gets(&[]);

        assert_eq!(peer.sends("01000402 00000008").last(), down("the peer sent ASPIA"));
        peer.sends(&message("0401", "00060008 00000002")).tells(&[Up]);
        peer.sends("01000302 00000008").settles().waits(2).gets(&[ASPUP]);
    }
    let mut peer = on(&double(&[1], Some(2)), &[]);
    peer.sends(ASPUP).settles().sends(ASPAC).gets(&[&err(0x19, "00060008 00000001")]);
    assert_eq!(double(&[1], Some(2)).mirrored().m3ua, double(&[2], Some(1)).m3ua);
}
