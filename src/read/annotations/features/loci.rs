//! Joins the features of each locus, in one sweep along each record.

use super::rows::{Feature, Features, Role};
use super::spans::{MAX_INTRON, gap, hull};
use crate::error::Result;
use crate::genome::{Extent, Genome};
use crate::read::annotations::collect::{Collector, Kind};
use crate::read::source::{Source, fault, note};
use crate::system::memory::with_capacity;

/// A feature is compared with no more loci than this that it lies in, so that time stays linear.
const MAX_OPEN_LOCI: usize = 64;

/// No gene has more levels below it. Parents may form a cycle.
const MAX_DEPTH: usize = 8;

impl Features {
    /// `may_lack_cds` says that genes count by their own rows if the file has no CDS, as with MITOS.
    pub(crate) fn into_genomes(
        mut self,
        source: &mut Source<'_>,
        may_lack_cds: bool,
    ) -> Result<Vec<Genome>> {
        for feature in &mut self.list {
            let parent = |&node: &u32| self.nodes[node as usize].parent;
            feature.node = std::iter::successors(feature.node, parent).take(MAX_DEPTH).last();
        }
        let rank = |role| u8::from(role != Role::Gene) + u8::from(Role::is_counted(role));
        self.list.sort_unstable_by_key(|Feature { entry, role, .. }| {
            (entry.record, entry.extent.start, rank(*role), entry.line)
        });
        let has_cds = self.list.iter().any(|feature| feature.entry.kind == Kind::Protein);
        let Self { mut collector, list: mut loci, nodes, ids } = self;
        drop((nodes, ids));
        sweep(&mut collector, &mut loci)?;
        let is_counted = |locus: &Locus| locus.role.is_counted();
        if has_cds || !may_lack_cds {
            loci.retain(is_counted);
        } else if let Some(locus) = loci.iter().find(|locus| !is_counted(locus)) {
            note!(source, locus.entry.line, "it has no CDS, so genes count by their own rows")?;
        }
        let mut outcome = Ok(());
        loci.dedup_by(|next, locus| {
            locus.continues_with(&mut collector, next).unwrap_or_else(|error| {
                outcome = Err(error);
                false
            })
        });
        outcome?;
        if loci.is_empty() {
            return Err(fault!(source, None, "there are no genes in it: no CDS, tRNA or rRNA"));
        }
        collector.entries = with_capacity(loci.len())?;
        for Locus { mut entry, .. } in loci {
            let record = &collector.records[entry.record as usize];
            entry.extent = record
                .bases
                .map_or(entry.extent, |bases| wrapped(entry.extent, bases, record.is_circular()));
            collector.entries.push(entry);
        }
        collector.into_genomes(source)
    }
}

/// All the features of a locus in one. It is counted if any is.
type Locus = Feature;

/// Leaves the loci in place of the features. Both are sorted by their starts.
fn sweep(collector: &mut Collector, loci: &mut Vec<Feature>) -> Result<()> {
    let (mut count, mut open) = (0, with_capacity::<usize>(MAX_OPEN_LOCI)?);
    for next in 0..loci.len() {
        let mut feature = loci[next];
        open.retain(|&index| loci[index].reaches(&feature));
        let latest = || open.iter().rev().copied();
        let owner = latest()
            .find(|&index| feature.node.is_some() && loci[index].node == feature.node)
            .or_else(|| latest().find(|&index| loci[index].is_named_like(collector, &feature)))
            .or_else(|| latest().find(|&index| loci[index].is_filled_by(&feature)));
        match owner.map(|index| &mut loci[index]) {
            Some(locus) if locus.spans_too_much_for(collector, &feature) => {
                let own = std::mem::replace(&mut feature, *locus);
                absorb(collector, &mut feature, &own)?;
                feature.entry.extent = own.entry.extent;
                (feature.node, feature.is_part) = (own.node, own.is_part);
                feature.has_gene_row = false;
            }
            Some(locus) => {
                locus.has_gene_row |= feature.has_gene_row;
                absorb(collector, locus, &feature)?;
                continue;
            }
            None => {}
        }
        if open.len() == MAX_OPEN_LOCI {
            open.remove(MAX_OPEN_LOCI / 2);
        }
        open.push(count);
        (loci[count], count) = (feature, count + 1);
    }
    loci.truncate(count);
    Ok(())
}

impl Locus {
    fn reaches(&self, feature: &Feature) -> bool {
        let (own, other) = (&self.entry, &feature.entry);
        own.record == other.record && other.extent.start < own.extent.end.max(own.extent.start + 1)
    }

    /// Whether a feature that starts in it is of it, by a tag, a name, or for want of either.
    fn is_named_like(&self, collector: &Collector, feature: &Feature) -> bool {
        let (own, other) = (&self.entry, &feature.entry);
        let strands_differ = own.strand.zip(other.strand).is_some_and(|(one, other)| one != other);
        if strands_differ || (self.has_gene_row && feature.role == Role::Gene) {
            return false;
        }
        let agree =
            |[one, other]: [_; 2]| match [collector.words.get(one), collector.words.get(other)] {
                ["", _] | [_, ""] => None,
                [one, other] => Some(one == other || one.eq_ignore_ascii_case(other)),
            };
        let is_only_content = || {
            (self.node.is_none() && !self.role.is_counted())
                && (other.extent.end <= own.extent.end && !is_far_longer(own.extent, other.extent))
        };
        agree([self.tag, feature.tag])
            .or_else(|| agree([own.name, other.name]))
            .unwrap_or_else(is_only_content)
    }

    /// MITOS gives a tRNA another name than its gene, and a parent that has no row.
    fn is_filled_by(&self, feature: &Feature) -> bool {
        let (own, other) = (&self.entry, &feature.entry);
        (own.extent, own.strand) == (other.extent, other.strand)
            && !self.role.is_counted()
            && feature.role != Role::Gene
    }

    /// The row of a trans-spliced gene may span all its parts, and the genes between them. Then it
    /// gives a part its words, but not its extent.
    fn spans_too_much_for(&self, collector: &Collector, feature: &Feature) -> bool {
        let Feature { entry, role, is_part, .. } = *self;
        let is_too_long = collector.records[entry.record as usize].is_compact()
            && is_far_longer(entry.extent, feature.entry.extent);
        !role.is_counted()
            && feature.role.is_counted()
            && (is_part || feature.is_part || is_too_long)
    }

    /// Takes in the next locus if that is the same copy: its next part or transcript, or itself once
    /// more, as when the two rps12 of a plastome share their first exon.
    fn continues_with(&mut self, collector: &mut Collector, next: &Self) -> Result<bool> {
        let (own, other) = (&*self, next);
        let text = |word| collector.words.get(word);
        let name = |feature: &Feature| text(feature.entry.name.or(feature.entry.product));
        let are_kin = own.node.is_some()
            && own.node == other.node
            && text(own.tag) == text(other.tag)
            && !(self.has_gene_row && next.has_gene_row)
            && gap(own.entry.extent, other.entry.extent) <= MAX_INTRON;
        let are_twins = (own.is_part && other.is_part)
            && (own.entry.extent, name(own)) == (other.entry.extent, name(other));
        let is_same = (own.entry.record, own.entry.strand)
            == (other.entry.record, other.entry.strand)
            && (are_kin || are_twins);
        if is_same {
            absorb(collector, self, other)?;
        }
        Ok(is_same)
    }
}

fn is_far_longer(one: Extent, other: Extent) -> bool {
    one.end.saturating_sub(one.start) > other.end.saturating_sub(other.start) + MAX_INTRON
}

/// The gene's own row has the best id and name, and what is counted has the best product.
fn absorb(collector: &mut Collector, locus: &mut Feature, other: &Feature) -> Result<()> {
    let is_first_counted = other.role.is_counted() && !locus.role.is_counted();
    let (own, new) = (&mut locus.entry, &other.entry);
    if !(locus.is_part && locus.role.is_counted() && !other.role.is_counted()) {
        own.extent = hull(own.extent, new.extent);
    }
    locus.tag = locus.tag.or(other.tag);
    own.id = locus.tag.or(own.id).or(new.id);
    own.name = own.name.or(new.name);
    own.product =
        if is_first_counted { new.product.or(own.product) } else { own.product.or(new.product) };
    own.aliases = collector.join_aliases(own.aliases, new.aliases)?;
    locus.node = locus.node.or(other.node);
    if is_first_counted {
        (own.kind, own.clues, own.strand) = (new.kind, new.clues, new.strand.or(own.strand));
        locus.role = other.role;
    }
    Ok(())
}

/// A stretch that runs past the last base, as [`Extent`] writes it.
fn wrapped(Extent { start, end }: Extent, bases: u64, is_circular: bool) -> Extent {
    match end.checked_sub(bases) {
        Some(over @ 1..) if start < bases && over < start => Extent { start, end: over },
        Some(over @ 1..) if is_circular && start >= bases => {
            Extent { start: start - bases, end: over }
        }
        _ => Extent { start, end },
    }
}
