//! Which genomes are the cause when many genes are dropped, or all.

use std::fmt::{self, Display};

use super::census::Occurrence;
use super::diagnosis::why_unrelated;
use crate::error::{Error, Result, error};
use crate::genome::Selection;
use crate::system::memory::{collected, zeroed};
use crate::system::sort::sort_by_key;
use crate::system::text::{Text, listed, text};

/// How many genomes a message names.
const EXAMPLES: usize = 5;

/// Refuses the first of `dropped`, if there is one.
pub(in crate::intervals) fn forbid(selection: &Selection, dropped: &[Occurrence]) -> Result<()> {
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
             to compare the rest, set unshared genes to ignore or break (--unshared)",
            genome.name,
            dropped.len()
        ));
    }
    Ok(())
}

/// The error for `kept` genes, fewer than two.
pub(in crate::intervals) fn too_few(
    selection: &Selection,
    kept: usize,
    dropped: &[Occurrence],
) -> Result<Error> {
    if dropped.is_empty() {
        let message = "the genomes have only one gene, and an interval needs two";
        return Ok(error!(NoSharedGenes, "{message}"));
    }
    Ok(error!(
        NoSharedGenes,
        "{} gene occurs exactly once in every genome, and an interval needs two. {}",
        if kept == 0 { "no" } else { "only one" },
        explain(selection, kept, dropped)?
    ))
}

/// A line for the summary, if over a quarter of the widespread genes are dropped, or over half of
/// an average genome.
pub(in crate::intervals) fn if_heavy(
    selection: &Selection,
    kept: usize,
    dropped: &[Occurrence],
) -> Result<Option<Text>> {
    let genomes = &selection.genomes;
    let widespread = dropped.iter().filter(|gene| is_widespread(gene, selection)).count();
    let average = genomes.iter().map(|genome| genome.genes.len()).sum::<usize>() / genomes.len();
    if 3 * widespread <= kept && average <= 2 * kept {
        return Ok(None);
    }
    text!("many genes were dropped. {}", explain(selection, kept, dropped)?).map(Some)
}

/// At least half of the genomes have it once. Any other gene says nothing against those without it.
fn is_widespread(gene: &Occurrence, selection: &Selection) -> bool {
    2 * (gene.missing_from + gene.doubled_in) <= selection.genomes.len()
}

/// The mistake in the input, if one shows, and the genomes that cost the most.
fn explain<'a>(
    selection: &'a Selection,
    kept: usize,
    dropped: &[Occurrence],
) -> Result<impl Display + use<'a>> {
    let (genomes, mistake) = (&selection.genomes, why_unrelated(selection)?);
    let costs = costs(selection, dropped)?;
    let any_recurs = kept > 0 || dropped.iter().any(|gene| gene.missing_from + 1 < genomes.len());
    Ok(fmt::from_fn(move |out| {
        match &mistake {
            // No choice of genomes and no quorum would help.
            Some(mistake) if !any_recurs => return write!(out, "{mistake}"),
            Some(mistake) => write!(out, "{mistake}. If the input is as you meant it, these")?,
            None => write!(out, "These")?,
        }
        let costliest = costs.iter().take(EXAMPLES).filter(|(cost, _)| *cost > 0);
        let named = costliest.map(|&(cost, index)| {
            fmt::from_fn(move |out| write!(out, "{} ({cost})", genomes[index].name))
        });
        write!(out, " lack or double the most genes: {}. ", listed(named))?;
        let quorum = "clusters with a quorum (lrsearch clusters --quorum), which allow missing \
                      and doubled genes";
        match genomes.len() {
            1 => write!(
                out,
                "If its records are separate genomes, read one genome per record \
                 (--genome-per record)"
            ),
            2 => write!(out, "Try {quorum}"),
            _ => write!(out, "Leave them out of the chosen genomes (--genomes), or try {quorum}"),
        }
    }))
}

/// How many of the dropped genes each genome lacks or doubles, with its index; the worst first.
/// Only widespread genes count, if there are any.
fn costs(selection: &Selection, dropped: &[Occurrence]) -> Result<Vec<(usize, usize)>> {
    let any_widespread = dropped.iter().any(|gene| is_widespread(gene, selection));
    let lost = dropped.iter().filter(|gene| !any_widespread || is_widespread(gene, selection));
    // By gene id: 0 if it does not count, or else 1 more than its copies in the genome at hand.
    let mut copies = zeroed::<u8>(selection.gene_names.len())?;
    let lost = lost.map(|gene| copies[gene.id] = 1).count();
    let mut costs = collected(selection.genomes.iter().enumerate().map(|(index, genome)| {
        let ids = || genome.genes.iter().map(|gene| gene.id());
        ids().for_each(|id| copies[id] = copies[id].saturating_add(copies[id].min(1)));
        let singles = ids().filter(|&id| {
            let cleared = copies[id].min(1);
            std::mem::replace(&mut copies[id], cleared) == 2
        });
        (lost - singles.count(), index)
    }))?;
    sort_by_key(&mut costs, |&(cost, index)| (usize::MAX - cost, index))?;
    Ok(costs)
}
