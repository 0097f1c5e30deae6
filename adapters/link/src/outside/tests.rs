//! The dialogue with a program and the interview of an operator, in memory.

use std::time::Duration;

use serde_json::{Value, json};
use tokio::sync::oneshot;
use tokio::time::Instant;

use super::dialogue::Dialogue;
use super::interview::Interview;
use super::{News, Order, Telephone, tree};
use crate::machine::peer::octets;
use crate::machine::{Indication, Machine, Request};
use crate::{Access, End, Link, Mode, Protocol, Transport, Trunk};

const LIMIT: Duration = Duration::from_secs(2);
/// To 1134960200, national, with the wish to withhold.
const SETUP: &str = "0802000105 04038090a3 6c0200a0 700ba131313334393630323030";

fn telephone(by_operator: bool) -> Telephone {
    Telephone { by_operator, trunk_prefix: "0".into(), shows_connected_number: true }
}

fn accesses() -> Vec<(usize, Access)> {
    vec![(4, Access { name: "a".into(), link: 0, interface: 1, tei: 0 })]
}

fn q931(text: &str) -> Request {
    Request::Access { access: 4, octets: octets(text) }
}

fn written(machine: &mut impl Machine) -> String {
    let all = std::iter::from_fn(|| machine.poll_transmit()).flat_map(|transmit| transmit.octets);
    String::from_utf8(all.collect()).unwrap()
}

/// The traffic in hexadecimal, the names of the evidence, and what is settled.
fn told(machine: &mut impl Machine) -> Vec<String> {
    let word = |indication| match indication {
        Indication::Access { access: 4, octets } => Some(hex::encode(octets)),
        Indication::Data(data) => {
            Some(format!("{}>{} {}", data.opc, data.dpc, hex::encode(data.octets)))
        }
        Indication::Telephone(4, News::Said { message, .. }) => Some(message.name.into()),
        Indication::Telephone(4, News::Skipped) => Some("skipped".into()),
        Indication::Telephone(4, News::Settled) => Some("settled".into()),
        _ => None,
    };
    std::iter::from_fn(|| machine.poll_indication()).filter_map(word).collect()
}

/// Gives `test` a dialogue whose program is ready.
fn with_program(telephone: Option<Telephone>, test: impl FnOnce(&mut Dialogue, Instant)) {
    let mut link = Link::new("x", Protocol::Exec, Transport::None, Mode::Ipsp, End::None);
    (link.outside.telephone, link.outside.limit) = (telephone, LIMIT);
    let trunks = [Trunk { name: "t".into(), local_pc: 1, remote_pc: 100, ..Trunk::default() }];
    let (accesses, now) = (accesses(), Instant::now());
    let mut dialogue = Dialogue::new(&link, &trunks, &accesses, now);
    assert!(written(&mut dialogue).starts_with(r#"{"type":"hello","version":1,"link":"x","#));
    dialogue.handle_octets(br#"{"type": "ready", "version": 1}"#, now);
    assert!(dialogue.is_ready);
    test(&mut dialogue, now);
}

#[test]
fn a_message_goes_out_in_both_forms_and_comes_in_either() {
    with_program(None, |dialogue, now| {
        dialogue.handle_request(q931("08 01 05 0f"), now);
        let fields = json!({ "message": "CONNECT_ACKNOWLEDGE", "call_reference": 5, "from_destination": false });
        let sent =
            json!({ "type": "message", "line": "a", "octets": "0801050f", "fields": fields });
        assert_eq!(written(dialogue), format!("{sent}\n{{\"type\":\"ping\"}}\n"));
        for line in [
            json!({ "type": "message", "line": "a", "fields": fields }),
            json!({ "type": "message", "trunk": "t", "fields": { "message": "ANM", "cic": 7 } }),
            json!({ "type": "message", "trunk": "t", "octets": "0700ff", "fields": { "message": "ANM" } }),
        ] {
            dialogue.handle_octets(line.to_string().as_bytes(), now);
        }
        assert_eq!(told(dialogue), ["0801050f", "100>1 07000900", "100>1 0700ff"]);
    });
}

#[test]
fn a_tree_gives_back_the_octets_that_it_was_made_from() {
    let object = |tree: Value| tree.as_object().unwrap().clone();
    for text in ["0100 09 01 21070313029764001000", "0a00 0c 0200 028090", "0100 ee 0102"] {
        assert_eq!(tree::to_isup(&object(tree::of_isup(&octets(text)))), Ok(octets(text)));
    }
    for text in [SETUP, "0802800162 1c0991a106020101020103", "0800 7b"] {
        assert_eq!(tree::to_q931(&object(tree::of_q931(&octets(text))), 2), Ok(octets(text)));
    }
}

#[test]
fn a_line_that_could_be_misread_fails_the_program() {
    let anm = |number: Value| {
        let fields = json!({ "message": "ANM", "cic": 1, "connected_number": number });
        json!({ "type": "message", "trunk": "t", "fields": fields })
    };
    let ringing = |shows| json!({ "type": "ringing", "line": "a", "shows": shows });
    for (is_telephone, line, why) in [
        (false, anm(json!({ "digits": "2079460001" })), "`connected_number.nature` is missing"),
        (
            false,
            anm(json!({ "digits": 2079460001 })),
            "`connected_number.digits` is not written as",
        ),
        (false, anm(json!({ "digit": "1" })), "no field `connected_number.digit`"),
        (false, json!({ "type": "message", "trunk": "u", "octets": "" }), "no such trunk"),
        (false, json!({ "type": "message", "line": "a", "octets": "0" }), "`octets`"),
        (false, json!({ "type": "message", "line": "a" }), "needs `octets` or `fields`"),
        (false, json!({ "type": "pong" }), "no `ping` was open"),
        (false, ringing("withheld"), "needs a link with `level: telephone`"),
        (true, ringing("anonymous"), "`shows` is a number"),
        (true, ringing(""), "`shows` is a number"),
        (true, json!({ "type": "ringing", "line": "a" }), "missing field `shows`"),
        (true, json!({ "type": "cleared", "line": "a", "case": 16 }), "unknown field `case`"),
        (true, json!({ "type": "cleared", "line": "a", "cause": 200 }), "at most 127"),
    ] {
        with_program(is_telephone.then(|| telephone(false)), |dialogue, now| {
            dialogue.handle_octets(line.to_string().as_bytes(), now);
            let failure = dialogue.poll_failure().unwrap();
            assert!(failure.contains(why) && failure.ends_with(&line.to_string()), "{failure}");
            assert_eq!(told(dialogue), [""; 0]);
        });
    }
}

#[test]
fn only_the_pong_for_a_later_ping_vouches_for_a_program() {
    with_program(None, |dialogue, now| {
        let (asker, mut answer) = oneshot::channel();
        dialogue.handle_request(q931("08 01 05 0f"), now);
        dialogue.handle_request(Request::Outside(Order::Vouch(asker)), now);
        dialogue.handle_octets(br#"{"type": "pong"}"#, now);
        assert!(answer.try_recv().is_err());
        dialogue.handle_octets(br#"{"type": "pong"}"#, now);
        assert_eq!((answer.try_recv(), dialogue.poll_deadline()), (Ok(Ok(())), None));

        dialogue.handle_request(q931("08 01 05 0f"), now);
        dialogue.handle_timeout(now + LIMIT);
        assert!(dialogue.poll_failure().unwrap().contains("did not answer `ping` within 2s"));
    });
}

#[test]
fn a_telephone_dials_and_its_end_may_cross_the_order_to_hang_up() {
    with_program(Some(telephone(false)), |dialogue, now| {
        dialogue.handle_request(q931(SETUP), now);
        let dial = r#"{"type":"dial","line":"a","number":"01134960200","withhold":true}"#;
        assert_eq!(written(dialogue).lines().next(), Some(dial));
        dialogue.handle_octets(br#"{"type": "connected", "line": "a", "shows": "withheld"}"#, now);
        dialogue.handle_octets(br#"{"type": "cleared", "line": "a", "cause": 16}"#, now);
        dialogue.handle_request(q931("0802000145 08028090"), now);
        dialogue.handle_request(q931("080200014d"), now);
        let q931 = ["08028001074c0221a0", "080280014508028090", "080280015a"];
        assert_eq!(told(dialogue), ["dial", "connected", q931[0], "cleared", q931[1], q931[2]]);
        assert_eq!(written(dialogue), "");
    });
}

fn look(name: &'static str) -> Request {
    Request::Outside(Order::Look { access: 4, name })
}

#[test]
fn each_request_is_settled_once_its_question_has_an_answer() {
    let (mut interview, now) =
        (Interview::new(&telephone(true), LIMIT, &accesses()), Instant::now());
    interview.handle_request(q931(SETUP), now);
    interview.handle_request(look("CONNECT"), now);
    assert!(written(&mut interview).contains("Line a: Dial 01134960200, and withhold your number"));
    assert_eq!(told(&mut interview), ["dial"]);
    for typed in ["\n", "2o79\n", "\n", "+44 113 496 0200\r\n"] {
        interview.handle_octets(typed.as_bytes(), now);
    }
    // What was dialled is no connected number.
    assert_eq!(
        told(&mut interview),
        ["done", "settled", "question", "typo", "typo", "connected", "0802800107", "settled"]
    );
    assert_eq!(written(&mut interview).matches("That is not an answer").count(), 2);
    assert_eq!(interview.poll_deadline(), None);
}

#[test]
fn a_skip_drops_the_questions_and_an_absent_operator_is_given_up() {
    let (mut interview, now) =
        (Interview::new(&telephone(true), LIMIT, &accesses()), Instant::now());
    interview.handle_request(q931(SETUP), now);
    interview.handle_request(look("CONNECT"), now);
    interview.handle_octets(b"Skip\n", now);
    assert_eq!(told(&mut interview), ["dial", "skip", "skipped", "settled", "settled"]);
    interview.handle_request(q931("0802000145 08028090"), now);
    assert!(written(&mut interview).contains("Hang up"));
    interview.handle_timeout(now + LIMIT);
    assert_eq!(interview.poll_failure().unwrap(), "the operator gave no answer within 2s");
}
