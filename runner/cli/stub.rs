//! `conform7 stub`: the reference exchange on the network.

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;
use std::time::Duration;

use conform7_link::{End, Network, Signal, Trunk};

use super::arguments::{Files, Stub};
use super::interrupt::Interrupt;
use super::{CLEAN, Error, Exit, load, output};
use crate::campaign::stub::Console;
use crate::campaign::{self, stub};
use crate::input::Diagnostics;

/// How often the orders are read while no message comes.
const POLL: Duration = Duration::from_millis(20);

pub fn serve(arguments: &Stub) -> Exit {
    let behaviour = load::behaviour(&arguments.departures)?;
    let pixit = Some(arguments.pixit.clone());
    let files =
        Files { pics: arguments.pics.clone(), pixit, suite: None, set: arguments.set.clone() };
    let (pics, pixit) = load::exchange(&files, behaviour.fault)?;
    output::complain(&load::hidden_fault(&behaviour, &pics).unwrap_or_default());
    let links = pixit.links_of_exchange(arguments.links_as_given);
    if let Some(link) = links.iter().find(|link| link.protocol.is_outside()) {
        let cause = format!(
            "the stub cannot play the far end of link {}, which a program or a person serves",
            link.name
        );
        return Err(Diagnostics::of(cause, "give it a PIXIT with the links that they use").into());
    }
    let trunks = pixit.trunks.iter().map(Trunk::mirrored).collect();
    let console = FileConsole {
        orders: open(arguments.orders.as_deref())?,
        records: open(arguments.records.as_deref())?,
        unread: String::new(),
    };
    for (flag, is_due) in [
        ("orders", pixit.provisioning.is_some() && console.orders.is_none()),
        ("records", pixit.records.is_some() && console.records.is_none()),
    ] {
        if is_due {
            output::complain(&format!(
                "warning: the PIXIT has a command that needs --{flag} FILE here\n"
            ));
        }
    }
    campaign::block_on(false, async {
        let mut interrupt = Interrupt::catch()?;
        let mut network =
            Network::open(&links, trunks, pixit.accesses()).await.map_err(Error::Tester)?;
        for (index, link) in links.iter().enumerate() {
            let doing = match (network.listening(index), &link.end) {
                (Some(address), _) => format!("listening on {address}"),
                (None, End::Connect { to, .. } | End::Listen(to)) => format!("connecting to {to}"),
                (None, End::None) => "starting".into(),
            };
            output::print(&format!("link {}: {doing}\n", link.name));
        }
        let host =
            stub::Host::new(&pics, &pixit, &behaviour).delayed(arguments.delay.unwrap_or_default());
        tokio::select! {
            () = stub::serve(&mut network, host, console) => {}
            () = interrupt.next() => {}
        }
        network.close().await;
        Ok(CLEAN)
    })?
}

/// Makes the file if it is not there, and keeps what it holds.
fn open(path: Option<&Path>) -> Result<Option<File>, Diagnostics> {
    let open = |path: &Path| {
        let file = File::options().read(true).append(true).create(true).open(path);
        file.map_err(|error| {
            Diagnostics::of(format!("cannot open {}: {error}", path.display()), "check the path")
        })
    };
    path.map(open).transpose()
}

/// The stub's console as two files, which `tee -a` and `cat` can serve.
struct FileConsole {
    orders: Option<File>,
    records: Option<File>,
    /// The start of an order whose line has not ended yet.
    unread: String,
}

impl Console for FileConsole {
    fn orders(&mut self) -> String {
        if let Some(Err(error)) =
            self.orders.as_mut().map(|file| file.read_to_string(&mut self.unread))
        {
            output::complain(&format!("warning: cannot read the orders: {error}\n"));
        }
        self.unread.drain(..self.unread.rfind('\n').map_or(0, |end| end + 1)).collect()
    }

    async fn rung(&self) {
        match self.orders {
            Some(_) => tokio::time::sleep(POLL).await,
            None => std::future::pending().await,
        }
    }

    fn store(&mut self, record: &str) {
        if let Some(Err(error)) =
            self.records.as_mut().map(|file| file.write_all(format!("{record}\n").as_bytes()))
        {
            output::complain(&format!("warning: cannot store a record: {error}\n"));
        }
    }

    fn watch(&mut self, network: &Network, signal: &Signal) {
        report(network, signal);
    }
}

fn report(network: &Network, signal: &Signal) {
    let (link, news) = match signal {
        Signal::Octets { .. }
        | Signal::Sccp { .. }
        | Signal::Access { .. }
        | Signal::Telephone { .. }
        | Signal::TrunkUp { .. }
        | Signal::AccessUp { .. } => return,
        Signal::TrunkLost { trunk, reason } => (&network.trunks()[*trunk].link, reason.clone()),
        Signal::AccessLost { access, reason } => {
            let name = &network.accesses()[*access].name;
            return output::print(&format!("line {name}: down: {reason}\n"));
        }
        Signal::Misaddressed { reason, .. } => return output::print(&format!("{reason}\n")),
        Signal::Up { link } => (link, "up".into()),
        Signal::Lost { link, reason } => (link, format!("down: {reason}")),
        Signal::Garbage { link, error, .. } => (link, error.to_string()),
        Signal::Obstacle { link, reason } => (link, reason.clone()),
    };
    output::print(&format!("link {}: {news}\n", network.link_name(*link)));
}
