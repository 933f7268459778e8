//! Genes with coordinates.
//!
//! Tables and blocks give a gene a row, and hand it straight to `collect`, which makes genomes.
//! Annotations give a gene many rows, which `features` first joins into one.

mod collect;
mod features;
mod fields;
mod genbank;
mod gff;
pub(super) mod infercars;
pub(super) mod prodigal;
mod proteins;
pub(super) mod relink;
pub(super) mod sibelia;
pub(super) mod table;

pub use self::collect::MAX_FEATURES;
pub(super) use self::proteins::require_proteins;
use super::Format;
use super::source::Source;
use super::text::input::Input;
use crate::error::Result;
use crate::genome::Genome;

/// `format` is one of those with coordinates.
pub(super) fn parse(
    source: &mut Source<'_>,
    input: &mut Input<'_>,
    format: Format,
) -> Result<Vec<Genome>> {
    match format {
        Format::Infercars => infercars::parse(source, input.rest()?),
        Format::Sibelia => sibelia::parse(source, input.rest()?),
        Format::Genbank | Format::Embl => genbank::parse(source, input, format),
        Format::Gff | Format::Gtf => gff::parse(source, input),
        Format::Prodigal => prodigal::parse(source, input),
        _ => table::parse(source, input, format),
    }
}
