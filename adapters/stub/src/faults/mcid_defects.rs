//! What can go wrong with MCID at the destination: the wait, the invocation and the record.

use std::time::Duration;

use super::hop::Hop;
use super::scene::Plan;
use super::table::{Defect, Effect, parts};
use crate::number::{CALLING, Number, ORIGINAL_CALLED, REDIRECTING};
use crate::services::mcid::{TIME, identifies};
use crate::shaping::CALLED;

/// No country has it.
const SPARE_COUNTRY_CODE: &str = "999";

parts! {
    Defect.effect: Effect;

    // From the IAM to the SETUP.
    NOT_TRACED "goes to the user at once, with no IDR"
        Message(|hop| plan(hop, |plan, _| *plan = Plan { offers: true, ..Plan::default() }));
    TRACED "causes an IDR and waits for the IRS"
        Message(|hop| plan(hop, |plan, t39| {
            *plan = Plan { asks: true, wait: Some(t39), ..Plan::default() };
        }));
    OFFERED_AT_ONCE "goes to the user as soon as the IDR is sent"
        Message(|hop| plan(hop, |plan, _| (plan.offers, plan.wait) = (true, None)));
    T39_TINY "waits a tenth of T39" Message(|hop| scale_t39(hop, 10));
    T39_SHORT "waits three quarters of T39" Message(|hop| scale_t39(hop, 75));
    T39_LONG "waits a quarter longer than T39" Message(|hop| scale_t39(hop, 125));
    T39_NOT_STARTED "waits for the IRS with no timer"
        Message(|hop| plan(hop, |plan, _| plan.wait = None));
    T39_NOT_STOPPED "leaves T39 running, so that the user is alerted twice"
        Message(|hop| plan(hop, |plan, _| plan.runs_on = true));
    T39_AWAITED "is not acted on until T39 expires"
        Message(|hop| plan(hop, |plan, _| (plan.runs_on, plan.offers) = (true, false)));
    ALERTS_NOBODY "does not lead to a SETUP"
        Message(|hop| plan(hop, |plan, _| plan.offers = false));
    ALERTS_AGAIN "leads to another SETUP" Message(|hop| plan(hop, |plan, _| plan.offers = true));
    NOT_STORED "leaves nothing stored" Message(|hop| plan(hop, |plan, _| plan.stores = false));

    // The invocation.
    GRANTED "gets a result and makes a record"
        Message(|hop| plan(hop, |plan, _| (plan.accepts, plan.stores) = (true, true)));
    ACKNOWLEDGED "gets a result, though it makes no record"
        Message(|hop| plan(hop, |plan, _| plan.accepts = true));
    STORED "makes a record, though it is refused"
        Message(|hop| plan(hop, |plan, _| plan.stores = true));
    ACKNOWLEDGED_SECOND "gets a result behind another FACILITY, though it makes no record"
        Message(|hop| plan(hop, |plan, _| (plan.accepts, plan.digresses) = (true, true)));
    STORED_AT_RELEASE "makes a record when the call is released, though it is refused"
        Message(|hop| plan(hop, |plan, _| (plan.stores, plan.defers) = (true, true)));
    REFUSED "gets an error and makes no record"
        Message(|hop| plan(hop, |plan, _| (plan.accepts, plan.stores) = (false, false)));

    // The record.
    TIME_LOST "lacks the time and date" Message(|hop| lose(hop, TIME));
    CALLED_LOST "lacks the called number" Message(|hop| lose(hop, CALLED));
    ORIGINAL_CALLED_LOST "lacks the original called number"
        Message(|hop| lose(hop, ORIGINAL_CALLED));
    REDIRECTING_LOST "lacks the redirecting number" Message(|hop| lose(hop, REDIRECTING));
    SECRET_DIVERSION_LOST "lacks an original called or redirecting number that is restricted"
        Message(|hop| for name in [ORIGINAL_CALLED, REDIRECTING] {
            if hop.received.fields.group(name).is_some_and(Number::is_restricted) {
                lose(hop, name);
            }
        });
    DIVERTER_AS_CALLER "has the redirecting number in place of the calling one"
        Message(|hop| hop.edit(|entry, _| {
            if let Some(number) = entry.fields.group(REDIRECTING).cloned() {
                CALLING.replace(entry, Some(number));
            }
        }));
    PREVIOUS_AS_CALLER "has the number of the previous caller in place of an unknown one"
        Message(|hop| {
            let previous = hop.scene.as_ref().and_then(|scene| scene.previous);
            if let Some(previous) = previous.filter(|_| !identifies(hop.received)) {
                hop.edit(|entry, _| CALLING.copy(previous, entry));
            }
        });
    HELD_AS_CALLER "has the number of a caller who is held in place of the active one"
        Message(|hop| if let Some(held) = hop.scene.as_ref().and_then(|scene| scene.held) {
            hop.edit(|entry, _| CALLING.copy(held, entry));
        });
    CALLING_SENT_ABROAD "has the calling number behind a wrong country code"
        Message(|hop| send_abroad(hop, CALLING.parameter));
    CALLED_SENT_ABROAD "has the called number behind a wrong country code"
        Message(|hop| send_abroad(hop, CALLED));
    REDIRECTING_SENT_ABROAD "has the redirecting number behind a wrong country code"
        Message(|hop| send_abroad(hop, REDIRECTING));
    DEFAULT_AS_CALLED "has the default number of the line in place of the called one"
        Message(|hop| {
            let Some(line) = hop.scene.as_ref().map(|scene| &scene.line.line) else { return };
            hop.edit(|entry, _| {
                if let Some(called) = entry.fields.group_mut(CALLED) {
                    called.rewrite("national", line.number.clone());
                }
            });
        });
}

/// `change` also gets T39.
fn plan(hop: &mut Hop, change: impl FnOnce(&mut Plan, Duration)) {
    if let Some(scene) = &mut hop.scene {
        change(&mut scene.plan, scene.t39);
    }
}

fn scale_t39(hop: &mut Hop, percent: u32) {
    plan(hop, |plan, t39| plan.wait = plan.wait.map(|_| (t39 / 100).saturating_mul(percent)));
}

fn send_abroad(hop: &mut Hop, name: &str) {
    hop.edit(|entry, _| {
        if let Some(number) = entry.fields.group_mut(name) {
            number.add_country_code(SPARE_COUNTRY_CODE);
        }
    });
}

fn lose(hop: &mut Hop, name: &str) {
    hop.edit(|entry, _| drop(entry.fields.remove(name)));
}
