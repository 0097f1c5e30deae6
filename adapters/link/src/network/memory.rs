//! Two networks joined in memory, for the stub in process.

use tokio::sync::mpsc::{self, Sender};
use tokio::task::spawn_local;

use super::{LinkState, Network};
use crate::machine::{Indication, Request};
use crate::{Access, Protocol, Trunk};

impl Network {
    /// Both ends of `trunks` and `accesses`, joined in memory by one link.
    pub fn pair(trunks: &[Trunk], accesses: &[Access]) -> (Self, Self) {
        let near: Vec<_> = trunks.iter().map(|trunk| Trunk { link: 0, ..trunk.clone() }).collect();
        let accesses: Vec<_> =
            accesses.iter().map(|access| Access { link: 0, ..access.clone() }).collect();
        let (mut far, to_far) =
            Self::empty(near.iter().map(Trunk::mirrored).collect(), accesses.clone());
        let (mut near, to_near) = Self::empty(near, accesses);
        near.join(to_far);
        far.join(to_near);
        (near, far)
    }

    fn join(&mut self, peer: Sender<(usize, Indication)>) {
        let (outbound, mut queue) = mpsc::unbounded_channel();
        let accesses = (0..self.accesses.len()).map(Indication::AccessUp);
        let mut start = std::iter::once(Indication::Up).chain(accesses);
        self.tasks.push(spawn_local(async move {
            let mut next = start.next();
            while let Some(indication) = next {
                if peer.send((0, indication)).await.is_err() {
                    return;
                }
                next = match start.next() {
                    Some(indication) => Some(indication),
                    None => queue.recv().await.and_then(|request| match request {
                        Request::Data(transfer) => Some(Indication::Data(transfer)),
                        Request::Access { access, octets } => {
                            Some(Indication::Access { access, octets })
                        }
                        Request::Outside(_) => None,
                    }),
                };
            }
        }));
        let down = Some("not started".into());
        self.links.push(LinkState {
            name: "in-process".into(),
            protocol: Protocol::M3ua,
            outbound,
            down,
            listening: None,
            stages: Vec::new(),
        });
    }
}
