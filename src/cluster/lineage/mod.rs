//! Lineages: groups of genomes that are too closely related to count as separate evidence.
//!
//! `pairs` lists each genome's neighbouring genes, `sharing` counts those that two genomes share, and
//! `links` makes the minimum spanning tree over the distances. Its long links are cut here.

mod links;
mod pairs;
mod sharing;

use self::links::Links;
use self::pairs::Pairs;
use super::progress::Progress;
use crate::error::{Result, refuse};
use crate::genome::Selection;
use crate::system::memory::{TryGrow, collected, copied, filled, try_collected};
use crate::system::sort::sort_by_key;

/// The most genomes whose lineages are worked out. The time grows with the square of their number.
pub const MAX_LINEAGE_GENOMES: usize = 50_000;

/// A longer link is cut. It is 1000 × ln 2: genomes so far apart share under half of their pairs.
const LONGEST_LINK: u32 = 693;

/// So many of the longest links are cut however short they are, so that one species has lineages too.
const ALWAYS_CUT: usize = 9;

/// The lineages of some genomes, and the tree that they come from.
///
/// The *distance* of two genomes is 0 if the same genes are neighbours in both, and about 1000 after
/// one break for each such pair. The *links* are the edges of a minimum spanning tree over those
/// distances. Links above 693 are cut, and so are the nine longest, unless they are 0. What stays
/// joined is a lineage. Nothing here depends on the order in which the genomes were given.
pub struct Lineages {
    links: Links,
    /// By lineage: where it starts in the order of `links`; and last the number of genomes.
    starts: Vec<u32>,
    /// By genome.
    lineages: Vec<u32>,
    /// `longest[k][l]` is the longest of the 2ᵏ cut links that follow lineage `l`.
    longest: Vec<Vec<u32>>,
}

impl Lineages {
    pub(super) fn new(selection: &Selection, progress: &mut Progress<'_>) -> Result<Self> {
        let count = selection.genomes.len();
        if count > MAX_LINEAGE_GENOMES {
            refuse!(
                TooLarge,
                "there are {count} genomes, and lineages are worked out for at most \
                 {MAX_LINEAGE_GENOMES}; choose fewer genomes, or a fixed quorum"
            );
        }
        Self::cut(link(selection, 1, progress)?)
    }

    fn cut(links: Links) -> Result<Self> {
        let mut ascending = copied(&links.lengths[1..])?;
        ascending.sort_unstable();
        let least_cut =
            ascending[ascending.len().saturating_sub(ALWAYS_CUT)].clamp(1, LONGEST_LINK + 1);
        let (mut starts, mut lineages) = (Vec::new(), filled(0, links.order.len())?);
        for (position, (&genome, &length)) in (0..).zip(links.order.iter().zip(&links.lengths)) {
            if position == 0 || length >= least_cut {
                starts.try_push(position)?;
            }
            lineages[genome as usize] = starts.len() as u32 - 1;
        }
        let mut longest = Vec::new();
        let mut row = collected(starts[1..].iter().map(|&start| links.lengths[start as usize]))?;
        while !row.is_empty() {
            let halves = row.iter().zip(row.iter().skip(1 << longest.len()));
            let wider = collected(halves.map(|(one, other)| *one.max(other)))?;
            longest.try_push(std::mem::replace(&mut row, wider))?;
        }
        starts.try_push(links.order.len() as u32)?;
        Ok(Self { links, starts, lineages, longest })
    }

    /// The number of lineages, which is at least 1.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The lineage, from 0, of the genome of that index. They are numbered along [`order`](Self::order).
    pub fn of(&self, genome: usize) -> Option<usize> {
        self.lineages.get(genome).map(|&lineage| lineage as usize)
    }

    /// The indices of a lineage's genomes; none if there is no such lineage.
    pub fn members(&self, lineage: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        let range = match self.starts.get(lineage..) {
            Some(&[start, end, ..]) => start as usize..end as usize,
            _ => 0..0,
        };
        self.links.order[range].iter().map(|&genome| genome as usize)
    }

    /// The indices of all genomes, as the leaves of the tree: what stays joined when the links above
    /// any length are cut is consecutive here.
    pub fn order(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.links.order.iter().map(|&genome| genome as usize)
    }

    /// For each genome of [`order`](Self::order), the length of its link to those before it; 0 for the
    /// first. Two genomes join in the tree at the greatest length after the one and up to the other.
    pub fn links(&self) -> &[u32] {
        &self.links.lengths
    }

    pub(super) fn starts(&self) -> &[u32] {
        &self.starts
    }

    /// The spread of a cluster that these lineages hold, which ascend. A link that joins two groups
    /// with holders is the longest between the last holder of the one and the first of the other.
    pub(super) fn spread(&self, holders: &[u32]) -> u64 {
        let longest_between = |&[one, next]: &[u32; 2]| {
            let level = (next - one).ilog2();
            let row = &self.longest[level as usize];
            u64::from(row[one as usize].max(row[(next - (1 << level)) as usize]))
        };
        holders.array_windows().map(longest_between).sum()
    }
}

/// The genomes in an order that has close relatives side by side, as far as that is cheap to find.
/// It changes no result, but the more a block of the graph has in common, the less it costs.
pub(super) fn relatives_together(
    selection: &Selection,
    progress: &mut Progress<'_>,
) -> Result<Vec<u32>> {
    /// About this many of a genome's pairs are compared.
    const SAMPLE: usize = 512;
    /// Linking takes a step for every two genomes, and may take this many for each gene copy.
    const STEPS_PER_COPY: usize = 16;
    let count = selection.genomes.len();
    let mean_len =
        selection.genomes.iter().map(|genome| genome.genes().len()).sum::<usize>() / count;
    if count <= u64::BITS as usize || count > STEPS_PER_COPY * mean_len {
        return try_collected((0..count as u32).map(Ok));
    }
    Ok(link(selection, mean_len.div_ceil(SAMPLE), progress)?.order)
}

/// Links the genomes by about one of their pairs in every `thinning`.
fn link(selection: &Selection, thinning: usize, progress: &mut Progress<'_>) -> Result<Links> {
    // Ties are broken by position, so this makes the tree's order that of the names alone.
    let mut by_name = collected(0..selection.genomes.len() as u32)?;
    sort_by_key(&mut by_name, |&genome| (selection.genomes[genome as usize].name(), genome))?;
    let mut pairs =
        progress.part(0.0..0.5, |progress| Pairs::new(selection, thinning, progress))?;
    progress.part(0.5..1.0, |progress| Links::new(&mut pairs, &by_name, progress))
}
