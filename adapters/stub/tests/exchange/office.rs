//! An exchange with three lines beside its trunks, and the octets that the tests of lines share.

use std::time::Duration;

use conform7_stub::{Config, Exchange, Line, McidRecord, Role, Route, quirks};

pub use self::At::*;
pub use crate::bench::{ACM, IDR, RLC, anm, irs, octets};
use crate::bench::{HOME_IN, HOME_OUT, config};

/// Where a message comes from or goes to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum At {
    /// A basic rate line: 2079460100, and 2079460142.
    Ann,
    /// A basic rate line: 1632960300, 1632960342, and the freephone number 8081570100.
    Bob,
    /// A primary rate line in the country of code 33: 199001234.
    Zoe,
    /// A circuit of the trunk that calls come in on.
    Before(u16),
    /// A circuit of the trunk that calls leave on.
    After(u16),
}

const LINES: [At; 3] = [Ann, Bob, Zoe];
pub const SPEECH: &str = "04038090a3";
pub const T39: Duration = Duration::from_secs(4);

/// A message as [`Office::send`] reports it: Q.931 whole, and ISUP after its CIC.
pub type Said = (At, String);

pub fn to(at: At, message: impl AsRef<str>) -> Said {
    (at, message.as_ref().replace(' ', ""))
}

/// A number element: its code, octets 3 and 3a, and its digits.
pub fn element(code: &str, head: &str, digits: &str) -> String {
    format!("{code}{:02x}{head}{}", head.len() / 2 + digits.len(), hex::encode(digits))
}

/// A SETUP with call reference 1 to a national number.
pub fn setup(elements: &str, called: &str) -> String {
    format!("080101 05 {SPEECH} {elements} {} a1", element("70", "a1", called))
}

/// An IAM to Bob's default number.
pub fn iam(optional: &str) -> String {
    match optional {
        "" => "01 00 2001 0a 00 02 00 07 0310 6123693000".into(),
        _ => format!("01 00 2001 0a 00 02 09 07 0310 6123693000 {optional} 00"),
    }
}

/// The SETUP that Bob gets for his first call.
pub fn offer(identity: &str) -> Said {
    let called = element("70", "a1", "1632960300");
    to(Bob, format!("080101 05 {SPEECH} 180189 {identity} {called} a1"))
}

/// Every role and service, and `options` as [`config`] takes them.
pub fn plant(options: &[&str]) -> Config {
    let mut config = config(&[&["service.clir", "service.colr"], options].concat());
    let line = |number: &str, area_code: &str, country_code: &str| Line {
        primary: country_code != "44",
        channels: vec![1, 2],
        number: number.into(),
        other_number: Some(format!("{}42", &number[..number.len() - 2])),
        area_code: area_code.into(),
        partial_digits: 2,
        country_code: country_code.into(),
        freephone_number: (area_code == "1632").then(|| "8081570100".into()),
        profile: Default::default(),
    };
    config.lines = vec![
        line("2079460100", "20", "44"),
        line("1632960300", "1632", "44"),
        line("199001234", "1", "33"),
    ];
    let route = |role, preceding, succeeding, numbers: &[&str]| Route {
        role,
        preceding,
        succeeding,
        called_numbers: numbers.iter().map(ToString::to_string).collect(),
    };
    config.routes.extend([
        route(Role::OriginatingLocal, None, Some(HOME_OUT), &["1632960400"]),
        route(Role::DestinationLocal, Some(HOME_IN), None, &[]),
        route(Role::Network, None, None, &[]),
    ]);
    config
}

pub struct Office {
    pub exchange: Exchange,
    pub now: Duration,
}

impl Office {
    pub fn of(config: Config) -> Self {
        Self { exchange: Exchange::new(config), now: Duration::ZERO }
    }

    pub fn new(options: &[&str]) -> Self {
        Self::of(plant(options))
    }

    pub fn quirky(names: &[&str], options: &[&str]) -> Self {
        let quirks = names.iter().map(|name| quirks().find(|q| q.name == *name).unwrap()).collect();
        Self::of(Config { quirks, ..plant(options) })
    }

    /// `profile` is like `clip clir=permanent`, where a bare attribute is yes.
    #[must_use]
    pub fn with(mut self, line: At, profile: &str) -> Self {
        let pairs = profile.split_whitespace().map(|w| w.split_once('=').unwrap_or((w, "yes")));
        let profile = pairs.map(|(attribute, value)| (attribute.into(), value.into())).collect();
        self.exchange.provision(LINES.iter().position(|at| *at == line).unwrap(), profile);
        self
    }

    /// Gives the exchange a message, and collects what it sends in the next 50 ms.
    pub fn send(&mut self, from: At, message: impl AsRef<str>) -> Vec<Said> {
        let message = octets(message.as_ref());
        let framed = |cic: u16| [&cic.to_le_bytes(), &message[..]].concat();
        match from {
            Before(cic) => self.exchange.handle_octets(self.now, HOME_IN, &framed(cic)),
            After(cic) => self.exchange.handle_octets(self.now, HOME_OUT, &framed(cic)),
            line => {
                let index = LINES.iter().position(|at| *at == line).unwrap();
                self.exchange.handle_access(self.now, index, &message);
            }
        }
        self.wait(Duration::from_millis(50))
    }

    /// What is sent meanwhile. Of the messages of one instant, those to lines are listed first.
    pub fn wait(&mut self, time: Duration) -> Vec<Said> {
        self.now += time;
        let mut said = Vec::new();
        loop {
            while let Some((line, octets)) = self.exchange.poll_access() {
                said.push((LINES[line], hex::encode(octets)));
            }
            while let Some((trunk, octets)) = self.exchange.poll_transmit() {
                let cic = u16::from_le_bytes([octets[0], octets[1]]);
                let at = if trunk == HOME_IN { Before(cic) } else { After(cic) };
                said.push((at, hex::encode(&octets[2..])));
            }
            match self.exchange.poll_deadline().filter(|deadline| *deadline <= self.now) {
                Some(deadline) => self.exchange.handle_timeout(deadline),
                None => return said,
            }
        }
    }

    /// Makes a call to Bob, which he answers. It has circuit and call reference `number`.
    #[must_use]
    pub fn answered(mut self, number: u16, optional: &str) -> Self {
        self.send(Before(number), iam(optional));
        self.send(Bob, format!("08018{number} 07"));
        self
    }

    pub fn records(&mut self) -> Vec<McidRecord> {
        std::iter::from_fn(|| self.exchange.poll_record()).collect()
    }
}
