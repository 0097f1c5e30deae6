//! The JSON Schemas, with Python's jsonschema as their judge.

use std::path::Path;

use serde_json::json;

use crate::support::{Folder, PICS, PIXIT};

/// Takes pairs of a schema and a file, and prints each file that its schema rejects.
const JUDGE: &str = "
import functools, json, sys, jsonschema, yaml
@functools.cache
def validator(path):
    schema = json.load(open(path))
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)
for schema, path in zip(sys.argv[1::2], sys.argv[2::2]):
    if not validator(schema).is_valid(yaml.safe_load(open(path))):
        print(path)
";

const PURPOSE: &str = "
- id: CLIP_1
  title: A number passes
  role: transit
  checks: [Q.731.5/6.4.2.2.1/request-passed]
  never: { succeeding: { digits: $foreign_number, from: body } }
  body:
    - send: preceding
      IAM: { calling_party_number: { presentation: restricted, digits: $national_number } }
    - expect: succeeding
      within: 2s
      IAM:
        generic_number: { none: { qualifier: additional_calling } }
        calling_party_number: { screening: { one_of: [network_provided, 1] } }
      also: { Q.731.5/6.4.2.2.1/request-passed: { called_party_number: present } }
    - { send: succeeding, ANM: {} }
    - { expect: preceding, ANM or CON: { connected_number: absent } }
    - { silence: [preceding], for: 1s }
";

fn rejected(folder: &Folder, files: &[(&str, String)]) -> Vec<String> {
    let pairs = files
        .iter()
        .flat_map(|(kind, file)| [format!("conform7-{kind}.schema.json"), file.clone()]);
    let pairs: Vec<_> = pairs.collect();
    let arguments = ["-c", JUDGE].into_iter().chain(pairs.iter().map(String::as_str));
    folder.tool("/usr/bin/python3", &Vec::from_iter(arguments)).lines().map(String::from).collect()
}

fn yaml_under(dir: &Path) -> Vec<String> {
    let paths = dir.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| match path.is_dir() {
        true => yaml_under(&path),
        false => vec![path.display().to_string()],
    });
    all.filter(|path| path.ends_with(".yaml")).collect()
}

#[test]
fn the_files_of_init_name_the_schemas_that_it_writes_and_that_the_command_prints() {
    let folder = Folder::new();
    folder.run("init lab").exits(0);
    for kind in ["pics", "pixit"] {
        let text = folder.read(&format!("lab/exchange.{kind}.yaml"));
        let name = text.lines().next().unwrap().strip_prefix("# yaml-language-server: $schema=");
        let printed = folder.run(&format!("schema {kind}")).exits(0);
        assert_eq!(folder.read(&format!("lab/{}", name.unwrap())), printed.out);
    }
    let suite = folder.run("schema suite").exits(0);
    assert!(folder.read("lab/conform7-suite.schema.json") == suite.out);
    let number = &suite.json()["definitions"]["sent.IAM"]["anyOf"][0]["properties"];
    assert_eq!(
        number["calling_party_number"],
        json!({ "$ref": "#/definitions/sent.calling_party_number" })
    );
}

#[test]
#[ignore = "needs python3-jsonschema and python3-yaml"]
fn every_file_of_the_project_and_of_init_meets_its_schema() {
    let (folder, project) = (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")));
    folder.run("init .").exits(0);
    let folders =
        ["testcases", "pics", "pixit", "examples", ".ci", "runner", "tests/cli/data/format-1"];
    let mut paths: Vec<_> =
        folders.iter().flat_map(|name| yaml_under(&project.join(name))).collect();
    paths.retain(|path| !path.ends_with("pics/proforma.yaml"));
    paths.extend(["exchange.pics.yaml".into(), "exchange.pixit.yaml".into()]);
    let kind = |path: &str| match path {
        _ if path.ends_with("pics.yaml") => "pics",
        _ if path.ends_with("pixit.yaml") || path.ends_with("pixit/proforma.yaml") => "pixit",
        _ => "suite",
    };
    let files: Vec<_> = paths.into_iter().map(|path| (kind(&path), path)).collect();
    assert!(files.len() > 80, "{files:?}");
    assert_eq!(rejected(&folder, &files), [""; 0]);
}

#[test]
#[ignore = "needs python3-jsonschema and python3-yaml"]
fn a_misspelt_name_is_rejected_by_the_schema_as_by_the_program() {
    let folder = Folder::new();
    folder.run("init .").exits(0);
    folder.write("sound/one.yaml", PURPOSE);
    folder.run("check --suite sound").exits(0);
    let of_suites = "never from body preceding IAM calling_party_number presentation restricted within \
        expect none qualifier one_of network_provided called_party_number CON connected_number absent \
        silence transit";
    let mut files = Vec::new();
    for (kind, text, names) in [
        ("suite", PURPOSE, of_suites),
        ("pics", PICS, "implementation role.transit yes"),
        (
            "pixit",
            PIXIT,
            "timers m3ua connect tester_pc called_numbers count own_country_code silence",
        ),
    ] {
        for name in names.split_whitespace() {
            let file = format!("{kind}-{name}/file.yaml");
            let plain = text.lines().map(|line| line.split('#').next().unwrap());
            folder.write(
                &file,
                Vec::from_iter(plain).join("\n").replacen(name, &format!("{name}x"), 1),
            );
            let path = if kind == "suite" { file.trim_end_matches("/file.yaml") } else { &file };
            folder.run(&format!("check --{kind} {path}")).exits(2);
            files.push((kind, file));
        }
    }
    let misspelt: Vec<_> = files.iter().map(|(_, file)| file.clone()).collect();
    files.push(("suite", "sound/one.yaml".into()));
    assert_eq!(rejected(&folder, &files), misspelt);
}
