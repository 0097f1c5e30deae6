//! Waits for the disk on a thread of its own. A busy disk can take seconds, and an MTP peer fails
//! a link that acknowledges nothing for one.

use std::io;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread;

pub struct Syncer {
    wanted: SyncSender<()>,
    failure: Receiver<io::Error>,
}

impl Syncer {
    /// The thread ends with this value, or at the first error of `sync`.
    pub fn start(mut sync: impl FnMut() -> io::Result<()> + Send + 'static) -> io::Result<Self> {
        let (wanted, requests) = mpsc::sync_channel(1);
        let (fail, failure) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            let failed = requests.iter().try_for_each(|()| sync());
            // Nobody may be left to tell.
            let _ = failed.map_err(|error| fail.send(error));
        })?;
        Ok(Self { wanted, failure })
    }

    /// Asks for a sync that begins after this call. The error is that of an earlier one.
    pub fn request(&self) -> io::Result<()> {
        // A request that is still waiting serves for this one too.
        let _ = self.wanted.try_send(());
        self.failure.try_recv().map_or(Ok(()), Err)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn requests_do_not_wait_for_a_slow_disk_and_share_the_next_sync() {
        let ((begin, begun), (end, ended)) = (mpsc::channel(), mpsc::channel());
        let syncer = Syncer::start(move || {
            begin.send(()).unwrap();
            ended.recv().unwrap()
        })
        .unwrap();
        syncer.request().unwrap();
        begun.recv().unwrap();
        (0..5).for_each(|_| syncer.request().unwrap());
        end.send(Ok(())).unwrap();
        begun.recv().unwrap();
        end.send(Ok(())).unwrap();
        drop(syncer);
        assert_eq!(begun.iter().count(), 0);
    }

    #[test]
    fn a_failed_sync_is_reported_by_a_later_request() {
        let (alive, ended) = mpsc::channel::<()>();
        let syncer = Syncer::start(move || {
            let _held = &alive;
            Err(io::ErrorKind::StorageFull.into())
        })
        .unwrap();
        let first = syncer.request();
        ended.recv().unwrap_err();
        let error = first.and_then(|()| syncer.request()).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::StorageFull);
    }
}
