//! Builds the nodes and edges of one block.
//!
//! A genome mostly takes the edge that the last one with that node took. So each end has a current
//! edge, and only the switches to another are noted. They are sorted into edges at the end.

use std::ops::Range;

use super::nodes::{Edge, End, Node, refuse_past_limit};
use crate::cluster::prepare::kept::{Kept, NONE, Signed};
use crate::cluster::prepare::lines::{Line, Lines};
use crate::cluster::prepare::request::Request;
use crate::cluster::prepare::roll::BLOCK;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, filled, with_capacity};

/// A node in the making.
#[derive(Clone, Copy)]
struct Draft {
    genomes: u64,
    reversed: u64,
    /// By side: where the current edge leads, and the index of the switch to it, or [`NONE`].
    current: [End; 2],
    last_switches: [u32; 2],
}

impl Draft {
    /// Adds a genome's copy to this, which is that `node`, and gives the end that points onwards there.
    #[inline(always)]
    fn take(&mut self, node: u32, gene: Signed, bit: u32) -> End {
        self.genomes |= 1 << bit;
        self.reversed |= u64::from(gene.is_reversed()) << bit;
        End::new(node, !gene.is_reversed())
    }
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
    /// By node. Nodes are numbered as they were met.
    drafts: Vec<Draft>,
    twins: Vec<Twin>,
    switches: Vec<Switch>,
    /// For the genes of one genome after another: the node, or [`NONE`] if it is dropped.
    homes: Vec<u32>,
    /// The result.
    nodes: Vec<Node>,
    forks: Vec<Edge>,
    /// Scratch: the edges of one end; and by node, where its next copy goes.
    edges: Vec<Edge>,
    next_copies: Vec<u32>,
}

impl<'a> BlockBuilder<'a> {
    pub(super) fn new(request: &'a Request, kept: &'a Kept) -> Result<Self> {
        Ok(Self {
            request,
            kept,
            cut: Lines::default(),
            first_nodes: filled(NONE, kept.len())?,
            drafts: Vec::new(),
            twins: Vec::new(),
            switches: Vec::new(),
            homes: Vec::new(),
            nodes: Vec::new(),
            forks: Vec::new(),
            edges: with_capacity(BLOCK + 1)?,
            next_copies: Vec::new(),
        })
    }

    /// Gives the nodes and forks of the genomes of some slots, and fills their `copies`.
    pub(super) fn build(
        &mut self,
        slots: Range<usize>,
        copies: &mut [u32],
        progress: &mut Progress<'_>,
    ) -> Result<(&[Node], &[Edge])> {
        self.twins.drain(..).for_each(|twin| self.first_nodes[twin.label as usize] = NONE);
        self.drafts.clear();
        self.switches.clear();
        let (mut cut, mut homes) = (std::mem::take(&mut self.cut), std::mem::take(&mut self.homes));
        homes.try_refill(NONE, copies.len())?;
        let (genomes, mut start) = (slots.map(|slot| self.request.genome_in(slot)), 0);
        for (bit, genome) in genomes.clone().enumerate() {
            cut.cut(genome, self.kept, self.request.barriers)?;
            refuse_past_limit(self.drafts.len().max(self.switches.len()) + 2 * cut.genes.len())?;
            for line in &cut.lines {
                self.add_line((&cut, line), &mut homes[start..], bit as u32)?;
            }
            start += genome.genes().len();
            progress.advance(2 * genome.genes().len(), (start, copies.len()))?;
        }
        self.make_nodes()?;
        let (mut rest, next_copies) = (homes.iter(), &mut self.next_copies[..]);
        for genome in genomes {
            for (index, &node) in (0..genome.genes().len() as u32).zip(&mut rest) {
                if let Some(next) = next_copies.get_mut(node as usize) {
                    copies[*next as usize] = index;
                    *next += 1;
                }
            }
        }
        (self.cut, self.homes) = (cut, homes);
        Ok((&self.nodes, &self.forks))
    }

    /// `homes` are those of its genome.
    #[inline(never)]
    fn add_line(
        &mut self,
        (cut, line): (&Lines, &Line),
        homes: &mut [u32],
        bit: u32,
    ) -> Result<()> {
        let (genes, indices) = (&cut.genes[line.range.clone()], &cut.indices[line.range.clone()]);
        let mut copies = genes.iter().copied().zip(indices.iter().map(|&index| index as usize));
        // The onward ends of the first node, and of the one before.
        let (mut first, mut previous, mut next) = (End::NOWHERE, End::NOWHERE, copies.next());
        while let Some((gene, index)) = next {
            let node = self.free_node(gene.number(), 1 << bit)?;
            let onward = self.drafts[node as usize].take(node, gene, bit);
            homes[index] = node;
            if previous == End::NOWHERE {
                first = onward;
            } else {
                self.lead(previous, onward, bit)?;
                self.lead(onward.other(), previous.other(), bit)?;
            }
            (previous, next) = self.follow_current_edges(onward, &mut copies, homes, bit);
        }
        let (after, before) =
            if line.is_ring { (first, previous.other()) } else { (End::NOWHERE, End::NOWHERE) };
        self.lead(previous, after, bit)?;
        self.lead(first.other(), before, bit)
    }

    /// Adds the next `copies` for as long as that changes no edge, as is so for nearly all. Gives the end
    /// that it has come to, and the copy that it stopped at.
    #[inline(always)]
    fn follow_current_edges(
        &mut self,
        mut previous: End,
        copies: &mut impl Iterator<Item = (Signed, usize)>,
        homes: &mut [u32],
        bit: u32,
    ) -> (End, Option<(Signed, usize)>) {
        let (drafts, first_nodes) = (&mut self.drafts[..], &self.first_nodes[..]);
        let mut expected = drafts[previous.node() as usize].current[previous.side()];
        for (gene, index) in copies {
            let node = first_nodes[gene.number() as usize];
            let onward = End::new(node, !gene.is_reversed());
            let is_as_before = |draft: &&mut Draft| {
                onward == expected
                    && draft.current[onward.other().side()] == previous.other()
                    && draft.genomes >> bit == 0
            };
            let Some(draft) = drafts.get_mut(node as usize).filter(is_as_before) else {
                return (previous, Some((gene, index)));
            };
            (previous, expected) = (draft.take(node, gene, bit), draft.current[onward.side()]);
            homes[index] = node;
        }
        (previous, None)
    }

    /// The gene's first node in which the genome has no copy yet. It may be new.
    #[inline]
    fn free_node(&mut self, label: u32, genome: u64) -> Result<u32> {
        let (new, first) = (self.drafts.len() as u32, &mut self.first_nodes[label as usize]);
        let mut node = new;
        if *first == NONE {
            *first = new;
        } else if self.drafts[*first as usize].genomes & genome == 0 {
            return Ok(*first);
        } else {
            let latest = self.twins[*first as usize].latest;
            let is_taken = self.drafts[latest as usize].genomes & genome != 0;
            let next = &mut self.twins[if is_taken { latest } else { *first } as usize].next;
            *next = new.min(*next);
            node = *next;
            self.twins[*first as usize].latest = node;
        }
        if node == new {
            let (current, last_switches) = ([End::NOWHERE; 2], [NONE; 2]);
            self.drafts.try_push(Draft { genomes: 0, reversed: 0, current, last_switches })?;
            self.twins.try_push(Twin { label, next: NONE, latest: new })?;
        }
        Ok(node)
    }

    /// Notes that a genome's edge from one end leads to another.
    #[inline(always)]
    fn lead(&mut self, from: End, to: End, bit: u32) -> Result<()> {
        let draft = &mut self.drafts[from.node() as usize];
        let left = std::mem::replace(&mut draft.current[from.side()], to);
        if left == to || draft.genomes == 1 << bit {
            return Ok(());
        }
        let last_switch = &mut draft.last_switches[from.side()];
        let earlier = std::mem::replace(last_switch, self.switches.len() as u32);
        self.switches.try_push(Switch { bit, left, earlier })
    }

    fn make_nodes(&mut self) -> Result<()> {
        self.nodes.clear();
        self.forks.clear();
        self.nodes.try_reserve(self.drafts.len())?;
        self.next_copies.try_refill(0, self.drafts.len())?;
        let mut first_copy = 0;
        for index in 0..self.drafts.len() {
            let Draft { genomes, reversed, .. } = self.drafts[index];
            let (mut edges, mut first_forks) = ([Edge::default(); 2], [0; 2]);
            for end in End::both(index as u32) {
                first_forks[end.side()] = self.forks.len() as u32;
                edges[end.side()] = self.make_edges(end)?;
            }
            let label = self.twins[index].label;
            self.nodes.push(Node { edges, first_forks, genomes, reversed, label, first_copy });
            self.next_copies[index] = first_copy;
            first_copy += count_ones(genomes);
        }
        Ok(())
    }

    /// Gives the commonest edge of an end, and adds the others to the forks.
    #[inline(always)]
    fn make_edges(&mut self, end: End) -> Result<Edge> {
        let Self { drafts, twins, switches, edges, forks, .. } = self;
        let edge = |to: End, genomes: u64| {
            let label = twins.get(to.node() as usize).map_or(NONE, |twin| twin.label);
            Edge { genomes, to, label }
        };
        let draft = &drafts[end.node() as usize];
        let (mut to, mut genomes) = (draft.current[end.side()], draft.genomes);
        let mut switch = switches.get(draft.last_switches[end.side()] as usize);
        if switch.is_none() {
            return Ok(edge(to, genomes));
        }
        // From the last genome back to the first.
        edges.clear();
        while genomes != 0 {
            let Switch { bit, left, earlier } =
                switch.copied().unwrap_or(Switch { bit: 0, left: to, earlier: NONE });
            let taking = genomes & u64::MAX << bit;
            match edges.iter_mut().find(|known| known.to == to) {
                Some(known) => known.genomes |= taking,
                None => edges.push(edge(to, taking)),
            }
            (to, genomes, switch) = (left, genomes ^ taking, switches.get(earlier as usize));
        }
        let commonest = (0..edges.len()).max_by_key(|&index| count_ones(edges[index].genomes));
        let commonest = edges.swap_remove(commonest.unwrap_or(0));
        forks.try_reserve(edges.len())?;
        forks.append(edges);
        Ok(commonest)
    }
}
