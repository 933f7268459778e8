//! What a CDS feature says of its protein. It is read only for callers who ask for proteins.

use super::location::Part;
use crate::error::{Result, refuse};
use crate::genome::Strand;
use crate::read::annotations::proteins::{Cds, Exon};
use crate::read::text::input::MAX_LINE_BYTES;
use crate::system::memory::collected;

pub(super) struct CdsText {
    cds: Cds,
    /// The latest qualifier so far, without its slash and its line breaks.
    qualifier: String,
    phase: u8,
}

impl CdsText {
    pub(super) fn new(line: usize, record: u32) -> Self {
        Self { cds: Cds::new(line, record), qualifier: String::new(), phase: 0 }
    }

    /// Takes a line without its margin.
    pub(super) fn feed(&mut self, line: &str, starts_qualifier: bool) -> Result<()> {
        if starts_qualifier {
            self.end_qualifier()?;
        }
        if self.qualifier.len() + line.len() > MAX_LINE_BYTES {
            refuse!(TooLarge, "the feature is past the limit of {MAX_LINE_BYTES} bytes");
        }
        self.qualifier.try_reserve(line.len())?;
        self.qualifier.push_str(&line[usize::from(starts_qualifier)..]);
        Ok(())
    }

    fn end_qualifier(&mut self) -> Result<()> {
        let (key, value) = self.qualifier.split_once('=').unwrap_or((&self.qualifier, ""));
        match (key, value.trim_matches('"')) {
            ("codon_start", "2") => self.phase = 1,
            ("codon_start", "3") => self.phase = 2,
            (key, value) => self.cds.read_qualifier(key, value)?,
        }
        self.qualifier.clear();
        Ok(())
    }

    /// `parts` are those of `location` on this record, as they are read.
    pub(super) fn finish(mut self, location: &str, parts: &[Part]) -> Result<Cds> {
        self.end_qualifier()?;
        self.cds.implies_standard_code = true;
        let has_other_parts = location.contains(':') || location.contains("gap(");
        if let (false, Some(&(_, strand))) = (has_other_parts, parts.first()) {
            let exon = |&(extent, strand): &Part| Exon { extent, strand, phase: 0 };
            self.cds.exons = collected(parts.iter().map(exon))?;
            self.cds.exons[0].phase = self.phase;
            self.cds.is_ordered = true;
            self.cds.lacks_start =
                location.contains(if strand == Strand::Forward { '<' } else { '>' });
        }
        Ok(self.cds)
    }
}
