//! The static conformance review: the PICS against the rules of its proforma (ISO/IEC 9646-5 7.2).

use conform7_reports::{ReviewEntry, StaticReview};

use super::proforma::{GroupRule, Status};
use super::{Pics, Proforma};

pub fn review(pics: &Pics, proforma: &Proforma) -> StaticReview {
    let claimed = |item: &str| pics.claims(item);
    let (mut findings, mut notes) = (Vec::new(), Vec::new());
    for item in &proforma.items {
        let (name, reference) = (&item.name, &item.reference);
        let answer = pics.answers.get(name);
        let because = match &item.status {
            Status::Conditional(branches) => format!(" because {}", branches.0.explain(&claimed)),
            _ => String::new(),
        };
        let (list, text) = match (item.status.resolve(&claimed), answer.map(|(yes, _)| *yes)) {
            (Status::Mandatory, Some(false)) => (
                &mut findings,
                format!("{name} is answered no, but is mandatory{because} ({reference})"),
            ),
            (Status::Prohibited, Some(true)) => {
                (&mut findings, format!("{name} is answered yes, but {reference} prohibits it"))
            }
            (Status::NotApplicable, Some(true)) => {
                (&mut findings, format!("{name} is answered yes, but does not apply{because}"))
            }
            (Status::Mandatory, None) => {
                (&mut notes, format!("{name} is mandatory and not answered, and counts as yes"))
            }
            (Status::Optional | Status::Grouped(_), None) => {
                (&mut notes, format!("{name} is not answered, and counts as no"))
            }
            _ => continue,
        };
        let place = answer.map(|(_, span)| span.excerpt());
        list.push(ReviewEntry { item: name.clone(), text, place });
    }
    for (group, rule) in &proforma.groups {
        let in_group = |status: &Status| matches!(status, Status::Grouped(name) if name == group);
        let members = proforma.items.iter().filter(|item| in_group(item.status.resolve(&claimed)));
        let members: Vec<_> = members.map(|item| item.name.as_str()).collect();
        let count = members.iter().filter(|name| claimed(name)).count();
        let (kept, wanted) = match rule {
            GroupRule::AtLeastOne => (count >= 1, "at least one"),
            GroupRule::ExactlyOne => (count == 1, "exactly one"),
        };
        if !kept && !members.is_empty() {
            let text = format!("{wanted} of {} must be answered yes ({group})", members.join(", "));
            let place = members.iter().find_map(|name| pics.answers.get(*name));
            let place = place.map(|(_, span)| span.excerpt());
            findings.push(ReviewEntry { item: group.clone(), text, place });
        }
    }
    StaticReview { passed: findings.is_empty(), findings, notes }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{Diagnostics, Node, Source};

    const PROFORMA: &str = "
groups: { o.1: at_least_one, o.2: exactly_one }
items:
  - { item: a, question: q, reference: r, status: o.1 }
  - { item: b, question: q, reference: r, status: o.1 }
  - { item: c, question: q, reference: r, status: { if: b, then: o.2, else: n/a } }
  - { item: d, question: q, reference: r, status: { if: b, then: o.2, else: n/a } }
  - { item: must, question: q, reference: r, status: { if: a, then: m, else: o } }
  - { item: never, question: q, reference: r, status: x }
";

    fn reviewed(answers: &str) -> (Pics, StaticReview) {
        let errors = &mut Diagnostics::default();
        let proforma = Proforma::read(&Source::new("proforma", PROFORMA), errors).unwrap();
        let root = Node::parse(&Source::new("pics", format!("answers: {{ {answers} }}")), errors);
        let pics = Pics::read(&root.unwrap(), &proforma, errors).unwrap();
        assert!(errors.is_empty(), "{errors}");
        let review = review(&pics, &proforma);
        (pics, review)
    }

    #[test]
    fn each_status_has_its_finding() {
        for (answers, found) in [
            ("a: yes", &[][..]),
            ("b: Y, c: true, must: N/A", &[]),
            ("a: no", &["o.1"]),
            ("a: yes, must: no", &["must"]),
            ("a: yes, never: yes", &["never"]),
            ("a: yes, c: yes", &["c"]),
            ("b: yes", &["o.2"]),
            ("b: yes, c: yes, d: yes", &["o.2"]),
        ] {
            let (_, review) = reviewed(answers);
            let items: Vec<_> = review.findings.iter().map(|entry| entry.item.as_str()).collect();
            assert_eq!(items, found, "{answers}");
            assert_eq!(review.passed, found.is_empty(), "{answers}");
        }
    }

    #[test]
    fn unanswered_items_are_noted_and_count_by_their_status() {
        let (pics, review) = reviewed("a: yes, b: ");
        assert_eq!(Vec::from_iter(&pics.claims), ["a", "must"]);
        let noted: Vec<_> = review.notes.iter().map(|entry| entry.item.as_str()).collect();
        assert_eq!(noted, ["b", "must"]);
    }
}
