//! Links that a program or a person serves.

use tokio::sync::mpsc::{Sender, UnboundedReceiver};

use crate::machine::{Indication, Request};
use crate::{Access, Link, Trunk};

/// The settings of an `exec` or `operator` link.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct OutsideSettings {}

impl OutsideSettings {
    /// The same settings as the far end has them.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        self.clone()
    }
}

/// Serves the link until `outbound` is closed. Each access comes with its index in the network.
pub(crate) async fn run(
    index: usize,
    _link: Link,
    _trunks: Vec<Trunk>,
    _accesses: Vec<(usize, Access)>,
    indications: Sender<(usize, Indication)>,
    mut outbound: UnboundedReceiver<Request>,
) {
    let down = Indication::Down("this version has no such adapter".into());
    let _ = indications.send((index, down)).await;
    while outbound.recv().await.is_some() {}
}
