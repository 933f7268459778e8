//! JSON that is safe inside a `<script>`, with packed numbers and a count of its bytes.

use std::io::{self, Write};

use crate::write::table::write_json_text;

/// Each stands for five bits, and the upper half says that more follow.
const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-";

pub(super) struct Json<W> {
    out: W,
    pub(super) bytes: usize,
}

impl<W: Write> Write for Json<W> {
    /// JSON has `<` only in strings, where this escape keeps it from ending the script.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for (index, part) in bytes.split(|&byte| byte == b'<').enumerate() {
            let escape: &[u8] = if index > 0 { br"\u003c" } else { b"" };
            self.out.write_all(escape)?;
            self.out.write_all(part)?;
            self.bytes += escape.len() + part.len();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

impl<W: Write> Json<W> {
    pub(super) fn new(out: W) -> Self {
        Self { out, bytes: 0 }
    }

    /// Starts a member of an object that already has one.
    pub(super) fn key(&mut self, key: &str) -> io::Result<&mut Self> {
        write!(self, r#","{key}":"#)?;
        Ok(self)
    }

    pub(super) fn text(&mut self, text: &str) -> io::Result<()> {
        write_json_text(self, text)
    }

    pub(super) fn texts<'a>(&mut self, texts: impl Iterator<Item = &'a str>) -> io::Result<()> {
        self.array(texts, Self::text)
    }

    pub(super) fn array<T>(
        &mut self,
        items: impl Iterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.array_while(items, |json, item| write(json, item).map(|()| true)).map(drop)
    }

    /// It ends after an item for which `write` gives false, and gives the number of its items.
    pub(super) fn array_while<T>(
        &mut self,
        items: impl Iterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> io::Result<bool>,
    ) -> io::Result<usize> {
        let mut count = 0;
        self.write_all(b"[")?;
        for item in items {
            self.write_all(if count > 0 { b"," } else { b"" })?;
            count += 1;
            if !write(self, item)? {
                break;
            }
        }
        self.write_all(b"]").map(|()| count)
    }

    /// A string of the numbers that `write` packs.
    pub(super) fn packed(
        &mut self,
        write: impl FnOnce(&mut Packer<'_, W>) -> io::Result<()>,
    ) -> io::Result<()> {
        self.write_all(b"\"")?;
        write(&mut Packer(self))?;
        self.write_all(b"\"")
    }
}

/// Small numbers take one letter.
pub(super) struct Packer<'a, W>(&'a mut Json<W>);

impl<W: Write> Packer<'_, W> {
    pub(super) fn number(&mut self, number: usize) -> io::Result<()> {
        self.wide(number as u64)
    }

    pub(super) fn flagged(&mut self, number: usize, flag: bool) -> io::Result<()> {
        self.number(2 * number + usize::from(flag))
    }

    /// The step from one number to another, as 0, -1, 1, -2 and so on.
    pub(super) fn step(&mut self, from: u64, to: u64) -> io::Result<()> {
        let step = to.wrapping_sub(from) as i64;
        self.wide((step << 1 ^ step >> 63) as u64)
    }

    fn wide(&mut self, mut number: u64) -> io::Result<()> {
        loop {
            let (digit, rest) = (number as usize & 31, number >> 5);
            self.0.out.write_all(&[DIGITS[digit + if rest > 0 { 32 } else { 0 }]])?;
            self.0.bytes += 1;
            if rest == 0 {
                return Ok(());
            }
            number = rest;
        }
    }
}
