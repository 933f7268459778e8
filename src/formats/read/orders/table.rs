//! CSV or TSV with a column of names and a column that holds whole gene orders.

use std::ops::Range;

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use super::records::{self, Record};
use super::vocabulary::{SAMPLE, Vocabulary, count_titles, words};
use crate::error::Result;
use crate::formats::read::source::{Line, Source, data_lines, fault, is_number, note};
use crate::genome::Genome;
use crate::system::memory::{TryGrow, zeroed};

/// A row with more cells has one gene in each, and is read as a line.
const MAX_COLUMNS: usize = 64;

pub(in crate::formats::read) fn is_table(text: &str) -> Result<bool> {
    Ok(Shape::find(text)?.is_some())
}

pub(super) fn parse(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    let Some(shape) = Shape::find(text)? else {
        return Err(fault!(
            source,
            None,
            "no column holds gene orders; with one gene in each cell, say --input-format lines"
        ));
    };
    let table = Table::read(text, shape.delimiter, usize::MAX)?;
    let headings = count_titles(table.rows.iter().map(|row| table.cell(row, shape.order)))?;
    let (headings, rows) = table.rows.split_at(headings);
    // A one-word heading is plainly no genome, so it is not worth a warning.
    for row in headings.iter().filter(|row| words(table.cell(row, shape.order)).count() != 1) {
        source.warn_of_title(row.line)?;
    }
    for row in rows {
        if row.has_open_quote {
            return Err(fault!(source, row.line.number, "a quote is not closed on this line"));
        }
        let cells = row.cells.len();
        if !(shape.order + 1..=shape.columns).contains(&cells)
            || table.cell(row, shape.order).is_empty()
        {
            let (order, columns) = (shape.order + 1, shape.columns);
            return Err(fault!(
                source,
                row.line.number,
                "expected {columns} cells with genes in cell {order}, \
                 but the row has {cells} or that cell is empty"
            ));
        }
    }

    // R and pandas put row numbers first.
    let mut others = (0..shape.columns).filter(|&column| column != shape.order);
    let has_words = |&column: &usize| !rows.iter().all(|row| is_number(table.cell(row, column)));
    let name = others.clone().find(has_words).or(others.next()).unwrap_or(0);
    if shape.columns > 2 {
        note!(
            source,
            None,
            "names were read from column {}, and genes from column {}",
            name + 1,
            shape.order + 1
        )?;
    }
    let records = rows.iter().flat_map(|row| {
        let genes = Line { text: table.cell(row, shape.order), ..row.line };
        [Record::Genome(row.line.number, table.cell(row, name)), Record::Genes(genes)]
    });
    records::read(source, text.len(), records)
}

struct Shape {
    delimiter: u8,
    columns: usize,
    /// The column of gene orders.
    order: usize,
}

impl Shape {
    fn find(text: &str) -> Result<Option<Self>> {
        for delimiter in *b"\t,;" {
            if data_lines(text)
                .take(SAMPLE)
                .last()
                .is_some_and(|line| line.text.as_bytes().contains(&delimiter))
                && let Some(shape) = Self::with(&Table::read(text, delimiter, SAMPLE)?, delimiter)?
            {
                return Ok(Some(shape));
            }
        }
        Ok(None)
    }

    fn with(table: &Table<'_>, delimiter: u8) -> Result<Option<Self>> {
        let columns = table.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        if !(2..=MAX_COLUMNS).contains(&columns) {
            return Ok(None);
        }
        let cells = |column| table.rows.iter().map(move |row| table.cell(row, column));
        let longest = |column| cells(column).map(|cell| words(cell).count()).max().unwrap_or(0);
        let order = (0..columns).max_by_key(|&column| longest(column)).unwrap_or(0);
        // Otherwise the cells hold one gene each, and the longest is a name.
        if longest(order) < columns {
            return Ok(None);
        }

        // Genomes of several chromosomes split into cells too, but then no column holds names.
        let genes = Vocabulary::of(cells(order))?;
        let mut has_names = false;
        for column in (0..columns).filter(|&column| column != order) {
            let names = Vocabulary::of(cells(column))?;
            let is_own =
                |word| !is_number(word) && genes.rows_with(word) == 0 && names.rows_with(word) == 1;
            has_names |= 2 * cells(column).filter(|cell| words(cell).any(is_own)).count()
                >= table.rows.len()
                || (delimiter != b';' && longest(column) == 1 && columns == 2);
        }
        let is_quoted = table.rows.last().is_some_and(|row| row.line.text.contains('"'));
        Ok((has_names || is_quoted).then_some(Self { delimiter, columns, order }))
    }
}

struct Table<'a> {
    /// The text of all cells, without quotes.
    text: Vec<u8>,
    /// Where each cell ends in `text`, after a first 0.
    ends: Vec<usize>,
    rows: Vec<Row<'a>>,
}

struct Row<'a> {
    line: Line<'a>,
    /// Indices in `ends`, without the empty cells at the end of the row.
    cells: Range<usize>,
    has_open_quote: bool,
}

impl<'a> Table<'a> {
    /// Up to `rows` rows, one a line.
    fn read(text: &'a str, delimiter: u8, rows: usize) -> Result<Self> {
        let mut reader = ReaderBuilder::new().delimiter(delimiter).build();
        let mut table = Self { text: zeroed(text.len() + 1)?, ends: zeroed(1)?, rows: Vec::new() };
        for line in data_lines(text).take(rows) {
            table.read_row(&mut reader, line)?;
        }
        Ok(table)
    }

    fn read_row(&mut self, reader: &mut Reader, line: Line<'a>) -> Result<()> {
        let (first, start) = (self.ends.len() - 1, self.ends[self.ends.len() - 1]);
        let (mut input, mut written, mut ends) = (line.text.as_bytes(), start, [0; MAX_COLUMNS]);
        reader.reset();
        loop {
            let (result, read, more, cells) =
                reader.read_record(input, &mut self.text[written..], &mut ends);
            (input, written) = (&input[read..], written + more);
            ends[..cells].iter().try_for_each(|end| self.ends.try_push(start + end))?;
            if !matches!(result, ReadRecordResult::InputEmpty | ReadRecordResult::OutputEndsFull) {
                break;
            }
        }
        let has_open_quote = line.text.matches('"').count() % 2 == 1;
        let mut row = Row { line, cells: first..self.ends.len() - 1, has_open_quote };
        while !row.cells.is_empty() && self.cell(&row, row.cells.len() - 1).is_empty() {
            row.cells.end -= 1;
        }
        self.rows.try_push(row)
    }

    fn cell(&self, row: &Row<'_>, column: usize) -> &str {
        let Some(index) = row.cells.clone().nth(column) else { return "" };
        let bytes = &self.text[self.ends[index]..self.ends[index + 1]];
        str::from_utf8(bytes).expect("cells part at ASCII bytes").trim_ascii()
    }
}
