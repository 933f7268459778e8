//! Strings that are allocated fallibly and can be lent to C.

use std::ffi::c_char;
use std::fmt;
use std::ops::Deref;

use crate::error::{Result, try_format};

/// UTF-8 with a NUL after it.
#[derive(PartialEq, Eq)]
pub(crate) struct Text(String);

impl Text {
    pub(crate) fn new(text: &str) -> Result<Self> {
        let mut owned = String::new();
        owned.try_reserve_exact(text.len() + 1)?;
        owned.push_str(text);
        owned.push('\0');
        Ok(Self(owned))
    }

    pub(crate) fn format(arguments: fmt::Arguments<'_>) -> Result<Self> {
        try_format(format_args!("{arguments}\0")).map(Self)
    }

    pub(crate) fn borrowed(&self) -> TextRef<'_> {
        TextRef(&self.0)
    }
}

/// A borrowed [`Text`].
#[derive(Clone, Copy)]
pub(crate) struct TextRef<'a>(&'a str);

impl<'a> TextRef<'a> {
    /// `terminated` ends in a NUL.
    #[inline]
    pub(crate) fn new(terminated: &'a str) -> Self {
        debug_assert!(terminated.ends_with('\0'));
        Self(terminated)
    }

    #[inline]
    pub(crate) fn as_str(self) -> &'a str {
        &self.0[..self.0.len() - 1]
    }

    pub(crate) fn as_c_ptr(self) -> *const c_char {
        self.0.as_ptr().cast()
    }
}

impl fmt::Display for TextRef<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.as_str(), formatter)
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        self.borrowed().as_str()
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&**self, formatter)
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, formatter)
    }
}

/// `format!`, but fallible and giving a [`Text`].
macro_rules! text {
    ($($arguments:tt)+) => {
        $crate::system::text::Text::format(format_args!($($arguments)+))
    };
}

pub(crate) use text;

/// Shows items with commas between them, without allocating.
pub(crate) fn listed(items: impl Iterator<Item: fmt::Display> + Clone) -> impl fmt::Display {
    fmt::from_fn(move |formatter| {
        items.clone().enumerate().try_for_each(|(index, item)| {
            write!(formatter, "{}{item}", if index == 0 { "" } else { ", " })
        })
    })
}

/// Such as "1 gene" or "2 genes".
pub(crate) fn counted(count: usize, noun: &str) -> impl fmt::Display {
    fmt::from_fn(move |formatter| {
        write!(formatter, "{count} {noun}{}", if count == 1 { "" } else { "s" })
    })
}
