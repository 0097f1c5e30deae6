//! Shares work out among the cores. Where no thread can be had, the caller's does it all.

use std::io::{self, BufWriter, Write};
use std::num::NonZeroUsize;
use std::sync::{LazyLock, Mutex, PoisonError, mpsc};
use std::{panic, thread};

/// More gain little, as each thread has its own state to set up.
const MOST_THREADS: usize = 4;
/// That of a main thread, for which the limits on nesting are made.
const STACK: usize = 8 << 20;
/// How many things may wait in a pipe.
const BACKLOG: usize = 4;
/// So many octets go through a pipe at a time.
const CHUNK: usize = 1 << 17;

/// Asking reads several files.
static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, NonZeroUsize::get));

/// The result of `work` for each job, in the order of the jobs.
pub fn map<J: Send, R: Send>(jobs: Vec<J>, work: impl Fn(J) -> R + Sync) -> Vec<R> {
    map_with(jobs, (&(), || ()), |(), job| work(job))
}

/// As [`map`]. This thread works with `own`, and each further one with what `fresh` gives it.
pub fn map_with<S, J: Send, R: Send>(
    jobs: Vec<J>,
    (own, fresh): (&S, impl Fn() -> S + Sync),
    work: impl Fn(&S, J) -> R + Sync,
) -> Vec<R> {
    let threads = CORES.min(MOST_THREADS).min(jobs.len());
    let queue = Mutex::new(jobs.into_iter().enumerate());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = |state: &S| -> Vec<_> {
        std::iter::from_fn(next).map(|(index, job)| (index, work(state, job))).collect()
    };
    let mut done = thread::scope(|scope| {
        let start = |_| builder().spawn_scoped(scope, || drain(&fresh()));
        let others: Vec<_> = (1..threads).flat_map(start).collect();
        let mut done = drain(own);
        done.extend(others.into_iter().flat_map(join));
        done
    });
    done.sort_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, result)| result).collect()
}

/// Does `other` beside `own`.
pub fn both<A, B: Send>(own: impl FnOnce() -> A, other: impl Fn() -> B + Sync) -> (A, B) {
    thread::scope(|scope| {
        let started = builder().spawn_scoped(scope, &other);
        (own(), started.map_or_else(|_| other(), join))
    })
}

/// Hands each thing that `make` gives out to `take`, in order, beside the making of the next.
pub fn pipe<T: Send, R>(
    make: impl FnOnce(&mut dyn FnMut(T)) -> R,
    take: impl FnMut(T) + Send,
) -> R {
    let (sender, things) = mpsc::sync_channel(BACKLOG);
    let take = Mutex::new(take);
    let taker = || take.lock().unwrap_or_else(PoisonError::into_inner);
    thread::scope(|scope| {
        let drain = || things.into_iter().for_each(&mut *taker());
        let Ok(thread) = builder().spawn_scoped(scope, drain) else { return make(&mut *taker()) };
        // Sending fails only after a panic of the other thread, which joining passes on.
        let made = make(&mut |thing| drop(sender.send(thing)));
        drop(sender);
        join(thread);
        made
    })
}

/// Writes to `out` what `make` writes, beside the making of the rest.
pub fn write(
    make: impl FnOnce(&mut BufWriter<Chunks>) -> io::Result<()>,
    mut out: impl Write + Send,
) -> io::Result<()> {
    let mut written = Ok(());
    let made = pipe(
        |give| {
            let mut near = BufWriter::with_capacity(CHUNK, Chunks(give));
            make(&mut near).and_then(|()| near.flush())
        },
        |chunk: Vec<u8>| {
            if written.is_ok() {
                written = out.write_all(&chunk);
            }
        },
    );
    made.and(written)
}

/// The near end of [`write`].
pub struct Chunks<'a>(&'a mut dyn FnMut(Vec<u8>));

impl Write for Chunks<'_> {
    fn write(&mut self, octets: &[u8]) -> io::Result<usize> {
        self.0(octets.to_vec());
        Ok(octets.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn builder() -> thread::Builder {
    thread::Builder::new().stack_size(STACK)
}

fn join<T>(thread: thread::ScopedJoinHandle<T>) -> T {
    thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
}

#[cfg(test)]
mod tests {
    use std::io::BufRead;

    use super::*;

    #[test]
    fn each_job_is_done_once_and_its_result_keeps_its_place() {
        let doubled = map_with((0..5000).collect(), (&2, || 2), |factor, job: u32| {
            thread::yield_now();
            job * factor
        });
        assert_eq!(doubled, (0..10_000).step_by(2).collect::<Vec<_>>());
    }

    #[test]
    fn a_pipe_delivers_everything_in_order_before_it_ends() {
        let mut taken = Vec::new();
        pipe(|give| (0..5000).for_each(give), |thing: u32| taken.push(thing));
        assert_eq!(taken, (0..5000).collect::<Vec<_>>());
    }

    #[test]
    fn all_that_is_written_arrives_or_the_failure_of_either_end_is_told() {
        let lines =
            |near: &mut BufWriter<Chunks>| (0..99_999).try_for_each(|n| writeln!(near, "{n}"));
        let mut arrived = Vec::new();
        write(lines, &mut arrived).unwrap();
        assert!(arrived.lines().map(|line| line.unwrap().parse::<u32>().unwrap()).eq(0..99_999));

        let full = write(lines, &mut vec![0; 2 * CHUNK][..]);
        assert_eq!(full.unwrap_err().kind(), io::ErrorKind::WriteZero);
        let unmade = write(|_| Err(io::ErrorKind::InvalidData.into()), io::sink());
        assert_eq!(unmade.unwrap_err().kind(), io::ErrorKind::InvalidData);
    }
}
