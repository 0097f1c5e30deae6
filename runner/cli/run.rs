//! `conform7 run`.

use conform7_reports::{Case, Change, Record, text};

use super::arguments::Run;
use super::execute::{Execution, advise};
use super::folder::Folder;
use super::invocation::invocation;
use super::{Exit, load, output, publish, stored};
use crate::campaign;

pub fn run(arguments: &Run) -> Exit {
    let (started, clock) = (jiff::Timestamp::now(), std::time::Instant::now());
    let Run { files, narrowing, departures, outputs, shard, jobs, .. } = arguments;
    let behaviour = load::in_process(departures, files)?;
    let reports = publish::chosen(&outputs.report)?;
    let mut inputs = load::inputs(files, behaviour.fault)?;
    let filter = load::filter(narrowing, &inputs.proforma)?;
    let baseline = outputs.baseline.as_deref().map(stored::baseline).transpose()?;
    let folder = Folder::fresh(arguments.out.as_deref(), outputs.force, started)?;
    load::warn_of_subject(files, &behaviour, &inputs.pics);

    let selections = &campaign::select_all(&inputs, &filter, *shard);
    let invocation = invocation(files, (departures, &behaviour), narrowing, *shard);
    let stub = invocation.stub;
    let mut record = campaign::planned(&inputs, selections, invocation, started);
    output::print(&text::static_review(&record.static_review, false));
    let mut journal = folder.journal(&record)?;
    let news = &|record: &Record, case: &Case| {
        let known = baseline.as_ref().is_some_and(|b| b.change(case) == Some(Change::Known));
        text::news(record, case, known).unwrap_or_default()
    };
    let recovery = "`conform7 report DIR` recovers the finished cases.\n";
    Execution { inputs: &mut inputs, selections, stub, jobs: *jobs, clock, news, recovery }
        .run(&mut record, |case| journal.append(case))?;

    if let Some(baseline) = baseline {
        stored::judge(&baseline, &mut record);
    }
    let code = publish::publish(&folder, &record, None, &reports, outputs.force)?;
    advise(files, &record);
    // The process is about to end, which frees it sooner.
    std::mem::forget(record);
    Ok(code)
}
