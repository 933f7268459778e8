//! GenBank and EMBL flat files. They differ in their keywords, and share the feature table.

mod cds;
mod feature;
mod header;
mod location;

use self::cds::CdsText;
use self::feature::FeatureText;
use self::location::Part;
use super::collect::{Kind, Record, check_count};
use super::features::{Bases, Features, Key, Role, Row, length};
use crate::error::Result;
use crate::genome::Genome;
use crate::read::options::Format;
use crate::read::source::{Source, excerpt, fault, note};
use crate::read::text::input::Input;
use crate::read::text::lines::Line;
use crate::read::text::scan::{indent, places, trimmed};
use crate::system::memory::TryGrow;
use crate::system::text::counted;

/// A feature's key starts in column 6, and its location and qualifiers in column 22. A line that is
/// indented by less than this has a key.
const KEY_INDENT: usize = 12;

pub(super) fn parse(
    source: &mut Source<'_>,
    input: &mut Input<'_>,
    format: Format,
) -> Result<Vec<Genome>> {
    input.take_by_lines();
    let mut reader = Reader {
        is_embl: format == Format::Embl,
        features: Features::new(),
        text: FeatureText::new(source.options.gene_attribute),
        open: None,
        cds: None,
        parts: Vec::new(),
        bases: Bases::default(),
        remote: None,
    };
    let keyword = if reader.is_embl { "ID" } else { "LOCUS" };
    let mut stray = None;
    while let Some(line) = input.next_line()? {
        let (first, rest) = split_keyword(line.text);
        let records = reader.features.collector.records.len();
        if first == keyword {
            check_count(source, line.number, records)?;
            let collector = &mut reader.features.collector;
            let record = header::first_line(line.number, rest, &mut collector.words)?;
            collector.records.try_push(record)?;
            reader.read_record(source, input, keyword)?;
        } else if records > 0 && !matches!(first, "" | "//") {
            stray.get_or_insert(line.number);
            if keyword.starts_with(first) && input.lacks_last_ending() {
                return Err(fault!(source, stray, "it ends inside a record, so it seems cut off"));
            }
        }
    }
    if reader.features.collector.records.is_empty() {
        return Err(fault!(source, None, "no line starts with {keyword}, so it has no records"));
    }
    if stray.is_some() {
        note!(source, stray, "skipped text that is in no record")?;
    }
    if let Some((line, count)) = reader.remote {
        note!(
            source,
            line,
            "left out {} lying wholly in other records",
            counted(count, "feature")
        )?;
    }
    reader.features.into_genomes(source, false)
}

/// A line's first word, and the rest.
#[inline(always)]
fn split_keyword(line: &str) -> (&str, &str) {
    let line = trimmed(line);
    let (keyword, rest) = line.split_at(places(line, *b" \t").next().unwrap_or(line.len()));
    (keyword, rest[indent(rest)..].trim_ascii_start())
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Header,
    Features,
    Sequence,
}

struct Reader<'a> {
    is_embl: bool,
    features: Features,
    text: FeatureText<'a>,
    /// The first line of the feature in `text`, and its role unless it is the source.
    open: Option<(usize, Option<Role>)>,
    /// That feature again, if it is a CDS and proteins are wanted.
    cds: Option<CdsText>,
    parts: Vec<Part>,
    bases: Bases,
    /// The line of the first gene that has no part on its own record, and how many there are.
    remote: Option<(usize, usize)>,
}

impl Reader<'_> {
    fn record(&mut self) -> (u32, &mut Record) {
        let records = &mut self.features.collector.records;
        let last = records.len() - 1;
        (last as u32, &mut records[last])
    }

    /// Reads from the second line of a record to its `//`.
    fn read_record(
        &mut self,
        source: &Source<'_>,
        input: &mut Input<'_>,
        start: &str,
    ) -> Result<()> {
        let (mut section, first_feature) = (Section::Header, self.features.count());
        let mut last_line = self.record().1.line;
        while let Some(line) = input.next_line()? {
            last_line = line.number;
            if section == Section::Sequence && line.text.starts_with(' ') {
                self.bases.feed(&mut self.features, line.text)?;
                // On to the //, or to the LOCUS or ID of the next record if that is missing.
                self.bases.feed(&mut self.features, input.skip_lines_without(*b"/LI"))?;
                continue;
            }
            let in_table = match section {
                _ if self.is_embl => line.text.strip_prefix("FT"),
                Section::Features => line.text.strip_prefix(' '),
                _ => None,
            };
            if let Some(text) = in_table {
                self.feature_line(source, Line { text, ..line })?;
                if self.text.starts_translation() && self.cds.is_none() {
                    input.skip_lines_without(*b"\"./");
                }
                continue;
            }
            if line.text.starts_with("     ") || line.text.trim_ascii().is_empty() {
                continue;
            }
            let (keyword, rest) = split_keyword(line.text);
            self.end_feature(source)?;
            match keyword {
                "//" => return Ok(()),
                _ if keyword == start => break,
                "FEATURES" => section = Section::Features,
                "ORIGIN" | "SQ" => {
                    section = Section::Sequence;
                    self.bases.plan(source, &mut self.features, first_feature)?;
                    let (record, _) = self.record();
                    self.bases.start(Some(record));
                    self.features.collector.start_sequence(Some(record))?;
                }
                _ if section == Section::Header => {
                    let collector = &mut self.features.collector;
                    let record = collector.records.last_mut().expect("a record is open");
                    header::read(record, keyword, rest, &mut collector.words)?;
                }
                "BASE" | "CONTIG" | "WGS" | "TSA" | "TLS" => section = Section::Header,
                _ if section == Section::Sequence => {
                    self.bases.feed(&mut self.features, line.text)?
                }
                _ => {}
            }
        }
        let (_, &mut Record { name, line, .. }) = self.record();
        let name = excerpt(self.features.collector.words.get(name));
        Err(fault!(
            source,
            last_line,
            "the record {name} of line {line} has no //, so it seems cut off"
        ))
    }

    #[inline]
    fn feature_line(&mut self, source: &Source<'_>, line: Line<'_>) -> Result<()> {
        let spaces = indent(line.text);
        let text = trimmed(&line.text[spaces..]);
        if spaces >= KEY_INDENT || text.is_empty() || text.starts_with('/') {
            if let Some(cds) = &mut self.cds {
                source.at(line.number, cds.feed(text, self.text.qualifier_in(text).is_some()))?;
            }
            if self.open.is_some()
                && let Err(error) = self.text.feed(text)
            {
                return source.at(line.number, Err(error));
            }
            return Ok(());
        }
        self.end_feature(source)?;
        let (key, location) = split_keyword(text);
        // Other RNAs are no genes here, and have none below them.
        let role = Role::of(key).filter(|&role| role != Role::Transcript || key == "mRNA");
        if role.is_some() || key == "source" {
            self.open = Some((line.number, role));
            if source.options.proteins && role == Some(Role::Counted(Kind::Protein)) {
                self.cds = Some(CdsText::new(line.number, self.record().0));
            }
            let wants_note = role == Some(Role::Counted(Kind::Trna));
            if let Err(error) = self.text.start(location, wants_note) {
                return source.at(line.number, Err(error));
            }
        }
        Ok(())
    }

    fn end_feature(&mut self, source: &Source<'_>) -> Result<()> {
        let Some((line, role)) = self.open.take() else { return Ok(()) };
        let (collector, qualifiers) = (&mut self.features.collector, self.text.qualifiers());
        let number = collector.records.len() - 1;
        let record = &mut collector.records[number];
        let Some(role) = role else {
            record.organelle = record.organelle.or(qualifiers.organelle());
            record.organism = record.organism.or(collector.words.add(qualifiers[Key::Organism])?);
            return Ok(());
        };
        if !location::parse(self.text.location(), &mut self.parts)? {
            return Err(fault!(
                source,
                line,
                "{} is not a location",
                excerpt(self.text.location())
            ));
        }
        if self.parts.is_empty() && role.is_counted() {
            self.remote.get_or_insert((line, 0)).1 += 1;
        }
        let bases =
            self.parts.iter().map(|&(extent, _)| length(extent)).fold(0, u64::saturating_add);
        let cds = self
            .cds
            .take()
            .map(|cds| source.at(line, cds.finish(self.text.location(), &self.parts)));
        location::join_exons(&mut self.parts, record, qualifiers.is_trans_spliced());
        let row = |&(extent, strand): &Part| Row {
            line,
            record: number as u32,
            role,
            extent,
            strand: Some(strand),
        };
        let first = self.features.count();
        self.features.add_parts(source, self.parts.iter().map(row), bases, &qualifiers)?;
        match cds.filter(|_| !self.parts.is_empty()) {
            Some(cds) => self.features.set_cds(first, cds?).map(drop),
            None => Ok(()),
        }
    }
}
