//! Tells the reference exchange what the PICS and the PIXIT say of it.

use conform7_link::mobile::{CauseMark, PeerKind};
use conform7_stub::{self as stub, Config, Line, MobileConfig, MobileRoute, Role, Route, Trunk};

use super::stub::Behaviour;
use crate::pics::Pics;
use crate::pixit::{self, Pixit};
use crate::profile::Profile;

/// Its trunks, lines, subscribers and peers are those of the PIXIT, in order.
pub(super) fn config(pics: &Pics, pixit: &Pixit, behaviour: &Behaviour) -> Config {
    let claimed = || pixit.routes.iter().filter(|route| pics.claims(&route.role.item()));
    let route = |route: &pixit::Route| {
        Some(Route {
            role: Role::named(route.role.name)?,
            preceding: trunk_at(pixit, route, "preceding"),
            succeeding: trunk_at(pixit, route, "succeeding"),
            called_numbers: route.called_numbers.clone(),
        })
    };
    let trunk = |trunk: &conform7_link::Trunk| Trunk {
        international: trunk.international,
        circuits: trunk.circuits.clone(),
        higher_point_code: trunk.remote_pc > trunk.local_pc,
        limited: pixit.limits.get(&trunk.name).copied(),
    };
    let line = |line: &pixit::Line| Line {
        primary: line.primary,
        channels: line.channels.clone(),
        number: line.number.clone(),
        other_number: line.other_number.clone(),
        area_code: line.area_code.clone(),
        partial_digits: line.partial_digits,
        country_code: line.country_code.clone(),
        freephone_number: line.freephone_number.clone(),
        profile: profile(line.profile.as_ref()),
    };
    Config {
        trunks: pixit.trunks.iter().map(trunk).collect(),
        routes: claimed().filter(|route| !route.role.is_mobile()).filter_map(route).collect(),
        claims: pics.claims.clone(),
        own_country_code: pixit.values.own_country_code().into(),
        international_prefix: pixit.values.international_prefix().into(),
        lines: pixit.lines.iter().map(line).collect(),
        mobile: mobile(pixit, claimed().filter(|route| route.role.is_mobile())),
        t39: pixit.timers.t39,
        fault: behaviour.fault,
        quirks: behaviour.quirks.clone(),
    }
}

fn mobile<'a>(pixit: &Pixit, routes: impl Iterator<Item = &'a pixit::Route>) -> MobileConfig {
    let pixit::Mobile { bsses, peers, subscribers, causes } = &pixit.mobile;
    let bsses = bsses.iter().map(|bss| stub::Bss {
        own_pc: bss.relation.remote_pc,
        peer_pc: bss.relation.local_pc,
        location_area: bss.location_area,
    });
    let subscribers = subscribers.iter().map(|subscriber| stub::Subscriber {
        imsi: subscriber.identity.imsi.clone(),
        number: subscriber.number.clone(),
        bss: subscriber.identity.bss,
        triplets: subscriber.identity.triplets.iter().map(|t| (t.rand, t.sres, t.kc)).collect(),
        profile: profile(subscriber.profile.as_ref()),
    });
    let peers = peers.iter().map(|(peer, location)| stub::Peer {
        kind: match peer.kind {
            PeerKind::Hlr => "hlr",
            PeerKind::Vlr => "vlr",
            PeerKind::Gmsc => "gmsc",
        },
        own_pc: peer.relation.remote_pc,
        peer_pc: peer.relation.local_pc,
        number: peer.number.clone(),
        own_number: peer.sut_number.clone(),
        global_title: peer.global_title,
        location,
    });
    let routes = routes.filter_map(|route| {
        Some(MobileRoute {
            role: Role::named(route.role.name)?,
            preceding: trunk_at(pixit, route, "preceding"),
            succeeding: trunk_at(pixit, route, "succeeding"),
            hlr: route.hlr(),
            called_numbers: route.called_numbers.clone(),
            roaming_number: route.roaming_number.clone(),
        })
    });
    let causes = causes.iter().map(|(name, mark)| match mark.clone() {
        CauseMark::Parameter { code, octets } => {
            (*name, stub::CauseMark::Parameter { code, octets })
        }
        CauseMark::Category(category) => (*name, stub::CauseMark::Category(category)),
    });
    MobileConfig {
        bsses: bsses.collect(),
        subscribers: subscribers.collect(),
        peers: peers.collect(),
        routes: routes.collect(),
        causes: causes.collect(),
    }
}

fn trunk_at(pixit: &Pixit, route: &pixit::Route, point: &str) -> Option<usize> {
    pixit.trunks.iter().position(|trunk| route.trunk_at(point) == Some(&trunk.name))
}

fn profile(fixed: Option<&Profile>) -> stub::Profile {
    fixed.iter().flat_map(|p| &p.0).map(|(name, value)| ((*name).into(), (*value).into())).collect()
}
