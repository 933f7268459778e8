//! Inflates gzip members with zlib-rs, which checks their headers and trailers (RFC 1952).
//!
//! It is called by its zlib names, because its safe interface panics when memory runs out.

use std::ffi::{CStr, c_int};
use std::fmt::Display;

use libz_rs_sys as zlib;

use crate::error::{Error, Result, error};

pub(super) const MAGIC: &[u8] = b"\x1f\x8b";

pub(super) fn broken(how: impl Display) -> Error {
    error!(BadInput, "the gzip data is {how}; copy or compress the file again")
}

/// Its tables and window are on the heap.
pub(super) struct Inflater(zlib::z_stream);

/// What one call has done.
pub(super) struct Inflated {
    pub(super) read: usize,
    pub(super) written: usize,
    pub(super) ends_member: bool,
}

impl Inflater {
    pub(super) fn new() -> Result<Self> {
        const GZIP_WITH_ANY_WINDOW: c_int = 16 + 15;
        let (mut stream, size) = (zlib::z_stream::default(), size_of::<zlib::z_stream>() as c_int);
        // SAFETY: a default stream has an allocator and no buffers. zlib-rs keeps no pointer to it,
        // so it may move.
        match unsafe {
            zlib::inflateInit2_(&mut stream, GZIP_WITH_ANY_WINDOW, zlib::zlibVersion(), size)
        } {
            zlib::Z_OK => Ok(Self(stream)),
            _ => Err(Error::OUT_OF_MEMORY),
        }
    }

    /// Neither slice is empty, or longer than a chunk. After a member's end it expects another.
    pub(super) fn inflate(&mut self, packed: &[u8], out: &mut [u8]) -> Result<Inflated> {
        let stream = &mut self.0;
        (stream.next_in, stream.avail_in) = (packed.as_ptr(), packed.len() as _);
        (stream.next_out, stream.avail_out) = (out.as_mut_ptr(), out.len() as _);
        // SAFETY: the stream is initialised, and points to the two slices.
        let status = unsafe { zlib::inflate(stream, zlib::Z_NO_FLUSH) };
        let inflated = Inflated {
            read: packed.len() - stream.avail_in as usize,
            written: out.len() - stream.avail_out as usize,
            ends_member: status == zlib::Z_STREAM_END,
        };
        if inflated.ends_member {
            // SAFETY: the stream is initialised.
            unsafe { zlib::inflateReset(stream) };
        } else if status != zlib::Z_OK {
            // SAFETY: a stream's message is NULL or a static C string.
            let cause = (!stream.msg.is_null()).then(|| unsafe { CStr::from_ptr(stream.msg) });
            let cause = cause.and_then(|cause| cause.to_str().ok()).unwrap_or("no cause is known");
            return Err(broken(format_args!("damaged ({cause})")));
        }
        Ok(inflated)
    }
}

impl Drop for Inflater {
    fn drop(&mut self) {
        // SAFETY: the stream is initialised, and is not used again.
        unsafe { zlib::inflateEnd(&mut self.0) };
    }
}
