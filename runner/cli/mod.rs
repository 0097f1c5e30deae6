//! The command line: the commands, and what they share.

mod arguments;
mod audit;
mod catalogue;
mod decode;
mod execute;
mod folder;
mod fresh;
mod harness;
mod init;
mod inspect;
mod interrupt;
mod invocation;
mod layers;
mod lines;
mod load;
mod output;
mod probe;
mod progress;
mod publish;
mod report;
mod run;
mod schema;
mod shell;
mod show;
mod spool;
mod stored;
mod stub;
mod syncer;
mod trial;
mod tss_tp;
mod verify;

use std::process::ExitCode;

use arguments::{Cli, Command};
use clap::Parser;
pub use harness::Harness;

use crate::input::Diagnostics;

/// The exit codes of docs/commands.md.
const CLEAN: u8 = 0;
const FAILED: u8 = 1;
const BAD_INPUT: u8 = 2;
const NO_ANSWER: u8 = 3;

/// Why a command could not do its job.
enum Error {
    /// Nothing was sent.
    Input(Diagnostics),
    /// The tester's own side broke.
    Tester(String),
}

impl From<Diagnostics> for Error {
    fn from(errors: Diagnostics) -> Self {
        Self::Input(errors)
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Tester(error.to_string())
    }
}

/// A command's exit code.
type Exit = Result<u8, Error>;

pub fn main() -> ExitCode {
    let exit = match Cli::parse().command {
        Command::Run(arguments) => run::run(&arguments),
        Command::Probe(arguments) => probe::probe(&arguments),
        Command::Audit(arguments) => audit::audit(&arguments),
        Command::Report(arguments) => report::report(&arguments),
        Command::Verify(arguments) => verify::verify(&arguments),
        Command::List(arguments) => inspect::list(&arguments),
        Command::Check(arguments) => inspect::check(&arguments),
        Command::Show(arguments) => show::show(&arguments),
        Command::Try(arguments) => trial::trial(&arguments),
        Command::Coverage(arguments) => catalogue::coverage(&arguments),
        Command::Selftest(arguments) => catalogue::selftest(&arguments),
        Command::Init(arguments) => init::init(&arguments),
        Command::Schema(arguments) => schema::schema(&arguments),
        Command::TssTp(arguments) => tss_tp::write(&arguments),
        Command::Stub(arguments) => stub::serve(&arguments),
        Command::Decode(arguments) => decode::decode(&arguments),
        Command::Completions(arguments) => shell::completions(&arguments),
        Command::Man(arguments) => shell::man(&arguments),
    };
    conclude(exit)
}

/// Shows the error, if there is one, and gives the exit code.
fn conclude(exit: Exit) -> ExitCode {
    ExitCode::from(match exit.and_then(|code| Ok(output::finish().map(|()| code)?)) {
        Ok(code) => code,
        Err(Error::Input(errors)) => {
            output::complain(&errors.to_string());
            BAD_INPUT
        }
        Err(Error::Tester(reason)) => {
            output::complain(&format!("error: {reason}\n"));
            NO_ANSWER
        }
    })
}
