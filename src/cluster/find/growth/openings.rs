//! A set's *openings*: where its stretches have a gene beside them.

use std::convert::Infallible;
use std::hint::select_unpredictable;

use crate::cluster::graph::walk::Bundle;
use crate::cluster::graph::{Edge, End, Nodes};
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::roll::BLOCK;
use crate::error::Result;
use crate::system::memory::TryGrow;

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
    openings: &mut Vec<Opening>,
) -> Result<()> {
    openings.clear();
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

/// Replaces `openings` by all that some bundles have. For each end of the first bundle, it gives
/// the gene there if that is beside every stretch, and otherwise [`NONE`].
#[inline(never)]
pub(super) fn list_all(
    nodes: &Nodes,
    bundles: &[Bundle],
    openings: &mut Vec<Opening>,
) -> Result<[u32; 2]> {
    openings.clear();
    let mut beside_all = None;
    for bundle in bundles {
        let beside = match bundle.is_ring {
            true => [NONE; 2],
            false => [add(nodes, bundle.turned(), openings)?, add(nodes, *bundle, openings)?],
        };
        let genes = beside_all.get_or_insert(beside);
        *genes = genes.map(|gene| {
            select_unpredictable((gene == beside[0]) | (gene == beside[1]), gene, NONE)
        });
    }
    Ok(beside_all.unwrap_or([NONE; 2]))
}

/// Adds those at a bundle's second end. Gives their gene if they have only one, or else [`NONE`].
#[inline(always)]
fn add(nodes: &Nodes, bundle: Bundle, openings: &mut Vec<Opening>) -> Result<u32> {
    let start = openings.len();
    openings.try_push_some(BLOCK, |room| {
        let Ok(()) = nodes.scan::<Infallible>(
            (bundle.ends[1], bundle.genomes),
            #[inline(always)]
            |edge| {
                room.push_if(edge.genomes != 0, Opening::new(&bundle, 1, edge));
                Ok(())
            },
        );
    })?;
    let [first, .., last] = &openings[start..] else { return Ok(openings[start].gene) };
    let is_alone =
        last.gene == first.gene && openings[start..].iter().all(|each| each.gene == first.gene);
    Ok(if is_alone { first.gene } else { NONE })
}
