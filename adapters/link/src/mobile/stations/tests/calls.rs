//! Calls and SS transactions, and what each way of ending them means for a verdict.

use super::*;
use crate::causes::with_cause;

const OVER_IP: &str = "01 0b05 010a a19101 7c06 7f0000010fa2 7f01000000";
const ON_CIRCUIT: &str = "01 0b03 010801 010021";

#[test]
fn a_call_is_made_answered_and_cleared() {
    let mut msc = Msc::in_case();
    let dialled = msc.stations.send("caller", &Stimulus::Message(Message::new("SETUP")), msc.now);
    assert_eq!(dialled, Ok(Some(("caller", "447700900002".into()))));
    msc.gets(&["CM_SERVICE_REQUEST"])
        .confirms(1)
        .is_hindered("has not accepted the service request", false);
    msc.orders("53 0a09 0a 3333333333333333").gets(&["0003 55 2c04", "SETUP"]);
    msc.says("8302").orders(OVER_IP).gets(&["0010 02 2198 4011 7c06 7f0000010fa0 7e0182"]);
    msc.announces(PAGING).announces(PAGING).confirms(2).announces(PAGING).says(SETUP);
    msc.gets(&["PAGING_RESPONSE", "0100 08 8308 0404 60020081"]);
    msc.purpose("callee", Message::new("ALERTING"))
        .purpose("callee", Message::new("CONNECT"))
        .gets(&[]);
    msc.orders(ON_CIRCUIT).gets(&["0005 02 2198 4001", "0100 02 8341", "0100 02 8387"]);
    msc.says("030f")
        .on(1)
        .says("8307")
        .says("8334")
        .gets(&["0100 02 038f", "0100 06 03fd 02e09e ca"]);
    msc.delivers(&[
        "(CALL_PROCEEDING at caller)",
        "SETUP at callee",
        "(CONNECT_ACKNOWLEDGE at callee)",
        "CONNECT at caller",
    ]);
    assert!(msc.stations.is_through() && msc.stations.hindrance().is_none());

    msc.clears_case().says("832d").orders(CLEAR_COMMAND).releases(0);
    msc.gets(&["DISCONNECT", "RELEASE_COMPLETE", "CLEAR_COMPLETE", "RLC"]);
    msc.on(2)
        .says("0325 02e090")
        .says("032a")
        .orders(CLEAR_COMMAND)
        .gets(&["RELEASE", "CLEAR_COMPLETE"]);
    assert!(!msc.stations.is_clear());
    assert!(msc.releases(0).stations.is_clear());
    msc.delivers(&["(RELEASE at caller)", "DISCONNECT at callee", "(RELEASE_COMPLETE at callee)"]);
}

#[test]
fn a_late_assignment_does_not_keep_a_mobile_from_ringing() {
    Msc::offering()
        .purpose("callee", Message::new("ALERTING"))
        .gets(&[])
        .waits(1)
        .gets(&["ALERTING"]);
    let mut msc = Msc::calling();
    msc.announces(PAGING).confirms(2).says("0305 3401").purpose("callee", Message::new("ALERTING"));
    msc.orders("01 0b03 010801").gets(&[
        "PAGING_RESPONSE",
        "CALL_CONFIRMED",
        "ALERTING",
        "0008 02 010002 2198 4001",
    ]);
    msc.orders("01 0b03 010821").gets(&["ASSIGNMENT_FAILURE"]).is_hindered("speech version", false);
}

#[test]
fn a_mobile_rings_for_a_moment_while_its_path_over_ip_is_connected() {
    let mut msc = Msc::offering();
    msc.purpose("callee", Message::new("ALERTING")).purpose("callee", Message::new("CONNECT"));
    msc.orders(OVER_IP).gets(&["ASSIGNMENT_COMPLETE", "ALERTING"]);
    let due = msc.now + RESPONSE / 20;
    assert_eq!(msc.stations.poll_deadline(), Some(due));
    msc.stations.handle_timeout(due);
    msc.gets(&["CONNECT"]);
}

#[test]
fn a_waiting_call_is_confirmed_as_busy_and_counted() {
    let mut msc = Msc::offering();
    msc.says(SETUP).says("1305 0401a0").gets(&["0100 0c 9348 0404 60020081 0802e091"]);
    assert_eq!(msc.deliveries()[0].message.fields.number("call"), Some(2));
    msc.purpose("callee", Message::new("ALERTING")).gets(&["0100 02 9381"]);
    msc.purpose("callee", with_cause("DISCONNECT", 17).with("call", 1))
        .gets(&["0100 05 83e5 02e091"]);
}

#[test]
fn a_call_that_the_msc_drops_is_delivered_as_lost() {
    let mut msc = Msc::offering();
    msc.orders(CLEAR_COMMAND).delivers(&["CLEAR_COMMAND at callee"]);
    msc.on(1).releases(3).delivers(&["RLSD at caller"]);
    msc.purpose("caller", Message::new("STATUS_ENQUIRY")).gets(&["CLEAR_COMPLETE", "RLC"]);
    assert_eq!(msc.stations.hindrance(), None);

    Msc::calling().orders("20 040120").is_hindered("equipment failure", true);
    Msc::calling().releases(0x0b).is_hindered("with cause 11", true);
    Msc::calling().says("0529 11").delivers(&["ABORT at caller"]).is_hindered("aborted", true);
    Msc::calling().sends(Pdu::Err { destination: 1, cause: 0 }).delivers(&["ERR at caller"]);
    let mut msc = Msc::offering();
    msc.announces("30 040120")
        .delivers(&["RESET at caller", "RESET at callee"])
        .is_hindered("reset BSS cell", true);
    assert!(msc.stations.is_clear());
    let mut msc = Msc::calling();
    msc.orders(ON_CIRCUIT).announces("34 010022 040120").delivers(&[]);
    msc.announces("34 010021 040120").delivers(&["RESET_CIRCUIT at caller"]);
}

#[test]
fn a_connection_may_go_in_place_of_the_last_word_of_a_call() {
    let mut msc = Msc::calling();
    msc.says("8325 02e0b2").orders("20 040120").delivers(&["DISCONNECT at caller"]);
    assert_eq!(msc.stations.hindrance(), None);
}

#[test]
fn what_keeps_the_first_message_from_the_msc_is_a_hindrance() {
    let asking = || {
        let mut msc = Msc::in_case();
        msc.purpose("caller", Message::new("SETUP"));
        msc
    };
    asking()
        .confirms(1)
        .says("0522 16")
        .delivers(&["CM_SERVICE_REJECT at caller"])
        .is_hindered("congestion", false);
    asking()
        .sends(Pdu::Cref { destination: 1, cause: 1, data: Vec::new() })
        .delivers(&["CREF at caller"])
        .is_hindered("refused", false);
    asking().confirms(1).orders(CLEAR_COMMAND).is_hindered("instead of accepting", false);
    asking()
        .waits(4)
        .is_hindered("did not confirm", false)
        .confirms(1)
        .gets(&["CM_SERVICE_REQUEST", "RLSD"]);
    Msc::calling().says("832a 0802e081").is_hindered("unallocated number", false);
}

#[test]
fn a_cause_that_speaks_of_the_laboratory_hinders_only_until_the_call_has_come_out() {
    for cause in [18, 20, 57, 58, 65, 102] {
        let disconnect = format!("8325 02e0{:02x}", 0x80 | cause);
        Msc::calling().says(&disconnect).is_hindered(&format!("with cause {cause} ("), false);
        assert_eq!(Msc::offering().on(1).says(&disconnect).stations.hindrance(), None);
    }
    assert_eq!(Msc::calling().says("8325 02e095").stations.hindrance(), None);
}

#[test]
fn a_second_transaction_joins_a_call_but_awaits_the_end_of_an_idle_connection() {
    let register = || {
        Message::new("REGISTER").with(
            "facility",
            Value::List(vec![
                Fields::new().with("operation", "interrogateSS").with("ss_code", "clip").into(),
            ]),
        )
    };
    let mut msc = Msc::calling();
    msc.purpose("caller", register())
        .says("0521")
        .says("9b2a")
        .gets(&["CM_SERVICE_REQUEST", "REGISTER"]);
    assert_eq!(msc.deliveries()[0].message.fields.number("call"), Some(2));

    let mut msc = Msc::in_case();
    msc.purpose("caller", register()).confirms(1).says("0521");
    msc.gets(&["CM_SERVICE_REQUEST", "0100 14 0b7b 1c0d a10b020101 02010e 3003040111 7f0100"]);
    msc.says("8b2a")
        .delivers(&["RELEASE_COMPLETE at caller"])
        .purpose("caller", register())
        .gets(&[]);
    msc.waits(1).orders(CLEAR_COMMAND).releases(0).gets(&[
        "CLEAR_REQUEST",
        "CLEAR_COMPLETE",
        "RLC",
        "CM_SERVICE_REQUEST",
    ]);
    msc.confirms(2).says("0521").clears_case().gets(&["REGISTER", "0100 02 1baa"]).delivers(&[]);
}

#[test]
fn segments_are_joined_and_long_data_is_split() {
    let mut msc = Msc::calling();
    let data = wrap(&[1, 0], SETUP);
    msc.announces(PAGING).confirms(2);
    msc.sends(Pdu::Dt1 { destination: 2, more: true, data: data[..12].into() }).delivers(&[]);
    msc.sends(Pdu::Dt1 { destination: 2, more: false, data: data[12..].into() });
    let setup = &msc.deliveries()[0];
    assert_eq!(
        setup.message.fields.group("calling_party_number").unwrap().digits("digits"),
        "447700900001"
    );
    assert_eq!(setup.frames.len(), 2);
    msc.gets(&["PAGING_RESPONSE", "CALL_CONFIRMED"]);
    let long = [&[0x10, 252][..], &[0; 252]].concat();
    msc.stations.send("caller", &Stimulus::Octets(long), msc.now).unwrap();
    msc.gets(&["DT1", "USER_INFORMATION"]);
    for _ in 0..2 {
        msc.sends(Pdu::Dt1 { destination: 2, more: true, data: vec![0; 200] });
    }
    assert_eq!(msc.garbage(), 1);
}

#[test]
fn all_that_comes_for_a_mobile_of_the_case_carries_its_point_until_the_end() {
    let mut msc = Msc::offering();
    msc.says("0532").orders(CLEAR_COMMAND).releases(0).says("0305 5c");
    msc.stations.handle_sccp(FROM_MSC, &[0x06, 2, 0, 0, 0, 9], msc.now);
    let frames = msc.frames();
    let page = frames
        .iter()
        .position(|frame| frame.decoded.as_ref().is_ok_and(|message| message.name == "PAGING"));
    assert!(frames[page.unwrap()..].iter().all(|frame| frame.point == Some("callee")));
    assert_eq!(msc.garbage(), 2);
    msc.stations.end();
    msc.says("0305 5c").on(1).says("0305 5c");
    assert_eq!((msc.frames().last().unwrap().point, msc.garbage()), (None, 2));
}

#[test]
fn a_call_that_belongs_to_no_case_is_refused() {
    for mut msc in [Msc::new(), Msc::in_case()] {
        msc.announces(PAGING)
            .confirms(1)
            .says(SETUP)
            .gets(&["PAGING_RESPONSE", "0100 06 832a 0802e095"])
            .delivers(&[]);
        msc.announces("52 0808 0910100000000090 1a0106").gets(&[]);
        assert_eq!(msc.stations.hindrance(), None);
    }
    let mut msc = Msc::calling();
    msc.says(SETUP).gets(&["RELEASE_COMPLETE"]).is_hindered("a call came to mobile a", false);
}

#[test]
fn a_late_page_that_leads_nowhere_is_no_hindrance() {
    let mut msc = Msc::offering();
    msc.says("032a").announces(PAGING).orders(CLEAR_COMMAND).releases(0);
    msc.gets(&["CLEAR_COMPLETE", "RLC", "PAGING_RESPONSE"]).sends(Pdu::Cref {
        destination: 3,
        cause: 3,
        data: Vec::new(),
    });
    assert_eq!(msc.stations.hindrance(), None);
}

#[test]
fn a_case_ends_idle_although_the_msc_answers_nothing() {
    let mut msc = Msc::offering();
    msc.clears_case().gets(&["DISCONNECT"]).waits(4).gets(&["RELEASE", "DISCONNECT"]);
    msc.waits(4)
        .gets(&["RELEASE"])
        .waits(4)
        .gets(&["CLEAR_REQUEST"])
        .waits(4)
        .gets(&["RLSD", "CLEAR_REQUEST"]);
    assert!(!msc.waits(4).gets(&["RLSD"]).stations.is_clear());
    assert!(msc.waits(4).stations.is_clear());
}

#[test]
fn an_msc_that_pages_for_ever_does_not_hold_the_case() {
    let mut msc = Msc::calling();
    let start = msc.clears_case().now;
    while !msc.stations.is_clear() {
        msc.now += Duration::from_secs(1);
        msc.stations.handle_timeout(msc.now);
        msc.announces(PAGING);
        assert!(msc.now <= start + 7 * RESPONSE);
    }
}
