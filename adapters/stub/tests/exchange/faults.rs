//! Every fault is well named, shows on the wire in its own role, and leaves the others sound.

use std::collections::BTreeSet;

use conform7_stub::{Config, Fault, faults};

use crate::bench::*;
use crate::office::{self, Ann, Before, Bob, Office};

/// Numbers without their code and length: the octet of nature, that of indicators, the digits.
const NUMBERS: &[&str] = &[
    "0313 0297640010",
    "8311 029764001001",
    "0313 44029764001000",
    "0315 0297640010",
    "031d 0297640010",
    "0393 0297",
    "0113 97640010",
    "0411 440297640010",
    "8413 44029764001001",
    "0413 44440297640010",
    "0415 440297640010",
    "8413 339109507608",
    "8413 3391095076183204",
    "0413 9499",
    "000b",
    "0008",
];

/// The parameters of each trial: every number above, and none, each with and without company.
fn identities(code: &str, qualifier: &str, subaddress: &str) -> Vec<String> {
    let parameter = |code: &str, contents: String| {
        format!("{code} {:02x} {contents} ", octets(&contents).len())
    };
    let generic = |qualifier, number| parameter("c0", format!("{qualifier} {number}"));
    let additional = [
        "0310 0297645055",
        "8310 029764505501",
        "0314 0297645055",
        "0410 440297645055",
        "8410 44029764505501",
        "8410 339109507608",
        "0450 442143",
    ];
    let company = additional.map(|number| generic(qualifier, number)).concat()
        + &generic("01", "0410 442143")
        + &parameter("0b", "0310 2143".into())
        + &parameter("03", format!("{subaddress} 15 80 {}", "12".repeat(20)));
    let numbers = NUMBERS.iter().map(|number| parameter(code, number.to_string()));
    let numbers = numbers.chain([String::new()]);
    numbers.flat_map(|n| [format!("fe0100 {n} {company} 3902c0d0"), n]).collect()
}

/// Calls that between them meet every condition. A step is (forward?, circuit, message).
fn calls(path: Path) -> Vec<Vec<(bool, u16, String)>> {
    let forward = |message: String| (true, 1, message);
    let back = |message: &str| (false, 1, message.to_owned());
    let segment = |qualifier| format!("38 01 c005 {qualifier} 03102143 00");
    let empty_response = || forward(irs("00", ""));
    let mut calls = Vec::new();
    for identity in identities("0a", "06", "6d") {
        let setup = forward(path.iam(&identity));
        calls.push(vec![setup.clone(), back("12"), (false, 2, IDR.into()), empty_response()]);
        calls.push(vec![forward(path.iam(&format!("080184 {identity}"))), forward(segment("06"))]);
        let response = forward(irs("01", &identity));
        calls.push(vec![setup, back(ACM), back(IDR), response, back("09 00"), back("36 00")]);
    }
    for identity in identities("21", "05", "4d") {
        let con = format!("07 1614 01 290104 {identity} 00");
        calls.push(vec![forward(path.iam("080180")), back(&con), back(&segment("05"))]);
        calls.push(vec![forward(path.iam("")), back(&anm(&identity))]);
    }
    calls
}

fn shows(fault: &'static Fault, path: Path) -> bool {
    let answers =
        fault.needs.iter().map(|(item, yes)| format!("{}{item}", if *yes { "" } else { "-" }));
    let answers: Vec<_> = answers.collect();
    let mut sound = config(&answers.iter().map(String::as_str).collect::<Vec<_>>());
    let limit = fault.needs.iter().find_map(|(item, _)| item.strip_prefix("interworking."));
    sound.trunks.iter_mut().for_each(|trunk| trunk.limited = limit);
    calls(path).iter().any(|call| {
        let mut faulty = Bench::of(Config { fault: Some(fault), ..sound.clone() });
        let mut sound = Bench::of(sound.clone());
        call.iter().any(|(forward, cic, message)| {
            let trunk = if *forward { path.preceding } else { path.succeeding };
            faulty.send(trunk, *cic, message) != sound.send(trunk, *cic, message)
        })
    })
}

#[test]
fn names_are_unique_and_tell_the_role() {
    let mut seen = BTreeSet::new();
    for fault in faults() {
        let (name, role) = (fault.name, fault.role.name().trim_end_matches("gateway"));
        let role = role.trim_end_matches("local");
        assert!(seen.insert(name), "{name} stands twice");
        assert!(name.starts_with(role), "{name}");
        assert!(name.bytes().all(|c| matches!(c, b'a'..=b'z' | b'0'..=b'9' | b'_')), "{name}");
    }
}

/// The faults at a line need a profile too, and the self-test shows each of those.
#[test]
fn each_fault_between_trunks_shows_under_the_answers_that_it_needs() {
    let own_path = |fault: &Fault| PATHS.into_iter().find(|path| path.role == fault.role);
    let hidden = faults().filter(|fault| own_path(fault).is_some_and(|path| !shows(fault, path)));
    assert_eq!(hidden.map(|fault| fault.name).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_fault_leaves_the_other_roles_sound() {
    let fault = faults().find(|fault| fault.name == "transit_calling_number_dropped").unwrap();
    assert!(!shows(fault, OUTGOING) && !shows(fault, INCOMING));
}

#[test]
fn faults_do_what_their_names_say() {
    let check = |name: &str, given, sent| {
        let fault = faults().find(|fault| fault.name == format!("outgoing_calling_number_{name}"));
        Bench::of(Config { fault, ..config(&[]) }).assert_setup(OUTGOING, given, sent);
    };
    let (odd, restricted) = ("0a06 8313 02976400", "0a07 0317 0297640010");
    check("odd_bit_cleared_when_rewritten", odd, "0a07 0413 4402976400");
    check("filler_f_when_rewritten", odd, "0a07 8413 44029764f0");
    check("let_through_when_restricted", restricted, "0a08 0417 440297640010");
    check("let_through_when_restricted_on_repeat_attempt", restricted, "");
    check("leaked_as_text_when_restricted", restricted, "730a 32303739343630303031");
}

#[test]
fn a_fault_at_a_line_strikes_in_its_own_role_alone() {
    let offered = |name: &str, from_line: bool| {
        let fault = Some(faults().find(|fault| fault.name == name).unwrap());
        let office = Office::of(Config { fault, ..office::plant(&[]) });
        let mut office = office.with(Ann, "clir=permanent").with(Bob, "clip");
        let mut said = match from_line {
            true => office.send(Ann, office::setup("", "1632960300")),
            false => office.send(Before(1), office::iam("0a07 0317 0297641000")),
        };
        said.pop().unwrap()
    };
    let withheld = office::offer("6c0200a3");
    let leaked = office::offer(&office::element("6c", "21a3", "2079460100"));
    assert_eq!(offered("destination_setup_override_assumed", false), leaked);
    assert_eq!(offered("destination_setup_override_assumed", true), withheld);
    assert_eq!(offered("network_setup_override_assumed", true), leaked);
    assert_eq!(offered("network_setup_override_assumed", false), withheld);
    assert_eq!(offered("transit_calling_number_made_allowed_when_secret", true), withheld);
}
