//! Mistakes in a PICS, a PIXIT or a suite: file, line, cause and remedy, and exit 2.

use crate::support::{Folder, PICS, PIXIT};

pub const PURPOSE: &str = "\
- id: COLP_MINE_01
  title: A connected number passes
  role: transit
  select: service.colp
  checks: [Q.731.5/6.4.2.2.1/connected-number-passed]
  for_each:
    presentation: [allowed, restricted]
  never:
    succeeding: [$national_number]
  preamble:
    - use: alerting_call
      with: { request_connected_line: yes }
  body:
    - send: succeeding
      ANM:
        connected_number: { presentation: $presentation, digits: $national_number }
    - expect: preceding
      ANM:
        connected_number: { nature: national }
";

/// Makes each change to `text` in turn, and expects one error at that line with those words.
pub fn mistakes(file: &str, text: &str, rows: &[(&str, &str, usize, &str, &str)]) {
    let folder = Folder::new();
    folder.write("suite/mine.yaml", PURPOSE);
    let check = "check --json --pics pics.yaml --pixit pixit.yaml --suite suite";
    folder.run(check).exits(0);
    for (right, wrong, line, cause, remedy) in rows {
        assert!(text.contains(right), "{right}");
        folder.write(file, text.replacen(right, wrong, 1));
        let ran = folder.run(check).exits(2);
        let errors = ran.json()["errors"].clone();
        let found = errors.as_array().unwrap().iter().any(|error| {
            (&error["place"]["file"], &error["place"]["line"]) == (&file.into(), &(*line).into())
                && error["cause"].as_str().unwrap().contains(cause)
                && error["remedy"].as_str().unwrap().contains(remedy)
        });
        assert!(found, "{wrong}:\n{}", ran.err);
    }
}

#[test]
fn mistakes_in_a_link_for_lines() {
    let links = "links:
  line: { protocol: lapd, transport: packet, connect: line.sock }
  access: { protocol: iua, mode: sg, transport: tcp, listen: 9900 }
";
    let long = "x".repeat(108);
    mistakes(
        "pixit.yaml",
        &PIXIT.replacen("links:\n", links, 1),
        &[
            ("lapd,", "lapb,", 9, "unknown protocol", "`lapd`"),
            ("lapd,", "lapd, mode: asp,", 9, "`asp` goes only with", "`user` or `network`"),
            ("packet,", "tcp,", 9, "`tcp` goes only with", "write `packet`"),
            ("packet,", "packet, local: 2906,", 9, "no local address", "remove `local`"),
            ("line.sock", &long, 9, "path of a socket", "107 bytes"),
            (", connect: line.sock", "", 9, "`connect` or `listen`", "line.sock"),
            ("mode: sg,", "mode: user,", 10, "only with `protocol: lapd`", "`asp` or `sg`"),
            ("tcp,", "packet,", 10, "`protocol: mtp2` or `protocol: lapd`", "`sctp` or `tcp`"),
            ("tcp,", "tcp, routing_context: 1,", 10, "only M3UA", "remove `routing_context`"),
        ],
    );
}

#[test]
fn mistakes_in_a_pics() {
    mistakes(
        "pics.yaml",
        PICS,
        &[
            ("format: 1", "format: 2", 2, "format 1 only", "later conform7"),
            ("answers:", "answer:", 7, "unknown key `answer`", "`answers`"),
            ("service.clip:", "servce.clip:", 12, "unknown PICS item", "`service.clip`"),
            (
                "service.clir: yes",
                "service.clir: perhaps",
                13,
                "neither yes nor no",
                "`yes` or `no`",
            ),
            ("service.colr:", "service.colp:", 15, "stands twice", "keep one"),
            ("service.colr:", "Service.COLP:", 15, "stands twice", "keep one"),
            ("  service.mcid", "\tservice.mcid", 16, "not valid YAML", "spaces, not tabs"),
            ("answers:", "---\nanswers:", 8, "second YAML document", "---"),
            ("service.mcid: yes", "service.mcid: yes\0", 16, "not UTF-8", "save the file"),
        ],
    );
}

#[test]
fn mistakes_in_a_pixit() {
    mistakes(
        "pixit.yaml",
        PIXIT,
        &[
            ("transport: tcp", "transport: tpc", 12, "unknown transport", "`tcp`"),
            (":2905", ":99999", 13, "not an address", "host and a port"),
            (
                "    routing_context",
                "    listen: 2905\n    routing_context",
                9,
                "either `connect` or `listen`",
                "exactly one",
            ),
            ("link: lab,", "link: lap,", 17, "unknown link `lap`", "`lab`"),
            ("circuits: 1-30", "circuits: 30-1", 17, "not a range of circuits", "lowest first"),
            (
                "tester_pc: 2,",
                "tester_pc: 1,",
                18,
                "point codes and circuits of `national_in`",
                "tester_pc",
            ),
            ("sut_pc: 100", "sut_pc: x", 17, "not a valid point code", "whole number"),
            ("  transit:", "  transt:", 24, "unknown role", "`transit`"),
            (
                "succeeding: international_out",
                "succeeding: national_out",
                30,
                "must be international",
                "another trunk",
            ),
            ("\"1632960100\"", "9999999990", 27, "do not all have 10 digits", "`count`"),
            (
                "own_country_code: \"44\"",
                "own_country_code: 0044",
                38,
                "not a country code",
                "without a prefix",
            ),
            ("  own_country_code: \"44\"\n", "", 38, "without `own_country_code`", "add it"),
            (
                "foreign_country_code: \"33\"",
                "foreign_country_code: 44",
                39,
                "cannot be told from",
                "another country",
            ),
            ("\"2079460001\"", "1632960101", 40, "a leak could not be told", "different digits"),
            ("\"2079460555\"", "+442079460555", 41, "has a country code", "without code"),
            ("\"2079460555\"", "555", 41, "too short", "6 digits"),
            ("response: 2s", "response: 2", 45, "not a time", "`2s`"),
            ("silence: 200ms", "silense: 200ms", 46, "unknown key", "`silence`"),
        ],
    );
}

#[test]
fn mistakes_in_a_suite() {
    mistakes(
        "suite/mine.yaml",
        PURPOSE,
        &[
            ("role: transit", "role: transist", 3, "unknown role", "`transit`"),
            ("service.colp", "service.coolp", 4, "unknown PICS item", "`service.colp`"),
            (
                "connected-number-passed",
                "connected-passed",
                5,
                "unknown requirement",
                "connected-number-passed",
            ),
            (
                "6.4.2.2.1/connected-number-passed",
                "6.4.2.3.1/own-code-removed",
                5,
                "does not bind",
                "outgoing_gateway",
            ),
            (
                "[allowed, restricted]",
                "[allowed, restriced]",
                7,
                "unknown presentation",
                "`restricted`",
            ),
            ("[allowed, restricted]", "[]", 7, "has no rows", "add some"),
            ("[$national_number]", "[12]", 9, "by chance", "at least 5"),
            (
                "use: alerting_call",
                "use: alerting_cal",
                11,
                "unknown shared step",
                "`alerting_call`",
            ),
            ("request_connected_line", "request_line", 12, "unknown key", "request_connected_line"),
            ("send: succeeding", "sned: succeeding", 14, "unknown step", "`send`"),
            ("send: succeeding", "send: succeding", 14, "unknown test point", "`succeeding`"),
            ("ANM:", "AMN:", 15, "unknown message", "`ANM`"),
            (
                "digits: $national_number",
                "digits: $national",
                16,
                "unknown variable",
                "national_number",
            ),
            ("digits: $national_number", "digits: +4930123", 16, "not international", "plus"),
            ("digits: $national_number", "plan: 8", 16, "not a valid plan", "0 to 7"),
            ("digits: $national_number", "raw: 00", 15, "cannot be encoded", "octets"),
            (
                "connected_number: { nature",
                "conected_number: { nature",
                19,
                "has no field",
                "`connected_number`",
            ),
            (
                "{ nature: national }",
                "\n        nature: national",
                19,
                "has no value",
                "indentation",
            ),
            (
                "connected_number: { nature: national }",
                "generic_number: { not: present }",
                19,
                "does not suit",
                "`none:`",
            ),
            (
                "expect: preceding",
                "expect: preceding\n      optional: yes",
                14,
                "would pass whatever",
                "`expect`",
            ),
        ],
    );
}

#[test]
fn all_errors_are_shown_at_once() {
    let folder = Folder::new();
    folder.write("pics.yaml", PICS.replace("role.transit", "role.tranzit"));
    folder.write("pixit.yaml", PIXIT.replace("2s", "2"));
    folder.write("suite/mine.yaml", PURPOSE.replace("nature: national", "nature: nationl"));
    insta::assert_snapshot!(
        folder.run("run --pics pics.yaml --pixit pixit.yaml --suite suite").exits(2).err
    );
    assert!(!folder.path("results").exists());
}

/// Files are compiled side by side, and must read as if one came after the other.
#[test]
fn an_id_is_blamed_on_each_later_file_whatever_the_filter() {
    let folder = Folder::new();
    for name in ["a", "b", "c", "d"] {
        folder.write(&format!("suite/{name}.yaml"), PURPOSE);
    }
    let ran = folder.run("run --suite suite --filter NONE").exits(2).says("is used twice");
    ran.says("b.yaml:").says("c.yaml:").says("d.yaml:").omits("a.yaml:");
}
