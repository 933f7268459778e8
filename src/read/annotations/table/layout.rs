//! Which column of a table holds what.

use std::ops::Index;

use crate::error::{Result, refuse};
use crate::read::annotations::collect::Style;
use crate::read::source::excerpt;
use crate::read::text::cells::Separator;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    Genome,
    Chromosome,
    Gene,
    Start,
    End,
    Strand,
    Id,
    Product,
    Topology,
    /// BUSCO's.
    Status,
    /// The kind of feature.
    Feature,
    /// MITOS's numbers, from 0, for the part of a gene and for its copy.
    Part,
    Copy,
    /// The rest are further ids, which a family table may use.
    GeneId,
    Transcript,
    Protein,
}

const COLUMNS: usize = Column::Protein as usize + 1;

/// As `--columns` and the heading of `lrsearch genes` name them, in the order of [`Column`].
const NAMES: [&str; 9] =
    ["genome", "chromosome", "gene", "start", "end", "strand", "id", "product", "topology"];

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) style: Style,
    pub(super) separator: Separator,
    /// Each [`Column`]'s place in a row.
    pub(super) places: [Option<usize>; COLUMNS],
    /// What makes a start 0-based, and an end one past the last base.
    pub(super) shifts: [i64; 2],
    /// The line of the heading, or 0.
    pub(super) heading: usize,
    /// How many columns the heading names, if it gave the layout.
    pub(super) named: usize,
    /// It is BED12, whose rows are transcripts.
    pub(super) has_exons: bool,
}

impl Layout {
    /// Coordinates are as in BED.
    pub(super) fn new(separator: Separator, columns: &[Option<Column>]) -> Self {
        let mut layout = Self {
            style: Style::Table,
            separator,
            places: [None; COLUMNS],
            shifts: [0, 0],
            heading: 0,
            named: 0,
            has_exons: false,
        };
        for (place, column) in columns.iter().enumerate() {
            column.inspect(|&column| layout.set(column, Some(place)));
        }
        layout
    }

    /// From the value of `--columns`.
    pub(super) fn listed(separator: Separator, list: &str) -> Result<Self> {
        let mut layout = Self::new(separator, &[]);
        for (place, name) in
            list.split(',').map(str::trim).enumerate().filter(|&(_, name)| name != "-")
        {
            let Some(index) = NAMES.iter().position(|known| known.eq_ignore_ascii_case(name))
            else {
                refuse!(
                    BadArgument,
                    "in the list of columns, {} is none of genome, chromosome, gene, start, end, \
                     strand and -",
                    excerpt(name)
                );
            };
            if layout.places[index].replace(place).is_some() {
                refuse!(BadArgument, "the list of columns has {name} twice");
            }
        }
        if !layout.has(Column::Gene) {
            refuse!(BadArgument, "the list of columns must say which has the gene");
        }
        Ok(layout)
    }

    pub(super) fn counting_from_one(self) -> Self {
        Self { shifts: [-1, 0], ..self }
    }

    pub(super) fn place(&self, column: Column) -> Option<usize> {
        self.places[column as usize]
    }

    pub(super) fn has(&self, column: Column) -> bool {
        self.place(column).is_some()
    }

    pub(super) fn set(&mut self, column: Column, place: Option<usize>) {
        self.places[column as usize] = place;
    }

    /// Whether the heading has a column whose meaning is not known.
    pub(super) fn has_unknown_column(&self) -> bool {
        let is_new = |&(index, place): &(usize, &Option<usize>)| {
            place.is_some() && !self.places[..index].contains(place)
        };
        self.places.iter().enumerate().filter(is_new).count() < self.named
    }

    /// For rows that start with a name that the heading has no cell for, as R writes them.
    pub(super) fn shift_right(&mut self) {
        self.places.iter_mut().flatten().for_each(|place| *place += 1);
    }

    /// A cell that the row lacks is empty.
    #[inline]
    pub(super) fn pick<'a>(&self, cell: impl Fn(usize) -> Option<&'a str>) -> Values<'a> {
        let mut values = [""; COLUMNS];
        for (value, place) in values.iter_mut().zip(&self.places) {
            if let Some(cell) = place.and_then(&cell) {
                *value = cell;
            }
        }
        Values(values)
    }
}

/// The cells of one row that are read.
pub(super) struct Values<'a>([&'a str; COLUMNS]);

impl<'a> Index<Column> for Values<'a> {
    type Output = &'a str;

    fn index(&self, column: Column) -> &&'a str {
        &self.0[column as usize]
    }
}
