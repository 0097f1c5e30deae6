//! `conform7 stub`: the reference exchange on the network.

use conform7_link::{End, Link, Network, Signal, Trunk};

use super::arguments::{Files, Stub};
use super::interrupt::Interrupt;
use super::{CLEAN, Error, Exit, load, output};
use crate::campaign::{self, stub};

pub fn serve(arguments: &Stub) -> Exit {
    let behaviour = load::behaviour(&arguments.departures)?;
    let pixit = Some(arguments.pixit.clone());
    let files =
        Files { pics: arguments.pics.clone(), pixit, suite: None, set: arguments.set.clone() };
    let (pics, pixit) = load::exchange(&files, behaviour.fault)?;
    output::complain(&load::hidden_fault(&behaviour, &pics).unwrap_or_default());
    let own_side = if arguments.links_as_given { Link::clone } else { Link::mirrored };
    let links: Vec<_> = pixit.links.iter().map(own_side).collect();
    let trunks = pixit.trunks.iter().map(Trunk::mirrored).collect();
    campaign::block_on(false, async {
        let mut interrupt = Interrupt::catch()?;
        let mut network = Network::open(&links, trunks, Vec::new()).await.map_err(Error::Tester)?;
        for (index, link) in links.iter().enumerate() {
            let doing = match (network.listening(index), &link.end) {
                (Some(address), _) => format!("listening on {address}"),
                (None, End::Connect { to, .. } | End::Listen(to)) => format!("connecting to {to}"),
            };
            output::print(&format!("link {}: {doing}\n", link.name));
        }
        tokio::select! {
            () = stub::serve(&mut network, stub::exchange(&pics, &pixit, &behaviour), report) => {}
            () = interrupt.next() => {}
        }
        network.close().await;
        Ok(CLEAN)
    })?
}

fn report(network: &Network, signal: &Signal) {
    let (link, news) = match signal {
        Signal::Octets { .. } | Signal::Access { .. } | Signal::AccessUp { .. } => return,
        Signal::AccessLost { access, reason } => {
            let name = &network.accesses()[*access].name;
            return output::print(&format!("line {name}: down: {reason}\n"));
        }
        Signal::Misaddressed { reason } => return output::print(&format!("{reason}\n")),
        Signal::Up { link } => (link, "up".into()),
        Signal::Lost { link, reason } => (link, format!("down: {reason}")),
        Signal::Garbage { link, error, .. } => (link, error.to_string()),
        Signal::Obstacle { link, reason } => (link, reason.clone()),
    };
    output::print(&format!("link {}: {news}\n", network.link_name(*link)));
}
