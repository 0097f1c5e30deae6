//! What a local exchange makes of a user's identity, and what it shows a user of another's.

use crate::office::*;

/// ISUP: Ann's default number, and her other one after screening.
const DEFAULT: &str = "0a07 0313 0297641000";
const VERIFIED: &str = "0a07 0311 0297641024";
const REQUEST: &str = "080180";

/// Checks the identity in the IAM for a SETUP of Ann's.
#[track_caller]
fn originates(options: &[&str], profile: &str, given: &str, sent: &str) {
    let said = Office::new(options).with(Ann, profile).send(Ann, setup(given, "1632960400"));
    let iam = format!("01 00 2001 0a 00 02 09 07 0310 6123694000 1d038090a3 {sent} 00");
    assert_eq!(said[1], to(After(1), iam));
}

/// Checks the identity in the ANM for a CONNECT of Bob's.
#[track_caller]
fn answers(options: &[&str], profile: &str, request: &str, given: &str, sent: &str) {
    let mut office = Office::new(options).with(Bob, profile);
    office.send(Before(1), iam(request));
    office.send(Bob, "080181 01");
    assert_eq!(office.send(Bob, format!("080181 07 {given}"))[1], to(Before(1), anm(sent)));
}

#[track_caller]
fn shows_callee(options: &[&str], profile: &str, received: &str, shown: &str) {
    let said = Office::new(options).with(Bob, profile).send(Before(1), iam(received));
    assert_eq!(said, [offer(shown)]);
}

#[track_caller]
fn shows_caller(options: &[&str], profile: &str, received: &str, shown: &str) {
    let mut office = Office::new(options).with(Ann, profile);
    office.send(Ann, setup("", "1632960400"));
    assert_eq!(office.send(After(1), anm(received)), [to(Ann, format!("080181 07 {shown}"))]);
}

#[test]
fn a_valid_number_is_completed_and_any_other_gives_way_to_the_default() {
    let forms = [("a1", "2079460142"), ("91", "442079460142"), ("c1", "79460142"), ("80", "42")];
    for (head, digits) in forms {
        let given = element("6c", head, digits);
        originates(&["local.msn"], "numbering=msn", &given, VERIFIED);
        originates(&["local.ddi"], "numbering=ddi", &given, VERIFIED);
        originates(&["local.ddi"], "numbering=msn", &given, DEFAULT);
    }
    for (head, digits) in [("a1", "2079460199"), ("91", "332079460142"), ("a9", "2079460142")] {
        originates(&["local.msn"], "numbering=msn", &element("6c", head, digits), DEFAULT);
    }
}

#[test]
fn a_special_arrangement_adds_the_number_unscreened() {
    let options = &["local.special_arrangement"];
    let sent = format!("{DEFAULT} c005 06 0410 2143 3902c0d0");
    originates(options, "special_arrangement", &element("6c", "1083", "1234"), &sent);
    originates(options, "special_arrangement", &element("6c", "c1", "1234"), DEFAULT);
    let sent = "2107 0313 6123693000 c005 05 0310 2143 3902c0d0";
    answers(options, "special_arrangement", REQUEST, &element("4c", "a1", "1234"), sent);
}

#[test]
fn the_wish_of_the_user_counts_in_temporary_mode_alone() {
    let (hide, show, hidden) = ("6c0200a0", "6c020080", "0a07 0317 0297641000");
    let options = &["local.temporary_clir"];
    originates(options, "", hide, DEFAULT);
    originates(options, "clir=permanent", show, hidden);
    originates(options, "clir=temporary_allowed", "", DEFAULT);
    originates(options, "clir=temporary_allowed", hide, hidden);
    originates(options, "clir=temporary_restricted", "", hidden);
    originates(options, "clir=temporary_restricted", show, DEFAULT);
    originates(&[], "clir=temporary_restricted", show, hidden);
}

#[test]
fn only_an_allowed_default_number_is_restricted_by_the_network() {
    let options = &["local.restricts_by_network"];
    originates(options, "unpresentable_default", "", "0a07 031f 0297641000");
    originates(options, "unpresentable_default clir=permanent", "", "0a07 0317 0297641000");
    let own = element("6c", "a1", "2079460100");
    originates(options, "unpresentable_default", &own, "0a07 0311 0297641000");
}

#[test]
fn subaddresses_travel_where_they_are_claimed() {
    originates(&[], "", "6d03805031", DEFAULT);
    let sent = format!("{DEFAULT} 0305 6d03805031");
    originates(&["local.calling_subaddress"], "", "6d03805031", &sent);
    let shown = element("6c", "2183", "2079460100") + "6d03805031";
    shows_callee(&["local.calling_subaddress"], "clip", &sent, &shown);
}

#[test]
fn the_connected_number_is_asked_for_and_given_only_on_request() {
    originates(&[], "colp", "", &format!("{DEFAULT} {REQUEST}"));
    answers(&[], "", "", "", "");
    answers(&[], "", REQUEST, "", "2107 0313 6123693000");
    answers(&[], "colr=permanent", REQUEST, "", "2107 0317 6123693000");
    let withholds = &["local.withholds_restricted_connected_number"];
    answers(withholds, "colr=permanent", REQUEST, "", "2102 0317");
}

#[test]
fn a_restricted_identity_is_shown_to_the_override_category_alone() {
    let received = "2107 0417 4402976410 0305 4d03805031";
    let options = &["local.colp_override", "local.connected_subaddress"];
    shows_caller(options, "", received, "");
    shows_caller(options, "colp", received, "4c0200a3");
    shows_caller(&[], "colp colp_override", received, "4c0200a3");
    let all = element("4c", "11a3", "4420794601") + "4d03805031";
    shows_caller(options, "colp colp_override", received, &all);
    shows_caller(options, "colp", "2104 0313 2143 c005 05 0314 6587", "4c0200a3");
}

#[test]
fn a_missing_or_partial_number_is_not_available() {
    shows_caller(&[], "colp", "", "4c0200c3");
    shows_callee(&[], "clip", "0a02000b", "6c0200c3");
    shows_callee(&[], "clip", "0a03 0393 02", "6c0200c3");
    shows_callee(&["local.clip_override"], "clip clip_override", "0a04 031f 2143", "6c0200c3");
}

#[test]
fn the_additional_number_is_shown_first_or_alone() {
    let (additional, two) =
        (element("6c", "2180", "5678"), &["local.delivers_two_calling_numbers"]);
    let both = "0a04 0313 2143 c005 06 0310 6587";
    shows_callee(&[], "clip", both, &additional);
    shows_callee(two, "clip", both, &(additional.clone() + &element("6c", "2183", "1234")));
    shows_callee(two, "clip", "0a04 031f 2143 c005 06 0310 6587", &(additional + "6c0200c3"));
}

#[test]
fn an_international_number_may_be_shown_with_the_prefix() {
    let shown = element("4c", "0183", "003312");
    shows_caller(&["local.prefixes_numbers"], "colp", "2104 0413 3321", &shown);
}

#[test]
fn quirks_change_the_form_of_what_is_shown() {
    let check = |quirk, received: &str, shown: &str| {
        let mut office = Office::quirky(&[quirk], &["local.delivers_two_connected_numbers"]);
        office = office.with(Ann, "colp");
        office.send(Ann, setup("", "1632960400"));
        assert_eq!(office.send(After(1), anm(received)), [to(Ann, format!("080181 07 {shown}"))]);
    };
    let (both, main) = ("2104 0313 2143 c005 05 0310 6587", element("4c", "2183", "1234"));
    check("octet_3a_omitted", both, &(element("4c", "a1", "5678") + &main));
    check("connected_numbers_swapped", both, &(main + &element("4c", "2180", "5678")));
    check("empty_number_as_e164", "", "4c0221c3");
    check("international_form_shown", "2104 0313 2143", &element("4c", "1183", "441234"));
}
