//! The network side of Q.931: the basic call, its errors, and what a user can do with a call.

use std::time::Duration;

use conform7_stub::{Config, faults, quirks};

use crate::office::*;

const PROCEEDING: &str = "080181 02 180189";
const IAM: &str = "01 00 2001 0a 00 02 09 07 0310 6123694000 1d038090a3 0a07 0313 0297641000 00";

fn calling() -> Office {
    let mut office = Office::new(&[]);
    assert_eq!(office.send(Ann, setup("", "1632960400")), [to(Ann, PROCEEDING), to(After(1), IAM)]);
    office
}

#[test]
fn a_call_from_a_line_rings_is_answered_and_is_cleared() {
    let mut office = calling();
    assert_eq!(office.send(After(1), ACM), [to(Ann, "080181 01")]);
    assert_eq!(office.send(After(1), anm("")), [to(Ann, "080181 07")]);
    assert_eq!(office.send(Ann, "080101 0f"), []);
    let cleared = [to(Ann, "080181 4d"), to(After(1), "0c 0200 02 8090")];
    assert_eq!(office.send(Ann, "080101 45 08028090"), cleared);
    assert_eq!(office.send(Ann, "080101 5a"), []);
    assert_eq!(office.send(After(1), RLC), []);
    assert_eq!(office.exchange.poll_deadline(), None);
    assert_eq!(office.send(Ann, setup("", "1632960400")), [to(Ann, PROCEEDING), to(After(1), IAM)]);
}

#[test]
fn a_call_to_a_line_rings_is_answered_and_is_cleared() {
    let mut office = Office::new(&[]);
    assert_eq!(office.send(Before(1), iam("")), [offer("")]);
    assert_eq!(office.send(Bob, "080181 02"), []);
    assert_eq!(office.send(Bob, "080181 01"), [to(Before(1), ACM)]);
    assert_eq!(office.send(Bob, "080181 07"), [to(Bob, "080101 0f"), to(Before(1), anm(""))]);
    let cleared = [to(Bob, "080101 45 08028090"), to(Before(1), RLC)];
    assert_eq!(office.send(Before(1), "0c 0200 02 8090"), cleared);
    assert_eq!(office.send(Bob, "080181 4d"), [to(Bob, "080101 5a")]);
    assert_eq!(office.exchange.poll_deadline(), None);
}

#[test]
fn digits_may_come_one_message_after_another() {
    let mut office = Office::new(&[]);
    let first = format!("080101 05 {SPEECH} {}", element("70", "a1", "1632"));
    assert_eq!(office.send(Ann, first), [to(Ann, "080181 0d 180189")]);
    let rest = format!("080101 7b {}", element("70", "a1", "960400"));
    assert_eq!(office.send(Ann, rest), [to(Ann, "080181 02"), to(After(1), IAM)]);
}

#[test]
fn a_call_that_cannot_be_made_is_refused_with_its_cause() {
    let refused = |cause: &str| [to(Ann, format!("080181 5a 080282{cause}"))];
    assert_eq!(Office::new(&[]).send(Ann, setup("", "1632960999")), refused("81"));
    assert_eq!(Office::new(&[]).send(Ann, setup("", "16329")), refused("9c"));
    assert_eq!(Office::new(&[]).send(Ann, "080101 05"), refused("e0"));
    let on_a_busy_channel = setup("180189", "1632960400").replacen("080101", "080102", 1);
    assert_eq!(calling().send(Ann, on_a_busy_channel), [to(Ann, "080182 5a 080282ac")]);

    let mut full = Office::new(&[]).answered(1, "").answered(2, "");
    assert_eq!(full.send(Before(3), iam("")), [to(Before(3), "0c 0200 02 8291")]);
}

#[test]
fn a_user_that_does_not_respond_is_given_up() {
    let mut office = Office::new(&[]);
    office.send(Before(1), iam(""));
    let given_up = [to(Bob, "080101 45 08028292"), to(Before(1), "0c 0200 02 8292")];
    assert_eq!(office.wait(Duration::from_secs(8)), given_up);
    assert_eq!(office.wait(Duration::from_secs(60)), [to(Bob, "080101 4d 080282e6")]);
    assert_eq!(office.exchange.poll_deadline(), None);
}

#[test]
fn the_user_waits_for_the_continuity_check() {
    let mut office = Office::new(&[]);
    assert_eq!(office.send(Before(1), iam("").replacen("01 00", "01 08", 1)), []);
    assert_eq!(office.send(Before(1), "05 01"), [offer("")]);
}

#[test]
fn status_and_restart_are_answered() {
    let mut office = calling();
    assert_eq!(office.send(Ann, "080101 75"), [to(Ann, "080181 7d 0802829e 140103")]);
    assert_eq!(office.send(Ann, "080101 01"), [to(Ann, "080181 7d 080282e5 140103")]);
    assert_eq!(office.send(Ann, "080109 45 08028090"), [to(Ann, "080189 5a 080282d1")]);
    assert_eq!(office.send(Ann, "080100 46 18018a 790180"), [to(Ann, "080180 4e 18018a 790180")]);
    let restarted = [to(Ann, "080180 4e 790187"), to(After(1), "0c 0200 02 82a9")];
    assert_eq!(office.send(Ann, "080100 46 790187"), restarted);
}

#[test]
fn a_held_call_gives_up_its_channel_until_it_is_retrieved() {
    let mut plain = Office::new(&[]).with(Bob, "hold").answered(1, "");
    assert_eq!(plain.send(Bob, "080181 24"), [to(Bob, "080101 30 080282b2")]);

    let mut office = Office::new(&["local.hold"]).with(Bob, "hold").answered(1, "");
    let told = |code| to(Before(1), format!("2c 02 01 2c01{code} 39022cd0 00"));
    assert_eq!(office.send(Bob, "080181 24"), [to(Bob, "080101 28"), told("f9")]);
    let mut office = office.answered(2, "");
    assert_eq!(office.send(Bob, "080181 31"), [to(Bob, "080101 33 18018a"), told("fa")]);
}

#[test]
fn a_suspended_call_is_resumed_by_its_identity() {
    let office = Office::new(&["local.terminal_portability"]).with(Bob, "terminal_portability");
    let mut office = office.answered(1, "");
    let suspended = [to(Bob, "080101 2d"), to(Before(1), "0d 00 00")];
    assert_eq!(office.send(Bob, "080181 25 100131"), suspended);
    assert_eq!(office.send(Bob, "080105 26 100132"), [to(Bob, "080185 22 080282d3")]);
    let resumed = [to(Bob, "080185 2e 180189"), to(Before(1), "0e 00 00")];
    assert_eq!(office.send(Bob, "080105 26 100131"), resumed);
}

#[test]
fn quirks_add_to_what_the_caller_gets() {
    let to_caller = |quirk| {
        let mut office = Office::quirky(&[quirk], &[]);
        let said = [office.send(Ann, setup("", "1632960400")), office.send(After(1), anm(""))];
        let own = said.concat().into_iter().filter(|(at, _)| *at == Ann);
        own.map(|(_, message)| message[6..].to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(to_caller("no_call_proceeding"), ["07180189"]);
    assert_eq!(to_caller("setup_acknowledge"), ["0d180189", "02", "07"]);
    assert_eq!(to_caller("progress_message"), ["02180189", "031e028288", "07"]);
    assert_eq!(to_caller("status_enquiry"), ["02180189", "07", "75"]);
    assert_eq!(to_caller("highest_channel"), ["0218018a", "07"]);
    assert_eq!(to_caller("advice_of_charge")[1], "621c0b91a1080201010201220500");
    assert!(to_caller("other_codeset")[1].contains("4c0c2183"));
}

#[test]
fn a_setup_that_crosses_the_restart_is_void() {
    let mut office = Office::quirky(&["restart_at_link_start"], &[]);
    office.exchange.handle_access_up(office.now, 0);
    assert_eq!(office.send(Ann, setup("", "1632960400")), [to(Ann, "080100 46 790187")]);
    assert_eq!(office.send(Ann, "080180 4e 790187"), []);
    assert_eq!(office.send(Ann, setup("", "1632960400")), [to(Ann, PROCEEDING), to(After(1), IAM)]);
}

#[test]
fn garbage_on_a_line_never_panics() {
    let identity = "6c06 21a3 32303739 6d03805031 4c03 80 3432";
    let mut q931 = vec![setup(identity, "1632960300"), setup(identity, "1632960400")];
    let short = ["01", "02", "24", "31", "25", "26", "45", "4d", "5a", "75", "7d 140100", "7b"];
    let invokes = ["03", "04", "05"].map(|code| format!("62 1c09 91a106 020107 0201{code}"));
    for rest in short.map(String::from).into_iter().chain(invokes).chain([format!("07 {identity}")])
    {
        q931.extend([format!("080101 {rest}"), format!("080181 {rest}")]);
    }
    q931.push("080100 46 180189 790180".into());
    let numbered = "080180 0a07 0317 0297640010 c005 0603102143";
    let isup = [iam(""), iam(numbered), irs("01", numbered), anm("2104 04172143"), IDR.into()];
    let isup = [&isup[..], &[ACM, RLC, "0c 0200 02 8090", "12"].map(String::from)].concat();

    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    let mut random = move |below: usize| {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        (state >> 16) as usize % below
    };
    let options = ["local.three_party", "local.terminal_portability", "local.shows_mcid_records"];
    let profile = "clip colp mcid three_party terminal_portability";
    for fault in faults().map(Some).chain([None]) {
        let quirks = quirks().filter(|_| random(4) == 0).collect();
        let office = Office::of(Config { fault, quirks, ..plant(&options) });
        let mut office = office.with(Ann, profile).with(Bob, profile);
        for _ in 0..200 {
            let from = [Ann, Bob, Bob, Zoe, Before(1), After(1)][random(6)];
            let corpus = if matches!(from, Before(_) | After(_)) { &isup } else { &q931 };
            let mut message = octets(&corpus[random(corpus.len())]);
            let at = random(message.len());
            match random(40) {
                0..8 => message[at] = random(256) as u8,
                8..10 => message.truncate(at),
                10 => office.exchange.handle_access_up(office.now, random(4)),
                11 => drop(office.wait(Duration::from_secs(5))),
                _ => {}
            }
            office.send(from, hex::encode(message));
        }
        office.wait(Duration::from_secs(600));
        assert_eq!(office.exchange.poll_deadline(), None, "every timer runs out");
    }
}
