//! From C's pointers to Rust's references, and back.

use std::alloc::Layout;
use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut};
use std::ptr::{self, NonNull};
use std::slice;

use crate::error::{Result, error, refuse};
use crate::system::memory::{boxed, try_collected};
use crate::system::text::Text;

/// `name` is the parameter's name in the header.
#[inline]
pub(super) fn required<T>(pointer: Option<T>, name: &str) -> Result<T> {
    pointer.ok_or_else(|| error!(NullPointer, "{name} is NULL"))
}

/// # Safety
/// `items` is NULL, or points to `len` items that nothing changes during `'a`.
#[inline]
pub(super) unsafe fn array<'a, T>(items: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_array(items, len, name)?;
    // SAFETY: the caller's promise, and the checks above.
    Ok(unsafe { slice::from_raw_parts(items, len) })
}

/// # Safety
/// `items` is NULL, or points to room for `len` items that nothing else uses during `'a`.
pub(super) unsafe fn buffer<'a, T>(
    items: *mut T,
    len: usize,
    name: &str,
) -> Result<&'a mut [MaybeUninit<T>]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check_array(items, len, name)?;
    // SAFETY: the caller's promise, and the checks above.
    Ok(unsafe { slice::from_raw_parts_mut(items.cast(), len) })
}

#[inline]
fn check_array<T>(items: *const T, len: usize, name: &str) -> Result<()> {
    required((!items.is_null()).then_some(()), name)?;
    if !items.is_aligned() {
        refuse!(BadArgument, "{name} is not aligned to {} bytes", align_of::<T>());
    }
    if Layout::array::<T>(len).is_err() {
        refuse!(TooLarge, "{name} has {len} entries, more than memory can hold");
    }
    Ok(())
}

/// Copies all of `items` to the start of `out`, or else nothing. Gives their number.
pub(super) fn fill<T>(
    out: &mut [MaybeUninit<T>],
    items: impl ExactSizeIterator<Item = T>,
    name: &str,
) -> Result<usize> {
    let out = room_for(out, items.len(), name)?;
    for (slot, item) in out.iter_mut().zip(items) {
        slot.write(item);
    }
    Ok(out.len())
}

/// The start of `out`, if that has room for the `needed` items.
pub(super) fn room_for<'a, T>(out: &'a mut [T], needed: usize, name: &str) -> Result<&'a mut [T]> {
    let room = out.len();
    out.get_mut(..needed).ok_or_else(|| {
        error!(WrongLength, "{name} has room for {room} entries, but {needed} are needed")
    })
}

/// Like [`fill`], for items that have to be counted first.
pub(super) fn fill_counted<T>(
    out: &mut [MaybeUninit<T>],
    mut items: impl Iterator<Item = T> + Clone,
    name: &str,
) -> Result<usize> {
    let count = items.clone().count();
    fill(out, (0..count).map(|_| items.next().expect("they were counted")), name)
}

/// # Safety
/// `text` is NULL, or ends in a NUL and does not change during `'a`.
pub(super) unsafe fn c_text<'a>(text: *const c_char) -> Option<&'a CStr> {
    // SAFETY: the caller's promise.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) })
}

/// # Safety
/// As for [`c_text`].
pub(super) unsafe fn utf8<'a>(text: *const c_char, name: &str) -> Result<Option<&'a str>> {
    // SAFETY: the caller's promise.
    let text = unsafe { c_text(text) };
    text.map(|text| text.to_str().map_err(|_| error!(BadInput, "{name} is not UTF-8: {text:?}")))
        .transpose()
}

/// # Safety
/// As for [`array()`], and each entry as for [`c_text`].
pub(super) unsafe fn texts<'a>(
    items: *const *const c_char,
    len: usize,
    name: &str,
) -> Result<Vec<&'a str>> {
    // SAFETY: the caller's promise.
    let items = unsafe { array(items, len, name) }?;
    try_collected(items.iter().enumerate().map(|(index, &item)| {
        // SAFETY: the caller's promise.
        let text = unsafe { utf8(item, "it") }.and_then(|text| required(text, "it"));
        text.map_err(|error| error.within(format_args!("{name}[{index}]")))
    }))
}

pub(super) fn lend(text: Option<&Text>) -> *const c_char {
    text.map_or(ptr::null(), |text| text.borrowed().as_c_ptr())
}

/// Puts what `make` gives on the heap, and its address in `out`.
pub(super) fn hand_out<T>(
    out: Option<&mut MaybeUninit<Box<T>>>,
    make: impl FnOnce() -> Result<T>,
) -> Result<()> {
    required(out, "out")?.write(boxed(make()?)?);
    Ok(())
}

/// A handle that a call changes, and that its callback may read in between. A `&mut` for the whole
/// call would promise the compiler that nothing else reads it.
pub(super) struct Watched<T>(NonNull<T>);

// SAFETY: as for `&mut T`.
unsafe impl<T: Send> Send for Watched<T> {}

impl<T> Watched<T> {
    /// # Safety
    /// `handle` is NULL, or outlives the result. Nothing else uses it while the result is borrowed.
    pub(super) unsafe fn new(handle: *mut T, name: &str) -> Result<Self> {
        required(NonNull::new(handle), name).map(Self)
    }
}

impl<T> Deref for Watched<T> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: the promise given to `new`.
        unsafe { self.0.as_ref() }
    }
}

impl<T> DerefMut for Watched<T> {
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: likewise.
        unsafe { self.0.as_mut() }
    }
}
