//! Reads genomes: bytes are unpacked, decoded to text, recognised, and then parsed.

mod bed;
mod decode;
mod detect;
mod gene_list;
mod gene_orders;
mod headerless;
mod infercars;
mod known_genes;
mod margins;
mod placed;
mod records;
mod sequences;
mod sibelia;
mod source;
mod table;
mod unpack;
mod vocabulary;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use self::source::{Source, fault};
pub use self::unpack::MAX_INPUT_BYTES;
use crate::error::Result;
use crate::genome::{Genome, GenomeSet};
use crate::system::text::text;

/// The formats that genomes are read from. Any of them may be gzipped.
#[repr(C)]
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    /// Tell from the content.
    #[default]
    Detect = 0,
    /// `>name` lines, each followed by genes: GRIMM, MGR, UniMoG, CREx, MITOS and their kin.
    GeneOrders = 1,
    /// No headers, and one genome a line.
    Lines = 2,
    /// No headers, and one genome in all, named after the file.
    Single = 3,
    /// CSV or TSV, with a column of names and a column of gene orders.
    Table = 4,
    /// inferCARs blocks.
    Infercars = 5,
    /// The blocks_coords.txt of Sibelia and maf2synteny.
    Sibelia = 6,
    /// BED with six or more columns: one genome, named after the file.
    Bed = 7,
}

impl Format {
    /// Every format, in the order of their values.
    pub const ALL: &[Self] = &[
        Self::Detect,
        Self::GeneOrders,
        Self::Lines,
        Self::Single,
        Self::Table,
        Self::Infercars,
        Self::Sibelia,
        Self::Bed,
    ];

    /// The name that the command's `--input-format` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Detect => "detect",
            Self::GeneOrders => "gene-orders",
            Self::Lines => "lines",
            Self::Single => "single",
            Self::Table => "table",
            Self::Infercars => "infercars",
            Self::Sibelia => "sibelia",
            Self::Bed => "bed",
        }
    }
}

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
        Format::GeneOrders => gene_orders::parse(source, text),
        Format::Lines => headerless::parse_lines(source, text),
        Format::Single => headerless::parse_single(source, text),
        Format::Table => table::parse(source, text),
        Format::Infercars => infercars::parse(source, text),
        Format::Sibelia => sibelia::parse(source, text),
        Format::Bed => bed::parse(source, text),
    }
}
