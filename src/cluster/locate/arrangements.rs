//! A cluster's places, and its arrangements: the signed orders of those places.

use std::cmp::Reverse;

use crate::cluster::find::GeneSet;
use crate::cluster::prepare::kept::Signed;
use crate::error::Result;
use crate::system::memory::{TryGrow, collected, copied, filled, with_capacity};

/// A place, by the numbers of its first and last gene copy.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct Span {
    pub(in crate::cluster) first: u32,
    /// Below `first` if it crosses a circle's origin.
    pub(in crate::cluster) last: u32,
    /// Twice the index of its order, plus 1 if it is written the other way round.
    order: u32,
}

impl Span {
    #[inline]
    pub(super) fn new([first, last]: [u32; 2], order: usize, is_reversed: bool) -> Self {
        Self { first, last, order: (order as u32) << 1 | u32::from(is_reversed) }
    }

    pub(in crate::cluster) fn order(self) -> usize {
        (self.order >> 1) as usize
    }

    pub(in crate::cluster) fn is_reversed(self) -> bool {
        self.order & 1 == 1
    }
}

/// An arrangement.
pub(in crate::cluster) struct Order {
    /// In the [`standard`] form.
    pub(in crate::cluster) genes: Vec<Signed>,
    /// All its places are whole circles.
    pub(in crate::cluster) is_circle: bool,
    pub(in crate::cluster) places: u32,
    pub(in crate::cluster) genomes: u32,
}

pub(in crate::cluster) struct Located {
    /// Ascending.
    pub(in crate::cluster) labels: Vec<u32>,
    pub(in crate::cluster) support: usize,
    /// Ascending.
    pub(in crate::cluster) spans: Vec<Span>,
    /// The commonest first, once they are sorted.
    pub(in crate::cluster) orders: Vec<Order>,
    /// Until then, the index of the commonest.
    pub(super) commonest: usize,
    /// From then on, what became of each order: its index, and whether it was turned.
    heirs: Vec<(usize, bool)>,
}

impl Located {
    pub(super) fn new(GeneSet { labels, support }: GeneSet) -> Result<Self> {
        Ok(Self {
            labels,
            support,
            spans: with_capacity(support)?,
            orders: Vec::new(),
            commonest: 0,
            heirs: Vec::new(),
        })
    }

    /// Sorts the orders by their places and then by their genes, and counts their genomes.
    /// `genome_of` takes a copy's number and a guess.
    pub(super) fn sort_orders(&mut self, genome_of: impl Fn(u32, usize) -> usize) -> Result<()> {
        let mut ranked = collected(0..self.orders.len())?;
        self.rank(&mut ranked);
        let mut heirs = collected((0..self.orders.len()).map(|order| (order, false)))?;
        if self.orders.iter().any(|order| order.is_circle) {
            self.give_circles_to_lines(&ranked, &mut heirs)?;
            ranked.retain(|&order| self.orders[order].places > 0);
            self.rank(&mut ranked);
        }
        let mut ranks = filled(0, self.orders.len())?;
        let mut sorted = with_capacity(ranked.len())?;
        for (rank, &index) in ranked.iter().enumerate() {
            let order = &mut self.orders[index];
            sorted.push(Order { genes: std::mem::take(&mut order.genes), ..*order });
            ranks[index] = rank;
        }
        self.orders = sorted;

        heirs.iter_mut().for_each(|(heir, _)| *heir = ranks[*heir]);
        self.heirs = heirs;
        self.count_genomes(genome_of)
    }

    /// One of its spans, with the index that its order has since the sorting. Rewriting them all
    /// would take longer.
    pub(in crate::cluster) fn settled(&self, span: Span) -> Span {
        let (heir, turns) = self.heirs[span.order()];
        Span::new([span.first, span.last], heir, span.is_reversed() != turns)
    }

    /// It also sorts the places within each genome.
    fn count_genomes(&mut self, genome_of: impl Fn(u32, usize) -> usize) -> Result<()> {
        if self.spans.len() == self.support {
            self.orders.iter_mut().for_each(|order| order.genomes = order.places);
            return Ok(());
        }
        self.spans.sort_unstable_by_key(|span| span.first);
        let (mut last_met, mut genome) = (filled(usize::MAX, self.orders.len())?, 0);
        for span in &self.spans {
            genome = genome_of(span.first, genome);
            let order = self.settled(*span).order();
            let is_new = std::mem::replace(&mut last_met[order], genome) != genome;
            self.orders[order].genomes += u32::from(is_new);
        }
        Ok(())
    }

    fn rank(&self, indices: &mut [usize]) {
        indices.sort_unstable_by_key(|&index| {
            (Reverse(self.orders[index].places), &self.orders[index].genes)
        });
    }

    /// A whole circle is no other arrangement than a line that it can be rotated into. The commonest
    /// such line becomes its heir, which may be turned against it.
    fn give_circles_to_lines(
        &mut self,
        ranked: &[usize],
        heirs: &mut [(usize, bool)],
    ) -> Result<()> {
        let mut circles = copied(ranked)?;
        circles.retain(|&order| self.orders[order].is_circle);
        circles.sort_unstable_by_key(|&order| &self.orders[order].genes);
        let mut scratch = Vec::new();
        for &line in ranked {
            if self.orders[line].is_circle {
                continue;
            }
            let mut closed = copied(&self.orders[line].genes)?;
            let turns = standard(&mut closed, true, &mut scratch)?;
            if let Ok(found) =
                circles.binary_search_by_key(&&closed, |&order| &self.orders[order].genes)
            {
                let places = std::mem::take(&mut self.orders[circles[found]].places);
                if places > 0 {
                    self.orders[line].places += places;
                    heirs[circles[found]] = (line, turns);
                }
            }
        }
        Ok(())
    }
}

/// Turns and rotates `genes` to the one form that all ways of writing them share: with most genes
/// forward, and then the least by name. Gives whether that reversed them.
pub(super) fn standard(
    genes: &mut [Signed],
    is_circle: bool,
    reverse: &mut Vec<Signed>,
) -> Result<bool> {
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
