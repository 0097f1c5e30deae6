//! Text that would be markup, code or a control sequence stays text in every output.

use serde_json::json;

use crate::chromium::Chromium;
use crate::support::{ANY_PORT, Folder, PICS, PIXIT, Ran, junit_has, tester};

const TEXT: &str = "</script><script>alert(1)</script><img src=x onerror=alert(2)><!-- ]]> &amp; \"' {{ 7*7 }} \
                    #panic() $x$ *b* @ref \\ \0 \x1b[31m \u{9b} \u{202e} \u{ffff} Åß";
const SHOWN: &str = "</script><script>alert(1)</script><img src=x onerror=alert(2)><!-- ]]> &amp; \"' {{ 7*7 }} \
                     #panic() $x$ *b* @ref \\ [U+0000] [U+001B][31m [U+009B] [U+202E] [U+FFFF] Åß";

/// A failing run over TCP into `net`, with the text wherever users can put any.
fn run(folder: &Folder, reports: &str) -> Ran {
    let text = json!(TEXT).to_string().replace('\u{9b}', r"\x9b").replace('\u{ffff}', r"\uffff");
    folder.write(
        "pics.yaml",
        PICS.replace("Example international switching centre", &text).replace("supplier", &text),
    );
    folder.write(
        "pixit.yaml",
        PIXIT.replace("Example Interop Lab", &text).replace(" national_out", &format!(" {text}")),
    );
    folder.write(
        "suite/requirements/x.yaml",
        format!("{{ standard: X, name: {text}, title: {text}, requirements: [{{ id: X/1/x, roles: [transit], basis: normative, text: {text}, reading: {text} }}] }}"),
    );
    let octets = hex::encode("</script>]]>\0\x1b");
    folder.write(
        "suite/x.yaml",
        format!(
            "- {{ id: X_1, title: {text}, purpose: {text}, role: transit, service: clip, checks: [X/1/x], body: [
                 {{ send: preceding, IAM: {{ unknown_parameter: [{{ code: 250, octets: '{octets}' }}] }} }},
                 {{ expect: succeeding, IAM: {{ calling_party_number: present }} }}] }}"
        ),
    );
    let stub = folder.stub(ANY_PORT);
    folder.run(&tester(&stub.address, &format!("--suite suite --report {reports}"))).exits(1)
}

#[test]
fn in_the_terminal_the_record_and_the_files() {
    let folder = Folder::new();
    run(&folder, "junit,html,pctr,pcap").says(SHOWN).omits("\x1b").omits("\0");
    folder.run("list --suite suite").says(SHOWN);
    assert_eq!(folder.run("list --suite suite --json").json()[0]["title"], TEXT);
    assert_eq!(folder.record("net")["laboratory"]["name"], TEXT);
    assert!(junit_has(&folder.read("net/junit.xml"), "X_1", "failure", "fail"));
    for (file, scripts) in [("net/report.html", 2), ("net/pctr.html", 0), ("net/sctr.html", 0)] {
        let html = folder.read(file);
        assert_eq!(html.matches("<script").count(), scripts);
        assert!(
            !html.contains(['\0', '\x1b', '\u{202e}'])
                && !html.contains("<img")
                && html.contains("{{ 7*7 }}")
        );
    }
}

#[test]
fn an_id_in_a_record_names_no_file_outside_the_captures() {
    let folder = Folder::with_format_1();
    for id in ["../../escape", "/tmp/escape", "..", &"X".repeat(400), ""] {
        folder.write("in/record.json", folder.read("run/result.json").replace("HOUSE_02", id));
        folder.run("report in/record.json --out in/o --force --report pcap").exits(1);
        assert_eq!(folder.files("in/o/captures").len(), 1);
        folder.run("verify in/o").exits(0);
    }
}

#[test]
#[ignore = "needs xmllint and the schema in CONFORM7_JUNIT_SCHEMA; .ci/interop runs it"]
fn in_junit_which_meets_its_schema() {
    let schema = std::env::var("CONFORM7_JUNIT_SCHEMA").expect("the path of junit-10.xsd");
    let folder = Folder::new();
    run(&folder, "junit");
    // Between them, these hold every kind of test case that there is.
    folder.run("run --out a --fault transit_idr_discarded_before_acm --set incoming_gateway.converts_connected_number=no");
    folder.run("run --out b --baseline a --fault transit_idr_discarded_before_acm --role transit");
    folder.run("run --out c --baseline net --filter NONE");
    let files = ["net/junit.xml", "a/junit.xml", "b/junit.xml", "c/junit.xml"];
    folder.tool("xmllint", &[&["--noout", "--nonet", "--schema", &schema], &files[..]].concat());
}

#[test]
#[ignore = "needs Chromium; .ci/interop runs it"]
fn in_a_browser() {
    let folder = Folder::new();
    run(&folder, "html,pctr");
    let mut page = Chromium::open(&folder.path("net/report.html"));
    assert_eq!(page.texts("h1"), [format!("{SHOWN} 4.2")]);
    page.click(".case > summary");
    assert_eq!(page.texts(".body > p")[0], SHOWN);
    assert!(page.texts(".head small").contains(&SHOWN.into()));
    page.assert_quiet();
    for file in ["net/pctr.html", "net/sctr.html"] {
        let mut page = Chromium::open(&folder.path(file));
        assert!(page.texts(".facts td").contains(&SHOWN.into()));
        page.assert_quiet();
    }
}

#[test]
#[ignore = "needs pdftotext and a binary with `pdf`; .ci/interop runs it"]
fn in_the_pdfs() {
    let folder = Folder::new();
    run(&folder, "pdf");
    let squeezed = |text: &str| text.replace(char::is_whitespace, "");
    for file in ["net/pctr.pdf", "net/sctr.pdf"] {
        let text = squeezed(&folder.tool("pdftotext", &["-raw", file, "-"]));
        assert!(text.matches(&squeezed(SHOWN)).count() >= 4, "{text}");
    }
    // No font has a character of this plane.
    folder.edit("pics.yaml", "4.2", "4.2\u{50000}");
    folder.run("run --out o --pics pics.yaml --suite suite --report pdf").exits(1);
    assert!(folder.tool("pdftotext", &["o/sctr.pdf", "-"]).contains("4.2[U+50000]"));
}
