//! The `blocks_coords.txt` of Sibelia and maf2synteny: a table of sequences, then one for each
//! block.

use super::collect::{Collector, Entry, Style};
use super::fields::{coordinate, strand};
use super::relink::link_by_name;
use crate::error::Result;
use crate::genome::{Extent, Genome, check_name};
use crate::read::options::{GenomePer, ReadOptions};
use crate::read::records;
use crate::read::source::{Source, excerpt, fault, is_number, note};
use crate::read::text::lines::{Line, lines};
use crate::system::memory::collected;
use crate::system::sort::sort;

pub(in crate::read) fn is_heading(line: Line<'_>) -> bool {
    line.text
        .trim_start_matches('"')
        .get(..6)
        .is_some_and(|start| start.eq_ignore_ascii_case("Seq_id"))
        && line.fields().nth(1).is_some_and(|field| {
            ["Size", "Strand"].iter().any(|word| field.eq_ignore_ascii_case(word))
        })
}

pub(super) fn parse(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    // Sequences are made genomes before any is linked.
    let options = ReadOptions {
        families: None,
        proteins: false,
        genome_per: GenomePer::Detect,
        ..*source.options
    };
    let (name, folders, warnings) = (source.name, source.folders, &mut *source.warnings);
    let sequences = read(
        &mut Source {
            name,
            folders,
            beside: &[],
            options: &options,
            genes: source.genes,
            warnings,
        },
        text,
    )?;
    let mut genomes = records::group(source, sequences)?;
    link_by_name(source, &mut genomes)?;
    Ok(genomes)
}

/// Gives each sequence as a genome.
fn read(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    let mut collector = Collector::new(Style::Blocks);
    let (mut block, mut lengths_show_the_base) = (None, false);
    for line in lines(text).filter(|&line| {
        line.comment().is_none() && !is_heading(line) && !line.text.starts_with("---")
    }) {
        let mut fields = line.fields();
        let [id, second, third, fourth, fifth] = [(); 5].map(|()| fields.next().unwrap_or(""));
        if line.text.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("Block"))
            && line.text.contains('#')
        {
            let name = line.text.split(['#', '\t', ',', ';']).nth(1).unwrap_or("").trim_ascii();
            source.at(line.number, check_name("gene", name))?;
            block = Some(collector.words.add(name)?);
        } else if let Some(name) = block {
            let (Some(record), Some(strand)) = (collector.genomes.find(id), strand(second)) else {
                return Err(fault!(
                    source,
                    line.number,
                    "expected a listed Seq_id, + or -, a start and an end, but found {}",
                    excerpt(line.text)
                ));
            };
            let one = coordinate(source, line.number, "start", third)?;
            let other = coordinate(source, line.number, "end", fourth)?;
            // Sibelia counts from 1 and includes the end, and its lengths show that.
            let from_one = fifth.parse() == Ok(one.abs_diff(other) + 1);
            lengths_show_the_base |= from_one;
            let extent = Extent {
                start: one.min(other).saturating_sub(from_one.into()),
                end: one.max(other),
            };
            collector.push(
                source,
                Entry { name, ..Entry::new(line.number, record, extent, Some(strand)) },
            )?;
        } else if is_number(id) {
            // A sequence goes by its id for now, since two may have one description.
            if collector.genomes.find(id).is_some() {
                return Err(fault!(source, line.number, "Seq_id {id} is listed twice"));
            }
            let description = if third.is_empty() { id } else { third };
            let record = collector.record(source, line.number, Some(id), description)?;
            collector.records[record as usize].bases =
                Some(coordinate(source, line.number, "size", second)?);
        } else {
            source.warn_of_title(line)?;
        }
    }
    if !lengths_show_the_base && counts_from_one(&collector.entries)? {
        collector.entries.iter_mut().for_each(|entry| entry.extent.start -= 1);
        note!(
            source,
            None,
            "its coordinates were read as counting from 1, as after SibeliaZ, since no start is 0"
        )?;
    }
    let mut empty = collected(collector.records.iter().map(Some))?;
    collector.entries.iter().for_each(|entry| empty[entry.record as usize] = None);
    for record in empty.into_iter().flatten() {
        note!(
            source,
            None,
            "left out {}, which has no blocks",
            excerpt(collector.words.get(record.name))
        )?;
    }
    let mut genomes = collector.into_genomes(source)?;
    for genome in &mut genomes {
        genome.name = Genome::new(genome.chromosomes[0].name())?.name;
    }
    Ok(genomes)
}

/// maf2synteny counts as its input did: from 0 after a MAF, and from 1 after SibeliaZ's GFF. Then no
/// start is 0, and more blocks start at 1, or one past another's end, than at another's end.
fn counts_from_one(entries: &[Entry]) -> Result<bool> {
    if entries.iter().any(|entry| entry.extent.start == 0) {
        return Ok(false);
    }
    let mut ends = collected(entries.iter().map(|entry| (entry.record, entry.extent.end)))?;
    sort(&mut ends)?;
    let after = |step: u64| {
        let follows = |entry: &&Entry| match entry.extent.start - step {
            0 => true,
            end => ends.binary_search(&(entry.record, end)).is_ok(),
        };
        entries.iter().filter(follows).count()
    };
    Ok(after(1) > after(0))
}
