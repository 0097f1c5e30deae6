//! Small captures with what they hold. The root crate's tests give the same files to tshark.

pub mod build;
mod files;
mod mtp;
mod network;
mod sctp;
mod tcp;

#[allow(dead_code, reason = "each of the two test crates reads some of the fields")]
pub struct Sample {
    pub name: &'static str,
    pub file: Vec<u8>,
    /// The frame and the CIC of each message. Its octets are those of [`build::isup`].
    pub holds: Vec<(u64, u8)>,
    /// A part of the words of each reason to skip something, and the count.
    pub skips: Vec<(&'static str, u64)>,
    pub lost: u64,
    /// The preferences with which tshark finds the same, unless it does not.
    pub tshark: Option<&'static [&'static str]>,
}

fn sample(name: &'static str, file: Vec<u8>, holds: &[(u64, u8)]) -> Sample {
    Sample { name, file, holds: holds.into(), skips: Vec::new(), lost: 0, tshark: Some(&[]) }
}

impl Sample {
    fn skips(mut self, reason: &'static str, count: u64) -> Self {
        self.skips.push((reason, count));
        self
    }

    fn loses(mut self, reason: &'static str, count: u64) -> Self {
        self.lost += count;
        self.skips(reason, count)
    }

    fn given(self, preferences: &'static [&'static str]) -> Self {
        Self { tshark: Some(preferences), ..self }
    }

    fn beyond_tshark(self) -> Self {
        Self { tshark: None, ..self }
    }
}

pub fn all() -> Vec<Sample> {
    let groups = [files::all, network::all, sctp::sound, sctp::lacking, mtp::all, tcp::all];
    groups.into_iter().flat_map(|group| group()).collect()
}
