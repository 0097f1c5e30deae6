//! `conform7 probe`.

use super::arguments::{Files, Narrowing, Probe};
use super::interrupt::Interrupt;
use super::spool::Spool;
use super::{CLEAN, Exit, NO_ANSWER, load, output};
use crate::campaign::{self, Stop};
use crate::input::Diagnostics;
use crate::pixit::no_points;
use crate::probe::Plan;

pub fn probe(arguments: &Probe) -> Exit {
    let Probe { pics, pixit, set, role, json } = arguments;
    let files =
        Files { pics: pics.clone(), pixit: Some(pixit.clone()), suite: None, set: set.clone() };
    let (answers, pixit) = load::exchange(&files, None)?;
    let proforma = load::proforma()?;
    let narrowing = Narrowing { role: role.clone(), ..Narrowing::default() };
    let mut roles = load::filter(&narrowing, &proforma)?.roles;
    if let Some(role) = roles.iter().find(|role| !pixit.has_role(role)) {
        return Err(Diagnostics::of(no_points(role), "or probe another role").into());
    }
    if pics.is_some() && roles.is_empty() {
        let claimed = pixit.routes.iter().filter(|route| answers.claims(&route.role.item()));
        roles.extend(claimed.map(|route| route.role.name.into()));
        if roles.is_empty() {
            let cause = "the PICS claims none of the roles of the PIXIT";
            return Err(Diagnostics::of(cause, "drop --pics to probe them all").into());
        }
    }
    let plan = Plan::new(&proforma, &pixit, &roles)?;
    let spool = Spool::start()?;
    let tell = |text: &str| {
        if !json {
            let text = text.to_owned();
            spool.add(move || output::print(&text));
        }
    };
    let account = campaign::block_on(false, async {
        let stop = Stop::default();
        tokio::task::spawn_local(Interrupt::catch()?.watch(stop.clone(), ""));
        std::io::Result::Ok(plan.carry_out(&stop, &tell).await)
    })??;
    tell(&account.summary());
    if *json {
        output::print_json(&account)?;
    }
    Ok(if account.ready { CLEAN } else { NO_ANSWER })
}
