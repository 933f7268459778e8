//! The minimum spanning tree over the genomes' distances, by Prim's algorithm.
//!
//! The algorithm always takes the shortest link out of the tree so far. So once it enters a group
//! whose links are all below some length, it takes the whole group before any longer link. The order
//! in which it takes the genomes, with the length of each one's link, thus says what stays joined at
//! every length, and the links' other ends need not be kept.

use super::pairs::Pairs;
use super::sharing::Sharing;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::system::memory::{collected, with_capacity};

pub(super) struct Links {
    /// Every genome, as it was taken.
    pub(super) order: Vec<u32>,
    /// For each of `order`; 0 for the first.
    pub(super) lengths: Vec<u32>,
}

/// A genome that is not yet in the tree.
#[derive(Clone, Copy)]
struct Outside {
    genome: u32,
    /// ½ ln(a + 1), for its a pairs.
    half_log: f64,
    /// Its least distance to the tree, not yet scaled or rounded. Rounding keeps the order of
    /// distances, so the tree is a minimum one for the rounded ones too.
    distance: f64,
}

impl Links {
    /// It starts from the first of `genomes`, and their order breaks ties.
    pub(super) fn new(
        pairs: &mut Pairs,
        genomes: &[u32],
        progress: &mut Progress<'_>,
    ) -> Result<Self> {
        let (count, mut sharing) = (pairs.genomes, Sharing::new(pairs)?);
        let own = sharing.own;
        let len = |genome: u32| own.of(genome).len();
        let most = (0..count as u32).map(len).max().unwrap_or(0);
        let logs = collected((1..most + 2).map(|number| (number as f64).ln()))?;
        let mut outside = collected(genomes.iter().map(|&genome| Outside {
            genome,
            half_log: logs[len(genome)] / 2.0,
            distance: if genome == genomes[0] { 0.0 } else { f64::INFINITY },
        }))?;
        let mut links = Self { order: with_capacity(count)?, lengths: with_capacity(count)? };
        let mut nearest = 0;
        while !outside.is_empty() {
            let taken = outside.swap_remove(nearest);
            links.order.push(taken.genome);
            links.lengths.push((1000.0 * taken.distance).round() as u32);
            let (shared, mut least) = (sharing.with(taken.genome)?, f64::INFINITY);
            for (index, other) in outside.iter_mut().enumerate() {
                let distance =
                    taken.half_log + other.half_log - logs[shared[other.genome as usize] as usize];
                other.distance = if distance < other.distance { distance } else { other.distance };
                if other.distance < least {
                    (least, nearest) = (other.distance, index);
                }
            }
            progress.advance(count + len(taken.genome), (links.order.len(), count))?;
        }
        Ok(links)
    }
}
