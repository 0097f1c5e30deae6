//! The keys of an `m2pa` or `mtp2` link.

use conform7_link::{Link, MtpSettings, Protocol};

use crate::input::{Diagnostics, Table};

pub(super) const KEYS: &[&str] = &[];

/// Is called for a link of any protocol, so that it can refuse its keys on the others.
pub(super) fn read(
    _table: Table,
    _protocol: Protocol,
    _errors: &mut Diagnostics,
) -> Option<MtpSettings> {
    Some(MtpSettings::default())
}

/// Each entry as `key: value`; none for a link of another protocol.
pub(super) fn describe(_link: &Link) -> Vec<String> {
    Vec::new()
}
