//! `report.html` in a browser.

use serde_json::Value;

use crate::chromium::Chromium;
use crate::support::{Folder, LEAK, case, cases};

const IDS: &str = ".case > summary > code";

fn ids(record: &Value, wanted: impl Fn(&Value) -> bool) -> Vec<&str> {
    cases(record)
        .iter()
        .filter(|case| wanted(case))
        .map(|case| case["id"].as_str().unwrap())
        .collect()
}

#[test]
#[ignore = "needs Chromium; .ci/interop runs it"]
fn a_reader_filters_the_cases_and_opens_a_failure_down_to_its_octets() {
    let folder = Folder::new();
    folder.run(&format!("run --out o --fault {LEAK}")).exits(1);
    let record = folder.record("o");
    let failed = ids(&record, |case| case["verdict"] == "fail");
    let mut page = Chromium::open(&folder.path("o/report.html"));
    assert_eq!(page.texts(IDS).len(), cases(&record).len());
    assert_eq!(page.texts(".notice"), ["This run tested the built-in stub. It certifies nothing."]);
    assert_eq!(page.texts("#matrix .count.fail"), [format!("{} fail", failed.len())]);

    page.click("#matrix [data-group='MCID, transit']");
    assert_eq!(
        page.texts(IDS),
        ids(&record, |case| case["service"] == "mcid" && case["role"] == "transit")
    );
    page.click("#group");
    page.click("#filters [data-verdict=fail]");
    assert_eq!(page.texts(IDS), failed);
    page.enter("#search", "outgw_02 ODD");
    assert_eq!(page.texts(IDS), ["CLIR_OUTGW_02.odd"]);

    page.click(".case:not([hidden]) > summary");
    let messages = case(&record, "CLIR_OUTGW_02.odd")["messages"].as_array().unwrap();
    assert_eq!(page.texts(".arrow > b"), ["IAM", "✗ IAM", "REL", "RLC", "REL", "RLC"]);
    let ways = page.value("[...document.querySelectorAll('.arrow')].map((a) => a.style.marginLeft + a.classList[1]).join()");
    assert_eq!(ways, "10%right,50%right,10%right,10%left,50%right,50%left");
    assert!(page.texts(".body li")[0].starts_with("EN 300 356-3 3.5.2.3.1 normative"));
    assert_eq!(page.texts("td.expected")[1], r#"never "20794600010""#);
    assert!(page.texts("td.observed")[1].contains("4420794600010"));
    assert!(page.texts(".octets").is_empty());
    page.click(".marked > summary");
    assert_eq!(page.texts("tr.wrong > th"), ["calling_party_number"]);
    assert_eq!(
        page.texts(".octets td")[0].replace(' ', ""),
        messages[1]["octets"].as_str().unwrap()
    );

    let rule = "EN300356-3/3.5.2.3.1/restricted-withheld";
    assert_eq!(page.texts("#coverage tr.fail .verdict")[0], "failed");
    page.click(&format!("tr.fail [data-requirement='{rule}']"));
    assert_eq!(
        page.texts(IDS).len(),
        ids(&record, |case| case["requirements"].as_array().unwrap().contains(&rule.into())).len()
    );
    page.value("location.hash = 'case-MCID_TRANSIT_03'");
    page.value("0");
    assert!(page.texts(".case[open] .arrow > b").contains(&"IDR".into()));
    page.assert_quiet();
}

#[test]
#[ignore = "needs Chromium; .ci/interop runs it"]
fn every_kind_of_case_draws_and_one_that_is_closed_costs_a_row() {
    let folder = Folder::with_format_1();
    let run = "run --report junit --quirk all --fault transit_idr_discarded_before_acm";
    folder.run(&format!("{run} --out a")).exits(1);
    folder.run(&format!("{run} --out b --filter MCID_TRANSIT_03")).exits(1);
    folder.run("report a b --baseline a --out o").exits(0);
    let mut page = Chromium::open(&folder.path("o/report.html"));
    let count = cases(&folder.record("o")).len() as u64;
    assert!(page.value("document.querySelectorAll('#list *').length").as_u64() < Some(8 * count));
    assert_eq!(page.texts("#baseline h2"), ["No worse than the baseline"]);
    page.click("#case-MCID_TRANSIT_03 > summary");
    assert_eq!(page.texts(".missing .arrow"), ["✗ IDR did not come"; 2]);
    assert_eq!(page.texts(".attempt h4"), ["fail Run 1", "fail Run 2: the attempt that counts"]);
    page.value("document.querySelectorAll('.case').forEach(draw)");
    assert_eq!(page.value("document.querySelectorAll('.body').length"), count);
    page.assert_quiet();

    folder.run("report run").exits(1);
    let mut page = Chromium::open(&folder.path("run/report.html"));
    page.click(".case > summary");
    assert_eq!(
        page.texts(".head"),
        ["precedingnational_in", "exchangeunder test", "succeedinginternational_out"]
    );
    page.assert_quiet();
}
