//! Errors in the user's input: each with its place, its cause and a remedy.

use std::collections::BTreeMap;
use std::fmt;

use serde_json::json;

use super::Span;

/// More errors than this are counted but not shown.
const SHOWN: usize = 100;
/// More than this are not even counted.
const KEPT: usize = 1000;
/// A cause quotes the input, and is cut after so many octets.
const LONGEST_CAUSE: usize = 1000;
/// Up to this many names are listed when none is close.
const LISTED: usize = 16;

#[derive(Debug)]
struct Diagnostic {
    span: Option<Span>,
    remedy: String,
}

/// All errors found so far, in the order of their places. A loader goes on after an error, and
/// what it returns is meaningless unless this stayed empty.
#[derive(Debug, Default)]
pub struct Diagnostics {
    errors: Found,
    /// What is likely a mistake, but has a meaning.
    warnings: Found,
}

/// By file, offset and cause.
type Found = BTreeMap<(String, usize, String), Diagnostic>;

impl Diagnostics {
    /// Records an error, once however often it recurs. Gives `None` for the caller to return.
    pub fn at<T>(
        &mut self,
        span: &Span,
        cause: impl Into<String>,
        remedy: impl Into<String>,
    ) -> Option<T> {
        self.record(span, cause.into(), || remedy.into())
    }

    /// Works out the remedy only for an error that is new and is kept.
    fn record<T>(
        &mut self,
        span: &Span,
        mut cause: String,
        remedy: impl FnOnce() -> String,
    ) -> Option<T> {
        if cause.len() > LONGEST_CAUSE {
            cause = format!("{}…", &cause[..cause.floor_char_boundary(LONGEST_CAUSE)]);
        }
        if self.errors.len() < KEPT {
            let key = (span.file().to_owned(), span.offset(), cause);
            let new = || Diagnostic { span: Some(span.clone()), remedy: remedy() };
            self.errors.entry(key).or_insert_with(new);
        }
        None
    }

    /// As [`Self::at`], for a caller that goes on.
    pub fn add(&mut self, span: &Span, cause: impl Into<String>, remedy: impl Into<String>) {
        self.at::<()>(span, cause, remedy);
    }

    pub fn warn(&mut self, span: &Span, cause: impl Into<String>, remedy: impl Into<String>) {
        if self.warnings.len() < SHOWN {
            let key = (span.file().to_owned(), span.offset(), cause.into());
            self.warnings
                .insert(key, Diagnostic { span: Some(span.clone()), remedy: remedy.into() });
        }
    }

    pub fn warnings(&self) -> String {
        drawn("warning", &self.warnings)
    }

    /// Records an error that has no place in a file.
    pub fn general<T>(&mut self, cause: impl Into<String>, remedy: impl Into<String>) -> Option<T> {
        let key = (String::new(), 0, cause.into());
        self.errors.insert(key, Diagnostic { span: None, remedy: remedy.into() });
        None
    }

    /// One error that has no place in a file.
    pub fn of(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        let mut errors = Self::default();
        errors.general::<()>(cause, remedy);
        errors
    }

    /// Records that `name` is not one of `known`.
    pub fn unknown<'a, T>(
        &mut self,
        span: &Span,
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Option<T> {
        self.misspelt(span, format!("unknown {what} `{name}`"), name, known)
    }

    /// As [`Self::unknown`], with a cause in other words.
    pub fn misspelt<'a, T>(
        &mut self,
        span: &Span,
        cause: String,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Option<T> {
        self.record(span, cause, || suggest(name, known))
    }

    /// Records the errors of `later`, as if they had been found after these.
    pub fn absorb(&mut self, later: Self) {
        self.errors.extend(later.errors);
        self.warnings.extend(later.warnings);
    }

    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    /// Gives `value` only if it is there and nothing went wrong.
    pub fn finish<T>(self, value: Option<T>) -> Result<T, Self> {
        value.filter(|_| self.is_empty()).ok_or(self)
    }

    pub fn to_json(&self) -> serde_json::Value {
        let entry = |((_, _, cause), error): (&(String, usize, String), &Diagnostic)| {
            let place = error.span.as_ref().map(Span::excerpt);
            json!({ "cause": cause, "remedy": error.remedy, "place": place })
        };
        self.errors.iter().take(SHOWN).map(entry).collect()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&drawn("error", &self.errors))?;
        match self.errors.len().saturating_sub(SHOWN) {
            0 => Ok(()),
            more if self.errors.len() >= KEPT => writeln!(f, "and at least {more} more errors"),
            more => writeln!(f, "and {more} more errors"),
        }
    }
}

fn drawn(label: &str, found: &Found) -> String {
    let each = found.iter().take(SHOWN).map(|((_, _, cause), Diagnostic { span, remedy })| {
        let place = span.as_ref().map(|span| span.excerpt().draw("")).unwrap_or_default();
        format!("{label}: {cause}\n{place}  help: {remedy}\n")
    });
    each.collect()
}

/// Every result, if none is missing. Keeps going after an error, so that all are reported.
pub fn all<T>(results: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    let (mut found, mut is_whole) = (Vec::with_capacity(results.size_hint().0), true);
    for result in results {
        match result {
            Some(value) => found.push(value),
            None => is_whole = false,
        }
    }
    is_whole.then_some(found)
}

/// The known name that `name` most resembles, with the likeness from 0 to 1.
fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<(&'a str, f64)> {
    let name: String = name.chars().take(80).flat_map(char::to_lowercase).collect();
    let likeness = |candidate: &str| {
        let candidate = candidate[..candidate.floor_char_boundary(200)].to_lowercase();
        let edits = strsim::normalized_damerau_levenshtein(&name, &candidate);
        let part = name.len() >= 3 && (candidate.contains(&name) || name.contains(&candidate));
        if part { edits.max(0.6 + edits / 10.0) } else { edits }
    };
    let scored = known.into_iter().map(|candidate| (candidate, likeness(candidate)));
    scored.min_by(|a, b| b.1.total_cmp(&a.1))
}

/// A remedy for a name that is not among the known ones.
pub fn suggest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<_> = known.into_iter().collect();
    match nearest(name, known.iter().copied()) {
        None => "there is none to choose from here; remove it".into(),
        Some((near, likeness)) if likeness >= 0.6 => format!("did you mean `{near}`?"),
        Some(_) if known.len() <= LISTED => format!("use one of: {}", known.join(", ")),
        Some((near, _)) => format!("the nearest of the {} known names is `{near}`", known.len()),
    }
}
