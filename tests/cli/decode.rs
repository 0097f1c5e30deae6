//! `decode isup` and `decode q931`.

use serde_json::{Value, json};

use crate::support::Folder;

const IAM: &str =
    "0a00010020010a00020907031061236910320a07031f0297640000c00806031002976450553902c0d000";
/// As libpri sends it at a basic access.
const CONNECT: &str = "0801810718018a4c0841833936303132334d03805039";

#[test]
fn json_has_the_names_that_purposes_use() {
    let decoded = Folder::new().run(&format!("decode isup --json {IAM}")).exits(0).json();
    assert_eq!([&decoded["message"], &decoded["cic"]], [&json!("IAM"), &json!(10)]);
    assert_eq!(
        decoded["called_party_number"],
        json!({"nature": "national", "plan": "e164", "digits": "1632960123"})
    );
    assert_eq!(
        decoded["calling_party_number"],
        json!({"nature": "national", "plan": "e164", "incomplete": false, "presentation": "restricted_by_network",
               "screening": "network_provided", "digits": "2079460000"})
    );
    assert_eq!(
        decoded["generic_number"],
        json!([{"qualifier": "additional_calling", "nature": "national", "plan": "e164", "incomplete": false,
                "presentation": "allowed", "screening": "not_verified", "digits": "2079460555"}])
    );
}

#[test]
fn a_bad_line_gives_its_offset_and_the_rest_goes_on() {
    let ran = Folder::new()
        .run_with_input("decode isup --json", "01 00 09 05\r\n\nxyz\n010\n01:00:fe\n0x010012")
        .exits(1);
    let lines: Vec<Value> =
        ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let field = |name| lines.iter().map(|line| line[name].clone()).collect::<Value>();
    assert_eq!(field("offset"), json!([3, 0, 1, null, null]));
    assert_eq!(field("message"), json!([null, null, null, 254, "RSC"]));
}

#[test]
fn text_reads_like_a_purpose() {
    insta::assert_snapshot!(
        Folder::new().run(&format!("decode isup {IAM} 010009012104831321f300")).exits(0).out
    );
}

#[test]
fn q931_json_gives_the_call_and_then_the_elements() {
    let ran = Folder::new().run(&format!("decode q931 --json {CONNECT}")).exits(0);
    let wanted = json!({
        "message": "CONNECT", "call_reference": 1, "from_destination": true,
        "channel_identification": {"primary": false, "exclusive": true, "channel": 2},
        "connected_number": {"nature": "subscriber", "plan": "e164", "presentation": "allowed",
                             "screening": "network_provided", "digits": "960123"},
        "connected_subaddress": {"type": "nsap", "odd": false, "octets": "5039"},
    });
    assert_eq!(ran.out, format!("{wanted}\n"));
}

#[test]
fn a_bad_q931_line_gives_its_offset_and_the_rest_goes_on() {
    let input = format!("08 01 01 05 6c 09 21\n{IAM}\n08:00:62\n080201027f\n");
    let ran = Folder::new().run_with_input("decode q931 --json", &input).exits(1);
    let lines: Vec<Value> =
        ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let field = |name| lines.iter().map(|line| line[name].clone()).collect::<Value>();
    assert_eq!(field("offset"), json!([4, 0, null, null]));
    assert_eq!(field("message"), json!([null, null, "FACILITY", 127]));
    assert_eq!(field("call_reference"), json!([null, null, null, 258]));
}

#[test]
fn q931_text_reads_like_a_purpose() {
    let others = "0800621c0991a106020101020103 08020000467901871803a98385";
    insta::assert_snapshot!(
        Folder::new().run(&format!("decode q931 {CONNECT} {others}")).exits(0).out
    );
}
