//! Gets a file's bytes, gunzipped, within a limit.

use std::borrow::Cow;
use std::io::{self, ErrorKind, Read};

use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::inflate_flags::TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF;
use miniz_oxide::inflate::core::{DecompressorOxide, decompress};

use crate::error::{Error, Result, error};
use crate::formats::read::source::{Source, fault};
use crate::system::memory::zeroed;

/// The most bytes that one input may have, packed or unpacked: 1 GiB.
pub const MAX_INPUT_BYTES: usize = 1 << 30;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

fn too_large(name: &str) -> Error {
    error!(TooLarge, "{name}: it is past the limit of {MAX_INPUT_BYTES} bytes; split it")
}

pub(in crate::formats::read) fn unreadable(name: &str, error: &io::Error) -> Error {
    // Showing the error itself would allocate, and abort if it could not.
    match error.kind() {
        ErrorKind::NotFound => error!(Io, "{name}: there is no such file"),
        kind => error!(Io, "{name}: cannot read it: {kind}"),
    }
}

/// Doubles `buffer`, up to one byte past the limit.
fn grow(buffer: &mut Vec<u8>, name: &str) -> Result<()> {
    if buffer.len() > MAX_INPUT_BYTES {
        return Err(too_large(name));
    }
    let mut larger = zeroed((2 * buffer.len()).clamp(4096, MAX_INPUT_BYTES + 1))?;
    larger[..buffer.len()].copy_from_slice(buffer);
    *buffer = larger;
    Ok(())
}

/// `size` is the expected number of bytes, or 0.
pub(in crate::formats::read) fn read_all(
    mut input: impl Read,
    size: u64,
    name: &str,
) -> Result<Vec<u8>> {
    if size > MAX_INPUT_BYTES as u64 {
        return Err(too_large(name));
    }
    let (mut bytes, mut len) = (zeroed(size as usize + 1)?, 0);
    loop {
        if len == bytes.len() {
            grow(&mut bytes, name)?;
        }
        match input.read(&mut bytes[len..]) {
            Ok(0) => break,
            Ok(read) => len += read,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(unreadable(name, &error)),
        }
    }
    bytes.truncate(len);
    Ok(bytes)
}

/// The inflater is used bare, because the crates that wrap it in gzip allocate infallibly.
pub(in crate::formats::read) fn unpack<'a>(
    source: &Source<'_>,
    mut packed: &'a [u8],
) -> Result<Cow<'a, [u8]>> {
    if packed.len() > MAX_INPUT_BYTES {
        return Err(too_large(source.name));
    }
    if !packed.starts_with(GZIP_MAGIC) {
        return Ok(Cow::Borrowed(packed));
    }
    let broken =
        |how| fault!(source, None, "the gzip data is {how}; copy or compress the file again");
    let (mut bytes, mut len) = (Vec::new(), 0);
    // bgzip and `cat` put members end to end, and tapes pad with zeros.
    while packed.iter().any(|&byte| byte != 0) {
        if !packed.starts_with(GZIP_MAGIC) {
            return Err(broken("followed by something else"));
        }
        packed = after_header(packed).ok_or_else(|| broken("truncated"))?;
        let (mut inflater, member) = (DecompressorOxide::new(), len);
        loop {
            let flags = TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF;
            let (status, read, written) = decompress(&mut inflater, packed, &mut bytes, len, flags);
            (packed, len) = (&packed[read..], len + written);
            match status {
                TINFLStatus::Done => break,
                TINFLStatus::HasMoreOutput => grow(&mut bytes, source.name)?,
                TINFLStatus::FailedCannotMakeProgress => return Err(broken("truncated")),
                _ => return Err(broken("damaged")),
            }
        }
        let (trailer, rest) = packed.split_at_checked(8).ok_or_else(|| broken("truncated"))?;
        let expected =
            [crc32fast::hash(&bytes[member..len]), (len - member) as u32].map(u32::to_le_bytes);
        if trailer != expected.as_flattened() {
            return Err(broken("damaged"));
        }
        packed = rest;
    }
    if len > MAX_INPUT_BYTES {
        return Err(too_large(source.name));
    }
    bytes.truncate(len);
    Ok(Cow::Owned(bytes))
}

/// Skips the header of a gzip member (RFC 1952, section 2.3).
fn after_header(member: &[u8]) -> Option<&[u8]> {
    const CHECKSUM: u8 = 2;
    const EXTRA: u8 = 4;
    const NAME: u8 = 8;
    const COMMENT: u8 = 16;
    let (&[_, _, _, flags, ..], mut rest) = member.split_first_chunk::<10>()?;
    if flags & EXTRA != 0 {
        let (len, extra) = rest.split_first_chunk()?;
        rest = extra.get(usize::from(u16::from_le_bytes(*len))..)?;
    }
    for _ in 0..(flags & (NAME | COMMENT)).count_ones() {
        rest = &rest[memchr::memchr(0, rest)? + 1..];
    }
    rest.get(if flags & CHECKSUM != 0 { 2 } else { 0 }..)
}
