//! The fast path for lines of genes. A gene that the full rules have read once is recognised by its
//! bytes from then on, with no branch that depends on its length.

use super::gene_list::is_separator;
use crate::error::Result;
use crate::genome::{Gene, Names, Strand};
use crate::system::memory::{TryGrow, filled};

/// Numbers with up to this many digits are looked up by value.
const FAST_DIGITS: usize = 7;

/// Any other gene is looked up by its bytes, if they and a separator fit in this many.
const WINDOW: usize = 16;

const EACH_BYTE: u64 = u64::MAX / 0xFF;

pub(super) struct KnownGenes {
    /// The size of the text, which bounds that of the cache.
    bytes: usize,
    /// A cache of signed names, by a hash of their bytes. Empty until the first is met.
    named: Vec<Option<([u64; 2], Gene)>>,
    /// Whether a gene has been found by its value.
    pub(super) has_numbers: bool,
}

impl KnownGenes {
    pub(super) fn new(bytes: usize) -> Self {
        Self { bytes, named: Vec::new(), has_numbers: false }
    }

    /// Reads on from `at` while each gene is known and has one separator after it. Gives the place
    /// where it stopped.
    #[inline]
    pub(super) fn read(
        &mut self,
        names: &Names,
        genes: &mut Vec<Gene>,
        bytes: &[u8],
        mut at: usize,
    ) -> Result<usize> {
        while let Some(window) = bytes[at..].first_chunk() {
            let Some((gene, len)) =
                self.find_name(window).or_else(|| self.find_number(names, window))
            else {
                break;
            };
            genes.try_push(gene)?;
            at += len + 1;
        }
        Ok(at)
    }

    /// Notes that the first `len` of `bytes` are `gene`.
    #[inline]
    pub(super) fn learn(
        &mut self,
        names: &Names,
        bytes: &[u8],
        len: usize,
        gene: Gene,
    ) -> Result<()> {
        if let Some(window) = bytes.first_chunk()
            && self.find_number(names, window).is_none()
            && let Some((key, _)) =
                leading_word(window).filter(|&(_, end)| end == len && is_separator(window[end]))
        {
            if self.named.is_empty() {
                self.named = filled(None, (self.bytes / 64).clamp(1, 1 << 16).next_power_of_two())?;
            }
            let slot = self.slot(key);
            self.named[slot] = Some((key, gene));
        }
        Ok(())
    }

    #[inline(always)]
    fn find_number(&mut self, names: &Names, window: &[u8; WINDOW]) -> Option<(Gene, usize)> {
        let sign = usize::from((window[0] == b'-') | (window[0] == b'+'));
        let (number, digits) = leading_number(*window[sign..].first_chunk()?)?;
        let id = names.find_numeral(number).filter(|_| is_separator(window[sign + digits]))?;
        self.has_numbers = true;
        Some((Gene::new(id, Strand::reversed_if(window[0] == b'-')), sign + digits))
    }

    #[inline(always)]
    fn find_name(&self, window: &[u8; WINDOW]) -> Option<(Gene, usize)> {
        if self.named.is_empty() {
            return None;
        }
        let (key, len) = leading_word(window).filter(|&(_, len)| is_separator(window[len]))?;
        self.named[self.slot(key)].filter(|(held, _)| *held == key).map(|(_, gene)| (gene, len))
    }

    #[inline(always)]
    fn slot(&self, [low, high]: [u64; 2]) -> usize {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        let hash =
            (low.wrapping_mul(GOLDEN_RATIO) ^ high).rotate_left(32).wrapping_mul(GOLDEN_RATIO);
        (hash >> 40) as usize & (self.named.len() - 1)
    }
}

/// The bytes before the first white space, comma or quote, padded with zeros; and their number.
#[inline(always)]
fn leading_word(window: &[u8; WINDOW]) -> Option<([u64; 2], usize)> {
    const EACH: u128 = u128::MAX / 0xFF;
    let bytes = u128::from_le_bytes(*window);
    // A borrow can mark a wrong byte, but only after a right one.
    let below = |bytes: u128, limit: u8| bytes.wrapping_sub(EACH * u128::from(limit)) & !bytes;
    let ends = below(bytes, b'"' + 1) | below(bytes ^ (EACH * u128::from(b',')), 1);
    let len = (ends & (EACH * 0x80)).trailing_zeros() as usize / 8;
    let word = bytes & 1u128.checked_shl(8 * len as u32)?.wrapping_sub(1);
    Some(([word as u64, (word >> 64) as u64], len))
}

/// The number of up to [`FAST_DIGITS`] digits, with no leading zero, that `word` starts with; and
/// its digits.
#[inline(always)]
fn leading_number(word: [u8; 8]) -> Option<(usize, usize)> {
    let values = u64::from_le_bytes(word) ^ (EACH_BYTE * u64::from(b'0'));
    // A byte above 9 gets its top bit set. Carries only reach bytes after the first such.
    let non_digits = (values.wrapping_add(EACH_BYTE * (0x80 - 10)) | values) & (EACH_BYTE * 0x80);
    let digits = non_digits.trailing_zeros() as usize / 8;
    if !(1..=FAST_DIGITS).contains(&digits) || word[0] == b'0' {
        return None;
    }
    let ones = values << (64 - 8 * digits);
    let hundreds = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
    let myriads = (hundreds * 100 + (hundreds >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some(((myriads.wrapping_mul(10_000) + (myriads >> 32)) as u32 as usize, digits))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leading_numbers_equal_the_standard_parse() {
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..100_000 {
            let word =
                [(); 8].map(|()| if rng.u8(..5) == 0 { rng.u8(..) } else { rng.u8(b'0'..=b'9') });
            let digits = word.iter().take_while(|byte| byte.is_ascii_digit()).count();
            let number = str::from_utf8(&word[..digits]).unwrap().parse().ok();
            let expected = number.filter(|_| digits <= FAST_DIGITS && word[0] != b'0');
            assert_eq!(leading_number(word), expected.map(|number| (number, digits)), "{word:?}");
        }
    }
}
