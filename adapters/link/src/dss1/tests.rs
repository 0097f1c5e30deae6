//! The access test points against a scripted network, on literal octets.

use std::time::Duration;

use conform7_wire::{Fields, Message, Value};
use tokio::time::Instant;

use super::{Board, Seat};
use crate::machine::peer::octets;
use crate::{Event, Stimulus};

const CALLER: usize = 0;
const CALLEE: usize = 1;
const UNUSED: usize = 2;
/// On call reference 5, for channel 3, exclusive.
const SETUP: &str = "08020005 05 04038090a3 1803a98383";

struct Rig {
    board: Board,
    now: Instant,
}

impl Rig {
    fn idle() -> Self {
        let names = ["a", "b", "c"].into_iter().map(String::from);
        let board = Board::new(names, Duration::from_secs(2), Default::default());
        let seat = |point, access| Seat { point, access, primary: true, channels: vec![1, 2] };
        let called = Fields::new().with("digits", Value::Digits("12".into()));
        let board = board.begin(vec![seat("caller", CALLER), seat("callee", CALLEE)], called);
        Self { board, now: Instant::now() }
    }

    fn calling() -> Self {
        let mut rig = Self::idle();
        rig.send("caller", Message::new("SETUP"));
        rig.sends(&[(CALLER, "08020001 05 04038090a3 1803a18381 7003a13132 a1")]);
        rig
    }

    fn through() -> Self {
        let mut rig = Self::calling();
        rig.receive(CALLEE, SETUP).sends(&[(CALLEE, "08028005 02 1803a98383")]);
        assert_eq!(rig.delivered(), ["callee SETUP 1"]);
        rig
    }

    fn send(&mut self, point: &str, message: Message) -> &mut Self {
        self.board.send(point, &Stimulus::Message(message), self.now).unwrap();
        self
    }

    fn receive(&mut self, access: usize, text: &str) -> &mut Self {
        self.board.handle_octets(access, octets(text), self.now);
        self
    }

    fn wait(&mut self) -> &mut Self {
        self.now = self.board.poll_deadline().unwrap();
        self.board.handle_timeout(self.now);
        self
    }

    /// Sending complete may stand anywhere, so it is compared as the last element.
    #[track_caller]
    fn sends(&mut self, wanted: &[(usize, &str)]) -> &mut Self {
        let sent = std::iter::from_fn(|| self.board.poll_transmit()).map(|(access, mut octets)| {
            if octets.get(5) == Some(&0xa1) {
                octets[5..].rotate_left(1);
            }
            (access, hex::encode(octets))
        });
        let wanted: Vec<_> =
            wanted.iter().map(|(access, text)| (*access, text.replace(' ', ""))).collect();
        assert_eq!(sent.collect::<Vec<_>>(), wanted);
        self
    }

    fn events(&mut self) -> Vec<Event> {
        std::iter::from_fn(|| self.board.poll_event()).collect()
    }

    /// Each message that a purpose cannot ignore: its point, its name and its call.
    fn delivered(&mut self) -> Vec<String> {
        let line = |event| match event {
            Event::Delivery(d) if !d.incidental => {
                Some(format!("{} {} {}", d.point, d.message.name, d.message.fields.number("call")?))
            }
            _ => None,
        };
        self.events().into_iter().filter_map(line).collect()
    }
}

#[test]
fn basic_call_is_answered_and_only_what_matters_is_left_to_the_purpose() {
    let mut rig = Rig::through();
    rig.receive(CALLER, "08028001 02 1803a98382").receive(CALLER, "08028001 01").sends(&[]);
    rig.receive(CALLER, "08028001 75").sends(&[(CALLER, "08020001 7d 0802809e 140104")]);
    rig.send("callee", Message::new("CONNECT")).sends(&[(CALLEE, "08028005 07")]);
    rig.receive(CALLEE, "08020005 0f")
        .receive(CALLER, "08028001 07")
        .sends(&[(CALLER, "08020001 0f")]);
    assert_eq!(rig.delivered(), ["caller CONNECT 1"]);

    rig.board.clear(rig.now);
    rig.sends(&[(CALLER, "08020001 45 08028090")]);
    rig.receive(CALLER, "08028001 4d").sends(&[(CALLER, "08020001 5a")]);
    rig.receive(CALLEE, "08020005 45 08028090").sends(&[(CALLEE, "08028005 4d")]);
    assert!(!rig.board.is_clear());
    assert_eq!(rig.receive(CALLEE, "08020005 5a").delivered(), ["callee DISCONNECT 1"]);
    assert!(rig.board.is_clear());
}

#[test]
fn a_second_call_has_its_own_number_and_a_repeated_setup_is_no_second_call() {
    let mut rig = Rig::through();
    assert!(rig.receive(CALLEE, SETUP).sends(&[]).delivered().is_empty());
    rig.receive(CALLEE, "08020006 05 04038090a3").sends(&[(CALLEE, "08028006 02 1803a98381")]);
    assert_eq!(rig.delivered(), ["callee SETUP 2"]);
    rig.send("callee", Message::new("HOLD").with("call", 1)).send("callee", Message::new("HOLD"));
    rig.sends(&[(CALLEE, "08028005 24"), (CALLEE, "08028006 24")]);
}

#[test]
fn a_call_that_is_not_the_cases_is_turned_away_and_explains_a_missing_one() {
    let mut rig = Rig::idle();
    assert!(
        rig.receive(CALLEE, SETUP)
            .sends(&[(CALLEE, "08028005 5a 08028095")])
            .delivered()
            .is_empty()
    );
    let mut rig = Rig::calling();
    rig.receive(CALLER, "08028001 02")
        .receive(UNUSED, SETUP)
        .sends(&[(UNUSED, "08028005 5a 08028095")]);
    assert!(rig.board.hindrance().unwrap().reason.contains("a call came on line c"));
    rig.receive(CALLEE, SETUP);
    assert_eq!(rig.board.hindrance(), None);
}

#[test]
fn only_silence_a_routing_cause_or_a_restart_of_its_channel_hinders_a_case() {
    assert!(
        Rig::calling().board.hindrance().unwrap().reason.contains("has sent nothing on line a")
    );
    for (message, hinders) in [
        ("08028001 5a 08028081", true),
        ("08028001 45 080280b2", false),
        ("08020000 46 1803a98381 790180", true),
        ("08020000 46 1803a98382 790180", false),
        ("08020000 46 790187", true),
    ] {
        assert_eq!(
            Rig::calling().receive(CALLER, message).board.hindrance().is_some(),
            hinders,
            "{message}"
        );
    }
    Rig::idle()
        .receive(UNUSED, "08020000 46 1803a98382 790180")
        .sends(&[(UNUSED, "08028000 4e 1803a98382 790180")]);
}

#[test]
fn all_that_comes_on_the_cases_line_is_there_for_the_guards() {
    for (access, message, point, is_garbage) in [
        (CALLER, "0800 62 28023132", Some("caller"), false),
        (CALLER, "08028063 7b 28023132", Some("caller"), false),
        (CALLER, "08028001 07 4c09", Some("caller"), true),
        (CALLER, "03020000 0f", Some("caller"), false),
        (UNUSED, "08028001 07 4c09", None, false),
    ] {
        let mut rig = Rig::through();
        let events = rig.receive(access, message).events();
        assert!(matches!(&events[0], Event::Frame(frame) if frame.point == point), "{message}");
        assert_eq!(
            events.iter().any(|event| matches!(event, Event::Garbage(_))),
            is_garbage,
            "{message}"
        );
    }
}

#[test]
fn clearing_ends_in_bounded_time_when_the_exchange_answers_nothing() {
    let mut rig = Rig::through();
    rig.board.clear(rig.now);
    rig.sends(&[(CALLER, "08020001 45 08028090")]);
    rig.wait().sends(&[(CALLER, "08020001 4d 08028090"), (CALLEE, "08028005 45 08028090")]);
    rig.receive(CALLEE, "08020006 05").sends(&[(CALLEE, "08028006 5a 08028095")]);
    rig.wait().sends(&[(CALLER, "08020000 46 790186"), (CALLEE, "08028005 4d 08028090")]);
    rig.wait().sends(&[(CALLEE, "08020000 46 790186")]);
    assert!(rig.board.is_clear() && rig.board.poll_deadline().is_none());
}

#[test]
fn a_lost_line_breaks_the_case_and_is_restarted_when_it_is_back() {
    let mut rig = Rig::calling();
    rig.events();
    rig.board.handle_lost(UNUSED, "gone".into());
    assert!(rig.events().is_empty());
    rig.board.handle_lost(CALLER, "gone".into());
    assert!(matches!(rig.events()[..], [Event::Broken(_)]) && rig.board.is_clear());
    rig.board.handle_up(UNUSED, rig.now);
    rig.board.handle_up(CALLER, rig.now);
    rig.sends(&[(CALLER, "08020000 46 790186")]);
}
