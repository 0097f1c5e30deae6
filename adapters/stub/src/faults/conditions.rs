//! When a fault strikes. A condition on a number is about the one that its subject names.

use conform7_wire::isup::UNKNOWN_PARAMETERS;

use super::hop::{Hop, Passage};
pub(super) use super::line_conditions::*;
use super::table::{Condition, Test, parts};
use crate::number::{CONNECTED_LINE_REQUESTED, FORWARD_OPTIONS, Number, indicator};
use crate::role::Role;
use crate::services::Limit;
use crate::services::mcid::{INCLUDED, REQUEST, RESPONSE};

parts! {
    Condition.test: Test;

    // The number as it came.
    WHEN_ALLOWED "the number is allowed" Number(|n| n.received.presentation() == "allowed");
    WHEN_RESTRICTED "the number is restricted"
        Number(|n| n.received.presentation() == "restricted");
    WHEN_NETWORK_RESTRICTED "the number is restricted by the network"
        Number(|n| n.received.presentation() == "restricted_by_network");
    WHEN_SECRET "the number has either restricted mark" Number(|n| n.received.is_restricted());
    WHEN_UNAVAILABLE "the number is marked not available"
        Number(|n| n.received.presentation() == "not_available");
    WHEN_NETWORK_MARKED "the number is restricted by the network or not available"
        Number(|n| matches!(n.received.presentation(), "restricted_by_network" | "not_available"));
    WHEN_USER_PROVIDED "the number is not network provided"
        Number(|n| n.received.name("screening") != Some("network_provided"));
    WHEN_INCOMPLETE "the number is incomplete" Number(|n| n.received.is_incomplete());
    WHEN_EMPTY "the number has no digits" Number(|n| !n.received.has_digits());
    WHEN_ODD "the count of digits is odd" Number(|n| n.received.signals().len() % 2 == 1);
    WHEN_NATIONAL "the number is national" Number(|n| n.received.nature() == "national");
    WHEN_INTERNATIONAL "the number is international"
        Number(|n| n.received.nature() == "international");
    WHEN_SHORT_OF_INTERNATIONAL "the number has digits and is not international"
        Number(|n| n.received.has_digits() && n.received.nature() != "international");
    WHEN_HOME "the number has the home country code" Number(is_home);
    WHEN_NOT_HOME "the number lacks the home country code" Number(|n| !is_home(n));
    WHEN_FOREIGN "the number is foreign" Number(is_foreign);
    WHEN_FIRST_DIGIT_MATCHES "a foreign code begins as the home one does"
        Number(|n| is_foreign(n)
            && n.received.signals().get(..1) == n.policy.country_code.get(..1));
    WHEN_LIKE_CODE "the digits of a national number begin with the home country code"
        Number(|n| n.received.nature() == "national"
            && n.received.signals().starts_with(&n.policy.country_code));
    WHEN_E164 "the plan is E.164" Number(|n| n.received.is_e164());
    WHEN_OTHER_PLAN "the plan is not E.164" Number(|n| !n.received.is_e164());
    WHEN_SECOND "another generic number stands before it" Number(|n| n.position > 0);

    // What a sound exchange makes of it.
    WHEN_REWRITTEN "the exchange rewrites it"
        Number(|n| n.crosses()
            && n.sent.as_ref().map(Number::signals) != Some(n.received.signals()));
    WHEN_SENT_UNAVAILABLE "it leaves as not available"
        Number(|n| n.sent.as_ref().is_some_and(|sent| sent.presentation() == "not_available"));
    WHEN_MAIN_OMITTED "the main number is left out"
        Message(|hop| hop.sent().and_then(|sent| hop.identity().number(sent)).is_none());
    WHEN_MAIN_ERASED "a main number came but no digits of it cross"
        Message(|hop| came_with_number(hop) && !main_crosses(hop));
    WHEN_MAIN_WITHHELD "no digits of a main number cross" Message(|hop| !main_crosses(hop));
    WHEN_MAIN_CROSSES "the main number crosses" Message(main_crosses);

    // The message and the call.
    IN_ANM "the answer is an ANM" Message(|hop| hop.received.name == "ANM");
    IN_CON "the answer is a CON" Message(|hop| hop.received.name == "CON");
    WHEN_SEGMENTED "the message came in two segments" Message(|hop| hop.segment.is_some());
    WITHOUT_NUMBER "no main number came" Message(|hop| !came_with_number(hop));
    WHEN_NUMBERED "a main number came" Message(came_with_number);
    AFTER_UNKNOWN_PARAMETER "an unknown parameter stands before the number" Message(unknown_first);
    WHEN_UNREQUESTED "the IAM did not ask for the connected line identity"
        Message(|hop| !indicator(hop.call.setup, FORWARD_OPTIONS, CONNECTED_LINE_REQUESTED));
    ON_REPEAT_ATTEMPT "the call is on its second attempt" Message(|hop| hop.progress.repeated);
    BEFORE_ACM "no ACM has come" Message(|hop| !hop.progress.address_complete);
    AFTER_ACM "the ACM has come" Message(|hop| hop.progress.address_complete);
    AFTER_ANSWER "the call is answered" Message(|hop| hop.progress.answered);
    WHEN_NOTHING_REQUESTED "it requests nothing"
        Message(|hop| !indicator(hop.received, REQUEST, "requested"));
    WHEN_NOT_INCLUDED "it came with \"MCID not included\""
        Message(|hop| !indicator(hop.received, RESPONSE, INCLUDED));

    // Where it goes.
    INTO_ONE_NUMBER "the section that it enters carries one number"
        Message(|hop| hop.limit() == Some(Limit::OneNumber));
    INTO_UNMARKED "the section that it enters cannot mark a number restricted"
        Message(|hop| hop.limit() == Some(Limit::NoRestrictionIndicator));
    INTO_NUMBERLESS "the section that it enters has no calling numbers"
        Message(|hop| hop.limit() == Some(Limit::NoCallingNumber));
    INTO_NON_ISDN "the section that it enters knows no connected numbers"
        Message(|hop| hop.limit() == Some(Limit::NoConnectedNumber));
    LEAVING_CALLERS_COUNTRY "it leaves the caller's country" Gateway(Role::OutgoingGateway);
    LEAVING_CALLED_COUNTRY "it leaves the called country" Gateway(Role::IncomingGateway);
}

fn is_home(number: &Passage) -> bool {
    number.received.national_part(&number.policy.country_code).is_some()
}

fn is_foreign(number: &Passage) -> bool {
    number.received.nature() == "international" && !is_home(number)
}

fn came_with_number(hop: &Hop) -> bool {
    hop.identity().number(hop.received).is_some()
}

fn main_crosses(hop: &Hop) -> bool {
    hop.sent().is_some_and(|sent| hop.identity().has_digits(sent))
}

fn unknown_first(hop: &Hop) -> bool {
    let names = hop.received.fields.iter().map(|(name, _)| name);
    let mut after_unknown = names.skip_while(|name| *name != UNKNOWN_PARAMETERS);
    after_unknown.any(|name| name == hop.identity().parameter)
}
