//! Follows one chain after another of a cluster, each along its chromosome.

use crate::genome::{Gene, Strand, Topology};

/// The most other genes, of any kind, between two of a chain.
pub(super) const MAX_BETWEEN: usize = 3;

/// A chain, by the indices of its ends on its chromosome, and the number of its distinct genes.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub(super) first: usize,
    pub(super) last: usize,
    pub(super) size: usize,
}

/// All genes that were read for a chain. Where they come again, so does the chain.
#[derive(Clone, Copy)]
struct Precedent<'a> {
    genes: &'a [Gene],
    /// These are by their indices.
    start: usize,
    reach: Reach,
}

pub(super) struct Follower<'a> {
    /// At this size it stops, short of the chain's ends.
    wanted: usize,
    /// The number of the latest chain, from 2, and its size so far.
    number: u32,
    size: usize,
    /// By the strand of its start: the last chain that was followed. That of a relative is mostly
    /// the same.
    precedents: [Option<Precedent<'a>>; 2],
}

impl<'a> Follower<'a> {
    pub(super) fn new(wanted: usize) -> Self {
        Self { wanted, number: 1, size: 0, precedents: [None; 2] }
    }

    /// The chain through the gene at index `start`. `last_chains` is by gene id: 0 outside the
    /// cluster; otherwise 1, or the number of the last chain that had it.
    #[inline(always)]
    pub(super) fn follow(
        &mut self,
        last_chains: &mut [u32],
        (genes, topology): (&'a [Gene], Topology),
        start: usize,
    ) -> Reach {
        if let Some(known) = self.precedents[side(genes[start])]
            && let Some(offset) = start.checked_sub(known.start)
            && genes[offset..]
                .get(..known.genes.len())
                .is_some_and(|own| are_same(own, known.genes))
        {
            let Reach { first, last, size } = known.reach;
            return Reach { first: offset + first, last: offset + last, size };
        }
        self.follow_anew(last_chains, (genes, topology), start)
    }

    #[inline(never)]
    fn follow_anew(
        &mut self,
        last_chains: &mut [u32],
        (genes, topology): (&'a [Gene], Topology),
        start: usize,
    ) -> Reach {
        (self.number, self.size) = (self.number + 1, 0);
        let ((before, after), len) = (genes.split_at(start), genes.len());
        let past_origin = |genes| if topology == Topology::Circular { genes } else { &[][..] };
        let (onwards, read_after) =
            self.read(last_chains, [after, past_origin(before)].map(<[_]>::iter));
        let (backwards, read_before) =
            self.read(last_chains, [before, past_origin(after)].map(|genes| genes.iter().rev()));
        let size = self.size;
        if read_before < before.len() && read_after < after.len() {
            self.precedents[side(genes[start])] = Some(Precedent {
                genes: &genes[start - read_before..start + read_after],
                start: read_before,
                reach: Reach {
                    first: read_before - backwards,
                    last: read_before + onwards - 1,
                    size,
                },
            });
        }
        if onwards + backwards > len {
            // It goes all the way round, so it is given as the genome is written.
            let is_member = |gene: &Gene| last_chains[gene.id()] != 0;
            let [first, last] =
                [genes.iter().position(is_member), genes.iter().rposition(is_member)];
            return Reach { first: first.unwrap_or(start), last: last.unwrap_or(start), size };
        }
        let wrapped = |index: usize| if index < len { index } else { index - len };
        Reach { first: wrapped(start + len - backwards), last: wrapped(start + onwards - 1), size }
    }

    /// How many of the genes, up to the origin and on from there, lead to the last of the cluster's
    /// before a wide gap; and how many it read.
    #[inline(always)]
    fn read(
        &mut self,
        last_chains: &mut [u32],
        pieces: [impl Iterator<Item = &'a Gene>; 2],
    ) -> (usize, usize) {
        let (mut taken, mut read) = (0, 0);
        for genes in pieces {
            for gene in genes {
                if self.size >= self.wanted || read - taken > MAX_BETWEEN {
                    return (taken, read);
                }
                read += 1;
                let last_chain = &mut last_chains[gene.id()];
                if *last_chain != 0 {
                    let is_new = std::mem::replace(last_chain, self.number) != self.number;
                    (self.size, taken) = (self.size + usize::from(is_new), read);
                }
            }
        }
        (taken, read)
    }
}

#[inline]
fn side(gene: Gene) -> usize {
    usize::from(gene.strand() == Strand::Reverse)
}

/// As bytes, they are compared many at a time.
#[inline]
fn are_same(one: &[Gene], other: &[Gene]) -> bool {
    bytemuck::cast_slice::<_, u8>(one) == bytemuck::cast_slice::<_, u8>(other)
}
