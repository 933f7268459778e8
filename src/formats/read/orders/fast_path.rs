//! The fast path for lines of genes. A gene that the full rules have read once is recognised by its
//! bytes from then on, with no branch that depends on its length or its sign.

use super::notation::is_separator;
use crate::error::Result;
use crate::genome::{Gene, Names, Strand};
use crate::system::memory::zeroed;

/// The longest name that is recognised.
const NAME_BYTES: usize = 15;

/// A sign, a name and a separator.
type Window = [u8; NAME_BYTES + 2];

/// How many genes are gathered on the stack, so that the loop has no vector to grow.
const BATCH: usize = 128;

/// A name lies at most this far from its slot. One that finds no room is left to the full rules.
const PROBES: usize = 8;

const EACH_BYTE: u64 = u64::MAX / 0xFF;

/// A hash table of short names. Numbers need none, since [`Names`] finds them by value.
#[derive(Default)]
pub(super) struct KnownNames {
    slots: Vec<Slot>,
    len: usize,
}

/// A name padded with zeros, or only zeros; and its gene's id.
#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Slot {
    name: [u64; 2],
    id: u32,
}

impl KnownNames {
    /// Reads on from `at` while each gene is known and has a separator after it. Gives the place
    /// where it stopped.
    pub(super) fn read(
        &self,
        names: &Names,
        genes: &mut Vec<Gene>,
        bytes: &[u8],
        mut at: usize,
    ) -> Result<usize> {
        // Starting a batch costs more than a gene that is not known.
        if self.find(names, &padded(&bytes[at..])).is_none() {
            return Ok(at);
        }
        let mut batch = [Gene::new(0, Strand::Forward); BATCH];
        loop {
            let (mut count, mut tail) = (0, [0; _]);
            while count < BATCH && at < bytes.len() {
                let window = bytes[at..].first_chunk().unwrap_or_else(|| {
                    tail = padded(&bytes[at..]);
                    &tail
                });
                if let Some((id, len)) = self.find(names, window) {
                    batch[count] = Gene::new(id, Strand::reversed_if(window[0] == b'-'));
                    (count, at) = (count + 1, at + len + 1);
                } else if is_separator(window[0]) {
                    at += 1;
                } else {
                    break;
                }
            }
            genes.try_reserve(count)?;
            genes.extend_from_slice(&batch[..count]);
            if count < BATCH {
                return Ok(at.min(bytes.len()));
            }
        }
    }

    /// Notes that `name`, after any sign, is the gene `id`.
    pub(super) fn learn(&mut self, name: &str, id: u32) -> Result<()> {
        let window = padded(name.as_bytes());
        let (key, len) = leading_word(&window, 0);
        if len != name.len() || len > NAME_BYTES || self.find_name(&window).is_some() {
            return Ok(());
        }
        if 4 * self.len >= self.slots.len() {
            let slots = zeroed((8 * self.len).max(256).next_power_of_two())?;
            let old = std::mem::replace(self, Self { slots, len: 0 });
            old.slots
                .into_iter()
                .filter(|slot| slot.name != [0; 2])
                .for_each(|slot| self.place(slot));
        }
        self.place(Slot { name: key, id });
        Ok(())
    }

    fn place(&mut self, slot: Slot) {
        if let Some(index) = self.probes(slot.name).find(|&index| self.slots[index].name == [0; 2])
        {
            self.slots[index] = slot;
            self.len += 1;
        }
    }

    #[inline(always)]
    fn probes(&self, [low, high]: [u64; 2]) -> impl Iterator<Item = usize> + use<> {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        let product =
            u128::from(low ^ GOLDEN_RATIO) * u128::from(high ^ GOLDEN_RATIO.rotate_left(29));
        let hash =
            ((product as u64 ^ (product >> 64) as u64).wrapping_mul(GOLDEN_RATIO) >> 32) as usize;
        let mask = self.slots.len().wrapping_sub(1);
        (0..PROBES).map(move |step| hash.wrapping_add(step) & mask)
    }

    /// The id of the gene that `window` starts with, and its length with its sign.
    #[inline(always)]
    fn find(&self, names: &Names, window: &Window) -> Option<(u32, usize)> {
        let number =
            leading_number(window).and_then(|(value, len)| Some((names.find_numeral(value)?, len)));
        number.or_else(|| self.find_name(window))
    }

    #[inline(always)]
    fn find_name(&self, window: &Window) -> Option<(u32, usize)> {
        let sign = sign_len(window);
        let (key, len) = leading_word(window, sign);
        if !(1..=NAME_BYTES).contains(&len) || !is_separator(window[sign + len]) {
            return None;
        }
        let slots = self.probes(key).map_while(|index| self.slots.get(index));
        let slot = slots.into_iter().find(|slot| slot.name == key || slot.name == [0; 2])?;
        (slot.name == key).then_some((slot.id, sign + len))
    }
}

/// The start of `bytes`, with spaces after it.
#[inline]
fn padded(bytes: &[u8]) -> Window {
    bytes.first_chunk().copied().unwrap_or_else(|| {
        let mut window = [b' '; _];
        window[..bytes.len()].copy_from_slice(bytes);
        window
    })
}

#[inline(always)]
fn sign_len(window: &Window) -> usize {
    usize::from((window[0] == b'-') | (window[0] == b'+'))
}

/// The bytes from `start`, which is 0 or 1, to the first white space, comma or quote, padded with
/// zeros; and their number.
#[inline(always)]
fn leading_word(window: &Window, start: usize) -> ([u64; 2], usize) {
    const EACH: u128 = u128::MAX / 0xFF;
    let bytes = u128::from_le_bytes(*window[start..].first_chunk().expect("it fits"));
    // A borrow can mark a wrong byte, but only after a right one.
    let below = |bytes: u128, limit: u8| bytes.wrapping_sub(EACH * u128::from(limit)) & !bytes;
    let ends =
        (below(bytes, b'"' + 1) | below(bytes ^ (EACH * u128::from(b',')), 1)) & (EACH * 0x80);
    let word = bytes & ((ends & ends.wrapping_neg()) >> 7).wrapping_sub(1);
    ([word as u64, (word >> 64) as u64], ends.trailing_zeros() as usize / 8)
}

/// The value and the length of a number that has up to 8 bytes with its sign, no leading zero, and
/// a separator after it.
#[inline(always)]
fn leading_number(window: &Window) -> Option<(usize, usize)> {
    let sign = sign_len(window);
    if !(b'1'..=b'9').contains(&window[sign]) {
        return None;
    }
    let values = u64::from_le_bytes(*window.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    // A byte above 9 gets its top bit set. Carries only reach bytes after the first such. The first
    // byte is passed over, so that the next gene's place does not wait for the sign.
    let non_digits =
        (values.wrapping_add(EACH_BYTE * (0x80 - 10)) | values) & ((EACH_BYTE * 0x80) << 8);
    let len = non_digits.trailing_zeros() as usize / 8;
    let ones = (values & !(0xFF * sign as u64)) << (64 - 8 * len);
    let hundreds = (ones.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00FF_00FF_00FF_00FF;
    let myriads = (hundreds.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_FFFF_0000_FFFF;
    let value = myriads.wrapping_mul(1 + (10_000 << 32)) >> 32;
    is_separator(window[len]).then_some((value as usize, len))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leading_numbers_equal_the_standard_parse() {
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..200_000 {
            let window: Window = std::array::from_fn(|_| match rng.u8(..10) {
                0 => rng.u8(..),
                1 | 2 => b"+- ,"[rng.usize(..4)],
                _ => rng.u8(b'0'..=b'9'),
            });
            let len = window.iter().take_while(|&&byte| !is_separator(byte)).count();
            let number = str::from_utf8(&window[..len]).ok().and_then(|word| word.parse().ok());
            let expected = number.filter(|_| len <= 8 && window[sign_len(&window)] != b'0');
            let expected = expected.map(|number: isize| (number.unsigned_abs(), len));
            assert_eq!(leading_number(&window), expected, "{window:?}");
        }
    }
}
