//! Calls from line to line, through the chain of exchanges.

use conform7_stub::quirks;

use crate::office::*;

/// What Zoe, abroad, is offered and what Ann is then shown, after Zoe's CONNECT.
fn abroad(mut office: Office) -> [String; 2] {
    let call = format!("080101 05 {SPEECH} {} a1", element("70", "91", "33199001234"));
    let offered = office.send(Ann, call).into_iter().find(|(at, _)| *at == Zoe);
    let mut to_ann = office.send(Zoe, "08028001 07").into_iter().filter(|(at, _)| *at == Ann);
    let connect = to_ann.find(|(_, message)| message.starts_with("08018107"));
    [offered.unwrap().1, connect.unwrap().1]
}

#[test]
fn a_national_call_shows_each_party_to_the_other_and_is_cleared() {
    let mut office = Office::new(&[]).with(Ann, "colp").with(Bob, "clip");
    let offered = offer(&element("6c", "2183", "2079460100"));
    assert_eq!(office.send(Ann, setup("", "1632960300")), [to(Ann, "080181 02 180189"), offered]);
    assert_eq!(office.send(Bob, "080181 01"), [to(Ann, "080181 01")]);
    let connect = format!("080181 07 {}", element("4c", "2183", "1632960300"));
    assert_eq!(office.send(Bob, "080181 07"), [to(Bob, "080101 0f"), to(Ann, connect)]);
    let cleared = [to(Bob, "080101 4d"), to(Ann, "080181 45 08028090")];
    assert_eq!(office.send(Bob, "080181 45 08028090"), cleared);
}

#[test]
fn numbers_cross_the_border_in_international_form_under_every_quirk() {
    let all: Vec<_> = quirks().map(|quirk| quirk.name).collect();
    for quirks in [&[][..], &all].into_iter().chain(all.chunks(1)) {
        let office = Office::quirky(quirks, &["network.international"]);
        let [offered, connect] = abroad(office.with(Ann, "colp").with(Zoe, "clip"));
        assert!(offered.contains(&element("6c", "1183", "442079460100")), "{quirks:?}");
        assert!(connect.contains(&element("4c", "1183", "33199001234")), "{quirks:?}");
    }
}

#[test]
fn a_restricted_number_crosses_only_by_agreement() {
    let call = |agreements: &[&str]| {
        let usual = ["network.international", "local.clip_override", "local.colp_override"];
        let office = Office::new(&[&usual, agreements].concat());
        let office = office.with(Ann, "colp colp_override clir=permanent");
        abroad(office.with(Zoe, "clip clip_override colr=permanent"))
    };
    let [offered, connect] = call(&["network.passes_restricted_calling_number"]);
    assert!(offered.contains(&element("6c", "11a3", "442079460100")));
    assert!(connect.ends_with("4c0200c3"));
    let [offered, connect] = call(&["network.passes_restricted_connected_number"]);
    assert!(offered.contains("6c0200c3"));
    assert!(connect.ends_with(&element("4c", "11a3", "33199001234")));
}

#[test]
fn the_caller_of_a_freephone_number_is_shown_that_number() {
    let mut office = Office::new(&["network.freephone"]).with(Ann, "colp").with(Bob, "freephone");
    assert_eq!(office.send(Ann, setup("", "8081570100"))[1], offer(""));
    let connect = format!("080181 07 {}", element("4c", "2183", "8081570100"));
    assert_eq!(office.send(Bob, "080181 07")[1], to(Ann, connect));

    let said = Office::new(&[]).with(Bob, "freephone").send(Ann, setup("", "8081570100"));
    assert_eq!(said[1], to(Ann, "080181 45 08028281"));
}
