//! Finds the feature that a row of GFF3 or GTF belongs to, by its id and its parent.

use super::qualifiers::{Key, Qualifiers};
use super::rows::{Feature, Features, Role, Row};
use super::spans::{MAX_INTRON, around_origin, gap, hull, length, overlap};
use crate::error::Result;
use crate::genome::Extent;
use crate::read::annotations::collect::{Kind, Word};
use crate::read::source::Source;

/// A row is compared with no more CDSs of its parent than this, so that time stays linear.
const MAX_SIBLINGS: usize = 16;

/// The exons of a tRNA have about 40 bases each, and a whole one has 60 or more.
const LEAST_WHOLE_TRNA: u64 = 60;

impl Features {
    /// Adds a row, and gives the index of the feature that took it. Rows that share an id are one
    /// feature. An exon carries the id of its transcript.
    #[inline(always)]
    pub(crate) fn add_linked(
        &mut self,
        source: &Source<'_>,
        row: Row,
        (id, parent): (&str, Option<u32>),
        is_exon: bool,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<usize> {
        let parent = parent.filter(|&parent| !self.hierarchy[parent].is_group);
        if let (Some(parent), Role::Counted(Kind::Protein)) = (parent, row.role) {
            return self.add_cds(source, row, parent, qualifiers);
        }
        let node = self.hierarchy.node(row.record, id, parent)?;
        let Some(mut node) = node.filter(|_| !id.is_empty() || is_exon) else {
            return self.add_row(source, row, node, qualifiers);
        };
        let earlier = self.hierarchy[node].feature.map(|index| index as usize);
        let index = match earlier.filter(|&index| self.list[index].role == row.role) {
            Some(index)
                if id.is_empty() || !self.reuses_id(source, index, row, is_exon, qualifiers) =>
            {
                self.extend(source, index, row, qualifiers)?
            }
            Some(_) => {
                node = self.hierarchy.renew(row.record, id)?;
                self.add_row(source, row, Some(node), qualifiers)?
            }
            None => self.add_row(source, row, Some(node), qualifiers)?,
        };
        self.hierarchy[node].feature = Some(index as u32);
        Ok(index)
    }

    /// The rows of a CDS should share an id, but many programs give each its own. So a new id
    /// starts another CDS only if it is a protein's, or if the row overlaps the latest CDS.
    #[inline(always)]
    fn add_cds(
        &mut self,
        source: &Source<'_>,
        row: Row,
        parent: u32,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<usize> {
        let id = qualifiers.either(Key::ProteinId, Key::Id);
        let latest = self.hierarchy[parent].cds;
        let cds = |index: u32| &self.list[index as usize];
        let mut siblings =
            std::iter::successors(latest, |&index| cds(index).earlier_cds).take(MAX_SIBLINGS);
        let own = siblings.find(|&index| self.collector.words.is(cds(index).cds_id, id));
        let own = own.or(latest.filter(|&index| {
            qualifiers[Key::ProteinId].is_empty() && !overlap(cds(index).entry.extent, row.extent)
        }));
        let is_of_other_gene = own
            .or(latest)
            .is_some_and(|index| self.names_other_gene(source, cds(index), qualifiers));
        let index = match own.filter(|_| !is_of_other_gene) {
            Some(own) => self.extend(source, own as usize, row, qualifiers)?,
            None => self.add_row(source, row, Some(parent), qualifiers)?,
        };
        if own != Some(index as u32) {
            let added = &mut self.list[index];
            (added.cds_id, added.earlier_cds) = (self.collector.words.add(id)?, latest);
            let parent = &mut self.hierarchy[parent];
            (parent.cds, parent.has_children) = (Some(index as u32), true);
            // A transcript whose CDSs name different genes is polycistronic.
            let is_gene = parent.feature.is_some_and(|own| self.list[own as usize].has_gene_row);
            parent.is_group |= is_of_other_gene && !is_gene;
        }
        Ok(index)
    }

    #[inline(always)]
    fn names_other_gene(
        &self,
        source: &Source<'_>,
        feature: &Feature,
        qualifiers: &Qualifiers<'_>,
    ) -> bool {
        self.differ(feature.tag, qualifiers[Key::LocusTag])
            || (!qualifiers[Key::Gene].is_empty()
                && self.differ(feature.entry.name, qualifiers.name(source.options)))
    }

    #[inline(always)]
    fn differ(&self, word: Word, text: &str) -> bool {
        !word.is_empty() && !text.is_empty() && !self.collector.words.is(word, text)
    }

    /// Whether a row that has the id of the feature at `index` is plainly another feature.
    fn reuses_id(
        &self,
        source: &Source<'_>,
        index: usize,
        row: Row,
        is_exon: bool,
        qualifiers: &Qualifiers<'_>,
    ) -> bool {
        let feature = &self.list[index];
        if self.names_other_gene(source, feature, qualifiers)
            || self.differ(feature.entry.product, qualifiers[Key::Product])
        {
            return true;
        }
        let apart = gap(feature.entry.extent, row.extent);
        let apart = self.around_origin(index, row).map_or(apart, |(gap, _)| gap.min(apart));
        let could_be_whole = match row.role {
            Role::Gene | Role::Transcript => apart > 0,
            Role::Counted(Kind::Trna) => apart > 0 && length(row.extent) >= LEAST_WHOLE_TRNA,
            Role::Counted(Kind::Protein) => {
                let lengths = [feature.entry.coding_bases.into(), length(row.extent)];
                apart > MAX_INTRON && lengths.iter().all(|bases| bases % 3 == 0)
            }
            Role::Counted(_) => apart > MAX_INTRON,
        };
        could_be_whole && !is_exon && index + 1 < self.list.len()
    }

    /// Adds a further row to the feature at `index`. Where it is spliced in trans, the row starts
    /// another part, whose index is given.
    #[inline(always)]
    fn extend(
        &mut self,
        source: &Source<'_>,
        index: usize,
        row: Row,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<usize> {
        let around = self.around_origin(index, row);
        let is_compact = self.collector.records[row.record as usize].is_compact();
        let entry = &mut self.list[index].entry;
        let apart = gap(entry.extent, row.extent);
        entry.extent = match around {
            Some((gap, across)) if gap == 0 && apart > 0 => across,
            Some((gap, across)) if gap < MAX_INTRON && apart > MAX_INTRON => across,
            _ if entry.strand != row.strand
                || qualifiers.is_trans_spliced()
                || (is_compact && apart > MAX_INTRON) =>
            {
                return self.add_part(source, index, row);
            }
            _ => hull(entry.extent, row.extent),
        };
        entry.add_coding_bases(length(row.extent));
        Ok(index)
    }

    /// On a circle, [`around_origin`] for a feature and a row on its strand.
    #[inline(always)]
    fn around_origin(&self, index: usize, row: Row) -> Option<(u64, Extent)> {
        let (record, entry) =
            (&self.collector.records[row.record as usize], &self.list[index].entry);
        let bases = record.bases.filter(|_| record.is_circular() && entry.strand == row.strand)?;
        Some(around_origin(entry.extent, row.extent, bases))
    }

    /// Adds a row as a new feature, and gives its index.
    #[inline(always)]
    fn add_row(
        &mut self,
        source: &Source<'_>,
        row: Row,
        node: Option<u32>,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<usize> {
        self.add(source, row, node, qualifiers)?;
        let index = self.list.len() - 1;
        self.list[index].entry.add_coding_bases(length(row.extent));
        Ok(index)
    }
}
