//! Writing to memory, which may run out.

use std::io::{self, ErrorKind, Write};

use crate::error::{Error, Result};

/// Unlike a bare `Vec`, it gives an error where that would abort.
#[derive(Default)]
pub(crate) struct Memory(pub(super) Vec<u8>);

impl Write for Memory {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len()).map_err(|_| ErrorKind::OutOfMemory)?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What `write` writes. It must have no other way to fail than for memory.
pub(crate) fn in_memory(write: impl FnOnce(&mut Memory) -> io::Result<()>) -> Result<Vec<u8>> {
    let mut memory = Memory::default();
    write(&mut memory).map_err(|_| Error::OUT_OF_MEMORY)?;
    Ok(memory.0)
}
