//! The `never` of a purpose: digits that must not reach a test point.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use super::scope::Scope;
use super::steps::{Compiler, Context};
use super::{Checks, Guard};
use crate::input::{Diagnostics, Node, Table};
use crate::pixit::Pixit;
use crate::roles::{Point, Port};

pub(super) const KEYS: [&str; 3] = ["digits", "from", "as"];
pub(super) const STARTS: [&str; 2] = ["preamble", "body"];
pub(super) const FORMS: [&str; 2] = ["any", "allowed"];
/// Fewer digits than this turn up in messages by chance.
const SHORTEST_GUARD: usize = 5;

/// Remembers each [`Pixit::distinct_tail`], which looks at every number of the PIXIT.
pub(super) struct Tails<'a> {
    pixit: &'a Pixit,
    known: Mutex<HashMap<String, Option<String>>>,
}

impl<'a> Tails<'a> {
    pub(super) fn of(pixit: &'a Pixit) -> Self {
        Self { pixit, known: Mutex::default() }
    }

    fn get(&self, digits: &str) -> Option<String> {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(digits.into()).or_insert_with(|| self.pixit.distinct_tail(digits)).clone()
    }
}

pub(super) fn read(
    table: Table,
    scope: &Scope,
    checks: &Checks,
    Context { pixit, tails, .. }: &Context,
    compiler: &mut Compiler,
) -> Option<Vec<Guard>> {
    let mut guards = Vec::new();
    for (key, written) in table.entries("never", compiler.errors) {
        let point = compiler.point(key)?;
        let resolved = compiler.resolve(written, scope)?;
        let (numbers, from_body, only_as_allowed) = match resolved.entries() {
            [] => (&resolved, false, false),
            _ => with_options(&resolved, point, compiler.errors)?,
        };
        if numbers.items().is_empty() {
            return compiler.errors.at(
                &key.span,
                "this guard has no digits",
                "list the numbers to be kept away",
            );
        }
        for node in numbers.items() {
            let digits = compiler.errors.digits(node)?;
            // An MSISDN leaks in national form too.
            let mut subscribers = pixit.mobile.subscribers.iter();
            let owner = subscribers.find(|subscriber| subscriber.identity.msisdn == digits);
            let digits = owner.map_or(digits, |subscriber| subscriber.number.clone());
            if digits.len() < SHORTEST_GUARD {
                let remedy = format!("guard at least {SHORTEST_GUARD} digits");
                return compiler.errors.at(
                    &node.span,
                    format!("{digits} could stand in a message by chance"),
                    remedy,
                );
            }
            guards.push(Guard {
                span: key.span.through(&written.span),
                checks: checks.clone(),
                point: point.name,
                from_body,
                only_as_allowed,
                tail: tails.get(&digits),
                digits,
            });
        }
    }
    Some(guards)
}

/// The digits of a guard that is written as a mapping, and whether it has `from: body` and `as: allowed`.
fn with_options<'a>(
    node: &'a Node,
    point: &Point,
    errors: &mut Diagnostics,
) -> Option<(&'a Node, bool, bool)> {
    let table = errors.table(node, "a guard", &KEYS)?;
    let mut option = |key, what, choices: [&str; 2]| match table.get(key) {
        Some(node) => errors.choice(node, what, &[(choices[0], false), (choices[1], true)]),
        None => Some(false),
    };
    let (from_body, as_allowed) = (option("from", "start", STARTS), option("as", "form", FORMS));
    if as_allowed? && !matches!(point.port, Port::Trunk { .. } | Port::Peer(_)) {
        let cause = format!("whatever reaches {} is presented", point.name);
        return errors.at(&node.span, cause, "remove `as`");
    }
    Some((table.need("digits", errors)?, from_body?, as_allowed?))
}
