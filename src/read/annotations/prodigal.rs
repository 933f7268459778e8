//! The FASTA that Prodigal writes, whose headers place each gene:
//! `>contig_7 # 337 # 2799 # -1 # ID=1_7;partial=00`.

use super::collect::{Collector, Entry, Kind, Style};
use super::features::length;
use super::proteins::Cds;
use crate::error::Result;
use crate::genome::proteins::Residues;
use crate::genome::{Extent, Genome, Strand};
use crate::read::source::{Source, excerpt, fault, is_number, note};
use crate::read::text::input::Input;
use crate::read::text::values::digits;

struct Header<'a> {
    /// The sequence's name, with `_` and the gene's number on it.
    id: &'a str,
    extent: Extent,
    strand: Strand,
    /// As in Prodigal's GFF.
    attributes: &'a str,
}

impl<'a> Header<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let mut fields = line.strip_prefix('>')?.trim_ascii_end().split(" # ");
        let id = fields.next()?.split_ascii_whitespace().next()?;
        let (start, end) = (digits(fields.next()?)?.checked_sub(1)?, digits(fields.next()?)?);
        let strand = match fields.next()? {
            "1" => Strand::Forward,
            "-1" => Strand::Reverse,
            _ => return None,
        };
        let attributes = fields.next().unwrap_or("");
        (start < end).then_some(Self { id, extent: Extent { start, end }, strand, attributes })
    }

    fn sequence_name(&self) -> Option<&'a str> {
        let (name, number) = self.id.rsplit_once('_')?;
        (!name.is_empty() && is_number(number)).then_some(name)
    }

    fn attribute(&self, start: &str) -> &'a str {
        self.attributes.split(';').find_map(|each| each.strip_prefix(start)).unwrap_or("")
    }
}

pub(in crate::read) fn is_header(line: &str) -> bool {
    Header::parse(line).is_some()
}

pub(super) fn parse(source: &mut Source<'_>, input: &mut Input<'_>) -> Result<Vec<Genome>> {
    input.take_by_lines();
    let mut collector = Collector::new(Style::Annotation);
    let (mut last_line, mut letters) = (0, Vec::new());
    while let Some(line) = input.next_line()? {
        last_line = line.number;
        let text = line.text.trim_ascii();
        if text.starts_with('>') || (collector.entries.is_empty() && !text.is_empty()) {
            end_gene(&mut collector, &mut letters)?;
            add_gene(source, &mut collector, line.number, text)?;
        } else if source.options.proteins {
            letters.try_reserve(text.len())?;
            letters.extend_from_slice(text.as_bytes());
        }
    }
    end_gene(&mut collector, &mut letters)?;
    if input.lacks_last_ending() {
        note!(source, last_line, "the last line has no ending; was the file cut off?")?;
    }
    collector.into_genomes(source)
}

fn add_gene(source: &Source<'_>, collector: &mut Collector, line: usize, text: &str) -> Result<()> {
    let Some(header) = Header::parse(text) else {
        let expected = "a header of Prodigal's, such as \">contig_1 # 3 # 98 # -1\"";
        return Err(fault!(source, line, "expected {expected}, but found {}", excerpt(text)));
    };
    let Some(sequence) = header.sequence_name() else {
        let id = excerpt(header.id);
        return Err(fault!(source, line, "{id} is not a sequence's name, _ and a gene's number"));
    };
    let record = collector.record(source, line, None, sequence)?;
    let mut entry = Entry::new(line, record, header.extent, Some(header.strand));
    entry.kind = Kind::Protein;
    entry.id = source.at(line, collector.words.add(header.id))?;
    entry.add_coding_bases(length(header.extent));
    if source.options.proteins {
        let mut cds = Cds::new(line, record);
        cds.read_prodigal_ends(header.attribute("partial="), header.strand);
        entry.cds = Some(collector.translator.add(cds)?);
    }
    if source.options.families.is_some() {
        let id_in_gff = source.at(line, collector.words.add(header.attribute("ID=")))?;
        entry.aliases = collector.add_alias(0, id_in_gff)?;
    }
    collector.push(source, entry)
}

/// Gives the latest gene its sequence. That is its bases if Prodigal was run with `-d`.
fn end_gene(collector: &mut Collector, letters: &mut Vec<u8>) -> Result<()> {
    if let Some(&Entry { cds: Some(number), extent, .. }) = collector.entries.last() {
        let cds = &mut collector.translator[number];
        match letters.len() as u64 == length(extent) {
            true => cds.translate_letters(letters)?,
            false => cds.protein = Residues::new(letters)?,
        }
    }
    letters.clear();
    Ok(())
}
