//! Remote operation components, in every form that the basic encoding rules allow.

use conform7_wire::{Fields, Value};

use crate::{both_ways, read, write};

fn element(components: &str) -> String {
    format!("1c{:02x}91{components}", 1 + components.replace(' ', "").len() / 2)
}

fn sent(entry: Fields) -> Result<String, String> {
    write("facility", Value::List(vec![entry.into()])).map_err(|error| error.to_string())
}

#[test]
fn each_component_is_read_and_written() {
    for (component, fields) in [
        ("a106 020102 020104", "invoke, invoke_id: 2, operation: begin_3pty"),
        ("a107 02020080 020105", "invoke, invoke_id: 128, operation: end_3pty"),
        ("a107 0201ff 02020103", "invoke, invoke_id: 65535, operation: 259"),
        (
            "a10b 020102 800101 020122 0500",
            "invoke, invoke_id: 2, linked_id: 1, operation: 34, octets: \"0500\"",
        ),
        ("a108 020101 0603040003", "invoke, invoke_id: 1, octets: \"0603040003\""),
        (
            "a20b 020101 3006 020128 020107",
            "return_result, invoke_id: 1, operation: 40, octets: \"020107\"",
        ),
        ("a306 020101 020100", "return_error, invoke_id: 1, error: not_subscribed"),
        ("a306 020101 020107", "return_error, invoke_id: 1, error: invalid_call_state"),
        ("a306 020101 020163", "return_error, invoke_id: 1, error: 99"),
        ("a406 020101 810101", "reject, invoke_id: 1, octets: \"810101\""),
        ("a405 0500 800102", "reject, no_invoke_id: true, octets: \"800102\""),
    ] {
        let wanted = format!("{{ facility: [{{ component: {fields} }}] }}");
        assert_eq!(both_ways(&element(component)), wanted);
    }
}

#[test]
fn long_and_indefinite_lengths_mean_the_same() {
    let short = read(&element("a106 020101 020103"));
    for component in
        ["a18106 020101 020103", "a1820008 02810101 02810103", "a180 020101 020103 0000"]
    {
        assert_eq!(read(&element(component)), short, "{component}");
    }
    let nested = "3080 bf8101 80 04020000 0000 0000";
    let decoded = read(&element(&format!("a180 020101 020103 {nested} 0000 a203 020107")));
    let [invoke, result] = decoded.message.fields.list("facility") else { panic!("{decoded:?}") };
    assert_eq!(invoke.as_group().unwrap().octets("octets"), crate::octets(nested));
    assert_eq!(result.to_string(), "{ component: return_result, invoke_id: 7 }");
}

#[test]
fn a_long_argument_is_sent_with_a_long_length() {
    let invoke = Fields::new().with("operation", 1).with("octets", vec![0; 122]);
    assert!(sent(invoke).unwrap().starts_with("1c8491a18180020101020101"));
}

#[test]
fn components_are_one_list_however_they_are_spread() {
    let (first, second) = ("a106 020101 020103", "a203 020102");
    let apart = both_ways(&(element(first) + &element(second)));
    assert_eq!(read(&element(&format!("{first}{second}"))).message.fields.to_string(), apart);
}

#[test]
fn what_does_not_parse_is_kept_raw() {
    for components in [
        "",
        "a107 020101 020103",
        "a103 020101",
        "a180 020101 020103",
        "a108 0280 0000 020103 00",
        "a506 020101 020103",
        "a108 0203010000 020103",
        "a189 ffffffffffffffffff",
        "a106 020101 020103 ff",
    ] {
        let raw = format!("{{ facility: [{{ raw: \"91{}\" }}] }}", components.replace(' ', ""));
        assert_eq!(both_ways(&element(components)), raw);
        assert_eq!(
            read(&element(components)).remarks,
            ["facility does not follow its format and is kept as raw octets"]
        );
    }
    assert_eq!(both_ways("1c04 9f8b0100"), "{ facility: [{ raw: \"9f8b0100\" }] }");
    assert!(read("1c04 9f8b0100").remarks.is_empty(), "another profile is no breach");
}

#[test]
fn a_stimulus_takes_defaults_and_refuses_what_its_component_lacks() {
    let of = |component| Fields::new().with("component", component);
    let request = Fields::new().with("operation", "mcid_request");
    assert_eq!(sent(request.clone()).unwrap(), "1c0991a106020101020103");
    assert_eq!(sent(of("reject")).unwrap(), "1c0991a406020101810101");
    for (entry, error) in [
        (Fields::new(), "the component invoke needs an operation"),
        (of("return_error"), "the component return_error needs an error"),
        (request.clone().with("error", "not_available"), "the component invoke has no error"),
        (request.with("invoke_id", 65536), "invoke_id cannot be 65536"),
        (Fields::new().with("component", 0), "component cannot be 0"),
    ] {
        assert_eq!(sent(entry), Err(format!("facility: {error}")));
    }
}
