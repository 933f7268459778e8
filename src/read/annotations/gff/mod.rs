//! GFF3 and GTF. They share eight columns, and differ in how a row names its gene.

mod attributes;
mod columns;

use self::columns::Columns;
use super::collect::Kind;
use super::features::{Bases, Features, Key, Qualifiers, Role, Row};
use super::fields::{coordinate, cut_off, strand, whole_number};
use crate::error::Result;
use crate::genome::{Extent, Genome, Topology};
use crate::read::options::Format;
use crate::read::source::{Source, excerpt, fault, note};
use crate::read::text::input::Input;
use crate::read::text::lines::Line;
use crate::read::text::scan::find;
use crate::system::text::text;

pub(super) fn parse(
    source: &mut Source<'_>,
    input: &mut Input<'_>,
    format: Format,
) -> Result<Vec<Genome>> {
    input.take_by_lines();
    let mut reader = Reader { features: Features::new(), is_gtf: format == Format::Gtf };
    reader.features.collector.words.are_escaped = !reader.is_gtf;
    let (mut bases, mut planned) = (Bases::default(), 0);
    let (mut is_in_fasta, mut last_row) = (false, None);
    while let Some(line) = input.next_line()? {
        let (features, text) = (&mut reader.features, line.text.trim_ascii_start());
        match text.strip_prefix('"').unwrap_or(text).as_bytes().first() {
            None => {}
            Some(b'#') => reader.directive(source, Line { text, ..line })?,
            Some(b'>') => {
                if planned < features.count() {
                    bases.plan(source, features, planned)?;
                    planned = features.count();
                }
                let name = text[1..].split_ascii_whitespace().next().unwrap_or("");
                bases.start(features.collector.find_record(name));
                is_in_fasta = true;
            }
            // Rows follow a sequence in files that were joined.
            _ if is_in_fasta
                && memchr::memchr(b'\t', text.trim_ascii_end().as_bytes()).is_none() =>
            {
                bases.feed(features, text);
                bases.feed(features, input.skip_lines_without(*b">#\t"));
            }
            _ if last_row.is_none() && !text.trim_ascii_end().contains('\t') => {
                source.warn_of_title(line)?
            }
            _ => {
                (is_in_fasta, last_row) = (false, Some(line.number));
                let outcome = reader.row(source, Line { text, ..line });
                if input.lacks_last_ending() {
                    outcome.map_err(cut_off)?;
                    note!(
                        source,
                        last_row,
                        "the last row has no line ending; was the file cut off?"
                    )?;
                } else {
                    outcome?;
                }
            }
        }
    }
    reader.features.into_genomes(source, true)
}

struct Reader {
    features: Features,
    is_gtf: bool,
}

impl Reader {
    fn directive(&mut self, source: &Source<'_>, line: Line<'_>) -> Result<()> {
        let mut words = line.text.split_ascii_whitespace();
        if let ["##sequence-region", name, "1", end] = [(); 4].map(|()| words.next().unwrap_or(""))
        {
            let collector = &mut self.features.collector;
            let record = collector.record(source, line.number, None, name)?;
            collector.records[record as usize].bases = whole_number(end);
        }
        Ok(())
    }

    #[inline]
    fn row(&mut self, source: &Source<'_>, line: Line<'_>) -> Result<()> {
        let Some(columns) = Columns::of(line.text) else {
            let found = excerpt(line.text);
            return Err(fault!(
                source,
                line.number,
                "expected 9 columns between tabs, but found {found}"
            ));
        };
        let kind = columns.get(2);
        let role = match kind {
            "exon" if self.is_gtf => Some(Role::Transcript),
            "exon" => return Ok(()),
            "region" | "chromosome" | "contig" | "source" | "remark" | "scaffold" => None,
            _ if let Some(role) = Role::of(kind) => Some(role),
            _ => return Ok(()),
        };
        let (sequence, program, sign) = (columns.get(0), columns.get(1), columns.get(6));
        let (start, end, text) = (columns.get(3), columns.get(4), columns.attributes());
        let first = coordinate(source, line.number, "start", start)?;
        let extent = Extent {
            start: first.saturating_sub(1),
            end: coordinate(source, line.number, "end", end)?,
        };
        let strand = strand(sign);
        if strand.is_none() && !matches!(sign, "." | "?") {
            return Err(fault!(
                source,
                line.number,
                "the strand {} is not +, - or .",
                excerpt(sign)
            ));
        }
        let record = self.features.collector.record(source, line.number, None, sequence)?;
        let mut qualifiers = Qualifiers::default();
        if self.is_gtf {
            attributes::read_gtf(text, &mut qualifiers);
        } else {
            attributes::read_gff(text, &mut qualifiers);
        }
        let Some(role) = role else { return self.describe_record(record, extent, &qualifiers) };
        let mut row = Row { line: line.number, record, role, extent, strand };
        if first > extent.end {
            // MITOS writes a gene across the origin so.
            let record = &self.features.collector.records[record as usize];
            match record.bases.filter(|&bases| first <= bases) {
                Some(bases) => row.extent.end += bases,
                None => {
                    return Err(fault!(
                        source,
                        line.number,
                        "the start, {start}, is after the end, {end}"
                    ));
                }
            }
        }
        if self.is_gtf {
            return self.gtf_row(source, row, kind, text, &mut qualifiers);
        }
        // Prodigal's proteins are named after the sequence, and its rows after the sequence's number.
        let protein;
        if program.starts_with("Prodigal_v")
            && let Some((_, number)) = qualifiers[Key::Id].split_once('_')
        {
            protein = text!("{sequence}_{number}")?;
            qualifiers[Key::ProteinId] = &protein;
        }
        self.gff_row(source, row, &qualifiers)
    }

    fn describe_record(
        &mut self,
        record: u32,
        extent: Extent,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<()> {
        let collector = &mut self.features.collector;
        let record = &mut collector.records[record as usize];
        match qualifiers[Key::IsCircular] {
            "true" | "True" => {
                record.topology = Some(Topology::Circular);
                record.bases = record.bases.or((extent.start == 0).then_some(extent.end));
            }
            "false" | "False" => record.topology = Some(Topology::Linear),
            _ => {}
        }
        record.organelle = record.organelle.or(qualifiers.organelle());
        record.organism = record.organism.or(collector.words.add(qualifiers[Key::Organism])?);
        Ok(())
    }

    #[inline(always)]
    fn gff_row(
        &mut self,
        source: &Source<'_>,
        row: Row,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<()> {
        let features = &mut self.features;
        // A gene's parent is an operon or a region. Several parents are transcripts of one gene.
        let parents = if row.role == Role::Gene { "" } else { qualifiers[Key::Parent] };
        let parent = find(parents, b',').map_or(parents, |end| &parents[..end]);
        let parent = features.node(row.record, parent)?;
        if let (Some(parent), Role::Counted(Kind::Protein)) = (parent, row.role) {
            return features.extend(source, row, parent, true, qualifiers);
        }
        match features.node(row.record, qualifiers[Key::Id])? {
            Some(node) => {
                features.set_parent(node, parent);
                features.extend(source, row, node, false, qualifiers)
            }
            None => features.add(source, row, parent, qualifiers),
        }
    }

    fn gtf_row<'a>(
        &mut self,
        source: &Source<'_>,
        mut row: Row,
        kind: &str,
        text: &'a str,
        qualifiers: &mut Qualifiers<'a>,
    ) -> Result<()> {
        // AUGUSTUS gives genes and transcripts nothing but their ids.
        if !text.contains(' ') {
            qualifiers[if row.role == Role::Gene { Key::GeneId } else { Key::TranscriptId }] = text;
        }
        let features = &mut self.features;
        match qualifiers[Key::Biotype] {
            "tRNA" | "Mt_tRNA" if row.role != Role::Gene => row.role = Role::Counted(Kind::Trna),
            "rRNA" | "Mt_rRNA" if row.role != Role::Gene => row.role = Role::Counted(Kind::Rrna),
            _ => {}
        }
        let gene = features.node(row.record, qualifiers[Key::GeneId])?;
        let transcript = features.node(row.record, qualifiers[Key::TranscriptId])?;
        match transcript.or(gene).filter(|_| row.role != Role::Gene) {
            Some(node) => {
                features.set_parent(node, gene.filter(|&gene| gene != node));
                features.extend(source, row, node, kind == "exon" || kind == "CDS", qualifiers)
            }
            None => features.add(source, row, gene, qualifiers),
        }
    }
}
