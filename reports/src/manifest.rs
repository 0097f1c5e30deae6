//! `SHA256SUMS`, in the form that `sha256sum -c` reads.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, Read, Write};

use sha2::{Digest, Sha256};

pub fn sha256(octets: &[u8]) -> String {
    hex::encode(Sha256::digest(octets))
}

/// As [`sha256`], for a file of any size.
pub fn sha256_of(mut file: impl Read) -> io::Result<String> {
    let mut digesting = Digesting::new(io::sink());
    io::copy(&mut file, &mut digesting).map(|_| digesting.finish())
}

/// Passes on what is written to it, and works out its digest.
pub struct Digesting<W> {
    out: W,
    hasher: Sha256,
}

impl<W> Digesting<W> {
    pub fn new(out: W) -> Self {
        Self { out, hasher: Sha256::new() }
    }

    pub fn finish(self) -> String {
        hex::encode(self.hasher.finalize())
    }
}

impl<W: Write> Write for Digesting<W> {
    fn write(&mut self, octets: &[u8]) -> io::Result<usize> {
        self.out.write(octets).inspect(|length| self.hasher.update(&octets[..*length]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// The digest of each file, by its path inside the folder.
#[derive(Default)]
pub struct Manifest(pub BTreeMap<String, String>);

impl Manifest {
    /// Fails with the number of the first line that is not a digest and a new name.
    pub fn parse(text: &str) -> Result<Self, usize> {
        let mut manifest = Self::default();
        for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.is_empty()) {
            let (digest, rest) = line.split_once(' ').ok_or(number)?;
            let name = rest.strip_prefix([' ', '*']).ok_or(number)?;
            let name = name.strip_prefix("./").unwrap_or(name);
            let is_digest = hex::decode(digest).is_ok_and(|digest| digest.len() == 32);
            if !is_digest || manifest.0.insert(name.into(), digest.to_lowercase()).is_some() {
                return Err(number);
            }
        }
        if manifest.0.is_empty() { Err(1) } else { Ok(manifest) }
    }
}

impl fmt::Display for Manifest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(name, digest)| writeln!(f, "{digest}  {name}"))
    }
}
