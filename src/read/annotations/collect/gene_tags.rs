//! The part of each gene's protein id that stands for its place.

use foldhash::fast::FixedState;
use hashbrown::HashMap;

use super::entries::Collector;
use crate::error::{Error, Result};
use crate::genome::Strand;
use crate::genome::protein_id::GeneTag;
use crate::system::memory::with_capacity;

impl Collector {
    /// One for each of the sorted entries, and no two alike.
    pub(crate) fn gene_tags(&self) -> Result<Vec<GeneTag>> {
        let mut tags = with_capacity(self.entries.len())?;
        // By tag that is taken: the twin to try next, so that many genes at one place stay linear.
        let mut taken = HashMap::with_hasher(FixedState::default());
        taken.try_reserve(self.entries.len()).map_err(|_| Error::OUT_OF_MEMORY)?;
        for entry in &self.entries {
            let chromosome = self.words.get(self.records[entry.record as usize].name);
            let strand = entry.strand.unwrap_or(Strand::Forward);
            let tag_of = |twin| GeneTag::of(chromosome, entry.extent, strand, twin);
            let mut tag = tag_of(0);
            if let Some(&untried) = taken.get(&tag) {
                let is_free = |&twin: &u64| !taken.contains_key(&tag_of(twin));
                let twin = (untried..).find(is_free).expect("there are more tags than genes");
                taken.insert(std::mem::replace(&mut tag, tag_of(twin)), twin + 1);
            }
            taken.insert(tag, 1);
            tags.push(tag);
        }
        Ok(tags)
    }
}
