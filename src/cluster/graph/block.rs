//! Builds the nodes and edges of one block.
//!
//! A genome mostly takes the edge that the last one with that node took. So each end has a current
//! edge, and only the switches to another are noted. They are sorted into edges at the end.

use std::ops::Range;
use std::sync::Mutex;

use super::genes::Site;
use super::nodes::{Edge, End, Node, Nodes, refuse_past_limit};
use super::positions::Part;
use crate::cluster::prepare::kept::{Kept, NONE, Signed};
use crate::cluster::prepare::lines::{Line, Lines};
use crate::cluster::prepare::request::Request;
use crate::cluster::prepare::roll::BLOCK;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, filled, with_capacity};
use crate::system::threads::lock;

/// An end of a node in the making.
#[derive(Clone, Copy)]
struct Draft {
    /// The genomes in which it points onwards, as they are written.
    onwards: u64,
    /// Where the current edge leads, and the index of the switch to it, or [`NONE`].
    current: End,
    last_switch: u32,
}

/// A genome took another edge from an end than the one before it.
#[derive(Clone, Copy)]
struct Switch {
    /// The genome's index in the block.
    bit: u32,
    /// Where the edge led until then, and the switch before this, or [`NONE`].
    left: End,
    earlier: u32,
}

/// The nodes of one gene make a list.
#[derive(Clone, Copy)]
struct Twin {
    label: u32,
    /// The node for the next copy in a genome, or [`NONE`].
    next: u32,
    /// In the gene's first node: the one that was last given to a further copy, or itself.
    latest: u32,
}

pub(super) struct BlockBuilder<'a> {
    request: &'a Request,
    kept: &'a Kept,
    cut: Lines,
    /// By label: its first node in the block at hand, or [`NONE`].
    first_nodes: Vec<u32>,
    /// By end, and by node. Nodes are numbered as they were met.
    drafts: Vec<Draft>,
    twins: Vec<Twin>,
    switches: Vec<Switch>,
    /// For each copy of the block: its node, and its index in its genome.
    homes: Vec<u32>,
    indices: Vec<u32>,
    /// Scratch: the edges of each end of a node, each with a genome of its own; and by node, its
    /// index in the graph, and where its next copy goes.
    edges: [Vec<Edge>; 2],
    placed: Vec<u32>,
    next_copies: Vec<u32>,
    /// Scratch, by end and last for nowhere: the index of the edge to it, if `edges` has it there.
    edge_indices: Vec<u8>,
}

impl<'a> BlockBuilder<'a> {
    pub(super) fn new(request: &'a Request, kept: &'a Kept) -> Result<Self> {
        Ok(Self {
            request,
            kept,
            cut: Lines::default(),
            first_nodes: filled(NONE, kept.len())?,
            drafts: with_capacity(2 * kept.len())?,
            twins: with_capacity(kept.len())?,
            switches: Vec::new(),
            homes: Vec::new(),
            indices: Vec::new(),
            edges: [with_capacity(BLOCK)?, with_capacity(BLOCK)?],
            placed: Vec::new(),
            next_copies: Vec::new(),
            edge_indices: Vec::new(),
        })
    }

    /// Adds the nodes of the genomes of some slots, and gives the label and site of each. It fills
    /// their part of the graph's `positions`.
    #[inline(never)]
    pub(super) fn build(
        &mut self,
        slots: Range<usize>,
        nodes: &Mutex<Nodes>,
        positions: Part<'_>,
        progress: &mut Progress<'_>,
    ) -> Result<Vec<(u32, Site)>> {
        self.twins.drain(..).for_each(|twin| self.first_nodes[twin.label as usize] = NONE);
        self.drafts.clear();
        self.switches.clear();
        let (mut cut, mut homes) = (std::mem::take(&mut self.cut), std::mem::take(&mut self.homes));
        let (block, count) = ((slots.start / BLOCK) as u32, slots.len());
        // Old ones are overwritten.
        homes.try_lengthen(0, positions.len())?;
        self.indices.clear();
        self.indices.try_reserve(positions.len())?;
        for (bit, genome) in slots.map(|slot| self.request.genome_in(slot)).enumerate() {
            cut.cut(genome, self.kept, self.request.barriers)?;
            refuse_past_limit(0, self.twins.len() + cut.genes.len(), self.switches.len())?;
            for Line { range, is_ring } in &cut.lines {
                let homes = &mut homes[self.indices.len()..][range.clone()];
                self.add_line((&cut.genes[range.clone()], *is_ring), homes, bit as u32)?;
            }
            self.indices.extend_from_slice(&cut.indices);
            progress.advance(2 * genome.genes().len(), (bit, count))?;
        }
        let added = self.make_nodes(&mut lock(nodes), block, positions.start)?;
        let next_copies = &mut self.next_copies[..];
        positions.set(homes.iter().zip(&self.indices).map(|(&node, &index)| {
            let next = &mut next_copies[node as usize];
            (std::mem::replace(next, *next + 1) as usize, index)
        }));
        (self.cut, self.homes) = (cut, homes);
        Ok(added)
    }

    /// It writes the node of each gene to `homes`.
    #[inline(never)]
    fn add_line(
        &mut self,
        (genes, is_ring): (&[Signed], bool),
        homes: &mut [u32],
        bit: u32,
    ) -> Result<()> {
        // The onward ends of the first node, and of the one before.
        let (mut first, mut previous, mut done) = (End::NOWHERE, End::NOWHERE, 0);
        while let Some(gene) = genes.get(done) {
            homes[done] = self.free_node(gene.number(), 1 << bit)?;
            let onward = End::new(homes[done], !gene.is_reversed());
            self.drafts[onward.index()].onwards |= 1 << bit;
            if previous == End::NOWHERE {
                first = onward;
            } else {
                self.lead(previous, onward, bit)?;
                self.lead(onward.other(), previous.other(), bit)?;
            }
            let rest = (&genes[done + 1..], &mut homes[done + 1..]);
            done += 1 + follow_current_edges(
                &mut self.drafts,
                &self.first_nodes,
                onward,
                rest,
                1 << bit,
            );
            previous = End::new(homes[done - 1], !genes[done - 1].is_reversed());
        }
        let (after, before) =
            if is_ring { (first, previous.other()) } else { (End::NOWHERE, End::NOWHERE) };
        self.lead(previous, after, bit)?;
        self.lead(first.other(), before, bit)
    }

    /// Those with a copy in a node.
    #[inline]
    fn genomes(&self, node: u32) -> u64 {
        End::both(node).iter().fold(0, |all, end| all | self.drafts[end.index()].onwards)
    }

    /// The gene's first node in which the genome has no copy yet. It may be new.
    #[inline]
    fn free_node(&mut self, label: u32, genome: u64) -> Result<u32> {
        let (new, first) = (self.twins.len() as u32, self.first_nodes[label as usize]);
        let mut node = new;
        if first == NONE {
            self.first_nodes[label as usize] = new;
        } else if self.genomes(first) & genome == 0 {
            return Ok(first);
        } else {
            let latest = self.twins[first as usize].latest;
            let taken = if self.genomes(latest) & genome == 0 { first } else { latest };
            let next = &mut self.twins[taken as usize].next;
            *next = new.min(*next);
            node = *next;
            self.twins[first as usize].latest = node;
        }
        if node == new {
            self.drafts.try_reserve(2)?;
            self.drafts.extend([Draft { onwards: 0, current: End::NOWHERE, last_switch: NONE }; 2]);
            self.twins.try_push(Twin { label, next: NONE, latest: new })?;
        }
        Ok(node)
    }

    /// Notes that a genome's edge from one end leads to another.
    #[inline(always)]
    fn lead(&mut self, from: End, to: End, bit: u32) -> Result<()> {
        let left = std::mem::replace(&mut self.drafts[from.index()].current, to);
        if left == to || self.genomes(from.node()) == 1 << bit {
            return Ok(());
        }
        let last_switch = &mut self.drafts[from.index()].last_switch;
        let earlier = std::mem::replace(last_switch, self.switches.len() as u32);
        self.switches.try_push(Switch { bit, left, earlier })
    }

    /// Their positions are to follow `start`.
    #[inline(never)]
    fn make_nodes(
        &mut self,
        nodes: &mut Nodes,
        block: u32,
        start: u32,
    ) -> Result<Vec<(u32, Site)>> {
        let (first_cell, count) = (nodes.cells(), self.twins.len());
        refuse_past_limit(first_cell, count, self.switches.len())?;
        self.edge_indices.try_lengthen(0, 2 * count + 1)?;
        self.placed.try_refill(0, count)?;
        self.next_copies.try_refill(0, count)?;
        let (mut sites, mut copies) = (with_capacity(count)?, 0);
        for index in 0..count {
            let (ends, genomes) = (End::both(index as u32), self.genomes(index as u32));
            for end in ends {
                self.make_edges(end, genomes);
            }
            let (label, reversed) = (self.twins[index].label, self.drafts[ends[0].index()].onwards);
            let node = Node { genomes, reversed, label, first_position: start + copies };
            let node = nodes.push(node, [&self.edges[0], &self.edges[1]])?;
            sites.push((label, Site { genomes, node, block }));
            (self.placed[index], self.next_copies[index]) = (node, copies);
            copies += count_ones(genomes);
        }
        nodes.link(first_cell, &self.placed);
        Ok(sites)
    }

    /// Lists those of an end with these genomes, the commonest first.
    #[inline(always)]
    fn make_edges(&mut self, end: End, mut genomes: u64) {
        let Self { drafts, twins, switches, edges, edge_indices, .. } = self;
        let edge = |to: End, genomes: u64| {
            let label = twins.get(to.node() as usize).map_or(NONE, |twin| twin.label);
            Edge { genomes, to, label }
        };
        let Draft { current: mut to, last_switch, .. } = drafts[end.index()];
        let (edges, mut switch) = (&mut edges[end.side()], switches.get(last_switch as usize));
        edges.clear();
        if switch.is_none() {
            return edges.push(edge(to, genomes));
        }
        // From the last genome back to the first.
        while genomes != 0 {
            let Switch { bit, left, earlier } =
                switch.copied().unwrap_or(Switch { bit: 0, left: to, earlier: NONE });
            let taken = edge(to, genomes & u64::MAX << bit);
            let index = &mut edge_indices[to.index().min(drafts.len())];
            match edges.get_mut(usize::from(*index)) {
                Some(known) if known.to == to => known.genomes |= taken.genomes,
                _ => {
                    *index = edges.len() as u8;
                    edges.push(taken);
                }
            }
            (to, genomes, switch) = (left, genomes ^ taken.genomes, switches.get(earlier as usize));
        }
        let commonest = (0..edges.len()).max_by_key(|&index| count_ones(edges[index].genomes));
        edges.swap(0, commonest.unwrap_or(0));
    }
}

/// Adds a genome's next genes after an end for as long as that changes no edge, as is so for nearly
/// all, and gives their number. As a function of its own, it keeps all in registers.
#[inline(never)]
fn follow_current_edges(
    drafts: &mut [Draft],
    first_nodes: &[u32],
    mut previous: End,
    (genes, homes): (&[Signed], &mut [u32]),
    genome: u64,
) -> usize {
    let mut expected = drafts[previous.index()].current;
    for (count, (gene, home)) in genes.iter().zip(homes).enumerate() {
        let node = first_nodes[gene.number() as usize];
        let onward = End::new(node, !gene.is_reversed());
        let Some(&behind) = drafts.get(onward.other().index()).filter(|_| onward == expected)
        else {
            return count;
        };
        let ahead = &mut drafts[onward.index()];
        if behind.current != previous.other() || (ahead.onwards | behind.onwards) >= genome {
            return count;
        }
        ahead.onwards |= genome;
        (*home, previous, expected) = (node, onward, ahead.current);
    }
    genes.len()
}
