//! Compiles the steps that send or expect one message.

use conform7_link::mobile::CAUSE_OF_NO_CLI;
use conform7_wire::dictionary::{Field, Kind};
use conform7_wire::{Message, Value};

use super::Compiler;
use crate::input::{Node, all};
use crate::roles::{Point, Port};
use crate::suite::scope::Scope;
use crate::suite::values::Typer;
use crate::suite::{Action, Captures, Checks, Clause, Expect, Need, Payload, Rule};

pub(in crate::suite) const SEND_KEYS: &[&str] = &["send", "octets"];
pub(in crate::suite) const EXPECT_KEYS: &[&str] = &[
    "observe",
    "checks",
    "within",
    "not_before",
    "expect",
    "also",
    "rules",
    "optional",
    "every",
    "otherwise",
];
pub(in crate::suite) const OBSERVE_KEYS: &[&str] = EXPECT_KEYS.split_at(4).0;
pub(in crate::suite) const OUTCOMES: [(&str, bool); 2] = [("fail", false), ("inconclusive", true)];

impl Compiler<'_, '_> {
    /// The one entry of a step that is not among its `keys`.
    fn message<'n>(
        &mut self,
        node: &'n Node,
        point: &'static Point,
        keys: &[&str],
    ) -> Option<(&'n Node, Vec<&'static Field>, &'n Node)> {
        let others = node.entries().iter().filter(|(key, _)| key.among(keys).is_none());
        let mut found =
            all(others.map(|(key, value)| Some((key, self.messages(key, point, keys)?, value))))?;
        match found.get(1) {
            Some((second, ..)) => {
                self.errors.at(&second.span, "a step holds one message", "start another step")
            }
            None => found.pop().or_else(|| {
                self.errors.at(
                    &node.span,
                    "this step names no message",
                    "add a line such as `ANM: {}`",
                )
            }),
        }
    }

    pub(super) fn send(&mut self, node: &Node, scope: &Scope) -> Option<Action> {
        let point = self.any_point(node.get("send")?)?;
        if let Some(octets) = node.get("octets") {
            self.errors.table(node, "a step that sends octets", SEND_KEYS);
            let Value::Octets(octets) =
                self.typer(scope).literal(octets, &Kind::Octets, "octets")?
            else {
                return None;
            };
            return Some(Action::Send { point: point.name, payload: Payload::Octets(octets) });
        }
        let (key, messages, value) = self.message(node, point, SEND_KEYS)?;
        let [Field { name, kind }] = messages[..] else {
            return self.errors.at(&key.span, "only one message can be sent", "remove the `or`");
        };
        let fields = self.typer(scope).template(value, kind, name)?;
        let filled = fields.fill(&Captures::new());
        let group = filled.as_ref().ok().and_then(Value::as_group).filter(|_| *name == "IAM");
        self.causes.extend(group.and_then(|fields| fields.name(CAUSE_OF_NO_CLI)));
        if let Ok(Value::Group(fields)) = filled
            && let Err(error) = point.dictionary.check(&Message { name, fields })
        {
            let remedy = match point.port {
                Port::Provisioning => "name an attribute and its value, as in `clir: permanent`",
                _ => "correct the field, or send the message as `octets:`",
            };
            return self.errors.at(
                &key.span,
                format!("this {name} cannot be encoded: {error}"),
                remedy,
            );
        }
        Some(Action::Send { point: point.name, payload: Payload::Message { name, fields } })
    }

    pub(super) fn expect(
        &mut self,
        node: &Node,
        verb: &str,
        scope: &Scope,
        checks: &Checks,
    ) -> Option<Expect> {
        let observed = verb == "observe";
        let keys = if observed { OBSERVE_KEYS } else { EXPECT_KEYS };
        let point = self.point(node.get(verb)?)?;
        let (key, messages, value) = self.message(node, point, keys)?;
        let Field { name, kind } = messages.first()?;
        let mut parts = vec![(key, Some(checks.clone()), value, observed)];
        for (section, observed) in
            [("also", false), ("observe", true)].into_iter().filter(|_| !observed)
        {
            for (id, value) in
                node.get(section).and_then(|n| self.errors.map(n)).unwrap_or_default()
            {
                parts.push((id, self.cite(id, observed), value, observed));
            }
        }
        let clauses = all(parts.into_iter().map(|(key, checks, value, observed)| {
            let pattern = self.typer(scope).pattern(value, kind, name)?;
            Some(Clause { span: key.span.clone(), checks: checks?, pattern, observed })
        }));
        let names: Vec<_> = messages.iter().map(|message| message.name).collect();
        let ruled = all(node
            .get("rules")
            .map_or(&[][..], Node::items)
            .iter()
            .map(|id| self.ruled(id, &names, scope)));
        let [within, not_before] =
            ["within", "not_before"].map(|key| self.errors.duration(node.get(key)?));
        if within.zip(not_before).is_some_and(|(within, not_before)| within <= not_before) {
            self.errors.add(
                &node.span,
                "`within` ends before `not_before`",
                "both count from the step before",
            );
        }
        let every = node.get("every").and_then(|node| self.errors.flag(node)).unwrap_or(false);
        let need = match node.get("optional").and_then(|node| self.errors.flag(node)) {
            _ if observed => Need::Observed,
            None if every => Need::Optional,
            Some(false) if every => {
                return self.errors.at(
                    &node.span,
                    "`every` is met by no message too",
                    "remove `optional`",
                );
            }
            Some(true) => Need::Optional,
            _ => Need::Required,
        };
        let inconclusive =
            node.get("otherwise").and_then(|n| self.errors.choice(n, "verdict", &OUTCOMES));
        self.awaited.extend(names.iter().map(|name| (point.name, *name)));
        let inconclusive = inconclusive.unwrap_or(false);
        Some(Expect {
            point: point.name,
            names,
            clauses: clauses?.into_iter().chain(ruled?.into_iter().flatten()).collect(),
            need,
            every,
            within,
            not_before,
            inconclusive,
        })
    }

    /// The rules of one requirement for the messages that a step expects.
    fn ruled(&mut self, id: &Node, names: &[&'static str], scope: &Scope) -> Option<Vec<Clause>> {
        let suits = |rule: &&Rule| names.iter().all(|name| rule.messages.contains(name));
        let suitable = self.context.rules.iter().filter(suits);
        let rules: Vec<_> = suitable.clone().filter(|rule| id.is(&rule.requirement)).collect();
        if rules.is_empty() {
            let what = format!("rule for {}", names.join(" or "));
            return self.errors.unknown(
                &id.span,
                &what,
                id.key(),
                suitable.map(|rule| &rule.requirement[..]),
            );
        }
        scope.budget.spend(rules.iter().map(|rule| rule.weight).sum(), self.errors)?;
        all(rules.into_iter().map(|rule| {
            let (span, observed) = (rule.span.clone(), rule.is_observed);
            Some(Clause {
                span,
                checks: self.cite(id, observed)?,
                pattern: rule.pattern(),
                observed,
            })
        }))
    }

    fn typer<'t>(&'t mut self, scope: &'t Scope<'t>) -> Typer<'t> {
        Typer { scope, captures: &mut self.captures, errors: self.errors }
    }
}
