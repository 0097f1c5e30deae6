//! The protocol conformance test report: what concerns the whole campaign, then a part for each
//! standard, then the annexes.

use super::identification::{Identity, METHOD, NOT_RECORDED};
use super::outline::{Block, Cell, Outline, Row, fact};
use super::parts::{Part, letter, parts};
use super::{annexes, campaign, status};
use crate::facts::{self, Tally};
use crate::{Record, ReviewEntry};

/// `digest` is that of `result.json`.
pub fn pctr(record: &Record, digest: &str) -> Outline {
    let identity = Identity::new(record, digest);
    let (tested, untested) = parts(record);
    let mut out = identity.outline("PCTR", "Protocol Conformance Test Report");
    out.blocks.extend(status::statements(record, &tested));
    identification(&mut out, &identity, &tested);

    out.heading(2, "2 Conformance status");
    out.blocks.extend(status::statements(record, &tested));
    out.heading(2, "3 Static conformance summary");
    let verb = if record.static_review.passed { "is" } else { "is not" };
    out.paragraph(format!("The PICS {verb} consistent with the static conformance requirements."));
    dynamic_summary(&mut out, record, &tested);
    review(&mut out, record);
    out.heading(2, "6 Test campaign report and observations");
    out.paragraph(
        "These follow in one part for each standard tested. A case that cites two standards stands in both \
         parts. An error on the tester's side is no verdict on the implementation, so such a case counts as not run.",
    );

    for (index, part) in tested.iter().enumerate() {
        campaign::part(&mut out, record, part, &identity.covered, &letter(index));
    }
    if !untested.is_empty() {
        out.heading(1, "Standards not tested");
    }
    for part in &untested {
        out.heading(2, part.name());
        out.paragraph("The PICS selects none of its cases.");
        campaign::table(&mut out, &part.cases);
    }
    annexes::pics(&mut out, record);
    annexes::pixit(&mut out, record);
    out
}

fn identification(out: &mut Outline, identity: &Identity, tested: &[Part]) {
    let record = identity.record;
    out.heading(2, "1 Identification summary");
    out.heading(3, "1.1 This report");
    let numbers = [
        fact("PCTR number", identity.number("PCTR")),
        fact("Date", identity.date()),
        fact("Corresponding SCTR", format!("{}, of the same date", identity.number("SCTR"))),
    ];
    let laboratory = identity.party("Laboratory", |run| &run.laboratory);
    out.facts(
        numbers.into_iter().chain(laboratory).chain(identity.party("Client", |run| &run.client)),
    );
    out.blocks.push(Block::Signatures { parties: vec!["Test engineer", "Laboratory manager"] });

    out.heading(3, "1.2 Implementation under test");
    let standards = tested
        .iter()
        .enumerate()
        .map(|(index, part)| format!("{} (part {})", part.standard, letter(index)));
    let standards = Some(standards.collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty());
    let specified = [
        fact("Standards tested", standards.unwrap_or("none".into())),
        fact("PICS (annex 1)", identity.pics()),
    ];
    out.facts(identity.implementation().into_iter().chain(specified));

    out.heading(3, "1.3 Testing environment");
    let suite =
        record.suite.as_ref().map_or(NOT_RECORDED.into(), |suite| Cell::code(&suite.sha256));
    out.facts([
        fact("PIXIT (annex 2)", identity.pixit()),
        fact("Test suite", facts::suite(record)),
        fact("SHA-256 of the suite", suite),
        fact("Test method", METHOD),
        fact("Means of testing", identity.means()),
        fact("Dates of testing", facts::period(record)),
        fact("Conformance log", "result.json, which holds every message"),
        fact("SHA-256 of the log", Cell::code(identity.digest)),
        fact("Log retained until", ""),
    ]);
    out.heading(3, "1.4 Limits and reservations");
    out.list(identity.limits());
    out.heading(3, "1.5 Comments");
    out.blocks.push(Block::Lines { count: 3 });
}

fn dynamic_summary(out: &mut Outline, record: &Record, tested: &[Part]) {
    out.heading(2, "4 Dynamic conformance summary");
    let row = |(index, part): (usize, &Part)| {
        let name = Cell::from(format!("{}  {}", letter(index), part.standard));
        Row::Cells(
            [name, status::dynamic_errors(part)]
                .into_iter()
                .chain(campaign::counts(part.tally))
                .collect(),
        )
    };
    let total = ["All cases, each counted once".into(), "".into()].into_iter();
    let total = Row::Cells(total.chain(campaign::counts(Tally::of(&record.cases))).collect());
    let columns =
        [&[("Part and standard", 22), ("Errors revealed", 18)], &campaign::COUNTS[..]].concat();
    out.table(&columns, tested.iter().enumerate().map(row).chain([total]));
}

fn review(out: &mut Outline, record: &Record) {
    out.heading(2, "5 Static conformance review report");
    let review = &record.static_review;
    let row = |entry: &ReviewEntry| Row::Cells(vec![Cell::code(&entry.item), (&entry.text).into()]);
    if review.findings.is_empty() {
        out.paragraph("The review found no mismatch between the PICS and the static conformance requirements.");
    } else {
        out.table(&[("Item", 42), ("Mismatch", 58)], review.findings.iter().map(row));
    }
    if !review.notes.is_empty() {
        out.paragraph("Where the files are silent, this was assumed:");
        out.list(review.notes.iter().map(|entry| format!("{}.", entry.text)).collect());
    }
}
