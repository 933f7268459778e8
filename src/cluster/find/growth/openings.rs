//! A set's *openings*: where its stretches have a gene beside them.

use std::convert::Infallible;
use std::hint::select_unpredictable;

use crate::cluster::graph::walk::Bundle;
use crate::cluster::graph::{Edge, End, Nodes};
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::roll::BLOCK;
use crate::error::Result;
use crate::system::stack::Stack;

/// Stretches that have one node of a gene beside their second end.
#[derive(Clone, Copy)]
pub(super) struct Opening {
    pub(super) bundle: Bundle,
    /// The far end of that node, and its label.
    pub(super) to: End,
    pub(super) gene: u32,
}

impl Opening {
    /// For the genomes that take an edge from one of a bundle's ends.
    #[inline(always)]
    fn new(bundle: &Bundle, side: usize, Edge { genomes, to, label }: Edge) -> Self {
        let ends = [bundle.ends[1 - side], bundle.ends[side]];
        Self { bundle: Bundle { genomes, ends, ..*bundle }, to, gene: label }
    }
}

/// Replaces `openings` by those that some bundles have to a gene, one for a stretch.
#[inline]
pub(super) fn list_to(
    nodes: &Nodes,
    (bundles, gene): (&[Bundle], u32),
    openings: &mut Stack<Opening>,
) -> Result<()> {
    openings.truncate(0);
    for bundle in bundles.iter().filter(|bundle| !bundle.is_ring) {
        let mut closed = bundle.genomes;
        for side in [1, 0] {
            nodes.each_edge((bundle.ends[side], closed), |edge| {
                if edge.label != gene {
                    return Ok(());
                }
                closed ^= edge.genomes;
                openings.try_push(Opening::new(bundle, side, edge))
            })?;
        }
    }
    Ok(())
}

/// Replaces `openings` by all that some bundles have to genes that are `wanted`. For each end of
/// the first bundle, it gives such a gene there that is beside every stretch, or [`NONE`].
#[inline(always)]
pub(super) fn list_all(
    nodes: &Nodes,
    bundles: &[Bundle],
    wanted: impl Fn(u32) -> bool + Copy,
    openings: &mut Stack<Opening>,
) -> Result<[u32; 2]> {
    openings.truncate(0);
    let mut beside_all = None;
    for bundle in bundles {
        let start = openings.len();
        let beside_one = add_all(nodes, bundle, wanted, openings)?;
        // Any one stretch shows the two genes that it can be.
        let genes = beside_all.get_or_insert(beside_one);
        if *genes != [NONE; 2] {
            let mut open = [0; 2];
            for opening in &openings[start..] {
                for (open, &gene) in open.iter_mut().zip(&*genes) {
                    *open |= select_unpredictable(opening.gene == gene, opening.bundle.genomes, 0);
                }
            }
            for (open, gene) in open.into_iter().zip(genes) {
                *gene = select_unpredictable(open == bundle.genomes, *gene, NONE);
            }
        }
    }
    Ok(beside_all.unwrap_or([NONE; 2]))
}

/// Adds those of one bundle, and gives the genes that its first stretch has beside it.
#[inline(always)]
fn add_all(
    nodes: &Nodes,
    bundle: &Bundle,
    wanted: impl Fn(u32) -> bool,
    openings: &mut Stack<Opening>,
) -> Result<[u32; 2]> {
    let (first, mut genes) = (bundle.genomes & bundle.genomes.wrapping_neg(), [NONE; 2]);
    if bundle.is_ring {
        return Ok(genes);
    }
    openings.try_reserve(2 * BLOCK)?;
    for (side, gene) in genes.iter_mut().enumerate() {
        let Ok(()) = nodes.scan::<Infallible>(
            (bundle.ends[side], bundle.genomes),
            #[inline(always)]
            |edge| {
                *gene = select_unpredictable(edge.genomes & first != 0, edge.label, *gene);
                let is_opening = (edge.genomes != 0) & wanted(edge.label);
                openings.push_if(is_opening, Opening::new(bundle, side, edge));
                Ok(())
            },
        );
    }
    Ok(genes)
}
