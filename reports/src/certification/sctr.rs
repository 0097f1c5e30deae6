//! The system conformance test report: the summary that goes with the PCTR.

use super::identification::{Identity, METHOD};
use super::outline::{Block, Cell, Outline, fact};
use super::parts::{letter, parts};
use super::status;
use crate::{Record, Verdict, facts};

/// `digest` is that of `result.json`.
pub fn sctr(record: &Record, digest: &str) -> Outline {
    let identity = Identity::new(record, digest);
    let (tested, _) = parts(record);
    let mut out = identity.outline("SCTR", "System Conformance Test Report");
    out.blocks.extend(status::statements(record, &tested));
    out.heading(2, "1 Identification summary");
    out.heading(3, "1.1 This report");
    out.facts([
        fact("SCTR number", identity.number("SCTR")),
        fact("Date", identity.date()),
        fact("Dates of testing", facts::period(record)),
        fact("SHA-256 of result.json", Cell::code(digest)),
    ]);
    out.heading(3, "1.2 Laboratory and client");
    let laboratory = identity.party("Laboratory", |run| &run.laboratory);
    out.facts(laboratory.into_iter().chain(identity.party("Client", |run| &run.client)));
    out.heading(3, "1.3 System under test");
    out.facts(identity.implementation());
    out.heading(3, "1.4 Nature of conformance testing");
    out.paragraph(
        "Conformance testing makes it likelier that implementations work together. No set of tests is \
         exhaustive, so it can show that a system breaks a standard, but never that it keeps all of it. \
         This report is no guarantee of interworking.",
    );
    out.heading(3, "1.5 Limits and reservations");
    out.list(identity.limits());
    out.heading(3, "1.6 Record of agreement");
    out.paragraph("Laboratory and client agree that the system and its PICS and PIXIT were as this report identifies them.");
    out.blocks.push(Block::Signatures { parties: vec!["For the laboratory", "For the client"] });
    out.heading(3, "1.7 Comments");
    out.blocks.push(Block::Lines { count: 3 });

    out.heading(2, "2 System report summary");
    if tested.is_empty() {
        out.paragraph("The PICS selects no case of any standard.");
    }
    for (index, part) in tested.iter().enumerate() {
        out.heading(3, format!("2.{} {}", index + 1, part.name()));
        let [passed, failed, inconclusive] = [Verdict::Pass, Verdict::Fail, Verdict::Inconclusive]
            .map(|verdict| part.tally.get(verdict));
        let (selected, ran) = (part.tally.selected(), passed + failed + inconclusive);
        out.facts([
            fact("Implementation", record.subject()),
            fact("PICS", identity.pics()),
            fact("PIXIT", identity.pixit()),
            fact("PCTR", format!("{}, part {}, of {}", identity.number("PCTR"), letter(index), identity.date())),
            fact("Test suite", facts::suite(record)),
            fact("Test method", METHOD),
            fact("Means of testing", identity.means()),
            fact("Static errors", status::static_errors(record)),
            fact("Dynamic errors", status::dynamic_errors(part)),
            fact("Cases", format!("{selected} selected, {ran} run: {passed} passed, {failed} failed, {inconclusive} inconclusive")),
        ]);
    }
    out
}
