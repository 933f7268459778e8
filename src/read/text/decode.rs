//! Turns bytes into plain text, whatever editor or spreadsheet saved them.

use encoding_rs::{DecoderResult, Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::scan::places;
use crate::error::{Error, Result, error, refuse};
use crate::system::memory::TryGrow;
use crate::system::vectors::in_vectors;

/// What files that start with these bytes are, and what to do about it.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a zip archive or an Excel workbook; unpack it, or save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel or Word file; save it as CSV or plain text"),
    (b"BZh91AY", "bzip2 data; unpack it first"),
    (b"\xfd7zXZ", "xz data; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "zstd data; unpack it first"),
    (b"\x1f\x8b", "gzipped twice; unpack it once first"),
    (b"BAM\x01", "a BAM file, not gene orders"),
    (b"%PDF-", "a PDF, not gene orders"),
    (b"\x89PNG", "a PNG picture, not gene orders"),
    (b"{\\rtf", "rich text; save it as plain text"),
    (b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32; save it as UTF-8"),
];

/// Decodes a file chunk by chunk. The text has no control characters but tabs and line feeds.
#[derive(Default)]
pub(super) struct Decoder {
    /// `None` while an unmarked file is UTF-8.
    transcoder: Option<encoding_rs::Decoder>,
    transcoded: Vec<u8>,
    /// The character before the next chunk, as it was written.
    previous: char,
    /// Whether a carriage return may stay before a line feed, which spares moving every line.
    pub(super) keeps_returns: bool,
}

/// What became of a chunk.
pub(super) struct Decoded {
    /// The bytes left over are the start of a character, and must start the next chunk.
    pub(super) used: usize,
    /// If the chunk showed that the file is Latin-1, how many of its lines came before that.
    pub(super) lines_before_latin1: Option<usize>,
}

impl Decoder {
    /// Looks at the first chunk, and gives the length of its byte-order mark.
    pub(super) fn start(&mut self, bytes: &[u8]) -> Result<usize> {
        if let Some((_, kind)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
            refuse!(BadInput, "it seems to be {kind}");
        }
        let marked = Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes));
        self.transcoder = marked.map(|(encoding, _)| encoding.new_decoder_without_bom_handling());
        Ok(marked.map_or(0, |(_, mark)| mark))
    }

    /// Appends to `text`, which after an error ends at the fault.
    pub(super) fn decode(
        &mut self,
        bytes: &[u8],
        is_last: bool,
        text: &mut String,
    ) -> Result<Decoded> {
        let mut lines_before_latin1 = None;
        if self.transcoder.is_none() {
            if let Some(chunk) = as_plain(bytes) {
                append_plain(chunk, self.keeps_returns, &mut self.previous, text)?;
                return Ok(Decoded { used: bytes.len(), lines_before_latin1 });
            }
            let used = if is_last { bytes.len() } else { before_last_character(bytes) };
            match str::from_utf8(&bytes[..used]) {
                Ok(chunk) => {
                    simplify(chunk, &mut self.previous, text)?;
                    return Ok(Decoded { used, lines_before_latin1 });
                }
                Err(error) => {
                    let valid = &bytes[..error.valid_up_to()];
                    lines_before_latin1 = Some(memchr::memchr_iter(b'\n', valid).count());
                }
            }
        }
        let transcoder =
            self.transcoder.get_or_insert_with(|| WINDOWS_1252.new_decoder_without_bom_handling());
        let room = transcoder.max_utf8_buffer_length_without_replacement(bytes.len());
        self.transcoded.try_refill(0, room.ok_or(Error::OUT_OF_MEMORY)?)?;
        let (result, used, written) =
            transcoder.decode_to_utf8_without_replacement(bytes, &mut self.transcoded, is_last);
        let chunk = str::from_utf8(&self.transcoded[..written]).expect("the decoder writes UTF-8");
        simplify(chunk, &mut self.previous, text)?;
        if result != DecoderResult::InputEmpty {
            let encoding = transcoder.encoding().name();
            refuse!(BadInput, "it starts as {encoding}, but is damaged or cut short here");
        }
        Ok(Decoded { used, lines_before_latin1 })
    }
}

/// Where the last character starts, if it is not ASCII and so may be cut.
fn before_last_character(bytes: &[u8]) -> usize {
    let is_lead = |&index: &usize| bytes[index] >= 0xC0;
    (bytes.len().saturating_sub(3)..bytes.len()).rfind(is_lead).unwrap_or(bytes.len())
}

/// Mostly ASCII text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let units = bytes[..bytes.len().min(256)].as_chunks::<2>().0;
    let is_high = |high: usize| {
        2 * units.iter().filter(|unit| unit[high] == 0 && unit[1 - high] != 0).count() > units.len()
    };
    [(UTF_16LE, 1), (UTF_16BE, 0)]
        .into_iter()
        .find(|&(_, high)| is_high(high))
        .map(|(encoding, _)| (encoding, 0))
}

/// Appends `chunk`, with what word processors and old systems write replaced by what was meant.
fn simplify(mut chunk: &str, previous: &mut char, text: &mut String) -> Result<()> {
    if as_plain(chunk.as_bytes()).is_some() {
        return append_plain(chunk, false, previous, text);
    }
    text.try_reserve(chunk.len())?;
    loop {
        if *previous == '\r' && chunk.starts_with('\n') {
            (chunk, *previous) = (&chunk[1..], '\n');
        }
        let (plain, rest) =
            chunk.split_at(chunk.bytes().take_while(|&byte| is_plain(byte)).count());
        text.push_str(plain);
        *previous = plain.chars().next_back().unwrap_or(*previous);
        let Some(letter) = rest.chars().next() else { return Ok(()) };
        chunk = &rest[letter.len_utf8()..];
        let starts_word = !std::mem::replace(previous, letter).is_alphanumeric();
        text.push(match letter {
            // Byte-order marks of joined files, and zero-width spaces.
            '\u{feff}' | '\u{200b}' | '\u{2060}' => continue,
            // DOS ends a file with Control-Z.
            '\x1a' if chunk.is_empty() => continue,
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
            // Hyphens, dashes and minus signs.
            '\u{2212}' | '\u{2010}' | '\u{2011}' | '\u{ff0d}' => '-',
            '\u{2012}'..='\u{2014}' if starts_word => '-',
            '\u{201c}' | '\u{201d}' => '"',
            _ if letter.is_ascii_control() && letter != '\x0c' => return Err(binary(letter)),
            _ if letter.is_whitespace() => ' ',
            _ => letter,
        });
    }
}

/// [`simplify`], for a chunk in which only the line endings may need it.
fn append_plain(
    chunk: &str,
    keeps_returns: bool,
    previous: &mut char,
    text: &mut String,
) -> Result<()> {
    // Copying this much and taking some back is faster than copying a line of any length.
    const USUAL_LINE: usize = 96;
    text.try_reserve(chunk.len())?;
    let mut start = usize::from(*previous == '\r' && chunk.starts_with('\n'));
    if let Some(first) = memchr::memchr(b'\r', chunk.as_bytes()) {
        // What follows the last byte is not yet known.
        let first = if keeps_returns && !has_lone_return(chunk) { chunk.len() - 1 } else { first };
        for end in places(&chunk[first..], *b"\r").map(|place| first + place) {
            let len = text.len() + (end - start);
            match chunk.get(start..start + USUAL_LINE) {
                Some(more) if end - start <= USUAL_LINE => text.push_str(more),
                _ => text.push_str(&chunk[start..end]),
            }
            text.truncate(len);
            start = end + 1;
            if chunk.as_bytes().get(start) != Some(&b'\n') {
                text.push('\n');
            }
        }
    }
    text.push_str(&chunk[start..]);
    *previous = chunk.chars().next_back().unwrap_or(*previous);
    Ok(())
}

/// Whether [`simplify`] leaves the character as it is, wherever it stands in a line.
pub(super) fn is_kept(letter: char) -> bool {
    let is_replaced = matches!(
        letter,
        '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{2212}' | '\u{2010}'
            ..='\u{2014}' | '\u{ff0d}' | '\u{201c}' | '\u{201d}'
    );
    letter == ' ' || !(is_replaced || letter.is_control() || letter.is_whitespace())
}

fn binary(letter: char) -> Error {
    error!(BadInput, "it seems to be binary data, not text (byte {:#04x})", u32::from(letter))
}

/// Whether it is printable ASCII, a tab or a line feed.
fn is_plain(byte: u8) -> bool {
    (byte.wrapping_sub(b' ') <= b'~' - b' ') | (byte.wrapping_sub(b'\t') <= b'\n' - b'\t')
}

/// The bytes as text, if each is plain or a carriage return.
fn as_plain(bytes: &[u8]) -> Option<&str> {
    let is_odd = |byte: u8| u8::from(!is_plain(byte) & (byte != b'\r'));
    // It has no early exit, so that it runs in vectors.
    let odd = in_vectors(
        #[inline(always)]
        || bytes.iter().fold(0, |any, &byte| any | is_odd(byte)),
    );
    // SAFETY: the other bytes are ASCII.
    (odd == 0).then(|| unsafe { str::from_utf8_unchecked(bytes) })
}

/// Whether anything but a line feed follows a carriage return.
fn has_lone_return(text: &str) -> bool {
    let pairs = text.as_bytes().iter().zip(text.as_bytes().get(1..).unwrap_or(&[]));
    let is_lone = |(&byte, &next): (&u8, &u8)| u8::from((byte == b'\r') & (next != b'\n'));
    in_vectors(
        #[inline(always)]
        || pairs.fold(0, |any, pair| any | is_lone(pair)),
    ) != 0
}
