//! How far the links and all that they carry come up, before any case.

use conform7_link::{Floor, Stage};
use tokio::time::Instant;

use super::Lab;

/// A link, a trunk, a line or a BSS.
pub struct Carrier {
    /// As in `link lab`.
    pub name: String,
    /// What a link has got through.
    pub stages: Vec<Stage>,
    pub down: Option<String>,
}

impl Lab {
    /// Waits until all are up, for as long as a link may take.
    pub(super) async fn survey(&self) -> Vec<Carrier> {
        let is_up = |floor: &Floor| carriers(floor).iter().all(|carrier| carrier.down.is_none());
        let started = Instant::now();
        let settled = async {
            self.bench.wait(self.timers.link, is_up).await;
            // A gateway reports an unavailable destination just after that, and may take it back.
            self.bench.wait(self.timers.silence, |_| false).await;
            self.bench.wait(self.timers.link.saturating_sub(started.elapsed()), is_up).await;
        };
        self.bench.serve(self.stop.race(settled)).await;
        carriers(&self.bench.floor())
    }
}

fn carriers(floor: &Floor) -> Vec<Carrier> {
    let network = floor.network();
    let links = (0..network.link_count()).map(|link| Carrier {
        name: format!("link {}", network.link_name(link)),
        stages: network.stages(link).into(),
        down: network.down(link).map(String::from),
    });
    let carried =
        |kind, name, down| Carrier { name: format!("{kind} {name}"), stages: Vec::new(), down };
    let trunks = network.trunks().iter().enumerate();
    let (lines, bsses) = (network.accesses().iter().enumerate(), floor.mobile().bsses.iter());
    links
        .chain(trunks.map(|(at, trunk)| carried("trunk", &trunk.name, network.trunk_down(at))))
        .chain(lines.map(|(at, line)| carried("line", &line.name, network.access_down(at))))
        .chain(bsses.enumerate().map(|(at, bss)| carried("BSS", &bss.name, floor.bss_down(at))))
        .collect()
}
