//! Builds the nodes and edges of one block.

use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::End;
use crate::cluster::prepare::kept::{Kept, NONE, Signed};
use crate::cluster::prepare::lines::{Line, Lines};
use crate::cluster::prepare::request::Request;
use crate::cluster::progress::Progress;
use crate::error::{Error, Result, refuse};
use crate::system::memory::{TryGrow, copied, filled};

const NO_END: End = End(NONE);

/// Its nodes are numbered as they were met.
#[derive(Default)]
pub(super) struct Block {
    /// These three are by node.
    pub(super) drafts: Vec<Draft>,
    pub(super) genomes: Vec<Genomes>,
    pub(super) keys: Vec<Key>,
    pub(super) forks: Vec<Fork>,
    /// Where its part of the graph's copies starts.
    pub(super) first_copy: u32,
}

/// Those with a copy in a node, and those of them that have it on the reverse strand.
#[derive(Clone, Copy, Default)]
pub(super) struct Genomes {
    pub(super) all: u64,
    pub(super) reversed: u64,
}

/// The edges of a node in the making.
#[derive(Clone, Copy)]
pub(super) struct Draft {
    /// By end: where its first edge leads, or [`NO_END`]. It has the genomes that no fork has.
    pub(super) first_edges: [End; 2],
    /// By end: the index of its latest fork, or [`NONE`].
    pub(super) forks: [u32; 2],
}

/// What the copies of a node have in common.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Key {
    pub(super) label: u32,
    pub(super) beside: [u32; 2],
}

/// An edge other than the first of its end.
#[derive(Clone, Copy)]
pub(super) struct Fork {
    pub(super) genomes: u64,
    pub(super) to: End,
    /// That of the node which it leads from.
    pub(super) label: u32,
    /// The end's fork before this, or [`NONE`].
    pub(super) earlier: u32,
}

impl Key {
    fn packed(self) -> u128 {
        u128::from(self.label) << 64 | u128::from(self.beside[0]) << 32 | u128::from(self.beside[1])
    }
}

impl Genomes {
    #[inline]
    fn add(&mut self, genome: u64, gene: Signed) {
        self.all |= genome;
        self.reversed |= genome & u64::from(gene.is_reversed()).wrapping_neg();
    }
}

/// How a node lay in the genome that it was made for.
#[derive(Clone, Copy)]
struct Made {
    gene: Signed,
    /// The labels before and after it.
    beside: [u32; 2],
    /// It and the node that was made before it are each other's first edge.
    follows: bool,
}

/// Consecutive copies of a genome that are in consecutive nodes.
struct Trace {
    first_node: u32,
    len: u32,
    /// 1, or -1 if the nodes descend.
    step: i32,
}

/// The nodes with one key. There are several if a genome has the gene twice with those neighbours.
struct Twins {
    key: Key,
    first: u32,
    /// The one that was last looked up. A genome that has it goes on from there, and not from the first.
    latest: u32,
}

pub(super) struct BlockBuilder<'a> {
    request: &'a Request,
    kept: &'a Kept,
    /// These four are those of the block at hand.
    drafts: Vec<Draft>,
    genomes: Vec<Genomes>,
    keys: Vec<Key>,
    forks: Vec<Fork>,
    /// By node: the next with its key, or [`NONE`].
    twins: Vec<u32>,
    /// By node.
    made: Vec<Made>,
    table: HashTable<Twins>,
    hasher: FixedState,
    /// By label: the neighbours and the index of its last node, or [`NONE`]. It spares most lookups.
    recent: Vec<([u32; 2], u32)>,
    /// The nodes of all copies of the block, and each copy's index in its genome.
    traces: Vec<Trace>,
    indices: Vec<u32>,
    /// Scratch, by node: where its next copy goes.
    next_copies: Vec<u32>,
}

impl<'a> BlockBuilder<'a> {
    pub(super) fn new(request: &'a Request, kept: &'a Kept) -> Result<Self> {
        Ok(Self {
            request,
            kept,
            twins: Vec::new(),
            made: Vec::new(),
            drafts: Vec::new(),
            genomes: Vec::new(),
            keys: Vec::new(),
            forks: Vec::new(),
            table: HashTable::new(),
            hasher: FixedState::with_seed(RandomState::new().hash_one(0)),
            recent: filled(([NONE; 2], NONE), kept.len())?,
            traces: Vec::new(),
            indices: Vec::new(),
            next_copies: Vec::new(),
        })
    }

    /// Reads the genomes of some slots into a block and its `copies`.
    pub(super) fn build(
        &mut self,
        slots: Range<usize>,
        block: &mut Block,
        copies: &mut [u32],
        progress: &mut Progress<'_>,
    ) -> Result<()> {
        self.keys.drain(..).for_each(|key| self.recent[key.label as usize].1 = NONE);
        self.drafts.clear();
        self.genomes.clear();
        self.forks.clear();
        self.table.clear();
        self.traces.clear();
        self.twins.clear();
        self.made.clear();
        self.indices.clear();
        let (request, mut cut, count) = (self.request, Lines::default(), slots.len());
        for (bit, slot) in slots.enumerate() {
            let genome = &request.genomes()[request.roll.genome(slot)];
            cut.cut(genome, self.kept, request.barriers)?;
            self.indices.try_reserve(cut.genes.len())?;
            self.indices.extend_from_slice(&cut.indices);
            cut.lines.iter().try_for_each(|line| self.add_line(&cut, line, 1 << bit))?;
            progress.advance(2 * genome.genes().len(), (bit, count))?;
        }
        (block.drafts, block.keys) = (copied(&self.drafts)?, copied(&self.keys)?);
        (block.genomes, block.forks) = (copied(&self.genomes)?, copied(&self.forks)?);
        self.sort_copies(copies)
    }

    /// `genome` is its bit.
    fn add_line(&mut self, cut: &Lines, line: &Line, genome: u64) -> Result<()> {
        let genes = &cut.genes[line.range.clone()];
        let (before_first, after_last) = match line.is_ring {
            true => (genes[genes.len() - 1].label(), genes[0].label()),
            false => (NONE, NONE),
        };
        // The onward ends of the first node, and of the one before.
        let (mut first, mut previous, mut position) = (NO_END, NO_END, 0usize);
        while let Some(gene) = genes.get(position) {
            let before =
                genes.get(position.wrapping_sub(1)).map_or(before_first, |gene| gene.label());
            let after = genes.get(position + 1).map_or(after_last, |gene| gene.label());
            let beside = std::hint::select_unpredictable(
                gene.is_reversed(),
                [after, before],
                [before, after],
            );
            let node = self.node_for(Key { label: gene.label(), beside }, genome)?;
            self.genomes[node as usize].add(genome, *gene);
            let onward = End::new(node, !gene.is_reversed());
            if node as usize == self.made.len() {
                let follows = previous.node().wrapping_add(1) == node
                    && previous.is_downstream()
                        != self.made[previous.node() as usize].gene.is_reversed()
                    && self.has_no_edge(previous);
                self.made.try_push(Made { gene: *gene, beside: [before, after], follows })?;
            }
            if previous == NO_END {
                first = onward;
            } else {
                self.join(previous, onward, genome)?;
            }
            let trace = self.retrace(node, &genes[position..], genome);
            position += trace.len as usize;
            let last_node = node.wrapping_add_signed(trace.step * (trace.len as i32 - 1));
            previous = End::new(last_node, !genes[position - 1].is_reversed());
            self.traces.try_push(trace)?;
        }
        if line.is_ring { self.join(previous, first, genome) } else { Ok(()) }
    }

    /// The first of `genes` has been added to `first_node`. Adds the next ones for as long as they are
    /// in the nodes that were made one after another from there, in either direction. Those of relatives
    /// mostly are, and then need no lookup and no new edge.
    #[inline]
    fn retrace(&mut self, first_node: u32, genes: &[Signed], genome: u64) -> Trace {
        let (node, with_next) = (first_node as usize, genes[1..].array_windows());
        let take = |(fits, gene, genomes): (bool, Signed, &mut Genomes)| {
            (fits && genomes.all & genome == 0).then(|| genomes.add(genome, gene))
        };
        let (step, added) = if self.made[node].gene == genes[0] {
            let nodes = self.made[node + 1..].iter().zip(&mut self.genomes[node + 1..]);
            let tried = with_next.zip(nodes).map(|(&[gene, after], (made, genomes))| {
                (
                    made.follows && made.gene == gene && made.beside[1] == after.label(),
                    gene,
                    genomes,
                )
            });
            (1, tried.map_while(take).count())
        } else {
            let nodes = self.made[..=node].array_windows().zip(&mut self.genomes[..node]).rev();
            let tried = with_next.zip(nodes).map(|(&[gene, after], ([made, left], genomes))| {
                (
                    left.follows && made.gene == gene.flipped() && made.beside[0] == after.label(),
                    gene,
                    genomes,
                )
            });
            (-1, tried.map_while(take).count())
        };
        Trace { first_node, len: 1 + added as u32, step }
    }

    /// A node with this key in which the genome has no copy yet.
    #[inline]
    fn node_for(&mut self, key: Key, genome: u64) -> Result<u32> {
        let (beside, node) = self.recent[key.label as usize];
        match self.genomes.get(node as usize) {
            Some(genomes) if beside == key.beside && genomes.all & genome == 0 => Ok(node),
            _ => self.look_up(key, genome),
        }
    }

    #[inline(never)]
    fn look_up(&mut self, key: Key, genome: u64) -> Result<u32> {
        let (new, hash) =
            (self.drafts.len() as u32, |twins: &Twins| self.hasher.hash_one(twins.key.packed()));
        self.table.try_reserve(1, hash).map_err(|_| Error::OUT_OF_MEMORY)?;
        let entry =
            self.table.entry(self.hasher.hash_one(key.packed()), |twins| twins.key == key, hash);
        let twins = entry.or_insert(Twins { key, first: new, latest: new }).into_mut();
        let is_taken = |node: u32| {
            self.genomes.get(node as usize).is_some_and(|genomes| genomes.all & genome != 0)
        };
        let mut node = if is_taken(twins.latest) { twins.latest } else { twins.first };
        while is_taken(node) {
            let next = &mut self.twins[node as usize];
            *next = new.min(*next);
            node = *next;
        }
        (twins.latest, self.recent[key.label as usize]) = (node, (key.beside, node));
        if node == new {
            refuse_past_limits(self.drafts.len() + 1, 0)?;
            self.keys.try_push(key)?;
            self.twins.try_push(NONE)?;
            self.genomes.try_push(Genomes::default())?;
            self.drafts.try_push(Draft { first_edges: [NO_END; 2], forks: [NONE; 2] })?;
        }
        Ok(node)
    }

    fn has_no_edge(&self, end: End) -> bool {
        self.drafts[end.node() as usize].first_edges[usize::from(end.is_downstream())] == NO_END
    }

    /// Notes that the node of `next` follows that of `previous` in a genome. Both ends point onwards.
    #[inline]
    fn join(&mut self, previous: End, next: End, genome: u64) -> Result<()> {
        for (from, to) in [(previous, next), (next.other(), previous.other())] {
            let first = &mut self.drafts[from.node() as usize].first_edges
                [usize::from(from.is_downstream())];
            if *first == NO_END {
                *first = to;
            } else if *first != to {
                self.fork(from, to, genome)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn fork(&mut self, from: End, to: End, genome: u64) -> Result<()> {
        let latest =
            &mut self.drafts[from.node() as usize].forks[usize::from(from.is_downstream())];
        let mut index = *latest;
        while let Some(fork) = self.forks.get_mut(index as usize) {
            if fork.to == to {
                fork.genomes |= genome;
                return Ok(());
            }
            index = fork.earlier;
        }
        refuse_past_limits(0, self.forks.len() + 1)?;
        let earlier = std::mem::replace(latest, self.forks.len() as u32);
        self.forks.try_push(Fork {
            genomes: genome,
            to,
            label: self.keys[from.node() as usize].label,
            earlier,
        })
    }

    fn sort_copies(&mut self, copies: &mut [u32]) -> Result<()> {
        self.next_copies.try_refill(0, self.drafts.len())?;
        let mut start = 0;
        for (next, genomes) in self.next_copies.iter_mut().zip(&self.genomes) {
            (*next, start) = (start, start + genomes.all.count_ones());
        }
        let (mut indices, next_copies) = (self.indices.iter(), &mut self.next_copies[..]);
        for &Trace { first_node: mut node, len, step } in &self.traces {
            for &index in indices.by_ref().take(len as usize) {
                let next = &mut next_copies[node as usize];
                copies[*next as usize] = index;
                (*next, node) = (*next + 1, node.wrapping_add_signed(step));
            }
        }
        Ok(())
    }
}

/// An [`End`] and the index of a fork are 32 bits wide.
pub(super) fn refuse_past_limits(nodes: usize, forks: usize) -> Result<()> {
    if nodes.max(forks) >= 1 << 31 {
        refuse!(
            TooLarge,
            "the genomes have 2³¹ different neighbourhoods of genes or more, which is past the limit"
        );
    }
    Ok(())
}
