//! Expands a purpose to its variants: one for each combination of `for_each` values and `table` rows.

use std::collections::HashSet;

use super::scope::{Declared, Scope};
use super::{Purpose, needs};
use crate::input::{Content, Diagnostics, Node, Table, all};
use crate::pics::{Expression, service_item};
use crate::pixit::{Pixit, Placement};
use crate::profile::Needs;

const MOST_CASES: usize = 10_000;

/// One dimension of a purpose. A `table` has no name: its columns are the variables.
struct Axis<'a> {
    name: Option<&'a str>,
    /// Each row's label and value.
    rows: Vec<(&'a Node, &'a Node)>,
}

/// One row of one axis: the axis's name, and the row's label and value.
pub(super) type Choice<'a> = (Option<&'a str>, &'a Node, &'a Node);

/// One choice of a row from each axis.
pub(super) struct Variant<'a> {
    pub id: String,
    pub scope: Scope<'a>,
    pub select: Vec<Expression>,
    pub needs: Needs,
    pub placement: Result<Placement, String>,
    pub chosen: Vec<Choice<'a>>,
}

/// Text that can be a part of a case id, which shells, globs and file names must all take.
pub(super) fn label<'a>(node: &'a Node, errors: &mut Diagnostics) -> Option<&'a str> {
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

pub(super) fn variants<'a>(
    table: Table<'a>,
    purpose: &Purpose,
    pixit: &'a Pixit,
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
    let select: Vec<_> = [Expression::Item(purpose.role.item())].into_iter().chain(own).collect();
    let axes = axes(table, errors)?;
    if axes.iter().fold(1, |count: usize, axis| count.saturating_mul(axis.rows.len())) > MOST_CASES
    {
        return errors.at(
            &table.node.span,
            format!("this expands to over {MOST_CASES} cases"),
            "split it",
        );
    }
    let mut combinations: Vec<Vec<Choice>> = vec![Vec::new()];
    for axis in axes {
        let extend = |chosen: &Vec<Choice<'a>>| {
            let rows = axis.rows.iter();
            rows.map(|&(label, value)| [&chosen[..], &[(axis.name, label, value)]].concat())
                .collect::<Vec<_>>()
        };
        combinations = combinations.iter().flat_map(extend).collect();
    }
    let role = purpose.role;
    let points = &purpose.points;
    let variant = |chosen: Vec<Choice<'a>>| {
        // The rows say which lines are needed, and may also use those lines' numbers. So they are
        // read with stand-ins first, and again once the lines are known.
        let mut scope = Scope::new(&pixit.values, pixit.variables(points, None));
        let conditions = bind(&chosen, &mut scope, errors)?;
        let needs = needs::read(table, points, &scope, errors)?;
        let placement = pixit.place(role, &needs);
        if !needs.lines.is_empty() {
            scope = placed(&chosen, purpose, (&needs, placement.as_ref().ok()), pixit, errors)?;
        }
        let conditions = conditions.iter().filter_map(|node| Expression::read(node, items, errors));
        Some(Variant {
            id: chosen.iter().fold(purpose.id.clone(), |id, (_, label, _)| id + "." + label.key()),
            select: select.iter().cloned().chain(conditions).collect(),
            scope,
            needs,
            placement,
            chosen,
        })
    };
    all(combinations.into_iter().map(variant))
}

/// The variables of a variant on the lines that it has been given.
pub(super) fn placed<'a>(
    chosen: &[Choice<'a>],
    purpose: &Purpose,
    lines: (&Needs, Option<&Placement>),
    pixit: &'a Pixit,
    errors: &mut Diagnostics,
) -> Option<Scope<'a>> {
    let mut scope = Scope::new(&pixit.values, pixit.variables(&purpose.points, Some(lines)));
    bind(chosen, &mut scope, errors).map(|_| scope)
}

/// Binds the variables of each row, and gives the rows' own conditions.
fn bind<'a>(
    chosen: &[Choice<'a>],
    scope: &mut Scope<'a>,
    errors: &mut Diagnostics,
) -> Option<Vec<Node>> {
    let mut conditions = Vec::new();
    for &(name, _, written) in chosen {
        let value = scope.resolve(written, &Declared::new(), errors)?;
        conditions.extend(value.get("select").cloned());
        match name {
            Some(name) => scope.bind(name, value),
            None => {
                for ((column, _), (_, cell)) in errors.map(written)?.iter().zip(value.entries()) {
                    scope.bind(column.key(), cell.clone());
                }
            }
        }
    }
    Some(conditions)
}
