//! Turns flags into checked inputs, gathering every error on the way.

use std::sync::Arc;

use conform7_stub::{Fault, faults, quirks};
use globset::GlobBuilder;

use super::arguments::{Departures, Files, Narrowing};
use super::output;
use crate::campaign::stub::{Behaviour, can_show};
use crate::campaign::{Filter, Inputs};
use crate::input::{Content, Diagnostics, Node, Source, Span, octets, same, suggest};
use crate::pics::{self, Pics, Proforma};
use crate::pixit::Pixit;
use crate::profile::LIMITS;
use crate::suite::{Case, Suite};
use crate::{embedded, roles};

pub fn proforma() -> Result<Proforma, Diagnostics> {
    let mut errors = Diagnostics::default();
    let proforma = Proforma::read(&embedded::proforma(), &mut errors);
    errors.finish(proforma)
}

pub fn inputs(files: &Files, fault: Option<&Fault>) -> Result<Inputs, Diagnostics> {
    gather(files, fault, None)
}

/// With only the case or the purpose `id`. Files that cannot hold it are not checked.
pub fn part(files: &Files, fault: Option<&Fault>, id: &str) -> Result<Inputs, Diagnostics> {
    let mut inputs = gather(files, fault, id.split('.').next())?;
    keep_named(&mut inputs.suite.cases, id)?;
    Ok(inputs)
}

/// Keeps the case `id`, or the cases of that purpose.
pub fn keep_named(cases: &mut Vec<Case>, id: &str) -> Result<(), Diagnostics> {
    let is_named = |case: &Case| same(id, &case.id) || same(id, &case.purpose.id);
    if !cases.iter().any(is_named) {
        let known = cases.iter().flat_map(|case| [case.purpose.id.as_str(), &case.id]);
        return Err(Diagnostics::of(format!("unknown case `{id}`"), suggest(id, known)));
    }
    cases.retain(is_named);
    Ok(())
}

fn gather(
    files: &Files,
    fault: Option<&Fault>,
    purpose: Option<&str>,
) -> Result<Inputs, Diagnostics> {
    let (proforma, mut errors) = (proforma()?, Diagnostics::default());
    let (pics, pixit) = statements(files, fault, &proforma, &mut errors);
    // Values that are themselves wrong would make the built-in suite look wrong.
    if !errors.is_empty() && files.suite.is_none() {
        return Err(errors);
    }
    let standard = || {
        Pixit::read(
            &Node::parse(&embedded::pixit(), &mut Diagnostics::default())?,
            &mut Diagnostics::default(),
        )
    };
    let standard = if pixit.is_none() { standard() } else { None };
    let suite = pixit.as_ref().or(standard.as_ref());
    let dir = files.suite.as_deref();
    let suite = suite.and_then(|pixit| match purpose {
        Some(id) => Suite::around(id, dir, &proforma, pixit, &mut errors),
        None => Suite::compile(dir, &proforma, pixit, &mut errors),
    });
    output::complain(&errors.warnings());
    let ((pics, pixit), suite) = errors.finish(pics.zip(pixit).zip(suite))?;
    Ok(Inputs { proforma, pics, pixit, suite })
}

/// The PICS and the PIXIT, for a command that needs no suite.
pub fn exchange(files: &Files, fault: Option<&Fault>) -> Result<(Pics, Pixit), Diagnostics> {
    let mut errors = Diagnostics::default();
    let (pics, pixit) = statements(files, fault, &proforma()?, &mut errors);
    output::complain(&errors.warnings());
    errors.finish(pics.zip(pixit))
}

/// With no PICS file, the built-in one is the first under which `fault` shows.
fn statements(
    files: &Files,
    fault: Option<&Fault>,
    proforma: &Proforma,
    errors: &mut Diagnostics,
) -> (Option<Pics>, Option<Pixit>) {
    let suits = |source: &Arc<Source>| {
        fault
            .is_none_or(|fault| built_in(source, proforma).is_ok_and(|pics| can_show(fault, &pics)))
    };
    let mut pics = match &files.pics {
        Some(path) => octets(path, errors)
            .and_then(|octets| pics::parse(&path.display().to_string(), &octets, proforma, errors)),
        None => match embedded::stub_pics().into_iter().find(suits) {
            Some(source) => Node::parse(&source, errors),
            None => errors.general("no built-in PICS suits this fault", "give one with --pics"),
        },
    };
    let pixit = files
        .pixit
        .as_deref()
        .map_or_else(|| Some(embedded::pixit()), |path| Source::read(path, errors));
    let mut pixit = pixit.and_then(|source| Node::parse(&source, errors));
    let settings: Vec<_> = files.set.iter().filter_map(|text| setting_of(text, errors)).collect();
    for (key, value) in settings.iter().filter(|(key, _)| item_of(key, proforma).is_none()) {
        pixit = pixit.map(|root| root.overridden(&key.split('.').collect::<Vec<_>>(), value));
    }
    if let (None, Some(_), Some(root)) = (&files.pics, &files.pixit, &pixit) {
        pics = pics.map(|pics| within_reach(&pics, root, proforma));
    }
    for (key, value) in &settings {
        if let Some(item) = item_of(key, proforma) {
            pics = pics.map(|root| root.overridden(&["answers", item], value));
        }
    }
    let pics = pics.and_then(|root| Pics::read(&root, proforma, errors));
    (pics, pixit.and_then(|root| Pixit::read(&root, errors)))
}

/// The PICS item that a key of `--set` names, unless it is one of the PIXIT.
fn item_of<'a>(key: &'a str, proforma: &Proforma) -> Option<&'a str> {
    let (section, rest) = key.split_once('.').unwrap_or((key, ""));
    let is_in = |name: &&str| name.split('.').next().is_some_and(|own| same(section, own));
    match same(section, "answers") {
        true => Some(rest).filter(|rest| !rest.is_empty()),
        false => proforma.names().iter().any(is_in).then_some(key),
    }
}

/// The built-in PICS, without the roles on lines, the mobile roles and the limited trunks that a PIXIT does not have.
fn within_reach(pics: &Node, pixit: &Node, proforma: &Proforma) -> Node {
    let has_role =
        |role: &roles::Role| pixit.get("roles").is_some_and(|roles| roles.get(role.name).is_some());
    let lacking = roles::ROLES
        .iter()
        .filter(|role| (role.has(roles::Port::Line) || role.is_mobile()) && !has_role(role))
        .map(roles::Role::item);
    let trunks = || pixit.get("trunks").into_iter().flat_map(Node::entries);
    let has_limit = |limit: &str| {
        trunks().any(|(_, trunk)| trunk.get("limited").is_some_and(|node| same(node.key(), limit)))
    };
    let unlimited = LIMITS
        .into_iter()
        .filter(|limit| !has_limit(limit))
        .map(|limit| format!("interworking.{limit}"));
    let without = |pics: Node, item: &str| {
        pics.overridden(
            &["answers", item],
            &Node { span: pics.span.clone(), content: Content::Empty },
        )
    };
    let of_msc = |key| {
        pixit
            .get("roles")
            .and_then(|roles| roles.get("msc")?.get(key))
            .filter(|node| !node.is_empty())
    };
    let interfaces =
        [("msc.isup", of_msc("preceding").or(of_msc("succeeding"))), ("msc.map", of_msc("hlr"))];
    let unconnected =
        interfaces.into_iter().filter(|(_, node)| node.is_none()).map(|(item, _)| item.into());
    let mut pics = lacking
        .chain(unlimited)
        .chain(unconnected)
        .filter(|item| proforma.names().contains(&&item[..]))
        .fold(pics.clone(), |pics, item| without(pics, &item));
    // The options of those roles go with them, and so do the options of those options.
    while let Some(read) = Pics::read(&pics, proforma, &mut Diagnostics::default())
        && let Some(void) = read
            .items(proforma)
            .into_iter()
            .find(|item| item.answered && item.status == "n/a" && read.claims(&item.item))
    {
        pics = without(pics, &void.item);
    }
    pics
}

/// The value of `--set KEY=VALUE` is text, or nothing at all to remove the entry.
fn setting_of<'a>(setting: &'a str, errors: &mut Diagnostics) -> Option<(&'a str, Node)> {
    let span = Span::new(&Source::new("--set", setting), 0..setting.len());
    match setting.split_once('=') {
        Some((key, _)) if key.split('.').count() > 8 => {
            errors.at(&span, "this key has too many parts", "shorten it")
        }
        Some((key, "")) => Some((key, Node { span, content: Content::Empty })),
        Some((key, value)) => Some((key, Node::text(&span, value))),
        None => {
            errors.at(&span, "--set needs a key and a value", "write it as in timers.response=5s")
        }
    }
}

/// One of the PICS files that ship in the binary.
pub fn built_in(source: &Arc<Source>, proforma: &Proforma) -> Result<Pics, Diagnostics> {
    let mut errors = Diagnostics::default();
    let pics =
        Node::parse(source, &mut errors).and_then(|root| Pics::read(&root, proforma, &mut errors));
    errors.finish(pics)
}

/// The one of `all` that is called `name`, in any letter case.
fn named<T>(
    flag: &str,
    name: &str,
    all: impl Iterator<Item = T>,
    name_of: fn(&T) -> &str,
) -> Result<T, Diagnostics> {
    let mut all: Vec<_> = all.collect();
    match all.iter().position(|entry| name_of(entry).eq_ignore_ascii_case(name)) {
        Some(index) => Ok(all.swap_remove(index)),
        None => Err(Diagnostics::of(
            format!("unknown {flag} `{name}`"),
            suggest(name, all.iter().map(name_of)),
        )),
    }
}

pub fn behaviour(departures: &Departures) -> Result<Behaviour, Diagnostics> {
    let fault =
        departures.fault.as_ref().map(|name| named("fault", name, faults(), |fault| fault.name));
    let mut behaviour = Behaviour { fault: fault.transpose()?, quirks: Vec::new() };
    for name in &departures.quirk {
        match name.as_str() {
            "all" => behaviour.quirks.extend(quirks()),
            name => behaviour.quirks.push(named("quirk", name, quirks(), |quirk| quirk.name)?),
        }
    }
    Ok(behaviour)
}

/// The same for a command that tests the stub only if it has no PIXIT.
pub fn in_process(departures: &Departures, files: &Files) -> Result<Behaviour, Diagnostics> {
    let behaviour = behaviour(departures)?;
    if files.pixit.is_some() && (behaviour.fault.is_some() || !behaviour.quirks.is_empty()) {
        let cause =
            "--fault and --quirk act on the built-in stub, but --pixit names another exchange";
        return Err(Diagnostics::of(cause, "give them to `conform7 stub`, or drop --pixit"));
    }
    Ok(behaviour)
}

/// Says so, if the PICS does not suit what is about to be tested.
pub fn warn_of_subject(files: &Files, behaviour: &Behaviour, pics: &Pics) {
    output::complain(&hidden_fault(behaviour, pics).unwrap_or_default());
    if files.pixit.is_some() && files.pics.is_none() {
        output::complain(
            "warning: there is no --pics, so the exchange is held to the stub's answers\n",
        );
    }
}

/// A warning, if the PICS keeps the stub's fault from showing.
pub fn hidden_fault(behaviour: &Behaviour, pics: &Pics) -> Option<String> {
    let fault = behaviour.fault.filter(|fault| !can_show(fault, pics))?;
    let needs = fault
        .needs
        .iter()
        .map(|(item, yes)| format!("{item}: {}", if *yes { "yes" } else { "no" }));
    Some(format!(
        "warning: {} shows only with {}\n",
        fault.name,
        needs.collect::<Vec<_>>().join(", ")
    ))
}

pub fn filter(narrowing: &Narrowing, proforma: &Proforma) -> Result<Filter, Diagnostics> {
    let mut filter = Filter::default();
    for role in &narrowing.role {
        filter.roles.push(named("role", role, roles::ROLES.iter(), |role| role.name)?.name.into());
    }
    for service in &narrowing.service {
        filter
            .services
            .push(named("service", service, proforma.services().into_iter(), |name| name)?.into());
    }
    for glob in &narrowing.filter {
        let built = GlobBuilder::new(glob).case_insensitive(true).build();
        let built =
            built.map_err(|error| Diagnostics::of(error.to_string(), "write it as in 'CLIR_*'"))?;
        filter.globs.push(built.compile_matcher());
    }
    Ok(filter)
}
