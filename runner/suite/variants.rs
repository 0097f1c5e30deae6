//! Expands a purpose to its variants: one for each combination of `for_each` values and `table` rows.

use std::collections::HashSet;

use super::budget::Budget;
use super::scope::{Declared, Piece, Scope, pieces};
use super::{Purpose, needs};
use crate::input::{Content, Diagnostics, Node, Table, all, same};
use crate::pics::{Expression, service_item};
use crate::pixit::{Pixit, Placement};
use crate::profile::Needs;

const MOST_CASES: usize = 10_000;
const MOST_AXES: usize = 100;
const SELECT: &str = "select";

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
        match key.among(&["table", "for_each"]) {
            Some("table") => written.push((None, key, node)),
            Some(_) => written.extend(errors.map(node)?.iter().map(|(k, v)| (Some(k.key()), k, v))),
            None => {}
        }
    }
    if let Some((_, key, _)) = written.get(MOST_AXES) {
        return errors.at(
            &key.span,
            format!("the purpose has over {MOST_AXES} axes"),
            "use a `table`",
        );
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

/// A row whose `select` is misspelt would run under any PICS, with a variable that nothing uses.
fn check_select(purpose: &Node, axes: &[Axis], errors: &mut Diagnostics) {
    let columns = axes.iter().flat_map(|axis| &axis.rows).flat_map(|(_, row)| row.entries());
    let is_near = |key: &&Node| {
        key.key().len().abs_diff(SELECT.len()) <= 1
            && strsim::osa_distance(&key.key().to_lowercase(), SELECT) == 1
    };
    let mut seen = HashSet::new();
    let near = columns.map(|(key, _)| key).filter(is_near).filter(|key| seen.insert(key.key()));
    for key in near.take(MOST_AXES).filter(|key| !uses(purpose, key.key())) {
        let cause = format!("nothing uses `{}`", key.key());
        errors.warn(&key.span, cause, format!("did you mean `{SELECT}`?"));
    }
}

/// Whether `node` has a variable, or a part of one, with this name.
fn uses(node: &Node, name: &str) -> bool {
    let is_it = |piece: &Piece| matches!(piece, Piece::Variable(path) if path.split('.').any(|part| same(part, name)));
    match &node.content {
        Content::Text(text) => pieces(text).iter().any(is_it),
        Content::List(items) => items.iter().any(|item| uses(item, name)),
        _ => node.entries().iter().any(|(key, value)| uses(key, name) || uses(value, name)),
    }
}

/// How many cases a purpose expands to; none if it has too many.
pub(super) fn count(purpose: &Node) -> usize {
    Some(combinations(purpose)).filter(|count| *count <= MOST_CASES).unwrap_or(0)
}

fn combinations(purpose: &Node) -> usize {
    let for_each = purpose.get("for_each").into_iter().flat_map(Node::entries);
    let axes = for_each.map(|(_, axis)| axis).chain(purpose.get("table"));
    axes.map(|axis| axis.entries().len().max(axis.items().len())).fold(1, usize::saturating_mul)
}

pub(super) fn variants<'a>(
    table: Table<'a>,
    purpose: &Purpose,
    pixit: &'a Pixit,
    items: &[&str],
    budget: &'a Budget,
    errors: &mut Diagnostics,
) -> Option<Vec<Variant<'a>>> {
    let own = match table.get(SELECT) {
        Some(node) => Expression::read(node, items, errors),
        None => Some(Expression::Item(service_item(&purpose.service))),
    };
    let own = own.map(|own| match &purpose.also_under {
        Some(second) => own.widened(&service_item(&purpose.service), &service_item(second)),
        None => own,
    });
    let select: Vec<_> = [Expression::Item(purpose.role.item())].into_iter().chain(own).collect();
    let axes = axes(table, errors)?;
    if combinations(table.node) > MOST_CASES {
        return errors.at(
            &table.node.span,
            format!("this expands to over {MOST_CASES} cases"),
            "split it",
        );
    }
    check_select(table.node, &axes, errors);
    // Each case has a copy of these.
    let heading = purpose.title.len()
        + purpose.description.len()
        + table.get(SELECT).map_or(0, |node| node.key().len());
    let role = purpose.role;
    let points = &purpose.points;
    let unplaced = Scope::new(&pixit.values, pixit.variables(points, None), budget);
    let variant = |index, errors: &mut Diagnostics| {
        let chosen = choices(&axes, index);
        let id = chosen.iter().fold(purpose.id.clone(), |id, (_, label, _)| id + "." + label.key());
        budget.spend_text(heading + id.len(), errors)?;
        // The rows say which lines are needed, and may also use those lines' numbers. So they are
        // read with stand-ins first, and again once the lines are known.
        let mut scope = unplaced.clone();
        let conditions = bind(&chosen, &mut scope, errors)?;
        let needs = needs::read(table, points, &scope, errors)?;
        let placement = pixit.place(role, &needs);
        if !needs.lines.is_empty() {
            scope =
                placed(&chosen, purpose, (&needs, placement.as_ref().ok()), pixit, budget, errors)?;
        }
        budget.spend_text(conditions.iter().map(|node| node.key().len()).sum(), errors)?;
        let conditions = conditions.iter().filter_map(|node| Expression::read(node, items, errors));
        Some(Variant {
            id,
            select: select.iter().cloned().chain(conditions).collect(),
            scope,
            needs,
            placement,
            chosen,
        })
    };
    all(budget.each(0..combinations(table.node), errors, variant)?.into_iter())
}

/// The combination with this number. The last axis changes fastest.
fn choices<'a>(axes: &[Axis<'a>], mut index: usize) -> Vec<Choice<'a>> {
    let mut choose = |axis: &Axis<'a>| {
        let (label, value) = axis.rows[index % axis.rows.len()];
        index /= axis.rows.len();
        (axis.name, label, value)
    };
    let mut chosen: Vec<_> = axes.iter().rev().map(&mut choose).collect();
    chosen.reverse();
    chosen
}

/// The variables of a variant on the lines that it has been given.
pub(super) fn placed<'a>(
    chosen: &[Choice<'a>],
    purpose: &Purpose,
    lines: (&Needs, Option<&Placement>),
    pixit: &'a Pixit,
    budget: &'a Budget,
    errors: &mut Diagnostics,
) -> Option<Scope<'a>> {
    let mut scope =
        Scope::new(&pixit.values, pixit.variables(&purpose.points, Some(lines)), budget);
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
        conditions.extend(value.get(SELECT).cloned());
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
