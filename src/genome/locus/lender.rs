//! Stores the names and products that recur in related genomes once.

use super::{BORROWED, Loci, word_len};
use crate::error::Result;
use crate::system::memory::{TryGrow, copied, with_capacity};
use crate::system::shared::SharedVec;

/// One genome lends its words to those after it, until one has too few of them and lends in its turn.
#[derive(Default)]
pub(in crate::genome) struct Lender {
    text: SharedVec<u8>,
    /// By gene: where the words of a copy start in `text`. It is only a hint, and may be stale.
    starts: Vec<u32>,
}

/// A genome with less text than this has too little to save.
const LEAST_SHARED_BYTES: usize = 1 << 14;

/// One gene in so many is tried first.
const SAMPLED: usize = 16;

impl Lender {
    /// `genes` are the ids of the genes of `loci`, which has borrowed nothing yet.
    pub(in crate::genome) fn share(
        &mut self,
        genes: impl Iterator<Item = usize> + Clone,
        loci: &mut Loci,
    ) -> Result<()> {
        if loci.text.len() < LEAST_SHARED_BYTES {
            return Ok(());
        }
        match self.lend(genes.clone(), loci)? {
            Some(smaller) => *loci = smaller,
            None => {
                self.starts.try_lengthen(0, genes.clone().max().map_or(0, |last| last + 1))?;
                genes.zip(loci.starts.iter()).for_each(|(gene, &start)| self.starts[gene] = start);
                self.text = loci.text.clone();
            }
        }
        Ok(())
    }

    /// The same words in less room, if that saves a fifth.
    fn lend(
        &self,
        genes: impl Iterator<Item = usize> + Clone,
        loci: &Loci,
    ) -> Result<Option<Loci>> {
        let ends = loci.starts[1..].iter().map(|&end| end as usize).chain([loci.text.len()]);
        let each = loci.starts.iter().zip(ends).zip(genes);
        // A gene's id, its other words, and where those can be borrowed.
        let split = |((&start, end), gene): ((&u32, usize), usize)| {
            let own = &loci.text[start as usize..end];
            let (id, words) = own.split_at(word_len(own).expect("a gene has an id"));
            (id, words, self.find(gene, words).filter(|_| words.len() > 5))
        };
        // A sample spares unrelated genomes the attempt.
        let sample = each.clone().step_by(SAMPLED).map(split);
        let saved: usize = sample.map(|(_, words, place)| place.map_or(0, |_| words.len())).sum();
        if SAMPLED * saved < loci.text.len() / 10 {
            return Ok(None);
        }
        let (mut text, mut starts) =
            (with_capacity(loci.text.len())?, with_capacity(loci.starts.len())?);
        for (id, words, place) in each.map(split) {
            starts.push(text.len() as u32);
            text.extend_from_slice(id);
            match place.map(u32::to_le_bytes) {
                Some([a, b, c, d]) => text.extend([BORROWED, a, b, c, d]),
                None => text.extend_from_slice(words),
            }
        }
        if text.len() > loci.text.len() / 5 * 4 {
            return Ok(None);
        }
        let mut smaller = Loci { borrowed: self.text.clone(), ..Loci::default() };
        (*smaller.text.to_mut()?, *smaller.starts.to_mut()?) = (copied(&text)?, starts);
        Ok(Some(smaller))
    }

    /// Where its copy of `gene` has this name and product.
    fn find(&self, gene: usize, words: &[u8]) -> Option<u32> {
        let start = *self.starts.get(gene)? as usize;
        let place = start + word_len(self.text.get(start..)?)?;
        u32::try_from(place).ok().filter(|_| self.text[place..].starts_with(words))
    }
}
