//! Genes with coordinates.

pub(super) mod bed;
pub(super) mod infercars;
mod placed;
pub(super) mod sibelia;

use super::Format;
use super::source::{Source, fault};
use crate::error::Result;
use crate::genome::Genome;

pub(super) fn parse(source: &mut Source<'_>, text: &str, format: Format) -> Result<Vec<Genome>> {
    match format {
        Format::Infercars => infercars::parse(source, text),
        Format::Sibelia => sibelia::parse(source, text),
        Format::Bed => bed::parse(source, text),
        _ => Err(fault!(source, None, "the format {} cannot be read", format.name())),
    }
}
