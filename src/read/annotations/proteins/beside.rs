//! Takes proteins from a FASTA file that lies beside an annotation: of proteins, or of its DNA.

use std::fmt::{self, Display};
use std::path::Path;

use crate::error::Result;
use crate::genome::proteins::Residues;
use crate::read::annotations::collect::{Collector, Entry};
use crate::read::families::Form;
use crate::read::folders::FileName;
use crate::read::source::{Source, excerpt};
use crate::read::text::input::{Input, with_file};
use crate::read::text::lines::lines;
use crate::system::folder::{Target, target};
use crate::system::memory::{TryGrow, try_collected};
use crate::system::sort::sort;
use crate::system::text::{Text, text};

/// What the headers of NCBI, Ensembl and Phytozome have before a further id of a protein's gene.
const ID_KEYS: [&str; 4] = ["[protein_id=", "[locus_tag=", "transcript:", "transcript="];

/// What to do about an annotation that has no proteins. DNA is of no use without a CDS.
pub(super) fn advice<'a>(source: &Source<'a>, has_cds: bool) -> impl Display + use<'a> {
    let stem = source.stem();
    fmt::from_fn(move |out| {
        write!(out, "put its proteins beside the file as {stem}.faa")?;
        if has_cds { write!(out, ", or its DNA as {stem}.fna") } else { Ok(()) }
    })
}

/// What one FASTA file gives.
#[derive(Default)]
struct Yield {
    /// An entry's index, and a protein for it.
    proteins: Vec<(usize, Residues)>,
    /// How many matches cannot be right.
    unfit: usize,
    /// The first word of its first header.
    example: Option<Text>,
}

impl Yield {
    /// Names such as `contig_1` recur in every genome, so those that match prove little. With
    /// another genome's file, half of the proteins are too long, and nearly all translations break.
    fn is_of_other_genome(&self) -> bool {
        /// So few may be pseudogenes, in a small genome.
        const LEAST_UNFIT: usize = 3;
        self.unfit >= LEAST_UNFIT && 3 * self.unfit > self.proteins.len()
    }
}

impl Collector {
    /// Fills gaps in `proteins`, which has one for each entry. If the file gives none, says why.
    pub(super) fn read_beside(
        &mut self,
        source: &Source<'_>,
        path: &Path,
        proteins: &mut [Residues],
    ) -> Result<Option<Text>> {
        if target(path)? != (Target::File { is_empty: false }) {
            return Ok(None);
        }
        let lacking = try_collected(self.lacking(proteins).map(Ok))?;
        let first = self.entries[lacking[0]];
        let outcome = with_file(path, |input| {
            let is_dna = !FileName::of(path).suggests_proteins() && is_dna(input.opening());
            let found = if is_dna {
                self.translate(input, &lacking)
            } else {
                self.match_ids(input, &lacking)
            };
            Ok((is_dna, found?))
        });
        let (is_dna, found) = source.at(None, outcome)?;
        let path = path.display();
        if found.is_of_other_genome() {
            let cause = match is_dna {
                true => "have stops inside, or lie past its end",
                false => "are too short for the proteins that have their ids",
            };
            return text!(
                "{path} seems to be of another genome, since {} genes {cause}",
                found.unfit
            )
            .map(Some);
        }
        if found.proteins.iter().all(|(_, protein)| protein.is_empty()) {
            let own = if is_dna {
                self.records[first.record as usize].name
            } else {
                first.id.or(first.name)
            };
            let (own, other) =
                (excerpt(self.words.get(own)), excerpt(found.example.as_deref().unwrap_or("")));
            return text!("{path} gave no protein: it has names such as {other}, and the annotation such as {own}").map(Some);
        }
        for (index, protein) in found.proteins {
            if protein.len() > proteins[index].len() {
                proteins[index] = protein;
            }
        }
        Ok(None)
    }

    fn translate(&mut self, input: &mut Input<'_>, lacking: &[usize]) -> Result<Yield> {
        let wanted = lacking.iter().filter_map(|&index| Some((index, self.entries[index].cds?)));
        let (wanted, mut found) = (try_collected(wanted.map(Ok))?, Yield::default());
        self.translator.await_only(wanted.iter().map(|&(_, cds)| cds))?;
        let names = self
            .records
            .iter()
            .zip(0..)
            .map(|(record, number)| (self.words.get(record.name), number));
        let mut names = try_collected(names.map(Ok))?;
        sort(&mut names)?;
        found.example = for_each_piece(input, |piece| match piece {
            Piece::Header(header) => {
                // ENA and older NCBI files write ENA|CP1|CP1.1 and gi|5|ref|NC_1.1|.
                let mut forms = Form::INDEXED.into_iter().map(|form| form.of(first_word(header)));
                let record =
                    forms.find_map(|name| with_key(&names, name).first().map(|found| found.1));
                self.translator.start_sequence(record, &self.records)
            }
            Piece::Sequence(text) => self.translator.feed(text),
        })?;
        self.translator.start_sequence(None, &self.records)?;
        for &(index, cds) in &wanted {
            let cds = &self.translator[cds];
            if cds.is_broken || !cds.protein.is_empty() {
                found.unfit += usize::from(cds.is_broken);
                found.proteins.try_push((index, cds.protein.clone()))?;
            }
        }
        if found.is_of_other_genome() {
            wanted.iter().for_each(|&(_, cds)| self.translator[cds].forget_translation());
        }
        Ok(found)
    }

    fn match_ids(&self, input: &mut Input<'_>, lacking: &[usize]) -> Result<Yield> {
        let (written, bare) = (self.genes_by_id(Form::Written)?, self.genes_by_id(Form::Bare)?);
        let genes_of = |id: &str| {
            let tries = [(&written, Form::Written), (&bare, Form::Bare), (&bare, Form::Stem)];
            tries
                .into_iter()
                .map(|(genes, form)| with_key(genes, form.of(id)))
                .find(|genes| !genes.is_empty())
        };
        let mut found = Yield::default();
        let (mut genes, mut letters): (&[(&str, usize)], _) = (&[], Vec::new());
        let mut end_protein = |genes: &[(&str, usize)], letters: &mut Vec<u8>| {
            let protein = Residues::new(letters)?;
            letters.clear();
            for &(_, index) in
                genes.iter().filter(|(_, index)| lacking.binary_search(index).is_ok())
            {
                found.unfit += usize::from(is_too_short(&self.entries[index], &protein));
                found.proteins.try_push((index, protein.clone()))?;
            }
            Ok(())
        };
        let example = for_each_piece(input, |piece| match piece {
            Piece::Header(header) => {
                let before =
                    std::mem::replace(&mut genes, ids_in(header).find_map(genes_of).unwrap_or(&[]));
                end_protein(before, &mut letters)
            }
            Piece::Sequence(_) if genes.is_empty() => Ok(()),
            Piece::Sequence(text) => {
                letters.try_reserve(text.len())?;
                letters.extend_from_slice(text.as_bytes());
                Ok(())
            }
        })?;
        end_protein(genes, &mut letters)?;
        Ok(Yield { example, ..found })
    }

    /// Each id of each entry, with the entry's index; sorted. A table's only word for a gene is its id.
    fn genes_by_id(&self, form: Form) -> Result<Vec<(&str, usize)>> {
        let mut genes = Vec::new();
        for (index, entry) in self.entries.iter().enumerate() {
            for id in self
                .aliases(entry.aliases)
                .chain([entry.id.or(entry.name)])
                .filter(|id| !id.is_empty())
            {
                genes.try_push((form.of(self.words.get(id)), index))?;
            }
        }
        sort(&mut genes)?;
        genes.dedup();
        Ok(genes)
    }
}

/// Whether the gene has too few bases for the protein. A part of a trans-spliced gene has.
fn is_too_short(Entry { extent, is_placed, coding_bases, .. }: &Entry, protein: &Residues) -> bool {
    let bases = extent.end.checked_sub(extent.start).filter(|_| *is_placed);
    // A gene that is cut off may have part of a codon at each end.
    bases.is_some_and(|bases| protein.len() as u64 > bases.max((*coding_bases).into()) / 3 + 2)
}

fn with_key<'a, 'k, T>(sorted: &'a [(&'k str, T)], key: &str) -> &'a [(&'k str, T)] {
    let rest = &sorted[sorted.partition_point(|each| each.0 < key)..];
    &rest[..rest.partition_point(|each| each.0 == key)]
}

fn first_word(header: &str) -> &str {
    header.split_ascii_whitespace().next().unwrap_or("")
}

/// From the most telling. JGI has the id in the third of four fields, as in `jgi|Aspni7|1147|name`.
fn ids_in(header: &str) -> impl Iterator<Item = &str> {
    let named = header.split_ascii_whitespace().skip(1).filter_map(|word| {
        ID_KEYS.iter().find_map(|key| word.strip_prefix(key)).map(|id| id.trim_end_matches(']'))
    });
    let first = first_word(header);
    std::iter::once(first).chain(named).chain(first.rsplit('|'))
}

/// Nine in ten letters of DNA are these, and about a third of a protein's.
fn is_dna(opening: &str) -> bool {
    let letters = lines(opening)
        .filter(|line| !line.text.starts_with('>'))
        .flat_map(|line| line.text.bytes());
    let bases = letters.clone().filter(|letter| b"ACGTUN".contains(&letter.to_ascii_uppercase()));
    10 * bases.count() >= 9 * letters.count()
}

enum Piece<'a> {
    /// Without its `>`.
    Header(&'a str),
    /// Some lines, or a part of one.
    Sequence(&'a str),
}

/// Gives the first word of the first header.
fn for_each_piece(
    input: &mut Input<'_>,
    mut take: impl FnMut(Piece<'_>) -> Result<()>,
) -> Result<Option<Text>> {
    input.take_by_lines();
    let mut first_name = None;
    while let Some(line) = input.next_line()? {
        match line.text.strip_prefix('>') {
            Some(header) => {
                if first_name.is_none() {
                    first_name = Some(Text::new(first_word(header))?);
                }
                take(Piece::Header(header))?;
                input.split_long_lines(true);
            }
            None if line.text.starts_with([';', '#']) => {}
            None => take(Piece::Sequence(line.text))?,
        }
        take(Piece::Sequence(input.skip_lines_without(*b">;#")))?;
    }
    Ok(first_name)
}
