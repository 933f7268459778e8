//! Tells a table's layout from its first rows.

use super::layout::{Column, Layout, Separator};
use super::sample::{SampleRow, sample, without_row_numbers};
use super::values::any_strand;
use super::{heading, shapes};
use crate::error::Result;
use crate::read::annotations::collect::Style;
use crate::read::annotations::fields::whole_number;
use crate::system::memory::{collected, try_collected};

/// Titles and comments above a heading are fewer rows than this.
const LEADING_ROWS: usize = 10;

/// The first rows, as each separator splits them.
pub(super) struct Samples(Vec<(Separator, Vec<SampleRow>)>);

impl Samples {
    pub(super) fn new(opening: &str) -> Result<Self> {
        let samples = Separator::ALL.into_iter().map(|each| Ok((each, sample(opening, each)?)));
        try_collected(samples).map(Self)
    }

    /// The layout that there is positive evidence for.
    pub(super) fn layout(&self) -> Result<Option<Layout>> {
        let bed6 = self.shaped(&shapes::MARKED[..1]);
        let Some(headed) = self.headed() else {
            return Ok(self.numbered()?.or(bed6).or_else(|| self.any_shape()));
        };
        // Whatever its heading calls them, BED's fourth column has the genes.
        let places =
            [Column::Chromosome, Column::Start, Column::End].map(|each| headed.place(each));
        Ok(Some(match bed6 {
            Some(bed) if !headed.has(Column::Genome) => Layout { heading: headed.heading, ..bed },
            _ if places == [Some(0), Some(1), Some(2)]
                && headed.place(Column::Gene) == Some(3)
                && !headed.has(Column::Genome) =>
            {
                Layout { style: Style::Bed, ..headed }
            }
            _ => headed,
        }))
    }

    fn shaped(&self, shapes: &[shapes::Shape]) -> Option<Layout> {
        let fit = |shape| self.0.iter().find_map(|(each, rows)| shapes::fit(*each, shape, rows));
        shapes.iter().find_map(fit)
    }

    fn any_shape(&self) -> Option<Layout> {
        self.shaped(shapes::MARKED).or_else(|| self.shaped(shapes::PLAIN))
    }

    /// A table that R or pandas saved with row numbers, under a heading that tells nothing.
    fn numbered(&self) -> Result<Option<Layout>> {
        for (separator, rows) in &self.0 {
            let Some(body) = without_row_numbers(rows)? else { continue };
            if let Some(mut layout) = Self(collected([(*separator, body)].into_iter())?).any_shape()
            {
                layout.shift_right();
                return Ok(Some(Layout { heading: rows[0].line, ..layout }));
            }
        }
        Ok(None)
    }

    fn headed(&self) -> Option<Layout> {
        // Blanks come last, since they would split a heading such as "Gene Start".
        let (delimited, blank) =
            (|each| each != Separator::Blanks, |each| each == Separator::Blanks);
        let among = |is_wanted: fn(Separator) -> bool| {
            self.0.iter().filter(|(each, _)| is_wanted(*each)).find_map(|(separator, rows)| {
                let mut firsts = 0..rows.len().min(LEADING_ROWS);
                firsts.find_map(|first| heading::layout(*separator, &rows[first..]))
            })
        };
        among(delimited).or_else(|| among(blank))
    }

    /// `layout`, with the separator that gives the most rows its columns, and any heading.
    pub(super) fn imposed(&self, layout: Layout) -> Layout {
        let is_whole = |row: &&SampleRow| {
            let row = layout.pick(|place| Some(row.get(place)));
            !row[Column::Gene].is_empty()
                && (!layout.has(Column::Start) || whole_number(row[Column::Start]).is_some())
                && (!layout.has(Column::Strand) || any_strand(row[Column::Strand]).is_some())
        };
        let wholes = |rows: &[SampleRow]| rows.iter().filter(is_whole).count();
        let best = self.0.iter().rev().max_by_key(|(_, rows)| wholes(rows));
        let separator = best.map_or(layout.separator, |&(separator, _)| separator);
        Layout { separator, heading: self.headed().map_or(0, |headed| headed.heading), ..layout }
    }

    /// Whether rows have a chromosome, a start and an end, and no more.
    pub(super) fn is_bed3(&self) -> bool {
        let is_stretch = |row: &SampleRow| {
            let ends = whole_number(row.get(1)).zip(whole_number(row.get(2)));
            row.len() == 3 && ends.is_some_and(|(start, end)| start + 50 <= end)
        };
        let rows = self.0[0].1.iter().filter(|row| !row.is_comment);
        // Genomes of three genes would all hold the first one's.
        let end = rows.clone().next().map_or("", |row| row.get(2));
        rows.clone().all(is_stretch) && !rows.clone().all(|row| row.iter().any(|cell| cell == end))
    }
}
