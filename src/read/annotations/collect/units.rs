//! Whether a file is one genome, or each of its records is.

use super::entries::{Collector, Style};
use crate::error::Result;
use crate::genome::reading::Unit;
use crate::read::options::GenomePer;
use crate::read::source::{Source, excerpt, note};

/// How often another record must have a record's gene for the two to be plainly alike. Among the
/// chromosomes of a polyploid it is far less: with three pairs of like ones, it is 1 in 5.
const LEAST_LIKENESS: f64 = 0.4;

/// The same, for records that name different organisms. That is evidence itself, so less will do.
const LEAST_LIKENESS_OF_SPECIES: f64 = 0.1;

/// Records are judged by their shared genes only if those are one in so many of all genes. In a
/// draft genome with few names, the transposases alone would make its contigs look alike.
const GENES_FOR_A_SHARED: usize = 10;

impl Collector {
    /// `keys` gives the entries that have a name or a family, in order, each with a small number
    /// for that.
    pub(super) fn unit(
        &self,
        source: &mut Source<'_>,
        keys: impl Iterator<Item = (usize, u32)>,
    ) -> Result<Unit> {
        match source.options.genome_per {
            GenomePer::File => return Ok(Unit::File),
            GenomePer::Record => return Ok(Unit::Record),
            GenomePer::Detect => {}
        }
        if self.genomes.list().len() > 0 {
            return Ok(Unit::Rows);
        }
        let records = self.entries.chunk_by(|one, other| one.record == other.record);
        let count = records.clone().count();
        // BED describes one assembly.
        if count == 1 || (self.style == Style::Bed && source.options.families.is_none()) {
            return Ok(Unit::File);
        }
        let organisms = records.map(|entries| self.records[entries[0].record as usize].organism);
        let mut organisms =
            organisms.map(|word| self.words.get(word)).filter(|name| !name.is_empty());
        let species =
            organisms.next().and_then(|one| Some((one, organisms.find(|&other| other != one)?)));
        let least = if species.is_some() { LEAST_LIKENESS_OF_SPECIES } else { LEAST_LIKENESS };
        if self.likeness(count, keys)? >= least {
            return Ok(Unit::Record);
        }
        if let Some((one, other)) = species {
            note!(
                source,
                None,
                "records of {} and {} were read as one genome, since they hold different genes; \
                 to separate them, read one genome per record (--genome-per record)",
                excerpt(one),
                excerpt(other)
            )?;
        }
        Ok(Unit::File)
    }

    /// The chance that another record has a gene of a record; or 0 if too few genes are shared to
    /// tell, as when little but a transposase has a name.
    fn likeness(&self, records: usize, keys: impl Iterator<Item = (usize, u32)>) -> Result<f64> {
        // By key: how many records have it, and the latest of them.
        let mut holders: Vec<(u32, u32)> = Vec::new();
        for (entry, key) in keys {
            let (key, record) = (key as usize, self.entries[entry].record);
            if key >= holders.len() {
                holders.try_reserve(key + 1 - holders.len())?;
                holders.resize(key + 1, (0, 0));
            }
            let (count, latest) = holders[key];
            holders[key] = (count + u32::from(count == 0 || latest != record), record);
        }
        let holders = holders.iter().map(|&(count, _)| count as usize);
        let (holdings, shared) =
            (holders.clone().sum::<usize>(), holders.filter(|&count| count > 1));
        if shared.clone().count() < 2
            || GENES_FOR_A_SHARED * shared.clone().sum::<usize>() < self.entries.len()
        {
            return Ok(0.0);
        }
        let pairs: f64 = shared.map(|holders| holders as f64 * (holders - 1) as f64).sum();
        Ok(pairs / (holdings as f64 * (records - 1) as f64))
    }
}
