//! One row: what it is, where it lies, and what it is a part of.

use super::attributes::{self, Dialect};
use super::cds;
use super::columns::Columns;
use crate::error::Result;
use crate::genome::{Extent, Strand, Topology};
use crate::read::annotations::collect::{Collector, Kind};
use crate::read::annotations::features::{Features, Key, Qualifiers, Role, Row};
use crate::read::annotations::fields::{coordinate, strand};
use crate::read::source::{Source, excerpt, fault, is_number};
use crate::read::text::lines::Line;
use crate::read::text::scan::find;
use crate::system::text::text;

/// Whether this type of feature holds many genes.
#[inline(always)]
fn is_group(kind: &str) -> bool {
    matches!(kind, "region" | "chromosome" | "plasmid" | "contig" | "supercontig" | "scaffold")
        || matches!(kind, "source" | "remark" | "operon" | "gene_group" | "prophage")
}

#[inline]
pub(super) fn read(source: &Source<'_>, features: &mut Features, line: Line<'_>) -> Result<()> {
    let Some(columns) = Columns::of(line.text) else {
        let found = excerpt(line.text);
        return Err(fault!(
            source,
            line.number,
            "expected 9 columns between tabs, but found {found}"
        ));
    };
    let (kind, text) = (columns.get(2), columns.attributes());
    let role = match kind {
        // GTF needs no row for a transcript, so there its exons stand for it.
        "exon" if Dialect::of(text) == Dialect::Gff3 => return Ok(()),
        "exon" => Some(Role::Transcript),
        _ => Role::of(kind),
    };
    // A feature of any type may stand for the whole sequence.
    let says_topology = || columns.get(3) == "1" && text.contains("s_circular");
    if role.is_none() && !is_group(kind) && !says_topology() {
        if is_number(kind) {
            return Err(fault!(
                source,
                line.number,
                "the type is the number {kind}; is the first column empty?"
            ));
        }
        return Ok(());
    }
    let (extent, strand) = location(source, line.number, &columns)?;
    let (sequence, program) = (columns.get(0), columns.get(1));
    let protein;
    let (mut qualifiers, dialect) = (Qualifiers::default(), Dialect::of(text));
    features.collector.words.are_escaped = dialect == Dialect::Gff3;
    let record = features.collector.record(source, line.number, None, sequence)?;
    let chosen = source.options.gene_attribute;
    match dialect {
        Dialect::Gff3 => attributes::read_gff(text, chosen, &mut qualifiers),
        Dialect::Gtf => attributes::read_gtf(text, chosen, &mut qualifiers),
        Dialect::BareId if role == Some(Role::Gene) => qualifiers[Key::GeneId] = text,
        Dialect::BareId => qualifiers[Key::TranscriptId] = text,
    }
    let Some(role) = role else {
        features.hierarchy.add_group(record, qualifiers[Key::Id])?;
        return describe_record(&mut features.collector, record, extent, &qualifiers);
    };
    let role = match (kind, qualifiers[Key::Biotype]) {
        ("transcript" | "exon", "tRNA" | "Mt_tRNA") => Role::Counted(Kind::Trna),
        ("transcript" | "exon", "rRNA" | "Mt_rRNA") => Role::Counted(Kind::Rrna),
        _ => role,
    };
    let mut row = Row { line: line.number, record, role, extent, strand };
    if extent.start >= extent.end {
        // MITOS writes a gene across the origin so.
        let bases = features.collector.records[record as usize].bases;
        row.extent.end += bases.filter(|&bases| extent.start < bases).ok_or_else(|| {
            let (start, end) = (columns.get(3), columns.get(4));
            fault!(source, line.number, "the start, {start}, is after the end, {end}")
        })?;
    }
    if program == "miniprot" {
        // Its ids are serial numbers; what tells the gene is the protein that was aligned.
        qualifiers[Key::Gene] = qualifiers.target();
    } else if program.starts_with("Prodigal:") {
        // That is how Prokka credits its gene caller.
        features.collector.records[record as usize].is_by_prokka = true;
    } else if program == "Liftoff" {
        features.collector.has_borrowed_ids = true;
    } else if program.starts_with("Prodigal_v")
        && let Some((_, number)) = qualifiers[Key::Id].split_once('_')
    {
        // Its proteins are named after the sequence, and its rows after the sequence's number.
        protein = text!("{sequence}_{number}")?;
        qualifiers[Key::ProteinId] = &protein;
    }
    let is_translated = source.options.proteins && role == Role::Counted(Kind::Protein);
    let add = |features: &mut Features, links: (&str, Option<u32>), is_exon| {
        let index = features.add_linked(source, row, links, is_exon, &qualifiers)?;
        if is_translated {
            let cds = features.cds(index)?;
            cds.is_ordered |= qualifiers.is_trans_spliced();
            source.at(row.line, cds::add_row(cds, row, &columns))?;
        }
        Ok(())
    };
    match dialect {
        Dialect::Gff3 => link_gff3(features, row, sequence, &qualifiers, |features, links| {
            add(features, links, false)
        }),
        _ => {
            let links = gtf_links(features, row, &qualifiers)?;
            add(features, links, kind == "exon")
        }
    }
}

#[inline(always)]
fn location(
    source: &Source<'_>,
    line: usize,
    columns: &Columns<'_>,
) -> Result<(Extent, Option<Strand>)> {
    let start = coordinate(source, line, "start", columns.get(3))?.saturating_sub(1);
    let extent = Extent { start, end: coordinate(source, line, "end", columns.get(4))? };
    match columns.get(6) {
        "." | "?" => Ok((extent, None)),
        sign if let Some(strand) = strand(sign) => Ok((extent, Some(strand))),
        sign => Err(fault!(source, line, "the strand {} is not +, - or .", excerpt(sign))),
    }
}

fn describe_record(
    collector: &mut Collector,
    record: u32,
    extent: Extent,
    qualifiers: &Qualifiers<'_>,
) -> Result<()> {
    let record = &mut collector.records[record as usize];
    match qualifiers[Key::IsCircular] {
        "true" | "True" | "TRUE" => {
            record.topology = Some(Topology::Circular);
            record.bases = record.bases.or((extent.start == 0).then_some(extent.end));
        }
        "false" | "False" | "FALSE" => record.topology = Some(Topology::Linear),
        _ => {}
    }
    record.organelle = record.organelle.or(qualifiers.organelle());
    record.organism = record.organism.or(collector.words.add(qualifiers[Key::Organism])?);
    Ok(())
}

/// Calls `add` with the row's id and each of its parents.
#[inline(always)]
fn link_gff3(
    features: &mut Features,
    row: Row,
    sequence: &str,
    qualifiers: &Qualifiers<'_>,
    add: impl Fn(&mut Features, (&str, Option<u32>)) -> Result<()>,
) -> Result<()> {
    let parents = match row.role {
        // A gene's parent is an operon or a region.
        Role::Gene => "",
        Role::Transcript => qualifiers.either(Key::Parent, Key::GeneId),
        // On a transcript of several genes, `Derives_from` says which.
        Role::Counted(_) => qualifiers.either(Key::DerivesFrom, Key::Parent),
    };
    let (first, others) =
        find(parents, b',').map_or((parents, ""), |at| (&parents[..at], &parents[at + 1..]));
    let id = qualifiers[Key::Id];
    if row.role == Role::Transcript && !others.is_empty() {
        return features.hierarchy.add_group(row.record, id);
    }
    let parent =
        features.hierarchy.node(row.record, if first == sequence { "" } else { first }, None)?;
    add(features, (id, parent))?;
    if row.role == Role::Counted(Kind::Protein) && !others.is_empty() {
        // Transcripts may share a row of their CDSs. TAIR also lists a protein, which is not read.
        for other in others.split(',') {
            if let parent @ Some(_) = features.hierarchy.declared(row.record, other) {
                add(features, (id, parent))?;
            }
        }
    }
    Ok(())
}

/// Every row names its gene and its transcript.
#[inline(always)]
fn gtf_links<'a>(
    features: &mut Features,
    row: Row,
    qualifiers: &Qualifiers<'a>,
) -> Result<(&'a str, Option<u32>)> {
    let (gene, transcript) = (qualifiers[Key::GeneId], qualifiers[Key::TranscriptId]);
    let mut node = |id, parent| features.hierarchy.node(row.record, id, parent);
    Ok(match row.role {
        Role::Gene => (gene, None),
        Role::Counted(Kind::Protein) => {
            ("", node(gene, None).and_then(|gene| node(transcript, gene))?)
        }
        _ => (transcript, node(gene, None)?),
    })
}
