//! What to search for, and what comes back.

use std::ffi::CStr;
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::error::{Error, Result, error, refuse};

/// The seven classes of intervals. An interval has at least two genes.
#[repr(C)]
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    /// A set of genes that is contiguous in every order.
    Common = 0,
    /// Common, and of size 2 or containing a nested interval one smaller.
    Nested = 1,
    /// Common, and reading `a ... b` or `-b ... -a` in every order.
    Conserved = 2,
    /// Common, and not the union of a chain of smaller, overlapping common intervals.
    IrreducibleCommon = 3,
    /// Common, and within each order its genes have one sign.
    SameSign = 4,
    /// Nested, and inside no nested interval one larger.
    MaximalNested = 5,
    /// Conserved, and not the union of a chain of smaller, overlapping conserved intervals.
    IrreducibleConserved = 6,
}

impl Class {
    /// Every class, in the order of their values.
    pub const ALL: &[Self] = &[
        Self::Common,
        Self::Nested,
        Self::Conserved,
        Self::IrreducibleCommon,
        Self::SameSign,
        Self::MaximalNested,
        Self::IrreducibleConserved,
    ];

    /// The name that [`FromStr`] reads, such as `maximal-nested`.
    pub fn name(self) -> &'static str {
        self.c_name().to_str().expect("the names are ASCII")
    }

    pub(crate) fn c_name(self) -> &'static CStr {
        match self {
            Self::Common => c"common",
            Self::Nested => c"nested",
            Self::Conserved => c"conserved",
            Self::IrreducibleCommon => c"irreducible-common",
            Self::SameSign => c"same-sign",
            Self::MaximalNested => c"maximal-nested",
            Self::IrreducibleConserved => c"irreducible-conserved",
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Class {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|class| class.name() == name).ok_or_else(|| {
            let names = crate::system::text::listed(Self::ALL.iter());
            error!(UnknownClass, "no class is named {name:?}; the classes are {names}")
        })
    }
}

/// A stretch of the reference.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Interval {
    /// The position of its first gene, from 0.
    pub start: u32,
    /// The number of its genes.
    pub len: u32,
}

/// The sizes to select from a class. It does not redefine the class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub(crate) min_len: u32,
    pub(crate) max_len: u32,
}

impl Window {
    /// Every size.
    pub const ALL: Self = Self { min_len: 0, max_len: u32::MAX };

    /// From `min_len` to `max_len` genes, both included. 0 is no bound.
    pub fn new(min_len: u32, max_len: u32) -> Result<Self> {
        if max_len != 0 && min_len > max_len {
            refuse!(BadWindow, "the least size, {min_len}, is above the greatest, {max_len}");
        }
        Ok(Self { min_len, max_len: if max_len == 0 { u32::MAX } else { max_len } })
    }

    #[inline(always)]
    pub(crate) fn admits(self, len: u32) -> bool {
        self.min_len <= len && len <= self.max_len
    }

    /// Those of `ends`, which descend, that make an interval of a right size with `start`.
    #[inline(always)]
    pub(super) fn select(self, start: u32, ends: &[u32]) -> Range<usize> {
        let len = |end: &u32| end - start + 1;
        let mut selected = 0..ends.len();
        if ends.first().is_some_and(|end| len(end) > self.max_len) {
            selected.start = ends.partition_point(|end| len(end) > self.max_len);
        }
        if ends.last().is_some_and(|end| len(end) < self.min_len) {
            selected.end = ends.partition_point(|end| len(end) >= self.min_len).max(selected.start);
        }
        selected
    }
}

/// A [`Window`] that may depend on where the interval starts.
pub(crate) trait Windows: Copy {
    fn at(self, start: u32) -> Window;
}

impl Windows for Window {
    #[inline(always)]
    fn at(self, _: u32) -> Window {
        self
    }
}

impl<F: Fn(u32) -> Window + Copy> Windows for F {
    #[inline(always)]
    fn at(self, start: u32) -> Window {
        self(start)
    }
}
