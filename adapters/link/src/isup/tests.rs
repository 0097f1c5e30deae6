//! The switchboard against literal octets from the exchange, with time moved by hand.

use std::time::Duration;

use conform7_wire::{Fields, Message, Value};
use tokio::time::Instant;

use super::Plan;
use super::switchboard::Switchboard;
use crate::machine::peer::octets;
use crate::session::Ticket;
use crate::{Delivery, Event, Refusal, Stimulus, Trunk};

mod company;

const CASE: Ticket = Ticket(0);
const PRECEDING: usize = 0;
const SUCCEEDING: usize = 1;
/// An IAM on circuit 900, which the PIXIT does not list, to the case's number 1632960100.
const CALL: &str = "8403 01 0020010a00 0200 0703106123691000";

struct Rig {
    board: Switchboard,
    now: Instant,
    settle: Option<Duration>,
    mobile: bool,
    frames: Vec<crate::Frame>,
}

impl Rig {
    fn new() -> Self {
        let trunk = |name: &str| Trunk {
            name: name.into(),
            link: 0,
            international: false,
            network_indicator: 2,
            local_pc: 1,
            remote_pc: 2,
            circuits: vec![1, 2],
            ..Trunk::default()
        };
        let board = Switchboard::new(
            vec![trunk("in"), trunk("out")],
            Duration::from_secs(2),
            Default::default(),
        );
        Self { board, now: Instant::now(), settle: None, mobile: false, frames: Vec::new() }
    }

    /// Starts a case and its call, and gives the circuit.
    fn call(&mut self, iam: Message) -> Result<u8, Refusal> {
        self.call_as(CASE, "1632960100", [PRECEDING, SUCCEEDING], iam)
    }

    fn call_as(
        &mut self,
        ticket: Ticket,
        digits: &str,
        [from, to]: [usize; 2],
        iam: Message,
    ) -> Result<u8, Refusal> {
        let called = Fields::new().with("digits", Value::Digits(digits.into()));
        self.board.begin(
            ticket,
            Plan {
                points: vec![("preceding", from), ("succeeding", to)],
                called,
                onward: None,
                settle: self.settle,
                mobile: self.mobile,
            },
        );
        self.board.send(ticket, "preceding", &Stimulus::Message(iam), self.now)?;
        Ok(self.board.poll_transmit().unwrap().1[0])
    }

    fn calling() -> Self {
        let mut rig = Self::new();
        assert_eq!(rig.call(Message::new("IAM")), Ok(1));
        rig
    }

    fn receive(&mut self, trunk: usize, text: &str) -> &mut Self {
        let label = crate::Label { opc: 2, dpc: 1, network_indicator: 2, priority: 0, sls: 0 };
        self.board.handle_octets(trunk, label, octets(text), self.now);
        self
    }

    fn expire(&mut self) -> &mut Self {
        self.now = self.board.poll_deadline().unwrap();
        self.board.handle_timeout(self.now);
        self
    }

    #[track_caller]
    fn sends(&mut self, expected: &[&str]) -> &mut Self {
        let sent: Vec<_> = std::iter::from_fn(|| self.board.poll_transmit())
            .map(|(_, o)| hex::encode(o))
            .collect();
        assert_eq!(sent, expected.iter().map(|text| text.replace(' ', "")).collect::<Vec<_>>());
        self
    }

    fn events(&mut self) -> Vec<Event> {
        let events: Vec<_> = std::iter::from_fn(|| Some(self.board.poll_event()?.1)).collect();
        for event in &events {
            if let Event::Frame(frame) = event {
                self.frames.push(frame.clone());
            }
        }
        events
    }

    fn circuit(&self, delivery: &Delivery) -> u16 {
        self.frames
            .iter()
            .find(|frame| frame.serial == delivery.frames[0])
            .unwrap()
            .circuit
            .unwrap()
    }

    fn delivered(&mut self) -> Vec<Delivery> {
        let delivery =
            |event| if let Event::Delivery(delivery) = event { Some(delivery) } else { None };
        self.events().into_iter().filter_map(delivery).collect()
    }

    fn is_cleared(&mut self) -> bool {
        matches!(self.events().last(), Some(Event::Cleared))
    }
}

#[test]
fn supervision_is_answered_outside_any_case() {
    for (request, reply) in [
        ("0500 12", "0500 10 00"),
        ("0100 17 01 01 1d", "0100 29 01 05 1d 00000000"),
        ("0500 13", "0500 15"),
        ("0500 14", "0500 16"),
        ("0100 18 00 01 02 03 0f", "0100 1a 00 01 02 03 0f"),
        ("0100 19 01 01 02 03 05", "0100 1b 01 01 02 03 05"),
        ("0100 2a 01 01 01", "0100 2b 02 03 01 01 02 0c0c"),
        ("0500 34 00", "0500 35 00"),
        ("0500 0c 0200 028090", "0500 10 00"),
    ] {
        Rig::new().receive(PRECEDING, request).sends(&[reply]);
    }
}

#[test]
fn a_blocked_circuit_is_not_seized_until_it_is_unblocked() {
    let mut rig = Rig::new();
    rig.receive(PRECEDING, "0100 18 00 01 02 01 03").sends(&["0100 1a 00 01 02 01 03"]);
    assert!(matches!(rig.call(Message::new("IAM")), Err(Refusal::Hindered(_))));
    rig.receive(PRECEDING, "0200 14").sends(&["0200 16"]);
    assert_eq!(rig.call(Message::new("IAM")), Ok(2));
}

#[test]
fn an_iam_in_parts_is_delivered_once_and_whole() {
    let mut rig = Rig::calling();
    // Four digits, a continuity check and a second segment to come.
    rig.receive(SUCCEEDING, "0700 01 0820010a00 0206 0403106123 080104 00");
    rig.receive(SUCCEEDING, "0700 38 01 c0050603102143 00");
    rig.receive(SUCCEEDING, "0700 02 0200 05 80 6910000f");
    let early = rig.events();
    assert!(!early.iter().any(|event| matches!(event, Event::Delivery(_))));
    let owned = early
        .iter()
        .filter(|event| matches!(event, Event::Frame(f) if f.point == Some("succeeding")));
    assert_eq!(
        owned.count(),
        3,
        "the parts that came before the call was known are the case's too"
    );

    let [iam] = &rig.receive(SUCCEEDING, "0700 05 01").delivered()[..] else { panic!() };
    assert_eq!((iam.point, rig.circuit(iam)), ("succeeding", 7));
    assert_eq!(
        iam.message.fields.group("called_party_number").unwrap().digits("digits"),
        "1632960100F"
    );
    assert_eq!(iam.message.fields.list("generic_number").len(), 1);
}

#[test]
fn a_segment_that_never_comes_does_not_hold_the_answer_for_ever() {
    let mut rig = Rig::calling();
    assert!(rig.receive(PRECEDING, "0100 09 01 290104 00").delivered().is_empty());
    assert_eq!(rig.expire().delivered()[0].message.name, "ANM");
}

#[test]
fn a_segment_that_was_not_announced_is_no_part_of_the_answer() {
    let mut rig = Rig::calling();
    let delivered = rig
        .receive(PRECEDING, "0100 09 00")
        .receive(PRECEDING, "0100 38 01 c0050503102143 00")
        .delivered();
    let seen: Vec<_> = delivered.iter().map(|d| (d.message.name, d.incidental)).collect();
    assert_eq!(seen, [("ANM", false), ("SGM", false)]);
}

#[test]
fn an_information_request_is_answered_from_the_iam() {
    Rig::calling().receive(PRECEDING, "0100 03 0100 00").sends(&["0100 04 0100 00"]);
    let mut rig = Rig::new();
    let number = Fields::new()
        .with("presentation", "restricted")
        .with("digits", Value::Digits("1234".into()));
    rig.call(Message::new("IAM").with("calling_party_number", number)).unwrap();
    rig.receive(PRECEDING, "0100 03 0900 00").sends(&["0100 04 2300 01 0a0403172143 09010a 00"]);
}

#[test]
fn a_stray_call_is_turned_away_and_excuses_nothing_once_the_right_one_has_come() {
    let mut rig = Rig::calling();
    rig.receive(SUCCEEDING, "0300 01 0020010a00 0200 08831061236990990f")
        .sends(&["0300 0c 0200 028095"]);
    assert!(rig.delivered().is_empty());
    assert!(rig.board.hindrance(CASE).unwrap().reason.contains("1632960999F"));
    let call = rig.receive(SUCCEEDING, CALL).delivered().remove(0);
    assert_eq!(rig.circuit(&call), 900);
    assert_eq!(rig.board.hindrance(CASE), None);
}

#[test]
fn only_a_release_about_routing_is_a_hindrance() {
    assert!(
        Rig::calling().receive(PRECEDING, "0100 0c 0200 0280a2").board.hindrance(CASE).is_some()
    );
    assert!(
        Rig::calling().receive(PRECEDING, "0100 0c 0200 0280ef").board.hindrance(CASE).is_none()
    );
    let mut rig = Rig::calling();
    assert!(
        rig.receive(SUCCEEDING, CALL)
            .receive(PRECEDING, "0100 0c 0200 0280a2")
            .board
            .hindrance(CASE)
            .is_none()
    );
}

#[test]
fn garbage_counts_only_against_the_case_that_it_concerns() {
    let is_garbage = |trunk, text| {
        let mut rig = Rig::calling();
        rig.receive(SUCCEEDING, CALL)
            .receive(trunk, text)
            .events()
            .iter()
            .any(|e| matches!(e, Event::Garbage(_)))
    };
    assert!(is_garbage(PRECEDING, "0100 09 7f"));
    assert!(is_garbage(SUCCEEDING, "ff"));
    assert!(!is_garbage(PRECEDING, "0200 09 7f"));
}

#[test]
fn clearing_ends_when_both_legs_are_idle() {
    let mut rig = Rig::calling();
    rig.receive(SUCCEEDING, CALL).board.clear(CASE, Instant::now());
    assert!(!rig.sends(&["0100 0c 0200 028090"]).receive(PRECEDING, "0100 10 00").is_cleared());
    assert!(rig.receive(SUCCEEDING, "8403 0c 0200 028090").sends(&["8403 10 00"]).is_cleared());
}

#[test]
fn a_circuit_that_answers_neither_release_nor_reset_is_not_used_again() {
    let mut rig = Rig::calling();
    rig.board.clear(CASE, rig.now);
    assert!(!rig.sends(&["0100 0c 0200 028090"]).expire().sends(&["0100 12"]).is_cleared());
    assert!(rig.expire().sends(&[]).is_cleared());
    assert_eq!(rig.call(Message::new("IAM")), Ok(2));
    assert!(matches!(rig.call(Message::new("IAM")), Err(Refusal::Hindered(_))));
}

#[test]
fn circuits_that_were_busy_when_the_link_was_lost_are_reset_when_it_returns() {
    let mut rig = Rig::calling();
    rig.board.handle_lost(PRECEDING, rig.now);
    rig.board.clear(CASE, rig.now);
    assert!(rig.sends(&[]).is_cleared());
    rig.board.revive(PRECEDING, rig.now);
    rig.sends(&["0100 12"]);
}

#[test]
fn giving_up_its_own_circuit_is_an_accident() {
    for message in ["8403 0c 0200 0280ef", "8403 12"] {
        let mut rig = Rig::calling();
        rig.receive(SUCCEEDING, CALL).receive(SUCCEEDING, message).sends(&["8403 10 00"]);
        assert!(rig.board.hindrance(CASE).unwrap().accidental);
    }
}

#[test]
fn a_call_that_is_withdrawn_while_it_settles_gives_way_to_its_repeat() {
    let mut rig = Rig { settle: Some(Duration::from_millis(200)), ..Rig::new() };
    rig.call(Message::new("IAM")).unwrap();
    rig.receive(SUCCEEDING, CALL).receive(SUCCEEDING, "8403 12").sends(&["8403 10 00"]);
    assert!(rig.receive(SUCCEEDING, &CALL.replace("8403", "0700")).delivered().is_empty());
    let [iam] = &rig.expire().delivered()[..] else { panic!() };
    assert_eq!((rig.circuit(iam), rig.board.hindrance(CASE)), (7, None));
}

#[test]
fn a_trunk_on_which_nothing_ever_comes_is_a_hindrance_and_is_given_up() {
    let mut rig = Rig::new();
    for _ in 0..2 {
        assert_eq!(rig.board.given_up(PRECEDING), None);
        rig.call(Message::new("IAM")).unwrap();
        assert!(rig.board.hindrance(CASE).unwrap().reason.contains("has sent nothing on trunk in"));
        rig.board.clear(CASE, rig.now);
        assert!(rig.expire().expire().is_cleared());
        while rig.board.poll_transmit().is_some() {}
    }
    assert!(rig.board.given_up(PRECEDING).is_some());
    assert_eq!(rig.receive(PRECEDING, "0100 12").board.given_up(PRECEDING), None);
}

#[test]
fn the_causes_of_a_mobile_network_hinder_only_its_own_calls() {
    for mobile in [false, true] {
        let mut rig = Rig { mobile, ..Rig::new() };
        let cic = rig.call(Message::new("IAM")).unwrap();
        // REL, with cause 20.
        rig.receive(PRECEDING, &format!("{cic:02x}00 0c 0200 028294"));
        let reason = rig.board.hindrance(CASE).map(|hindrance| hindrance.reason);
        assert_eq!(
            reason.map(|reason| reason.contains("subscriber absent")),
            mobile.then_some(true)
        );
    }
}
