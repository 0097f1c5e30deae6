//! Standard output and error. A reader that goes away must not cost a run its reports.

use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;

use conform7_reports::printable;

/// The first failure to write to standard output.
static FAILURE: OnceLock<io::ErrorKind> = OnceLock::new();

const COLOURS: [(&str, u8); 15] = [
    ("NO WORSE THAN THE BASELINE", 32),
    ("KNOWN", 33),
    ("PASS", 32),
    ("FAIL", 31),
    ("ERROR", 31),
    ("INCONCLUSIVE", 33),
    ("NO CLEAN ANSWER", 33),
    ("READY", 32),
    ("NOT READY", 31),
    ("  STOPPED", 31),
    ("  WRONG", 33),
    ("error:", 31),
    ("warning:", 33),
    ("  - ", 32),
    ("  + ", 31),
];

pub fn print(text: &str) {
    write(&painted(text, io::stdout().is_terminal()));
}

fn write(text: &str) {
    let mut out = io::stdout().lock();
    if let Err(error) = out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        FAILURE.get_or_init(|| error.kind());
    }
}

pub fn print_json(value: &impl serde::Serialize) -> io::Result<()> {
    write(&format!("{}\n", serde_json::to_string_pretty(value)?));
    Ok(())
}

pub fn complain(text: &str) {
    let mut out = io::stderr().lock();
    // There is nowhere left to report a failure of this.
    let _ = out.write_all(painted(text, out.is_terminal()).as_bytes());
}

/// Whether nothing more can be printed.
pub fn is_closed() -> bool {
    FAILURE.get().is_some()
}

/// Fails if output was lost for any reason other than a reader that had seen enough.
pub fn finish() -> io::Result<()> {
    match FAILURE.get() {
        None | Some(io::ErrorKind::BrokenPipe) => Ok(()),
        Some(kind) => Err(io::Error::other(format!("cannot write to standard output: {kind}"))),
    }
}

/// Colours the word that opens a line, on a terminal that has not asked for no colour. No other
/// escape code gets through.
fn painted(text: &str, terminal: bool) -> String {
    let text = printable(text);
    if !terminal || std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) {
        return text.into();
    }
    let paint = |line: &str| match COLOURS.iter().find(|(word, _)| line.starts_with(word)) {
        Some((word, colour)) => format!("\x1b[1;{colour}m{word}\x1b[0m{}", &line[word.len()..]),
        None => line.into(),
    };
    text.split_inclusive('\n').map(paint).collect()
}
