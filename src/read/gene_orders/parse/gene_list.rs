//! One line of genes: signs, separators, ends of chromosomes and comments.

use super::fast_path::FastPath;
use crate::error::{Error, Result};
use crate::genome::{Gene, Strand, Topology};
use crate::read::gene_orders::evidence::notation::Notation;
use crate::read::source::{Source, excerpt, fault, is_number, note};
use crate::read::text::escape::unescaped;
use crate::read::text::lines::{Line, error_value};
use crate::read::text::values::{MISSING_WORDS, without_zero_fraction};
use crate::system::memory::TryGrow;

/// Reads the lines of one file.
pub(super) struct GeneLists {
    pub(super) notation: Notation,
    fast_path: FastPath,
    warned: Warned,
}

/// Each warning is given once.
#[derive(Default)]
struct Warned {
    comment: bool,
    missing: bool,
    strand: bool,
}

/// Why reading stopped, with the text that is left.
pub(super) enum Stop<'a> {
    EndOfLine,
    Comment(&'a str),
    Terminator(Topology, &'a str),
}

fn is_first_time(warned: &mut bool) -> bool {
    !std::mem::replace(warned, true)
}

impl GeneLists {
    pub(super) fn new(notation: Notation) -> Result<Self> {
        Ok(Self { notation, fast_path: FastPath::new()?, warned: Warned::default() })
    }

    /// Appends to `genes` as far as the end of a chromosome.
    pub(super) fn read<'a>(
        &mut self,
        source: &mut Source<'_>,
        genes: &mut Vec<Gene>,
        line: Line<'a>,
    ) -> Result<Stop<'a>> {
        let (bytes, mut at) = (line.text.as_bytes(), 0);
        let ends_at_separator = !self.notation.spaces_in_names && !self.notation.strands_follow;
        loop {
            if ends_at_separator && bytes.get(at).is_some_and(|byte| !b"$@;|".contains(byte)) {
                at += self.fast_path.read(source.genes, genes, &bytes[at..])?;
            }
            let rest = &line.text[at..];
            at += match bytes[at..] {
                [] => return Ok(Stop::EndOfLine),
                [byte, ..] if self.notation.separates(byte) => 1,
                [b'$' | b';' | b'|', ..] => {
                    return Ok(Stop::Terminator(Topology::Linear, &rest[1..]));
                }
                [b'@' | b')', ..] => return Ok(Stop::Terminator(Topology::Circular, &rest[1..])),
                [b'*', b'$', ..] => return Ok(Stop::Terminator(Topology::Circular, &rest[2..])),
                [b'#', ..] | [b'/', b'/', ..] => {
                    return error_value(rest).map_or(Ok(Stop::Comment(rest)), |cell| {
                        Err(taken_for_formula(source, line.number, cell))
                    });
                }
                _ => {
                    let (gene, len) = self.read_gene(source, Line { text: rest, ..line })?;
                    genes.try_push(gene)?;
                    len
                }
            };
        }
    }

    /// The gene that the text starts with, and its length.
    fn read_gene(&mut self, source: &mut Source<'_>, line: Line<'_>) -> Result<(Gene, usize)> {
        let Line { number, text } = line;
        let token = match token_len(text.as_bytes(), &self.notation) {
            Ok(len) => &text[..len],
            Err(len) => {
                let token = excerpt(&text[..len]);
                return Err(fault!(
                    source,
                    number,
                    "{token} opens a bracket and does not close it; write genes without brackets \
                     around them"
                ));
            }
        };
        if ["Err:5", "=-", "=+", "'-", "'+"].iter().any(|start| token.starts_with(start))
            && !self.notation.is_stored
        {
            return Err(taken_for_formula(source, number, token));
        }
        let unsigned = token.strip_prefix(['+', '-']).unwrap_or(token);
        let (name, strand, len) = match self.strand_after(text, token) {
            Some((name, strand, len)) => {
                if is_first_time(&mut self.warned.strand) {
                    let gene = excerpt(&text[..len]);
                    note!(
                        source,
                        number,
                        "a sign after a gene, as in {gene}, was read as its strand"
                    )?;
                }
                (name, strand, len)
            }
            None => (unsigned, Strand::reversed_if(token.starts_with('-')), token.len()),
        };
        let name =
            if self.notation.numbers_have_points { without_zero_fraction(name) } else { name };
        if name.is_empty() {
            return Err(fault!(
                source,
                number,
                "the sign {token:?} has no gene; write them together, as in {token}cox1"
            ));
        }
        if name.starts_with(['+', '-', '>'])
            || name.bytes().all(|byte| byte.is_ascii_punctuation())
            || (name.starts_with(['(', '[']) && name.contains(','))
        {
            return Err(fault!(source, number, "{} is not a gene", excerpt(token)));
        }
        let id = match self.notation.is_stored && name.contains('%') {
            true => source.gene_id(number, &unescaped(name)?)?,
            false => source.gene_id(number, name)?,
        };

        if !is_number(name) {
            self.warn_of_doubts(source, line, token)?;
            if name == unsigned && self.strand_after(unsigned, unsigned).is_none() {
                self.fast_path.names.learn(source.genes, name, id)?;
            }
        }
        Ok((Gene::new(id, strand), len))
    }

    /// The name, the strand and the length of a gene whose sign comes after it.
    fn strand_after<'a>(&self, text: &str, token: &'a str) -> Option<(&'a str, Strand, usize)> {
        let reversed = |sign: &str| Strand::reversed_if(sign.contains('-'));
        if token.starts_with(['+', '-']) {
            return None;
        }
        if let Some((name, sign @ ("(+)" | "(-)" | "[+]" | "[-]"))) =
            token.split_at_checked(token.len().saturating_sub(3))
        {
            return Some((name, reversed(sign), token.len()));
        }
        if !self.notation.strands_follow {
            return None;
        }
        if let Some(name) = token.strip_suffix(['+', '-']) {
            let stem = name.strip_suffix([':', '_']).unwrap_or(name);
            return Some((stem, reversed(&token[name.len()..]), token.len()));
        }
        let gap = text[token.len()..].bytes().take_while(|&byte| self.notation.separates(byte));
        let at = token.len() + gap.count();
        let sign = text.get(at..=at).filter(|sign| matches!(*sign, "+" | "-"))?;
        Some((token, reversed(sign), at + 1))
    }

    /// `token` is a named gene at the start of `line`.
    fn warn_of_doubts(
        &mut self,
        source: &mut Source<'_>,
        line: Line<'_>,
        token: &str,
    ) -> Result<()> {
        if line.text[token.len()..].starts_with('#') && is_first_time(&mut self.warned.comment) {
            note!(
                source,
                line.number,
                "the # after {token} starts a comment, so the rest of the line was skipped"
            )?;
        }
        if MISSING_WORDS.contains(&token)
            && !self.notation.is_stored
            && is_first_time(&mut self.warned.missing)
        {
            note!(
                source,
                line.number,
                "{token} was read as a gene; if it stands for no gene, remove it"
            )?;
        }
        Ok(())
    }
}

fn taken_for_formula(source: &Source<'_>, line: usize, cell: &str) -> Error {
    fault!(
        source,
        line,
        "a spreadsheet has turned a gene into {cell}, as it does with -cox2; format the cells as text, and enter the genes again"
    )
}

/// The length of the gene that `bytes` starts with. Brackets belong to it, and inside them only
/// white space ends it. The error is the length of a gene that leaves a bracket open.
fn token_len(bytes: &[u8], notation: &Notation) -> std::result::Result<usize, usize> {
    let mut depth = 0;
    for (len, &byte) in bytes.iter().enumerate() {
        if byte.is_ascii_alphanumeric() {
            continue;
        }
        let next = bytes.get(len + 1);
        match byte {
            b'(' | b'[' => depth += 1,
            b')' | b']' if depth > 0 => depth -= 1,
            b' ' if notation.spaces_in_names && next.is_some_and(u8::is_ascii_alphanumeric) => {}
            b' ' | b'\t' | b'"' if depth > 0 => return Err(len),
            _ if depth > 0 || notation.mark_in_names == Some(byte) => {}
            b'$' | b';' | b'|' | b'@' | b')' | b'#' => return Ok(len),
            b'*' if next == Some(&b'$') => return Ok(len),
            b'/' if next == Some(&b'/') => return Ok(len),
            _ if notation.separates(byte) => return Ok(len),
            _ => {}
        }
    }
    if depth > 0 { Err(bytes.len()) } else { Ok(bytes.len()) }
}
