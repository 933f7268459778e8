//! One line of genes: signs, separators, ends of chromosomes and comments.

use super::known_genes::KnownGenes;
use crate::error::Result;
use crate::formats::read::source::{Line, Source, excerpt, fault, is_number, note};
use crate::genome::{Gene, Genome, Strand, Topology};
use crate::system::memory::TryGrow;

/// Reads the lines of one file.
pub(super) struct GeneLists<'a> {
    /// Semicolons stand between genes here, and do not end chromosomes.
    semicolons_separate: bool,
    known: KnownGenes,
    /// The name for the chromosome that is being read, if it has one.
    pub(super) chromosome: Option<&'a str>,
    has_names: bool,
    has_numbers: bool,
    warned_of_comment: bool,
}

pub(super) fn is_separator(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b',' | b'"')
}

impl<'a> GeneLists<'a> {
    /// For a text of `bytes` bytes, which bounds the memory used.
    pub(super) fn new(bytes: usize, semicolons_separate: bool) -> Self {
        Self {
            semicolons_separate,
            known: KnownGenes::new(bytes),
            chromosome: None,
            has_names: false,
            has_numbers: false,
            warned_of_comment: false,
        }
    }

    pub(super) fn separates(&self, byte: u8) -> bool {
        is_separator(byte) || (byte == b';' && self.semicolons_separate)
    }

    /// Whether both named and numbered genes have been read.
    pub(super) fn is_mixed(&self) -> bool {
        self.has_names && (self.has_numbers || self.known.has_numbers)
    }

    pub(super) fn end_chromosome(&mut self, genome: &mut Genome, topology: Topology) -> Result<()> {
        let before = genome.chromosomes.len();
        genome.end_chromosome(self.chromosome, topology)?;
        self.chromosome.take_if(|_| genome.chromosomes.len() > before);
        Ok(())
    }

    /// Appends the genes of `line` to `genome`.
    pub(super) fn read(
        &mut self,
        source: &mut Source<'_>,
        genome: &mut Genome,
        line: Line<'a>,
    ) -> Result<()> {
        let (bytes, mut at) = (line.text.as_bytes(), 0);
        loop {
            at = self.known.read(source.genes, genome.genes.to_mut()?, bytes, at)?;
            let (len, ending) = match bytes[at..] {
                [] | [b'#', ..] | [b'/', b'/', ..] => return Ok(()),
                [byte, ..] if self.separates(byte) => (1, None),
                [b'$' | b';' | b'|', ..] => (1, Some(Topology::Linear)),
                [b'@' | b')', ..] => (1, Some(Topology::Circular)),
                [b'*', b'$', ..] => (2, Some(Topology::Circular)),
                _ => (self.read_gene(source, genome, line.number, &line.text[at..])?, None),
            };
            at += len;
            if let Some(topology) = ending {
                source.at(line.number, self.end_chromosome(genome, topology))?;
            }
        }
    }

    /// Reads the gene that `text` starts with, and gives its length.
    fn read_gene(
        &mut self,
        source: &mut Source<'_>,
        genome: &mut Genome,
        line: usize,
        text: &str,
    ) -> Result<usize> {
        let token = match token_len(text.as_bytes()) {
            Ok(len) => &text[..len],
            Err(len) => {
                let token = excerpt(&text[..len]);
                return Err(fault!(
                    source,
                    line,
                    "{token} opens a bracket and does not close it; write genes without brackets \
                     around them"
                ));
            }
        };
        let name = token.strip_prefix(['+', '-']).unwrap_or(token);
        if name.is_empty() {
            return Err(fault!(
                source,
                line,
                "the sign {token:?} has no gene; write them together, as in {token}cox1"
            ));
        }
        if name.starts_with(['+', '-', '>'])
            || name.bytes().all(|byte| byte.is_ascii_punctuation())
            || (name.starts_with(['(', '[']) && name.contains(','))
        {
            return Err(fault!(source, line, "{} is not a gene", excerpt(token)));
        }
        let id = source.gene_id(line, name)?;
        let gene = Gene::new(id, Strand::reversed_if(token.starts_with('-')));
        genome.genes.to_mut()?.try_push(gene)?;
        self.known.learn(source.genes, text.as_bytes(), token.len(), gene)?;

        if is_number(name) {
            self.has_numbers = true;
        } else {
            self.has_names = true;
            if text[token.len()..].starts_with('#')
                && !std::mem::replace(&mut self.warned_of_comment, true)
            {
                note!(
                    source,
                    line,
                    "the # after {name} starts a comment, so the rest of the line was skipped"
                )?;
            }
        }
        Ok(token.len())
    }
}

/// The length of the gene that `bytes` starts with. Brackets belong to it, and inside them only
/// white space ends it. The error is the length of a gene that leaves a bracket open.
fn token_len(bytes: &[u8]) -> std::result::Result<usize, usize> {
    let mut depth = 0;
    for (len, &byte) in bytes.iter().enumerate() {
        if byte.is_ascii_alphanumeric() {
            continue;
        }
        let next = bytes.get(len + 1);
        match byte {
            b'(' | b'[' => depth += 1,
            b')' | b']' if depth > 0 => depth -= 1,
            b' ' | b'\t' | b'"' if depth > 0 => return Err(len),
            _ if depth > 0 => {}
            b'$' | b';' | b'|' | b'@' | b')' | b'#' => return Ok(len),
            b'*' if next == Some(&b'$') => return Ok(len),
            b'/' if next == Some(&b'/') => return Ok(len),
            _ if is_separator(byte) => return Ok(len),
            _ => {}
        }
    }
    if depth > 0 { Err(bytes.len()) } else { Ok(bytes.len()) }
}
