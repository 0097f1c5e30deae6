//! Reads test purposes and expands each to its cases.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use super::budget::{Budget, Totals};
use super::scope::Scope;
use super::steps::{Compiler, Context};
use super::variants::{Variant, count, label, placed, variants};
use super::{Case, Checks, Purpose, Step, guards, needs, telephone};
use crate::input::{Diagnostics, Node, Span, Table};
use crate::pics::{Expression, Proforma};
use crate::roles;

pub(super) const KEYS: [&str; 18] = [
    "id",
    "title",
    "purpose",
    "role",
    "service",
    "also_under",
    "select",
    "checks",
    "for_each",
    "table",
    "points",
    "lines",
    "trunks",
    "peers",
    "never",
    "allow",
    "preamble",
    "body",
];

/// What one file comes to.
#[derive(Default)]
pub(super) struct Compiled {
    cases: Vec<Case>,
    /// Those of its purposes, each with its place.
    ids: Vec<(String, Span)>,
    errors: Diagnostics,
}

/// Counts the cases of all files, before any is made.
pub(super) fn admit(files: &[(String, Node)], errors: &mut Diagnostics) -> Totals {
    let totals = Totals::default();
    for node in files.iter().flat_map(|(_, file)| file.items()) {
        totals.admit(count(node), &node.span, errors);
    }
    totals
}

pub(super) fn compile(
    (folder, file): (&str, &Node),
    context: &Context,
    proforma: &Proforma,
    totals: &Totals,
) -> Compiled {
    let mut compiled = Compiled::default();
    let Compiled { cases, ids, errors } = &mut compiled;
    let items = proforma.names();
    let services: Vec<_> = proforma.services().into_iter().map(|name| (name, name)).collect();
    for node in errors.list(file).unwrap_or_default() {
        let Some(table) = errors.table(node, "a test purpose", &KEYS) else { continue };
        let Some(purpose) = heading(table, folder, &services, errors).map(Arc::new) else {
            continue;
        };
        ids.push((purpose.id.clone(), table.get("id").unwrap_or(node).span.clone()));
        let budget = Budget::new(totals, &node.span);
        let variants = variants(table, &purpose, context.pixit, &items, &budget, errors);
        let made =
            budget.each(variants.unwrap_or_default().into_iter(), errors, |variant, errors| {
                fitted(table, &purpose, variant, context, errors)
            });
        cases.extend(made.into_iter().flatten().flatten());
    }
    compiled
}

/// The cases of all files, in their order.
pub(super) fn join(files: Vec<Compiled>, errors: &mut Diagnostics) -> Vec<Case> {
    let mut taken = HashMap::new();
    let mut cases = Vec::with_capacity(files.iter().map(|file| file.cases.len()).sum());
    for file in files {
        errors.absorb(file.errors);
        cases.extend(file.cases);
        for (id, place) in file.ids {
            match taken.entry(id) {
                Entry::Vacant(free) => _ = free.insert(place),
                Entry::Occupied(first) => errors.add(
                    &place,
                    format!("the id `{}` is used twice", first.key()),
                    format!("rename it here, or in {}", first.get().file()),
                ),
            }
        }
    }
    cases
}

/// Gives a purpose even if some of it is wrong, so that its steps are checked too.
fn heading(
    table: Table,
    folder: &str,
    services: &[(&str, &str)],
    errors: &mut Diagnostics,
) -> Option<Purpose> {
    let id = table.need("id", errors).and_then(|node| label(node, errors)).unwrap_or_default();
    let title = table.needed_prose("title", errors).unwrap_or_default();
    let description = table.prose("purpose", errors).unwrap_or_default();
    let service = match table.get("service") {
        Some(node) => errors.choice(node, "service", services),
        None => {
            let hints = [folder, id.split('_').next().unwrap_or_default()];
            let named =
                |hint: &str| services.iter().find(|(name, _)| name.eq_ignore_ascii_case(hint));
            let implied = hints.into_iter().find_map(named).map(|(name, _)| *name);
            implied.or_else(|| table.text("service", errors))
        }
    };
    let also_under = table.get("also_under").and_then(|n| errors.choice(n, "service", services));
    let role =
        table.need("role", errors).and_then(|node| errors.choice(node, "role", &roles::named()))?;
    Some(Purpose {
        id: id.into(),
        title,
        description,
        role,
        points: needs::points(table, role, errors)?,
        service: service.unwrap_or_default().into(),
        also_under: also_under.map(String::from),
    })
}

/// The case on the first lines that can serve it. Only its steps show whether a telephone can.
fn fitted<'a>(
    table: Table,
    purpose: &Arc<Purpose>,
    mut variant: Variant<'a>,
    context: &Context<'a>,
    errors: &mut Diagnostics,
) -> Option<Case> {
    let (pixit, budget) = (context.pixit, variant.scope.budget);
    loop {
        let (chosen, select) = (std::mem::take(&mut variant.chosen), variant.select.clone());
        let mut case = case(table, purpose, variant, context, errors)?;
        let Err(unfit) = telephone::fit(&mut case, pixit) else { return Some(case) };
        let Case { id, mut needs, placement, .. } = case;
        needs.unfit.extend(placement.ok()?.lines.iter().find(|(point, _)| *point == unfit.point));
        let placement = pixit.place(purpose.role, &needs).map_err(|_| unfit.reason);
        let scope =
            placed(&chosen, purpose, (&needs, placement.as_ref().ok()), pixit, budget, errors)?;
        variant = Variant { id, scope, select, needs, placement, chosen };
    }
}

fn case(
    table: Table,
    purpose: &Arc<Purpose>,
    Variant { id, scope, select, needs, placement, .. }: Variant,
    context: &Context,
    errors: &mut Diagnostics,
) -> Option<Case> {
    let (checks, body) = (table.need("checks", errors), table.need("body", errors));
    let mut compiler = Compiler::new(context, purpose, errors);
    let cited = checks.and_then(|node| compiler.resolve(node, &scope));
    let cited = cited.and_then(|node| compiler.cite(&node, false));
    if cited.as_ref().is_some_and(|cited| cited.is_empty()) {
        compiler.errors.add(
            &checks?.span,
            "this purpose checks no requirement",
            "cite at least one",
        );
    }
    let cited = cited.unwrap_or_default();
    let guards = guards::read(table, &scope, &cited, context, &mut compiler);
    let allowed = allowed(table, &scope, &mut compiler);
    let preamble = match table.get("preamble") {
        Some(node) => compiler.steps(node, &scope, &Checks::default()),
        None => Some(Vec::new()),
    };
    let steps = compiler.steps(body?, &scope, &cited)?;
    if !steps.iter().any(Step::judges) {
        let remedy = "add an `expect` that is not optional, or a `silence`";
        return compiler.errors.at(
            &body?.span,
            "this body would pass whatever the exchange does",
            remedy,
        );
    }
    let is_raised =
        |cause: &&str| context.pixit.mobile.causes.iter().any(|(name, _)| name == cause);
    let unraised = compiler.causes.iter().copied().find(|cause| !is_raised(cause));
    let mut case = Case {
        id,
        purpose: Arc::clone(purpose),
        select: Expression::All(select),
        needs,
        placement,
        handsets: Vec::new(),
        checks: compiler.checks,
        observes: compiler.observes,
        guards: guards?,
        allowed: allowed?,
        awaited: compiler.awaited,
        preamble: preamble?,
        body: steps,
    };
    if case.placement.is_ok() && case.reads_records() && context.pixit.records.is_none() {
        case.placement =
            Err("the PIXIT has no test point for the records; add a `records:` command".into());
    }
    if let (Ok(_), Some(cause)) = (&case.placement, unraised) {
        case.placement = Err(format!(
            "the PIXIT does not say what raises {cause}; add it under `cause_of_no_cli:`"
        ));
    }
    Some(case)
}

fn allowed(
    table: Table,
    scope: &Scope,
    compiler: &mut Compiler,
) -> Option<Vec<(&'static str, &'static str)>> {
    let mut allowed = Vec::new();
    for (key, names) in table.entries("allow", compiler.errors) {
        let point = compiler.point(key)?;
        for name in names.items() {
            let messages = compiler.messages(name, point, &[])?;
            scope.budget.spend(messages.len(), compiler.errors)?;
            allowed.extend(messages.iter().map(|message| (point.name, message.name)));
        }
    }
    Some(allowed)
}
