//! conform7: a conformance test runner for telephone line identification.

mod campaign;
mod cli;
mod decoded;
mod embedded;
mod engine;
mod input;
mod pics;
mod pixit;
mod roles;
mod suite;

fn main() -> std::process::ExitCode {
    cli::main()
}
