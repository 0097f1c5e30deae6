//! Finds the route and the lines of the PIXIT that give a case what it needs.

use std::collections::BTreeMap;

use conform7_link::dss1::Seat;
use conform7_link::{Network, Plan};
use conform7_wire::{Fields, Value};

use super::{Line, Pixit, Route};
use crate::profile::{ABROAD, Needs, Profile};
use crate::roles::{CALLEE, Port, Role};

/// Where one case runs.
pub struct Placement {
    /// An index into the PIXIT's routes.
    pub route: usize,
    /// Each test point on a line, with an index into the PIXIT's lines.
    pub lines: Vec<(&'static str, usize)>,
}

pub fn no_points(role: &str) -> String {
    format!("the PIXIT has no test points for the role {role}; add it under `roles:`")
}

impl Pixit {
    /// Fails with what the PIXIT lacks.
    pub fn place(&self, role: &Role, needs: &Needs) -> Result<Placement, String> {
        let mut routes = self
            .routes
            .iter()
            .enumerate()
            .filter(|(_, route)| route.role.name == role.name)
            .peekable();
        routes.peek().ok_or_else(|| no_points(role.name))?;
        let fits = |(_, route): &(usize, &Route)| {
            let limited = route
                .trunks
                .iter()
                .filter_map(|(point, trunk)| Some((*point, *self.limits.get(trunk)?)));
            limited.eq(needs.trunks.iter().copied())
        };
        let (index, route) = routes.find(fits).ok_or_else(|| {
            let limits: Vec<_> = needs
                .trunks
                .iter()
                .map(|(point, limit)| format!("{point} is limited to {limit}"))
                .collect();
            format!(
                "the PIXIT has no route for the role {} on which {}; add one under its `limited:`",
                role.name,
                limits.join(" and ")
            )
        })?;
        let mut choices = Vec::new();
        for ((point, wanted), (_, candidates)) in needs.lines.iter().zip(&route.lines) {
            let mut serving: Vec<_> = candidates
                .iter()
                .copied()
                .filter(|line| self.lines[*line].serves(wanted))
                .collect();
            // One that stands ready saves a call of the provisioning command.
            serving.sort_by_key(|line| self.lines[*line].profile.is_none());
            if serving.is_empty() {
                return Err(no_line(point, wanted, ""));
            }
            choices.push(serving);
        }
        let chosen = match (&choices[..], needs.lines.last()) {
            ([first, second], Some((point, wanted))) => {
                let mut pairs = first.iter().flat_map(|a| second.iter().map(move |b| vec![*a, *b]));
                pairs
                    .find(|pair| pair[0] != pair[1])
                    .ok_or_else(|| no_line(point, wanted, "second "))?
            }
            _ => choices.iter().map(|serving| serving[0]).collect(),
        };
        Ok(Placement {
            route: index,
            lines: needs.lines.iter().map(|(point, _)| *point).zip(chosen).collect(),
        })
    }

    /// The variables that follow from the timers and from a case's lines. Stand-ins take the place
    /// of lines that are not known yet, or that the PIXIT lacks.
    pub fn variables(
        &self,
        role: &Role,
        case: Option<(&Needs, Option<&Placement>)>,
    ) -> BTreeMap<String, String> {
        let mut all: BTreeMap<_, _> = self.timers.variables().collect();
        for (index, point) in
            role.points.iter().filter(|point| point.port == Port::Line).enumerate()
        {
            let wanted = case.map(|(needs, _)| &needs.lines[index].1);
            let code = if wanted.is_some_and(|wanted| wanted.is_set(ABROAD)) {
                self.values.foreign_country_code()
            } else {
                self.values.own_country_code()
            };
            let parts = match case.and_then(|(_, placement)| placement) {
                Some(placement) => self.lines[placement.lines[index].1].parts(wanted),
                None => Line::stand_in(index, code).parts(wanted),
            };
            all.extend(
                parts.into_iter().map(|(part, digits)| (format!("{}.{part}", point.name), digits)),
            );
        }
        all
    }

    /// The line at `callee`, if the case has one.
    pub fn callee(&self, placement: &Placement) -> Option<&Line> {
        placement
            .lines
            .iter()
            .find(|(point, _)| *point == CALLEE.name)
            .map(|(_, line)| &self.lines[*line])
    }

    /// Where the `turn`th call runs. Numbers take turns, so that a late call is known as such.
    pub fn plan(&self, placement: &Placement, network: &Network, turn: usize) -> Plan {
        let route = &self.routes[placement.route];
        let trunks = route.trunks.iter().filter_map(|(point, name)| {
            Some((*point, network.trunks().iter().position(|trunk| trunk.name == *name)?))
        });
        let seats = placement.lines.iter().filter_map(|&(point, line)| {
            let Line { access, primary, channels, .. } = &self.lines[line];
            let access = network.accesses().iter().position(|known| known.name == access.name)?;
            Some(Seat { point, access, primary: *primary, channels: channels.clone() })
        });
        let crosses = placement.lines.iter().any(|(_, line)| self.lines[*line].abroad);
        let (nature, digits) = match self.callee(placement) {
            Some(line) if crosses => {
                ("international", format!("{}{}", line.country_code, line.number))
            }
            Some(line) => ("national", line.number.clone()),
            None => (route.nature, route.called_numbers[turn % route.called_numbers.len()].clone()),
        };
        // A line has no ST: its SETUP says "sending complete".
        let ends = route.end_of_pulsing && route.role.points[0].port != Port::Line;
        let digits = Value::Digits(digits + if ends { "F" } else { "" });
        let called = Fields::new().with("nature", nature).with("digits", digits);
        Plan { trunks: trunks.collect(), lines: seats.collect(), called, ..Plan::default() }
    }
}

fn no_line(point: &str, wanted: &Profile, second: &str) -> String {
    format!(
        "the PIXIT has no {second}line for {point} with {wanted}; `conform7 list --lines` shows what to provision"
    )
}
