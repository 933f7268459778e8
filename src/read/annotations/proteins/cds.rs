//! One CDS: what an annotation says about reading it, and its translation.

use std::cmp::Reverse;

use super::genetic_code::{Base, GeneticCode, STANDARD_CODE, STOP, USUAL_CODE};
use crate::error::{Result, error};
use crate::genome::proteins::Residues;
use crate::genome::{Extent, Strand};
use crate::read::annotations::collect::Record;
use crate::read::annotations::features::MAX_INTRON;
use crate::read::source::excerpt;
use crate::system::memory::{collected, with_capacity};

#[derive(Clone, Copy)]
pub(crate) struct Exon {
    /// Across a circle's origin it ends past the last base, or before its start.
    pub(crate) extent: Extent,
    pub(crate) strand: Strand,
    /// How many of its first bases are in no whole codon.
    pub(crate) phase: u8,
}

#[derive(Default)]
pub(crate) struct Cds {
    pub(crate) line: usize,
    pub(crate) record: u32,
    /// Empty if the record's sequence cannot give the protein.
    pub(crate) exons: Vec<Exon>,
    /// The exons stand as they are read. Otherwise their places tell.
    pub(crate) is_ordered: bool,
    /// Its 5′ end is missing, so its first codon is no start.
    pub(crate) lacks_start: bool,
    pub(crate) is_pseudo: bool,
    /// In GenBank and EMBL, to name no code is to name the standard one, which has few starts.
    pub(crate) implies_standard_code: bool,
    pub(super) code: Option<&'static GeneticCode>,
    exceptions: Exceptions,
    pub(crate) protein: Residues,
    /// It was translated, and had a stop inside or lay past the end of the sequence.
    pub(super) is_broken: bool,
}

/// What `transl_except` says. It names places too, but a sound gene has no other such codon.
#[derive(Default)]
struct Exceptions {
    has_selenocysteine: bool,
    has_pyrrolysine: bool,
    has_odd_start: bool,
}

impl Cds {
    pub(crate) fn new(line: usize, record: u32) -> Self {
        Self { line, record, ..Self::default() }
    }

    /// Takes in a qualifier or an attribute, if it is one that all formats share.
    pub(crate) fn read_qualifier(&mut self, key: &str, value: &str) -> Result<()> {
        match key {
            "transl_table" | "translation_table" => {
                let code = value.parse().ok().and_then(GeneticCode::numbered);
                let unknown = || error!(BadInput, "there is no genetic code {}", excerpt(value));
                self.code = Some(code.ok_or_else(unknown)?);
            }
            "transl_except" => {
                self.exceptions.has_selenocysteine |= value.contains(":Sec");
                self.exceptions.has_pyrrolysine |= value.contains(":Pyl");
                self.exceptions.has_odd_start |= value.contains(":Met");
            }
            "pseudo" | "pseudogene" => self.is_pseudo = !value.eq_ignore_ascii_case("false"),
            "translation" => self.protein = Residues::new(value.as_bytes())?,
            _ => {}
        }
        Ok(())
    }

    /// Prodigal has a digit for the left end and one for the right, which is 1 if that is cut off.
    pub(crate) fn read_prodigal_ends(&mut self, ends: &str, strand: Strand) {
        self.lacks_start |=
            matches!((ends, strand), ("11", _) | ("10", Strand::Forward) | ("01", Strand::Reverse));
    }

    pub(super) fn awaits_sequence(&self) -> bool {
        self.protein.is_empty() && !self.is_pseudo && !self.exons.is_empty()
    }

    pub(super) fn forget_translation(&mut self) {
        (self.protein, self.is_broken) = Default::default();
    }

    /// Of a gene's CDSs, the greatest by this gives its protein.
    pub(super) fn rank(&self) -> (usize, bool, u64) {
        let lengths = self.exons.iter().map(|exon| exon.extent.end.abs_diff(exon.extent.start));
        (self.protein.len(), !self.is_pseudo, lengths.fold(0, u64::saturating_add))
    }

    /// Reads its protein from its record's `bases`, by `code` unless it has its own.
    pub(super) fn translate(
        &mut self,
        record: &Record,
        bases: &[Base],
        code: &GeneticCode,
    ) -> Result<()> {
        if !std::mem::replace(&mut self.is_ordered, true) {
            self.order_exons(record, bases.len() as u64);
        }
        match self.spliced(record, bases)? {
            Some(spliced) => {
                let phase = self.exons.first().map_or(0, |first| usize::from(first.phase));
                self.lacks_start |= phase > 0;
                self.translate_spliced(spliced.get(phase..).unwrap_or(&[]), code)
            }
            None => {
                self.is_broken = true;
                Ok(())
            }
        }
    }

    /// Reads its protein from its own bases, as a FASTA file has them.
    pub(crate) fn translate_letters(&mut self, letters: &[u8]) -> Result<()> {
        let bases = collected(letters.iter().map(|&letter| Base::of(letter)))?;
        self.translate_spliced(&bases, GeneticCode::known(USUAL_CODE))
    }

    /// `bases` start with a whole codon.
    fn translate_spliced(&mut self, bases: &[Base], code: &GeneticCode) -> Result<()> {
        let mut code = *self.code.unwrap_or(code);
        if self.exceptions.has_selenocysteine {
            code = code.reading_through("TGA", b'U');
        }
        if self.exceptions.has_pyrrolysine {
            code = code.reading_through("TAG", b'O');
        }
        let (codons, rest) = bases.as_chunks();
        let mut letters = with_capacity(codons.len() + 1)?;
        letters.extend(codons.iter().map(|&codon| code.amino_acid(codon)));
        // What reads through elsewhere stops only as the very last three bases.
        let is_stop =
            |&last: &_| code.amino_acid(last) == STOP || (rest.is_empty() && code.is_end(last));
        if codons.last().is_some_and(is_stop) {
            letters.pop();
        } else if let &[first, second] = rest {
            // A gene that is cut off may end in two bases that tell the amino acid.
            letters.extend(
                Some(code.amino_acid([first, second, Base::ANY])).filter(|&last| last != b'X'),
            );
        }
        if self.code.is_none() && self.implies_standard_code {
            code = *GeneticCode::known(STANDARD_CODE);
        }
        let has_start =
            !self.lacks_start && codons.first().is_some_and(|&first| code.is_start(first));
        if let Some(first) =
            letters.first_mut().filter(|_| has_start || self.exceptions.has_odd_start)
        {
            *first = b'M';
        }
        self.is_broken = letters.contains(&STOP);
        self.protein = Residues::new(&letters)?;
        Ok(())
    }

    /// Sorts exons along their strand. On a circle, the first may be the last before the origin.
    fn order_exons(&mut self, record: &Record, len: u64) {
        let Some(&Exon { strand, .. }) = self.exons.first() else { return };
        if self.exons.iter().any(|exon| exon.strand != strand) {
            return;
        }
        self.exons.sort_unstable_by_key(|exon| (exon.extent.start, exon.extent.end));
        // Some files repeat a row for each transcript that shares it.
        self.exons.dedup_by_key(|exon| exon.extent);
        let gap = |after: usize| {
            self.exons[after].extent.start.saturating_sub(self.exons[after - 1].extent.end)
        };
        let widest = (1..self.exons.len()).max_by_key(|&after| (gap(after), Reverse(after)));
        let (first, last) = (self.exons[0].extent, self.exons[self.exons.len() - 1].extent);
        let around = (first.start + len).saturating_sub(last.end);
        if let Some(after) = widest.filter(|&after| record.is_circular() && gap(after) > around)
            && (around == 0 || gap(after) > MAX_INTRON)
        {
            self.exons.rotate_left(after);
        }
        if strand == Strand::Reverse {
            self.exons.reverse();
        }
    }

    /// Its exons end to end, as they are read; `None` if one is not on the sequence.
    fn spliced(&self, record: &Record, bases: &[Base]) -> Result<Option<Vec<Base>>> {
        let len = bases.len() as u64;
        let mut spliced = Vec::new();
        for &Exon { extent: Extent { start, end }, strand, .. } in &self.exons {
            let end = if end < start { end + len } else { end };
            let is_on_it = end <= len || (record.is_circular() && end <= 2 * len);
            if !is_on_it || end.checked_sub(start).is_none_or(|exon| exon > len) {
                return Ok(None);
            }
            let [before, after] = [0, len].map(|turn| {
                let [start, end] = [start, end].map(|at| at.saturating_sub(turn).min(len) as usize);
                &bases[start..end]
            });
            spliced.try_reserve(before.len() + after.len())?;
            let exon = before.iter().chain(after);
            match strand {
                Strand::Forward => spliced.extend(exon),
                Strand::Reverse => spliced.extend(exon.rev().map(|base| base.complement())),
            }
        }
        Ok(Some(spliced))
    }
}
