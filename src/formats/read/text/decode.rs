//! Turns bytes into plain text, whatever editor or spreadsheet saved them.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::formats::read::source::{Source, fault, note};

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

/// The text has no control characters but white space, and its lines end in a line feed.
pub(in crate::formats::read) fn decode<'a>(
    source: &mut Source<'_>,
    bytes: &'a [u8],
) -> Result<Cow<'a, str>> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(fault!(source, None, "it seems to be {kind}"));
    }
    let mut text = match Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes)) {
        Some((encoding, mark)) => transcode(source, encoding, &bytes[mark..])?,
        None => match str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(error) => {
                refuse_binary(source, bytes)?;
                let line = line_at(bytes, error.valid_up_to());
                note!(source, line, "it is not UTF-8, so it was read as Latin-1 (Windows-1252)")?;
                transcode(source, WINDOWS_1252, bytes)?
            }
        },
    };
    if has_any(text.as_bytes(), |byte, next| {
        let is_plain = (b' '..=b'~').contains(&byte) | (byte == b'\n') | (byte == b'\t');
        !is_plain & !((byte == b'\r') & (next == b'\n'))
    }) {
        refuse_binary(source, text.as_bytes())?;
        text = Cow::Owned(simplify(&text)?);
    }
    if text.trim_ascii_start().is_empty() {
        return Err(fault!(source, None, "it is empty"));
    }
    Ok(text)
}

/// Whether `test` holds for some byte and the one after it. Chunks have no early exit, so that they
/// run in vectors.
fn has_any(bytes: &[u8], test: impl Fn(u8, u8) -> bool) -> bool {
    let Some(&last) = bytes.last() else { return false };
    let in_chunk = |(bytes, nexts): (&[u8], &[u8])| {
        bytes.iter().zip(nexts).fold(0, |any, (&byte, &next)| any | u8::from(test(byte, next))) != 0
    };
    test(last, 0) || bytes.chunks(4096).zip(bytes[1..].chunks(4096)).any(in_chunk)
}

fn line_at(bytes: &[u8], offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &bytes[..offset]).count()
}

fn refuse_binary(source: &Source<'_>, bytes: &[u8]) -> Result<()> {
    // DOS ends a file with Control-Z.
    let bytes = bytes.strip_suffix(b"\x1a").unwrap_or(bytes);
    match bytes.iter().position(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()) {
        None => Ok(()),
        Some(offset) => Err(fault!(
            source,
            line_at(bytes, offset),
            "it seems to be binary data, not text (byte {:#04x})",
            bytes[offset]
        )),
    }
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

fn transcode<'a>(
    source: &Source<'_>,
    encoding: &'static Encoding,
    bytes: &'a [u8],
) -> Result<Cow<'a, str>> {
    if encoding == UTF_8
        && let Ok(text) = str::from_utf8(bytes)
    {
        return Ok(Cow::Borrowed(text));
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut utf8 = crate::system::memory::zeroed(room.ok_or(Error::OUT_OF_MEMORY)?)?;
    let (result, _, written) = decoder.decode_to_utf8_without_replacement(bytes, &mut utf8, true);
    if result != DecoderResult::InputEmpty {
        return Err(fault!(
            source,
            line_at(&utf8, written),
            "it starts as {}, but is damaged or cut short here",
            encoding.name()
        ));
    }
    utf8.truncate(written);
    Ok(Cow::Owned(String::from_utf8(utf8).expect("the decoder writes UTF-8")))
}

/// Replaces what word processors and old systems write by what was meant.
fn simplify(text: &str) -> Result<String> {
    let mut simple = String::new();
    simple.try_reserve_exact(text.len())?;
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        let starts_word = !simple.ends_with(|last: char| last.is_alphanumeric());
        simple.push(match letter {
            // Byte-order marks of joined files, zero-width spaces, and Control-Z.
            '\u{feff}' | '\u{200b}' | '\u{2060}' | '\x1a' => continue,
            '\r' if letters.peek() == Some(&'\n') => continue,
            '\r' | '\n' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
            '\t' => '\t',
            // Hyphens, dashes and minus signs.
            '\u{2212}' | '\u{2010}' | '\u{2011}' | '\u{ff0d}' => '-',
            '\u{2012}'..='\u{2014}' if starts_word => '-',
            '\u{201c}' | '\u{201d}' => '"',
            _ if letter.is_whitespace() => ' ',
            _ => letter,
        });
    }
    Ok(simple)
}
