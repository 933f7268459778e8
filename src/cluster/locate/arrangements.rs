//! A cluster's arrangements: the distinct signed orders of its places.

use std::cmp::{Ordering, Reverse};
use std::hash::{BuildHasher, RandomState};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::places::Arranged;
use crate::cluster::prepare::kept::Signed;
use crate::error::{Error, Result};
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, collected, copied, with_capacity};
use crate::system::sort::sort_by_key;

pub(in crate::cluster) struct StoredArrangement {
    /// By rank, in the [`standard`] form.
    pub(in crate::cluster) genes: Vec<Signed>,
    /// All its places are whole circles.
    pub(in crate::cluster) is_circle: bool,
    pub(in crate::cluster) places: u32,
    pub(in crate::cluster) genomes: u32,
}

/// Collects the arrangements of one cluster after another.
pub(super) struct Arranger {
    /// As they were met.
    met: Vec<StoredArrangement>,
    /// The hash and index of each.
    table: HashTable<(u64, u32)>,
    hasher: FixedState,
    /// Scratch: a place's genes the other way round; the indices of `met`, the commonest first; and
    /// for each of those its rank, and its genomes so far in the last block that had any.
    reverse: Vec<Signed>,
    ranked: Vec<usize>,
    tallies: Vec<(u32, u32, u64)>,
}

impl Arranger {
    pub(super) fn new() -> Self {
        let hasher = FixedState::with_seed(RandomState::new().hash_one(0));
        let (met, table, reverse, ranked, tallies) = Default::default();
        Self { met, table, hasher, reverse, ranked, tallies }
    }

    /// The index that the arrangement of a place has until [`finish`](Self::finish), and whether it
    /// is against that as it is written, and if it were written the other way round.
    pub(super) fn number(
        &mut self,
        genes: &mut [Signed],
        is_circle: bool,
    ) -> Result<(u32, [bool; 2])> {
        let order = standard(genes, is_circle, &mut self.reverse)?;
        let are_reversed = [order.is_lt(), order.is_gt()];
        let hash = self.hasher.hash_one((bytemuck::cast_slice::<_, u8>(genes), is_circle));
        let is_it = |&(_, index): &(u64, u32)| {
            let known = &self.met[index as usize];
            known.is_circle == is_circle && known.genes == genes
        };
        if let Some(&(_, index)) = self.table.find(hash, is_it) {
            return Ok((index, are_reversed));
        }
        let index = self.met.len() as u32;
        self.table.try_reserve(1, |entry| entry.0).map_err(|_| Error::OUT_OF_MEMORY)?;
        self.table.insert_unique(hash, (hash, index), |entry| entry.0);
        self.met.try_push(StoredArrangement {
            genes: copied(genes)?,
            is_circle,
            places: 0,
            genomes: 0,
        })?;
        Ok((index, are_reversed))
    }

    /// Gives a cluster's arrangements, the commonest first, and renumbers its bundles, which come
    /// by block.
    #[inline(never)]
    pub(super) fn finish(&mut self, bundles: &mut [Arranged]) -> Result<Vec<StoredArrangement>> {
        for each in &*bundles {
            self.met[each.arrangement as usize].places += count_ones(each.bundle.genomes);
        }
        self.rank()?;
        if self.met.iter().any(|each| each.is_circle) {
            self.give_circles_to_lines(bundles)?;
            self.rank()?;
        }
        self.tallies.try_refill((0, 0, 0), self.met.len())?;
        let mut sorted = with_capacity(self.ranked.len())?;
        for (rank, &index) in (0..).zip(&self.ranked) {
            let each = &mut self.met[index];
            sorted.push(StoredArrangement { genes: std::mem::take(&mut each.genes), ..*each });
            self.tallies[index].0 = rank;
        }
        for Arranged { bundle, arrangement, .. } in bundles {
            let (rank, block, genomes) = &mut self.tallies[*arrangement as usize];
            let counted = if *block == bundle.block { *genomes } else { 0 };
            sorted[*rank as usize].genomes += count_ones(bundle.genomes & !counted);
            (*arrangement, *block, *genomes) = (*rank, bundle.block, bundle.genomes | counted);
        }
        self.met.clear();
        self.table.clear();
        Ok(sorted)
    }

    /// Sorts those that have a place.
    fn rank(&mut self) -> Result<()> {
        let Self { met, ranked, .. } = self;
        ranked.clear();
        ranked.try_reserve(met.len())?;
        ranked.extend((0..met.len()).filter(|&index| met[index].places > 0));
        ranked.sort_unstable_by_key(|&index| {
            (Reverse(met[index].places), &met[index].genes, met[index].is_circle)
        });
        Ok(())
    }

    /// A whole circle is no other arrangement than a line that it can be rotated into. Its places
    /// go to the commonest such line, which may be turned against it.
    fn give_circles_to_lines(&mut self, bundles: &mut [Arranged]) -> Result<()> {
        let mut circles = copied(&self.ranked)?;
        circles.retain(|&index| self.met[index].is_circle);
        sort_by_key(&mut circles, |&index| &self.met[index].genes)?;
        // By arrangement: the one that its places go to, and whether that is turned against it.
        let mut targets = collected((0..self.met.len()).map(|index| (index, false)))?;
        for &line in &self.ranked {
            if self.met[line].is_circle {
                continue;
            }
            let mut closed = copied(&self.met[line].genes)?;
            let turns = standard(&mut closed, true, &mut self.reverse)?.is_lt();
            if let Ok(found) =
                circles.binary_search_by_key(&&closed, |&index| &self.met[index].genes)
            {
                let count = std::mem::take(&mut self.met[circles[found]].places);
                if count > 0 {
                    self.met[line].places += count;
                    targets[circles[found]] = (line, turns);
                }
            }
        }
        for each in bundles {
            let (target, is_turned) = targets[each.arrangement as usize];
            each.arrangement = target as u32;
            each.reversed = if is_turned { !each.reversed } else { each.reversed };
        }
        Ok(())
    }
}

/// Turns and rotates `genes` to the one form that all ways of writing them share: with most genes
/// forward, and then the least by name. Gives how their reverse compared with them, so it is less
/// if they were turned.
fn standard(genes: &mut [Signed], is_circle: bool, reverse: &mut Vec<Signed>) -> Result<Ordering> {
    reverse.try_refill(Signed::default(), genes.len())?;
    reverse.iter_mut().zip(genes.iter().rev()).for_each(|(slot, gene)| *slot = gene.flipped());
    if is_circle {
        genes.rotate_left(least_rotation(genes));
        let start = least_rotation(reverse);
        reverse.rotate_left(start);
    }
    let backward = genes.iter().filter(|gene| gene.is_reversed()).count();
    let order = (genes.len() - backward, &reverse[..]).cmp(&(backward, &*genes));
    if order.is_lt() {
        genes.copy_from_slice(reverse);
    }
    Ok(order)
}

/// Where the least rotation starts, in linear time (Shiloach). Two starts are compared, and a
/// mismatch rules out every start that the loser has passed.
fn least_rotation(genes: &[Signed]) -> usize {
    let len = genes.len();
    let (mut starts, mut matched) = ([0, 1], 0);
    while starts[0].max(starts[1]).max(matched) < len {
        let [one, other] = starts.map(|start| genes[(start + matched) % len]);
        if one == other {
            matched += 1;
        } else {
            starts[usize::from(one < other)] += std::mem::take(&mut matched) + 1;
            starts[1] += usize::from(starts[0] == starts[1]);
        }
    }
    starts[0].min(starts[1])
}
