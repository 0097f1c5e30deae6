//! What the PCTR and the SCTR say.

use crate::support::{ANY_PORT, Folder, LEAK, tester};

const CLEAN: &str = "has not been shown to be non-conforming";
const FAILED: &str = "has been shown to be non-conforming";
const OPEN: &str = "No conformance status can be given";
const PARTIAL: &str = "This is a partial run";
const STUB: &str = "It certifies nothing.";

/// The text between two headings, or any other two marks.
fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

#[test]
fn the_status_on_the_first_page_is_only_what_the_campaign_shows() {
    let folder = Folder::with_format_1();
    let leak = format!("--fault {LEAK}");
    for (arguments, statements) in [
        ("", &[CLEAN][..]),
        ("--set service.clir=no", &[CLEAN]),
        (&leak, &[FAILED]),
        ("--set outgoing_gateway.converts_connected_number=no", &[FAILED]),
        ("--role transit", &[OPEN, PARTIAL]),
        ("--shard 1/2", &[OPEN, PARTIAL]),
        ("--set service.clir=no --set service.clip=no", &[OPEN]),
        (&format!("{leak} --service clir"), &[FAILED, PARTIAL]),
    ] {
        folder.run(&format!("run --suite suite --out o --force {arguments}"));
        for file in ["o/pctr.html", "o/sctr.html"] {
            let text = folder.read(file);
            let first_page = between(&text, "<body>", "1 Identification summary");
            for statement in [CLEAN, FAILED, OPEN, PARTIAL] {
                let wanted = statements.contains(&statement);
                assert_eq!(
                    [first_page.contains(statement), text.contains(statement)],
                    [wanted; 2],
                    "{arguments}: {statement}"
                );
            }
            assert!(first_page.contains(STUB));
        }
    }
}

#[test]
fn an_inconclusive_case_leaves_the_status_open_and_a_real_run_has_no_notice() {
    let folder = Folder::with_format_1();
    let stub = folder.stub(ANY_PORT);
    folder
        .run(&tester(
            &stub.address,
            "--suite suite --set roles.transit.called_numbers.first=1632960900",
        ))
        .exits(3);
    let text = folder.read("net/pctr.html");
    assert!(
        text.contains(OPEN)
            && text.contains("2 inconclusive")
            && text.contains("Example Interop Lab")
    );
    assert!(!text.contains(CLEAN) && !text.contains(STUB));
    assert!(
        text.contains(folder.tool("sha256sum", &["net/result.json"]).split(' ').next().unwrap())
    );
}

#[test]
fn each_standard_has_its_part_and_what_rests_on_inference_is_set_apart() {
    let folder = Folder::new();
    for (fault, firm) in [(LEAK, true), ("transit_calling_number_truncated", false)] {
        folder.run(&format!(
            "run --out o --force --report pctr --pics pics.yaml --set service.mcid=no --fault {fault}"
        ));
        let text = folder.read("o/pctr.html");
        assert_eq!(between(&text, "A.2 Failures", "A.3").contains("(normative)"), firm);
        assert_eq!(between(&text, "A.3 Failures set apart", "A.4").contains("(inferred)"), !firm);
        assert_eq!(
            text.contains("Every failure rests on informative or inferred requirements alone"),
            !firm
        );
        assert!(text.contains(FAILED));
        assert!(text.contains("Part A  EN 300 356-3") && text.contains("Q.731.5 (part "));
        assert!(!between(&text, "Part B", "Annex 1").contains("class=\"fail\""));
        let record = folder.record("o");
        for (id, _) in crate::support::verdicts(&record) {
            assert!(text.contains(&format!(">{id}<")), "{id}");
        }
    }
    folder.run("run --out o --force --report pctr --set service.colp=no --set service.colr=no");
    assert!(
        between(&folder.read("o/pctr.html"), "Standards not tested", "Annex 1").contains("Q.731.5")
    );
}

#[test]
fn a_requirement_has_failed_only_if_the_failure_cites_it() {
    let folder = Folder::with_format_1();
    folder.edit(
        "suite/house.yaml",
        "IAM: { calling_party_number: absent }",
        "IAM: {}\n      checks: [HOUSE/1/passed]",
    );
    folder.edit("suite/requirements/house.yaml", "[transit]", "[transit, outgoing_gateway]");
    folder.run(&format!("run --suite suite --out o --fault {LEAK} --filter HOUSE_02")).exits(1);
    let text = folder.read("o/pctr.html");
    let rows: Vec<_> =
        between(&text, "A.5 Requirements", "Annex 1").split("<tr>").skip(2).collect();
    assert!(
        rows[0].contains(">not exercised<") && rows[0].contains("0 of 3 cases passed"),
        "{}",
        rows[0]
    );
    assert!(
        rows[1].contains(">failed<") && rows[1].contains("1 of 1 case failed on it"),
        "{}",
        rows[1]
    );
}

#[test]
#[ignore = "needs pdftotext and a binary with `pdf`; .ci/interop runs it"]
fn the_pdfs_say_the_same_on_every_page_and_come_out_the_same_again() {
    let folder = Folder::new();
    for (arguments, status) in
        [(String::new(), CLEAN), (format!("--fault {LEAK} --role outgoing_gateway"), FAILED)]
    {
        folder.run(&format!("run --out o --force --pics pics.yaml --report pdf {arguments}"));
        for file in ["o/sctr.pdf", "o/pctr.pdf"] {
            let text = folder.tool("pdftotext", &["-layout", file, "-"]);
            let pages: Vec<_> = text.split_terminator('\x0c').collect();
            assert!(pages[0].contains(status) && pages[0].contains("Signature"), "{}", pages[0]);
            assert_eq!(pages[0].contains(PARTIAL), status == FAILED);
            for (page, number) in pages.iter().zip(1..) {
                assert!(
                    page.contains(STUB)
                        && page.contains(&format!("Page {number} of {}", pages.len()))
                );
            }
        }
        let text =
            folder.tool("pdftotext", &["-raw", "o/pctr.pdf", "-"]).replace(char::is_whitespace, "");
        for (id, verdict) in crate::support::verdicts(&folder.record("o")) {
            let row = match verdict {
                "not_applicable" => "nono–".into(),
                "not_run" => "yesno–".into(),
                _ => format!("yesyes{verdict}"),
            };
            assert!(text.contains(&format!("{id}{row}")), "{id}");
        }
        assert!(
            text.contains("Doesitactasatransitexchange?")
                && text.contains("values.own_country_code44")
        );
    }
    folder.run("report o --out again").exits(1);
    let (first, again) = (folder.files("o"), folder.files("again"));
    assert!(first["pctr.pdf"] == again["pctr.pdf"] && first["sctr.pdf"] == again["sctr.pdf"]);
}

#[test]
fn the_sctr_owns_up_to_overrides_to_a_missing_pics_and_to_failures_of_another_standard() {
    let folder = Folder::with_format_1();
    folder.run("run --out o --set service.mcid=no --fault incoming_connected_number_made_network_provided").exits(1);
    let text = folder.read("o/sctr.html");
    assert!(text.contains("overrode the PICS or PIXIT files with: service.mcid=no"));
    assert!(
        text.contains("its failed cases break another standard") && !text.contains("incomplete")
    );

    let stub = folder.stub(ANY_PORT);
    folder.run(&tester(&stub.address, "--suite suite").replace("--pics pics.yaml", "")).exits(0);
    let text = folder.read("net/sctr.html");
    assert!(between(&text, "<body>", "1 Identification").contains("No PICS was supplied"));
    assert!(text.contains("An unnamed implementation") && !text.contains("reference stub"));
}
