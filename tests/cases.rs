//! Each case of the suite as a test of its own, against the sound stub under the default PICS.

fn main() -> std::process::ExitCode {
    conform7::Harness::new().run()
}
