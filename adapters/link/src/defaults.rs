//! Completes what a purpose sends with what its test point knows.

use conform7_wire::Fields;

/// The `defaults` of a group, with each field that is `given` in place of their own.
/// A group that is given as `raw` octets is whole already.
pub(crate) fn overlay(mut defaults: Fields, given: Option<&Fields>) -> Fields {
    if let Some(given) = given.filter(|given| given.get("raw").is_some()) {
        return given.clone();
    }
    for (name, value) in given.into_iter().flat_map(Fields::iter) {
        defaults.set(name, value.clone());
    }
    defaults
}

#[cfg(test)]
mod tests {
    use super::{Fields, overlay};

    #[test]
    fn defaults_complete_fields_and_leave_raw_octets_alone() {
        let defaults = Fields::new().with("nature", "national").with("plan", "e164");
        let given = Fields::new().with("plan", "private");
        assert_eq!(
            overlay(defaults.clone(), Some(&given)),
            defaults.clone().with("plan", "private")
        );
        let raw = Fields::new().with("raw", vec![0x81, 0x31]);
        assert_eq!(overlay(defaults, Some(&raw)), raw);
    }
}
