//! The keys of an `exec` or `operator` link.

use conform7_link::{Link, OutsideSettings, Protocol};

use crate::input::{Diagnostics, Table};

pub(super) const KEYS: &[&str] = &[];

/// Is called for a link of any protocol, so that it can refuse its keys on the others.
pub(super) fn read(
    _table: Table,
    _protocol: Protocol,
    _errors: &mut Diagnostics,
) -> Option<OutsideSettings> {
    Some(OutsideSettings::default())
}

/// Each entry as `key: value`; none for a link of another protocol.
pub(super) fn describe(_link: &Link) -> Vec<String> {
    Vec::new()
}
