//! When a fault strikes at a line: by its services, what it was given, and how the call stands.

use conform7_wire::Fields;

use super::hop::Hop;
use super::scene::Scene;
use super::table::{Condition, Test, parts};
use crate::number::Number;
use crate::subscriber::{Numbering, Options, Restriction};

parts! {
    Condition.test: Test;

    // The line.
    ON_MSN_LINE "the line has MSN" Message(|hop| at(hop, |s| s.line.numbering == Numbering::Msn));
    ON_DDI_LINE "the line has DDI" Message(|hop| at(hop, |s| s.line.numbering == Numbering::Ddi));
    ON_BASIC_LINE "the line is of basic rate" Message(|hop| at(hop, |s| !s.line.line.primary));
    UNDER_ARRANGEMENT "the line has a special arrangement"
        Message(|hop| at(hop, |s| s.line.special_arrangement));
    ON_UNPRESENTABLE_LINE "the default number of the line is not fit to be shown"
        Message(|hop| at(hop, |s| s.line.unpresentable));
    WITHOUT_SUBSCRIPTION "the line lacks the presentation service"
        Message(|hop| options(hop, |line| !line.presented));
    WITH_OVERRIDE "the line has the override category"
        Message(|hop| options(hop, |line| line.overrides));
    WHEN_PERMANENT "the line's restriction is permanent"
        Message(|hop| options(hop, |line| line.restriction == Restriction::Permanent));
    WHEN_TEMPORARY "the line's restriction is temporary"
        Message(|hop| options(hop, |l| matches!(l.restriction, Restriction::Temporary { .. })));
    WITHOUT_MCID "the line lacks MCID" Message(|hop| at(hop, |s| !s.line.mcid));
    WITH_MCID "the line has MCID" Message(|hop| at(hop, |s| s.line.mcid));

    // What the user said of itself.
    WHEN_NONE_GIVEN "the user gave no digits" Message(|hop| !given(hop, Number::has_digits));
    WHEN_VALID "the user's number passed screening" Message(verified);
    WHEN_INVALID "the user's number failed screening"
        Message(|hop| given(hop, Number::has_digits)
            && !verified(hop)
            && at(hop, |s| !s.line.special_arrangement));
    WHEN_GIVEN_PARTIAL "the user gave a partial number"
        Message(|hop| given(hop, |n| n.has_digits() && n.nature() == "unknown"));
    WHEN_GIVEN_SUBSCRIBER "the user gave a subscriber number"
        Message(|hop| given(hop, |n| n.nature() == "subscriber"));
    WHEN_GIVEN_INTERNATIONAL "the user gave an international number"
        Message(|hop| given(hop, |n| n.nature() == "international"));
    WHEN_GIVEN_OTHER "the user gave another of the line's numbers than the default one"
        Message(|hop| verified(hop) && beside_default(hop, |given, own| {
            !own.ends_with(given) && !given.ends_with(own)
        }));
    WHEN_STARTING_ALIKE "the user's digits begin with the default number"
        Message(|hop| beside_default(hop, |given, own| given.starts_with(own)));
    WHEN_ENDING_ALIKE "the user's digits end with the default number"
        Message(|hop| beside_default(hop, |given, own| given.ends_with(own)));
    WHEN_GIVEN_NO_PLAN "the user gave the plan as unknown"
        Message(|hop| given(hop, |n| n.name("plan") == Some("unknown")));

    // What the network said of the other party.
    AFTER_CON "the answer came in a CON" Message(|hop| at(hop, |s| s.given.name == "CON"));
    WHEN_WITHHELD "the number is withheld as restricted"
        Number(|n| n.received.presentation() == "restricted" && !n.received.has_digits());
    WHEN_SHOWN "the number has digits" Number(|n| n.received.has_digits());
    FOR_NO_NUMBER "no number came"
        Message(|hop| hop.scene.is_some() && !given(hop, |_| true));
    FOR_NO_DIGITS "the number came without digits" Message(|hop| given(hop, |n| !n.has_digits()));
    FOR_NETWORK_RESTRICTED "the number came restricted by the network" Message(network_restricted);
    FOR_OTHER_MARK "the number did not come restricted by the network"
        Message(|hop| !network_restricted(hop));
    FOR_INCOMPLETE "the number came incomplete" Message(|hop| given(hop, Number::is_incomplete));
    FOR_USER_SUBADDRESS "a user-specified subaddress came"
        Message(|hop| at(hop, |s| hop.identity().subaddress(s.given)
            .is_some_and(|subaddress| subaddress.name("type") == Some("user_specified"))));
    FOR_TWO_NUMBERS "an additional number came"
        Message(|hop| at(hop, |s| hop.identity().additional(s.given).next().is_some()));

    // The call.
    IN_TIME "the user has not been alerted" Message(|hop| at(hop, |s| !s.standing.offered));
    WHEN_LATE "the user has been alerted" Message(|hop| at(hop, |s| s.standing.offered));
    AFTER_RESPONSE "an IRS has come" Message(|hop| at(hop, |s| s.response.is_some()));
    AFTER_RESTRICTED_RESPONSE "the IRS brought a restricted number"
        Message(|hop| responded(hop, "restricted"));
    AFTER_NETWORK_RESTRICTED_RESPONSE "the IRS brought a number restricted by the network"
        Message(|hop| responded(hop, "restricted_by_network"));
    WHEN_HELD "the call is held"
        Message(|hop| at(hop, |s| s.standing.held && !s.standing.in_conference));
    WHEN_JOINED "the call is in a three-way conversation"
        Message(|hop| at(hop, |s| s.standing.in_conference));
    WHEN_JOINED_AND_ACTIVE "the call is the active one of a three-way conversation"
        Message(|hop| at(hop, |s| s.standing.in_conference && !s.standing.held));
    WHEN_SUSPENDED "the call is suspended" Message(|hop| at(hop, |s| s.standing.suspended));
}

fn at(hop: &Hop, holds: impl FnOnce(&Scene) -> bool) -> bool {
    hop.scene.as_ref().is_some_and(holds)
}

fn options(hop: &Hop, holds: fn(Options) -> bool) -> bool {
    at(hop, |scene| holds(scene.line.options(hop.identity())))
}

/// Asks about the main number of the message that led to this one.
fn given(hop: &Hop, holds: fn(&Fields) -> bool) -> bool {
    at(hop, |scene| hop.identity().number(scene.given).is_some_and(holds))
}

/// Compares the digits that the user gave with the line's default number.
fn beside_default(hop: &Hop, holds: fn(&str, &str) -> bool) -> bool {
    at(hop, |scene| {
        let given = hop.identity().number(scene.given);
        given.is_some_and(|given| holds(given.signals(), &scene.line.line.number))
    })
}

fn network_restricted(hop: &Hop) -> bool {
    given(hop, |number| number.presentation() == "restricted_by_network")
}

fn responded(hop: &Hop, presentation: &str) -> bool {
    let number = hop.scene.as_ref().and_then(|scene| hop.identity().number(scene.response?));
    number.is_some_and(|number| number.presentation() == presentation)
}

fn verified(hop: &Hop) -> bool {
    let number = hop.identity().number(hop.received);
    number.is_some_and(|number| number.name("screening") == Some("verified_and_passed"))
}
