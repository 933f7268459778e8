//! Gene orders: lists of signed genes.

mod gene_list;
mod gene_orders;
pub(super) mod headerless;
mod known_genes;
mod margins;
mod records;
pub(super) mod table;
mod vocabulary;

use super::Format;
use super::source::Source;
use crate::error::Result;
use crate::genome::Genome;

pub(super) fn parse(source: &mut Source<'_>, text: &str, format: Format) -> Result<Vec<Genome>> {
    match format {
        Format::Lines => headerless::parse_lines(source, text),
        Format::Single => headerless::parse_single(source, text),
        Format::Table => table::parse(source, text),
        _ => gene_orders::parse(source, text),
    }
}
