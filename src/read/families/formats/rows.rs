//! Reads the rows of a family table whose layout is known.
//!
//! Rows with one name in the family column are one family. So a row for each gene and a row for
//! each family need no telling apart. Without a heading, that column holds ids too, since the first
//! member may be all that names a family.

use super::layout::{Layout, Role};
use crate::error::{Result, error};
use crate::read::families::builder::Builder;
use crate::read::families::table::{Columns, Traits};
use crate::read::text::cells::{Cells, Separator};
use crate::read::text::input::Input;
use crate::read::text::values::is_missing;
use crate::system::text::text;

pub(super) fn read(
    input: &mut Input<'_>,
    layout: &Layout,
    builder: &mut Builder,
) -> Result<Traits> {
    let genome_column = layout.roles.iter().position(|&role| role == Role::Genome);
    let mut reader = Reader { layout, builder, genome_column, rows: 0, widths: Widths::default() };
    let mut cells = Cells::new(layout.separator);
    while cells.read(input)? {
        reader.add_row(&cells).map_err(|error| input.placed(Some(cells.line()), error))?;
    }
    let (Widths { first, latest, shorter, longer }, is_headed) =
        (reader.widths, layout.heading > 0);
    if input.lacks_last_ending() && is_headed && shorter == 1 && latest < first {
        let cause = error!(BadInput, "it ends inside this row, so it seems cut off");
        return Err(input.placed(Some(cells.line()), cause));
    }
    let has_row_per_family = reader.rows == reader.builder.families();
    let columns = match (is_headed, shorter, longer) {
        _ if genome_column.is_some() => Columns::Genomes,
        (true, _, 0) if has_row_per_family => Columns::Genomes,
        (true, _, 0) => Columns::Headed,
        (false, 0, 0) => Columns::Rectangular,
        _ => Columns::Ragged,
    };
    Ok(Traits { columns, changed_ids: layout.changed_ids })
}

struct Reader<'a> {
    layout: &'a Layout,
    builder: &'a mut Builder,
    genome_column: Option<usize>,
    /// How many there have been below the heading.
    rows: usize,
    widths: Widths,
}

/// The cells of the first row and of the latest, and how many rows have fewer or more than the first.
#[derive(Clone, Copy, Default)]
struct Widths {
    first: usize,
    latest: usize,
    shorter: usize,
    longer: usize,
}

impl Reader<'_> {
    fn add_row(&mut self, cells: &Cells) -> Result<()> {
        let (layout, line) = (self.layout, cells.line());
        let mut filled = cells.iter().filter(|cell| !cell.is_empty());
        let Some(first) = filled.next().filter(|_| line >= layout.heading) else { return Ok(()) };
        if line == layout.heading {
            let unnamed = layout.roles.len().saturating_sub(cells.len());
            return self.measure(std::iter::repeat_n("", unnamed).chain(cells.iter()));
        }
        let is_title = self.widths.first == 0 && first.contains(' ');
        let is_alone = filled.next().is_none();
        let is_comment =
            first.starts_with('#') && (is_alone || layout.separator == Separator::Blanks);
        if is_comment || (is_title && is_alone) {
            return Ok(());
        }
        self.measure(cells.iter())?;
        let known_families = self.builder.families();
        let family = self.family(cells)?;
        let genome = self.genome_column.map(|at| self.builder.column_of_genome(cells.get(at)));
        let genome = genome.transpose()?;
        for (column, cell) in cells.iter().enumerate() {
            let is_repeat = Some(column) == layout.family && (family as usize) < known_families;
            if !is_repeat && layout.roles.get(column).is_none_or(|&role| role == Role::Ids) {
                let column = genome.unwrap_or(column);
                ids(cell).try_for_each(|id| self.builder.add_with_inner_ids(family, id, column))?;
            }
        }
        Ok(())
    }

    /// Notes a row's width, and starts the columns that no row above it has.
    fn measure<'c>(&mut self, cells: impl Iterator<Item = &'c str> + Clone) -> Result<()> {
        let (widths, width) = (&mut self.widths, cells.clone().count());
        if widths.first == 0 {
            widths.first = width;
        }
        widths.latest = width;
        widths.shorter += usize::from(width < widths.first);
        widths.longer += usize::from(width > widths.first);
        if self.genome_column.is_none() && width > self.builder.columns() {
            cells
                .skip(self.builder.columns())
                .try_for_each(|cell| self.builder.start_column(cell))?;
        }
        Ok(())
    }

    /// A row whose family is missing gets one of its own.
    fn family(&mut self, cells: &Cells) -> Result<u32> {
        self.rows += 1;
        let cell = self.layout.family.map_or("", |column| cells.get(column));
        match ids(cell).next() {
            Some(_) if self.layout.heading > 0 => self.builder.family(cell),
            Some(id) => self.builder.family(id),
            None => self.builder.family(&text!("family_{}", self.rows)?),
        }
    }
}

/// The ids in a cell, without the marks for a missing gene, and without the colon of `OG1:`.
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
    ids.map(|id| id.strip_suffix(':').unwrap_or(id)).filter(|id| !is_missing(id))
}
