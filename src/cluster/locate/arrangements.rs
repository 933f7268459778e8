//! A cluster's arrangements: the distinct signed orders of its places.

use std::cmp::Reverse;
use std::hash::{BuildHasher, RandomState};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::StoredPlace;
use crate::cluster::prepare::kept::{NONE, Signed};
use crate::error::{Error, Result};
use crate::system::memory::{TryGrow, collected, copied, filled, with_capacity};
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
    scratch: Vec<Signed>,
}

impl Arranger {
    pub(super) fn new() -> Self {
        let hasher = FixedState::with_seed(RandomState::new().hash_one(0));
        Self { met: Vec::new(), table: HashTable::new(), hasher, scratch: Vec::new() }
    }

    /// The index that the arrangement of a place has until [`finish`](Self::finish), and whether
    /// the place is written the other way round.
    pub(super) fn number(
        &mut self,
        genes: &mut [Signed],
        is_circle: bool,
    ) -> Result<(usize, bool)> {
        let is_reversed = standard(genes, is_circle, &mut self.scratch)?;
        let hash = self.hasher.hash_one((bytemuck::cast_slice::<_, u8>(genes), is_circle));
        let is_it = |&(_, index): &(u64, u32)| {
            let known = &self.met[index as usize];
            known.is_circle == is_circle && known.genes == genes
        };
        if let Some(&(_, index)) = self.table.find(hash, is_it) {
            return Ok((index as usize, is_reversed));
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
        Ok((index as usize, is_reversed))
    }

    /// Gives a cluster's arrangements, the commonest first, and renumbers its places. Those ascend,
    /// and each comes after the index of its genome.
    #[inline(never)]
    pub(super) fn finish(
        &mut self,
        places: &mut [(u32, StoredPlace)],
    ) -> Result<Vec<StoredArrangement>> {
        places.iter().for_each(|(_, place)| self.met[place.arrangement()].places += 1);
        let mut ranked = collected(0..self.met.len())?;
        self.rank(&mut ranked);
        if self.met.iter().any(|each| each.is_circle) {
            self.give_circles_to_lines(&ranked, places)?;
            ranked.retain(|&index| self.met[index].places > 0);
            self.rank(&mut ranked);
        }
        // By the old index: the new one, and the last genome that was counted.
        let mut renumbered = filled((0, NONE), self.met.len())?;
        let mut sorted = with_capacity(ranked.len())?;
        for (rank, index) in ranked.into_iter().enumerate() {
            let each = &mut self.met[index];
            sorted.push(StoredArrangement { genes: std::mem::take(&mut each.genes), ..*each });
            renumbered[index].0 = rank;
        }
        for &mut (genome, ref mut place) in places {
            let (rank, last_genome) = &mut renumbered[place.arrangement()];
            sorted[*rank].genomes += u32::from(std::mem::replace(last_genome, genome) != genome);
            *place = place.under(*rank, false);
        }
        self.met.clear();
        self.table.clear();
        Ok(sorted)
    }

    fn rank(&self, indices: &mut [usize]) {
        let key = |index: usize| {
            (Reverse(self.met[index].places), &self.met[index].genes, self.met[index].is_circle)
        };
        indices.sort_unstable_by_key(|&index| key(index));
    }

    /// A whole circle is no other arrangement than a line that it can be rotated into. Its places
    /// go to the commonest such line, which may be turned against it.
    fn give_circles_to_lines(
        &mut self,
        ranked: &[usize],
        places: &mut [(u32, StoredPlace)],
    ) -> Result<()> {
        let mut circles = copied(ranked)?;
        circles.retain(|&index| self.met[index].is_circle);
        sort_by_key(&mut circles, |&index| &self.met[index].genes)?;
        // By arrangement: the one that its places go to, and whether that is turned against it.
        let mut targets = collected((0..self.met.len()).map(|index| (index, false)))?;
        for &line in ranked {
            if self.met[line].is_circle {
                continue;
            }
            let mut closed = copied(&self.met[line].genes)?;
            let turns = standard(&mut closed, true, &mut self.scratch)?;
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
        for (_, place) in places {
            let (target, is_turned) = targets[place.arrangement()];
            *place = place.under(target, is_turned);
        }
        Ok(())
    }
}

/// Turns and rotates `genes` to the one form that all ways of writing them share: with most genes
/// forward, and then the least by name. Gives whether that reversed them.
fn standard(genes: &mut [Signed], is_circle: bool, reverse: &mut Vec<Signed>) -> Result<bool> {
    reverse.try_refill(Signed::default(), genes.len())?;
    reverse.iter_mut().zip(genes.iter().rev()).for_each(|(slot, gene)| *slot = gene.flipped());
    if is_circle {
        genes.rotate_left(least_rotation(genes));
        let start = least_rotation(reverse);
        reverse.rotate_left(start);
    }
    let backward = genes.iter().filter(|gene| gene.is_reversed()).count();
    let turns = (genes.len() - backward, &reverse[..]) < (backward, &*genes);
    if turns {
        genes.copy_from_slice(reverse);
    }
    Ok(turns)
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
