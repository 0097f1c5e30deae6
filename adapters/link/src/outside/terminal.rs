//! The task that joins an [`Interview`] to standard input and standard error.

use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::sync::LazyLock;

use tokio::sync::mpsc::{self, Receiver};
use tokio::sync::{Mutex, watch};
use tokio::time::Instant;

use super::Wire;
use super::interview::Interview;
use crate::driver::until;
use crate::machine::{Indication, Machine};

const LONGEST_LINE: u64 = 1024;
const TYPED_AHEAD: usize = 64;

static DISMISSED: LazyLock<watch::Sender<bool>> = LazyLock::new(watch::Sender::default);

/// A read of standard input cannot be broken off, so one thread reads it for the whole process.
static INPUT: LazyLock<Mutex<Receiver<Vec<u8>>>> = LazyLock::new(|| {
    let (lines, input) = mpsc::channel(TYPED_AHEAD);
    std::thread::spawn(move || {
        loop {
            let mut line = Vec::new();
            let read = io::stdin().lock().take(LONGEST_LINE).read_until(b'\n', &mut line);
            if !matches!(read, Ok(1..)) || lines.blocking_send(line).is_err() {
                return;
            }
        }
    });
    Mutex::new(input)
});

/// Asks the operator nothing more, for a run that has been interrupted.
pub fn dismiss() {
    DISMISSED.send_replace(true);
}

pub(super) async fn run(mut interview: Interview, mut wire: Wire) {
    // An answer that came late would be taken for that to another question, so there is no retry.
    if let Err(reason) = serve(&mut interview, &mut wire).await {
        show(b"\nThere are no more questions. Put every telephone on hook.\n");
        wire.indicate(Indication::Down(reason.clone())).await;
        wire.refuse(&reason).await;
    }
}

async fn serve(interview: &mut Interview, wire: &mut Wire) -> Result<(), String> {
    let (mut input, mut dismissed) = (INPUT.lock().await, DISMISSED.subscribe());
    let is_live = io::stdin().is_terminal();
    loop {
        wire.pass_on(interview).await;
        if let Some(failure) = interview.poll_failure() {
            return Err(failure);
        }
        while let Some(prompt) = interview.poll_transmit() {
            // A second press of Enter must not answer a question that nobody has read.
            while is_live && input.try_recv().is_ok() {}
            show(&prompt.octets);
        }
        let due = interview.poll_deadline();
        tokio::select! {
            biased;
            _ = dismissed.wait_for(|dismissed| *dismissed) => return Err("the run was interrupted".into()),
            request = wire.outbound.recv() => match request {
                Some(request) => interview.handle_request(request, Instant::now()),
                None => return Ok(()),
            },
            line = input.recv(), if due.is_some() => {
                interview.handle_octets(&line.ok_or("the operator's input has ended")?, Instant::now());
            }
            () = until(due) => interview.handle_timeout(Instant::now()),
        }
    }
}

fn show(text: &[u8]) {
    // An operator who cannot read the question gives no answer, and that is reported.
    let _ = io::stderr().write_all(text);
}
