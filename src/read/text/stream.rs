//! A file or a pipe, read in whole chunks.

use std::io::{self, ErrorKind, Read};

use crate::error::{Error, Result, error};

/// Small enough to stay in the cache from one stage to the next.
pub(super) const CHUNK_BYTES: usize = 1 << 16;

pub(super) fn unreadable(error: &io::Error) -> Error {
    // Showing the error itself would allocate, and abort if it could not.
    match error.kind() {
        ErrorKind::NotFound => error!(Io, "there is no such file"),
        kind => error!(Io, "cannot read it: {kind}"),
    }
}

pub(super) struct Stream<'a> {
    /// `None` after the end, since a terminal would wait for more.
    reader: Option<&'a mut dyn Read>,
}

impl<'a> Stream<'a> {
    pub(super) fn new(reader: &'a mut dyn Read) -> Self {
        Self { reader: Some(reader) }
    }

    /// Gives less than `buffer` holds only at the end, so a pipe's timing changes no result.
    pub(super) fn fill(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let mut len = 0;
        while len < buffer.len()
            && let Some(reader) = &mut self.reader
        {
            match reader.read(&mut buffer[len..]) {
                Ok(0) => self.reader = None,
                Ok(read) => len += read,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(unreadable(&error)),
            }
        }
        Ok(len)
    }
}
