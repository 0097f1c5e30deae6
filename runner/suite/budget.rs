//! Limits on what a suite may come to once its cases, steps and variables are written out.

use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use crate::input::{Diagnostics, Span};

const MOST_CASES: usize = 100_000;
const MOST_VALUES: usize = 20_000_000;
const MOST_VALUES_A_CASE: usize = 200_000;
const OCTETS_A_VALUE: usize = 8;

/// What the purposes of a suite have come to so far.
#[derive(Default)]
pub(super) struct Totals {
    cases: AtomicUsize,
    values: AtomicUsize,
    /// Set by the first breach, which alone is reported. Nothing is compiled after it.
    is_refused: AtomicBool,
}

impl Totals {
    /// Counts the cases of a purpose before any is made.
    pub(super) fn admit(&self, cases: usize, at: &Span, errors: &mut Diagnostics) -> Option<()> {
        if self.cases.fetch_add(cases, Relaxed) + cases > MOST_CASES {
            return self.refuse(
                at,
                format!("with this, the suite has over {MOST_CASES} cases"),
                errors,
            );
        }
        Some(())
    }

    fn refuse(&self, at: &Span, cause: String, errors: &mut Diagnostics) -> Option<()> {
        if !self.is_refused.swap(true, Relaxed) {
            errors.add(at, cause, "use fewer rows, steps or variables, or split it");
        }
        None
    }
}

/// Counts the values of one purpose, case by case.
pub(super) struct Budget<'a> {
    totals: &'a Totals,
    purpose: &'a Span,
    /// By the case at hand.
    spent: Cell<usize>,
}

impl<'a> Budget<'a> {
    pub(super) fn new(totals: &'a Totals, purpose: &'a Span) -> Self {
        Self { totals, purpose, spent: Cell::new(0) }
    }

    pub(super) fn spend(&self, values: usize, errors: &mut Diagnostics) -> Option<()> {
        self.spent.set(self.spent.get() + values);
        if self.spent.get() > MOST_VALUES_A_CASE {
            let cause =
                format!("a case of this purpose stands for over {MOST_VALUES_A_CASE} values");
            return self.totals.refuse(self.purpose, cause, errors);
        }
        Some(())
    }

    /// For so many octets of text that a case keeps.
    pub(super) fn spend_text(&self, octets: usize, errors: &mut Diagnostics) -> Option<()> {
        self.spend(octets / OCTETS_A_VALUE, errors)
    }

    /// Does `work` for each case, until the suite is refused. The first case is taken as the
    /// measure of the others, so that a refusal comes before the memory is spent.
    pub(super) fn each<C, T>(
        &self,
        cases: impl ExactSizeIterator<Item = C>,
        errors: &mut Diagnostics,
        mut work: impl FnMut(C, &mut Diagnostics) -> T,
    ) -> Option<Vec<T>> {
        let mut done = Vec::with_capacity(cases.len());
        let mut ahead = cases.len();
        for case in cases {
            if self.totals.is_refused.load(Relaxed) {
                return None;
            }
            done.push(work(case, errors));
            let spent = self.spent.take();
            if self.totals.values.fetch_add(spent, Relaxed) + spent * ahead > MOST_VALUES {
                let cause = format!("with this, the suite stands for over {MOST_VALUES} values");
                self.totals.refuse(self.purpose, cause, errors)?;
            }
            ahead = 1;
        }
        Some(done)
    }
}
