//! What follows from a case's placement: its variables, and the plan for its test points.

use std::collections::BTreeMap;

use conform7_link::dss1::Seat;
use conform7_link::{Floor, Plan};
use conform7_wire::{Fields, Value};

use super::{Line, Pixit, Placement, Subscriber};
use crate::profile::{ABROAD, Needs, Terminal};
use crate::roles::{CALLEE, Point, Port};

impl Pixit {
    /// The variables that follow from the timers and from a case's lines. Stand-ins take the place
    /// of lines that are not known yet, or that the PIXIT lacks.
    pub fn variables(
        &self,
        points: &[&Point],
        case: Option<(&Needs, Option<&Placement>)>,
    ) -> BTreeMap<String, String> {
        let mut all: BTreeMap<_, _> = self.timers.variables().collect();
        let terminals =
            points.iter().filter_map(|point| Some((point.name, point.port.terminal()?)));
        for (index, (point, kind)) in terminals.enumerate() {
            let wanted = case.map(|(needs, _)| &needs.lines[index].1);
            let code = if wanted.is_some_and(|wanted| wanted.is_set(ABROAD)) {
                self.values.foreign_country_code()
            } else {
                self.values.own_country_code()
            };
            let placed = case.and_then(|(_, placement)| Some(placement?.lines[index].1));
            let parts = match (kind, placed) {
                (Terminal::Line, Some(line)) => self.lines[line].parts(wanted),
                (Terminal::Line, None) => Line::stand_in(index, code).parts(wanted),
                (Terminal::Subscriber, Some(placed)) => self.mobile.subscribers[placed].parts(),
                (Terminal::Subscriber, None) => Subscriber::stand_in(index, code).parts(),
            };
            all.extend(parts.into_iter().map(|(part, digits)| (format!("{point}.{part}"), digits)));
        }
        all
    }

    /// Where a case runs, if it has the number `in_turn` of its route's range.
    pub fn plan(
        &self,
        (placement, needs): (&Placement, &Needs),
        floor: &Floor,
        in_turn: Option<&String>,
    ) -> Plan {
        let (route, network) = (&self.routes[placement.route], floor.network());
        let trunks = placement.trunks.iter().filter_map(|(point, name)| {
            Some((*point, network.trunks().iter().position(|trunk| trunk.name == *name)?))
        });
        let seats = self.lines_of(placement).filter_map(|(point, line)| {
            let Line { access, primary, channels, .. } = line;
            let access = network.accesses().iter().position(|known| known.name == access.name)?;
            Some(Seat { point, access, primary: *primary, channels: channels.clone() })
        });
        let crosses = self.lines_of(placement).any(|(_, line)| line.abroad);
        let callee = placement.lines.iter().find(|(point, _)| *point == CALLEE.name);
        let (nature, digits) = match (self.callee(placement), callee) {
            (Some(line), _) if crosses => {
                ("international", format!("{}{}", line.country_code, line.number))
            }
            (Some(line), _) => ("national", line.number.clone()),
            (None, Some((_, mobile))) => {
                ("national", self.mobile.subscribers[*mobile].number.clone())
            }
            (None, None) => (route.nature, in_turn.cloned().unwrap_or_default()),
        };
        // A line has no ST: its SETUP says "sending complete".
        let ends = route.end_of_pulsing && route.role.points[0].port != Port::Line;
        let digits = Value::Digits(digits + if ends { "F" } else { "" });
        let mobile = self.mobile_plan((placement, needs), floor.mobile(), in_turn);
        Plan {
            trunks: trunks.collect(),
            lines: seats.collect(),
            called: Fields::new().with("nature", nature).with("digits", digits),
            onward: mobile.onward.clone().filter(|_| callee.is_some() || mobile.dialled.is_some()),
            mobile,
            ..Plan::default()
        }
    }
}
