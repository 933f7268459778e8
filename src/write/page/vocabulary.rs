//! Numbers for the genes and the words that the page shows.

use std::io::{self, Write};

use super::json::Json;
use crate::cluster::ClusterList;
use crate::error::Result;
use crate::genome::{Gene, Locus, Names, Strand};
use crate::system::memory::{TryGrow, filled};

const UNMET: u32 = u32::MAX;

struct Entry {
    /// On the strand where it was first met.
    gene: Gene,
    /// The words for a name and a product that some copy has.
    words: [usize; 2],
}

pub(super) struct Vocabulary<'a> {
    list: &'a ClusterList,
    /// By gene id: its number, in the order that genes are first met.
    numbers: Vec<u32>,
    entries: Vec<Entry>,
    words: Names,
    /// About how much [`write`](Self::write) will write.
    bytes: usize,
}

impl<'a> Vocabulary<'a> {
    pub(super) fn new(list: &'a ClusterList) -> Result<Self> {
        let numbers = filled(UNMET, list.gene_ids())?;
        Ok(Self { list, numbers, entries: Vec::new(), words: Names::default(), bytes: 0 })
    }

    fn number(&mut self, gene: Gene) -> Result<usize> {
        if self.numbers[gene.id()] == UNMET {
            self.numbers[gene.id()] = self.entries.len() as u32;
            self.entries.try_push(Entry { gene, words: [0; 2] })?;
            self.bytes += self.list.gene_name(gene).len() + 6;
        }
        Ok(self.numbers[gene.id()] as usize)
    }

    /// The gene's number, or its complement if it is on the other strand than at first. So where a
    /// genome follows the first, either way round, its codes count up.
    pub(super) fn code(&mut self, gene: Gene) -> Result<u64> {
        let number = self.number(gene)?;
        Ok(if self.entries[number].gene == gene { number as u64 } else { !(number as u64) })
    }

    /// Its number, from 1; or 0 if it is empty.
    pub(super) fn word(&mut self, word: &str) -> Result<usize> {
        if word.is_empty() {
            return Ok(0);
        }
        let (known, number) = (self.words.list().len(), self.words.intern(word)? as usize);
        self.bytes += if number == known { word.len() + 3 } else { 0 };
        Ok(number + 1)
    }

    /// The numbers of its name and product.
    pub(super) fn words(&mut self, locus: Locus<'_>) -> Result<[usize; 2]> {
        Ok([self.word(locus.name)?, self.word(locus.product)?])
    }

    /// About how large the data would be if it ended here.
    pub(super) fn page_bytes<W>(&self, json: &Json<W>) -> usize {
        json.bytes + self.bytes
    }

    /// Lets one copy speak for its gene, where none has yet.
    pub(super) fn describe(&mut self, gene: Gene, locus: Locus<'_>) -> Result<()> {
        let number = self.number(gene)?;
        if self.entries[number].words.contains(&0) {
            let given = self.words(locus)?;
            for (word, given) in self.entries[number].words.iter_mut().zip(given) {
                *word = if *word == 0 { given } else { *word };
            }
        }
        Ok(())
    }

    pub(super) fn write(&self, json: &mut Json<impl Write>) -> io::Result<()> {
        json.key("geneNames")?
            .texts(self.entries.iter().map(|entry| self.list.gene_name(entry.gene)))?;
        json.key("geneDetails")?.packed(|packer| {
            self.entries.iter().try_for_each(|&Entry { gene, words: [name, product] }| {
                let flags = 2 * usize::from(self.list.is_kept(gene))
                    + usize::from(gene.strand() == Strand::Reverse);
                [flags, name, product].into_iter().try_for_each(|number| packer.number(number))
            })
        })?;
        json.key("words")?.texts(self.words.list().iter())
    }
}
