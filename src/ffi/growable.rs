//! The structs that start with a `struct_size`, and so may gain fields at their end.
//!
//! A program knows each struct as its own header had it. The fields that both sides know are
//! exchanged, and the others are zero, so zero must ask for what a release without the field did.
//!
//! No such struct may hold padding, which `tests/programs/abi.rs` checks. A caller need not zero
//! padding, so a later field that took its room would be read from garbage. Add 32-bit fields in
//! pairs, or use a `size_t`.

use std::mem::MaybeUninit;
use std::{ptr, slice};

use super::pointers::required;
use crate::error::{Result, refuse};

/// Anything larger is an uninitialised `struct_size`, not a later release.
const LARGEST_SIZE: usize = 256;

/// # Safety
/// The struct is `repr(C)`, starts with a `usize`, and any bits are valid for it.
pub(super) unsafe trait Growable {
    /// Its size in the first release that had it. This never changes.
    const FIRST_SIZE: usize;
}

/// Declares a struct of numbers and raw pointers [`Growable`], given the last field that it had
/// when it was first released. A new field needs no change there.
macro_rules! growable {
    ($name:ident, first released up to $last:ident) => {
        // SAFETY: the header gives C the same layout, and C may put any bits in it.
        unsafe impl $crate::ffi::growable::Growable for $name {
            const FIRST_SIZE: usize = {
                assert!(std::mem::offset_of!($name, struct_size) == 0);
                std::mem::offset_of!($name, $last)
                    + $crate::ffi::growable::size_of_field(|whole: &$name| &whole.$last)
            };
        }
    };
}
pub(super) use growable;

pub(super) const fn size_of_field<T, F>(_: fn(&T) -> &F) -> usize {
    size_of::<F>()
}

/// Reads a caller's struct. A longer one comes from a program built for a later release. It is
/// accepted if the fields unknown here are zero, since only then is no request ignored.
///
/// # Safety
/// `from` is NULL, or points to a `usize`, and to as many bytes as that says if it is a plausible
/// size.
pub(super) unsafe fn read_sized<T: Growable>(from: *const T, name: &str) -> Result<Option<T>> {
    if from.is_null() {
        return Ok(None);
    }
    // SAFETY: the caller's promise, within the size that is checked first; any bits are a `T`.
    unsafe {
        let size = checked_size(from, name)?;
        let (from, known) = (from.cast::<u8>(), size.min(size_of::<T>()));
        if slice::from_raw_parts(from.add(known), size - known).iter().any(|&byte| byte != 0) {
            refuse!(
                BadStructSize,
                "{name} has {size} bytes and sets a field unknown to this release"
            );
        }
        let mut whole = MaybeUninit::<T>::zeroed();
        ptr::copy_nonoverlapping(from, whole.as_mut_ptr().cast(), known);
        Ok(Some(whole.assume_init()))
    }
}

/// Writes what `make` gives for the caller's `struct_size`, and exactly that many bytes.
///
/// # Safety
/// As for [`read_sized`], and the bytes may be written.
pub(super) unsafe fn write_sized<T: Growable>(
    to: *mut T,
    name: &str,
    make: impl FnOnce(usize) -> Result<T>,
) -> Result<()> {
    required((!to.is_null()).then_some(()), name)?;
    // SAFETY: the caller's promise, within the size that is checked first.
    unsafe {
        let size = checked_size(to, name)?;
        let (to, known, whole) = (to.cast::<u8>(), size.min(size_of::<T>()), make(size)?);
        ptr::copy_nonoverlapping((&raw const whole).cast(), to, known);
        to.add(known).write_bytes(0, size - known);
    }
    Ok(())
}

/// # Safety
/// `from` points to a `usize`.
unsafe fn checked_size<T: Growable>(from: *const T, name: &str) -> Result<usize> {
    const { assert!(size_of::<T>() <= LARGEST_SIZE, "released libraries would refuse it") };
    // SAFETY: the caller's promise.
    let size = unsafe { from.cast::<usize>().read_unaligned() };
    if !(T::FIRST_SIZE..=LARGEST_SIZE).contains(&size) || !size.is_multiple_of(align_of::<usize>())
    {
        refuse!(
            BadStructSize,
            "{name}->struct_size is {size}, but must be the sizeof its struct: {} in this release",
            size_of::<T>()
        );
    }
    Ok(size)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::Status;

    const WORD: usize = size_of::<usize>();

    #[repr(C)]
    struct Grown {
        struct_size: usize,
        old: usize,
        new: usize,
    }
    growable!(Grown, first released up to old);

    fn read(words: [usize; 4]) -> std::result::Result<[usize; 2], Status> {
        // SAFETY: no test gives a plausible size above that of `words`.
        let read = unsafe { read_sized(words.as_ptr().cast::<Grown>(), "it") };
        read.map(Option::unwrap).map(|it| [it.old, it.new]).map_err(|error| error.status())
    }

    fn written(struct_size: usize) -> [usize; 4] {
        let mut words = [struct_size, 9, 9, 9];
        let make = |struct_size| Ok(Grown { struct_size, old: 1, new: 2 });
        // SAFETY: as above.
        let _ = unsafe { write_sized(words.as_mut_ptr().cast(), "it", make) };
        words
    }

    #[test]
    fn a_field_that_the_caller_lacks_reads_as_zero() {
        assert_eq!(read([2 * WORD, 1, 9, 9]), Ok([1, 0]));
        assert_eq!(read([3 * WORD, 1, 2, 9]), Ok([1, 2]));
        assert_eq!(read([4 * WORD, 1, 2, 0]), Ok([1, 2]));
        assert_eq!(read([4 * WORD, 1, 2, 9]), Err(Status::BadStructSize));
    }

    #[test]
    fn only_the_callers_size_is_written() {
        assert_eq!(written(2 * WORD), [2 * WORD, 1, 9, 9]);
        assert_eq!(written(3 * WORD), [3 * WORD, 1, 2, 9]);
        assert_eq!(written(4 * WORD), [4 * WORD, 1, 2, 0]);
    }

    #[test]
    fn a_size_of_no_release_is_refused() {
        for size in [0, WORD, 2 * WORD + 1, LARGEST_SIZE + WORD] {
            assert_eq!(read([size, 0, 0, 0]), Err(Status::BadStructSize));
            assert_eq!(written(size), [size, 9, 9, 9]);
        }
    }
}
