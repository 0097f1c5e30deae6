//! `conform7 try`: one purpose from its file to its verdicts, for someone who is writing it.

use std::mem::ManuallyDrop;

use conform7_reports::text;

use super::arguments::{Narrowing, Try};
use super::execute::{Execution, advise};
use super::invocation::invocation;
use super::{Exit, load, output};
use crate::campaign::{self, Filter};

pub fn trial(Try { id, files, departures, jobs }: &Try) -> Exit {
    let (started, clock) = (jiff::Timestamp::now(), std::time::Instant::now());
    let behaviour = load::in_process(departures, files)?;
    // The process is about to end, which frees it sooner.
    let inputs = &mut *ManuallyDrop::new(load::part(files, behaviour.fault, id)?);
    load::warn_of_subject(files, &behaviour, &inputs.pics);

    let selections = &campaign::select_all(inputs, &Filter::default(), None);
    let invocation = invocation(files, (departures, &behaviour), &Narrowing::default(), None);
    let stub = invocation.stub;
    let mut record = campaign::planned(inputs, selections, invocation, started);
    output::print(&text::static_review(&record.static_review, false));
    for (case, _) in record.cases.iter().zip(selections).filter(|(_, its)| !its.runs()) {
        output::print(&text::tried(&record, case));
    }
    Execution { inputs, selections, stub, jobs: *jobs, clock, news: &text::tried, recovery: "" }
        .run(&mut record, |_| Ok(()))?;
    output::print(&text::outcome(&record));
    advise(files, &record);
    Ok(record.summary.exit_code)
}
