//! All that is kept of orders with rings, and the count of their arcs.

use std::ops::Range;

use super::opening::{Opening, Ring};
use super::prefixes;
use super::segments::{Segment, Segments};
use crate::error::Result;
use crate::intervals::orders::order::position_of;
use crate::intervals::orders::passes::{Folding, GeneOrders, Ranking, tally};
use crate::permutation::profile::{Pair, Profile};
use crate::permutation::{Class, Interval, Weight, Window, count_common_within, count_weighted};
use crate::system::memory::{TryGrow, collected, filled, zeroed};

/// The common and the same-sign arcs of some orders, in O(n) memory. Starts here are ranks.
pub(in crate::intervals) struct Arcs {
    /// Its common intervals are the arcs without a hinge.
    pub(super) profile: Profile,
    /// The label at each rank.
    pub(super) order: Vec<i32>,
    /// The segments that are a ring in every genome.
    circles: Vec<Range<usize>>,
    prefixes: Vec<Interval>,
    rings: Vec<Ring>,
    /// If every order is one ring, the hinge is the reference's first gene. The profile of the
    /// opened circles then comes at no cost.
    pub(in crate::intervals) opened: Option<Profile>,
}

impl Arcs {
    pub(in crate::intervals) fn new(orders: &impl GeneOrders, threads: usize) -> Result<Self> {
        let segments = Segments::new(orders, threads)?;
        let ranking = Ranking::new(&segments.order, orders.strands())?;
        let start = || Opening::new(&segments, &ranking, orders.strands());
        let Opening { folding: Folding { mut profile, .. }, is_ring, rings, .. } =
            tally(orders, threads, |index| index > 0, start)?;

        let is_one_circle = matches!(segments.list[..], [Segment { pivot: None, .. }]);
        let opened = is_one_circle.then(|| profile.try_clone()).transpose()?;
        let (mut circles, mut mixed) = (Vec::new(), Vec::new());
        for (segment, is_ring) in segments.list.iter().zip(is_ring) {
            if segment.ranks.start > 0 {
                profile.cut(segment.ranks.start - 1);
            }
            if is_ring {
                profile.cut(segment.ranks.start);
                match segment.pivot {
                    None => circles.try_push(segment.ranks.clone())?,
                    Some(_) => mixed.try_push(segment)?,
                }
            }
        }
        let prefixes = prefixes::find(orders, threads, &segments, &mixed)?;
        Ok(Self { profile, order: segments.order, circles, prefixes, rings, opened })
    }

    /// `class` is common or same-sign.
    pub(in crate::intervals) fn count(&self, class: Class, window: Window) -> Result<u64> {
        let sizes = self.sizes(class, window)?;
        let mut total = count_common_within(&self.profile, |rank| sizes.at(rank))?;
        if !self.circles.is_empty() {
            let mirror = self.profile.mirrored_bounds()?;
            total += count_common_within(&mirror, |rank| sizes.to_complement(rank))?;
        }
        Ok(total + self.extras().filter(|arc| sizes.at(arc.start).admits(arc.len)).count() as u64)
    }

    /// The common arcs when each gene stands for some of a run, with `weights` by position. Those
    /// that lie inside a run are counted only as far as its genes here show them.
    pub(in crate::intervals) fn count_weighted(&self, weights: &[Weight]) -> Result<u64> {
        let mut weights = collected(self.order.iter().map(|&label| weights[position_of(label)]))?;
        let of = |first: Weight, last: Weight| u64::from(first.first) * u64::from(last.last);
        let (mut total, mut without_complement) = (0, 0);
        let mut rings = self.rings.iter().map(|ring| &ring.ranks).peekable();
        for arc in &self.prefixes {
            let (start, mut last) = (arc.start as usize, (arc.start + arc.len - 1) as usize);
            while rings.next_if(|ring| ring.end <= start).is_some() {}
            if let Some(ring) =
                rings.peek().filter(|ring| ring.contains(&start) && ring.end <= last)
            {
                last -= ring.len();
            }
            total += of(weights[start], weights[last]);
        }
        for circle in &self.circles {
            let weights = &mut weights[circle.clone()];
            // The whole, and for each run the complements of the stretches that touch neither end.
            let inner = |gaps: u64| gaps * (gaps - 1) / 2;
            total += 1 + weights.iter().map(|weight| inner(weight.first.into())).sum::<u64>();
            if weights.len() > 2 {
                // All genes but one. Without the hinge that is an interval, and has no complement.
                total += weights[1..].iter().map(|&weight| of(weight, weight)).sum::<u64>();
                without_complement += of(weights[0], weights[0]);
                // Any other interval counts for its complement too.
                weights.iter_mut().for_each(|weight| weight.first *= 2);
            }
        }
        Ok(total + count_weighted(&self.profile, Class::Common, &weights)? - without_complement)
    }

    /// The arcs that are neither intervals nor complements of intervals. Each is longer than the
    /// arcs of those kinds with its start, and those of one start ascend.
    pub(super) fn extras(&self) -> impl Iterator<Item = Interval> + Clone {
        let arc = |start: usize, len: usize| Interval { start: start as u32, len: len as u32 };
        let of_circles = self.circles.iter().flat_map(move |circle| {
            let (hinge, size) = (circle.start, circle.len());
            // All genes but one, and then all. Without the hinge that is an interval already.
            let starts = circle.clone().filter(move |&start| size > 2 && start != hinge + 1);
            starts.map(move |start| arc(start, size - 1)).chain([arc(hinge, size)])
        });
        self.prefixes.iter().copied().chain(of_circles)
    }

    pub(super) fn sizes(&self, class: Class, window: Window) -> Result<Sizes> {
        let genes = self.order.len();
        let (mut circles, mut room) = (zeroed::<[u32; 2]>(genes)?, filled(u32::MAX, genes)?);
        for circle in &self.circles {
            circles[circle.clone()].fill([circle.start as u32, circle.end as u32]);
        }
        if class == Class::SameSign {
            self.find_room(&mut room);
        }
        Ok(Sizes { window, room, circles })
    }

    /// A same-sign arc is a common one that holds no neighbours with mixed signs.
    fn find_room(&self, room: &mut [u32]) {
        room[room.len() - 1] = 1;
        for (t, pair) in self.profile.pairs().enumerate().rev() {
            room[t] = 1 + if pair.flags & Pair::MIXED_SIGNS == 0 { room[t + 1] } else { 0 };
        }
        for ring in &self.rings {
            let room = &mut room[ring.ranks.clone()];
            let beyond = if ring.is_mixed { 0 } else { room[0] };
            for (left, room) in
                (1..).zip(room.iter_mut().rev()).take_while(|(left, room)| **room >= *left)
            {
                *room = left + beyond;
            }
        }
    }
}

/// The sizes that are wanted of the arcs from each rank.
pub(super) struct Sizes {
    window: Window,
    /// By rank: the most genes that an arc of the class may have.
    room: Vec<u32>,
    /// By rank: where the gene's segment starts and ends if that is a ring in every genome.
    pub(super) circles: Vec<[u32; 2]>,
}

impl Sizes {
    #[inline]
    pub(super) fn at(&self, rank: u32) -> Window {
        Window { max_len: self.window.max_len.min(self.room[rank as usize]), ..self.window }
    }

    /// The sizes of the intervals whose complements are wanted, by the rank of their last gene
    /// counted from the end.
    #[inline]
    pub(super) fn to_complement(&self, mirrored: u32) -> Window {
        let last = self.room.len() as u32 - 1 - mirrored;
        let [start, end] = self.circles[last as usize];
        let (size, wanted) = (end - start, self.at(if last + 1 < end { last + 1 } else { start }));
        Window {
            min_len: size.saturating_sub(wanted.max_len),
            max_len: size.saturating_sub(wanted.min_len.max(2)),
        }
    }
}
