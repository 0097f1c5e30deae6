//! A laboratory's own program, through which the tester provisions lines or reads what is stored.

use std::io;
use std::process::Stdio;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process_group};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};
use tokio::process::{Child, Command};
use tokio::sync::Notify;
use tokio::time::timeout;

/// The most that a program may print on either stream.
const LONGEST_OUTPUT: u64 = 16 << 20;
/// How much of what a failing program says goes into the reason.
const LONGEST_COMPLAINT: usize = 300;

/// Lines of text that the tester and the in-process stub share.
#[derive(Debug, Clone, Default)]
pub struct Shared(Arc<Mutex<String>>);

impl Shared {
    pub fn push(&self, line: &str) {
        self.text().extend([line, "\n"]);
    }

    pub fn take(&self) -> String {
        std::mem::take(&mut self.text())
    }

    /// Drops all but the last `count` lines.
    pub(crate) fn keep(&self, count: usize) {
        let mut text = self.text();
        if let Some((end, _)) = text.rmatch_indices('\n').nth(count) {
            text.drain(..=end);
        }
    }

    fn text(&self) -> MutexGuard<'_, String> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Debug, Clone)]
pub enum Hook {
    /// A program and its arguments. No shell ever sees them.
    Command { arguments: Vec<String>, limit: Duration },
    /// Takes the input, as `tee -a` would, and says so.
    Append(Shared, Arc<Notify>),
    /// Gives its contents, as `cat` would.
    Print(Shared),
}

impl Hook {
    /// Gives the program one line of input, and gives back its output or why there is none.
    pub async fn call(&self, input: &str) -> Result<String, String> {
        match self {
            Self::Command { arguments, limit } => {
                let name = arguments.first().map_or("", String::as_str);
                let late = || Err(format!("did not end within {limit:?}, and was killed"));
                let ended = timeout(*limit, run(arguments, input)).await.unwrap_or_else(|_| late());
                ended.map_err(|reason| format!("`{name}` {reason}"))
            }
            Self::Append(shared, bell) => {
                shared.push(input);
                bell.notify_one();
                Ok(String::new())
            }
            Self::Print(shared) => Ok(shared.text().clone()),
        }
    }
}

/// The process group that a program leads. Dropping it kills the program and all that it started.
pub(crate) struct Group(Option<Pid>);

impl Group {
    /// `leader` was started with `process_group(0)`, and has not been waited for.
    pub(crate) fn of(leader: &Child) -> Self {
        Self(leader.id().and_then(|id| Pid::from_raw(id.try_into().ok()?)))
    }

    fn kill(&mut self) {
        if let Some(leader) = self.0.take() {
            // The group may be empty by now.
            let _ = kill_process_group(leader, Signal::KILL);
        }
    }

    fn spare(mut self) {
        self.0 = None;
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.kill();
    }
}

async fn run(arguments: &[String], input: &str) -> Result<String, String> {
    let (program, arguments) = arguments.split_first().ok_or("is no program")?;
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    // In a group of its own, it is spared the Ctrl-C that the tester deals with.
    command.process_group(0).kill_on_drop(true);
    let mut child = command.spawn().map_err(|error| format!("cannot be started: {error}"))?;
    let mut group = Group::of(&child);
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let feed = async {
        if let Some(mut stdin) = stdin {
            // A program that needs no input may have ended without reading it.
            let _ = stdin.write_all(format!("{input}\n").as_bytes()).await;
        }
        Ok(())
    };
    // What a failed program leaves behind would hold its streams open.
    let wait = async {
        child.wait().await.inspect(|status| {
            if !status.success() {
                group.kill();
            }
        })
    };
    let ended = tokio::try_join!(feed, read(stdout), read(stderr), wait);
    let ((), output, complaint, status) = ended.map_err(|error| format!("failed: {error}"))?;
    if !status.success() {
        let complaint = String::from_utf8_lossy(&complaint);
        let last = complaint.lines().rfind(|line| !line.trim().is_empty());
        let said = last.map(|line| {
            format!(": {}", line.trim().chars().take(LONGEST_COMPLAINT).collect::<String>())
        });
        return Err(format!("failed with {status}{}", said.unwrap_or_default()));
    }
    // A program that succeeds may mean to leave something running, such as a shared connection.
    group.spare();
    Ok(String::from_utf8_lossy(&output).into_owned())
}

async fn read(stream: Option<impl AsyncRead + Unpin>) -> io::Result<Vec<u8>> {
    let mut octets = Vec::new();
    if let Some(stream) = stream
        && stream.take(LONGEST_OUTPUT + 1).read_to_end(&mut octets).await? as u64 > LONGEST_OUTPUT
    {
        return Err(io::Error::other("it printed over 16 MiB"));
    }
    Ok(octets)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_lines_are_kept_whole() {
        for (count, kept) in [(0, ""), (2, "b\nc\n"), (3, "a\nb\nc\n"), (4, "a\nb\nc\n")] {
            let shared = Shared::default();
            ["a", "b", "c"].into_iter().for_each(|line| shared.push(line));
            shared.keep(count);
            assert_eq!(shared.take(), kept);
        }
    }
}
