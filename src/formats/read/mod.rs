//! Reads genomes: bytes are unpacked, decoded to text, recognised, and then parsed.

mod detect;
mod genes;
mod options;
mod orders;
mod sequences;
mod source;
mod text;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use self::options::{Format, GenomePer, Naming, ReadOptions};
use self::source::{Source, fault};
pub use self::text::unpack::MAX_INPUT_BYTES;
use self::text::{decode, unpack};
use crate::error::Result;
use crate::genome::{Genome, GenomeSet};
use crate::system::text::text;

impl GenomeSet {
    /// Adds the genomes of a file.
    pub fn read_file(&mut self, path: impl AsRef<Path>, format: Format) -> Result<()> {
        let name = text!("{}", path.as_ref().display())?;
        let file = File::open(path).map_err(|error| unpack::unreadable(&name, &error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        self.read_bytes(&unpack::read_all(file, size, &name)?, &name, format)
    }

    /// Adds the genomes of a stream. `name` stands for the file's in messages and genome names.
    pub fn read(&mut self, input: impl Read, name: &str, format: Format) -> Result<()> {
        self.read_bytes(&unpack::read_all(input, 0, name)?, name, format)
    }

    /// Adds the genomes of a file that is in memory. `name` is as for [`read`](Self::read).
    pub fn read_bytes(&mut self, bytes: &[u8], name: &str, format: Format) -> Result<()> {
        self.all_or_nothing(|set| {
            let source =
                &mut Source { name, genes: &mut set.gene_names, warnings: &mut set.warnings };
            let bytes = unpack::unpack(source, bytes)?;
            let text = decode::decode(source, &bytes)?;
            let genomes = parse(source, &text, format)?;
            if genomes.is_empty() {
                return Err(fault!(source, None, "there are no genes in it"));
            }
            genomes.into_iter().try_for_each(|genome| set.push(genome))
        })
    }
}

fn parse(source: &mut Source<'_>, text: &str, format: Format) -> Result<Vec<Genome>> {
    match format {
        Format::Detect => {
            let detected = detect::detect(source, text)?;
            parse(source, text, detected)
        }
        Format::GeneOrders | Format::Lines | Format::Single | Format::Table => {
            orders::parse(source, text, format)
        }
        _ => genes::parse(source, text, format),
    }
}
