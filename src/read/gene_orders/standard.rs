//! Standard names for the genes of gene orders.

use crate::error::Result;
use crate::genome::organelle::{
    Organelle, PartName, Short, exact_name, separate_clashes, standard_name,
};
use crate::genome::reading::Matching;
use crate::genome::{Gene, Genome, Names};
use crate::read::source::Source;
use crate::system::memory::{collected, filled, try_collected};
use crate::system::text::Text;

pub(super) fn give_names(source: &mut Source<'_>, genomes: &mut [Genome]) -> Result<()> {
    let names = &mut *source.genes;
    join_mitos_parts(names, genomes)?;
    let count = names.list().len();
    let (organelle, _) = Organelle::likeliest(names.list().iter());
    let mut renamed = |id, rule: fn(&str, Organelle) -> Option<Short>| {
        let name = rule(names.list().get(id).as_str(), organelle);
        name.map(|name| names.intern(&name)).transpose()
    };
    let standard = try_collected((0..count).map(|id| renamed(id, standard_name)))?;
    for genome in genomes {
        genome.reading.matching = Matching::StandardNames;
        let genes = genome.genes.to_mut()?;
        let mut ids =
            collected(genes.iter().map(|gene| standard[gene.id()].unwrap_or(gene.id() as u32)))?;
        separate_clashes(&mut ids, |index, _| renamed(genes[index].id(), exact_name))?;
        for (gene, id) in genes.iter_mut().zip(ids) {
            *gene = Gene::new(id, gene.strand());
        }
    }
    Ok(())
}

/// Of the parts of a gene on one strand of a chromosome, the first stands for the gene.
fn join_mitos_parts(names: &mut Names, genomes: &mut [Genome]) -> Result<()> {
    let wholes = try_collected((0..names.list().len()).map(|id| {
        let gene = PartName::of(names.list().get(id).as_str()).map(|part| Text::new(part.gene));
        gene.map(|gene| names.intern(&gene?)).transpose()
    }))?;
    if wholes.iter().all(Option::is_none) {
        return Ok(());
    }
    // By gene: the chromosome and the strand of its latest part.
    let (mut latest, mut number) = (filled(None, names.list().len())?, 0usize);
    for genome in genomes {
        let (genes, mut kept) = (genome.genes.to_mut()?, 0);
        for chromosome in &mut genome.chromosomes {
            let start = kept;
            for index in chromosome.genes() {
                let (gene, here) = (genes[index], Some((number, genes[index].strand())));
                genes[kept] = match wholes[gene.id()] {
                    Some(whole) if std::mem::replace(&mut latest[whole as usize], here) == here => {
                        continue;
                    }
                    Some(whole) => Gene::new(whole, gene.strand()),
                    None => gene,
                };
                kept += 1;
            }
            (chromosome.genes, number) = (start..kept, number + 1);
        }
        genes.truncate(kept);
    }
    Ok(())
}
