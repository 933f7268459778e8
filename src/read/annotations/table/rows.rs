//! Reads the rows of a table whose layout is known.

use super::busco::{self, without_range};
use super::damage::Damage;
use super::layout::{Column, Layout, Values};
use super::values::{OTHER_FEATURES, RANGE_MARK, any_strand};
use super::{descending, isoforms};
use crate::error::Result;
use crate::genome::{Extent, Genome, Strand, Topology};
use crate::read::annotations::collect::{Entry, Style};
use crate::read::annotations::features::{self, Features, Key, Qualifiers, Role};
use crate::read::annotations::fields::{coordinate, cut_off};
use crate::read::source::{Source, excerpt, fault, is_number};
use crate::read::text::cells::{Cells, Separator, open_quote, words};
use crate::read::text::input::{Input, MAX_LINE_BYTES};
use crate::read::text::lines::Line;
use crate::read::text::values::{is_missing, is_missing_mark, whole_number};
use crate::system::text::text;

pub(super) fn read(
    source: &mut Source<'_>,
    input: &mut Input<'_>,
    layout: Layout,
) -> Result<Vec<Genome>> {
    let mut table = Table { layout, features: Features::new() };
    table.features.collector.style = layout.style;
    table.features.collector.words.are_escaped = layout.style == Style::Stored;
    let mut cells = Cells::new(layout.separator);
    let (mut damage, mut open_bytes) = (Damage::default(), 0);
    while let Some(line) = input.next_line()? {
        if open_bytes == 0
            && (line.number <= layout.heading
                || line.is_blank_row() && layout.style != Style::Stored
                || line.text.trim_ascii().is_empty())
        {
            if line.number < layout.heading && !line.is_blank_row() && line.comment().is_none() {
                source.warn_of_title(line)?;
            }
            continue;
        }
        let is_comment = open_bytes == 0 && line.comment().is_some();
        if is_comment && line.text.contains('"') {
            continue;
        }
        if !cells.feed(line)? {
            open_bytes += line.text.len() + 1;
            if open_bytes > MAX_LINE_BYTES {
                break;
            }
            continue;
        }
        open_bytes = 0;
        let row = table.best_split(layout.pick(|place| Some(cells.get(place))), line);
        // Outside BED, a whole row is one even if its first cell starts with #.
        if is_comment
            && !(layout.style != Style::Bed && layout.has(Column::Start) && table.is_whole(&row))
        {
            continue;
        }
        if damage.sound_rows == 0 && table.is_title(&row) {
            source.warn_of_title(line)?;
            continue;
        }
        let number = line.number;
        match table.add(source, number, &row) {
            Ok(()) => damage.sound_rows += 1,
            Err(error) if input.lacks_last_ending() && damage.sound_rows > 0 => {
                return Err(cut_off(error));
            }
            Err(error) => damage.add(number, error)?,
        }
    }
    if open_bytes > 0 {
        return source.at(cells.line(), Err(open_quote()));
    }
    damage.report(source)?;
    table.into_genomes(source)
}

struct Table {
    layout: Layout,
    features: Features,
}

impl Table {
    fn is_whole(&self, row: &Values<'_>) -> bool {
        let is_number = |column| !self.layout.has(column) || whole_number(row[column]).is_some();
        let is_strand = || any_strand(row[Column::Strand]).is_some() || row[Column::Strand] == ".";
        is_number(Column::Start)
            && is_number(Column::End)
            && (!self.layout.has(Column::Strand) || is_strand())
    }

    /// BED may mix its separators, and repeat them.
    fn best_split<'a>(&self, row: Values<'a>, line: Line<'a>) -> Values<'a> {
        if self.layout.style != Style::Bed
            || (self.is_whole(&row) && self.layout.separator != Separator::Blanks)
        {
            return row;
        }
        let by_fields = self.layout.pick(|place| line.fields().nth(place));
        let by_words = self.layout.pick(|place| words(line.text).nth(place));
        [by_fields, by_words].into_iter().find(|row| self.is_whole(row)).unwrap_or(row)
    }

    fn is_title(&self, row: &Values<'_>) -> bool {
        let has_digit = |column| row[column].starts_with(|first: char| first.is_ascii_digit());
        self.layout.heading == 0
            && self.layout.has(Column::Start)
            && !has_digit(Column::Start)
            && !has_digit(Column::End)
            && any_strand(row[Column::Strand]).is_none()
            && row[Column::Status] != "Missing"
    }

    fn add(&mut self, source: &Source<'_>, line: usize, row: &Values<'_>) -> Result<()> {
        let layout = &self.layout;
        if row[Column::Status] == "Missing" || OTHER_FEATURES.contains(&row[Column::Feature]) {
            return Ok(());
        }
        let extent = self.extent(source, line, row)?;
        let strand = self.strand(source, line, row)?;
        for (column, what) in [(Column::Genome, "genome"), (Column::Chromosome, "chromosome")] {
            if layout.has(column) && row[column].is_empty() {
                return Err(fault!(source, line, "the row has no {what}"));
            }
        }
        let gene = row[Column::Gene];
        if gene.is_empty() && layout.heading == 0 {
            return Err(fault!(source, line, "the row has no gene"));
        }
        // R and pandas write NA under a heading. Elsewhere it is influenza's neuraminidase.
        let is_nameless = match layout.style {
            Style::Table if layout.heading > 0 => is_missing(gene),
            Style::Stored => false,
            _ => is_missing_mark(gene),
        };
        let chromosome = match row[Column::Chromosome] {
            "" => "1",
            name if layout.has(Column::Status) => without_range(name),
            name => name,
        };
        let collector = &mut self.features.collector;
        let genome = layout.has(Column::Genome).then_some(row[Column::Genome]);
        let record = collector.record(source, line, genome, chromosome)?;
        let topology = &mut collector.records[record as usize].topology;
        match row[Column::Topology] {
            word if is_missing(word) => {}
            word if word.eq_ignore_ascii_case("circular") => *topology = Some(Topology::Circular),
            word if word.eq_ignore_ascii_case("linear") => *topology = Some(Topology::Linear),
            other => {
                return Err(fault!(
                    source,
                    line,
                    "the topology {} is not linear or circular",
                    excerpt(other)
                ));
            }
        }
        let mut entry =
            Entry::new(line, record, extent.unwrap_or(Extent { start: 0, end: 0 }), strand);
        if layout.style == Style::Annotation {
            return self.add_feature(source, entry, row);
        }
        entry.is_placed = extent.is_some();
        entry.name = match row[Column::Part].parse::<u8>() {
            // As in MITOS's other files, so that the parts are joined alike.
            Ok(part @ 0..26) => {
                let (copy, letter) = (row[Column::Copy], char::from(b'a' + part));
                let [mark, copy] = if is_number(copy) { ["_", copy] } else { ["", ""] };
                collector.words.add(&text!("{gene}{mark}{copy}-{letter}")?)?
            }
            _ => collector.words.add(if is_nameless { "" } else { gene })?,
        };
        let given =
            |cell| if layout.style != Style::Stored && is_missing(cell) { "" } else { cell };
        entry.id = collector.words.add(given(row[Column::Id]))?;
        entry.product = collector.words.add(given(row[Column::Product]))?;
        if source.options.needs_ids() {
            let ids = [Column::GeneId, Column::Transcript, Column::Protein].map(|each| row[each]);
            for id in ids.into_iter().filter(|id| !is_missing(id)) {
                let id = collector.words.add(id)?;
                entry.aliases = collector.add_alias(entry.aliases, id)?;
            }
        }
        collector.push(source, entry)
    }

    /// As written; `None` in a table that may do without.
    fn extent(&self, source: &Source<'_>, line: usize, row: &Values<'_>) -> Result<Option<Extent>> {
        let is_left_out = self.layout.style == Style::Stored
            && row[Column::Start].is_empty()
            && row[Column::End].is_empty();
        if is_left_out || !self.layout.has(Column::Start) {
            return Ok(None);
        }
        let (start, end) = (row[Column::Start], row[Column::End]);
        let is_range = self.layout.place(Column::Start) == self.layout.place(Column::End);
        let range = is_range.then(|| start.split_once(RANGE_MARK)).flatten();
        let (start, end) = range.unwrap_or((start, end));
        let start = coordinate(source, line, "start", start)?;
        let end = match self.layout.has(Column::End) {
            true => coordinate(source, line, "end", end)?,
            false => start + 1,
        };
        Ok(Some(Extent { start, end }))
    }

    fn strand(&self, source: &Source<'_>, line: usize, row: &Values<'_>) -> Result<Option<Strand>> {
        let cell = row[Column::Strand];
        match any_strand(cell) {
            None if !is_missing(cell) && cell != "0" => {
                Err(fault!(source, line, "the strand {} is not +, - or .", excerpt(cell)))
            }
            strand => Ok(strand),
        }
    }

    /// NCBI's table has a row for a gene and another for its CDS.
    fn add_feature(&mut self, source: &Source<'_>, entry: Entry, row: &Values<'_>) -> Result<()> {
        let Some(role) = Role::of(row[Column::Feature]) else { return Ok(()) };
        let mut qualifiers = Qualifiers::default();
        qualifiers[Key::Gene] = row[Column::Gene];
        qualifiers[Key::LocusTag] = row[Column::Id];
        qualifiers[Key::GeneId] = row[Column::GeneId];
        qualifiers[Key::ProteinId] = row[Column::Protein];
        qualifiers[Key::Product] = row[Column::Product];
        let Entry { line, record, extent, strand, .. } = entry;
        let extent = shifted(extent, self.layout.shifts);
        self.features.add(
            source,
            features::Row { line, record, role, extent, strand },
            None,
            &qualifiers,
        )
    }

    fn into_genomes(self, source: &mut Source<'_>) -> Result<Vec<Genome>> {
        let Self { layout, features } = self;
        if layout.style == Style::Annotation {
            return features.into_genomes(source, false);
        }
        let mut collector = features.collector;
        descending::settle(source, &mut collector, &layout)?;
        collector
            .entries
            .iter_mut()
            .for_each(|entry| entry.extent = shifted(entry.extent, layout.shifts));
        if layout.has(Column::Status) {
            busco::join_proteins(source, &mut collector)?;
        } else if layout.has(Column::End) && layout.style != Style::Stored {
            isoforms::join(source, &mut collector, &layout)?;
        }
        collector.into_genomes(source)
    }
}

fn shifted(Extent { start, end }: Extent, shifts: [i64; 2]) -> Extent {
    Extent {
        start: start.saturating_add_signed(shifts[0]),
        end: end.saturating_add_signed(shifts[1]),
    }
}
