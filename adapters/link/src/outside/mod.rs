//! Links that a program or a person serves.
//!
//! The test points know only ISUP and Q.931. For a plain telephone a [`handset`] therefore stands
//! in for the network's side of Q.931, and what was really said goes beside it as [`News`].

mod dialogue;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod handset;
mod interview;
mod program;
mod terminal;
#[cfg(test)]
mod tests;
mod tree;

use std::time::Duration;

use conform7_wire::Message;
pub use program::abandon;
pub use terminal::dismiss;
use tokio::sync::mpsc::{Sender, UnboundedReceiver};
use tokio::sync::oneshot;

use crate::machine::{Indication, Machine, Request};
use crate::{Access, Link, Protocol, Trunk};

/// The name, in the evidence, of what an operator is asked about a telephone.
pub const QUESTION: &str = "question";

/// The settings of an `exec` or `operator` link.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct OutsideSettings {
    /// A program and its arguments. No shell ever sees them.
    pub command: Vec<String>,
    /// Set if its lines are plain telephones, and not whole messages.
    pub telephone: Option<Telephone>,
    /// How long a program may take to get ready.
    pub start: Duration,
    /// How long a program or a person may take over one answer.
    pub limit: Duration,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Telephone {
    pub by_operator: bool,
    /// What is dialled, and may be shown, before a national number.
    pub trunk_prefix: String,
    pub shows_connected_number: bool,
}

/// What only these links are asked.
pub(crate) enum Order {
    /// The operator is to say whether the telephone shows what this Q.931 message stands for.
    Look { access: usize, name: &'static str },
    /// Is answered once the program has shown that it is at work, or else with why it is not.
    Vouch(oneshot::Sender<Result<(), String>>),
}

/// What becomes known of a line that is a plain telephone.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum News {
    /// It is one, so the Q.931 on its access is no evidence.
    Installed { by_operator: bool },
    /// One line of JSON, and what it means. Any Q.931 that stands for it follows.
    Said { sent: bool, text: String, message: Message },
    /// The operator will not go on with the case.
    Skipped,
    /// The operator has dealt with one message or question. There is one for each.
    Settled,
}

/// The way from a link's task to its network.
struct Wire {
    index: usize,
    indications: Sender<(usize, Indication)>,
    outbound: UnboundedReceiver<Request>,
}

impl Wire {
    async fn indicate(&self, indication: Indication) {
        // Nobody listens once the network is closing.
        let _ = self.indications.send((self.index, indication)).await;
    }

    async fn pass_on(&self, machine: &mut impl Machine) {
        while let Some(indication) = machine.poll_indication() {
            self.indicate(indication).await;
        }
    }

    /// Turns every request away, until the network closes.
    async fn refuse(&mut self, reason: &str) {
        while let Some(request) = self.outbound.recv().await {
            refuse(request, reason);
        }
    }
}

fn refuse(request: Request, reason: &str) {
    if let Request::Outside(Order::Vouch(asker)) = request {
        // A case that has been interrupted no longer waits.
        let _ = asker.send(Err(reason.into()));
    }
}

/// Serves the link until `outbound` is closed. Each access comes with its index in the network.
pub(crate) async fn run(
    index: usize,
    link: Link,
    trunks: Vec<Trunk>,
    accesses: Vec<(usize, Access)>,
    indications: Sender<(usize, Indication)>,
    outbound: UnboundedReceiver<Request>,
) {
    let wire = Wire { index, indications, outbound };
    match (link.protocol, &link.outside.telephone) {
        (Protocol::Operator, Some(telephone)) => {
            terminal::run(
                interview::Interview::new(telephone, link.outside.limit, &accesses),
                wire,
            )
            .await;
        }
        _ => program::run(&link, &trunks, &accesses, wire).await,
    }
}
