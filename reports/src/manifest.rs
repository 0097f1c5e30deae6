//! `SHA256SUMS`, in the form that `sha256sum -c` reads.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, BufWriter, Read, Write};

use sha2::{Digest, Sha256};

pub fn sha256(octets: &[u8]) -> String {
    hex::encode(Sha256::digest(octets))
}

/// As [`sha256`], for a file of any size.
pub fn sha256_of(mut file: impl Read) -> io::Result<String> {
    digesting(&mut io::sink(), |out| io::copy(&mut file, out).map(drop))
}

/// Passes what `write` writes on to `out` in large pieces, and gives its digest.
pub fn digesting(
    out: &mut dyn Write,
    write: impl FnOnce(&mut BufWriter<Digesting>) -> io::Result<()>,
) -> io::Result<String> {
    let mut buffered = BufWriter::with_capacity(1 << 17, Digesting { out, hasher: Sha256::new() });
    write(&mut buffered)?;
    Ok(hex::encode(buffered.into_inner()?.hasher.finalize()))
}

pub struct Digesting<'a> {
    out: &'a mut dyn Write,
    hasher: Sha256,
}

impl Write for Digesting<'_> {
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
