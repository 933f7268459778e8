//! Follows one chain after another of a cluster, each along its chromosome.

use crate::genome::{Gene, Strand, Topology};

/// The most other genes, of any kind, between two of a chain.
pub(super) const MAX_BETWEEN: usize = 3;

/// A chain, as seen from the gene where it was entered.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// How far its first gene lies before that, and its last after it.
    behind: usize,
    ahead: usize,
    /// The number of its distinct genes.
    pub(super) size: usize,
}

impl Reach {
    /// The indices of its ends on a chromosome of `len` genes, where it was entered at `start`.
    pub(super) fn ends(self, start: usize, len: usize) -> [usize; 2] {
        [start + len - self.behind, start + self.ahead].map(|index| index % len)
    }
}

/// All genes that a chain depends on. Where they come again, so does the chain.
#[derive(Clone, Copy)]
struct Precedent<'a> {
    genes: &'a [Gene],
    /// An index of those.
    start: usize,
    reach: Reach,
}

pub(super) struct Follower<'a> {
    /// The ids of the cluster's genes.
    members: &'a [u32],
    /// By gene id: 0 outside the cluster; otherwise 1, or the number of the last chain that had it.
    last_chains: &'a mut [u8],
    /// That of the latest chain, from 2.
    number: u8,
    /// At this size it stops, short of the chain's ends.
    wanted: usize,
    /// By the strand of its start: the last chain that was followed. That of a relative is mostly
    /// the same.
    precedents: [Option<Precedent<'a>>; 2],
    /// The work done.
    pub(super) steps: usize,
}

impl<'a> Follower<'a> {
    /// `last_chains` is all 0, as it is again when this is dropped.
    pub(super) fn new(members: &'a [u32], last_chains: &'a mut [u8], wanted: usize) -> Self {
        Self { members, last_chains, number: u8::MAX, wanted, precedents: [None; 2], steps: 0 }
    }

    fn set_last_chains(&mut self, number: u8) {
        self.members.iter().for_each(|&id| self.last_chains[id as usize] = number);
        self.number = number;
    }

    /// The chain through the gene at index `start`.
    #[inline(always)]
    pub(super) fn follow(
        &mut self,
        (genes, topology): (&'a [Gene], Topology),
        start: usize,
    ) -> Reach {
        if let Some(known) = &self.precedents[side(genes[start])]
            && let Some(own) = genes.get(start.wrapping_sub(known.start)..)
            && own.get(..known.genes.len()).is_some_and(|own| are_same(own, known.genes))
        {
            return known.reach;
        }
        self.follow_anew((genes, topology), start)
    }

    #[inline(never)]
    fn follow_anew(&mut self, (genes, topology): (&'a [Gene], Topology), start: usize) -> Reach {
        if self.number == u8::MAX {
            self.set_last_chains(1);
        }
        self.number += 1;
        let ((before, after), mut size) = (genes.split_at(start), 0);
        let past_origin = |genes| if topology == Topology::Circular { genes } else { &[][..] };
        let onwards = self.read(&mut size, [after, past_origin(before)].map(<[_]>::iter));
        let behind =
            self.read(&mut size, [before, past_origin(after)].map(|genes| genes.iter().rev()));
        self.steps += behind + onwards;
        if behind + onwards > genes.len() {
            // It goes all the way round, so it is given as the genome is written.
            let is_member = |gene: &Gene| self.last_chains[gene.id()] != 0;
            let behind = before.iter().position(is_member).map_or(0, |first| start - first);
            return Reach { behind, ahead: after.iter().rposition(is_member).unwrap_or(0), size };
        }
        let reach = Reach { behind, ahead: onwards - 1, size };
        // What lies beyond a chain that has the wanted size does not matter.
        let margin = if size >= self.wanted { 0 } else { MAX_BETWEEN + 1 };
        if let Some(genes) =
            genes.get(start.wrapping_sub(behind + margin)..start + onwards + margin)
        {
            self.precedents[side(after[0])] =
                Some(Precedent { genes, start: behind + margin, reach });
        }
        reach
    }

    /// How many of the genes, up to the origin and on from there, lead to the last of the cluster's
    /// before a wide gap. It adds the new ones to `size`.
    #[inline(always)]
    fn read(&mut self, size: &mut usize, pieces: [impl Iterator<Item = &'a Gene>; 2]) -> usize {
        let (last_chains, number, wanted) = (&mut *self.last_chains, self.number, self.wanted);
        let (mut taken, mut read) = (0, 0);
        if *size >= wanted {
            return taken;
        }
        for genes in pieces {
            for gene in genes {
                read += 1;
                let last_chain = &mut last_chains[gene.id()];
                if *last_chain != 0 {
                    *size += usize::from(std::mem::replace(last_chain, number) != number);
                    taken = read;
                    if *size >= wanted {
                        return taken;
                    }
                } else if read - taken > MAX_BETWEEN {
                    return taken;
                }
            }
        }
        taken
    }
}

impl Drop for Follower<'_> {
    fn drop(&mut self) {
        self.set_last_chains(0);
    }
}

#[inline]
fn side(gene: Gene) -> usize {
    usize::from(gene.strand() == Strand::Reverse)
}

/// As bytes, they are compared many at a time.
#[inline(always)]
fn are_same(one: &[Gene], other: &[Gene]) -> bool {
    bytemuck::cast_slice::<_, u8>(one) == bytemuck::cast_slice::<_, u8>(other)
}
