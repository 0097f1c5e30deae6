//! The `conform7` program.

fn main() -> std::process::ExitCode {
    conform7::main()
}
