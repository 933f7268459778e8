//! Tables with one gene a row: BED, BUSCO, MCScanX, NCBI's feature table, and any with a heading.

mod busco;
mod damage;
mod descending;
mod heading;
mod isoforms;
mod layout;
mod recognise;
mod rows;
mod shapes;
mod values;

use self::layout::{Column, Layout};
use self::recognise::Samples;
use super::collect::Style;
use crate::error::Result;
use crate::genome::Genome;
use crate::read::options::Format;
use crate::read::source::{Source, fault, note};
use crate::read::text::cells::Separator;
use crate::read::text::input::Input;

/// [`Format::Bed`] or [`Format::GeneTable`], if there is positive evidence for it.
pub(in crate::read) fn recognise(opening: &str) -> Result<Option<Format>> {
    let samples = Samples::new(opening)?;
    Ok(match samples.layout() {
        Some(layout) if layout.style != Style::Bed => Some(Format::GeneTable),
        layout => (layout.is_some() || samples.is_bed3()).then_some(Format::Bed),
    })
}

pub(super) fn parse(
    source: &mut Source<'_>,
    input: &mut Input<'_>,
    format: Format,
) -> Result<Vec<Genome>> {
    let layout = choose_layout(source, input.opening(), format)?;
    if layout.has(Column::Status) && !layout.has(Column::Start) {
        return Err(fault!(
            source,
            layout.heading,
            "this BUSCO table has no coordinates, since it is from protein or transcriptome mode; \
             run BUSCO in genome mode"
        ));
    }
    rows::read(source, input, layout)
}

fn choose_layout(source: &mut Source<'_>, opening: &str, format: Format) -> Result<Layout> {
    let (samples, tabs) = (Samples::new(opening)?, Separator::TAB);
    if let Some(list) = source.options.columns {
        return Ok(samples.imposed(Layout::listed(tabs, list)?));
    }
    match samples.layout().filter(|layout| format != Format::Bed || layout.style == Style::Bed) {
        Some(mut layout) => {
            if !shapes::settle_first_columns(&mut layout, opening)? {
                note!(
                    source,
                    None,
                    "column 1 was read as genes and 2 as chromosomes; if that is wrong, name the \
                     columns (--columns)"
                )?;
            }
            if layout.has(Column::Start)
                && !layout.has(Column::Chromosome)
                && layout.place(Column::Start) != layout.place(Column::End)
                && layout.has_unknown_column()
            {
                note!(
                    source,
                    layout.heading,
                    "no column is headed as the chromosome, so all genes were put on one; if that \
                     is wrong, name the columns (--columns)"
                )?;
            }
            Ok(layout)
        }
        None if samples.is_bed3() => Err(fault!(
            source,
            None,
            "this BED has no names in column 4, so genes cannot be matched"
        )),
        None if format == Format::Bed => Ok(shapes::bed(tabs)),
        None => Err(fault!(
            source,
            None,
            "its columns are not known; name them (--columns chromosome,gene,start,end)"
        )),
    }
}
