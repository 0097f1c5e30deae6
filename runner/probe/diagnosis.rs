//! Why a call stopped, from its record and from all else that the exchange sent meanwhile.

mod astray;

use conform7_reports::{self as reports, Verdict};

use super::account::Step;
use super::calls::Call;
use super::carriers;
use super::causes::{self, Keys};
use super::heard::Heard;
use super::places::{Kind, Place};
use super::progress::{ANSWER, CALL, MAP, Move, Progress, RELEASE};
use crate::pixit::Pixit;

pub(super) struct Evidence<'a> {
    pub pixit: &'a Pixit,
    pub call: &'a Call,
    pub entry: &'a reports::Case,
    pub progress: &'a Progress<'a>,
    pub during: &'a Heard,
    /// Since the links were opened.
    pub before: &'a Heard,
}

impl Evidence<'_> {
    /// The tests go from what is sure to what is only likely, and the first that fits decides.
    pub fn diagnose(&self) -> Step {
        if let Some(step) = self.unavailable() {
            return step;
        }
        let (Some(awaited), Some(stimulus)) = (self.progress.awaited(), self.progress.stimulus())
        else {
            return match self.progress.made {
                0 => self.unstarted(),
                _ => self.uncleared().unwrap_or_else(|| self.quoted(RELEASE)),
            };
        };
        let layer = awaited.layer();
        if self.entry.verdict == Verdict::Error {
            return self.quoted(layer);
        }
        self.astray(awaited)
            .or_else(|| self.mislabelled(layer))
            .or_else(|| self.unequipped(layer))
            .or_else(|| self.released(layer))
            .or_else(|| self.obstructed(layer, self.during))
            .or_else(|| self.silent(layer))
            .or_else(|| self.missing(awaited, stimulus))
            .unwrap_or_else(|| self.quoted(layer))
    }

    fn reason(&self) -> &str {
        let reason = self.entry.reason.as_deref().unwrap_or_default();
        reason.trim_start_matches("in the preamble, ").trim_start_matches("in the postamble, ")
    }

    fn origin(&self) -> Option<&Place> {
        self.progress.moves.first().map(|first| first.place)
    }

    fn trunks(&self) -> impl Iterator<Item = (&'static str, &Place)> {
        let places = self.call.places.iter().map(|(point, place)| (*point, place));
        places.filter(|(_, place)| place.kind == Kind::Trunk)
    }

    /// The test point's own words, with any SCCP for nobody that may explain them.
    fn quoted(&self, layer: &'static str) -> Step {
        let mut step = Step::quoting(layer, self.reason());
        // A BSS that is up has the right point codes, and so has a peer that has been heard.
        let peers = self.call.places.iter().filter(|(_, place)| place.kind == Kind::Peer);
        let mut paths: Vec<_> = peers.filter_map(|(_, place)| place.path.as_ref()).collect();
        let heard = || self.before.routed.iter().chain(&self.during.routed);
        paths.retain(|path| heard().all(|routed| !path.relation.receives(routed.label)));
        if let Some(path) = paths.iter().find(|path| step.text.ends_with(&path.name)) {
            step = step.check(path.in_use());
        }
        step = step.hinted(self.during.stranger(false, &paths).map(|(sccp, path)| sccp.hint(path)));
        if let Some((_, trunk)) = self.trunks().find(|(_, t)| step.text.ends_with(&t.to_string()))
            && step.text.contains("blocked")
        {
            return step.check(unblock(trunk));
        }
        if step.check.is_empty() {
            step = step.check("the exchange's log; `conform7 run` keeps a trace of such a call");
        }
        step
    }

    fn unavailable(&self) -> Option<Step> {
        self.during.lost.iter().find_map(|(name, reason)| {
            let (_, trunk) = self.trunks().find(|(_, trunk)| trunk.name == *name)?;
            Some(carriers::unavailable(trunk.path.as_ref()?, reason))
        })
    }

    fn unstarted(&self) -> Step {
        let reason = self.reason();
        if reason.contains("could not be provisioned") {
            return Step::stopped("profile", reason)
                .check("provisioning.command, which must exit with 0 within provisioning.limit");
        }
        match self.origin().filter(|_| reason.starts_with("every circuit")) {
            Some(trunk) => {
                let all = self.before.on(&trunk.name).chain(self.during.on(&trunk.name));
                let by = all.filter(|routed| ["BLO", "CGB", "UCIC"].contains(&routed.name)).last();
                let by =
                    by.map_or(String::new(), |by| format!(", after the exchange's {}", by.name));
                Step::stopped(CALL, format!("{reason}{by}")).check(unblock(trunk))
            }
            None if reason.contains("could not be attached") => self.quoted("attach"),
            None => self.quoted(self.progress.moves.first().map_or(CALL, Move::layer)),
        }
    }

    fn cause(&self) -> Option<u64> {
        let fields = self.progress.release()?.fields.tree();
        // In ISUP, in Q.931, and from a telephone.
        [&fields["cause_indicators"]["cause"], &fields["cause"]["cause"], &fields["cause"]]
            .into_iter()
            .find_map(|cause| cause.as_u64())
    }

    /// The digits under which the call should come out, and their key.
    fn due(&self) -> (String, String) {
        let role = self.call.role();
        let placement = self.call.case.placement.as_ref().ok();
        let roaming = placement.and_then(|p| self.pixit.routes[p.route].roaming_number.as_ref());
        if let Some(number) = roaming.filter(|_| self.progress.made > 2) {
            return (number.clone(), format!("roles.{role}.roaming_number"));
        }
        let key = match self.call.at("callee") {
            Some(_) if self.call.at("preceding").is_some() && self.call.at("hlr").is_some() => {
                "the roaming number that the VLR gave".into()
            }
            Some(callee) => format!("{}.number", callee.key()),
            None if self.call.is_limited() => format!("called_numbers of roles.{role}.limited"),
            None => format!("roles.{role}.called_numbers"),
        };
        let start = self.progress.messages.first();
        (start.map(|start| self.progress.called(start)).unwrap_or_default(), key)
    }

    /// The exchange does not have a circuit that the tester seized.
    pub fn unequipped(&self, layer: &'static str) -> Option<Step> {
        self.trunks().find_map(|(_, trunk)| {
            let cic = self.during.on(&trunk.name).find(|routed| routed.name == "UCIC")?.cic?;
            let text = format!("UCIC came: the exchange has no circuit {cic} on {trunk}");
            let remedy =
                format!("{}.circuits, which must all be equipped in the exchange", trunk.key());
            Some(Step::stopped(layer, text).check(remedy))
        })
    }

    /// A release that is never completed may leave a verdict alone, but costs each case its timers.
    pub fn uncleared(&self) -> Option<Step> {
        let note = self.entry.observations.iter().find(|note| note.text.contains(" got no "))?;
        let remedy = "the exchange's log; each case of a run would wait `timers.response` for this";
        Some(Step::stopped(RELEASE, &note.text).check(remedy))
    }

    fn released(&self, layer: &'static str) -> Option<Step> {
        let place = self.call.at(self.progress.release()?.point.as_deref()?)?;
        let destination = self.call.at("callee").or(self.call.at("succeeding"))?;
        let keys = Keys {
            called: self.due().1,
            origin: self.origin()?.key(),
            destination: destination.key(),
        };
        let (cause, remedy) = causes::explain(self.cause(), &keys);
        let text = format!("the exchange released the call {} with {cause}", place.spot());
        Some(Step::stopped(layer, text).check(remedy))
    }

    /// The network in between has said that traffic does not get through.
    fn obstructed(&self, layer: &'static str, heard: &Heard) -> Option<Step> {
        let on = |link: &String| self.call.places.iter().find(|(_, place)| place.link == *link);
        let (reason, (_, place)) =
            heard.obstacles.iter().rev().find_map(|(link, reason)| Some((reason, on(link)?)))?;
        let step = Step::quoting(layer, reason);
        Some(match place.path.as_ref().filter(|_| reason.contains("point code")) {
            Some(path) => step.check(path.in_use()),
            None => step.check(carriers::in_use(self.pixit, &place.link)),
        })
    }

    /// The trunk on which the call started, if the exchange has sent nothing there since.
    pub fn silent_trunk(&self) -> Option<&Place> {
        let origin = self.origin().filter(|origin| origin.kind == Kind::Trunk)?;
        let is_silent = self.progress.made == 1 && self.during.on(&origin.name).next().is_none();
        (is_silent && self.entry.verdict != Verdict::Error).then_some(origin)
    }

    fn silent(&self, layer: &'static str) -> Option<Step> {
        let trunk = self.silent_trunk()?;
        let path = trunk.path.as_ref()?;
        if let Some(step) = self.obstructed(layer, self.before) {
            return Some(step);
        }
        let text =
            format!("silence on {trunk}: the exchange answers neither the IAM nor its release");
        let step = Step::stopped(layer, text)
            .check(format!("{}; the exchange drops what does not match its own", path.in_use()));
        let hint = |heard: &'_ Heard| {
            let stranger = heard.stranger(true, &[path]).map(|(stranger, _)| stranger);
            let routed = heard.other_network(path).or(stranger)?;
            Some(routed.hint(path))
        };
        Some(step.hinted(hint(self.during).or_else(|| hint(self.before))))
    }

    /// Nothing came, and no test point knows why.
    fn missing(&self, awaited: &Move, stimulus: &Move) -> Option<Step> {
        // A trunk that was mute until the call timed out has since answered the release.
        if !["no ", "the exchange has sent nothing on trunk"]
            .iter()
            .any(|s| self.reason().starts_with(s))
        {
            return None;
        }
        let (from, to) = (stimulus.place, awaited.place);
        let absence = format!(
            "no {} came {} within {:?}",
            awaited.names.join(" or "),
            to.spot(),
            self.pixit.timers.response
        );
        let sent = format!("the {} {}", stimulus.names[0], from.spot());
        let (digits, key) = self.due();
        let (mut step, suspect) = match awaited.layer() {
            CALL => {
                let step = Step::stopped(CALL, format!("the call did not come out: {absence}"));
                (step.check(format!("the exchange's route for {digits} ({key}), and whether it waits for `end_of_pulsing`")), to)
            }
            ANSWER => {
                let step =
                    Step::stopped(ANSWER, format!("the answer did not come back: {absence}"));
                (
                    step.check(format!(
                        "that the exchange gets {sent}, and can through-connect the speech path"
                    )),
                    from,
                )
            }
            RELEASE => {
                let step =
                    Step::stopped(RELEASE, format!("the release did not get through: {absence}"));
                (step.check(format!("that the exchange gets {sent}")), from)
            }
            _ => (
                Step::stopped(MAP, absence).check(format!("the exchange's route to {}", to.key())),
                to,
            ),
        };
        step.check.extend(suspect.path.as_ref().map(|path| path.in_use()));
        Some(step.check("timers.response, if the exchange is only slow"))
    }
}

fn unblock(trunk: &Place) -> String {
    format!("{}.circuits: unblock them in the exchange, or name others", trunk.key())
}
