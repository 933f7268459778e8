//! Reads the rows of a family table.
//!
//! Rows with one name in the family column are one family. So a row for each gene and a row for
//! each family need no telling apart. Without a known heading, that column holds ids too, since
//! the first member may be all that names a family.

use super::forms::inner_ids;
use super::index::{Ids, Index};
use super::layout::{Layout, Role, is_absent};
use super::table::{Column, Families, Shape};
use crate::error::{Result, error, refuse};
use crate::genome::{Names, check_name};
use crate::read::text::cells::Cells;
use crate::read::text::input::Input;
use crate::system::memory::TryGrow;
use crate::system::text::{Text, text};

pub(super) fn read(input: &mut Input<'_>) -> Result<Families> {
    let (name, layout) = (input.name(), Layout::of(input.opening())?);
    let mut table = Table::new(&layout);
    let placed = |result: Result<()>, line: usize| {
        result.map_err(|error| error.within(format_args!("{name}, line {line}")))
    };
    let mut last_line = 0;
    if let Some(delimiter) = layout.delimiter {
        let mut cells = Cells::new(delimiter);
        while cells.read(input)? {
            last_line = cells.line();
            placed(table.add_row(last_line, cells.iter()), last_line)?;
        }
    } else {
        while let Some(line) = input.next_line()? {
            let words = line.text.split_ascii_whitespace().map(|word| word.trim_end_matches(':'));
            if line.comment().is_none() {
                placed(table.add_row(line.number, words), line.number)?;
            }
        }
    }
    if input.lacks_last_ending() && table.shortest_row_is_last() {
        refuse!(BadInput, "{name}, line {last_line}: it ends inside this row, so it seems cut off");
    }
    table.finish(name)
}

struct Table<'a> {
    layout: &'a Layout,
    genome_column: Option<usize>,
    genomes: Names,
    family_names: Names,
    columns: Vec<Column>,
    ids: Ids,
    rows: usize,
    /// The cells of the first row and of the latest, and how many rows have fewer or more.
    first_width: usize,
    shorter_rows: usize,
    longer_rows: usize,
    latest_width: usize,
}

impl<'a> Table<'a> {
    fn new(layout: &'a Layout) -> Self {
        let roles = layout.heading.as_ref().map_or(&[][..], |(_, roles)| roles);
        Self {
            layout,
            genome_column: roles.iter().position(|&role| role == Role::Genome),
            genomes: Names::default(),
            family_names: Names::default(),
            columns: Vec::new(),
            ids: Ids::default(),
            rows: 0,
            first_width: 0,
            shorter_rows: 0,
            longer_rows: 0,
            latest_width: 0,
        }
    }

    fn add_row<'c>(
        &mut self,
        line: usize,
        cells: impl Iterator<Item = &'c str> + Clone,
    ) -> Result<()> {
        let (heading_line, roles) =
            self.layout.heading.as_ref().map_or((0, &[][..]), |(line, roles)| (*line, roles));
        let mut filled = cells.clone().filter(|cell| !cell.is_empty());
        let Some(first) = filled.next().filter(|_| line >= heading_line) else { return Ok(()) };
        let is_title = self.first_width == 0 && first.contains(' ');
        if (first.starts_with('#') || is_title) && filled.next().is_none() {
            return Ok(());
        }
        if line == heading_line {
            let unnamed = roles.len().saturating_sub(cells.clone().count());
            return self.measure(std::iter::repeat_n("", unnamed).chain(cells));
        }
        self.measure(cells.clone())?;
        let known_families = self.family_names.list().len();
        let family = self.family(cells.clone())?;
        let genome = self.genome_column.map(|column| cells.clone().nth(column).unwrap_or(""));
        let genome = genome.map(|genome| self.column_of_genome(genome)).transpose()?;
        for (column, cell) in cells.enumerate() {
            let is_repeat =
                Some(column) == self.layout.family && (family as usize) < known_families;
            if is_repeat || roles.get(column).is_some_and(|&role| role != Role::Ids) {
                continue;
            }
            let column = genome.unwrap_or(column);
            for id in ids(cell) {
                check_name("gene", id)?;
                let place = self.ids.push(id, column as u32, family)?;
                self.columns[column].ids += 1;
                self.columns[column].sample = Some(place);
                for inner in inner_ids(id, &self.columns[column].heading) {
                    self.ids.push(inner, column as u32, family)?;
                }
            }
        }
        Ok(())
    }

    /// Notes a row's width, and starts the columns that no row above it has.
    fn measure<'c>(&mut self, cells: impl Iterator<Item = &'c str> + Clone) -> Result<()> {
        self.latest_width = cells.clone().count();
        if self.first_width == 0 {
            self.first_width = self.latest_width;
        }
        self.shorter_rows += usize::from(self.latest_width < self.first_width);
        self.longer_rows += usize::from(self.latest_width > self.first_width);
        if self.genome_column.is_none() && self.latest_width > self.columns.len() {
            cells.skip(self.columns.len()).try_for_each(|cell| self.start_column(cell))?;
        }
        Ok(())
    }

    fn start_column(&mut self, heading: &str) -> Result<()> {
        self.columns.try_push(Column { heading: Text::new(heading)?, ids: 0, sample: None })
    }

    fn column_of_genome(&mut self, genome: &str) -> Result<usize> {
        let column = self.genomes.intern(genome)? as usize;
        if column == self.columns.len() {
            self.start_column(genome)?;
        }
        Ok(column)
    }

    fn family<'c>(&mut self, mut cells: impl Iterator<Item = &'c str>) -> Result<u32> {
        self.rows += 1;
        let cell = self.layout.family.and_then(|column| cells.nth(column)).unwrap_or("");
        let name = ids(cell).next().map(|id| {
            if self.layout.heading.is_some() { cell } else { id.strip_suffix(':').unwrap_or(id) }
        });
        match name {
            Some(name) => check_name("family", name).and_then(|()| self.family_names.intern(name)),
            None => self.family_names.intern(&text!("family_{}", self.rows)?),
        }
    }

    fn shortest_row_is_last(&self) -> bool {
        let is_regular = self.layout.heading.is_some() && self.shorter_rows == 1;
        is_regular && self.latest_width < self.first_width
    }

    fn finish(self, name: &str) -> Result<Families> {
        let Self { family_names, columns, ids, .. } = self;
        if columns.iter().all(|column| column.ids == 0) {
            return Err(error!(BadInput, "{name}: there are no ids in it"));
        }
        let shape = match (self.layout.heading.is_some(), self.shorter_rows, self.longer_rows) {
            _ if self.genome_column.is_some() => Shape::Headed,
            (true, _, 0) => Shape::Headed,
            (false, 0, 0) => Shape::Rectangular,
            _ => Shape::Ragged,
        };
        let indexes = [Index::new(&ids, 0)?, Index::new(&ids, 1)?, Index::new(&ids, 2)?];
        Ok(Families { name: Text::new(name)?, family_names, columns, shape, ids, indexes })
    }
}

/// The ids in a cell, without the marks for an absent gene.
fn ids(cell: &str) -> impl Iterator<Item = &str> {
    let words = cell.split([',', ';', ' ', '\t', '\n', '"']);
    let ids = words.flat_map(|word| {
        // PIRATE writes the parts of a split gene as (a:b), and pandas a list as ['a', 'b'].
        let parts = word.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let item = || {
            word.trim_start_matches('[')
                .strip_prefix('\'')?
                .trim_end_matches(']')
                .strip_suffix('\'')
        };
        let count = if parts.is_some() { usize::MAX } else { 1 };
        parts.or_else(item).unwrap_or(word).splitn(count, ':')
    });
    ids.filter(|id| !is_absent(id))
}
