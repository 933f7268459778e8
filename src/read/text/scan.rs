//! Searches of short texts. Most fields end before a call to `memchr` has paid for itself, so these
//! are inlined, and find all the marks of a block at once.

use crate::system::vectors::in_vectors;

/// As many bytes as a word has bits.
const BLOCK: usize = u64::BITS as usize;

/// Where any of some bytes are in a text, in order.
pub(in crate::read) struct Places<'a, const N: usize> {
    text: &'a [u8],
    marks: [u8; N],
    /// The start of the current block, and a bit for each of its places that is yet to be given.
    start: usize,
    bits: u64,
}

#[inline(always)]
pub(in crate::read) fn places<const N: usize>(text: &str, marks: [u8; N]) -> Places<'_, N> {
    let text = text.as_bytes();
    Places { text, marks, start: 0, bits: block_bits(text, marks) }
}

impl<const N: usize> Iterator for Places<'_, N> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            self.start += BLOCK;
            self.bits = block_bits(self.text.get(self.start..)?, self.marks);
        }
        let place = self.start + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(place)
    }
}

/// The first place of `mark`.
#[inline(always)]
pub(in crate::read) fn find(text: &str, mark: u8) -> Option<usize> {
    match block_bits(text.as_bytes(), [mark]) {
        0 => memchr::memchr(mark, text.as_bytes().get(BLOCK..)?).map(|place| BLOCK + place),
        bits => Some(bits.trailing_zeros() as usize),
    }
}

/// The first place of `mark` below `len`, where that is likely to be one of the first few.
#[inline(always)]
pub(in crate::read) fn find_near(text: &[u8], len: usize, mark: u8) -> Option<usize> {
    match text.first_chunk().map_or(0, |&vector| vector_bits(vector, [mark])) {
        0 => text[..len].iter().position(|&byte| byte == mark),
        bits => Some(bits.trailing_zeros() as usize).filter(|&place| place < len),
    }
}

/// How many of its bytes are such.
#[inline(always)]
pub(in crate::read) fn count(text: &[u8], is_such: impl Fn(u8) -> bool) -> usize {
    // A sum that fits in a byte runs in vectors.
    let sum = |piece: &[u8]| {
        usize::from(piece.iter().fold(0, |sum, &byte| sum + u8::from(is_such(byte))))
    };
    let (pieces, rest) = text.as_chunks::<128>();
    in_vectors(
        #[inline(always)]
        || {
            let mut total = sum(rest);
            for piece in pieces {
                total += sum(piece);
            }
            total
        },
    )
}

/// How many spaces it starts with, up to 32.
#[inline(always)]
pub(in crate::read) fn indent(text: &str) -> usize {
    block_bits(&text.as_bytes()[..text.len().min(32)], *b" ").trailing_ones() as usize
}

/// `trim_ascii`, for a text that seldom needs it.
#[inline(always)]
pub(in crate::read) fn trimmed(text: &str) -> &str {
    let is_bare = |end: Option<&u8>| end.is_some_and(|&byte| byte > b' ');
    if is_bare(text.as_bytes().first()) && is_bare(text.as_bytes().last()) {
        text
    } else {
        std::hint::cold_path();
        text.trim_ascii()
    }
}

/// A bit for each of the first [`BLOCK`] bytes, which is set if the byte is one of `marks`. A text
/// that does not fill its vectors is read in pieces that overlap.
#[inline(always)]
pub(in crate::read) fn block_bits<const N: usize>(text: &[u8], marks: [u8; N]) -> u64 {
    let len = text.len();
    let at = |start: usize| vector_bits(piece(text, start), marks) << start;
    match len {
        BLOCK.. => at(0) | at(16) | at(32) | at(48),
        33.. => at(0) | at(16) | at(32.min(len - 16)) | at(len - 16),
        16.. => at(0) | at(len - 16),
        8.. => ends_bits::<8, N>(text, marks),
        4.. => ends_bits::<4, N>(text, marks),
        _ => text.iter().rfold(0, |bits, byte| bits << 1 | u64::from(marks.contains(byte))),
    }
}

/// For a text that its first and its last `END` bytes cover.
#[inline(always)]
fn ends_bits<const END: usize, const N: usize>(text: &[u8], marks: [u8; N]) -> u64 {
    let (mut vector, last) = ([0; 16], text.len() - END);
    vector[..END].copy_from_slice(&text[..END]);
    vector[8..8 + END].copy_from_slice(&text[last..]);
    let (bits, used) = (vector_bits(vector, marks), (1 << END) - 1);
    bits & used | (bits >> 8 & used) << last
}

#[inline(always)]
fn piece(text: &[u8], start: usize) -> [u8; 16] {
    *text[start..].first_chunk().expect("the piece is within the text")
}

#[cfg(all(feature = "simd", target_arch = "x86_64"))]
#[inline(always)]
fn vector_bits<const N: usize>(vector: [u8; 16], marks: [u8; N]) -> u64 {
    use std::arch::x86_64::*;
    // SAFETY: every x86-64 has SSE2, and these touch no memory.
    unsafe {
        let equal = marks.iter().fold(_mm_setzero_si128(), |equal, &mark| {
            _mm_or_si128(equal, _mm_cmpeq_epi8(bytemuck::cast(vector), _mm_set1_epi8(mark as i8)))
        });
        _mm_movemask_epi8(equal) as u64
    }
}

#[cfg(not(all(feature = "simd", target_arch = "x86_64")))]
#[inline(always)]
fn vector_bits<const N: usize>(vector: [u8; 16], marks: [u8; N]) -> u64 {
    let equal = vector.map(|byte| marks.iter().fold(0, |any, &mark| any | u8::from(byte == mark)));
    // The product gathers the low bit of each byte in the top byte.
    let gathered = |half: &[u8; 8]| u64::from_le_bytes(*half).wrapping_mul(0x0102_0408_1020_4080);
    equal.as_chunks().0.iter().rfold(0, |bits, half| bits << 8 | gathered(half) >> 56)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_are_found_in_texts_of_every_length() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..3 * BLOCK {
            for rarity in [2, 4, 20, 200] {
                let letter =
                    |_| *[';', '='].get(rng.usize(..rarity)).unwrap_or(&['a', 'é'][len % 2]);
                let text: String = (0..len).map(letter).collect();
                let expected = text.match_indices([';', '=']).map(|(place, _)| place);
                assert!(places(&text, *b";=").eq(expected), "{text}");
                assert_eq!(find(&text, b';'), text.find(';'), "{text}");
                assert_eq!(
                    find_near(text.as_bytes(), len / 2, b';'),
                    text.find(';').filter(|&place| place < len / 2)
                );
                assert_eq!(count(text.as_bytes(), |byte| byte == b';'), text.matches(';').count());
            }
        }
    }
}
