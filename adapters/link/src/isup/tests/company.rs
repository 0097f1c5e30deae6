//! Two cases at once, and both sides seizing one circuit.

use super::{CALL, CASE, Event, Message, PRECEDING, Refusal, Rig, SUCCEEDING, Stimulus, Ticket};
use crate::{Doubt, confusable};

const OTHER: Ticket = Ticket(1);
/// An IAM to 1632960101 after its CIC, with its leading digits rewritten to 99.
const OTHERS_CALL: &str = "01 0020010a00 0200 050310991010";

impl Rig {
    /// The second case calls 1632960101 over the trunks `way`.
    fn two(way: [usize; 2]) -> Self {
        let mut rig = Self::calling();
        rig.call_as(OTHER, "1632960101", way, Message::new("IAM")).unwrap();
        [CASE, OTHER].into_iter().for_each(|ticket| rig.board.accompany(ticket));
        rig.events();
        rig
    }

    /// Each event but the notes, as in `1 IAM`, `- frame` or `0 doubt`.
    fn told(&mut self) -> Vec<String> {
        let word = |(ticket, event): (Option<Ticket>, Event)| {
            let what = match event {
                Event::Delivery(delivery) => delivery.message.name,
                Event::Frame(_) => "frame",
                Event::Garbage(_) => "garbage",
                Event::Doubt(Doubt::Mistaken(_)) => "mistaken",
                Event::Doubt(_) => "doubt",
                _ => return None,
            };
            Some(format!("{} {what}", ticket.map_or("-".into(), |ticket| ticket.0.to_string())))
        };
        std::iter::from_fn(|| self.board.poll_event()).filter_map(word).collect()
    }

    fn answer(&mut self, ticket: Ticket) -> Result<Option<&'static str>, Refusal> {
        self.board.send(ticket, "succeeding", &Stimulus::Message(Message::new("ANM")), self.now)
    }
}

#[test]
fn each_call_goes_to_the_case_with_its_last_digits() {
    let mut rig = Rig::two([PRECEDING, SUCCEEDING]);
    assert_eq!(
        rig.receive(SUCCEEDING, &format!("0500 {OTHERS_CALL}")).told(),
        ["1 frame", "1 IAM"]
    );
    assert_eq!(rig.receive(SUCCEEDING, CALL).told(), ["0 frame", "0 IAM"]);
    assert_eq!(rig.receive(PRECEDING, "0200 09 00").told(), ["1 frame", "1 ANM"]);
    assert_eq!(rig.receive(PRECEDING, "0900 13").told(), ["- frame", "- frame"]);
}

#[test]
fn garbage_is_certain_only_on_a_circuit_of_the_case() {
    let mut rig = Rig::two([PRECEDING, SUCCEEDING]);
    assert_eq!(rig.receive(PRECEDING, "0200 09 7f").told(), ["1 frame", "1 garbage"]);
    assert_eq!(rig.receive(SUCCEEDING, "0700 09 7f").told(), ["0 doubt", "1 doubt", "- frame"]);
    rig.receive(SUCCEEDING, CALL).told();
    assert_eq!(rig.receive(SUCCEEDING, "0700 09 7f").told(), ["1 doubt", "- frame"]);
}

#[test]
fn a_case_that_may_have_taken_the_wrong_call_is_told() {
    let mut rig = Rig::two([PRECEDING, SUCCEEDING]);
    rig.receive(SUCCEEDING, CALL).told();
    assert_eq!(rig.receive(SUCCEEDING, "8403 02 0200 028005").told()[0], "0 mistaken");
    let again = CALL.replace("8403", "0700");
    assert_eq!(rig.receive(SUCCEEDING, &again).told(), ["0 frame", "0 IAM"], "its own number");

    let mut rig = Rig::calling();
    rig.call_as(OTHER, "990100", [PRECEDING, SUCCEEDING], Message::new("IAM")).unwrap();
    rig.events();
    assert_eq!(rig.receive(SUCCEEDING, CALL).told()[..2], ["0 mistaken", "1 mistaken"]);
}

#[test]
fn a_case_sends_nothing_on_a_circuit_that_has_gone_to_another() {
    let mut rig = Rig::two([PRECEDING, SUCCEEDING]);
    rig.receive(SUCCEEDING, CALL).receive(SUCCEEDING, "8403 0c 0200 028090").sends(&["8403 10 00"]);
    rig.receive(SUCCEEDING, &format!("8403 {OTHERS_CALL}"));
    assert!(matches!(rig.answer(CASE), Err(Refusal::Hindered(_))));
    rig.board.clear(CASE, rig.now);
    rig.answer(OTHER).unwrap();
    rig.sends(&["0100 0c 0200 028090", "8403 09 00"]);
}

/// The tester has the lower point code, so it controls the odd circuits.
#[test]
fn on_its_own_circuit_the_tester_disregards_the_call_of_the_exchange() {
    let mut rig = Rig::two([SUCCEEDING, PRECEDING]);
    let told = rig.receive(PRECEDING, &format!("0100 {OTHERS_CALL}")).sends(&[]).told();
    assert_eq!(told, ["1 frame"], "the guards of its case see it");
    assert_eq!(rig.receive(PRECEDING, "0100 38 01 c0050603102143 00").told(), ["1 frame"]);
    assert_eq!(rig.receive(PRECEDING, &format!("0200 {OTHERS_CALL}")).told(), ["1 frame", "1 IAM"]);
    assert_eq!(rig.receive(PRECEDING, "0100 09 00").told(), ["0 frame", "0 ANM"]);
}

#[test]
fn on_a_circuit_of_the_exchange_the_tester_gives_way_and_calls_again() {
    let mut rig = Rig::new();
    rig.receive(PRECEDING, "0100 13").sends(&["0100 15"]);
    assert_eq!(rig.call(Message::new("IAM")), Ok(2));
    let Some(Event::Frame(iam)) = rig.events().pop() else { panic!() };
    rig.call_as(OTHER, "1632960101", [SUCCEEDING, PRECEDING], Message::new("IAM")).unwrap();
    rig.receive(PRECEDING, "0100 14").sends(&["0100 16"]).events();

    let told = rig.receive(PRECEDING, &format!("0200 {OTHERS_CALL}")).told();
    assert_eq!(told, ["0 frame", "1 frame", "1 IAM"]);
    rig.sends(&[&format!("0100{}", hex::encode(&iam.octets[2..]))]);
    assert_eq!(rig.receive(PRECEDING, "0100 09 00").told(), ["0 frame", "0 ANM"]);
    assert_eq!(rig.receive(SUCCEEDING, CALL).board.hindrance(CASE), None);
}

#[test]
fn numbers_are_confusable_if_one_passes_through_the_end_of_the_other() {
    assert!(!confusable("1632960100", "1632960101"));
    assert!(confusable("1632960100", "33199000100"));
    assert!(confusable("1632960100F", "33199001009"));
    assert!(confusable("12", "3312"));
}

#[test]
fn a_disregarded_call_in_overlap_reaches_its_case_with_all_its_parts() {
    let mut rig = Rig::two([SUCCEEDING, PRECEDING]);
    assert_eq!(rig.receive(PRECEDING, "0100 01 0020010a00 0200 0403109910").told(), ["- frame"]);
    assert_eq!(rig.receive(PRECEDING, "0100 02 0200 020010").told(), ["1 frame", "1 frame"]);
}
