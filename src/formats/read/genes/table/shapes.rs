//! Layouts that have no heading, and the evidence for each.

use super::layout::Column::{self, Chromosome, End, Gene, Genome, Start, Status, Strand};
use super::layout::{Layout, Separator};
use super::sample::SampleRow;
use super::values::{STATUSES, any_strand};
use crate::error::Result;
use crate::formats::read::genes::collect::Style;
use crate::formats::read::genes::fields::whole_number;
use crate::formats::read::text::lines::data_lines;
use crate::genome::Names;

/// A layout's columns, and what makes its start 0-based and its end one past the last base.
pub(super) type Shape = (&'static [Option<Column>], [i64; 2]);

const BED6: Shape =
    (&[Some(Chromosome), Some(Start), Some(End), Some(Gene), None, Some(Strand)], [0, 0]);
const BED4: Shape = (&[Some(Chromosome), Some(Start), Some(End), Some(Gene)], [0, 0]);

/// Those with strands or statuses are the surer, so each is tried with every separator first.
pub(super) const MARKED: &[Shape] = &[
    BED6,
    // BED without its score, and with the strand before the name.
    (&[Some(Chromosome), Some(Start), Some(End), Some(Gene), Some(Strand)], [0, 0]),
    (&[Some(Chromosome), Some(Start), Some(End), Some(Strand), Some(Gene)], [0, 0]),
    // BUSCO.
    (&[Some(Gene), Some(Status), Some(Chromosome), Some(Start), Some(End), Some(Strand)], [-1, 0]),
    (&[Some(Gene), Some(Status), Some(Chromosome), Some(Start), Some(End)], [-1, 0]),
    // ntSynt.
    (&[Some(Gene), Some(Genome), Some(Chromosome), Some(Start), Some(End), Some(Strand)], [0, 0]),
    // The result file of MITOS.
    (&[Some(Chromosome), None, Some(Gene), None, Some(Start), Some(End), Some(Strand)], [0, 1]),
    // syngraph, or MCScanX with strands.
    (&[Some(Gene), Some(Chromosome), Some(Start), Some(End), Some(Strand)], [-1, 0]),
];

pub(super) const PLAIN: &[Shape] = &[
    BED4,
    // syngraph, or MCScanX.
    (&[Some(Gene), Some(Chromosome), Some(Start), Some(End)], [-1, 0]),
];

/// The layout of this shape, if most rows have it.
pub(super) fn fit(
    separator: Separator,
    &(columns, shifts): &Shape,
    rows: &[SampleRow],
) -> Option<Layout> {
    let is_bed = columns.starts_with(&BED4.0[..3]);
    let style = if is_bed { Style::Bed } else { Style::Table };
    let layout = Layout { style, shifts, ..Layout::new(separator, columns) };
    let rows = rows.iter().filter(|row| !row.is_comment && row.get(1) != "Missing");
    let (mut all, mut fitting, mut long, mut signed, mut named, mut ascending) = (0, 0, 0, 0, 0, 0);
    for sample in rows {
        let row = layout.pick(|place| Some(sample.get(place)));
        all += 1;
        let (Some(start), Some(end)) = (whole_number(row[Start]), whole_number(row[End])) else {
            continue;
        };
        let is_named = row[Gene].parse::<i64>().is_err();
        let is_signed = matches!(row[Strand], "+" | "-" | ".");
        // More numbers after its columns would make it a row of numbered genes.
        let goes_on = sample.get(columns.len()).parse::<i64>().is_ok();
        if !row[Gene].is_empty()
            && (!layout.has(Strand) || is_signed || any_strand(row[Strand]).is_some())
            && (!layout.has(Status) || STATUSES.contains(&row[Status]))
            && (is_signed || !goes_on || (is_bed && is_named) || layout.has(Status))
        {
            fitting += 1;
            long += usize::from(start.abs_diff(end) > 3 && start.max(end) > 9);
            ascending += usize::from(start + 50 <= end);
            signed += usize::from(is_signed);
            named += usize::from(is_named);
            if columns == BED6.0 && is_signed && all <= 8 {
                return Some(layout);
            }
        }
    }
    // Any four numbers may be a gene order, so numbered genes need more rows to show for them.
    let is_sure = 2 * signed > fitting
        || (2 * long > fitting && 2 * named > fitting)
        || (fitting >= 3 && ascending == fitting);
    (fitting > 0 && 4 * (fitting + 1) >= 3 * all && 2 * fitting >= all && is_sure).then_some(layout)
}

/// syngraph has the gene first and MCScanX the chromosome. Chromosomes are the fewer. Tells
/// whether that decided it.
pub(super) fn settle_first_columns(layout: &mut Layout, opening: &str) -> Result<bool> {
    if layout.heading > 0 || (layout.place(Gene), layout.place(Chromosome)) != (Some(0), Some(1)) {
        return Ok(true);
    }
    let mut columns = [Names::default(), Names::default()];
    for line in data_lines(opening).take(4096) {
        line.fields()
            .zip(&mut columns)
            .try_for_each(|(cell, names)| names.intern(cell).map(drop))?;
    }
    let [firsts, seconds] = columns.map(|names| names.list().len());
    if firsts < seconds {
        layout.set(Chromosome, Some(0));
        layout.set(Gene, Some(1));
    }
    Ok(firsts != seconds)
}

pub(super) fn bed(separator: Separator) -> Layout {
    Layout { style: Style::Bed, ..Layout::new(separator, BED6.0) }
}
