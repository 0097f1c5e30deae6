//! The exchange as its driver sees it: octets and time in, octets and deadlines out.

mod layout;

use std::collections::VecDeque;
use std::time::Duration;

use self::layout::{End, Layout, MAIN};
use crate::config::{Config, Profile};
use crate::local::Local;
use crate::mobile::Mobile;
use crate::record::McidRecord;
use crate::switch::Switch;

/// A reference exchange. After each `handle_*` call, drain [`Self::poll_transmit`],
/// [`Self::poll_access`], [`Self::poll_sccp`] and [`Self::poll_record`], and then ask
/// [`Self::poll_deadline`] when to call [`Self::handle_timeout`].
#[derive(Debug)]
pub struct Exchange {
    local: Local,
    mobile: Mobile,
    layout: Layout,
    leaving: VecDeque<(usize, Vec<u8>)>,
}

impl Exchange {
    pub fn new(config: Config) -> Self {
        let (layout, local, mobile) = Layout::new(config);
        Self { local, mobile, layout, leaving: VecDeque::new() }
    }

    /// The trunk's link has started or restarted: its calls and its blocking are forgotten.
    pub fn handle_link_up(&mut self, now: Duration, trunk: usize) {
        self.change_link(now, trunk, Switch::handle_link_up);
    }

    /// The trunk's link is lost: its calls are forgotten, and no new one is routed to it.
    pub fn handle_link_down(&mut self, now: Duration, trunk: usize) {
        self.change_link(now, trunk, Switch::handle_link_down);
    }

    fn change_link(
        &mut self,
        now: Duration,
        trunk: usize,
        change: fn(&mut Switch, Duration, usize),
    ) {
        self.handle_timeout(now);
        if self.layout.leads_outside(trunk) {
            self.leaving.retain(|(waiting, _)| *waiting != trunk);
            change(&mut self.layout.switches[MAIN], now, trunk);
            self.settle(now);
        }
    }

    /// Takes one ISUP message, from its CIC onward. One that cannot be decoded, or is for a circuit
    /// that the trunk lacks, is dropped.
    pub fn handle_octets(&mut self, now: Duration, trunk: usize, octets: &[u8]) {
        self.handle_timeout(now);
        if self.layout.leads_outside(trunk) {
            self.layout.switches[MAIN].handle_octets(now, trunk, octets);
            self.settle(now);
        }
    }

    /// The line's data link has come up: its calls are forgotten.
    pub fn handle_access_up(&mut self, now: Duration, line: usize) {
        self.handle_timeout(now);
        self.local.handle_access_up(line);
        self.settle(now);
    }

    /// Takes one Q.931 message from a line. One that cannot be decoded is dropped.
    pub fn handle_access(&mut self, now: Duration, line: usize, octets: &[u8]) {
        self.handle_timeout(now);
        self.local.handle_access(line, octets);
        self.settle(now);
    }

    pub fn handle_timeout(&mut self, now: Duration) {
        self.layout.switches.iter_mut().for_each(|switch| switch.handle_timeout(now));
        self.local.handle_timeout(now);
        self.mobile.handle_timeout(now);
        self.settle(now);
    }

    /// Replaces the whole profile of a line.
    pub fn provision(&mut self, line: usize, profile: Profile) {
        self.local.provision(line, profile);
    }

    /// Takes one SCCP message. One that cannot be decoded, or is from a stranger, is dropped.
    pub fn handle_sccp(&mut self, now: Duration, opc: u32, dpc: u32, octets: &[u8]) {
        self.handle_timeout(now);
        self.mobile.handle_sccp(opc, dpc, octets);
        self.settle(now);
    }

    /// Replaces the whole profile of a mobile subscriber. The HLR tells the VLR of the change.
    pub fn provision_subscriber(&mut self, now: Duration, subscriber: usize, profile: Profile) {
        self.handle_timeout(now);
        self.mobile.provision(subscriber, profile);
    }

    /// The next SCCP message to send, after its originating and destination point codes.
    pub fn poll_sccp(&mut self) -> Option<(u32, u32, Vec<u8>)> {
        self.mobile.poll_sccp()
    }

    /// The next ISUP message to send, and its trunk.
    pub fn poll_transmit(&mut self) -> Option<(usize, Vec<u8>)> {
        self.leaving.pop_front()
    }

    /// The next Q.931 message to send, and its line.
    pub fn poll_access(&mut self) -> Option<(usize, Vec<u8>)> {
        self.local.poll_access()
    }

    /// The next entry that MCID has stored.
    pub fn poll_record(&mut self) -> Option<McidRecord> {
        self.local.poll_record()
    }

    pub fn poll_deadline(&self) -> Option<Duration> {
        let switches = self.layout.switches.iter().filter_map(Switch::poll_deadline);
        switches.chain(self.local.poll_deadline()).chain(self.mobile.poll_deadline()).min()
    }

    /// Carries ISUP between the parts until none has more to say.
    fn settle(&mut self, now: Duration) {
        while let Some((to, octets)) = self.next_inside() {
            match to {
                End::Outside(trunk) => self.leaving.push_back((trunk, octets)),
                End::Port(port) => self.local.handle_octets(port, &octets),
                End::Mobile(port) => self.mobile.handle_octets(port, &octets),
                End::Trunk(switch, trunk) => {
                    self.layout.switches[switch].handle_octets(now, trunk, &octets);
                }
            }
        }
    }

    fn next_inside(&mut self) -> Option<(End, Vec<u8>)> {
        let from_lines = self.local.poll_transmit().map(|(port, octets)| (End::Port(port), octets));
        let from_mobiles =
            || self.mobile.poll_transmit().map(|(port, octets)| (End::Mobile(port), octets));
        let (from, octets) = from_lines.or_else(from_mobiles).or_else(|| {
            self.layout.switches.iter_mut().enumerate().find_map(|(index, switch)| {
                switch.poll_transmit().map(|(trunk, octets)| (End::Trunk(index, trunk), octets))
            })
        })?;
        Some((self.layout.opposite(from), octets))
    }
}
