//! Reads a table of groups: a heading, then a row for each genome, whose name comes first.

use std::io::Read;
use std::path::Path;

use super::layout::Layout;
use super::table::{GroupRow, GroupTable};
use crate::error::{Result, refuse};
use crate::read::source::excerpt;
use crate::read::text::cells::{Cells, open_quote};
use crate::read::text::input::{Input, NOT_UTF8, with_file};
use crate::system::memory::TryGrow;
use crate::system::text::{Text, text};

impl GroupTable {
    /// Reads a CSV or TSV with a heading, which may be gzipped. Its first column names genomes.
    /// Their groups are under the heading `column`, or else in the second.
    pub fn read_file(path: impl AsRef<Path>, column: Option<&str>) -> Result<Self> {
        with_file(path.as_ref(), |input| read(input, column))
    }

    /// Reads such a table from a stream. `name` stands for the file's in messages.
    pub fn read(mut input: impl Read, name: &str, column: Option<&str>) -> Result<Self> {
        read(&mut Input::new(&mut input, None, name)?, column)
    }

    /// Reads such a table that is in memory. `name` is as for [`read`](Self::read).
    pub fn read_bytes(mut bytes: &[u8], name: &str, column: Option<&str>) -> Result<Self> {
        let size = Some(bytes.len() as u64);
        read(&mut Input::new(&mut bytes, size, name)?, column)
    }
}

fn read(input: &mut Input<'_>, column: Option<&str>) -> Result<GroupTable> {
    let layout = Layout::of(input.opening(), column).map_err(|error| input.placed(None, error))?;
    let mut table = GroupTable { file: Some(Text::new(input.name())?), ..GroupTable::default() };
    let (mut cells, mut is_in_quote) = (Cells::new(layout.separator), false);
    input.for_each_line(|line| {
        let is_row = line.number > layout.heading_line && !line.is_blank_row() && line.comment().is_none();
        if !(is_row || is_in_quote || line.number == layout.heading_line) {
            return Ok(());
        }
        is_in_quote = !cells.feed(line)?;
        if is_in_quote {
            return Ok(());
        }
        if let Some(stray) = cells.iter().skip(layout.width).find(|cell| !cell.is_empty()) {
            refuse!(
                BadInput,
                "{} is past the heading's last column; put a name that holds the separator in quotes",
                excerpt(stray)
            );
        }
        let (genome, group) = (cells.get(layout.genomes), cells.get(layout.groups));
        table.rows.try_push(GroupRow::new(genome, group, Some(cells.line()))?)
    })?;
    if is_in_quote {
        return Err(input.placed(Some(cells.line()), open_quote()));
    }
    if let Some(line) = input.latin1_line() {
        table.warnings.try_push(text!("{}, line {line}: {NOT_UTF8}", input.name())?)?;
    }
    Ok(table)
}
