//! Runs the binary in a folder of its own.

mod results;

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

pub use results::{case, cases, is_red, junit, junit_has, verdicts};
use serde_json::Value;

pub const PICS: &str = include_str!("../../pics/gateway.pics.yaml");
pub const PIXIT: &str = include_str!("../../pixit/gateway.pixit.yaml");
pub const LOCAL_PIXIT: &str = include_str!("../../pixit/local.pixit.yaml");

/// The fault that lets a restricted calling number out of the country.
pub const LEAK: &str = "outgoing_calling_number_let_through_when_restricted";
pub const ANY_PORT: &str = "--set links.lab.connect=127.0.0.1:0";

/// The binary under test: the one that cargo has built, or the absolute path in `CONFORM7_BINARY`.
pub fn binary() -> String {
    std::env::var("CONFORM7_BINARY").unwrap_or_else(|_| env!("CARGO_BIN_EXE_conform7").into())
}

/// The arguments of a run of the example files against `address`, into the folder `net`.
pub fn tester(address: impl std::fmt::Display, arguments: &str) -> String {
    let files = "--pics pics.yaml --pixit pixit.yaml --set timers.silence=20ms";
    format!("run --out net --force {files} --set links.lab.connect={address} {arguments}")
}

/// A folder that starts with the example files, as `pics.yaml` and `pixit.yaml`.
pub struct Folder(tempfile::TempDir);

pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Self { code: output.status.code().unwrap(), out, err }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}\n{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(
            self.out.contains(text) || self.err.contains(text),
            "no {text:?} in\n{}\n{}",
            self.out,
            self.err
        );
        self
    }

    #[track_caller]
    pub fn omits(self, text: &str) -> Self {
        assert!(
            !self.out.contains(text) && !self.err.contains(text),
            "{text:?} in\n{}\n{}",
            self.out,
            self.err
        );
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

impl Folder {
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("pics.yaml", PICS);
        folder.write("pixit.yaml", PIXIT);
        folder
    }

    /// With the example files of a local exchange in their place.
    pub fn local() -> Self {
        let folder = Self::new();
        folder.write("pics.yaml", include_str!("../../pics/local.pics.yaml"));
        folder.write("pixit.yaml", LOCAL_PIXIT);
        folder
    }

    /// With the example files of a mobile network in their place.
    pub fn mobile() -> Self {
        let folder = Self::new();
        folder.write("pics.yaml", include_str!("../../pics/mobile.pics.yaml"));
        folder.write("pixit.yaml", include_str!("../../pixit/mobile.pixit.yaml"));
        folder
    }

    /// With a suite of three cases in `suite`, and in `run` what the first release made of it.
    pub fn with_format_1() -> Self {
        Self::new().with_data("format-1/suite", "suite").with_data("format-1/run", "run")
    }

    /// With a copy of the folder `from` of `tests/cli/data` in `to`.
    pub fn with_data(self, from: &str, to: &str) -> Self {
        let from = format!("{}/tests/cli/data/{from}", env!("CARGO_MANIFEST_DIR"));
        for (name, contents) in self.files(&from) {
            self.write(&format!("{to}/{name}"), contents);
        }
        self
    }

    /// The contents of each file under `dir`, by its path there.
    pub fn files(&self, dir: &str) -> BTreeMap<String, Vec<u8>> {
        let mut all = BTreeMap::new();
        for entry in self.path(dir).read_dir().unwrap().map(Result::unwrap) {
            let name = entry.file_name().into_string().unwrap();
            if entry.path().is_dir() {
                let inner = self.files(&format!("{dir}/{name}"));
                all.extend(
                    inner.into_iter().map(|(file, contents)| (format!("{name}/{file}"), contents)),
                );
            } else {
                all.insert(name, std::fs::read(entry.path()).unwrap());
            }
        }
        all
    }

    pub fn edit(&self, name: &str, from: &str, to: &str) {
        let text = self.read(name);
        assert!(text.contains(from), "no {from:?} in {name}");
        self.write(name, text.replace(from, to));
    }

    /// Runs another program here, and gives what it prints.
    #[track_caller]
    pub fn tool(&self, name: &str, arguments: &[&str]) -> String {
        let output = Command::new(name).args(arguments).current_dir(self.0.path()).output();
        let output = output.unwrap_or_else(|error| panic!("cannot run {name}: {error}"));
        assert!(output.status.success(), "{name}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    /// Writes `purposes` as the suite in `suite`, with the one requirement `X/1/x` for `roles`.
    pub fn write_suite(&self, purposes: &str, roles: &str) {
        let requirement = format!("{{ id: X/1/x, roles: [{roles}], basis: normative, text: t }}");
        let catalogue = format!("{{ standard: X, requirements: [{requirement}] }}");
        self.write("suite/s.yaml", purposes);
        self.write("suite/requirements/x.yaml", catalogue);
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The record that a run wrote to `out`.
    pub fn record(&self, out: &str) -> Value {
        serde_json::from_str(&self.read(&format!("{out}/result.json"))).unwrap()
    }

    /// Starts the binary with `arguments`, split at spaces.
    pub fn start(&self, arguments: &str) -> Child {
        let mut command = Command::new(binary());
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.run_with_input(arguments, "")
    }

    pub fn run_with_input(&self, arguments: &str, input: &str) -> Ran {
        let mut child = self.start(arguments);
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        Ran::of(child)
    }

    /// Starts `conform7 stub` for the example files on a free port of loopback.
    pub fn stub(&self, arguments: &str) -> Stub {
        let mut child =
            self.start(&format!("stub --pics pics.yaml --pixit pixit.yaml {arguments}"));
        let mut out = BufReader::new(child.stdout.take().unwrap());
        let address = next_address(&mut out);
        Stub { child, out, address }
    }

    /// As [`Self::stub`], for the files of [`Self::local`].
    pub fn local_stub(&self, arguments: &str) -> LocalStub {
        let files = "--orders orders.jsonl --records records.jsonl";
        let mut stub = self.stub(&format!(
            "{ANY_PORT} --set links.access.connect=127.0.0.1:0 {files} {arguments}"
        ));
        LocalStub { access: next_address(&mut stub.out), stub }
    }
}

/// The address on which the stub says that its next link listens.
fn next_address(out: &mut impl BufRead) -> String {
    let mut line = String::new();
    out.read_line(&mut line).unwrap();
    line.split_whitespace().last().expect("the stub did not start").to_owned()
}

pub struct LocalStub {
    pub stub: Stub,
    /// The address of its IUA link.
    pub access: String,
}

impl LocalStub {
    /// The arguments of a run against it, into the folder `net`.
    pub fn tester(&self, arguments: &str) -> String {
        tester(
            &self.stub.address,
            &format!("--set links.access.connect={} {arguments}", self.access),
        )
    }
}

pub struct Stub {
    child: Child,
    out: BufReader<ChildStdout>,
    pub address: String,
}

impl Drop for Stub {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}
