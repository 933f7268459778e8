//! Builds the nodes and edges of one block.

use std::hash::{BuildHasher, RandomState};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::{BLOCK, Edge, End, Node};
use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::kept::{Kept, NONE};
use crate::cluster::prepare::lines::{Line, Lines};
use crate::cluster::prepare::request::Request;
use crate::cluster::progress::Progress;
use crate::error::{Error, Result, refuse};
use crate::system::memory::{TryGrow, filled, zeroed};

/// An [`End`] and the edges of all ends are counted in 32 bits.
const MAX_NODES: usize = (1 << 31) - 1;
const MAX_EDGES: usize = u32::MAX as usize;

const NO_END: End = End(NONE);

/// A node in the making.
#[derive(Clone, Copy)]
struct Draft {
    genomes: u64,
    reversed: u64,
    /// By end: where its first edge leads, or [`NO_END`]. It has the genomes that no fork has.
    first_edges: [End; 2],
    /// By end: the latest of its other edges in [`BlockBuilder::forks`], or [`NONE`].
    forks: [u32; 2],
}

/// What the copies of a node have in common.
#[derive(Clone, Copy, PartialEq, Hash)]
struct Key {
    label: u32,
    beside: [u32; 2],
}

/// An edge other than the first of its end.
struct Fork {
    genomes: u64,
    to: End,
    /// The end's fork before this, or [`NONE`].
    earlier: u32,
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
    block: u32,
    drafts: Vec<Draft>,
    /// By node: its key, and the next node with that key or [`NONE`].
    keys: Vec<(Key, u32)>,
    forks: Vec<Fork>,
    table: HashTable<Twins>,
    hasher: FixedState,
    /// By label: the neighbours and the index of its last node, or [`NONE`]. It spares most lookups.
    recent: Vec<([u32; 2], u32)>,
    /// The node of each copy of the block, and the copy's index in its genome.
    placed: Vec<[u32; 2]>,
    /// By node, once the block is built: where its copies end.
    copy_ends: Vec<u32>,
}

impl<'a> BlockBuilder<'a> {
    pub(super) fn new(request: &'a Request, kept: &'a Kept) -> Result<Self> {
        Ok(Self {
            request,
            kept,
            block: 0,
            drafts: Vec::new(),
            keys: Vec::new(),
            forks: Vec::new(),
            table: HashTable::new(),
            hasher: FixedState::with_seed(RandomState::new().hash_one(0)),
            recent: filled(([NONE; 2], NONE), kept.len())?,
            placed: Vec::new(),
            copy_ends: Vec::new(),
        })
    }

    /// Reads the genomes of a block, and gives its copies by node and slot.
    pub(super) fn build(&mut self, block: u32, progress: &mut Progress<'_>) -> Result<Vec<u32>> {
        self.keys.drain(..).for_each(|(key, _)| self.recent[key.label as usize].1 = NONE);
        self.drafts.clear();
        self.forks.clear();
        self.table.clear();
        self.placed.clear();
        self.block = block;
        let (request, mut cut, first_slot) =
            (self.request, Lines::default(), block as usize * BLOCK);
        let count = BLOCK.min(request.roll.len() - first_slot);
        for bit in 0..count {
            let genome = &request.genomes()[request.roll.genome(first_slot + bit)];
            cut.cut(genome, self.kept, request.barriers)?;
            self.placed.try_reserve(cut.genes.len())?;
            cut.lines.iter().try_for_each(|line| self.add_line(&cut, line, 1 << bit))?;
            progress.advance(2 * genome.genes().len(), (bit, count))?;
        }
        self.sort_copies()
    }

    /// `genome` is its bit.
    fn add_line(&mut self, cut: &Lines, line: &Line, genome: u64) -> Result<()> {
        let (genes, indices) = (&cut.genes[line.range.clone()], &cut.indices[line.range.clone()]);
        let (mut before, after_last) = match line.is_ring {
            true => (genes[genes.len() - 1].label(), genes[0].label()),
            false => (NONE, NONE),
        };
        // The onward ends of the first node, and of the one before.
        let (mut first, mut previous) = (NO_END, NO_END);
        for (position, (gene, &index)) in genes.iter().zip(indices).enumerate() {
            let after = genes.get(position + 1).map_or(after_last, |next| next.label());
            let beside = std::hint::select_unpredictable(
                gene.is_reversed(),
                [after, before],
                [before, after],
            );
            let node = self.node_for(Key { label: gene.label(), beside }, genome)?;
            let draft = &mut self.drafts[node as usize];
            draft.genomes |= genome;
            draft.reversed |= genome * u64::from(gene.is_reversed());
            self.placed.push([node, index]);
            let onward = End::new(node, !gene.is_reversed());
            if previous == NO_END {
                first = onward;
            } else {
                self.join(previous, onward, genome)?;
            }
            (before, previous) = (gene.label(), onward);
        }
        if line.is_ring { self.join(previous, first, genome) } else { Ok(()) }
    }

    /// A node with this key in which the genome has no copy yet.
    #[inline]
    fn node_for(&mut self, key: Key, genome: u64) -> Result<u32> {
        let (beside, node) = self.recent[key.label as usize];
        match self.drafts.get(node as usize) {
            Some(draft) if beside == key.beside && draft.genomes & genome == 0 => Ok(node),
            _ => self.look_up(key, genome),
        }
    }

    #[inline(never)]
    fn look_up(&mut self, key: Key, genome: u64) -> Result<u32> {
        let (new, hash) =
            (self.drafts.len() as u32, |twins: &Twins| self.hasher.hash_one(twins.key));
        self.table.try_reserve(1, hash).map_err(|_| Error::OUT_OF_MEMORY)?;
        let entry = self.table.entry(self.hasher.hash_one(key), |twins| twins.key == key, hash);
        let twins = entry.or_insert(Twins { key, first: new, latest: new }).into_mut();
        let is_taken = |node: u32| {
            self.drafts.get(node as usize).is_some_and(|draft| draft.genomes & genome != 0)
        };
        let mut node = if is_taken(twins.latest) { twins.latest } else { twins.first };
        while is_taken(node) {
            let next = &mut self.keys[node as usize].1;
            *next = new.min(*next);
            node = *next;
        }
        (twins.latest, self.recent[key.label as usize]) = (node, (key.beside, node));
        if node == new {
            refuse_past_limits(self.drafts.len() + 1, 0)?;
            self.keys.try_push((key, NONE))?;
            let draft =
                Draft { genomes: 0, reversed: 0, first_edges: [NO_END; 2], forks: [NONE; 2] };
            self.drafts.try_push(draft)?;
        }
        Ok(node)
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
        self.forks.try_push(Fork { genomes: genome, to, earlier })
    }

    fn sort_copies(&mut self) -> Result<Vec<u32>> {
        self.copy_ends.try_refill(0, self.drafts.len())?;
        let mut start = 0;
        for (next, draft) in self.copy_ends.iter_mut().zip(&self.drafts) {
            (*next, start) = (start, start + draft.genomes.count_ones());
        }
        let mut copies = zeroed(self.placed.len())?;
        for &[node, index] in &self.placed {
            let next = &mut self.copy_ends[node as usize];
            copies[*next as usize] = index;
            *next += 1;
        }
        Ok(copies)
    }

    /// Adds the block that was last built to a graph.
    pub(super) fn append_to(&self, nodes: &mut Vec<Node>, edges: &mut Buckets<Edge>) -> Result<()> {
        let new_edges = 2 * self.drafts.len() + self.forks.len();
        refuse_past_limits(nodes.len() + self.drafts.len(), edges.all().len() + new_edges)?;
        let offset = 2 * nodes.len() as u32;
        let edge = |genomes, to: End| Edge {
            genomes,
            to: End(offset + to.0),
            beside: self.keys[to.node() as usize].0.beside[usize::from(to.is_downstream())],
        };
        let mut first_copy = 0;
        for ((draft, (key, _)), &end) in self.drafts.iter().zip(&self.keys).zip(&self.copy_ends) {
            let (Draft { genomes, reversed, .. }, Key { label, beside }) = (*draft, *key);
            nodes.try_push(Node {
                genomes,
                reversed,
                beside,
                label,
                block: self.block,
                first_copy,
            })?;
            first_copy = end;
            for (first_edge, mut index) in draft.first_edges.into_iter().zip(draft.forks) {
                let mut unforked = genomes;
                while let Some(fork) = self.forks.get(index as usize) {
                    edges.push(edge(fork.genomes, fork.to))?;
                    (unforked, index) = (unforked & !fork.genomes, fork.earlier);
                }
                if first_edge != NO_END {
                    edges.push(edge(unforked, first_edge))?;
                }
                edges.close()?;
            }
        }
        Ok(())
    }
}

fn refuse_past_limits(nodes: usize, edges: usize) -> Result<()> {
    if nodes > MAX_NODES || edges >= MAX_EDGES {
        refuse!(
            TooLarge,
            "the genomes have too many different neighbourhoods of genes; the limit is 2³¹"
        );
    }
    Ok(())
}
