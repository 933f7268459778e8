//! Joins the features of each locus, in one sweep along each record.

use super::hierarchy::Hierarchy;
use super::rows::{Feature, Features, Role};
use super::spans::{MAX_INTRON, gap, hull, length};
use crate::error::Result;
use crate::genome::{Extent, Genome};
use crate::read::annotations::collect::{Collector, Kind};
use crate::read::source::{Source, fault, note};
use crate::system::memory::{filled, with_capacity};

/// A feature is compared with no more loci than this that it lies in, so that time stays linear.
const MAX_OPEN_LOCI: usize = 64;

impl Features {
    /// `may_lack_cds` says that genes count by their own rows if the file has no CDS, as with MITOS.
    pub(crate) fn into_genomes(
        self,
        source: &mut Source<'_>,
        may_lack_cds: bool,
    ) -> Result<Vec<Genome>> {
        let Self { mut collector, list: mut loci, hierarchy } = self;
        loci.retain_mut(|feature| {
            let own = feature.node;
            feature.node = hierarchy.gene(own);
            // A transcript of several genes would stretch one of them over the others.
            feature.role != Role::Transcript || own.is_none() || feature.node.is_some()
        });
        let rank = |role| u8::from(role != Role::Gene) + u8::from(Role::is_counted(role));
        loci.sort_unstable_by_key(|Feature { entry, role, .. }| {
            (entry.record, entry.extent.start, rank(*role), entry.line)
        });
        let has_cds = loci.iter().any(|feature| feature.entry.kind == Kind::Protein);
        sweep(&mut collector, &hierarchy, &mut loci)?;
        drop(hierarchy);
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
        for Locus { mut entry, is_part, .. } in loci {
            if is_part {
                entry.coding_bases = 0;
            }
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
fn sweep(collector: &mut Collector, hierarchy: &Hierarchy, loci: &mut Vec<Feature>) -> Result<()> {
    // The loci that the next feature may start in.
    let (mut count, mut open) = (0, with_capacity::<usize>(MAX_OPEN_LOCI)?);
    // By node: the locus that took its latest feature.
    let mut latest_locus = filled(None::<u32>, hierarchy.len())?;
    for next in 0..loci.len() {
        let mut feature = loci[next];
        open.retain(|&index| loci[index].reaches(&feature));
        let find_open = |is_owner: &dyn Fn(&Locus) -> bool| {
            open.iter().rev().copied().find(|&index| is_owner(&loci[index]))
        };
        let by_node = |node: u32| {
            let latest = latest_locus[node as usize].map(|index| index as usize);
            find_open(&|locus| locus.node == Some(node))
                .or(latest.filter(|&index| loci[index].is_near_whole(collector, &feature)))
        };
        let owner = (feature.node.and_then(by_node))
            .or_else(|| find_open(&|locus| locus.is_named_like(collector, hierarchy, &feature)));
        let filled = || find_open(&|locus| locus.is_filled_by(hierarchy, &feature));
        let (node, filled) = (feature.node, owner.is_none().then(filled).flatten());
        if let Some(index) = filled {
            // From here on it is the feature's gene, and no other fills it.
            loci[index].node = node.or(loci[index].node);
        }
        let owner = owner.or(filled);
        let index = match owner {
            Some(index) if !loci[index].spans_too_much_for(collector, &feature) => {
                loci[index].has_gene_row |= feature.has_gene_row;
                absorb(collector, &mut loci[index], &feature)?;
                index
            }
            _ => {
                if let Some(index) = owner {
                    let own = std::mem::replace(&mut feature, loci[index]);
                    absorb(collector, &mut feature, &own)?;
                    feature.entry.extent = own.entry.extent;
                    (feature.node, feature.is_part) = (own.node, own.is_part);
                    feature.has_gene_row = false;
                }
                if open.len() == MAX_OPEN_LOCI {
                    open.remove(MAX_OPEN_LOCI / 2);
                }
                open.push(count);
                (loci[count], count) = (feature, count + 1);
                count - 1
            }
        };
        if let Some(node) = node {
            latest_locus[node as usize] = Some(index as u32);
        }
    }
    loci.truncate(count);
    Ok(())
}

impl Locus {
    fn reaches(&self, feature: &Feature) -> bool {
        let (own, other) = (&self.entry, &feature.entry);
        own.record == other.record && other.extent.start < own.extent.end.max(own.extent.start + 1)
    }

    /// For a feature of the same gene: whether nothing shows them to be two copies.
    fn may_go_on_with(&self, collector: &Collector, feature: &Feature) -> bool {
        let tags = [self.tag, feature.tag].map(|tag| collector.words.get(tag));
        self.entry.strand == feature.entry.strand
            && (tags[0] == tags[1] || tags.contains(&""))
            && !(self.has_gene_row && feature.has_gene_row)
    }

    /// Whether a feature of the same gene is of this copy, whatever other genes lie between them.
    fn is_near_whole(&self, collector: &Collector, feature: &Feature) -> bool {
        let is_near = || gap(self.entry.extent, feature.entry.extent) <= MAX_INTRON;
        !(self.is_part || feature.is_part)
            && (self.reaches(feature) || (is_near() && self.may_go_on_with(collector, feature)))
    }

    /// Whether a feature that starts in it is of it: by a tag, by a name, or, for want of either,
    /// because it lies in a row that no feature has for its parent.
    fn is_named_like(
        &self,
        collector: &Collector,
        hierarchy: &Hierarchy,
        feature: &Feature,
    ) -> bool {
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
        let is_content = || {
            let is_childless = |node| self.has_gene_row && !hierarchy[node].has_children;
            let is_wordless = feature.tag.or(other.name).or(other.product).is_empty();
            let is_first = !self.role.is_counted() && !is_far_longer(own.extent, other.extent);
            (!self.is_part && self.node.is_none_or(is_childless))
                && other.extent.end <= own.extent.end
                && (is_first || (is_wordless && self.has_gene_row))
        };
        agree([self.tag, feature.tag])
            .or_else(|| agree([own.name, other.name]))
            .unwrap_or_else(is_content)
    }

    /// MITOS gives a tRNA another name than its gene, and a parent that has no row. BRAKER gives a
    /// gene another id than its transcripts name.
    fn is_filled_by(&self, hierarchy: &Hierarchy, feature: &Feature) -> bool {
        let (own, other) = (&self.entry, &feature.entry);
        (own.extent, own.strand) == (other.extent, other.strand)
            && !self.role.is_counted()
            && feature.role != Role::Gene
            && self.node.is_none_or(|node| !hierarchy[node].has_children)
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
        let is_close = gap(own.entry.extent, other.entry.extent) <= MAX_INTRON;
        let has_long_introns = !collector.records[own.entry.record as usize].is_compact();
        let is_one_gene = (own.node.is_some() && own.node == other.node)
            && (is_close || (has_long_introns && !own.is_part && !other.is_part))
            && own.may_go_on_with(collector, other);
        let is_shared_part = (own.is_part && other.is_part)
            && (own.entry.record, own.entry.strand) == (other.entry.record, other.entry.strand)
            && (own.entry.extent, name(own)) == (other.entry.extent, name(other));
        let is_same = is_one_gene || is_shared_part;
        if is_same {
            absorb(collector, self, other)?;
        }
        Ok(is_same)
    }
}

fn is_far_longer(one: Extent, other: Extent) -> bool {
    length(one) > length(other).saturating_add(MAX_INTRON)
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
    own.coding_bases = own.coding_bases.max(new.coding_bases);
    own.cds = collector.translator.longer(own.cds, new.cds);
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
