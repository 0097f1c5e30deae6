//! The task that keeps an `exec` program running, and joins its streams to a [`Dialogue`].

use std::process::Stdio;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command};
use tokio::time::{Instant, timeout};

use super::Wire;
use super::dialogue::Dialogue;
use crate::driver::until;
use crate::hook::Group;
use crate::machine::{Indication, Machine};
use crate::{Access, Link, Stage, Trunk};

/// After this many failures in a row the program is not started again.
const MOST_FAILURES: usize = 5;
/// A failure after so long a life is the first of its row.
const LONG_LIFE: Duration = Duration::from_secs(60);
const PAUSE: Duration = Duration::from_millis(100);
/// How long a program has to end by itself, once its input or its output is closed.
const GRACE: Duration = Duration::from_millis(500);
/// How much may wait for a program that answers without reading.
const MOST_UNREAD: usize = 16 << 20;
/// How much of its error output goes into a reason.
const TAIL: usize = 400;
const CHUNK: usize = 8 << 10;

/// The process groups of the programs that are running, by the id of their leaders.
static GROUPS: Mutex<Vec<(Option<u32>, Group)>> = Mutex::new(Vec::new());

fn groups() -> std::sync::MutexGuard<'static, Vec<(Option<u32>, Group)>> {
    GROUPS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn kill(leader: Option<u32>) {
    groups().retain(|(id, _)| *id != leader);
}

/// Kills every `exec` program, for a process that is about to exit without closing its links.
pub fn abandon() {
    groups().clear();
}

struct Program {
    child: Child,
    id: Option<u32>,
    stdin: Option<ChildStdin>,
    stdout: ChildStdout,
    /// Until it is closed.
    stderr: Option<ChildStderr>,
    /// The end of what has come there.
    complaints: Vec<u8>,
}

impl Drop for Program {
    fn drop(&mut self) {
        kill(self.id);
    }
}

pub(super) async fn run(
    link: &Link,
    trunks: &[Trunk],
    accesses: &[(usize, Access)],
    mut wire: Wire,
) {
    let name = link.outside.command.first().map_or("", String::as_str);
    let mut failures = 0;
    wire.indicate(Indication::Down(format!("`{name}` has not said `ready`"))).await;
    loop {
        let born = Instant::now();
        let mut dialogue = Dialogue::new(link, trunks, accesses, born);
        wire.indicate(Indication::Attempt).await;
        let failure = match Program::start(&link.outside.command) {
            Err(error) => format!("cannot be started: {error}"),
            Ok(mut program) => {
                let stage = Stage { layer: "exec", text: format!("`{name}` started") };
                wire.indicate(Indication::Stage(stage)).await;
                // A case stops waiting just as the program's time is up, and should know why.
                let waiting = (failures == 0).then_some(name);
                match program.serve(&mut dialogue, &mut wire, waiting).await {
                    Ok(()) => return,
                    Err(failure) => failure + &program.tail(),
                }
            }
        };
        failures = if born.elapsed() < LONG_LIFE { failures + 1 } else { 1 };
        let is_last = failures == MOST_FAILURES;
        let preface = if is_last {
            format!("given up after {failures} failures in a row: ")
        } else {
            String::new()
        };
        let reason = format!("{preface}`{name}` {failure}");
        wire.indicate(Indication::Down(reason.clone())).await;
        dialogue.end(&reason);
        if is_last {
            return wire.refuse(&reason).await;
        }
        if timeout(PAUSE, wire.refuse(&reason)).await.is_ok() {
            return;
        }
    }
}

impl Program {
    fn start(command: &[String]) -> std::io::Result<Self> {
        let missing = || std::io::Error::other("it has no command, or no streams");
        let (program, arguments) = command.split_first().ok_or_else(missing)?;
        let mut command = Command::new(program);
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        // In a group of its own it is spared Ctrl-C, and can still clear its calls.
        let mut child = command.process_group(0).kill_on_drop(true).spawn()?;
        let (stdin, stderr) = (child.stdin.take(), child.stderr.take());
        let (stdout, id) = (child.stdout.take().ok_or_else(missing)?, child.id());
        groups().push((id, Group::of(&child)));
        Ok(Self { child, id, stdin, stdout, stderr, complaints: Vec::new() })
    }

    /// Ends when the network closes, or with what the program did wrong. While a program that is
    /// named by `waiting` is not ready, the link is said to be down with its complaints.
    async fn serve(
        &mut self,
        dialogue: &mut Dialogue<'_>,
        wire: &mut Wire,
        waiting: Option<&str>,
    ) -> Result<(), String> {
        let (mut received, mut unsent) = (Vec::new(), Vec::new());
        let (mut is_overdue, mut has_ended) = (false, false);
        loop {
            wire.pass_on(dialogue).await;
            if let Some(failure) = dialogue.poll_failure() {
                // It may have said more than has been read yet.
                let _ =
                    timeout(Duration::ZERO, listen(&mut self.stderr, &mut self.complaints)).await;
                return Err(failure);
            }
            if let Some(length) = dialogue.frame_length(&received)? {
                dialogue.handle_octets(&received[..length], Instant::now());
                received.drain(..length);
                continue;
            }
            if std::mem::take(&mut is_overdue) {
                dialogue.handle_timeout(Instant::now());
                continue;
            }
            while let Some(transmit) = dialogue.poll_transmit() {
                unsent.extend(transmit.octets);
            }
            if unsent.len() > MOST_UNREAD {
                return Err("has stopped reading".into());
            }
            received.reserve(CHUNK);
            let deadline = dialogue.poll_deadline();
            tokio::select! {
                request = wire.outbound.recv() => match request {
                    Some(request) => dialogue.handle_request(request, Instant::now()),
                    None => {
                        self.close(&unsent).await;
                        return Ok(());
                    }
                },
                read = self.stdout.read_buf(&mut received) => if !matches!(read, Ok(1..)) {
                    return Err(self.ending("closed its output").await);
                },
                written = write(&mut self.stdin, &unsent), if !unsent.is_empty() => match written {
                    Some(length) => drop(unsent.drain(..length)),
                    // Its last words, or else its silence, say more than the closed pipe does.
                    None => unsent.clear(),
                },
                // What it has started would hold its streams open.
                _ = self.child.wait(), if !has_ended => {
                    has_ended = true;
                    kill(self.id);
                }
                () = listen(&mut self.stderr, &mut self.complaints) => {
                    if let Some(name) = waiting.filter(|_| !dialogue.is_ready) {
                        let reason = format!("`{name}` has not said `ready`{}", self.tail());
                        wire.indicate(Indication::Down(reason)).await;
                    }
                }
                // If it is the tester that was held up, the answer may be waiting.
                () = until(deadline) => {
                    let _ = timeout(Duration::ZERO, self.stdout.read_buf(&mut received)).await;
                    is_overdue = true;
                }
            }
        }
    }

    /// How the program ended, or `otherwise` if it goes on.
    async fn ending(&mut self, otherwise: &str) -> String {
        let Self { child, stderr, complaints, .. } = self;
        let mut status = None;
        let ended = async {
            tokio::join!(async { status = child.wait().await.ok() }, async {
                while stderr.is_some() {
                    listen(stderr, complaints).await;
                }
            })
        };
        let _ = timeout(GRACE, ended).await;
        status.map_or(otherwise.into(), |status| format!("ended with {status}"))
    }

    /// Gives the program what is left to send, and then the end of its input.
    async fn close(&mut self, unsent: &[u8]) {
        if let Some(mut stdin) = self.stdin.take() {
            let _ = timeout(PAUSE, stdin.write_all(unsent)).await;
        }
        self.ending("").await;
    }

    fn tail(&self) -> String {
        let text = String::from_utf8_lossy(&self.complaints);
        match text.split_whitespace().collect::<Vec<_>>().join(" ") {
            text if text.is_empty() => text,
            text => format!("; its error output ends: {text}"),
        }
    }
}

async fn write(stdin: &mut Option<ChildStdin>, octets: &[u8]) -> Option<usize> {
    stdin.as_mut()?.write(octets).await.ok().filter(|length| *length > 0)
}

/// Reads some of the error output, and keeps its tail.
async fn listen(stderr: &mut Option<ChildStderr>, complaints: &mut Vec<u8>) {
    let Some(stream) = stderr else { return std::future::pending().await };
    complaints.reserve(CHUNK);
    if !matches!(stream.read_buf(complaints).await, Ok(1..)) {
        *stderr = None;
    }
    complaints.drain(..complaints.len().saturating_sub(TAIL));
}
