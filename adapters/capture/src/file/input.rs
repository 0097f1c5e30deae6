//! A buffer over the file, from which records are lent without copying.

use std::io::{self, ErrorKind, Read};

const BLOCK: usize = 1 << 17;

/// Why a file cannot be read to its end.
pub enum Stop {
    Truncated,
    Damaged(&'static str),
    Io(io::Error),
}

pub struct Input<'a> {
    file: &'a mut dyn Read,
    is_gzip: bool,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
}

impl<'a> Input<'a> {
    pub fn new(file: &'a mut dyn Read, is_gzip: bool) -> Self {
        Self { file, is_gzip, buffer: vec![0; BLOCK], start: 0, end: 0 }
    }

    /// What has been read and not yet taken.
    pub fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    pub fn is_at_end(&mut self) -> Result<bool, Stop> {
        Ok(self.start == self.end && !self.fill(1)?)
    }

    pub fn peek(&mut self, length: usize) -> Result<&[u8], Stop> {
        if self.end - self.start < length && !self.fill(length)? {
            return Err(Stop::Truncated);
        }
        Ok(&self.buffer[self.start..self.start + length])
    }

    pub fn take(&mut self, length: usize) -> Result<&[u8], Stop> {
        self.peek(length)?;
        self.start += length;
        Ok(&self.buffer[self.start - length..self.start])
    }

    /// Reads until there are `length` octets, and says whether there were.
    #[cold]
    fn fill(&mut self, length: usize) -> Result<bool, Stop> {
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        if length > self.buffer.len() {
            self.buffer.resize(length, 0);
        }
        while self.end < length {
            // The decompressor keeps back what a call has made if that call meets damage.
            let room = if self.is_gzip { self.end + (1 << 14) } else { usize::MAX };
            let room = room.min(self.buffer.len());
            match self.file.read(&mut self.buffer[self.end..room]) {
                Ok(0) => return Ok(false),
                Ok(count) => self.end += count,
                Err(error) => match error.kind() {
                    ErrorKind::Interrupted => {}
                    ErrorKind::UnexpectedEof if self.is_gzip => return Err(Stop::Truncated),
                    ErrorKind::InvalidInput | ErrorKind::InvalidData if self.is_gzip => {
                        return Err(Stop::Damaged("the gzip data or its checksum is wrong"));
                    }
                    _ => return Err(Stop::Io(error)),
                },
            }
        }
        Ok(true)
    }
}

/// The byte order of a file or section. Its functions read within a length that was checked.
#[derive(Clone, Copy)]
pub struct Order {
    pub is_big: bool,
}

impl Order {
    fn octets<const N: usize>(self, record: &[u8], offset: usize) -> [u8; N] {
        let mut octets = [0; N];
        octets.copy_from_slice(&record[offset..offset + N]);
        if self.is_big {
            octets.reverse();
        }
        octets
    }

    pub fn u16(self, record: &[u8], offset: usize) -> u16 {
        u16::from_le_bytes(self.octets(record, offset))
    }

    pub fn u32(self, record: &[u8], offset: usize) -> u32 {
        u32::from_le_bytes(self.octets(record, offset))
    }

    pub fn u64(self, record: &[u8], offset: usize) -> u64 {
        u64::from_le_bytes(self.octets(record, offset))
    }
}
