//! How often the chosen genomes have each gene.

use std::hint::cold_path;

use bytemuck::Zeroable;

use crate::error::{Result, error};
use crate::genome::Selection;
use crate::system::memory::{TryGrow, try_collected, zeroed};

/// How often the chosen genomes have one gene.
#[derive(Clone, Copy)]
pub(in crate::intervals) struct Occurrence {
    pub(in crate::intervals) id: usize,
    pub(in crate::intervals) missing_from: usize,
    pub(in crate::intervals) doubled_in: usize,
}

/// The genomes that have shown something of one gene.
#[derive(Clone, Copy, Zeroable)]
struct Tally {
    genomes: u32,
    /// The number of the latest, from 1.
    latest: u32,
}

/// The genes of the chosen genomes that are not shared, in the order that they are first met.
pub(in crate::intervals) fn dropped(selection: &Selection) -> Result<Vec<Occurrence>> {
    let (genomes, names) = (&selection.genomes, selection.gene_names.len());
    let count = u32::try_from(genomes.len())
        .map_err(|_| error!(TooLarge, "there are more than {} genomes", u32::MAX))?;
    let (mut held, mut doubled) = (zeroed::<Tally>(names)?, zeroed::<Tally>(names)?);
    let mut met = Vec::new();
    for (latest, genome) in (1..=count).zip(genomes) {
        for id in genome.genes.iter().map(|gene| gene.id()) {
            let mut tally = &mut held[id];
            if tally.latest == 0 {
                cold_path();
                met.try_push(id as u32)?;
            } else if tally.latest == latest {
                cold_path();
                tally = &mut doubled[id];
                if tally.latest == latest {
                    continue;
                }
            }
            *tally = Tally { genomes: tally.genomes + 1, latest };
        }
    }
    let occurrences = met.into_iter().map(|id| id as usize).map(|id| Occurrence {
        id,
        missing_from: (count - held[id].genomes) as usize,
        doubled_in: doubled[id].genomes as usize,
    });
    try_collected(occurrences.filter(|gene| gene.missing_from + gene.doubled_in > 0).map(Ok))
}
