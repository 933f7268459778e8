//! Values of enums, and paths, as C passes them.

use std::ffi::CStr;
use std::path::Path;

use crate::error::{Result, error};

/// `choices` are in the order of their values.
pub(super) fn one_of<T: Copy>(choices: &[T], value: u32, name: &str) -> Result<T> {
    let choice = choices.get(value as usize).copied();
    choice
        .ok_or_else(|| error!(BadArgument, "{name} {value} is none of 0 to {}", choices.len() - 1))
}

#[cfg(unix)]
pub(super) fn path_of(path: &CStr) -> Result<&Path> {
    use std::os::unix::ffi::OsStrExt;
    Ok(Path::new(std::ffi::OsStr::from_bytes(path.to_bytes())))
}

#[cfg(not(unix))]
pub(super) fn path_of(path: &CStr) -> Result<&Path> {
    path.to_str().map(Path::new).map_err(|_| error!(BadInput, "path is not UTF-8: {path:?}"))
}
