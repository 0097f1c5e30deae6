//! Lends the test points of every kind to the running cases, and keeps the time for them.
//!
//! The bench and its cases are one task. [`Bench::serve`] takes one *turn* at a time, on a signal
//! or a timer, and lets every case act on it before the next. So no case sees the test points
//! ahead of its own steps, and none times out while a message is waiting to be read.

mod floor;
mod lag;
mod session;
mod signals;

use std::cell::{Cell, Ref, RefCell};
use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll};
use std::time::Duration;

use conform7_wire::Fields;
pub use floor::Floor;
pub use session::CaseSession;
use tokio::time::{Instant, sleep_until};

use crate::dss1::Seat;
use crate::records::Store;
use crate::{Frame, Network, Provisioning, mobile};

/// Where one case runs.
#[derive(Clone, Default)]
pub struct Plan {
    /// Each test point on a trunk, with the trunk's index.
    pub trunks: Vec<(&'static str, usize)>,
    pub lines: Vec<Seat>,
    /// A case that has mobiles or MAP peers must run alone.
    pub mobile: mobile::Plan,
    pub records: Option<Store>,
    pub provisioning: Option<Provisioning>,
    /// The called party number of a call that does not give its own.
    pub called: Fields,
    /// The digits under which a call comes out on a trunk, if they are not those that it was sent to.
    pub onward: Option<String>,
    /// How long a call on a trunk must stand before it is delivered. If the exchange gives up the
    /// circuit in that time, its repeat attempt is delivered instead.
    pub settle: Option<Duration>,
}

/// The tester's side of all trunks, lines and mobile interfaces.
pub struct Bench {
    floor: RefCell<Floor>,
    /// How many turns have been taken.
    turns: Cell<u64>,
    /// The time of the latest turn, if it found nothing to act on.
    idle_at: Cell<Option<Instant>>,
    /// The earliest deadline of those who wait for the next turn.
    alarm: Cell<Option<Instant>>,
}

impl Bench {
    /// `response` is how long the exchange may take over any one reply, and `silence` how long it
    /// takes to be sure that none follows.
    pub fn new(
        network: Network,
        mobile: mobile::Config,
        response: Duration,
        silence: Duration,
    ) -> Self {
        let floor = RefCell::new(Floor::new(network, mobile, response, silence));
        Self { floor, turns: Cell::new(0), idle_at: Cell::new(None), alarm: Cell::new(None) }
    }

    /// How things stand. It must not be kept across an `await`.
    pub fn floor(&self) -> Ref<'_, Floor> {
        self.floor.borrow()
    }

    /// Serves the network until `work` is done. Sessions and waits get on only inside this.
    /// They wake nobody, so `work` must poll each of them whenever it is polled itself.
    pub async fn serve<T>(&self, work: impl Future<Output = T>) -> T {
        let (mut work, mut sleep) = (pin!(work), pin!(sleep_until(Instant::now())));
        let mut slept = false;
        poll_fn(|context| {
            loop {
                self.alarm.set(None);
                if let Poll::Ready(result) = work.as_mut().poll(context) {
                    return Poll::Ready(result);
                }
                if self.take_signal(context) {
                    slept = false;
                    continue;
                }
                let timer = self.floor.borrow().poll_deadline();
                let Some(due) = timer.into_iter().chain(self.alarm.get()).min() else {
                    return Poll::Pending;
                };
                let now = Instant::now();
                if due > now {
                    sleep.as_mut().reset(due);
                    slept = true;
                    std::task::ready!(sleep.as_mut().poll(context));
                } else if std::mem::take(&mut slept) {
                    // On a busy host the answer may have come in time, and lie unread in a socket.
                    context.waker().wake_by_ref();
                    return Poll::Pending;
                } else {
                    let acted = self.floor.borrow_mut().act(None, now);
                    self.end_turn(Some(now).filter(|_| !acted));
                }
            }
        })
        .await
    }

    fn take_signal(&self, context: &mut Context) -> bool {
        let mut floor = self.floor.borrow_mut();
        let Poll::Ready(Some(signal)) = pin!(floor.network.receive(None)).poll(context) else {
            return false;
        };
        floor.act(Some(signal), Instant::now());
        self.end_turn(None);
        true
    }

    fn end_turn(&self, idle_at: Option<Instant>) {
        self.turns.set(self.turns.get() + 1);
        self.idle_at.set(idle_at);
    }

    /// Whether a turn since `turns` has found `deadline` passed with nothing to act on. If not,
    /// makes sure that one will.
    fn has_expired(&self, turns: u64, deadline: Option<Instant>) -> bool {
        self.alarm.set(self.alarm.get().into_iter().chain(deadline).min());
        let idle_at = self.idle_at.get().filter(|_| self.turns.get() != turns);
        idle_at.zip(deadline).is_some_and(|(idle_at, deadline)| deadline <= idle_at)
    }

    /// Waits until `done` holds or `limit` has passed.
    pub async fn wait(&self, limit: Duration, done: impl Fn(&Floor) -> bool) {
        let (turns, deadline) = (self.turns.get(), Some(Instant::now() + limit));
        let is_over = || done(&self.floor()) || self.has_expired(turns, deadline);
        poll_fn(|_| if is_over() { Poll::Ready(()) } else { Poll::Pending }).await;
    }

    /// Resets the circuits whose state is not known.
    pub fn revive(&self) {
        self.floor.borrow_mut().revive(Instant::now());
    }

    /// If the exchange has never spoken on the trunk, asks it to. Says what to check if it does not.
    pub async fn knock(&self, trunk: usize) -> Option<String> {
        self.floor().switchboard.silence(trunk)?;
        let response = {
            let mut floor = self.floor.borrow_mut();
            floor.switchboard.knock(trunk, Instant::now());
            floor.flush();
            floor.response
        };
        self.wait(response, |floor| floor.has_heard(trunk)).await;
        self.floor().switchboard.silence(trunk)
    }

    pub fn begin(&self, plan: Plan) -> CaseSession<'_> {
        CaseSession::new(self, plan)
    }

    /// Closes the links, and gives the traffic that belonged to no case.
    pub async fn close(self) -> Vec<Frame> {
        self.serve(self.wait(Duration::ZERO, |_| false)).await;
        let Floor { network, unowned, .. } = self.floor.into_inner();
        network.close().await;
        unowned
    }
}
