//! Completes what a purpose sends with what its test point knows.

use conform7_wire::Fields;

/// The `defaults` of a group, with each field that is `given` in place of their own.
pub(crate) fn overlay(mut defaults: Fields, given: Option<&Fields>) -> Fields {
    for (name, value) in given.into_iter().flat_map(Fields::iter) {
        defaults.set(name, value.clone());
    }
    defaults
}
