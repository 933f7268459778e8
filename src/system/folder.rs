//! What a folder holds. `std::fs::read_dir` and `Path::join` abort when they cannot allocate.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};

use super::memory::TryGrow;
use crate::error::{Error, Result, error};
use crate::system::sort::sort_by;

/// What a path leads to, through any links.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    /// With numbers that no other folder has, where the system gives them.
    Folder(Option<(u64, u64)>),
    File {
        is_empty: bool,
    },
    /// A pipe, a socket or a device.
    Stream,
    /// Opening it will say why.
    Unknown,
}

/// `folder.join(name)`.
pub(crate) fn joined(folder: &Path, name: impl AsRef<OsStr>) -> Result<PathBuf> {
    let mut path = PathBuf::new();
    path.try_reserve_exact(folder.as_os_str().len() + 1 + name.as_ref().len())?;
    path.push(folder);
    path.push(name.as_ref());
    Ok(path)
}

pub(crate) fn owned(path: &Path) -> Result<PathBuf> {
    joined(Path::new(""), path)
}

/// The paths in a folder, sorted, but for those whose names start with a dot. The empty path is the
/// current folder.
pub(crate) fn visible_entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    let place = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    for_each_name(place, |name| match name.as_encoded_bytes() {
        [b'.', ..] => Ok(()),
        _ => paths.try_push(joined(folder, name)?),
    })?;
    sort_by(&mut paths, |one, other| one.as_os_str().cmp(other.as_os_str()))?;
    Ok(paths)
}

fn cannot_list(folder: &Path, error: &io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::OutOfMemory => Error::OUT_OF_MEMORY,
        kind => error!(Io, "{}: cannot list the folder: {kind}", folder.display()),
    }
}

use self::platform::for_each_name;
pub(crate) use self::platform::target;

#[cfg(unix)]
mod platform {
    use std::ffi::{CStr, OsStr};
    use std::io;
    use std::mem::MaybeUninit;
    use std::os::unix::ffi::OsStrExt;
    use std::path::Path;

    use super::{Target, cannot_list};
    use crate::error::Result;
    use crate::system::memory::with_capacity;

    fn with_nul(path: &Path) -> Result<Vec<u8>> {
        let mut bytes = with_capacity(path.as_os_str().len() + 1)?;
        bytes.extend_from_slice(path.as_os_str().as_bytes());
        bytes.push(0);
        Ok(bytes)
    }

    pub(crate) fn target(path: &Path) -> Result<Target> {
        let (path, mut status) = (with_nul(path)?, MaybeUninit::uninit());
        let Ok(path) = CStr::from_bytes_with_nul(&path) else { return Ok(Target::Unknown) };
        // SAFETY: the path ends in a NUL, and a call that succeeds has written the status.
        let status = unsafe {
            if libc::stat(path.as_ptr(), status.as_mut_ptr()) != 0 {
                return Ok(Target::Unknown);
            }
            status.assume_init()
        };
        Ok(match status.st_mode & libc::S_IFMT {
            libc::S_IFDIR => Target::Folder(Some((status.st_dev as _, status.st_ino as _))),
            libc::S_IFREG => Target::File { is_empty: status.st_size == 0 },
            _ => Target::Stream,
        })
    }

    pub(super) fn for_each_name(
        folder: &Path,
        mut take: impl FnMut(&OsStr) -> Result<()>,
    ) -> Result<()> {
        struct Open(*mut libc::DIR);

        impl Drop for Open {
            fn drop(&mut self) {
                // SAFETY: `opendir` gave it, and it is closed only here.
                unsafe { libc::closedir(self.0) };
            }
        }

        let path = with_nul(folder)?;
        // A host's own malloc may fail without setting it.
        errno::set_errno(errno::Errno(libc::ENOMEM));
        // SAFETY: the path ends in a NUL.
        let open = match unsafe { libc::opendir(path.as_ptr().cast()) } {
            null if null.is_null() => return Err(cannot_list(folder, &io::Error::last_os_error())),
            open => Open(open),
        };
        loop {
            // Only errno tells a failure from the end.
            errno::set_errno(errno::Errno(0));
            // SAFETY: the folder is open, and no other thread has it.
            let entry = unsafe { libc::readdir(open.0) };
            if entry.is_null() {
                let error = io::Error::last_os_error();
                let is_end = error.raw_os_error() == Some(0);
                return if is_end { Ok(()) } else { Err(cannot_list(folder, &error)) };
            }
            // SAFETY: the name ends in a NUL, and lasts until the next `readdir`. The entry may be
            // shorter than its type, so no reference is made to it.
            let name = unsafe { CStr::from_ptr((&raw const (*entry).d_name).cast()) };
            take(OsStr::from_bytes(name.to_bytes()))?;
        }
    }
}

#[cfg(not(unix))]
mod platform {
    use std::ffi::OsStr;
    use std::path::Path;

    use super::{Target, cannot_list};
    use crate::error::Result;

    pub(crate) fn target(path: &Path) -> Result<Target> {
        Ok(match path.metadata() {
            Ok(found) if found.is_dir() => Target::Folder(None),
            Ok(found) if found.is_file() => Target::File { is_empty: found.len() == 0 },
            Ok(_) => Target::Stream,
            Err(_) => Target::Unknown,
        })
    }

    pub(super) fn for_each_name(
        folder: &Path,
        mut take: impl FnMut(&OsStr) -> Result<()>,
    ) -> Result<()> {
        let failed = |error| cannot_list(folder, &error);
        let mut entries = folder.read_dir().map_err(failed)?;
        entries.try_for_each(|entry| take(&entry.map_err(failed)?.file_name()))
    }
}
