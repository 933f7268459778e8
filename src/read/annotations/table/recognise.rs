//! Tells a table's layout from its first rows.

use super::layout::{Column, Layout};
use super::values::any_strand;
use super::{heading, shapes};
use crate::error::Result;
use crate::read::annotations::collect::Style;
use crate::read::text::cells::Separator;
use crate::read::text::grid::{Grid, LEADING_ROWS, Row, SampleSize};
use crate::read::text::values::whole_number;

/// No layout has a column further right, and a line of gene orders has many more words.
const SAMPLE: SampleSize = SampleSize { rows: 64, cells: 64 };

/// The first rows, as each separator splits them.
pub(super) struct Samples(Vec<Grid>);

impl Samples {
    pub(super) fn new(opening: &str) -> Result<Self> {
        Grid::samples(opening, SAMPLE).map(Self)
    }

    /// The layout that there is positive evidence for.
    pub(super) fn layout(&self) -> Option<Layout> {
        let bed6 = self.shaped(&shapes::ALL[..1]);
        let Some(headed) = self.headed() else {
            return self.numbered().or(bed6).or_else(|| self.shaped(shapes::ALL));
        };
        // Whatever its heading calls them, BED's fourth column has the genes.
        let places =
            [Column::Chromosome, Column::Start, Column::End].map(|each| headed.place(each));
        Some(match bed6 {
            Some(bed) if !headed.has(Column::Genome) => Layout { heading: headed.heading, ..bed },
            _ if places == [Some(0), Some(1), Some(2)]
                && headed.place(Column::Gene) == Some(3)
                && !headed.has(Column::Genome) =>
            {
                Layout { style: Style::Bed, ..headed }
            }
            _ => headed,
        })
    }

    /// Where no heading would be split by them, blanks are tried second, since a name may hold a comma.
    fn for_rows(&self) -> impl DoubleEndedIterator<Item = &Grid> {
        let order = [Separator::TAB, Separator::Blanks, Separator::COMMA, Separator::SEMICOLON];
        order.into_iter().filter_map(|each| self.0.iter().find(|sample| sample.separator == each))
    }

    fn shaped(&self, shapes: &[shapes::Shape]) -> Option<Layout> {
        shapes.iter().find_map(|shape| {
            self.for_rows().find_map(|each| shapes::fit(each.separator, shape, each.rows_below(0)))
        })
    }

    /// A table that R or pandas saved with row numbers, under a heading that tells nothing.
    fn numbered(&self) -> Option<Layout> {
        self.for_rows().find_map(|sample| {
            let heading = sample.rows().next().filter(|&row| sample.has_row_numbers(row))?;
            let body = sample.rows_below(heading.line).map(Row::without_first_cell);
            body.clone().nth(1)?;
            let fit = |shape| shapes::fit(sample.separator, shape, body.clone());
            let mut layout = shapes::ALL.iter().find_map(fit)?;
            layout.shift_right();
            Some(Layout { heading: heading.line, ..layout })
        })
    }

    fn headed(&self) -> Option<Layout> {
        self.0.iter().find_map(|sample| {
            sample.rows().take(LEADING_ROWS).find_map(|row| heading::layout(sample, row))
        })
    }

    /// `layout`, with the separator that gives the most rows its columns, and any heading.
    pub(super) fn imposed(&self, layout: Layout) -> Layout {
        let is_whole = |row: &Row<'_>| {
            let row = layout.pick(|place| Some(row.get(place)));
            !row[Column::Gene].is_empty()
                && (!layout.has(Column::Start) || whole_number(row[Column::Start]).is_some())
                && (!layout.has(Column::Strand) || any_strand(row[Column::Strand]).is_some())
        };
        let best = self.for_rows().rev().max_by_key(|each| each.rows().filter(is_whole).count());
        let separator = best.map_or(layout.separator, |sample| sample.separator);
        Layout { separator, heading: self.headed().map_or(0, |headed| headed.heading), ..layout }
    }

    /// Whether rows have a chromosome, a start and an end, and no more.
    pub(super) fn is_bed3(&self) -> bool {
        let is_span = |row: Row<'_>| {
            let ends = whole_number(row.get(1)).zip(whole_number(row.get(2)));
            row.len() == 3 && ends.is_some_and(|(start, end)| start + shapes::LEAST_BASES <= end)
        };
        let rows = self.0[0].rows_below(0);
        // Genomes of three genes would all hold the first one's.
        let end = rows.clone().next().map_or("", |row| row.get(2));
        rows.clone().all(is_span) && !rows.clone().all(|row| row.iter().any(|cell| cell == end))
    }
}
