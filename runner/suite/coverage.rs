//! Which purposes stand behind each requirement, role by role.

use std::collections::BTreeSet;

use conform7_reports::Requirement;
use serde::Serialize;

use super::{Case, Suite};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Standing {
    /// A purpose fails an exchange that breaks it.
    Checked,
    /// It is informative, and a purpose records a difference.
    Observed,
    /// The catalogue says why no purpose can see it.
    Explained,
    Uncovered,
}

#[derive(Serialize)]
pub struct Coverage<'a> {
    #[serde(flatten)]
    pub requirement: &'a Requirement,
    pub status: Standing,
    pub purposes: BTreeSet<&'a str>,
    /// The roles of the requirement that no purpose covers.
    pub uncovered_roles: Vec<&'a str>,
}

impl Suite {
    pub fn coverage(&self) -> Vec<Coverage<'_>> {
        self.requirements.iter().map(|requirement| self.coverage_of(requirement)).collect()
    }

    fn coverage_of<'a>(&'a self, requirement: &'a Requirement) -> Coverage<'a> {
        let id = &requirement.id;
        let informative = requirement.basis == "informative";
        let covers =
            |case: &&Case| case.checks.contains(id) || (informative && case.observes.contains(id));
        let cases: Vec<_> = self.cases.iter().filter(covers).collect();
        let is_bare = |role: &&str| !cases.iter().any(|case| case.purpose.role.name == *role);
        let mut uncovered_roles: Vec<_> =
            requirement.roles.iter().map(String::as_str).filter(is_bare).collect();
        let status = if uncovered_roles.is_empty() {
            let checked = cases.iter().any(|case| case.checks.contains(id));
            if checked { Standing::Checked } else { Standing::Observed }
        } else if requirement.untested.is_some() {
            uncovered_roles.clear();
            Standing::Explained
        } else {
            Standing::Uncovered
        };
        let purposes = cases.iter().map(|case| case.purpose.id.as_str()).collect();
        Coverage { requirement, status, purposes, uncovered_roles }
    }
}
