//! The test suite: requirements, shared steps and purposes, compiled into cases.

mod budget;
mod catalogue;
mod coverage;
mod files;
mod guards;
mod model;
mod needs;
mod pattern;
mod purposes;
mod rules;
mod schema;
mod scope;
mod sight;
mod steps;
mod telephone;
mod values;
mod variants;

use std::collections::BTreeMap;
use std::path::Path;

use conform7_reports::Requirement;
pub use coverage::{Coverage, Standing};
pub use model::*;
pub use pattern::{Captures, Pattern, Template};
pub use rules::Rule;
pub use schema::schema;
pub use telephone::Handset;

use crate::input::Diagnostics;
use crate::parallel;
use crate::pics::Proforma;
use crate::pixit::Pixit;

pub struct Suite {
    pub sha256: String,
    /// The title of each standard, by its name.
    pub standards: BTreeMap<String, String>,
    pub requirements: Vec<Requirement>,
    pub idle_clauses: Vec<catalogue::IdleClauses>,
    pub cases: Vec<Case>,
}

impl Suite {
    /// Compiles the suite in `dir`, or the built-in one, with the PIXIT's values in place.
    pub fn compile(
        dir: Option<&Path>,
        proforma: &Proforma,
        pixit: &Pixit,
        errors: &mut Diagnostics,
    ) -> Option<Self> {
        Self::of(files::find(dir, errors)?, proforma, pixit, errors)
    }

    /// The same, from only those files of purposes that may hold the one with this id.
    pub fn around(
        id: &str,
        dir: Option<&Path>,
        proforma: &Proforma,
        pixit: &Pixit,
        errors: &mut Diagnostics,
    ) -> Option<Self> {
        Self::of(files::mentioning(id, files::find(dir, errors)?), proforma, pixit, errors)
    }

    /// The same from files that are at hand.
    pub fn of(
        sources: files::Sources,
        proforma: &Proforma,
        pixit: &Pixit,
        errors: &mut Diagnostics,
    ) -> Option<Self> {
        let files = files::parse(sources, errors)?;
        let requirements = catalogue::read(&files.requirements, errors);
        steps::shared(&files.steps, errors);
        let rules = rules::read(&files.steps, &requirements, errors);
        let tails = guards::Tails::of(pixit);
        let totals = purposes::admit(&files.purposes, errors);
        // Threads that shared the steps would contend for their reference counts.
        let steps = (&files.steps, || files::copies(&files.steps));
        let compiled = parallel::map_with(files.purposes, steps, |steps, (folder, file)| {
            let shared = steps::shared(steps, &mut Diagnostics::default());
            let context = steps::Context {
                requirements: &requirements,
                shared: &shared,
                rules: &rules,
                pixit,
                tails: &tails,
            };
            purposes::compile((&folder, &file), &context, proforma, &totals)
        });
        let cases = purposes::join(compiled, errors);
        let standards = catalogue::titles(&files.requirements);
        let idle_clauses = catalogue::idle_clauses(&files.requirements, errors);
        Some(Self { sha256: files.sha256, standards, requirements, idle_clauses, cases })
    }
}

/// What an audit needs of the suite.
pub struct Rulebook {
    pub requirements: Vec<Requirement>,
    pub rules: Vec<Rule>,
}

impl Rulebook {
    pub fn built_in() -> Result<Self, Diagnostics> {
        let mut errors = Diagnostics::default();
        let rulebook = files::parse(files::common(), &mut errors).map(|files| {
            let requirements = catalogue::read(&files.requirements, &mut errors);
            Self { rules: rules::read(&files.steps, &requirements, &mut errors), requirements }
        });
        errors.finish(rulebook)
    }
}
