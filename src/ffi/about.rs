//! The version, names and the last error.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::ptr;

use super::boundary::{call, last_message};
use super::pointers::{required, utf8};
use super::types::{lrsearch_class_t, lrsearch_status_t};
use crate::error::Status;
use crate::permutation::Class;

/// # Errors, names and the version
///
/// The place and cause of this thread's last failure, or "" before the first. The text changes
/// at the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_last_error() -> *const c_char {
    last_message()
}

/// A status's name, such as "repeated-label"; "unknown" for any other value.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_status_name(status: lrsearch_status_t) -> *const c_char {
    Status::name_of(status).unwrap_or(c"unknown").as_ptr()
}

/// A class's name, such as "maximal-nested"; NULL past the last class.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_class_name(cls: lrsearch_class_t) -> *const c_char {
    Class::ALL.get(cls as usize).map(|class| class.c_name()).map_or(ptr::null(), CStr::as_ptr)
}

/// The class of that name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_class_from_name(
    name: *const c_char,
    out: Option<&mut MaybeUninit<lrsearch_class_t>>,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let class: Class = required(unsafe { utf8(name, "name") }?, "name")?.parse()?;
        required(out, "out")?.write(class as lrsearch_class_t);
        Ok(())
    })
}

/// The version of the library that is loaded. LRSEARCH_VERSION is that of this header.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
