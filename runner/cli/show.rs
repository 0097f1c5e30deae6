//! `conform7 show`: a compiled case as a ladder, with the exchange between its first two test points.

use super::arguments::Show;
use super::{CLEAN, Exit, load, output};
use crate::roles::{Port, VLR};
use crate::suite::{Action, Case, Expect, Need, Pattern, Payload, Step, Suite, Template};

/// The distance between two rails, on trunks and where the longer names of Q.931 or MAP must fit.
const RUNGS: [usize; 3] = [18, 26, 40];

pub fn show(arguments: &Show) -> Exit {
    let mut suite = load::inputs(&arguments.files, None)?.suite;
    load::keep_named(&mut suite.cases, &arguments.id)?;
    let shown: Vec<_> = suite.cases.iter().map(|case| ladder(case, &suite)).collect();
    output::print(&shown.join("\n"));
    Ok(CLEAN)
}

fn ladder(case: &Case, suite: &Suite) -> String {
    let purpose = &case.purpose;
    let mut out = format!(
        "{}  {}\n  {}\n  select: {}\n",
        case.id, purpose.title, purpose.description, case.select
    );
    for id in case.requirements() {
        let verb = if case.checks.contains(&id) { "checks" } else { "observes" };
        for requirement in suite.requirements.iter().filter(|requirement| requirement.id == id) {
            out += &format!("  {verb} {id} ({})\n", requirement.basis);
        }
    }
    for guard in &case.guards {
        let manner = if guard.only_as_allowed { " as allowed" } else { "" };
        let start = if guard.from_body { ", from the body on" } else { "" };
        out += &format!("  never at {}{manner}{start}: {}\n", guard.point, guard.digits);
    }
    for (point, name) in &case.allowed {
        out += &format!("  allows {name} at {point}\n");
    }
    let points: Vec<_> = purpose.active_points().map(|point| point.name).collect();
    for (point, profile) in &case.needs.lines {
        out += &format!("  {} at {point}: {profile}\n", profile.1.name())
            .replace(" at subscriber", "");
    }
    for (point, limit) in &case.needs.trunks {
        out += &format!("  trunk at {point}: {limit}\n");
    }
    if let Some(location) = case.needs.location {
        out += &format!("  peer at {}: {location}\n", VLR.name);
    }
    let has_map = purpose.points.iter().any(|point| matches!(point.port, Port::Peer(_)));
    let has_users = purpose.role.has(Port::Line) || purpose.role.has(Port::Mobile);
    let rung = RUNGS[if has_map || points.len() > 2 && purpose.role.is_mobile() {
        2
    } else {
        usize::from(has_users)
    }];
    let (left, right) = (points[0], points.get(1).copied().unwrap_or_default());
    let mut ladder = Ladder { out, left, right, rung };
    ladder.out += format!("\n  {left:<rung$}{:<rung$}{right}", "exchange").trim_end();
    ladder.out.push('\n');
    for (title, steps) in [("preamble", &case.preamble), ("body", &case.body)] {
        if !steps.is_empty() {
            ladder.heading(title);
            ladder.steps(steps);
        }
    }
    ladder.heading("postamble: every call is released");
    ladder.out
}

struct Ladder {
    out: String,
    left: &'static str,
    right: &'static str,
    rung: usize,
}

impl Ladder {
    fn steps(&mut self, steps: &[Step]) {
        for step in steps {
            match &step.action {
                Action::Send { point, payload: Payload::Octets(octets) } => {
                    self.arrow(point, "octets", true, vec![hex::encode(octets)]);
                }
                Action::Send { point, payload: Payload::Message { name, fields } } => {
                    let lines = match fields {
                        Template::Group(fields) => {
                            fields.iter().map(|(n, value)| format!("{n}: {value}")).collect()
                        }
                        whole => vec![whole.to_string()],
                    };
                    self.arrow(point, name, true, lines);
                }
                Action::Expect(expect) => {
                    self.arrow(expect.point, &expect.names.join("/"), false, demands(expect))
                }
                Action::Silence { points, time } => {
                    let time = time.map_or("the silence timer".into(), |time| format!("{time:?}"));
                    self.heading(&format!("silence at {} for {time}", points.join(" and ")));
                }
                Action::AnyOrder(steps) => {
                    self.heading("in any order");
                    self.steps(steps);
                    self.heading("end");
                }
                Action::Alternatives(branches) => {
                    for (index, branch) in branches.iter().enumerate() {
                        self.heading(if index == 0 { "either" } else { "or" });
                        self.steps(branch);
                    }
                    self.heading("end");
                }
            }
        }
    }

    fn heading(&mut self, title: &str) {
        let dots = "┄".repeat(self.rung - 1);
        self.out += &format!("      ├{dots}┼{dots}┤  {title}\n");
    }

    fn arrow(&mut self, point: &str, name: &str, sent: bool, lines: Vec<String>) {
        let on_left = point == self.left;
        let name = if on_left || point == self.right { name } else { &format!("{point}: {name}") };
        let shaft = format!("{:─^1$}", format!(" {name} "), self.rung - 2);
        let arrow = if on_left == sent { format!("{shaft}>") } else { format!("<{shaft}") };
        let gap = " ".repeat(self.rung - 1);
        let mut rails = if on_left {
            format!("│{arrow}│{gap}│")
        } else {
            format!("│{gap}│{arrow}│")
        };
        for line in if lines.is_empty() { vec![String::new()] } else { lines } {
            self.out += format!("      {rails}  {line}").trim_end();
            self.out.push('\n');
            rails = format!("│{gap}│{gap}│");
        }
    }
}

fn demands(expect: &Expect) -> Vec<String> {
    let mut lines = Vec::new();
    lines.extend(
        (expect.need == Need::Optional)
            .then(|| if expect.every { "(each, if any)" } else { "(optional)" }.into()),
    );
    lines.extend(expect.not_before.map(|time| format!("(not before {time:?})")));
    lines.extend(expect.within.map(|time| format!("(within {time:?})")));
    for clause in &expect.clauses {
        let mark = if clause.observed { "(observed) " } else { "" };
        match &clause.pattern {
            Pattern::Present | Pattern::Any => {}
            Pattern::Fields(fields) => {
                lines.extend(fields.iter().map(|(name, _, p)| format!("{mark}{name}: {p}")))
            }
            whole => lines.push(format!("{mark}{whole}")),
        }
    }
    lines
}
