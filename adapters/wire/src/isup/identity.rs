//! The rules of Q.763 that tie the fields of a line identity together (3.10, 3.16 and 3.26).

use crate::Value;

const GENERIC: &str = "generic_number";
const IDENTITIES: [&str; 3] = ["calling_party_number", "connected_number", GENERIC];

/// Each of those rules that the parameter breaks.
pub(super) fn remarks(parameter: &str, value: &Value) -> Vec<String> {
    let Some(number) = value.as_group().filter(|_| IDENTITIES.contains(&parameter)) else {
        return Vec::new();
    };
    let is_zero = |field| number.number(field) == Some(0);
    let has_digits = !number.digits("digits").is_empty();
    let rules: &[_] = if number.name("presentation") == Some("not_available") {
        &[
            (has_digits && parameter != GENERIC, "is not available, but has digits"),
            (
                !is_zero("nature") || !is_zero("plan") || number.flag("incomplete"),
                "is not available, but its nature, plan and `incomplete` are not all 0",
            ),
            (
                number.name("screening") != Some("network_provided"),
                "is not available, but its screening is not `network_provided`",
            ),
        ]
    } else {
        &[(
            has_digits && is_zero("plan"),
            "has digits, but its numbering plan is 0, which is spare",
        )]
    };
    let broken = rules.iter().filter(|(is_broken, _)| *is_broken);
    broken.map(|(_, remark)| format!("{parameter} {remark}")).collect()
}
