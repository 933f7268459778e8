//! The ids under which proteins are exported, such as `g3k0a1f_9c2mq7e01bd`.
//!
//! An id is computed from the annotation alone, so a table of such ids links back without the
//! proteins. Users store those tables: nothing here may ever change. `docs/formats.md` has the rule.

use std::fmt::{self, Display, Formatter, Write};

use super::model::{Extent, Strand};

/// Tools cut, split or case-fold ids with any other character.
const DIGITS: &[u8; 32] = b"0123456789abcdefghijklmnopqrstuv";
const DIGIT_BITS: usize = 5;

/// With the `g` and the `_` these make 19 characters, which is all that CD-HIT keeps.
const FILE_DIGITS: usize = 6;
const GENE_DIGITS: usize = 11;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ProteinId {
    pub(crate) file: FileTag,
    pub(crate) gene: GeneTag,
}

/// Stands for a file's name. It tells apart strains whose genes lie at the same places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FileTag(u32);

/// Stands for a gene's place, so it is the same in every format and under any file name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct GeneTag(u64);

impl ProteinId {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (file, gene) = text.strip_prefix('g')?.split_at_checked(FILE_DIGITS)?;
        let gene = gene.strip_prefix('_').filter(|gene| gene.len() == GENE_DIGITS)?;
        Some(Self { file: FileTag(value(file)? as u32), gene: GeneTag(value(gene)?) })
    }
}

impl Display for ProteinId {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_char('g')?;
        write_digits(out, self.file.0.into(), FILE_DIGITS)?;
        out.write_char('_')?;
        write_digits(out, self.gene.0, GENE_DIGITS)
    }
}

impl FileTag {
    /// `name` is the one that the file's genome has if the file is one genome.
    pub(crate) fn of(name: &str) -> Self {
        Self(hash(name.bytes(), FILE_DIGITS) as u32)
    }
}

impl GeneTag {
    /// `twin` is 0, or else the least number that gives a tag which no earlier gene of the file has.
    pub(crate) fn of(chromosome: &str, extent: Extent, strand: Strand, twin: u64) -> Self {
        let numbers = [extent.start, extent.end, u64::from(strand == Strand::Reverse), twin];
        let numbers = numbers.into_iter().flat_map(u64::to_le_bytes);
        Self(hash(chromosome.bytes().chain(numbers), GENE_DIGITS))
    }
}

/// The high bits of Fowler, Noll and Vo's FNV-1a, mixed by the last step of SplitMix64.
fn hash(bytes: impl Iterator<Item = u8>, digits: usize) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325, step);
    let hash = (hash ^ hash >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let hash = (hash ^ hash >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (hash ^ hash >> 31) >> (64 - DIGIT_BITS * digits)
}

fn write_digits(out: &mut Formatter<'_>, value: u64, digits: usize) -> fmt::Result {
    let digit = |place: usize| DIGITS[(value >> (DIGIT_BITS * place)) as usize % DIGITS.len()];
    (0..digits).rev().try_for_each(|place| out.write_char(digit(place).into()))
}

fn value(digits: &str) -> Option<u64> {
    digits.chars().try_fold(0, |value, letter| {
        let digit = letter.to_digit(DIGITS.len() as u32).filter(|_| !letter.is_uppercase())?;
        Some(value << DIGIT_BITS | u64::from(digit))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stored_ids_stay_the_same_and_read_back() {
        let gene = GeneTag::of("contig", Extent { start: 2, end: 98 }, Strand::Reverse, 0);
        let id = ProteinId { file: FileTag::of("alpha"), gene };
        assert_eq!(id.to_string(), "get6e6d_eaol2j97hsq");
        assert_eq!(ProteinId::parse(&id.to_string()), Some(id));
        for other in ["g3k0a1f_9c2mq7e01b", "g3k0a1f_9c2mq7e01bw", "g3K0a1f_9c2mq7e01bd", "gé"] {
            assert_eq!(ProteinId::parse(other), None);
        }
    }
}
