//! The ids that lrsearch gave to exported proteins. They link exactly, whatever table they are in.

use crate::error::Result;
use crate::genome::protein_id::{FileTag, GeneTag, ProteinId};
use crate::system::memory::{TryGrow, collected, with_capacity};

pub(super) struct ProteinIds {
    /// Each id with its family, sorted by gene tag and then by file tag, with no id twice.
    members: Vec<(ProteinId, u32)>,
    /// The file tag of each of `members`, sorted.
    files: Vec<FileTag>,
}

impl ProteinIds {
    /// Leaves out the ids that are in several families, and gives their number too.
    pub(super) fn new(mut members: Vec<(ProteinId, u32)>) -> Result<(Self, usize)> {
        members.sort_unstable_by_key(|&(id, family)| (id.gene, id.file, family));
        members.dedup();
        let (ids, mut sure) =
            (members.chunk_by(|one, other| one.0 == other.0), with_capacity(members.len())?);
        sure.extend(ids.clone().filter(|same| same.len() == 1).map(|same| same[0]));
        let (ambiguous, members) = (ids.count() - sure.len(), sure);
        let mut files = collected(members.iter().map(|(id, _)| id.file))?;
        files.sort_unstable();
        Ok((Self { members, files }, ambiguous))
    }

    pub(super) fn len(&self) -> usize {
        self.members.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// The family of each gene of a file.
    pub(super) fn families(&self, own: FileTag, genes: &[GeneTag]) -> Result<Vec<Option<u32>>> {
        let under =
            |file| collected(genes.iter().map(|&gene| self.family(ProteinId { file, gene })));
        let families = under(own)?;
        if families.iter().any(Option::is_some) {
            return Ok(families);
        }
        self.former_tag(genes)?.map_or(Ok(families), under)
    }

    fn family(&self, id: ProteinId) -> Option<u32> {
        let at =
            self.members.binary_search_by_key(&(id.gene, id.file), |(id, _)| (id.gene, id.file));
        at.ok().map(|at| self.members[at].1)
    }

    /// The tag of a file that has been renamed: the one with most of these genes, among those whose
    /// proteins are all here. A related strain has genes at many of the same places, but not at all.
    fn former_tag(&self, genes: &[GeneTag]) -> Result<Option<FileTag>> {
        let mut holders = Vec::new();
        for &gene in genes {
            let later = &self.members[self.members.partition_point(|(id, _)| id.gene < gene)..];
            let mut same = later.iter().take_while(|(id, _)| id.gene == gene);
            same.try_for_each(|(id, _)| holders.try_push(id.file))?;
        }
        holders.sort_unstable();
        let is_whole = |found: &&[FileTag]| {
            let before = self.files.partition_point(|&file| file < found[0]);
            self.files.get(before + found.len()) != Some(&found[0])
        };
        let whole = holders.chunk_by(|one, other| one == other).filter(is_whole);
        Ok(whole.max_by_key(|found| found.len()).map(|found| found[0]))
    }
}
