//! The proforma: each question of a PICS with its status (X.296).

use std::fmt;
use std::sync::Arc;

use super::Expression;
use crate::input::{Diagnostics, Node, Source};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Status {
    Mandatory,
    Optional,
    /// Optional within the named group, whose rule says how many must be claimed.
    Grouped(String),
    Prohibited,
    NotApplicable,
    Conditional(Box<(Expression, Status, Status)>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum GroupRule {
    AtLeastOne,
    ExactlyOne,
}

pub struct Item {
    pub name: String,
    pub question: String,
    pub reference: String,
    pub status: Status,
}

pub struct Proforma {
    pub groups: Vec<(String, GroupRule)>,
    /// A condition names only earlier items.
    pub items: Vec<Item>,
}

const SERVICE: &str = "service.";

/// The item that claims a service.
pub fn service_item(service: &str) -> String {
    format!("{SERVICE}{service}")
}

impl Proforma {
    pub fn read(source: &Arc<Source>, errors: &mut Diagnostics) -> Option<Self> {
        let root = Node::parse(source, errors)?;
        let root = errors.table(&root, "the proforma", &["groups", "items"])?;
        let rules =
            [("at_least_one", GroupRule::AtLeastOne), ("exactly_one", GroupRule::ExactlyOne)];
        let groups = (root.entries("groups", errors).iter())
            .filter_map(|(name, rule)| {
                Some((name.key().into(), errors.choice(rule, "rule", &rules)?))
            })
            .collect();
        let mut proforma = Self { groups, items: Vec::new() };
        for node in root.need("items", errors)?.items() {
            let item =
                errors.table(node, "an item", &["item", "question", "reference", "status"])?;
            proforma.items.push(Item {
                name: item.text("item", errors)?.into(),
                question: item.needed_prose("question", errors)?,
                reference: item.needed_prose("reference", errors)?,
                status: proforma.status(item.need("status", errors)?, errors)?,
            });
        }
        Some(proforma)
    }

    fn status(&self, node: &Node, errors: &mut Diagnostics) -> Option<Status> {
        Some(match node.as_text() {
            Some("m") => Status::Mandatory,
            Some("o") => Status::Optional,
            Some("x") => Status::Prohibited,
            Some("n/a") => Status::NotApplicable,
            Some(group) if self.groups.iter().any(|(name, _)| name == group) => {
                Status::Grouped(group.into())
            }
            Some(other) => {
                return errors.unknown(&node.span, "status", other, ["m", "o", "x", "n/a"]);
            }
            None => {
                let table = errors.table(node, "a condition", &["if", "then", "else"])?;
                Status::Conditional(Box::new((
                    Expression::read(table.need("if", errors)?, &self.names(), errors)?,
                    self.status(table.need("then", errors)?, errors)?,
                    self.status(table.need("else", errors)?, errors)?,
                )))
            }
        })
    }

    pub fn names(&self) -> Vec<&str> {
        self.items.iter().map(|item| item.name.as_str()).collect()
    }

    /// The services, as purposes and `--service` name them.
    pub fn services(&self) -> Vec<&str> {
        self.names().into_iter().filter_map(|name| name.strip_prefix(SERVICE)).collect()
    }
}

impl Status {
    /// The status once every condition is decided.
    pub fn resolve(&self, claimed: &dyn Fn(&str) -> bool) -> &Self {
        match self {
            Self::Conditional(branches) => {
                let (condition, then, otherwise) = &**branches;
                if condition.holds(claimed) { then } else { otherwise }.resolve(claimed)
            }
            plain => plain,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mandatory => f.write_str("m"),
            Self::Optional => f.write_str("o"),
            Self::Grouped(group) => f.write_str(group),
            Self::Prohibited => f.write_str("x"),
            Self::NotApplicable => f.write_str("n/a"),
            Self::Conditional(branches) => {
                let (condition, then, otherwise) = &**branches;
                write!(f, "{then} if {condition}, else {otherwise}")
            }
        }
    }
}
