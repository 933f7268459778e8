//! Reads genomes: bytes are unpacked, decoded to text, recognised, and then parsed.

mod detect;
mod genes;
mod options;
mod orders;
mod sequences;
mod source;
mod text;

use std::io::Read;
use std::path::Path;

pub use self::options::{Format, GenomePer, Naming, ReadOptions};
use self::source::{Source, fault, note};
use self::text::input::{Input, with_file};
pub use self::text::input::{MAX_INPUT_BYTES, MAX_LINE_BYTES};
use crate::error::Result;
use crate::genome::{Genome, GenomeSet};

impl GenomeSet {
    /// Adds the genomes of a file.
    pub fn read_file(&mut self, path: impl AsRef<Path>, format: Format) -> Result<()> {
        let options = &ReadOptions { format, ..ReadOptions::default() };
        with_file(path.as_ref(), |input| self.read_input(input, options))
    }

    /// Adds the genomes of a stream. `name` stands for the file's in messages and genome names.
    pub fn read(&mut self, mut input: impl Read, name: &str, format: Format) -> Result<()> {
        let options = &ReadOptions { format, ..ReadOptions::default() };
        self.read_input(&mut Input::new(&mut input, None, name)?, options)
    }

    /// Adds the genomes of a file that is in memory. `name` is as for [`read`](Self::read).
    pub fn read_bytes(&mut self, mut bytes: &[u8], name: &str, format: Format) -> Result<()> {
        let options = &ReadOptions { format, ..ReadOptions::default() };
        let size = Some(bytes.len() as u64);
        self.read_input(&mut Input::new(&mut bytes, size, name)?, options)
    }

    fn read_input(&mut self, input: &mut Input<'_>, options: &ReadOptions<'_>) -> Result<()> {
        self.all_or_nothing(|set| {
            let (genes, warnings) = (&mut set.gene_names, &mut set.warnings);
            let source = &mut Source { name: input.name(), folders: "", options, genes, warnings };
            let genomes = parse(source, input, options.format)?;
            if let Some(line) = input.latin1_line() {
                note!(source, line, "it is not UTF-8, so it was read as Latin-1 (Windows-1252)")?;
            }
            if genomes.is_empty() {
                return Err(fault!(source, None, "there are no genes in it"));
            }
            genomes.into_iter().try_for_each(|genome| set.push(genome))
        })
    }
}

fn parse(source: &mut Source<'_>, input: &mut Input<'_>, format: Format) -> Result<Vec<Genome>> {
    match format {
        Format::Detect => {
            let detected = detect::detect(source, input.opening())?;
            parse(source, input, detected)
        }
        Format::GeneOrders | Format::Lines | Format::Single | Format::Table => {
            orders::parse(source, input.rest()?, format)
        }
        _ => genes::parse(source, input.rest()?, format),
    }
}
