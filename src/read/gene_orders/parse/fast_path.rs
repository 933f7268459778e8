//! The fast path for lines of genes: numbers, and names that the full rules have read once.
//!
//! One pass finds the separators of a stretch of bytes, and another looks up the words between
//! them, as simdjson does (Langdale and Lemire, 2019). So no gene waits for the one before, and no
//! branch depends on a gene's length or its sign.

use super::known_names::KnownNames;
use crate::error::{Error, Result};
use crate::genome::{Gene, Names, Strand};
use crate::read::gene_orders::evidence::notation::SEPARATORS;
use crate::read::text::scan::block_bits;
use crate::system::vectors::in_vectors;

const BLOCK: usize = 64;
const STRETCH: usize = 16 * BLOCK;

const EACH_BYTE: u64 = u64::MAX / 0xFF;

pub(super) struct FastPath {
    pub(super) names: KnownNames,
    scratch: Box<Scratch>,
}

/// It is made on the heap, since a call may take only a little of the stack.
#[derive(bytemuck::Zeroable)]
struct Scratch {
    /// A copy of the stretch, with room to load 8 bytes from any place.
    bytes: [u8; STRETCH + 16],
    /// The places of its separators, and room to write too many.
    gaps: [u16; STRETCH + 16],
    genes: [Gene; STRETCH],
}

/// How far a stretch has been read.
#[derive(Clone, Copy, Default, PartialEq)]
struct Progress {
    bytes: usize,
    gaps: usize,
    genes: usize,
}

impl FastPath {
    pub(super) fn new() -> Result<Self> {
        let scratch = bytemuck::try_zeroed_box().map_err(|()| Error::OUT_OF_MEMORY)?;
        Ok(Self { names: KnownNames::default(), scratch })
    }

    /// Appends the numbers and known names that `line` starts with, and gives their length.
    pub(super) fn read(
        &mut self,
        names: &mut Names,
        genes: &mut Vec<Gene>,
        line: &[u8],
    ) -> Result<usize> {
        // Stretches start short, since the next word may well be unknown.
        let (mut at, mut size) = (0, BLOCK);
        while at < line.len() {
            let gaps = in_vectors(
                #[inline(always)]
                || self.find_gaps(&line[at..], size),
            );
            let done = self.read_words(names, gaps)?;
            genes.try_reserve(done.genes)?;
            genes.extend_from_slice(&self.scratch.genes[..done.genes]);
            at += done.bytes;
            if done.gaps < gaps || gaps == 0 {
                break;
            }
            size = STRETCH.min(4 * size);
        }
        Ok(at.min(line.len()))
    }

    /// Takes up to `size` bytes, and gives the number of their separators. The end of `rest` is one.
    #[inline(always)]
    fn find_gaps(&mut self, rest: &[u8], size: usize) -> usize {
        let len = size.min(rest.len());
        self.scratch.bytes[..len].copy_from_slice(&rest[..len]);
        let blocks = size.min((len + 1).next_multiple_of(BLOCK));
        self.scratch.bytes[len..blocks].fill(0);
        self.scratch.bytes[len] = b' ';
        let mut count = 0;
        for (block, start) in
            self.scratch.bytes[..blocks].as_chunks::<BLOCK>().0.iter().zip((0..).step_by(BLOCK))
        {
            let mut bits = block_bits(block, SEPARATORS);
            let end = count + bits.count_ones() as usize;
            // A fixed number at a time, so that the loop's length is easy to predict.
            while count < end {
                for gap in &mut self.scratch.gaps[count..count + 8] {
                    *gap = start + bits.trailing_zeros() as u16;
                    bits &= bits.wrapping_sub(1);
                }
                count += 8;
            }
            count = end;
        }
        count
    }

    fn read_words(&mut self, names: &mut Names, gaps: usize) -> Result<Progress> {
        let (bytes, gaps, genes) =
            (&self.scratch.bytes, &self.scratch.gaps[..gaps], &mut self.scratch.genes);
        let mut done = Progress::default();
        loop {
            let before = done;
            done = read_while(bytes, gaps, genes, done, |word, len| {
                names.find_numeral(number(word, len)?)
            });
            done = read_while(bytes, gaps, genes, done, {
                let (known, names, mut latest) = (&self.names, &*names, 0);
                move |word, len| known.find(names, word, len, &mut latest)
            });
            let Some(&gap) = gaps.get(done.gaps) else { return Ok(done) };
            if done == before {
                let start = done.bytes + sign_len(bytes[done.bytes]);
                if number(&bytes[start..], usize::from(gap) - start).is_none() {
                    return Ok(done);
                }
                let digits =
                    str::from_utf8(&bytes[start..usize::from(gap)]).expect("it is a number");
                genes[done.genes] = Gene::new(
                    names.intern(digits)?,
                    Strand::reversed_if(bytes[done.bytes] == b'-'),
                );
                done = Progress {
                    bytes: usize::from(gap) + 1,
                    gaps: done.gaps + 1,
                    genes: done.genes + 1,
                };
            }
        }
    }
}

/// `find` is given the bytes from a word's start, after any sign, and the word's length.
#[inline(never)]
fn read_while(
    bytes: &[u8; STRETCH + 16],
    gaps: &[u16],
    genes: &mut [Gene; STRETCH],
    done: Progress,
    mut find: impl FnMut(&[u8], usize) -> Option<u32>,
) -> Progress {
    let (mut next, mut count, mut rest) = (done.bytes, done.genes, &gaps[done.gaps..]);
    while let [gap, later @ ..] = rest {
        let (start, end) = (next % STRETCH, usize::from(*gap));
        let sign = bytes[start];
        let start = start + sign_len(sign);
        if let Some(id) = find(&bytes[start..], end - start) {
            genes[count % STRETCH] = Gene::new(id, Strand::reversed_if(sign == b'-'));
            count += 1;
        } else if next < end {
            break;
        }
        (next, rest) = (end + 1, later);
    }
    Progress { bytes: next, gaps: gaps.len() - rest.len(), genes: count }
}

#[inline(always)]
fn sign_len(first: u8) -> usize {
    usize::from((first == b'-') | (first == b'+'))
}

/// The value of the first `len` of `bytes`, if they are up to 8 digits with no leading zero.
#[inline(always)]
fn number(bytes: &[u8], len: usize) -> Option<usize> {
    /// By length, and last for any longer: the factor that moves the last digit to the top byte,
    /// and the least value.
    const SCALES: [(u64, u64); 10] = {
        let (mut scales, mut len) = ([(0, 1); 10], 1);
        while len <= 8 {
            scales[len] = (1 << (64 - 8 * len), 10u64.pow(len as u32 - 1));
            len += 1;
        }
        scales
    };
    let digits = u64::from_le_bytes(*bytes.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    let (factor, least) = SCALES[len.min(9)];
    let ones = digits.wrapping_mul(factor);
    // A byte above 9 gets its top bit set.
    if (ones.wrapping_add(EACH_BYTE * (0x80 - 10)) | ones) & (EACH_BYTE * 0x80) != 0 {
        return None;
    }
    let hundreds = (ones.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00FF_00FF_00FF_00FF;
    let myriads = (hundreds.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_FFFF_0000_FFFF;
    let value = myriads.wrapping_mul(1 + (10_000 << 32)) >> 32;
    (value >= least).then_some(value as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_equal_the_standard_parse() {
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..100_000 {
            let bytes =
                [(); 12].map(|()| if rng.u8(..12) == 0 { rng.u8(..) } else { rng.u8(b'0'..=b'9') });
            let len = rng.usize(..11);
            let value = str::from_utf8(&bytes[..len]).ok().and_then(|word| word.parse().ok());
            let expected = value.filter(|_| len <= 8 && !b"+0".contains(&bytes[0]));
            assert_eq!(number(&bytes, len), expected, "{:?}", &bytes[..len]);
        }
    }
}
