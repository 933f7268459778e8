//! The `blocks_coords.txt` of Sibelia and maf2synteny: a table of sequences, then one for each
//! block.

use super::placed::{Placed, Placement, coordinate, strand};
use crate::error::Result;
use crate::formats::read::sequences;
use crate::formats::read::source::{Line, Source, excerpt, fault, is_number, lines, note};
use crate::genome::{Extent, Genome, Names};
use crate::system::memory::TryGrow;

pub(in crate::formats::read) fn is_heading(line: Line<'_>) -> bool {
    line.text
        .trim_start_matches('"')
        .get(..6)
        .is_some_and(|start| start.eq_ignore_ascii_case("Seq_id"))
        && line.fields().nth(1).is_some_and(|field| {
            ["Size", "Strand"].iter().any(|word| field.eq_ignore_ascii_case(word))
        })
}

struct Sequence<'a> {
    id: &'a str,
    description: &'a str,
    bases: u64,
}

pub(super) fn parse(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    let (mut placed, mut ids, mut sequences) = (Placed::default(), Names::default(), Vec::new());
    let mut block = None;
    for line in lines(text).filter(|&line| {
        line.comment().is_none() && !is_heading(line) && !line.text.starts_with("---")
    }) {
        let mut fields = line.fields();
        let [id, second, third, fourth, fifth] = [(); 5].map(|()| fields.next().unwrap_or(""));
        if line.text.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("Block"))
            && line.text.contains('#')
        {
            block = line.text.split(['#', '\t', ',', ';']).nth(1).map(str::trim_ascii);
        } else if let Some(gene) = block {
            let (Some(index), Some(strand)) = (ids.find(id), strand(second)) else {
                return Err(fault!(
                    source,
                    line.number,
                    "expected a listed Seq_id, + or -, a start and an end, but found {}",
                    excerpt(line.text)
                ));
            };
            let one = coordinate(source, line.number, "start", third)?;
            let other = coordinate(source, line.number, "end", fourth)?;
            // Sibelia counts from 1 and includes the end, and maf2synteny does as BED. The length
            // tells.
            let from_one = fifth.parse() == Ok(u128::from(one.abs_diff(other)) + 1);
            let extent = Extent {
                start: one.min(other).saturating_sub(from_one.into()),
                end: one.max(other),
            };
            let Sequence { id: genome, description: chromosome, .. } = sequences[index as usize];
            placed.add(
                source,
                Placement { line: line.number, genome, chromosome, gene, strand, extent },
            )?;
        } else if is_number(id) {
            if ids.intern(id)? as usize != sequences.len() {
                return Err(fault!(source, line.number, "Seq_id {id} is listed twice"));
            }
            let description = if third.is_empty() { id } else { third };
            sequences.try_push(Sequence {
                id,
                description,
                bases: coordinate(source, line.number, "size", second)?,
            })?;
            placed.announce(source, line.number, id)?;
        } else {
            source.warn_of_title(line)?;
        }
    }

    // Until now a sequence went by its id, since two may have one description.
    let mut genomes = Vec::new();
    for (mut genome, sequence) in placed.into_genomes(source)?.into_iter().zip(sequences) {
        match genome.chromosomes.first_mut() {
            Some(chromosome) => {
                chromosome.bases = Some(sequence.bases);
                genome.name = Genome::new(sequence.description)?.name;
                genomes.try_push(genome)?;
            }
            None => note!(
                source,
                None,
                "left out {}, which has no blocks",
                excerpt(sequence.description)
            )?,
        }
    }
    sequences::group(source, genomes)
}
