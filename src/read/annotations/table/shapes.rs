//! Layouts that have no heading, and the evidence for each.

use super::layout::Column::{self, Chromosome, End, Feature, Gene, Genome, Start, Status, Strand};
use super::layout::{Layout, Separator};
use super::sample::SampleRow;
use super::values::{STATUSES, any_strand};
use crate::error::Result;
use crate::genome::Names;
use crate::read::annotations::collect::Style;
use crate::read::annotations::fields::whole_number;
use crate::read::source::is_number;
use crate::read::text::lines::data_lines;

/// A layout's columns, and what makes its start 0-based and its end one past the last base.
pub(super) type Shape = (&'static [Option<Column>], [i64; 2]);

const BED6: Shape =
    (&[Some(Chromosome), Some(Start), Some(End), Some(Gene), None, Some(Strand)], [0, 0]);
const BED4: Shape = (&[Some(Chromosome), Some(Start), Some(End), Some(Gene)], [0, 0]);

/// Its result file.
const MITOS: Shape = (
    &[Some(Chromosome), Some(Feature), Some(Gene), None, Some(Start), Some(End), Some(Strand)],
    [0, 1],
);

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
    MITOS,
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
    let has_exons =
        is_bed && rows.last().is_some_and(|row| row.len() >= 12 && is_number(row.get(9)));
    let layout = Layout { style, shifts, has_exons, ..Layout::new(separator, columns) };
    let rows = rows.iter().filter(|row| !row.is_comment && row.get(1) != "Missing");
    let fitting = rows.clone().filter_map(|row| Fit::of(row, &layout, columns.len()));
    let (all, count) = (rows.clone().count(), fitting.clone().count());
    let those = |test: fn(&Fit) -> bool| fitting.clone().filter(test).count();
    let is_signed = |row| Fit::of(row, &layout, columns.len()).is_some_and(|fit| fit.is_signed);
    if columns == BED6.0 && rows.clone().take(8).any(is_signed) {
        return Some(layout);
    }
    // Any four numbers may be a gene order, so without strands or names more must speak for it.
    let is_sure = if 2 * those(|fit| fit.is_named) > count {
        2 * those(|fit| fit.start.abs_diff(fit.end) > 3 && fit.start.max(fit.end) > 9) > count
            || (separator == Separator::Delimiter(b'\t') && those(|fit| fit.is_plain) == count)
    } else {
        count >= 3 && those(|fit| fit.start + 50 <= fit.end) == count
    };
    if 2 * those(|fit| fit.is_signed) <= count && layout.has(Strand) && 10 * count < 9 * all {
        // A score of 1 is no strand.
        return None;
    }
    let is_most = 4 * (count + 1) >= 3 * all && 2 * count >= all;
    let is_sure =
        2 * those(|fit| fit.is_signed) > count || (is_sure && !are_gene_orders(rows, &layout));
    (is_most && is_sure).then_some(layout)
}

/// Whether most rows hold the words that would be the last one's start, end and gene, as genomes
/// hold the same genes. Its first word may be a genome's name.
fn are_gene_orders<'a>(rows: impl Iterator<Item = &'a SampleRow> + Clone, layout: &Layout) -> bool {
    let Some(last) = rows.clone().last() else { return false };
    let places = [Start, End, Gene, Chromosome].map(|column| layout.place(column));
    let words =
        places.into_iter().flatten().filter(|&place| place > 0).map(|place| last.get(place));
    let words = words.map(unsigned);
    let holds_them =
        |row: &&SampleRow| words.clone().all(|word| row.iter().any(|cell| unsigned(cell) == word));
    let holders = rows.clone().filter(holds_them).count();
    holders > 1 && 2 * holders > rows.count()
}

fn unsigned(word: &str) -> &str {
    word.trim_start_matches(['-', '+'])
}

/// A row that has the cells of a layout.
struct Fit {
    start: u64,
    end: u64,
    /// Its gene is no number.
    is_named: bool,
    /// Its strand is no number.
    is_signed: bool,
    /// It starts before it ends, and is not a name before numbered genes.
    is_plain: bool,
}

impl Fit {
    fn of(sample: &SampleRow, layout: &Layout, columns: usize) -> Option<Self> {
        let row = layout.pick(|place| Some(sample.get(place)));
        let (start, end) = (whole_number(row[Start])?, whole_number(row[End])?);
        let is_named = row[Gene].parse::<i64>().is_err();
        let is_signed = matches!(row[Strand], "+" | "-" | ".");
        // More numbers would make it a row of numbered genes, unless they are scores.
        let goes_on = sample.get(columns).parse::<i64>().is_ok();
        let has_scores =
            is_signed || layout.has(Status) || (layout.style == Style::Bed && is_named);
        // MITOS numbers its strands. With signs there, it is a row of GFF.
        let is_gff = is_signed && columns == MITOS.0.len();
        let fits = !(row[Gene].is_empty() || is_gff)
            && (!layout.has(Strand) || is_signed || any_strand(row[Strand]).is_some())
            && (!layout.has(Status) || STATUSES.contains(&row[Status]))
            && (!goes_on || has_scores);
        let is_plain = start < end && (layout.style == Style::Bed || !is_number(row[Chromosome]));
        fits.then_some(Self { start, end, is_named, is_signed, is_plain })
    }
}

/// syngraph has the gene first and MCScanX the chromosome. Chromosomes are the fewer. Tells
/// whether that decided it.
pub(super) fn settle_first_columns(layout: &mut Layout, opening: &str) -> Result<bool> {
    let follows = |&first: &usize| layout.named == 0 && layout.place(Chromosome) == Some(first + 1);
    let Some(first) = layout.place(Gene).filter(follows) else { return Ok(true) };
    let mut columns = [Names::default(), Names::default()];
    for line in data_lines(opening).filter(|line| line.number > layout.heading).take(4096) {
        line.fields()
            .skip(first)
            .zip(&mut columns)
            .try_for_each(|(cell, names)| names.intern(cell).map(drop))?;
    }
    let [firsts, seconds] = columns.map(|names| names.list().len());
    if firsts < seconds {
        layout.set(Chromosome, Some(first));
        layout.set(Gene, Some(first + 1));
    }
    Ok(firsts != seconds)
}

pub(super) fn bed(separator: Separator) -> Layout {
    Layout { style: Style::Bed, ..Layout::new(separator, BED6.0) }
}
