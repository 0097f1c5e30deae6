//! The requirements that the audit's own code cites. The shared rules name theirs.

use super::exchange::Role;
use super::number::Kind;

macro_rules! cited {
    ($all:ident; $($name:ident $id:literal)*) => {
        $(pub(super) const $name: &str = $id;)*
        pub(super) const $all: [&str; [$($id),*].len()] = [$($id),*];
    };
}

cited! {
    OF_LINK;
    CALLING_CODING "EN300356-3/3.4/number-coding"
    CONNECTED_CODING "Q.731.5/6.3/number-coding"
    MCID_FORMATS "ETS300356-11/7/message-formats"
    NUMBER_RETURNED "ETS300356-11/9.2.1/number-returned"
}

cited! {
    OF_SINGLE_ROLES;
    CALLING_WITHHELD "EN300356-3/3.5.2.3.1/restricted-withheld"
    ADDITIONAL_CALLING_WITHHELD "EN300356-3/3.5.2.3.1/restricted-generic-number-withheld"
    ADDITIONAL_CALLING_OMITTED "EN300356-3/3.5.2.3.1/generic-number-omitted"
    NETWORK_RESTRICTED_OMITTED "EN300356-3/3.5.2.3.1/network-restricted-omitted"
    NETWORK_RESTRICTED_PASSED "EN300356-3/3.5.2.3.1/network-restricted-passed"
    SAME_PRESENTATION "EN300356-3/3.5.2.3.1/same-presentation"
    UNAVAILABLE_OMITTED "EN300356-3/3.5.2.3.1/not-available-omitted"
    INCOMPLETE_OMITTED "EN300356-3/3.5.2.3.2/incomplete-omitted"
    PRESENTATION_PASSED "EN300356-3/3.5.2.4.2/presentation-passed"
    SCREENING_SET "EN300356-3/3.5.2.4.2/screening-set"
    ONE_CALLING_NUMBER "EN300356-3/3.7/one-number-section"
    CALLING_UNMARKED "EN300356-3/4.7/restricted-not-into-unmarked-section"

    REQUEST_CARRIED "Q.731.5/6.4.2.1.1/request-carried"
    REQUEST_PASSED "Q.731.5/6.4.2.2.1/request-passed"
    UNRELEASED "Q.731.5/6.4.2.4.1/unreleased-not-available"
    CONNECTED_WITHHELD "Q.731.5/6.4.2.4.1/restricted-withheld"
    ADDITIONAL_CONNECTED_WITHHELD "Q.731.5/6.4.2.4.1/restricted-generic-number-withheld"
    ADDITIONAL_CONNECTED_OMITTED "Q.731.5/6.4.2.4.1/generic-number-omitted"
    FOLLOWS_DIGITS "Q.731.5/6.4.2.4.1/generic-number-follows-digits"
    UNREQUESTED_TOLERATED "Q.731.5/6.4.2.5.1/unrequested-tolerated"
    ONE_CONNECTED_NUMBER "Q.731.5/6.6/one-number-section"
    NON_ISDN_CALLER "Q.731.5/6.6/non-isdn-caller"
    WITHOUT_SERVICE "Q.731.5/6.6/network-without-service"
    CONNECTED_UNMARKED "Q.731.5/6.6/restricted-not-into-unmarked-section"

    CALL_GOES_ON "ETS300356-11/9.2.1/call-goes-on"
    RESPONSE_WITHHELD "ETS300356-11/9.4.1/restricted-withheld"
    MCID_NOT_SUPPORTED "ETS300356-11/9.4.2/not-supported"
    INDICATOR_KEPT "ETS300356-11/9.5.2/indicator-kept"
    COMPLETED_FROM_CALL "ETS300356-11/9.5.2/completed-from-call"
    PARTIAL_NUMBER "ETS300356-11/10/partial-number"
    NO_NUMBER_FROM_OTHER_NETWORK "ETS300356-11/10/no-number-from-other-network"
    ONE_NUMBER_INTO_PSTN "ETS300356-11/10/one-number-into-pstn"
}

/// What one role owes to one kind of identity. Each field is the requirement that says so.
pub(super) struct Duties {
    /// A national number gets the country code, or a home number loses it.
    pub converted: &'static str,
    /// Any other number keeps its digits.
    pub kept: &'static str,
    /// The same under the option of a prefix.
    pub prefixed: &'static str,
    /// A number without digits gets none.
    pub empty: &'static str,
    pub indicators: &'static str,
    /// Plan and completeness.
    pub coding: &'static str,
    pub restriction: &'static str,
    pub additional: &'static str,
    /// A generic number of another plan or qualifier.
    pub other: &'static str,
    pub compatibility: Option<&'static str>,
    pub subaddress: &'static str,
    pub nothing_added: &'static str,
}

/// Duties for which one requirement stands.
const fn all(id: &'static str) -> Duties {
    Duties {
        converted: id,
        kept: id,
        prefixed: id,
        empty: id,
        indicators: id,
        coding: id,
        restriction: id,
        additional: id,
        other: id,
        compatibility: None,
        subaddress: id,
        nothing_added: id,
    }
}

const IDENTIFIED: &str = "ETS300356-11/11.5.2/restricted-number-identified";
const PREVAILS: &str = "Q.731.5/6.5.4/restriction-prevails";

pub(super) const fn duties(role: Role, kind: Kind) -> Duties {
    match (role, kind) {
        (Role::Transit, Kind::Calling) => Duties {
            restriction: "EN300356-3/3.5.2.2.1/restriction-passed",
            additional: "EN300356-3/3.5.2.2.1/generic-number-passed",
            other: "EN300356-3/3.5.2.2.1/generic-number-passed",
            compatibility: Some("EN300356-3/3.5.2.2.1/compatibility-passed"),
            subaddress: "EN300356-3/3.5.2.2.1/subaddress-passed",
            nothing_added: "EN300356-3/3.5.2.2.1/nothing-added",
            ..all("EN300356-3/3.5.2.2.1/calling-number-passed")
        },
        (Role::Outgoing, Kind::Calling) => Duties {
            converted: "EN300356-3/3.5.2.3.1/made-international",
            indicators: "EN300356-3/3.5.2.3.1/indicators-kept",
            coding: CALLING_CODING,
            restriction: "EN300356-3/3.5.2.3.1/restricted-passed",
            additional: "EN300356-3/3.5.2.3.1/generic-number-alike",
            other: "EN300356-3/3.5.2.3.1/other-generic-number-not-converted",
            subaddress: "EN300356-3/3.2.1/subaddress-carried",
            nothing_added: "EN300356-3/3.5.2.3.2/nothing-added",
            empty: "EN300356-3/3.5.2.3.2/nothing-added",
            ..all("EN300356-3/3.5.2.3.1/international-kept")
        },
        (Role::Incoming, Kind::Calling) => Duties {
            converted: "EN300356-3/3.5.2.4.1/own-code-removed",
            prefixed: "EN300356-3/3.5.2.4.1/prefix-added",
            empty: PRESENTATION_PASSED,
            indicators: "EN300356-3/3.5.2.4.1/indicators-kept",
            coding: CALLING_CODING,
            restriction: "EN300356-3/3.5.2.4.1/restriction-passed",
            additional: "EN300356-3/3.5.2.4.1/generic-number-alike",
            other: "EN300356-3/3.5.2.4.1/other-generic-number-not-converted",
            subaddress: "EN300356-3/3.2.1/subaddress-carried",
            nothing_added: "EN300356-3/3.5.2.4.2/nothing-added",
            ..all("EN300356-3/3.5.2.4.1/foreign-number-kept")
        },
        (Role::Transit, Kind::Connected) => Duties {
            restriction: PREVAILS,
            additional: "Q.731.5/6.4.2.2.1/generic-number-passed",
            other: "Q.731.5/6.4.2.2.1/generic-number-passed",
            compatibility: Some("Q.731.5/6.4.2.2.1/compatibility-passed"),
            subaddress: "Q.731.5/6.4.2.2.1/subaddress-passed",
            nothing_added: "Q.731.5/6.4.2.2.1/nothing-added",
            ..all("Q.731.5/6.4.2.2.1/connected-number-passed")
        },
        (Role::Outgoing, Kind::Connected) => Duties {
            converted: "Q.731.5/6.4.2.3.1/own-code-removed",
            kept: "Q.731.5/6.4.2.3.1/foreign-number-kept",
            prefixed: "Q.731.5/6.4.2.3.1/prefix-added",
            coding: CONNECTED_CODING,
            restriction: PREVAILS,
            additional: "Q.731.5/6.4.2.3.1/generic-number-alike",
            other: "Q.731.5/6.4.2.3.1/other-generic-number-not-converted",
            subaddress: "Q.731.5/6.1.1/subaddress-carried",
            nothing_added: "ETS300096/9.3/fea-930",
            ..all("Q.731.5/6.4.2.3.1/indicators-kept")
        },
        (Role::Incoming, Kind::Connected) => Duties {
            converted: "Q.731.5/6.4.2.4.1/made-international",
            empty: "Q.731.5/6.4.2.4.1/no-digits-not-converted",
            indicators: "Q.731.5/6.4.2.4.1/indicators-kept",
            coding: CONNECTED_CODING,
            restriction: "Q.731.5/6.4.2.4.1/restricted-passed",
            additional: "Q.731.5/6.4.2.4.1/generic-number-alike",
            other: "Q.731.5/6.4.2.4.1/other-generic-number-not-converted",
            subaddress: "Q.731.5/6.1.1/subaddress-carried",
            nothing_added: "ETS300096/9.3/fea-930",
            ..all("Q.731.5/6.4.2.4.1/international-kept")
        },
        (Role::Transit, Kind::Response) => {
            Duties { restriction: IDENTIFIED, ..all("ETS300356-11/9.3.1/identity-passed") }
        }
        (Role::Outgoing, Kind::Response) => Duties {
            converted: "ETS300356-11/9.4.1/made-international",
            kept: "ETS300356-11/9.4.1/international-kept",
            empty: "ETS300356-11/9.4.1/international-kept",
            restriction: IDENTIFIED,
            additional: "ETS300356-11/9.4.1/generic-number-alike",
            other: "ETS300356-11/9.4.1/generic-number-alike",
            ..all(relays(role).1)
        },
        (Role::Incoming, Kind::Response) => Duties {
            converted: "ETS300356-11/9.5.1/number-as-for-clip",
            kept: "ETS300356-11/9.5.1/number-as-for-clip",
            prefixed: "ETS300356-11/9.5.1/number-as-for-clip",
            restriction: IDENTIFIED,
            additional: "ETS300356-11/9.5.1/generic-number-alike",
            other: "ETS300356-11/9.5.1/generic-number-alike",
            ..all(relays(role).1)
        },
    }
}

/// That the IDR passes, and that the IRS does.
pub(super) const fn relays(role: Role) -> (&'static str, &'static str) {
    match role {
        Role::Transit => {
            ("ETS300356-11/9.3.1/request-passed", "ETS300356-11/9.3.1/response-passed")
        }
        Role::Outgoing => {
            ("ETS300356-11/9.4.1/request-passed", "ETS300356-11/9.4.1/response-passed")
        }
        Role::Incoming => {
            ("ETS300356-11/9.5.1/request-passed", "ETS300356-11/9.5.1/response-passed")
        }
    }
}

/// All that an audit can judge besides the rules.
pub(super) fn of_link<'a>() -> impl Iterator<Item = &'a str> {
    let kinds = [Kind::Calling, Kind::Connected, Kind::Response];
    let marks = kinds.map(|kind| duties(Role::Transit, kind).restriction);
    OF_LINK.into_iter().chain(marks).map(|id| -> &'a str { id })
}

/// What a PICS and a PIXIT add.
pub(super) fn of_exchange<'a>() -> impl Iterator<Item = &'a str> {
    let of_kind = |d: Duties| {
        let of_number = [d.converted, d.kept, d.prefixed, d.empty, d.indicators, d.coding];
        let others = [d.restriction, d.additional, d.other, d.subaddress, d.nothing_added];
        of_number.into_iter().chain(others).chain(d.compatibility)
    };
    let of_role = move |role| {
        let kinds = [Kind::Calling, Kind::Connected, Kind::Response];
        let of_kinds = kinds.into_iter().flat_map(move |kind| of_kind(duties(role, kind)));
        of_kinds.chain(<[_; 2]>::from(relays(role)))
    };
    Role::ALL.into_iter().flat_map(of_role).chain(OF_SINGLE_ROLES).map(|id| -> &'a str { id })
}
