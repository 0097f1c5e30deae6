//! An exchange with four trunks and a clock, and the octets that the tests share.

use std::time::Duration;

use conform7_stub::{Config, Exchange, Role, Route, Trunk, quirks};

pub const HOME_IN: usize = 0;
pub const HOME_OUT: usize = 1;
pub const ABROAD_OUT: usize = 2;
pub const ABROAD_IN: usize = 3;

/// One role: its trunks, its called number, and that number as a parameter of length 7 or 8.
#[derive(Clone, Copy)]
pub struct Path {
    pub role: Role,
    pub preceding: usize,
    pub succeeding: usize,
    number: &'static str,
    called: &'static str,
}

pub const TRANSIT: Path = Path {
    role: Role::Transit,
    preceding: HOME_IN,
    succeeding: HOME_OUT,
    number: "1632960100",
    called: "07 0310 6123691000",
};
pub const OUTGOING: Path = Path {
    role: Role::OutgoingGateway,
    preceding: HOME_IN,
    succeeding: ABROAD_OUT,
    number: "33199001000",
    called: "08 8410 339109100000",
};
pub const INCOMING: Path = Path {
    role: Role::IncomingGateway,
    preceding: ABROAD_IN,
    succeeding: HOME_OUT,
    number: "1632960200",
    called: "07 0310 6123692000",
};
pub const PATHS: [Path; 3] = [TRANSIT, OUTGOING, INCOMING];

pub const ACM: &str = "06 1614 00";
pub const RLC: &str = "10 00";
pub const IDR: &str = "36 01 3b0101 380190 39023bd0 00";

impl Path {
    /// An IAM with the given optional parameters. A call from abroad is marked international.
    pub fn iam(self, optional: &str) -> String {
        let forward = if self.preceding == ABROAD_IN { "2101" } else { "2001" };
        let (called, pointer) = (self.called, octets(self.called).len() + 1);
        match optional {
            "" => format!("01 00 {forward} 0a 00 02 00 {called}"),
            _ => format!("01 00 {forward} 0a 00 02 {pointer:02x} {called} {optional} 00"),
        }
    }
}

pub fn anm(optional: &str) -> String {
    if optional.is_empty() { "09 00".into() } else { format!("09 01 {optional} 00") }
}

pub fn irs(indicator: &str, identity: &str) -> String {
    format!("37 01 3c01{indicator} 380190 39023cd0 {identity} 00")
}

pub fn rel(cause: u8) -> String {
    format!("0c 02 00 02 80 {:02x}", 0x80 | cause)
}

pub fn octets(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).unwrap()
}

/// A message as [`Bench::send`] reports it.
pub type Sent = (usize, u16, String);

pub fn on(trunk: usize, cic: u16, message: impl AsRef<str>) -> Sent {
    (trunk, cic, message.as_ref().replace(' ', ""))
}

/// Every service, the mandatory items, and `options`; an option that starts with `-` is taken away.
pub fn config(options: &[&str]) -> Config {
    let usual = [
        "service.clip",
        "service.colp",
        "service.mcid",
        "outgoing_gateway.converts_connected_number",
        "incoming_gateway.converts_connected_number",
    ];
    let claims = usual.iter().chain(options).map(ToString::to_string);
    let trunk = |international| Trunk {
        international,
        circuits: (1..=4).collect(),
        higher_point_code: true,
        limited: None,
    };
    let route = |path: Path| Route {
        role: path.role,
        preceding: Some(path.preceding),
        succeeding: Some(path.succeeding),
        called_numbers: vec![path.number.into()],
    };
    Config {
        trunks: [false, false, true, true].map(trunk).into(),
        routes: PATHS.map(route).into(),
        claims: claims.filter(|item| !options.contains(&format!("-{item}").as_str())).collect(),
        own_country_code: "44".into(),
        international_prefix: "00".into(),
        lines: Vec::new(),
        mobile: Default::default(),
        t39: Duration::from_secs(4),
        fault: None,
        quirks: Vec::new(),
    }
}

pub struct Bench {
    pub exchange: Exchange,
    pub now: Duration,
}

impl Bench {
    pub fn of(config: Config) -> Self {
        Self { exchange: Exchange::new(config), now: Duration::ZERO }
    }

    pub fn new(options: &[&str]) -> Self {
        Self::of(config(options))
    }

    pub fn quirky(names: &[&str], options: &[&str]) -> Self {
        let quirks = names.iter().map(|name| quirks().find(|q| q.name == *name).unwrap()).collect();
        Self::of(Config { quirks, ..config(options) })
    }

    /// Gives the exchange a message, and collects what it sends in the next 10 ms.
    pub fn send(&mut self, trunk: usize, cic: u16, message: impl AsRef<str>) -> Vec<Sent> {
        let message = [cic.to_le_bytes().to_vec(), octets(message.as_ref())].concat();
        self.exchange.handle_octets(self.now, trunk, &message);
        self.wait(Duration::from_millis(10))
    }

    pub fn link_up(&mut self, trunk: usize) -> Vec<Sent> {
        self.exchange.handle_link_up(self.now, trunk);
        self.wait(Duration::ZERO)
    }

    pub fn wait(&mut self, time: Duration) -> Vec<Sent> {
        self.now += time;
        let mut sent = Vec::new();
        loop {
            while let Some((trunk, octets)) = self.exchange.poll_transmit() {
                let cic = u16::from_le_bytes([octets[0], octets[1]]);
                sent.push((trunk, cic, hex::encode(&octets[2..])));
            }
            match self.exchange.poll_deadline().filter(|deadline| *deadline <= self.now) {
                Some(deadline) => self.exchange.handle_timeout(deadline),
                None => return sent,
            }
        }
    }

    /// Starts a call on circuit 1, which takes circuit 1 onward.
    #[must_use]
    pub fn calling(mut self, path: Path, optional: &str) -> Self {
        self.send(path.preceding, 1, path.iam(optional));
        self
    }

    #[track_caller]
    pub fn assert_setup(mut self, path: Path, given: &str, expected: &str) {
        let sent = self.send(path.preceding, 1, path.iam(given));
        assert_eq!(sent, [on(path.succeeding, 1, path.iam(expected))]);
    }

    #[track_caller]
    pub fn assert_answer(self, path: Path, given: &str, expected: &str) {
        let sent = self.calling(path, "080180").send(path.succeeding, 1, anm(given));
        assert_eq!(sent, [on(path.preceding, 1, anm(expected))]);
    }
}
