//! A file's bytes, gunzipped if they are packed.

use std::ops::Range;

use super::gzip::{self, Inflater, broken};
use super::stream::{CHUNK_BYTES, Stream};
use crate::error::Result;
use crate::system::memory::zeroed;

pub(super) struct Bytes<'a> {
    stream: Stream<'a>,
    packed: Option<Packed>,
    has_started: bool,
}

impl<'a> Bytes<'a> {
    pub(super) fn new(stream: Stream<'a>) -> Self {
        Self { stream, packed: None, has_started: false }
    }

    /// Gives less than `chunk` holds only at the end.
    pub(super) fn fill(&mut self, chunk: &mut [u8]) -> Result<usize> {
        if let Some(packed) = &mut self.packed {
            return packed.fill(&mut self.stream, chunk);
        }
        let len = self.stream.fill(chunk)?;
        if std::mem::replace(&mut self.has_started, true) || !chunk[..len].starts_with(gzip::MAGIC)
        {
            return Ok(len);
        }
        self.packed.insert(Packed::new(&chunk[..len])?).fill(&mut self.stream, chunk)
    }
}

struct Packed {
    inflater: Inflater,
    buffer: Vec<u8>,
    unread: Range<usize>,
    is_in_member: bool,
}

impl Packed {
    fn new(start: &[u8]) -> Result<Self> {
        let mut buffer = zeroed(CHUNK_BYTES)?;
        buffer[..start.len()].copy_from_slice(start);
        Ok(Self { inflater: Inflater::new()?, buffer, unread: 0..start.len(), is_in_member: true })
    }

    fn fill(&mut self, stream: &mut Stream<'_>, chunk: &mut [u8]) -> Result<usize> {
        let mut len = 0;
        while len < chunk.len() {
            if self.unread.is_empty() {
                self.unread = 0..stream.fill(&mut self.buffer)?;
            }
            let packed = &self.buffer[self.unread.clone()];
            // bgzip and `cat` put members end to end, and tapes pad with zeros.
            match (self.is_in_member, packed.first()) {
                (true, None) => return Err(broken("truncated")),
                (false, None) => break,
                (false, Some(0)) => self.unread.start += 1,
                (false, Some(&byte)) if byte != gzip::MAGIC[0] => {
                    return Err(broken("followed by something else"));
                }
                _ => {
                    let inflated = self.inflater.inflate(packed, &mut chunk[len..])?;
                    self.unread.start += inflated.read;
                    self.is_in_member = !inflated.ends_member;
                    len += inflated.written;
                }
            }
        }
        Ok(len)
    }
}
