//! Sorts the nodes of all blocks into one graph.

use super::block::{Block, refuse_past_limits};
use super::contexts::Listed;
use super::genes::Genes;
use super::{Edge, End, Graph, Node};
use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::system::buffer::Buffer;
use crate::system::memory::{filled, try_collected};

pub(super) fn assemble(
    blocks: Vec<Block>,
    copies: Buffer<u32>,
    labels: usize,
    progress: &mut Progress<'_>,
) -> Result<Graph> {
    let node_count = blocks.iter().map(|block| block.keys.len()).sum();
    let fork_count = blocks.iter().map(|block| block.forks.len()).sum();
    refuse_past_limits(node_count, fork_count)?;
    // By block and by its own number for a node: the node's index and its context.
    let mut sorted = try_collected(blocks.iter().map(|block| filled([0; 2], block.keys.len())))?;
    let genes =
        Genes::new(list_by_gene(&blocks, labels)?, labels, progress, |node, index, context| {
            sorted[node.block as usize][node.number as usize] = [index, context];
        })?;
    // By label: where its next fork goes. A gene's forks lie together, as its nodes do.
    let mut next_forks = filled(0, labels + 1)?;
    for block in &blocks {
        block.forks.iter().for_each(|fork| next_forks[fork.label as usize + 1] += 1);
    }
    (1..labels).for_each(|label| next_forks[label] += next_forks[label - 1]);
    let (nodes, count) = (Buffer::zeroed(node_count)?, blocks.len());
    let mut graph = Graph {
        nodes,
        reversed: Buffer::zeroed(node_count)?,
        forks: Buffer::zeroed(fork_count)?,
        copies,
        blocks: 0,
        genes,
    };
    for (block, sorted) in blocks.into_iter().zip(sorted) {
        add_block(&mut graph, block, &sorted, &mut next_forks);
        progress.advance(4 * sorted.len(), (count + graph.blocks(), 2 * count))?;
    }
    Ok(graph)
}

fn list_by_gene(blocks: &[Block], labels: usize) -> Result<Buckets<Listed>> {
    let nodes = (0..).zip(blocks).flat_map(|(block, own)| {
        (0..).zip(own.keys.iter().zip(&own.genomes)).map(move |(number, (key, genomes))| {
            let [one, other] = key.beside;
            (
                key.label,
                Listed {
                    beside: [one.min(other), one.max(other)],
                    block,
                    number,
                    genomes: genomes.all,
                },
            )
        })
    });
    Buckets::new(labels, nodes)
}

fn add_block(graph: &mut Graph, block: Block, sorted: &[[u32; 2]], next_forks: &mut [u32]) {
    let edge = |to: End| match block.keys.get(to.node() as usize) {
        None => Edge { to, beside: NONE },
        Some(key) => Edge {
            to: End::new(sorted[to.node() as usize][0], to.is_downstream()),
            beside: key.beside[usize::from(to.is_downstream())],
        },
    };
    let mut first_copy = block.first_copy;
    let nodes = block.drafts.iter().zip(&block.genomes).zip(&block.keys);
    for (((draft, genomes), key), &[index, context]) in nodes.zip(sorted) {
        let next_fork = &mut next_forks[key.label as usize];
        let (first_fork, mut forking) = (*next_fork, 0);
        let fork_counts = draft.forks.map(|mut latest| {
            let start = *next_fork;
            while let Some(fork) = block.forks.get(latest as usize) {
                graph.forks[*next_fork as usize] = (fork.genomes, edge(fork.to));
                (*next_fork, forking, latest) =
                    (*next_fork + 1, forking | fork.genomes, fork.earlier);
            }
            // Each has a genome of its own, so there are fewer than 64.
            (*next_fork - start) as u8
        });
        graph.nodes[index as usize] = Node {
            genomes: genomes.all,
            forking,
            beside: key.beside,
            edges: draft.first_edges.map(edge),
            first_fork,
            fork_counts,
            label: key.label,
            block: graph.blocks() as u32,
            context,
            first_copy,
        };
        graph.reversed[index as usize] = genomes.reversed;
        first_copy += genomes.all.count_ones();
    }
    graph.blocks += 1;
}
