//! The test suite structure and test purposes (TSS&TP) of a suite, as pages of Markdown.

mod markdown;
mod matrix;
mod purposes;

use markdown::{link, table, text};

use crate::pics::Proforma;
use crate::roles::ROLES;
use crate::suite::{Case, Suite};

const INDEX: &str = "README.md";
const MATRIX: &str = "requirements.md";
const MARK: &str =
    "<!-- Written from the suite by `conform7 tss-tp`. Change the suite, not this page. -->";

/// The purposes of one service, by role. A purpose is its cases.
struct Service<'a> {
    name: &'a str,
    groups: Vec<(&'static str, Vec<&'a [Case]>)>,
}

/// Each page under the name of its file. One page for all would be more than a forge shows.
pub fn pages(suite: &Suite, proforma: &Proforma) -> Vec<(String, String)> {
    let mut purposes: Vec<_> = suite.cases.chunk_by(|a, b| a.purpose.id == b.purpose.id).collect();
    purposes.sort_by_key(|cases| &cases[0].purpose.id);
    let service = |name| {
        let groups = ROLES.iter().map(|role| {
            let is_in = |cases: &&[Case]| {
                cases[0].purpose.service == name && cases[0].purpose.role.name == role.name
            };
            (role.name, purposes.iter().copied().filter(is_in).collect::<Vec<_>>())
        });
        Service { name, groups: groups.filter(|(_, purposes)| !purposes.is_empty()).collect() }
    };
    let services = proforma.services().into_iter().map(service);
    let services: Vec<_> = services.filter(|service| !service.groups.is_empty()).collect();
    let of_services = services.iter().map(|service| (page(service.name), purposes::page(service)));
    let others = [(INDEX.into(), index(suite, &services)), (MATRIX.into(), matrix::page(suite))];
    let finished =
        |(name, body): (String, String)| (name, format!("{MARK}\n\n{}\n", body.trim_end()));
    others.into_iter().chain(of_services).map(finished).collect()
}

fn page(service: &str) -> String {
    format!("{service}.md")
}

fn index(suite: &Suite, services: &[Service]) -> String {
    let counts = |purposes: Vec<&[Case]>| {
        [purposes.len(), purposes.iter().map(|cases| cases.len()).sum()].map(|n| n.to_string())
    };
    let (mut rows, mut everything) = (Vec::new(), Vec::new());
    for Service { name, groups } in services {
        let all: Vec<_> = groups.iter().flat_map(|(_, purposes)| purposes).copied().collect();
        everything.extend(&all);
        let head = [format!("**[{}]({})**", name.to_uppercase(), page(name)), String::new()];
        rows.push([head, counts(all).map(|count| format!("**{count}**"))].concat());
        for (role, purposes) in groups {
            let head = [String::new(), link(role, &page(name), role)];
            rows.push([head, counts(purposes.clone())].concat());
        }
    }
    let total = counts(everything).map(|count| format!("**{count}**"));
    rows.push([["**All**".into(), String::new()], total].concat());
    let standards = suite.standards.iter().map(|(name, title)| vec![text(name), text(title)]);
    format!(
        "# Test suite structure and test purposes\n\n\
         The suite is grouped by service, and then by the role of the exchange. A test purpose has one case for\n\
         each of its variants. The [requirement matrix]({MATRIX}) leads from each requirement to its purposes.\n\n\
         ## The suite tree\n\n{}## The entry of a purpose\n\n{}## Standards\n\n{}",
        table(&["Service", "Role", "Purposes", "Cases"], rows),
        table(
            &["Line", "Says"],
            purposes::LEGEND.map(|(line, says)| vec![line.into(), says.into()])
        ),
        table(&["Standard", "Title"], standards),
    )
}
