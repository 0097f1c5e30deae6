//! The commands and their flags.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use conform7_reports::Shard;

const EXIT_CODES: &str = "\
Exit codes:
  0  at least one case ran, and all that ran passed; or nothing is worse than in --baseline
  1  a case failed, or the static review did
  2  bad usage or a bad input file; nothing was sent
  3  nothing failed, but there is no clean answer";

const AUDIT_EXIT_CODES: &str = "\
Exit codes:
  0  calls were judged, and no requirement was broken
  1  a requirement was broken
  2  bad usage or a bad input file
  3  nothing failed, but there is no clean answer, as when the capture holds no ISUP";

const PROBE_EXIT_CODES: &str = "\
Exit codes:
  0  every link came up, and every call got through
  2  bad usage or a bad input file; nothing was sent
  3  something stopped or is wrong, or the probe was interrupted";

const SCHEMA_USE: &str = "\
Save it as a file, and give its path from the YAML file in that file's first line:
  # yaml-language-server: $schema=conform7-suite.schema.json";

/// Conformance tests for telephone line identification: CLIP, CLIR, COLP, COLR and MCID.
#[derive(Parser)]
#[command(name = "conform7", version, after_help = EXIT_CODES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run the suite against an exchange, or against the built-in stub
    #[command(after_help = EXIT_CODES)]
    Run(Run),
    /// Bring the links up, try a call in each role, and say where it stopped and what to check
    #[command(after_help = PROBE_EXIT_CODES)]
    Probe(Probe),
    /// Judge the ISUP calls in a capture, with no link
    #[command(after_help = AUDIT_EXIT_CODES)]
    Audit(Audit),
    /// Write the reports of a run again, recover one that was cut off, or merge several
    #[command(after_help = EXIT_CODES)]
    Report(Again),
    /// Check a folder of results against its SHA256SUMS
    Verify(Verify),
    /// List the cases, and say which of them the PICS selects
    List(List),
    /// Check the suite, PICS and PIXIT, and make the static review; sends nothing
    Check(Check),
    /// Show the compiled sequence of a case as a ladder
    Show(Show),
    /// Run one purpose or case while you write it; reads only its file, and writes no reports
    #[command(after_help = EXIT_CODES)]
    Try(Try),
    /// Show which purposes check each requirement
    Coverage(OfSuite),
    /// Prove the suite against the sound stub, its quirks and its faults
    Selftest(Selftest),
    /// Write a commented PICS and PIXIT to fill in, and the PICS as a spreadsheet too
    Init(Init),
    /// Print the JSON Schema of a kind of YAML file, for an editor
    #[command(after_help = SCHEMA_USE)]
    Schema(Schema),
    /// Write the suite tree, the test purposes and the requirement matrix as Markdown
    TssTp(TssTp),
    /// Play the exchange's side of a PIXIT on the network
    Stub(Stub),
    /// Decode messages given in hexadecimal
    Decode(Decode),
    /// Print the script that makes a shell complete these commands
    Completions(Completions),
    /// Write the man pages
    Man(Man),
}

#[derive(Args, Default)]
pub struct Files {
    /// What the supplier declares, as YAML, xlsx, ods or CSV [default: every role and service]
    #[arg(long, value_name = "FILE")]
    pub pics: Option<PathBuf>,
    /// How to reach the exchange [default: the built-in stub]
    #[arg(long, value_name = "FILE")]
    pub pixit: Option<PathBuf>,
    /// A suite on disk, in place of the built-in one
    #[arg(long, value_name = "DIR")]
    pub suite: Option<PathBuf>,
    /// Override a PIXIT entry or a PICS item, as in timers.response=5s or service.mcid=no
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
}

#[derive(Args, Default)]
pub struct Narrowing {
    /// Only cases of this role
    #[arg(long, value_name = "ROLE", value_delimiter = ',')]
    pub role: Vec<String>,
    /// Only cases of this service
    #[arg(long, value_name = "SERVICE", value_delimiter = ',')]
    pub service: Vec<String>,
    /// Only cases whose id, or whose purpose's id, matches
    #[arg(long, value_name = "GLOB")]
    pub filter: Vec<String>,
}

#[derive(Args, Default)]
pub struct Departures {
    /// Make the stub break one rule; see `list --faults`
    #[arg(long, value_name = "NAME")]
    pub fault: Option<String>,
    /// Make the stub do something unusual but legal, or `all`; see `list --quirks`
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub quirk: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Report {
    /// junit.xml
    Junit,
    /// report.html
    Html,
    /// pctr.html and sctr.html
    Pctr,
    /// trace.pcapng, and a capture of each case that did not pass
    Pcap,
    /// pctr.pdf and sctr.pdf, from a build with the cargo feature `pdf`
    Pdf,
}

#[derive(Args)]
pub struct Outputs {
    /// The reports to write beside result.json [default: junit,html,pctr,pcap]
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    pub report: Vec<Report>,
    /// An earlier result.json: exit 0 if nothing is worse than there
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Overwrite earlier results in the folder
    #[arg(long)]
    pub force: bool,
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub narrowing: Narrowing,
    #[command(flatten)]
    pub departures: Departures,
    /// Where the reports go [default: a new dated folder under results/]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    #[command(flatten)]
    pub outputs: Outputs,
    /// Run only the Kth of N equal parts; `conform7 report` merges them
    #[arg(long, value_name = "K/N")]
    pub shard: Option<Shard>,
    /// The most cases to run at once [default: as many as the PIXIT allows]
    #[arg(long, value_name = "N")]
    pub jobs: Option<std::num::NonZeroUsize>,
}

#[derive(Args)]
pub struct Audit {
    /// A pcap or pcapng file, gzipped or not
    pub capture: PathBuf,
    /// What the supplier declares; with --pixit, calls are followed through the exchange
    #[arg(long, value_name = "FILE", requires = "pixit")]
    pub pics: Option<PathBuf>,
    /// The exchange's trunks and its country code
    #[arg(long, value_name = "FILE", requires = "pics")]
    pub pixit: Option<PathBuf>,
    /// Override a PIXIT entry or a PICS item, as in trunks.abroad.sut_pc=2001
    #[arg(long, value_name = "KEY=VALUE", requires = "pixit")]
    pub set: Vec<String>,
    /// Print the findings as JSON
    #[arg(long)]
    pub json: bool,
    /// Write audit.json, report.html and junit.xml to this folder
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Overwrite an earlier audit in --out
    #[arg(long, requires = "out")]
    pub force: bool,
    /// Show subscribers' numbers, which are masked otherwise
    #[arg(long)]
    pub show_numbers: bool,
    /// The size of a point code in an MTP3 routing label
    #[arg(long, value_name = "BITS", default_value = "14")]
    #[arg(value_parser = PossibleValuesParser::new(["14", "24"]).try_map(|bits| bits.parse::<u8>()))]
    pub point_code_bits: u8,
}

#[derive(Args)]
pub struct Probe {
    /// How to reach the exchange
    #[arg(long, value_name = "FILE")]
    pub pixit: PathBuf,
    /// Only the roles that this PICS claims, and their links
    #[arg(long, value_name = "FILE")]
    pub pics: Option<PathBuf>,
    /// Override a PIXIT entry, as in trunks.national_in.sut_pc=101
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
    /// Only this role, and its links
    #[arg(long, value_name = "ROLE", value_delimiter = ',')]
    pub role: Vec<String>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Again {
    /// The folders of runs, or their result.json files
    #[arg(required = true, value_name = "DIR")]
    pub dirs: Vec<PathBuf>,
    /// Where the reports go [default: DIR itself; for a merge, a new dated folder under results/]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    #[command(flatten)]
    pub outputs: Outputs,
}

#[derive(Args)]
pub struct Verify {
    pub dir: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct List {
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub narrowing: Narrowing,
    /// List the stub's faults instead
    #[arg(long, conflicts_with = "quirks")]
    pub faults: bool,
    /// List the stub's quirks instead
    #[arg(long)]
    pub quirks: bool,
    /// List the subscriber lines that the laboratory must provision instead
    #[arg(long, conflicts_with_all = ["faults", "quirks"])]
    pub lines: bool,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub files: Files,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Show {
    /// A case, or a purpose to show all its cases
    pub id: String,
    #[command(flatten)]
    pub files: Files,
}

#[derive(Args)]
pub struct Try {
    /// A case, or a purpose to run all its cases
    pub id: String,
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub departures: Departures,
    /// The most cases to run at once [default: as many as the PIXIT allows]
    #[arg(long, value_name = "N")]
    pub jobs: Option<std::num::NonZeroUsize>,
}

#[derive(Args)]
pub struct OfSuite {
    /// A suite on disk, in place of the built-in one
    #[arg(long, value_name = "DIR")]
    pub suite: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Selftest {
    #[command(flatten)]
    pub of: OfSuite,
    /// Only the cases and faults of this role
    #[arg(long, value_name = "ROLE", value_delimiter = ',')]
    pub role: Vec<String>,
}

#[derive(Args)]
pub struct Init {
    pub dir: PathBuf,
    /// Overwrite files that are there
    #[arg(long)]
    pub force: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FileKind {
    Pics,
    Pixit,
    /// Purposes, shared steps or requirements
    Suite,
}

#[derive(Args)]
pub struct Schema {
    pub kind: FileKind,
}

#[derive(Args)]
pub struct TssTp {
    /// Where the pages go
    pub dir: PathBuf,
    /// A suite on disk, in place of the built-in one
    #[arg(long, value_name = "DIR")]
    pub suite: Option<PathBuf>,
    /// A PIXIT, if the suite uses variables of its own
    #[arg(long, value_name = "FILE")]
    pub pixit: Option<PathBuf>,
    /// Overwrite pages that are there
    #[arg(long)]
    pub force: bool,
}

#[derive(Args)]
pub struct Stub {
    /// What the stub is to do [default: every role and service]
    #[arg(long, value_name = "FILE")]
    pub pics: Option<PathBuf>,
    /// The tester's PIXIT
    #[arg(long, value_name = "FILE")]
    pub pixit: PathBuf,
    /// Override a PIXIT entry or a PICS item, as in links.lab.routing_context=2
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
    /// Use the links as they are written, to sit behind an STP, and do not mirror them
    #[arg(long)]
    pub links_as_given: bool,
    /// The file to which the PIXIT's provisioning command appends its input
    #[arg(long, value_name = "FILE")]
    pub orders: Option<PathBuf>,
    /// The file to append MCID records to, for the PIXIT's records command to print
    #[arg(long, value_name = "FILE")]
    pub records: Option<PathBuf>,
    /// Send each message this much later, as in 50ms
    #[arg(long, value_name = "TIME", value_parser = crate::input::duration)]
    pub delay: Option<std::time::Duration>,
    #[command(flatten)]
    pub departures: Departures,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Protocol {
    /// From the CIC onward
    Isup,
    /// From the protocol discriminator onward
    Q931,
    /// From the message type onward, with the BSSAP or TCAP that it carries
    Sccp,
    /// From the discriminator onward, with the DTAP that it carries
    Bssap,
    /// From the protocol discriminator onward
    Dtap,
    /// From the tag of the message onward, with MAP in its components. Also named map
    #[value(alias = "map")]
    Tcap,
}

#[derive(Args)]
pub struct Decode {
    pub protocol: Protocol,
    /// Messages in hexadecimal [default: one a line on standard input]
    pub hex: Vec<String>,
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Completions {
    pub shell: clap_complete::Shell,
}

#[derive(Args)]
pub struct Man {
    /// The folder for them, such as ~/.local/share/man/man1
    pub dir: PathBuf,
}
