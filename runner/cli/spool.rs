//! Prints on a thread of its own. A pager or a paused terminal takes nothing for minutes, and the
//! links must be served meanwhile.

use std::io;
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};

type Job = Box<dyn FnOnce() + Send>;

/// Dropping it waits until all is printed. The default one has no thread, and prints at once.
#[derive(Default)]
pub struct Spool(Option<(Sender<Job>, JoinHandle<()>)>);

impl Spool {
    pub fn start() -> io::Result<Self> {
        let (queue, jobs) = mpsc::channel::<Job>();
        let thread = thread::Builder::new().spawn(|| jobs.into_iter().for_each(|job| job()))?;
        Ok(Self(Some((queue, thread))))
    }

    /// Jobs are done in their order. The queue has no limit, so a peer must not set their number.
    pub fn add(&self, job: impl FnOnce() + Send + 'static) {
        match &self.0 {
            // The thread ends early only by a panic, which has been shown.
            Some((queue, _)) => drop(queue.send(Box::new(job))),
            None => job(),
        }
    }
}

impl Drop for Spool {
    fn drop(&mut self) {
        if let Some((queue, thread)) = self.0.take() {
            drop(queue);
            let _ = thread.join();
        }
    }
}
