//! `try`: one purpose, from its file to its verdicts.

use crate::support::{ANY_PORT, Folder, LEAK, verdicts};

/// A purpose that sends a calling number through a transit exchange, and expects `expected`.
fn purpose(id: &str, expected: &str) -> String {
    format!(
        "- id: {id}
  title: The number is passed on
  role: transit
  checks: [X/1/x]
  body:
    - send: preceding
      IAM: {{ calling_party_number: {{ nature: national, digits: '1632960001' }} }}
    - expect: succeeding
      IAM: {{ calling_party_number: {{ digits: '{expected}' }} }}
"
    )
}

fn with_own_suite() -> Folder {
    let folder = Folder::new();
    folder.write_suite(&purpose("CLIP_MINE_01", "1632960001"), "transit");
    folder
}

#[test]
fn each_case_gets_the_verdict_that_a_run_gives_it_and_nothing_is_written() {
    let folder = Folder::new();
    let before = folder.files(".");
    let sound = folder.run("try clir_outgw_02").exits(0).says("It certifies nothing.");
    let leaking = folder.run(&format!("try CLIR_OUTGW_02 --fault {LEAK}")).exits(1);
    assert_eq!(folder.files("."), before);
    assert!(!folder.path("results").exists());

    for (tried, departures) in [(sound, String::new()), (leaking, format!("--fault {LEAK}"))] {
        folder.run(&format!("run --out o --force --filter CLIR_OUTGW_02 {departures}"));
        let record = folder.record("o");
        let mut own = verdicts(&record);
        own.retain(|(id, _)| id.starts_with("CLIR_OUTGW_02."));
        assert!(own.len() > 1);
        let shown = tried.out.lines().filter(|line| line.contains(" CLIR_OUTGW_02."));
        let shown = shown.filter(|line| !line.starts_with(' '));
        let heads: Vec<_> = shown.map(|line| line.split("  ").next().unwrap()).collect();
        let wanted = own.iter().map(|(id, verdict)| format!("{} {id}", verdict.to_uppercase()));
        assert_eq!(heads, wanted.collect::<Vec<_>>());
    }
}

#[test]
fn an_edit_changes_the_verdict_and_a_failure_shows_its_line_and_messages() {
    let folder = with_own_suite();
    folder.run("try CLIP_MINE_01 --suite suite").exits(0).says("PASS CLIP_MINE_01");
    folder.write("suite/s.yaml", purpose("CLIP_MINE_01", "1632960002"));
    let ran = folder.run("try CLIP_MINE_01 --suite suite").exits(1);
    // The last line holds the time that it took.
    insta::assert_snapshot!(ran.out.split("0 passed").next().unwrap());
}

#[test]
fn a_case_that_does_not_apply_is_no_pass() {
    let ran = Folder::new().run("try CLIR_OUTGW_08").exits(3).omits("PASS");
    ran.says("outgoing_gateway.passes_restricted_calling_number is no");
}

#[test]
fn a_misspelt_purpose_or_case_is_refused_with_the_nearest() {
    let folder = Folder::new();
    folder.run("try CLIR_OUTGV_02").exits(2).says("did you mean `CLIR_OUTGW_02`");
    folder.run("try CLIR_OUTGW_02.od").exits(2).says("did you mean `CLIR_OUTGW_02.odd`");
}

#[test]
fn only_the_files_that_name_the_purpose_are_checked() {
    let folder = with_own_suite();
    let broken = |id| purpose(id, "1").replace("title", "titel");
    folder.write("suite/other.yaml", broken("CLIP_MINE_02"));
    folder.run("check --suite suite").exits(2);
    folder.run("try CLIP_MINE_01 --suite suite").exits(0).omits("other.yaml");
    folder.run("try CLIP_MINE_02 --suite suite").exits(2).says("other.yaml:2").omits("PASS");

    folder.write("suite/other.yaml", purpose("CLIP_MINE_01", "1632960002"));
    let twice = folder.run("try CLIP_MINE_01 --suite suite").exits(2);
    twice.says("other.yaml").says("s.yaml").omits("PASS");
}

#[test]
fn with_a_pixit_it_is_the_exchange_there_that_is_tried() {
    let folder = Folder::new();
    let stub = folder.stub(&format!("{ANY_PORT} --fault {LEAK}"));
    let files = "--pics pics.yaml --pixit pixit.yaml --set timers.silence=20ms";
    let link = format!("{files} --set links.lab.connect={}", stub.address);
    folder.run(&format!("try CLIR_OUTGW_02.odd {link}")).exits(1).says("FAIL CLIR_OUTGW_02.odd");
    folder.run(&format!("try CLIP_TRANSIT_02 {link}")).exits(0).omits("certifies nothing");
    folder.run(&format!("try CLIP_TRANSIT_02 {link} --fault {LEAK}")).exits(2).says("--pixit");
}
