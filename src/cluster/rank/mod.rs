//! Puts clusters in order, and tells which of them say little that is new.

use std::cmp::Reverse;
use std::ops::Range;

use super::progress::{Progress, RANKING};
use crate::cluster::locate::{Located, Span, Terrain};
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::buffer::Buffer;
use crate::system::memory::{TryGrow, with_capacity};
use crate::system::prefetch::prefetch;

/// The list, with the redundant clusters last.
pub(super) struct Ranking {
    pub(super) clusters: Vec<Located>,
    /// How many are not redundant, and how many are. The latter may have been left out.
    pub(super) leading: usize,
    pub(super) redundant: usize,
    /// The leading clusters that are a whole chromosome in most genomes: an index, and in how many.
    pub(super) chromosomes: Vec<(usize, usize)>,
}

pub(super) fn rank(
    mut clusters: Vec<Located>,
    terrain: Terrain<'_>,
    keeps_redundant: bool,
    progress: &mut Progress<'_>,
) -> Result<Ranking> {
    let key =
        |cluster: &Located| Reverse((cluster.labels.len() * cluster.support, cluster.labels.len()));
    clusters.sort_unstable_by(|one, other| {
        key(one).cmp(&key(other)).then_with(|| one.labels.cmp(&other.labels))
    });
    let (total, mut coverage) = (clusters.len(), Coverage::new(terrain)?);
    let (mut leading, mut redundant, mut chromosomes) =
        (with_capacity(total)?, Vec::new(), Vec::new());
    for (index, cluster) in clusters.into_iter().enumerate() {
        progress.advance(cluster.spans.len(), RANKING, (index, total))?;
        if !coverage.has_most_of(&cluster) {
            coverage.add(&cluster.spans);
            if let Some(genomes) = coverage.whole_chromosome_in_most(&cluster) {
                chromosomes.try_push((leading.len(), genomes))?;
            }
            leading.push(cluster);
        } else if keeps_redundant {
            redundant.try_push(cluster)?;
        }
    }
    let count = leading.len();
    leading.append(&mut redundant);
    Ok(Ranking { clusters: leading, leading: count, redundant: total - count, chromosomes })
}

/// Two bits for each gene copy, 64 copies at a time.
#[derive(Clone, Copy)]
struct Word {
    kept: u64,
    /// It is kept, and lies in a place of a leading cluster.
    covered: u64,
}

struct Coverage<'a> {
    terrain: Terrain<'a>,
    words: Buffer<Word>,
}

/// The index of each word that a range of copies touches, and its bits there.
#[inline]
fn masks(Range { start, end }: Range<usize>) -> impl Iterator<Item = (usize, u64)> {
    (start / 64..end.div_ceil(64)).map(move |index| {
        let (skipped, spare) =
            (start.saturating_sub(64 * index), (64 * index + 64).saturating_sub(end));
        (index, (u64::MAX << skipped) & (u64::MAX >> spare))
    })
}

impl<'a> Coverage<'a> {
    fn new(terrain: Terrain<'a>) -> Result<Self> {
        let mut words = Buffer::filled(
            Word { kept: u64::MAX, covered: 0 },
            terrain.numbering.len().div_ceil(64),
        )?;
        let with_dropped = if terrain.barriers.kept.is_all { &[] } else { terrain.genomes };
        for (index, genome) in with_dropped.iter().enumerate() {
            for (copy, gene) in (terrain.numbering.first_of(index) as usize..).zip(genome.genes()) {
                if terrain.barriers.kept.label(gene.id()) == NONE {
                    words[copy / 64].kept ^= 1 << (copy % 64);
                }
            }
        }
        Ok(Self { terrain, words })
    }

    #[inline]
    fn each_mask(terrain: Terrain<'_>, span: Span, mut visit: impl FnMut(usize, u64)) {
        let (first, last) = (span.first as usize, span.last as usize);
        if first <= last && first / 64 == last / 64 {
            return visit(first / 64, (u64::MAX << (first % 64)) & (u64::MAX >> (63 - last % 64)));
        }
        for copies in terrain.numbering.copies(terrain.genomes, span) {
            masks(copies).for_each(|(index, mask)| visit(index, mask));
        }
    }

    /// Whether more than half of the copies in a cluster's places are covered.
    fn has_most_of(&self, cluster: &Located) -> bool {
        let copies: usize =
            cluster.orders.iter().map(|order| order.genes.len() * order.places as usize).sum();
        let mut covered = 0;
        cluster.spans.iter().enumerate().any(|(index, &span)| {
            if let Some(later) = cluster.spans.get(index + 16) {
                prefetch(self.words.as_ptr().wrapping_add(later.first as usize / 64));
            }
            Self::each_mask(self.terrain, span, |index, mask| {
                covered += (self.words[index].covered & mask).count_ones() as usize;
            });
            2 * covered > copies
        })
    }

    fn add(&mut self, spans: &[Span]) {
        for &span in spans {
            Self::each_mask(self.terrain, span, |index, mask| {
                let word = &mut self.words[index];
                word.covered |= word.kept & mask;
            });
        }
    }

    /// The genomes where a place has all kept genes of its chromosome, if they are more than half.
    fn whole_chromosome_in_most(&self, cluster: &Located) -> Option<usize> {
        let Terrain { genomes, numbering, .. } = self.terrain;
        // Short contigs and plasmids are often held whole, which says nothing of the quorum.
        if 100 * cluster.labels.len() < self.terrain.barriers.kept.len() {
            return None;
        }
        let (mut wholes, mut last) = (0, usize::MAX);
        for (index, &span) in cluster.spans.iter().enumerate() {
            if 2 * (wholes + cluster.spans.len() - index) <= genomes.len() {
                return None;
            }
            let (genome, chromosome) = numbering.home(genomes, span, last.wrapping_add(1));
            let (offset, Range { start, end }) = (
                numbering.first_of(genome) as usize,
                genomes[genome].chromosomes()[chromosome].genes(),
            );
            let (first, after) = (span.first as usize, span.last as usize + 1);
            let rest = if first < after {
                [offset + start..first, after..offset + end]
            } else {
                [after..first, 0..0]
            };
            let is_empty =
                |copies| masks(copies).all(|(index, mask)| self.words[index].kept & mask == 0);
            wholes += usize::from(genome != last && rest.into_iter().all(is_empty));
            last = genome;
        }
        (2 * wholes > genomes.len()).then_some(wholes)
    }
}
