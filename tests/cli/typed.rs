//! Files as people save and type them: the same result as a clean one, or a message with the line.

use std::path::Path;

use serde_json::{Value, json};

use crate::inputs::{PURPOSE, mistakes};
use crate::support::{Folder, LOCAL_PIXIT, PICS, PIXIT, cases};

const FILES: &str = "--pics pics.yaml --pixit pixit.yaml --suite suite";

/// All that a run makes of the three files. It selects no case, so it opens no link.
fn understood(folder: &Folder, arguments: &str) -> Value {
    folder
        .run(&format!("run {FILES} --filter NONE --report junit --out o --force {arguments}"))
        .exits(3);
    let record = folder.record("o");
    json!({
        "facts": [record["implementation"], record["laboratory"], record["client"]],
        "answers": record["answers"],
        "entries": record["runs"][0]["pixit"]["entries"],
        "shown": folder.run(&format!("show COLP_MINE_01 {FILES}")).exits(0).out,
    })
}

fn with_purpose(folder: Folder) -> Folder {
    folder.write("suite/mine.yaml", PURPOSE);
    folder
}

fn rewrite(folder: &Folder, save: impl Fn(&str) -> Vec<u8>) {
    for name in ["pics.yaml", "pixit.yaml", "suite/mine.yaml"] {
        folder.write(name, save(&folder.read(name)));
    }
}

fn utf16(text: &str, octets: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(octets).collect()
}

fn windows_1252(text: &str) -> Vec<u8> {
    let special = [('€', 0x80), ('’', 0x92), ('–', 0x96), ('œ', 0x9c)];
    let octet = |c| special.iter().find(|(own, _)| *own == c).map(|(_, octet)| *octet);
    text.chars().map(|c| octet(c).unwrap_or_else(|| u8::try_from(c).unwrap())).collect()
}

#[test]
fn every_encoding_and_line_end_keeps_the_accents() {
    const NAME: &str = "Cœur d’Été – Müller €";
    let accented = || {
        let folder = with_purpose(Folder::new());
        folder.edit("pics.yaml", "Example Networks", NAME);
        folder.edit("pixit.yaml", "Example Interop Lab", NAME);
        folder.edit("suite/mine.yaml", "A connected number passes", NAME);
        folder
    };
    let clean = understood(&accented(), "");
    assert_eq!([&clean["facts"][0]["supplier"], &clean["facts"][1]["name"]], [NAME; 2]);
    let saves: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{feff}{}", text.replace('\n', "\r")).into(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        |text| utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
        |text| windows_1252(&text.replace('\n', "\r\n")),
    ];
    for save in saves {
        let folder = accented();
        rewrite(&folder, save);
        assert_eq!(understood(&folder, ""), clean);
    }
    let folder = accented();
    rewrite(&folder, windows_1252);
    folder.run("run --pics pics.yaml --suite suite --out o --report html,pctr").exits(0);
    for report in ["o/report.html", "o/pctr.html", "o/sctr.html"] {
        assert!(folder.read(report).contains(NAME), "{report}");
    }
}

#[test]
fn text_from_a_word_processor_reads_as_typed_text() {
    for example in [Folder::new, Folder::local, Folder::mobile] {
        let folder = with_purpose(example());
        let clean = understood(&folder, "");
        rewrite(&folder, |text| {
            let quotes = ['“', '”'].into_iter().cycle();
            let curled: String =
                text.split('"').zip(quotes).map(|(part, quote)| format!("{part}{quote}")).collect();
            let dashed = curled.trim_end_matches('“').replace("1-30", "1–30").replace("- ", "– ");
            dashed.replace("number-passed", "number\u{2011}passed").replace(' ', "\u{a0}").into()
        });
        assert_eq!(understood(&folder, ""), clean);
    }
}

#[test]
fn a_pics_and_a_pixit_in_capitals_mean_the_same() {
    for example in [Folder::new, Folder::local, Folder::mobile] {
        let folder = with_purpose(example());
        let clean = understood(&folder, "");
        rewrite(&folder, |text| text.to_uppercase().into());
        let capitals = understood(&folder, "");
        assert_eq!(capitals.to_string().to_lowercase(), clean.to_string().to_lowercase());
        assert_eq!(capitals["facts"][1]["name"], "EXAMPLE INTEROP LAB");
    }
}

#[test]
fn the_whole_suite_in_another_letter_case_sends_and_judges_the_same() {
    fn copy(from: &Path, to: &str, folder: &Folder) {
        for entry in from.read_dir().unwrap().map(Result::unwrap) {
            let name = entry.file_name().into_string().unwrap();
            let to = format!("{to}/{}", name.to_uppercase());
            if entry.path().is_dir() {
                copy(&entry.path(), &to, folder);
                continue;
            }
            // What purposes name is defined elsewhere, in the other case.
            let text = std::fs::read_to_string(entry.path()).unwrap();
            let swap = if to.contains("/STEPS/") { str::to_lowercase } else { str::to_uppercase };
            folder.write(&to, if to.contains("/REQUIREMENTS/") { text } else { swap(&text) });
        }
    }
    let folder = Folder::new();
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("testcases"), "suite", &folder);
    let [clean, changed] = ["", "--suite suite"].map(|suite| {
        folder.run(&format!("run {suite} --filter *_01 --report junit --out o --force")).exits(0);
        let gist = |case: &Value| {
            let messages = case["messages"].as_array().into_iter().flatten();
            // What an exchange stores holds the time of day.
            let messages = messages.filter(|message| message["point"] != "records");
            let octets: Vec<_> = messages.map(|message| &message["octets"]).collect();
            let id = case["id"].as_str().unwrap().to_lowercase();
            json!([id, case["service"], case["verdict"], case["requirements"], octets])
        };
        cases(&folder.record("o")).iter().map(gist).collect::<Vec<_>>()
    });
    assert_eq!(changed.len(), clean.len());
    changed.iter().zip(&clean).for_each(|(changed, clean)| assert_eq!(changed, clean));
}

#[test]
fn answers_digits_times_and_merges_have_many_spellings() {
    let folder = with_purpose(Folder::new());
    folder.edit(
        "suite/mine.yaml",
        "digits: $national_number",
        "nature: international, digits: '442079460001'",
    );
    folder.edit("pixit.yaml", "\"1632960100\"", "\"01632960100\"");
    let clean = understood(&folder, "");
    assert!(clean["entries"]["roles.transit"].as_str().unwrap().contains("first: 01632960100"));
    for (file, from, to) in [
        ("pics.yaml", "transit: yes", "transit: Y"),
        ("pics.yaml", "clip: yes", "clip: Yes"),
        ("pics.yaml", "clir: yes", "clir: TRUE"),
        ("pics.yaml", "calling_number: no", "calling_number: N"),
        ("pics.yaml", "connected_number: no", "connected_number: N/A"),
        ("pics.yaml", "response: no", "response: n.a."),
        ("pixit.yaml", "\"01632960100\"", "01632 960100"),
        ("pixit.yaml", "\"33199001000\"", "+33 1 99 00 10 00"),
        ("pixit.yaml", "\"2079460001\"", "\u{202a}20\u{2011}7946\u{202f}0001\u{202c}"),
        ("pixit.yaml", "2s", "2000ms"),
        ("pixit.yaml", "200ms", "0.2 Seconds"),
        ("pixit.yaml", "national_in:       {", "national_in: &trunk {"),
        (
            "pixit.yaml",
            "link: lab, network: national,      tester_pc: 2, sut_pc: 100",
            "<<: *trunk, Tester_PC: 0X2",
        ),
        ("pixit.yaml", "preceding: national_in", "preceding: National_In"),
        ("suite/mine.yaml", "'442079460001'", "+44 20 7946-0001"),
        ("suite/mine.yaml", "$presentation", "$Presentation"),
        ("suite/mine.yaml", "service.colp", "(Service.COLP)"),
    ] {
        folder.edit(file, from, to);
    }
    assert_eq!(understood(&folder, ""), clean);
}

#[test]
fn names_that_differ_in_case_alone_keep_their_own_meanings() {
    let folder = with_purpose(Folder::new());
    folder.write("pixit.yaml", format!("{PIXIT}variables: {{ Presentation: 2079460777 }}"));
    folder.edit("suite/mine.yaml", "digits: $national_number", "digits: $Presentation");
    let shown = "{ presentation: restricted, digits: \"2079460777\" }";
    folder.run(&format!("show COLP_MINE_01 {FILES}")).exits(0).says(shown);
}

#[test]
fn own_names_in_one_mapping_may_differ_in_case_alone() {
    let folder = with_purpose(Folder::new());
    folder.write("pixit.yaml", format!("{PIXIT}variables: {{ n: 2079460777, N: 2079460888 }}"));
    folder.edit("suite/mine.yaml", "digits: $national_number", "digits: $digits");
    folder.edit(
        "suite/mine.yaml",
        "  never:",
        "  table: { a: { digits: $n }, A: { digits: $N } }\n  never:",
    );
    let show = |flags| folder.run(&format!("show COLP_MINE_01 {FILES} {flags}")).exits(0);
    show("").says("\"2079460777\"").says("\"2079460888\"");
    show("--set variables.N=2079460999").says("\"2079460777\"").omits("2079460888");
}

#[test]
fn a_likely_mistake_that_has_a_meaning_gets_a_warning() {
    let folder = with_purpose(Folder::new());
    folder.write("pixit.yaml", format!("{PIXIT}variables: {{ Foreign_Number: 1 }}"));
    folder.edit("suite/mine.yaml", "  never:", "  table: { a: { selct: service.clir } }\n  never:");
    (folder.run(&format!("check {FILES}")).exits(0))
        .says("warning: this is a variable of its own")
        .says("warning: nothing uses `selct`")
        .says("did you mean `select`?");
}

#[test]
fn a_no_break_space_inside_a_sentence_makes_no_syntax() {
    let folder = with_purpose(Folder::new());
    folder.edit("pics.yaml", "Example Networks", "Note:\u{a0}none");
    folder.edit("pixit.yaml", "Example Interop Lab", "Lab\u{a0}#3");
    let facts = &understood(&folder, "")["facts"];
    assert_eq!([&facts[0]["supplier"], &facts[1]["name"]], ["Note:\u{a0}none", "Lab\u{a0}#3"]);
}

#[test]
fn what_is_ambiguous_is_refused_at_its_line() {
    mistakes(
        "pixit.yaml",
        PIXIT,
        &[
            ("silence: 200ms", "Response: 3s", 46, "`Response` stands twice", "letter case"),
            ("2s", "1,500 ms", 45, "not a time", "its unit"),
            ("format: 1", "```yaml\nformat: 1", 2, "not valid YAML", "backticks"),
            ("\"1632960100\"", "+44 1632 960100", 27, "has a country code", "without code"),
            ("\"2079460001\"", "+44 (0)20 7946 0001", 40, "not a number", "digits 0 to 9"),
            ("timers:", "variables: { foreign_number: 1 }\ntimers:", 44, "built-in", "`values:`"),
        ],
    );
    mistakes(
        "pixit.yaml",
        &PIXIT.replace('\n', "\r"),
        &[("  silence", "\tsilence", 46, "YAML", "not tabs")],
    );
    mistakes(
        "pixit.yaml",
        LOCAL_PIXIT,
        &[("\"2079460100\"", "+442079460100", 28, "has a country code", "without code")],
    );
    mistakes(
        "suite/mine.yaml",
        PURPOSE,
        &[
            (
                "nature: national",
                "nature: national, digits: +44 20",
                19,
                "not international",
                "plus",
            ),
            ("nature: national", "digits: '-'", 19, "not a string of digits", "0 to 9"),
            ("nature: national", "raw: 0x3 0x0", 19, "not octets", "two hexadecimal digits"),
        ],
    );
}

#[test]
fn a_file_in_no_single_encoding_is_refused_at_its_line() {
    let folder = Folder::new();
    for (name, cause) in [
        (&b"\xcc\xee\xf1\xea\xe2\xe0"[..], "another code page"),
        (b"\xc3\xa9t\xe9", "the rest of the file is"),
    ] {
        let (before, after) = PICS.split_once("Example Networks").unwrap();
        folder.write("pics.yaml", [before.as_bytes(), name, after.as_bytes()].concat());
        folder.run("check --pics pics.yaml").exits(2).says("pics.yaml:6:").says(cause);
    }
}

#[test]
fn a_suite_file_under_another_extension_is_not_left_out_unnoticed() {
    let folder = with_purpose(Folder::new());
    for aside in ["mine.yaml~", "mine.yaml.bak", "mine.off", ".mine.yaml.swp"] {
        folder.write(&format!("suite/{aside}"), PURPOSE);
    }
    folder.write("suite/README.md", format!("# Our suite\n\nAn example:\n\n{PURPOSE}"));
    folder.run("check --suite suite").exits(0).says("2 cases");
    folder.write(
        "suite/more.yaml.txt",
        utf16(&format!("\u{feff}# More\r\n{PURPOSE}"), u16::to_le_bytes),
    );
    folder.run("check --suite suite").exits(0).says("more.yaml.txt:2:3").says("end in .yaml");
}

#[test]
fn settings_take_any_letter_case_and_lists() {
    let folder = with_purpose(Folder::new());
    let trunks = ["national_in", "national_out", "international_in", "international_out"];
    let own = trunks.map(|trunk| format!("--set Trunks.{trunk}.routing_context=7")).join(" ");
    let others = "--set TIMERS.Response=3s --set Service.MCID=no --set Answers.service.clir=N";
    let read = understood(&folder, &format!("--set links.LAB.routing_context=1,7 {own} {others}"));
    assert!(read["entries"]["links.lab"].as_str().unwrap().ends_with("routing_context: [1, 7]"));
    assert_eq!(read["entries"]["timers.response"], "3s");
    assert_eq!([&read["answers"]["service.mcid"], &read["answers"]["service.clir"]], [false; 2]);
}

#[test]
fn without_a_pics_the_roles_are_those_of_the_pixit_after_its_settings() {
    let folder = with_purpose(Folder::local());
    let claimed = |settings: &str| {
        let run =
            "run --pixit pixit.yaml --suite suite --filter NONE --report junit --out o --force";
        folder.run(&format!("{run} {settings}")).exits(3);
        folder.record("o")["answers"]["role.destination_local"] == true
    };
    assert!(claimed("") && !claimed("--set roles.destination_local="));
    folder.edit("pixit.yaml", "  destination_local:\n    preceding: national_in\n", "");
    assert!(!claimed("") && claimed("--set roles.destination_local.preceding=national_in"));
}
