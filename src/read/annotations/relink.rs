//! Families for genomes whose genes have nothing but names.

use crate::error::Result;
use crate::genome::reading::{LONER, Matching};
use crate::genome::{Gene, Genome, Loci, Locus, Names};
use crate::read::families::{Families, Matches};
use crate::read::source::Source;
use crate::system::memory::{TryGrow, collected};

/// Takes each gene's name for its id, and makes the gene its family. `genomes` are all those of
/// `source`. Without a family table it does nothing.
pub(in crate::read) fn link_by_name(source: &mut Source<'_>, genomes: &mut [Genome]) -> Result<()> {
    let Some(table) = source.options.families else { return Ok(()) };
    let ids = std::mem::take(source.genes);
    genomes.iter_mut().try_for_each(|genome| link(source, table, genome, &ids))
}

fn link(source: &mut Source<'_>, table: &Families, genome: &mut Genome, ids: &Names) -> Result<()> {
    let ids = genome.genes.iter().map(|gene| ids.list().get(gene.id()).as_str());
    let ids = collected(ids.enumerate())?;
    let matches = Matches::new(source, table, &ids, || Ok(Vec::new()))?;
    let families = matches.link(source, genome, 0..ids.len())?;
    genome.loners.clear();
    genome.loci = Loci::default();
    for (&(index, id), family) in ids.iter().zip(families) {
        if family.is_none() {
            genome.loners.try_push(index as u32)?;
        }
        let gene = &mut genome.genes.to_mut()?[index];
        *gene = Gene::new(source.genes.intern(family.unwrap_or(LONER))?, gene.strand());
        genome.loci.push(index, Locus { id, ..Locus::default() })?;
    }
    genome.reading.matching = Matching::Families;
    genome.reading.unmatched = genome.loners.len();
    Ok(())
}
