//! Gene orders: lists of signed genes.
//!
//! Each layout has a file that finds its genomes and their lines. All of them weigh the `evidence`
//! of the first rows, and hand the lines to `parse`.

pub(super) mod by_column;
mod by_row;
mod csbfinder;
pub(super) mod evidence;
mod headed;
pub(super) mod order_column;
mod parse;
mod single;
mod standard;

pub(crate) use self::headed::STORED_MARK;
use super::annotations::relink::link_by_name;
use super::options::{Format, Naming};
use super::source::{Source, fault};
use super::text::input::Input;
use super::text::lines::first_header;
use crate::error::Result;
use crate::genome::Genome;

pub(super) fn parse(
    source: &mut Source<'_>,
    input: &mut Input<'_>,
    format: Format,
) -> Result<Vec<Genome>> {
    let mut genomes = match format {
        Format::GeneOrders => headed::parse(source, input)?,
        _ => parse_headerless(source, input.rest()?, format)?,
    };
    if source.options.families.is_some() {
        link_by_name(source, &mut genomes)?;
    } else if source.options.names == Naming::Standard {
        standard::give_names(source, &mut genomes)?;
    }
    Ok(genomes)
}

fn parse_headerless(source: &mut Source<'_>, text: &str, format: Format) -> Result<Vec<Genome>> {
    if let Some(line) = first_header(text).filter(|_| format != Format::Table) {
        return Err(fault!(
            source,
            line.number,
            "this is a header; set the format to gene-orders (--input-format gene-orders)"
        ));
    }
    let genomes = match format {
        Format::Single => return single::parse(source, text),
        Format::Lines => by_row::parse(source, text)?,
        _ => match (order_column::find(text)?, by_column::find(text)?) {
            (Some(layout), _) => order_column::parse(source, text, &layout)?,
            (None, Some(layout)) => by_column::parse(source, text, &layout)?,
            (None, None) => {
                return Err(fault!(
                    source,
                    None,
                    "no column holds gene orders; with one gene in each cell, set the format to \
                     lines (--input-format lines)"
                ));
            }
        },
    };
    super::records::group_rows(source, genomes)
}
