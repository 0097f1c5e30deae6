//! What can go wrong with MCID at the destination: the wait, the invocation and the record.

use std::time::Duration;

use super::hop::Hop;
use super::scene::Plan;
use super::table::{Defect, Effect, parts};
use crate::number::{CALLING, Number, ORIGINAL_CALLED, REDIRECTING};
use crate::services::mcid::TIME;
use crate::shaping::CALLED;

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

fn lose(hop: &mut Hop, name: &str) {
    hop.edit(|entry, _| drop(entry.fields.remove(name)));
}
