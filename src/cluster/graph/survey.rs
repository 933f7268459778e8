//! Reads all edges of one gene after another, for the stores that sum them up.

use super::genes::Genes;
use super::nodes::{End, Nodes};
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::roll::{BLOCK, Roll};
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, filled};

/// A gene's nodes lie far apart, so they are asked for so many genes early.
const FETCHED_AHEAD: u32 = 3;

/// Some copies of a gene in one node, with the same two neighbours.
#[derive(Clone, Copy)]
pub(super) struct Context {
    /// Labels, or [`NONE`] at the end of a line.
    pub(super) neighbours: [u32; 2],
    pub(super) block: u32,
    pub(super) genomes: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Neighbour {
    pub(super) label: u32,
    /// How often it is beside the gene, and the least and the greatest slot in which it is.
    copies: u32,
    slots: [u32; 2],
}

impl Neighbour {
    /// No more voters than this have it beside the gene.
    #[inline]
    pub(super) fn most_votes(&self, roll: &Roll) -> usize {
        let [first, last] = self.slots.map(|slot| roll.voter(slot as usize));
        self.copies.min(last - first + 1) as usize
    }
}

pub(super) struct Survey {
    /// The gene at hand, and its two commonest neighbours.
    pub(super) gene: u32,
    pub(super) usual: [u32; 2],
    /// By block.
    pub(super) contexts: Vec<Context>,
    /// Each once.
    pub(super) neighbours: Vec<Neighbour>,
    /// By label, and last for the end of a line: its index in `neighbours`, if that has it there.
    indices: Vec<u32>,
}

impl Survey {
    pub(super) fn new(labels: usize) -> Result<Self> {
        let (contexts, neighbours, indices) = (Vec::new(), Vec::new(), filled(0, labels + 1)?);
        Ok(Self { gene: NONE, usual: [NONE; 2], contexts, neighbours, indices })
    }

    /// It is quickest if the genes ascend.
    pub(super) fn turn_to(&mut self, gene: u32, nodes: &Nodes, genes: &Genes) -> Result<()> {
        let later = genes.sites((gene + FETCHED_AHEAD).min(genes.len() as u32 - 1));
        later.iter().for_each(|site| nodes.fetch_node(site.node));
        self.gene = gene;
        self.contexts.clear();
        for site in genes.sites(gene) {
            let [upstream, downstream] = End::both(site.node);
            nodes.each_edge((upstream, site.genomes), |before| {
                nodes.each_edge((downstream, before.genomes), |after| {
                    let (neighbours, block) = ([before.label, after.label], site.block);
                    self.contexts.try_push(Context { neighbours, block, genomes: after.genomes })
                })
            })?;
        }
        self.count_neighbours()?;
        let mut commonest = [(0, NONE); 2];
        for &Neighbour { label, copies, .. } in &self.neighbours {
            if copies > commonest[1].0 {
                commonest = [commonest[0].max((copies, label)), commonest[0].min((copies, label))];
            }
        }
        self.usual = commonest.map(|(_, label)| label);
        Ok(())
    }

    fn count_neighbours(&mut self) -> Result<()> {
        let Self { contexts, neighbours, indices, .. } = self;
        neighbours.clear();
        let line_end = indices.len() - 1;
        for &Context { neighbours: labels, block, genomes } in &*contexts {
            let [first, last] =
                [genomes.trailing_zeros(), genomes.ilog2()].map(|bit| block * BLOCK as u32 + bit);
            let copies = count_ones(genomes);
            for label in labels {
                let index = &mut indices[line_end.min(label as usize)];
                match neighbours.get_mut(*index as usize) {
                    Some(known) if known.label == label => {
                        known.copies = known.copies.saturating_add(copies);
                        known.slots = [known.slots[0].min(first), known.slots[1].max(last)];
                    }
                    _ => {
                        *index = neighbours.len() as u32;
                        neighbours.try_push(Neighbour { label, copies, slots: [first, last] })?;
                    }
                }
            }
        }
        Ok(())
    }
}
