//! The probe: brings the links up, tries a call on each route, and says where each stopped.

mod account;
mod calls;
mod carriers;
mod causes;
mod diagnosis;
mod heard;
mod places;
mod progress;

use std::collections::BTreeMap;

pub use account::Account;
use account::{Section, Status, Step, Subject};
use calls::Call;
use conform7_link::Network;
use conform7_link::records::Store;
use conform7_reports::{self as reports, Verdict};
use diagnosis::Evidence;
use heard::{Ear, Heard};
use progress::{CALL, Progress};

use crate::campaign::{Campaign, Stop};
use crate::input::Diagnostics;
use crate::pics::Proforma;
use crate::pixit::{Pixit, Signalling};
use crate::roles::{Port, RECORDS};

/// What is to be probed.
pub struct Plan<'a> {
    pixit: &'a Pixit,
    calls: Vec<Call>,
    /// Whether some roles were chosen, so that only their links are opened.
    is_narrowed: bool,
}

/// A probe under way.
struct Probe<'a> {
    pixit: &'a Pixit,
    stop: &'a Stop,
    tell: &'a dyn Fn(&str),
    account: Account,
    /// Each link, line, BSS or trunk that no further call is tried on, with what is wrong with it.
    useless: BTreeMap<String, &'static str>,
    /// All that came before the running call.
    heard: Heard,
}

impl<'a> Plan<'a> {
    /// With no `roles`, all those of the PIXIT.
    pub fn new(
        proforma: &Proforma,
        pixit: &'a Pixit,
        roles: &[String],
    ) -> Result<Self, Diagnostics> {
        let wanted = |role: &str| roles.is_empty() || roles.iter().any(|name| name == role);
        Ok(Self {
            pixit,
            calls: calls::plan(proforma, pixit, wanted)?,
            is_narrowed: !roles.is_empty(),
        })
    }

    /// `tell` is given the text of the account as it grows.
    pub async fn carry_out(&self, stop: &Stop, tell: &dyn Fn(&str)) -> Account {
        let (pixit, account) = (self.pixit, Account::default());
        let mut probe =
            Probe { pixit, stop, tell, account, useless: BTreeMap::new(), heard: Heard::default() };
        let mut open = probe.bring_up(self.signalling()).await;
        for call in self.calls.iter().take_while(|_| !stop.is_called()) {
            let section =
                Section { way: call.way(), ..Section::new(Subject::Call, call.role(), Vec::new()) };
            tell(&section.heading());
            let steps = match (probe.untried(call), &mut open) {
                (Some(step), _) => vec![step],
                (None, Some((campaign, ear))) => probe.call(call, campaign, ear).await,
                (None, None) => vec![Step::new(Status::Skipped, CALL, "the links are not open")],
            };
            probe.enter(Section { steps, ..section });
        }
        if let Some((campaign, _)) = open {
            campaign.close(jiff::Timestamp::now()).await;
        }
        probe.read_records(&self.calls).await;
        probe.account.conclude(stop.is_called());
        probe.account
    }

    fn signalling(&self) -> Signalling {
        let pixit = self.pixit;
        if self.is_narrowed {
            let placed = self.calls.iter().filter_map(|call| call.case.placement.as_ref().ok());
            return pixit.signalling_for(&placed.collect::<Vec<_>>());
        }
        Signalling {
            links: pixit.links.clone(),
            trunks: pixit.trunks.clone(),
            accesses: pixit.accesses(),
            mobile: pixit.mobile.config(Some, |_| true),
        }
    }
}

impl Probe<'_> {
    /// Adds a section whose heading has been told.
    fn enter(&mut self, section: Section) {
        (self.tell)(&section.body());
        self.account.sections.push(section);
    }

    async fn bring_up(&mut self, signalling: Signalling) -> Option<(Campaign, Ear)> {
        let Signalling { links, trunks, accesses, mobile } = signalling;
        let (pixit, stop) = (self.pixit, self.stop);
        (self.tell)(&format!("Waiting for the links, for at most {:?}.\n\n", pixit.timers.link));
        let (sections, open) = match stop.race(Network::open(&links, trunks, accesses)).await? {
            Err(reason) => (carriers::unopened(pixit, &links, &reason), None),
            Ok(mut network) => {
                let mut ear = Ear::new(&mut network, &links, pixit);
                let campaign = Campaign::probing(network, mobile, pixit, stop.clone());
                let found = campaign.survey().await;
                self.heard = ear.listen();
                let down = found.iter().filter(|carrier| carrier.down.is_some());
                self.useless.extend(down.map(|carrier| (carrier.name.clone(), "down")));
                (carriers::sections(pixit, &found, &self.heard), Some((campaign, ear)))
            }
        };
        for section in sections {
            (self.tell)(&section.heading());
            self.enter(section);
        }
        open
    }

    /// Why it is no use to try the call, if so.
    fn untried(&self, call: &Call) -> Option<Step> {
        if let Err(lack) = &call.case.placement {
            let step = Step::stopped(CALL, lack.split("; ").next().unwrap_or_default());
            return Some(
                step.check(format!("roles.{}, and the entries that it may use", call.role())),
            );
        }
        let mut needed = call.places.iter().flat_map(|(_, place)| place.carriers());
        let (name, state) = needed.find_map(|name| self.useless.get_key_value(&name))?;
        Some(Step::new(Status::Skipped, CALL, format!("{name} is {state}")))
    }

    async fn call(&mut self, call: &Call, campaign: &mut Campaign, ear: &mut Ear) -> Vec<Step> {
        let (pixit, mut entry) = (self.pixit, reports::Case::default());
        campaign.run(&call.case, pixit, &mut entry).await;
        let (during, progress) = (ear.listen(), Progress::new(call, &entry));
        let evidence = Evidence {
            pixit,
            call,
            entry: &entry,
            progress: &progress,
            during: &during,
            before: &self.heard,
        };
        let is_told = |step: &Step| self.account.steps().any(|told| told.text == step.text);
        let profile = provisioned(pixit, call).filter(|step| progress.made > 0 && !is_told(step));
        let mut steps = Vec::from_iter(profile);
        steps.extend(progress.steps());
        match entry.verdict {
            Verdict::Pass => {
                steps.extend(evidence.unequipped(CALL).map(Step::only_wrong));
                steps.extend(evidence.uncleared());
            }
            Verdict::NotRun => steps = vec![Step::new(Status::Skipped, CALL, "interrupted")],
            _ => {
                steps.push(evidence.diagnose());
                self.useless
                    .extend(evidence.silent_trunk().map(|trunk| (trunk.to_string(), "silent")));
            }
        }
        self.heard.extend(during);
        for path in call.places.iter().filter_map(|(_, place)| place.path.as_ref()) {
            let other =
                self.heard.other_network(path).map(|routed| routed.mislabelled("label", path));
            let earlier = self.account.steps();
            let is_new = |step: &Step| earlier.chain(&steps).all(|known| known.set != step.set);
            let news = other.filter(is_new).map(Step::only_wrong);
            steps.extend(news);
        }
        steps
    }

    /// The records command is tried on the line that a call went to, whatever became of that call.
    async fn read_records(&mut self, calls: &[Call]) {
        let keeping = calls.iter().filter(|call| call.case.purpose.role.has(Port::Records));
        let mut lines =
            keeping.filter_map(|call| self.pixit.callee(call.case.placement.as_ref().ok()?));
        let (Some(hook), Some(line)) = (self.pixit.records.clone(), lines.next()) else { return };
        let name = line.name();
        let step = match self.stop.race(Store::open(RECORDS.name, hook, name, &line.number)).await {
            None => return,
            Some(Ok(_)) => Step::ok("records", format!("those of line {name} were read")),
            Some(Err(reason)) => Step::stopped("records", reason).check(
                "records.command, which must print JSON and exit with 0 within records.limit",
            ),
        };
        let section = Section::new(Subject::Command, RECORDS.name, vec![step]);
        (self.tell)(&section.heading());
        self.enter(section);
    }
}

/// Names the lines or subscribers of a call that the provisioning command has set up.
fn provisioned(pixit: &Pixit, call: &Call) -> Option<Step> {
    let placement = call.case.placement.as_ref().ok()?;
    pixit.provisioning.as_ref().filter(|_| !pixit.serves_as_hlr(placement))?;
    let terminals = call.case.needs.lines.iter().zip(&placement.lines);
    let names = terminals.filter_map(|((_, wanted), (_, index))| {
        let (name, fixed) = pixit.terminal(wanted.1, *index);
        fixed.is_none().then(|| format!("{} {name}", wanted.1.name()))
    });
    let names = names.collect::<Vec<_>>().join(" and ");
    (!names.is_empty())
        .then(|| Step::ok("profile", format!("the provisioning command has set up {names}")))
}
