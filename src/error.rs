//! Statuses and errors, shared by the Rust and C interfaces.

use std::collections::TryReserveError;
use std::ffi::CStr;
use std::fmt::{self, Write};

/// What became of a call. Later releases may add values.
#[repr(C)]
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Success.
    Ok = 0,
    /// The callback asked to stop. This is not an error.
    Stopped = 1,
    /// Memory ran out. Every handle is as it was.
    OutOfMemory = 2,
    /// A bug in the library, caught before it reached the caller.
    Internal = 3,
    /// A pointer that is required is NULL.
    NullPointer = 4,
    /// An order has no genes.
    EmptyOrder = 5,
    /// An order or a buffer does not have the length that the handle needs.
    WrongLength = 6,
    /// An order holds a label twice, whatever the signs.
    RepeatedLabel = 7,
    /// An order holds a label that the reference lacks.
    UnknownLabel = 8,
    /// A label is INT32_MIN, which has no opposite.
    InvalidLabel = 9,
    /// The value is none of the seven classes.
    UnknownClass = 10,
    /// A struct_size does not fit its struct.
    BadStructSize = 11,
    /// min_len is above max_len.
    BadWindow = 12,
    /// No order or genome has been added yet.
    NoOrders = 13,
    /// The input is past a stated limit.
    TooLarge = 14,
    /// A profile has an impossible bound or an unknown flag.
    BadProfile = 15,
    /// An option or an index is out of range.
    BadArgument = 16,
    /// A file could not be read.
    Io = 17,
    /// A file, a genome or a name is malformed.
    BadInput = 18,
    /// No genome or gene has the given name.
    UnknownName = 19,
    /// The genomes share fewer than two genes.
    NoSharedGenes = 20,
    /// A gene is missing or doubled, and the options forbid that.
    UnsharedGenes = 21,
}

/// Indexed by status value.
const STATUS_NAMES: [&CStr; 22] = [
    c"ok",
    c"stopped",
    c"out-of-memory",
    c"internal",
    c"null-pointer",
    c"empty-order",
    c"wrong-length",
    c"repeated-label",
    c"unknown-label",
    c"invalid-label",
    c"unknown-class",
    c"bad-struct-size",
    c"bad-window",
    c"no-orders",
    c"too-large",
    c"bad-profile",
    c"bad-argument",
    c"io",
    c"bad-input",
    c"unknown-name",
    c"no-shared-genes",
    c"unshared-genes",
];

impl Status {
    pub(crate) fn name_of(value: u32) -> Option<&'static CStr> {
        STATUS_NAMES.get(value as usize).copied()
    }
}

/// A refusal: a [`Status`] for programs, and a message that names the place and the cause.
#[derive(Debug)]
pub struct Error {
    status: Status,
    /// `None` when memory ran out, so that reporting it needs none.
    message: Option<String>,
}

/// The result of every call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) const OUT_OF_MEMORY: Self = Self { status: Status::OutOfMemory, message: None };

    #[cold]
    pub(crate) fn new(status: Status, message: fmt::Arguments<'_>) -> Self {
        match try_format(message) {
            Ok(text) => Self { status, message: Some(text) },
            Err(no_memory) => no_memory,
        }
    }

    /// Puts `place` before the message.
    #[cold]
    pub(crate) fn within(self, place: fmt::Arguments<'_>) -> Self {
        match &self.message {
            Some(message) => Self::new(self.status, format_args!("{place}: {message}")),
            None => self,
        }
    }

    /// The kind of failure.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The place and the cause.
    pub fn message(&self) -> &str {
        self.message.as_deref().unwrap_or("out of memory")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.message())
    }
}

impl std::error::Error for Error {}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::OUT_OF_MEMORY
    }
}

/// `format!`, except that running out of memory is an error.
pub(crate) fn try_format(arguments: fmt::Arguments<'_>) -> Result<String> {
    struct Fallible(String);

    impl Write for Fallible {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.try_reserve(text.len()).map_err(|_| fmt::Error)?;
            self.0.push_str(text);
            Ok(())
        }
    }

    let mut writer = Fallible(String::new());
    writer.write_fmt(arguments).map_err(|_| Error::OUT_OF_MEMORY)?;
    Ok(writer.0)
}

/// An [`Error`] from a [`Status`] variant and a format string.
macro_rules! error {
    ($status:ident, $($message:tt)+) => {
        $crate::error::Error::new($crate::error::Status::$status, format_args!($($message)+))
    };
}

/// Returns such an error from the enclosing function.
macro_rules! refuse {
    ($($arguments:tt)+) => {
        return Err($crate::error::error!($($arguments)+))
    };
}

pub(crate) use {error, refuse};
