//! `conform7 list` and `conform7 check`: what a run would do, with nothing sent.

use conform7_reports::text;
use conform7_stub::{faults, quirks};
use serde_json::{Value, json};

use super::arguments::{Check, List};
use super::{BAD_INPUT, CLEAN, Exit, FAILED, NO_ANSWER, lines, load, output};
use crate::campaign::{self, Filter};
use crate::input::Diagnostics;

pub fn list(arguments: &List) -> Exit {
    if arguments.faults {
        let rows = faults().map(|fault| {
            let needs: serde_json::Map<_, _> = fault.needs.iter().map(|(k, v)| ((*k).into(), json!(v))).collect();
            let (name, breaks, description) = (fault.name, fault.breaks, fault.description);
            let role = fault.role.name();
            let entry = json!({ "name": name, "role": role, "breaks": breaks, "needs": needs, "description": description });
            (name, format!("{description} ({breaks})"), entry)
        });
        return table(rows.collect(), arguments.json);
    }
    if arguments.quirks {
        let rows = quirks().map(|q| {
            (q.name, q.description.into(), json!({ "name": q.name, "description": q.description }))
        });
        return table(rows.collect(), arguments.json);
    }
    let inputs = load::inputs(&arguments.files, None)?;
    let filter = load::filter(&arguments.narrowing, &inputs.proforma)?;
    if arguments.lines {
        let wanted = |case: &&_| {
            filter.admits(case, &inputs.pics) && inputs.pics.rejects(&case.select).is_none()
        };
        let cases: Vec<_> = inputs.suite.cases.iter().filter(wanted).collect();
        return lines::list(&cases, arguments.files.pixit.is_some(), arguments.json);
    }
    let mut selected = 0;
    let rows = inputs.suite.cases.iter().filter(|case| filter.admits(case, &inputs.pics)).map(|case| {
        let reason = campaign::select(case, &inputs, &filter).reason(case);
        let purpose = &case.purpose;
        selected += usize::from(reason.is_none());
        let entry = json!({
            "id": case.id, "purpose": purpose.id, "title": purpose.title, "service": purpose.service_for(&inputs.pics),
            "role": purpose.role.name, "selected": reason.is_none(), "reason": reason,
            "select": case.select.to_string(), "requirements": case.requirements(),
        });
        (&case.id[..], reason.map_or_else(|| purpose.title.clone(), |why| format!("(not selected: {why})")), entry)
    });
    let rows: Vec<_> = rows.collect();
    let listed = rows.len();
    table(rows, arguments.json)?;
    if listed == 0 {
        output::complain("error: the filter matches no case\n");
        return Ok(NO_ANSWER);
    }
    if !arguments.json {
        output::print(&format!("\n{selected} of {listed} cases are selected.\n"));
    }
    Ok(CLEAN)
}

/// Prints rows of a name, a line of text and the same as JSON.
fn table(rows: Vec<(&str, String, Value)>, as_json: bool) -> Exit {
    if as_json {
        output::print_json(&rows.into_iter().map(|(_, _, entry)| entry).collect::<Value>())?;
    } else {
        let width = rows.iter().map(|(name, ..)| name.len()).max().unwrap_or(0);
        output::print(
            &rows
                .iter()
                .map(|(name, text, _)| format!("{name:<width$}  {text}\n"))
                .collect::<String>(),
        );
    }
    Ok(CLEAN)
}

pub fn check(arguments: &Check) -> Exit {
    let inputs = match load::inputs(&arguments.files, None) {
        Err(errors) if arguments.json => {
            output::print_json(&json!({ "passed": false, "errors": errors.to_json() }))?;
            output::complain(&errors.to_string());
            return Ok(BAD_INPUT);
        }
        inputs => inputs?,
    };
    let review = campaign::review(&inputs);
    let cases = &inputs.suite.cases;
    let runs = |case: &&_| campaign::select(case, &inputs, &Filter::default()).runs();
    let selected = cases.iter().filter(runs).count();
    if arguments.json {
        output::print_json(&json!({
            "passed": review.passed, "errors": Diagnostics::default().to_json(),
            "static_review": review, "cases": cases.len(), "selected": selected,
        }))?;
    } else {
        let (verdict, outcome) =
            if review.passed { ("PASS", "is clean") } else { ("FAIL", "failed") };
        output::print(&text::static_review(&review, true));
        output::print(&format!(
            "{verdict}: the files are valid, the static review {outcome}, and {selected} of {} cases would run\n",
            cases.len()
        ));
    }
    Ok(if review.passed { CLEAN } else { FAILED })
}
