//! What is dropped for being missing or doubled, and which genomes are the cause.

use crate::error::{Error, Result, error};
use crate::genome::Selection;
use crate::system::memory::{TryGrow, filled, try_collected};
use crate::system::text::listed;

/// How often the chosen genomes have one gene.
#[derive(Clone, Copy, Default)]
pub(in crate::compare) struct Occurrence {
    pub(in crate::compare) id: usize,
    pub(in crate::compare) missing_from: usize,
    pub(in crate::compare) doubled_in: usize,
}

/// The genes of the chosen genomes that are not shared, in the order that they are first met.
pub(in crate::compare) fn dropped(selection: &Selection) -> Result<Vec<Occurrence>> {
    let genomes = &selection.genomes;
    let unmet = Occurrence { missing_from: genomes.len(), ..Occurrence::default() };
    let mut occurrences = filled(unmet, selection.gene_names.len())?;
    let mut met = Vec::new();
    each_count(selection, |_, id, copies| {
        let occurrence = &mut occurrences[id];
        if occurrence.missing_from == genomes.len() {
            met.try_push(id)?;
        }
        occurrence.missing_from -= 1;
        occurrence.doubled_in += usize::from(copies > 1);
        Ok(())
    })?;
    let met = met.into_iter().map(|id| Occurrence { id, ..occurrences[id] });
    try_collected(met.filter(|gene| gene.missing_from + gene.doubled_in > 0).map(Ok))
}

/// Calls `visit` with the genome's index, the id and the number of copies of each gene of each
/// genome.
fn each_count(
    selection: &Selection,
    mut visit: impl FnMut(usize, usize, u32) -> Result<()>,
) -> Result<()> {
    let mut copies = filled(0u32, selection.gene_names.len())?;
    for (index, genome) in selection.genomes.iter().enumerate() {
        for gene in genome.genes() {
            copies[gene.id()] = copies[gene.id()].saturating_add(1);
        }
        for gene in genome.genes() {
            match std::mem::take(&mut copies[gene.id()]) {
                0 => {}
                count => visit(index, gene.id(), count)?,
            }
        }
    }
    Ok(())
}

/// Refuses the first of `dropped`, if there is one.
pub(in crate::compare) fn forbid(selection: &Selection, dropped: &[Occurrence]) -> Result<()> {
    let Some(first) = dropped.first() else { return Ok(()) };
    let name = selection.gene_names.get(first.id);
    for genome in &selection.genomes {
        let fault = match genome.genes.iter().filter(|gene| gene.id() == first.id).count() {
            1 => continue,
            0 => "missing from",
            _ => "doubled in",
        };
        return Err(error!(
            UnsharedGenes,
            "gene {name} is {fault} genome {} (unshared genes in all: {}); \
             use --unshared ignore or break to compare the rest",
            genome.name,
            dropped.len()
        ));
    }
    Ok(())
}

/// The error for `shared` genes, fewer than two. It names the genomes that cost the most genes.
pub(in crate::compare) fn too_few(
    selection: &Selection,
    shared: usize,
    dropped: &[Occurrence],
) -> Result<Error> {
    let genomes = &selection.genomes;
    // A gene that few genomes have says nothing against the others.
    let is_widespread =
        |gene: &&Occurrence| 2 * (gene.missing_from + gene.doubled_in) <= genomes.len();
    let any_widespread = dropped.iter().any(|gene| is_widespread(&gene));
    let mut is_lost = filled(false, selection.gene_names.len())?;
    let lost = dropped.iter().filter(|gene| !any_widespread || is_widespread(gene));
    let lost = lost.map(|gene| is_lost[gene.id] = true).count();
    if lost == 0 {
        return Ok(error!(
            NoSharedGenes,
            "the genomes have only one gene, and an interval needs two"
        ));
    }

    let mut costs = try_collected((0..genomes.len()).map(|index| Ok((lost, index))))?;
    each_count(selection, |index, id, copies| {
        costs[index].0 -= usize::from(is_lost[id] && copies == 1);
        Ok(())
    })?;
    costs.sort_unstable_by_key(|&(cost, index)| (usize::MAX - cost, index));
    let costliest = costs.iter().take(5).filter(|(cost, _)| *cost > 0).map(|&(cost, index)| {
        std::fmt::from_fn(move |formatter| write!(formatter, "{} ({cost})", genomes[index].name))
    });
    Ok(error!(
        NoSharedGenes,
        "{} gene occurs exactly once in every genome, and an interval needs two. These lack or \
         double the most genes: {}. Leave them out with --genomes, or compare each pair in a matrix",
        if shared == 0 { "no" } else { "only one" },
        listed(costliest)
    ))
}
