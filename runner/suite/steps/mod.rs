//! Compiles the steps of one case, writing out the shared steps that it uses.

pub(super) mod messages;

use std::borrow::Cow;
use std::collections::BTreeMap;

use conform7_reports::Requirement;
use conform7_wire::dictionary::Field;

use super::guards::Tails;
use super::rules::is_rule;
use super::scope::{Declared, Scope};
use super::{Action, Checks, Need, Purpose, Rule, Step};
use crate::input::{Diagnostics, Node, Table, all, named, same};
use crate::pixit::Pixit;
use crate::roles::{Point, Port, Role};

/// The first of these that a step holds says what it is.
pub(super) const VERBS: [&str; 7] =
    ["send", "expect", "silence", "use", "alternatives", "any_order", "observe"];
pub(super) const SHARED_KEYS: [&str; 4] = ["step", "purpose", "parameters", "steps"];
pub(super) const USE_KEYS: [&str; 3] = ["use", "with", "checks"];
pub(super) const SILENCE_KEYS: [&str; 3] = ["silence", "for", "checks"];
pub(super) const ALTERNATIVES_KEYS: [&str; 2] = ["alternatives", "checks"];
pub(super) const ANY_ORDER_KEYS: [&str; 2] = ["any_order", "checks"];
const MOST_STEPS: usize = 1000;
const MOST_PARAMETERS: usize = 100;
const DEEPEST_USE: usize = 16;

/// What every purpose of a suite can refer to.
pub(super) struct Context<'a> {
    pub requirements: &'a [Requirement],
    pub shared: &'a BTreeMap<&'a str, Table<'a>>,
    pub rules: &'a [Rule],
    pub pixit: &'a Pixit,
    pub tails: &'a Tails<'a>,
}

/// The shared steps, by name.
pub(super) fn shared<'a>(
    files: &'a [Node],
    errors: &mut Diagnostics,
) -> BTreeMap<&'a str, Table<'a>> {
    let mut all = BTreeMap::new();
    for file in files {
        for node in errors.list(file).unwrap_or_default().iter().filter(|node| !is_rule(node)) {
            let Some(table) = errors.table(node, "a shared step", &SHARED_KEYS) else { continue };
            table.need("steps", errors);
            if let Some(name) = table.text("step", errors)
                && all.insert(name, table).is_some()
            {
                errors.add(&node.span, format!("the step `{name}` is defined twice"), "rename one");
            }
        }
    }
    all
}

pub(super) struct Compiler<'a, 'e> {
    context: &'a Context<'a>,
    role: &'static Role,
    points: Vec<(&'static str, &'static Point)>,
    pub errors: &'e mut Diagnostics,
    captures: Declared,
    using: Vec<&'a str>,
    count: usize,
    pub awaited: Vec<(&'static str, &'static str)>,
    /// Each cause of no CLI that an IAM names.
    pub causes: Vec<&'static str>,
    pub checks: Vec<String>,
    pub observes: Vec<String>,
}

impl<'a, 'e> Compiler<'a, 'e> {
    pub(super) fn new(
        context: &'a Context<'a>,
        purpose: &Purpose,
        errors: &'e mut Diagnostics,
    ) -> Self {
        Self {
            context,
            role: purpose.role,
            points: purpose.active_points().map(|point| (point.name, point)).collect(),
            causes: Vec::new(),
            errors,
            captures: Declared::new(),
            using: Vec::new(),
            count: 0,
            awaited: Vec::new(),
            checks: Vec::new(),
            observes: Vec::new(),
        }
    }

    pub(super) fn resolve(&mut self, node: &Node, scope: &Scope) -> Option<Node> {
        scope.resolve(node, &self.captures, self.errors)
    }

    /// Checks a list of requirement ids, and notes them as cited by the case.
    pub(super) fn cite(&mut self, node: &Node, observed: bool) -> Option<Checks> {
        let ids = node.items().iter().map(|item| {
            let id = self.errors.text(item)?;
            let catalogue = self.context.requirements;
            let Some(requirement) = named(id, catalogue.iter(), |requirement| &requirement.id)
            else {
                return self.errors.unknown(
                    &item.span,
                    "requirement",
                    id,
                    catalogue.iter().map(|r| &r.id[..]),
                );
            };
            let id = &requirement.id;
            if !requirement.roles.iter().any(|role| role == self.role.name) {
                let remedy =
                    format!("cite it from a purpose for {}", requirement.roles.join(" or "));
                return self.errors.at(
                    &item.span,
                    format!("`{id}` does not bind the {} role", self.role.name),
                    remedy,
                );
            }
            let cited = if observed { &mut self.observes } else { &mut self.checks };
            if !cited.contains(&requirement.id) {
                cited.push(id.into());
            }
            Some(id.to_owned())
        });
        all(ids).map(Checks::from)
    }

    /// A test point at which messages come.
    pub(super) fn point(&mut self, node: &Node) -> Option<&'static Point> {
        self.any_point(node).and_then(|point| match point.port {
            Port::Provisioning => {
                self.errors.at(&node.span, "nothing comes at this test point", "only send to it")
            }
            _ => Some(point),
        })
    }

    fn any_point(&mut self, node: &Node) -> Option<&'static Point> {
        let is_listed = self.points.iter().any(|(name, _)| node.is(name));
        if !is_listed && self.role.points.iter().any(|p| node.is(p.name)) && !node.is("subscriber")
        {
            let cause = format!("the purpose does not list `{}`", node.key());
            return self.errors.at(&node.span, cause, "add it to `points`");
        }
        self.errors.choice(node, "test point", &self.points)
    }

    /// The messages that `ANM or CON` names.
    pub(super) fn messages(
        &mut self,
        node: &Node,
        point: &'static Point,
        keys: &[&str],
    ) -> Option<Vec<&'static Field>> {
        let known = point.dictionary.messages();
        let words: Vec<_> = self.errors.text(node)?.split_whitespace().collect();
        let names = words.split(|word| same(word, "or")).map(|words| {
            let name = if let [word] = words { Cow::from(*word) } else { words.join(" ").into() };
            named(&name, known.iter(), |message| message.name).or_else(|| {
                let known = known.iter().map(|message| message.name).chain(keys.iter().copied());
                self.errors.unknown(&node.span, "message or key", &name, known)
            })
        });
        all(names)
    }

    pub(super) fn steps(
        &mut self,
        list: &Node,
        scope: &Scope,
        checks: &Checks,
    ) -> Option<Vec<Step>> {
        scope.budget.spend(1 + list.items().len(), self.errors)?;
        let steps = self.errors.list(list)?.iter().map(|node| self.step(node, scope, checks));
        let parts = all(steps)?;
        let mut steps = Vec::with_capacity(parts.iter().map(Vec::len).sum());
        parts.into_iter().for_each(|mut part| steps.append(&mut part));
        Some(steps)
    }

    fn step(&mut self, node: &Node, scope: &Scope, inherited: &Checks) -> Option<Vec<Step>> {
        self.count += 1;
        if self.count > MOST_STEPS {
            let first = self.count == MOST_STEPS + 1;
            let cause = format!("the case has over {MOST_STEPS} steps");
            return first.then(|| self.errors.at(&node.span, cause, "split it")).flatten();
        }
        let entries = self.errors.map(node)?;
        scope.budget.spend(entries.len(), self.errors)?;
        let head = VERBS
            .iter()
            .find_map(|verb| Some((*verb, entries.iter().find(|(key, _)| key.is(verb))?)));
        let Some((verb, (key, operand))) = head else {
            let (span, first) =
                entries.first().map_or((&node.span, ""), |(key, _)| (&key.span, key.key()));
            return self.errors.unknown(span, "step", first, VERBS);
        };
        let checks = match node.get("checks") {
            Some(own) => {
                self.resolve(own, scope).and_then(|own| self.cite(&own, verb == "observe"))
            }
            None => None,
        };
        let checks = checks.unwrap_or_else(|| inherited.clone());
        let action = match verb {
            "use" => return self.expand(node, scope, &checks),
            "alternatives" => self.alternatives(node, operand, scope, &checks),
            "any_order" => self.any_order(node, operand, scope, &checks),
            verb => {
                let node = self.resolve(node, scope)?;
                match verb {
                    "send" => self.send(&node, scope),
                    "silence" => self.silence(&node),
                    _ => self.expect(&node, verb, scope, &checks).map(Action::Expect),
                }
            }
        };
        Some(vec![Step { span: key.span.through(&operand.span), checks, action: action? }])
    }

    fn expand(&mut self, node: &Node, scope: &Scope, checks: &Checks) -> Option<Vec<Step>> {
        let node = self.resolve(node, scope)?;
        let call = self.errors.table(&node, "a `use` step", &USE_KEYS)?;
        let name = call.text("use", self.errors)?;
        let (place, shared) = (&call.get("use")?.span, self.context.shared);
        let Some((&name, definition)) =
            shared.get_key_value(name).or_else(|| named(name, shared.iter(), |(name, _)| name))
        else {
            return self.errors.unknown(place, "shared step", name, shared.keys().copied());
        };
        if self.using.contains(&name) || self.using.len() == DEEPEST_USE {
            let cause = format!("the step `{name}` uses itself, or lies over {DEEPEST_USE} deep");
            return self.errors.at(
                place,
                cause,
                format!("break the chain {}", self.using.join(", ")),
            );
        }
        let parameters = definition.entries("parameters", self.errors);
        if let Some((key, _)) = parameters.get(MOST_PARAMETERS) {
            let cause = format!("the step has over {MOST_PARAMETERS} parameters");
            return self.errors.at(&key.span, cause, "pass some of them as one mapping");
        }
        let names: Vec<_> = parameters.iter().map(|(key, _)| key.key()).collect();
        let given = call.get("with").and_then(|with| self.errors.table(with, "`with`", &names));
        let mut inner = scope.inner();
        for (key, default) in parameters {
            let value = match given.and_then(|given| given.get(key.key())) {
                Some(value) => value.clone(),
                None if default.is_empty() => {
                    return self.errors.at(
                        place,
                        format!("`{name}` needs `{}`", key.key()),
                        "give it under `with:`",
                    );
                }
                None => self.resolve(default, &inner)?,
            };
            inner.bind(key.key(), value);
        }
        self.using.push(name);
        let steps = definition.get("steps").and_then(|steps| self.steps(steps, &inner, checks));
        self.using.pop();
        steps
    }

    fn alternatives(
        &mut self,
        node: &Node,
        list: &Node,
        scope: &Scope,
        checks: &Checks,
    ) -> Option<Action> {
        self.errors.table(node, "an `alternatives` step", &ALTERNATIVES_KEYS);
        let branches =
            all(self.errors.list(list)?.iter().map(|branch| self.steps(branch, scope, checks)))?;
        let opens_well =
            |(index, branch): (usize, &Vec<Step>)| match branch.first().map(|step| &step.action) {
                Some(Action::Expect(expect)) => expect.need == Need::Required,
                Some(Action::Silence { .. }) => index + 1 == branches.len(),
                _ => false,
            };
        if branches.len() < 2 || !branches.iter().enumerate().all(opens_well) {
            let remedy = "give two or more lists of steps; each starts with `expect`, or the last with `silence`";
            return self.errors.at(&node.span, "these alternatives cannot be told apart", remedy);
        }
        Some(Action::Alternatives(branches))
    }

    fn any_order(
        &mut self,
        node: &Node,
        list: &Node,
        scope: &Scope,
        checks: &Checks,
    ) -> Option<Action> {
        self.errors.table(node, "an `any_order` step", &ANY_ORDER_KEYS);
        let steps = self.steps(list, scope, checks)?;
        if steps.is_empty() || steps.iter().any(|step| step.as_expect().is_none()) {
            return self.errors.at(
                &node.span,
                "`any_order` takes expectations only",
                "move other steps out of it",
            );
        }
        Some(Action::AnyOrder(steps))
    }

    fn silence(&mut self, node: &Node) -> Option<Action> {
        let table = self.errors.table(node, "a `silence` step", &SILENCE_KEYS)?;
        let points = table.need("silence", self.errors)?.items().iter();
        let points = all(points.map(|node| Some(self.point(node)?.name)))?;
        Some(Action::Silence {
            points,
            time: table.get("for").and_then(|node| self.errors.duration(node)),
        })
    }
}
