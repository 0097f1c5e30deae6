//! What the probe found, as text and as JSON.

use serde::Serialize;

#[derive(Default, Serialize)]
pub struct Account {
    /// Whether nothing stopped or is wrong, and the probe ran to its end.
    pub ready: bool,
    pub interrupted: bool,
    pub sections: Vec<Section>,
}

/// One link with what it carries, one call, or one command.
#[derive(Serialize)]
pub struct Section {
    pub kind: Subject,
    /// Of the link, the role or the command.
    pub name: String,
    /// From where to where a call goes.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub way: String,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Subject {
    Link,
    Call,
    Command,
}

#[derive(Serialize)]
pub struct Step {
    pub status: Status,
    pub layer: &'static str,
    pub text: String,
    /// What to look at, likeliest first.
    pub check: Vec<String>,
    /// Each `KEY=VALUE` under which the PIXIT would fit what came.
    pub set: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Ok,
    /// It did not hold the call up, but the PIXIT and the exchange disagree.
    Wrong,
    Stopped,
    /// It was not tried, for a reason that stands further up.
    Skipped,
}

impl Step {
    pub(super) fn new(status: Status, layer: &'static str, text: impl Into<String>) -> Self {
        Self { status, layer, text: text.into(), check: Vec::new(), set: Vec::new() }
    }

    pub(super) fn ok(layer: &'static str, text: impl Into<String>) -> Self {
        Self::new(Status::Ok, layer, text)
    }

    pub(super) fn stopped(layer: &'static str, text: impl Into<String>) -> Self {
        Self::new(Status::Stopped, layer, text)
    }

    /// A stop in the words of a link or a test point, which give their remedy after a semicolon.
    pub(super) fn quoting(layer: &'static str, reason: &str) -> Self {
        match reason.split_once("; ") {
            Some((text, remedy)) => {
                Self::stopped(layer, text).check(remedy.strip_prefix("check ").unwrap_or(remedy))
            }
            None => Self::stopped(layer, reason),
        }
    }

    pub(super) fn check(mut self, text: impl Into<String>) -> Self {
        self.check.push(text.into());
        self
    }

    /// Adds a remark on something that came, with the settings that would fit it.
    pub(super) fn hinted(self, hint: Option<(String, Vec<String>)>) -> Self {
        match hint {
            Some((remark, set)) => Self { set, ..self.check(remark) },
            None => self,
        }
    }

    /// The same where the call got through for all that.
    pub(super) fn only_wrong(self) -> Self {
        Self { status: Status::Wrong, ..self }
    }

    fn text(&self) -> String {
        let row =
            |status: &str, layer: &str, text: &str| format!("  {status:<8} {layer:<8} {text}\n");
        let status = match self.status {
            Status::Ok => "ok",
            Status::Wrong => "WRONG",
            Status::Stopped => "STOPPED",
            Status::Skipped => "skipped",
        };
        let mut out = row(status, self.layer, &self.text);
        out.extend(self.check.iter().map(|text| row("", "check", text)));
        if !self.set.is_empty() {
            out += &row("", "try", &format!("--set {}", self.set.join(" --set ")));
        }
        out
    }
}

impl Section {
    pub(super) fn new(kind: Subject, name: &str, steps: Vec<Step>) -> Self {
        Self { kind, name: name.into(), way: String::new(), steps }
    }

    pub(super) fn heading(&self) -> String {
        let Self { name, way, .. } = self;
        match self.kind {
            Subject::Link => format!("link {name}\n"),
            Subject::Command => format!("{name} command\n"),
            Subject::Call if way.is_empty() => format!("{name}\n"),
            Subject::Call => format!("{name}: {way}\n"),
        }
    }

    pub(super) fn body(&self) -> String {
        self.steps.iter().map(Step::text).collect()
    }

    fn is_well(&self) -> bool {
        self.steps.iter().all(|step| step.status == Status::Ok)
    }
}

impl Account {
    pub(super) fn steps(&self) -> impl Iterator<Item = &Step> {
        self.sections.iter().flat_map(|section| &section.steps)
    }

    pub(super) fn conclude(&mut self, interrupted: bool) {
        self.interrupted = interrupted;
        self.ready = !interrupted && self.sections.iter().all(Section::is_well);
    }

    /// The last line.
    pub fn summary(&self) -> String {
        let kinds =
            [(Subject::Link, "link"), (Subject::Call, "call"), (Subject::Command, "command")];
        let counts = kinds.into_iter().filter_map(|(kind, word)| {
            let all = || self.sections.iter().filter(|section| section.kind == kind);
            let (well, count) = (all().filter(|section| section.is_well()).count(), all().count());
            (count > 0)
                .then(|| format!("{well} of {count} {word}{}", if count == 1 { "" } else { "s" }))
        });
        let counts = counts.collect::<Vec<_>>().join(", ");
        let outcome = if self.ready { "READY" } else { "NOT READY" };
        let end = if self.interrupted { "; the probe was interrupted" } else { "" };
        format!("\n{outcome}: {counts} in order{end}\n")
    }
}
