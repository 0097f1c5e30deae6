//! Finds the route and the lines of the PIXIT that give a case what it needs.

use super::{Line, Pixit, Route};
use crate::profile::{Needs, Profile, Terminal};
use crate::roles::{CALLEE, PROVISIONING, Point, Port, Role};

/// Where one case runs.
pub struct Placement {
    /// An index into the PIXIT's routes.
    pub route: usize,
    /// Each test point on a trunk, with the trunk's name.
    pub trunks: Vec<(&'static str, String)>,
    /// Each test point that has a profile, with an index into the PIXIT's lines, or in a mobile
    /// role into its subscribers.
    pub lines: Vec<(&'static str, usize)>,
    /// Each MAP point, with an index into the PIXIT's peers.
    pub peers: Vec<(&'static str, usize)>,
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
        let (_, own) = routes.peek().ok_or_else(|| no_points(role.name))?;
        if let Some(point) =
            role.points.iter().find(|p| needs.points.contains(&p.name) && self.lacks(own, p))
        {
            let remedy = match point.port {
                Port::Provisioning => "add a `provisioning:` command",
                _ => "add it to the role",
            };
            return Err(format!(
                "the PIXIT has no test point {} for the role {}; {remedy}",
                point.name, role.name
            ));
        }
        let used = |route: &Route| -> Vec<_> {
            route.trunks.iter().filter(|(point, _)| needs.points.contains(point)).cloned().collect()
        };
        let fits = |(_, route): &(usize, &Route)| {
            let limit = |(point, trunk)| Some((point, *self.limits.get(&trunk)?));
            used(route).into_iter().filter_map(limit).eq(needs.trunks.iter().copied())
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
        Ok(Placement {
            route: index,
            trunks: used(route),
            lines: self.choose_lines(route, needs)?,
            peers: self.choose_peers(route, needs)?,
        })
    }

    fn lacks(&self, route: &Route, point: &Point) -> bool {
        match point.port {
            Port::Trunk { .. } => route.trunk_at(point.name).is_none(),
            Port::Peer(_) => route.peers.iter().all(|(own, _)| *own != point.name),
            Port::Provisioning => self.provisioning.is_none(),
            _ => false,
        }
    }

    fn choose_lines(
        &self,
        route: &Route,
        needs: &Needs,
    ) -> Result<Vec<(&'static str, usize)>, String> {
        let mut choices = Vec::new();
        for (point, wanted) in &needs.lines {
            let candidates =
                route.lines.iter().filter(|(own, _)| own == point).flat_map(|(_, all)| all);
            let serves = |index: &usize| match wanted.1 {
                Terminal::Line => {
                    self.lines[*index].serves(wanted) && !needs.unfit.contains(&(point, *index))
                }
                Terminal::Subscriber => self.subscriber_serves(*index, wanted, route, needs),
            };
            let mut serving: Vec<_> = candidates.copied().filter(serves).collect();
            // A telephone shows less than a D channel. One that stands ready saves a call of the
            // provisioning command.
            serving.sort_by_key(|index| {
                let is_telephone =
                    wanted.1 == Terminal::Line && self.lines[*index].telephone.is_some();
                (is_telephone, self.terminal(wanted.1, *index).1.is_none())
            });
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
        Ok(needs.lines.iter().map(|(point, _)| *point).zip(chosen).collect())
    }

    fn subscriber_serves(
        &self,
        index: usize,
        wanted: &Profile,
        route: &Route,
        needs: &Needs,
    ) -> bool {
        match &self.mobile.subscribers[index].profile {
            Some(fixed) => fixed.meets(wanted) && !needs.points.contains(&PROVISIONING.name),
            None if route.hlr().is_some() => true,
            None if self.provisioning.is_some() => !wanted.is_withheld(),
            None => Profile::of(Terminal::Subscriber).meets(wanted),
        }
    }

    /// The name of a line or a subscriber, and its profile if that is fixed.
    pub fn terminal(&self, kind: Terminal, index: usize) -> (&str, Option<&Profile>) {
        match kind {
            Terminal::Line => (self.lines[index].name(), self.lines[index].profile.as_ref()),
            Terminal::Subscriber => {
                let subscriber = &self.mobile.subscribers[index];
                (subscriber.name(), subscriber.profile.as_ref())
            }
        }
    }

    /// Each test point of the case that is on a DSS1 line, with that line.
    pub fn lines_of<'a>(
        &'a self,
        placement: &'a Placement,
    ) -> impl Iterator<Item = (&'static str, &'a Line)> {
        let on_lines = self.routes[placement.route].role.has(Port::Line);
        let lines = placement.lines.iter().filter(move |_| on_lines);
        lines.map(|(point, line)| (*point, &self.lines[*line]))
    }

    /// The line at `callee`, if the case has one.
    pub fn callee<'a>(&'a self, placement: &'a Placement) -> Option<&'a Line> {
        self.lines_of(placement).find(|(point, _)| *point == CALLEE.name).map(|(_, line)| line)
    }
}

fn no_line(point: &str, wanted: &Profile, second: &str) -> String {
    let kind = wanted.1.name();
    let place = if point == kind { String::new() } else { format!(" for {point}") };
    format!(
        "the PIXIT has no {second}{kind}{place} with {wanted}; `conform7 list --lines` shows what to provision"
    )
}
