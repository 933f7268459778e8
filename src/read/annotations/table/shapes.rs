//! Layouts that have no heading, and the evidence for each.

use super::layout::Column::{self, Chromosome, End, Feature, Gene, Genome, Start, Status, Strand};
use super::layout::Layout;
use super::values::{STATUSES, any_strand};
use crate::error::Result;
use crate::read::annotations::collect::Style;
use crate::read::source::is_number;
use crate::read::text::cells::Separator;
use crate::read::text::grid::{Grid, Row, SampleSize, count_values};
use crate::read::text::values::{most, whole_number};

/// Two numbers that lie closer than the ends of the shortest tRNA may as well be numbered genes.
pub(super) const LEAST_BASES: u64 = 50;

/// One of so many first rows with `+` or `-` in column 6 makes a file BED, however damaged the rest.
const BED6_ROWS: usize = 8;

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

/// Those with strands or statuses come first, since they are the surer.
pub(super) const ALL: &[Shape] = &[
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
    BED4,
    // syngraph, or MCScanX.
    (&[Some(Gene), Some(Chromosome), Some(Start), Some(End)], [-1, 0]),
];

/// The layout of this shape, if most rows have it.
pub(super) fn fit<'a>(
    separator: Separator,
    &(columns, shifts): &Shape,
    rows: impl Iterator<Item = Row<'a>> + Clone,
) -> Option<Layout> {
    let is_bed = columns.starts_with(&BED4.0[..3]);
    let style = if is_bed { Style::Bed } else { Style::Table };
    let has_exons =
        is_bed && rows.clone().last().is_some_and(|row| row.len() >= 12 && is_number(row.get(9)));
    let mut layout = Layout { style, shifts, has_exons, ..Layout::new(separator, columns) };
    if columns == MITOS.0 {
        // They follow its scores and anticodons.
        layout.set(Column::Part, Some(11));
        layout.set(Column::Copy, Some(12));
    }
    let rows = rows.filter(|row| row.get(1) != "Missing");
    let fit_of = |row| Fit::of(row, &layout, columns.len());
    if columns == BED6.0 && rows.clone().take(BED6_ROWS).filter_map(fit_of).any(|fit| fit.is_signed)
    {
        return Some(layout);
    }
    let fits = rows.clone().filter_map(fit_of);
    let (all, count) = (rows.clone().count(), fits.clone().count());
    // A title, and a quarter of damaged rows, do not speak against it.
    if 4 * (count + 1) < 3 * all || 2 * count < all {
        return None;
    }
    if most(fits.clone(), |fit| fit.is_signed) {
        return Some(layout);
    }
    // Strands such as 1 and -1 must be in nearly every row, or they are scores.
    if layout.has(Strand) && 10 * count < 9 * all {
        return None;
    }
    // Any four numbers may be a gene order, so without signs more must speak for a table.
    let is_sure = if most(fits.clone(), |fit| fit.is_named) {
        most(fits.clone(), |fit| fit.is_unlike_two_genes())
            || (separator == Separator::TAB && fits.clone().all(|fit| fit.is_plain))
    } else {
        count >= 3 && fits.clone().all(|fit| fit.start + LEAST_BASES <= fit.end)
    };
    (is_sure && !are_gene_orders(rows, &layout)).then_some(layout)
}

/// Whether most rows hold the words that would be the last one's start, end and gene, as genomes
/// hold the same genes. Its first word may be a genome's name.
fn are_gene_orders<'a>(rows: impl Iterator<Item = Row<'a>> + Clone, layout: &Layout) -> bool {
    let Some(last) = rows.clone().last() else { return false };
    let places = [Start, End, Gene, Chromosome].map(|column| layout.place(column));
    let words =
        places.into_iter().flatten().filter(|&place| place > 0).map(|place| last.get(place));
    let words = words.map(unsigned);
    let holds_them =
        |row: &Row<'_>| words.clone().all(|word| row.iter().any(|cell| unsigned(cell) == word));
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
    /// Numbered genes in a small example have one digit, or are close to their neighbours.
    fn is_unlike_two_genes(&self) -> bool {
        self.start.abs_diff(self.end) > 3 && self.start.max(self.end) > 9
    }

    fn of(sample: Row<'_>, layout: &Layout, columns: usize) -> Option<Self> {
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
    // A draft may start with many contigs of one gene each.
    let size = SampleSize { rows: 4096, cells: first + 2 };
    let sample = Grid::sample(opening, layout.separator, size)?;
    let rows = sample.rows_below(layout.heading);
    let (firsts, seconds) = (count_values(rows.clone(), first)?, count_values(rows, first + 1)?);
    if firsts < seconds {
        layout.set(Chromosome, Some(first));
        layout.set(Gene, Some(first + 1));
    }
    Ok(firsts != seconds)
}

pub(super) fn bed(separator: Separator) -> Layout {
    Layout { style: Style::Bed, ..Layout::new(separator, BED6.0) }
}
