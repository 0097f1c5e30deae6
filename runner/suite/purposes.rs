//! Reads test purposes and expands each to its cases.

use std::collections::HashSet;
use std::rc::Rc;

use super::scope::{Declared, Scope};
use super::steps::{Compiler, Context};
use super::{Case, Checks, Guard, Purpose, Step};
use crate::input::{Content, Diagnostics, Node, Table, all};
use crate::pics::{Expression, Proforma, service_item};
use crate::roles;

const KEYS: [&str; 14] = [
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
    "never",
    "allow",
    "preamble",
    "body",
];
const MOST_CASES: usize = 10_000;
/// Fewer digits than this turn up in messages by chance.
const SHORTEST_GUARD: usize = 5;

/// One dimension of a purpose. A `table` has no name: its columns are the variables.
struct Axis<'a> {
    name: Option<&'a str>,
    /// Each row's label and value.
    rows: Vec<(&'a Node, &'a Node)>,
}

/// One choice of a row from each axis so far.
#[derive(Clone)]
struct Variant<'a> {
    id: String,
    scope: Scope<'a>,
    select: Vec<Expression>,
}

pub(super) fn compile(
    files: &[(String, Node)],
    context: &Context,
    proforma: &Proforma,
    errors: &mut Diagnostics,
) -> Vec<Case> {
    let items = proforma.names();
    let mut ids = HashSet::new();
    let mut cases = Vec::new();
    for (folder, file) in files {
        for node in errors.list(file).unwrap_or_default() {
            let Some(table) = errors.table(node, "a test purpose", &KEYS) else { continue };
            let Some(purpose) = heading(table, folder, proforma, errors).map(Rc::new) else {
                continue;
            };
            if !ids.insert(purpose.id.clone()) {
                let place = table.get("id").unwrap_or(node);
                errors.add(
                    &place.span,
                    format!("the id `{}` is used twice", purpose.id),
                    "rename one",
                );
            }
            for variant in variants(table, &purpose, context, &items, errors).unwrap_or_default() {
                cases.extend(case(table, &purpose, variant, context, errors));
            }
        }
    }
    cases
}

/// Gives a purpose even if some of it is wrong, so that its steps are checked too.
fn heading(
    table: Table,
    folder: &str,
    proforma: &Proforma,
    errors: &mut Diagnostics,
) -> Option<Purpose> {
    let id = table.need("id", errors).and_then(|node| label(node, errors)).unwrap_or_default();
    let title = table.needed_prose("title", errors).unwrap_or_default();
    let description = table.prose("purpose", errors).unwrap_or_default();
    let services: Vec<_> = proforma.services().into_iter().map(|name| (name, name)).collect();
    let service = match table.get("service") {
        Some(node) => errors.choice(node, "service", &services),
        None => {
            let hints = [folder, id.split('_').next().unwrap_or_default()];
            let named =
                |hint: &str| services.iter().find(|(name, _)| name.eq_ignore_ascii_case(hint));
            let implied = hints.into_iter().find_map(named).map(|(name, _)| *name);
            implied.or_else(|| table.text("service", errors))
        }
    };
    let also_under = table.get("also_under").and_then(|n| errors.choice(n, "service", &services));
    let role =
        table.need("role", errors).and_then(|node| errors.choice(node, "role", &roles::named()))?;
    Some(Purpose {
        id: id.into(),
        title,
        description,
        role,
        service: service.unwrap_or_default().into(),
        also_under: also_under.map(String::from),
    })
}

/// Text that can be a part of a case id, which shells, globs and file names must all take.
fn label<'a>(node: &'a Node, errors: &mut Diagnostics) -> Option<&'a str> {
    let text = errors.text(node)?;
    if text.is_empty() || !text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-') {
        let remedy = "use letters, digits, `_` and `-`; name any other value as `label: value`";
        return errors.at(&node.span, format!("`{text}` cannot be a part of a case id"), remedy);
    }
    Some(text)
}

/// The axes in the order in which they are written, so that a later one can use an earlier.
fn axes<'a>(table: Table<'a>, errors: &mut Diagnostics) -> Option<Vec<Axis<'a>>> {
    let mut written = Vec::new();
    for (key, node) in table.node.entries() {
        match key.key() {
            "table" => written.push((None, key, node)),
            "for_each" => {
                written.extend(errors.map(node)?.iter().map(|(k, v)| (Some(k.key()), k, v)))
            }
            _ => {}
        }
    }
    all(written.into_iter().map(|(name, key, node)| {
        let rows: Vec<_> = match &node.content {
            Content::List(values) if name.is_some() => {
                values.iter().map(|value| (value, value)).collect()
            }
            _ => errors.map(node)?.iter().map(|(label, value)| (label, value)).collect(),
        };
        if rows.is_empty() {
            return errors.at(
                &key.span,
                format!("`{}` has no rows", key.key()),
                "add some, or remove it",
            );
        }
        let mut seen = HashSet::new();
        for (node, _) in &rows {
            if !seen.insert(label(node, errors)?) {
                return errors.at(&node.span, format!("`{}` stands twice", node.key()), "keep one");
            }
        }
        Some(Axis { name, rows })
    }))
}

fn variants<'a>(
    table: Table<'a>,
    purpose: &Purpose,
    context: &Context<'a>,
    items: &[&str],
    errors: &mut Diagnostics,
) -> Option<Vec<Variant<'a>>> {
    let own = match table.get("select") {
        Some(node) => Expression::read(node, items, errors),
        None => Some(Expression::Item(service_item(&purpose.service))),
    };
    let own = own.map(|own| match &purpose.also_under {
        Some(second) => own.widened(&service_item(&purpose.service), &service_item(second)),
        None => own,
    });
    let select = [Expression::Item(purpose.role.item())].into_iter().chain(own).collect();
    let mut variants =
        vec![Variant { id: purpose.id.clone(), scope: Scope::new(context.values), select }];
    let axes = axes(table, errors)?;
    if axes.iter().fold(1, |count: usize, axis| count.saturating_mul(axis.rows.len())) > MOST_CASES
    {
        return errors.at(
            &table.node.span,
            format!("this expands to over {MOST_CASES} cases"),
            "split it",
        );
    }
    for axis in axes {
        let mut next = Vec::new();
        for (variant, &(label, written)) in
            variants.iter().flat_map(|v| axis.rows.iter().map(move |r| (v, r)))
        {
            let value = variant.scope.resolve(written, &Declared::new(), errors)?;
            let mut variant =
                Variant { id: format!("{}.{}", variant.id, label.key()), ..variant.clone() };
            variant
                .select
                .extend(value.get("select").and_then(|node| Expression::read(node, items, errors)));
            match axis.name {
                Some(name) => variant.scope.bind(name, value),
                None => {
                    for ((column, _), (_, cell)) in errors.map(written)?.iter().zip(value.entries())
                    {
                        variant.scope.bind(column.key(), cell.clone());
                    }
                }
            }
            next.push(variant);
        }
        variants = next;
    }
    Some(variants)
}

fn case(
    table: Table,
    purpose: &Rc<Purpose>,
    Variant { id, scope, select }: Variant,
    context: &Context,
    errors: &mut Diagnostics,
) -> Option<Case> {
    let (checks, body) = (table.need("checks", errors), table.need("body", errors));
    let mut compiler = Compiler::new(context, purpose.role, errors);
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
    let guards = guards(table, &scope, &cited, &mut compiler);
    let allowed = allowed(table, &mut compiler);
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
    Some(Case {
        id,
        purpose: Rc::clone(purpose),
        select: Expression::All(select),
        checks: compiler.checks,
        observes: compiler.observes,
        guards: guards?,
        allowed: allowed?,
        awaited: compiler.awaited,
        preamble: preamble?,
        body: steps,
    })
}

fn guards(
    table: Table,
    scope: &Scope,
    checks: &Checks,
    compiler: &mut Compiler,
) -> Option<Vec<Guard>> {
    let mut guards = Vec::new();
    for (key, written) in table.entries("never", compiler.errors) {
        let point = compiler.point(key)?.name;
        let numbers = compiler.resolve(written, scope)?;
        if numbers.items().is_empty() {
            return compiler.errors.at(
                &key.span,
                "this guard has no digits",
                "list the numbers to be kept away",
            );
        }
        for node in numbers.items() {
            let digits = compiler.errors.digits(node)?;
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
                point,
                digits,
            });
        }
    }
    Some(guards)
}

fn allowed(table: Table, compiler: &mut Compiler) -> Option<Vec<(&'static str, &'static str)>> {
    let mut allowed = Vec::new();
    for (key, names) in table.entries("allow", compiler.errors) {
        let point = compiler.point(key)?;
        for name in names.items() {
            let messages = compiler.messages(name, point, &[])?;
            allowed.extend(messages.iter().map(|message| (point.name, message.name)));
        }
    }
    Some(allowed)
}
