//! The IP addresses of a link: one, or for multihoming several with one port.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};

use conform7_link::Transport;

use crate::input::{Diagnostics, Node, Span};

/// sctp-rs has room for no more when it reads them back.
const MOST: usize = 8;

/// Those of `connect` or `listen`, each `host:port`, or a port alone, which is on loopback.
pub(super) fn hosts(
    node: &Node,
    transport: Option<Transport>,
    errors: &mut Diagnostics,
) -> Option<Vec<String>> {
    let items = items(node, transport, errors)?;
    let (mut found, mut parts) = (Vec::new(), Vec::new());
    for (span, text) in &items {
        let (host, port) = text.rsplit_once(':').unwrap_or(("127.0.0.1", text));
        let is_name = host.contains(|c: char| c.is_ascii_alphabetic())
            && host.chars().all(|c| c.is_ascii_alphanumeric() || ".-_".contains(c));
        let literal = format!("{host}:{port}").parse::<SocketAddr>().ok();
        let Some(port) = port.parse::<u16>().ok().filter(|_| is_name || literal.is_some()) else {
            let remedy =
                "write a host and a port up to 65535, as in `127.0.0.1:2905` or `\"[::1]:2905\"`";
            return errors.at(span, format!("`{text}` is not an address"), remedy);
        };
        found.push(format!("{host}:{port}"));
        parts.push((span, literal.map_or_else(|| host.into(), |at| at.ip().to_string()), port));
    }
    check(&parts, errors).map(|()| found)
}

/// Those of `local`, each an IP address, a port on loopback, or both.
pub(super) fn local(
    node: &Node,
    is_ipv6: bool,
    transport: Option<Transport>,
    errors: &mut Diagnostics,
) -> Option<Vec<SocketAddr>> {
    let loopback: IpAddr =
        if is_ipv6 { Ipv6Addr::LOCALHOST.into() } else { Ipv4Addr::LOCALHOST.into() };
    let items = items(node, transport, errors)?;
    let (mut found, mut parts) = (Vec::new(), Vec::new());
    for (span, text) in &items {
        let any_port = || text.parse().ok().map(|ip| SocketAddr::new(ip, 0));
        let on_loopback = || text.parse().ok().map(|port| SocketAddr::new(loopback, port));
        let Some(address) = text.parse().ok().or_else(any_port).or_else(on_loopback) else {
            let remedy = "write an IP address of this host and a port, as in `127.0.0.1:2906`";
            return errors.at(span, format!("`{text}` is not a local address"), remedy);
        };
        found.push(address);
        parts.push((span, address.ip().to_string(), address.port()));
    }
    check(&parts, errors)?;
    if is_ipv6 && found.iter().all(SocketAddr::is_ipv4) {
        let cause = "an IPv4 address cannot connect to one of IPv6";
        return errors.at(&node.span, cause, "write an IPv6 address, as in `\"[::1]:2906\"`");
    }
    Some(found)
}

/// The text of each address, with its place.
fn items(
    node: &Node,
    transport: Option<Transport>,
    errors: &mut Diagnostics,
) -> Option<Vec<(Span, String)>> {
    let mut items = Vec::new();
    for part in node.parts().take(MOST + 1) {
        items.push((part.span.clone(), errors.text(&part)?.into()));
    }
    match items.len() {
        0 => errors.at(&node.span, "this list has no address", "write one, as in `127.0.0.1:2905`"),
        2.. if transport.is_some_and(|transport| transport != Transport::Sctp) => {
            let cause = "only the kernel's SCTP takes several addresses";
            errors.at(&node.span, cause, "give one address, or write `transport: sctp`")
        }
        1..=MOST => Some(items),
        _ => errors.at(&node.span, "too many addresses", format!("give at most {MOST}")),
    }
}

/// Fails unless these hosts and ports can be one end of an association.
fn check(parts: &[(&Span, String, u16)], errors: &mut Diagnostics) -> Option<()> {
    let [(_, _, first_port), _, ..] = parts else { return Some(()) };
    for (index, (span, host, port)) in parts.iter().enumerate() {
        if port != first_port {
            let cause = "all addresses at one end of an association have the same port";
            return errors.at(span, cause, "give each the port of the first");
        }
        if parts[..index].iter().any(|(_, earlier, _)| earlier == host) {
            return errors.at(span, format!("`{host}` is listed twice"), "remove one");
        }
        if host.parse::<IpAddr>().is_ok_and(|ip| ip.is_unspecified()) {
            let cause = format!("`{host}` stands for every address");
            return errors.at(span, cause, "give it alone, or name each address");
        }
    }
    Some(())
}
