//! The neighbours that each gene usually has, and the copies that are *odd*: those with other
//! neighbours, or in a genome that has the gene twice.

use crate::cluster::buckets::Buckets;
use crate::cluster::find::paths::Paths;
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::filled;

/// About this many of a gene's genomes, or more, choose its usual neighbours.
const VOTERS: usize = 64;

/// A gene is abundant with more copies than this in the mean genome.
pub(super) const ABUNDANT: usize = 2;

#[derive(Clone, Copy, Default)]
pub(super) struct OddCopy {
    pub(super) genome: u32,
    /// An index of [`Paths::paths`].
    pub(super) path: u32,
    pub(super) position: u32,
}

/// What the genomes have of one gene.
#[derive(Clone, Copy)]
pub(super) struct Usual {
    /// Ascending, so [`NONE`] for an end comes last.
    pub(super) neighbours: [u32; 2],
    /// The number of copies that are not odd. Each is in another genome.
    pub(super) genomes: u32,
}

pub(super) struct Neighbourhoods {
    /// By label.
    pub(super) usual: Vec<Usual>,
    /// By label.
    odd: Buckets<OddCopy>,
    /// For each genome a row of words, with a bit for each label that it has. It is empty where it
    /// would be larger than the genomes, and at a high quorum, where few genomes can lack a gene.
    contents: Vec<u64>,
    row_words: usize,
}

#[inline]
fn ascending([one, other]: [u32; 2]) -> [u32; 2] {
    [one.min(other), one.max(other)]
}

impl Neighbourhoods {
    pub(super) fn new(paths: &Paths, quorum: usize) -> Result<Self> {
        let mut usual = vote(paths, quorum.div_ceil(VOTERS))?;
        if paths.has_doubled {
            avoid_abundant(paths, &mut usual)?;
        }
        let row_words = paths.labels.div_ceil(64);
        let words = Some(row_words * paths.genomes)
            .filter(|&words| words <= paths.genes.len() && 4 * quorum <= 3 * paths.genomes);
        let mut contents = filled(0, words.unwrap_or(0))?;
        let mut met = Vec::new();
        let mut copies = filled(0u8, paths.labels)?;
        for (indices, own) in paths.by_genome() {
            let last = own[own.len() - 1];
            let genes = &paths.genes[own[0].start as usize..last.range().end];
            if let Some(row) = contents.chunks_mut(row_words).nth(last.genome as usize) {
                genes.iter().for_each(|&gene| row[gene as usize / 64] |= 1 << (gene % 64));
            }
            let doubtful = if paths.has_doubled { genes } else { &[] };
            doubtful
                .iter()
                .for_each(|&gene| copies[gene as usize] = copies[gene as usize].saturating_add(1));
            met.try_reserve(genes.len())?;
            for (index, &path) in indices.zip(own) {
                paths.each_gene(path, |position, gene, neighbours| {
                    let usual = &mut usual[gene as usize];
                    if usual.neighbours == ascending(neighbours) && copies[gene as usize] < 2 {
                        usual.genomes += 1;
                    } else {
                        met.push((
                            gene,
                            OddCopy { genome: path.genome, path: index as u32, position },
                        ));
                    }
                });
            }
            doubtful.iter().for_each(|&gene| copies[gene as usize] = 0);
        }
        Ok(Self {
            usual,
            odd: Buckets::new(paths.labels, met.iter().copied())?,
            contents,
            row_words,
        })
    }

    #[inline]
    pub(super) fn odd(&self, gene: u32) -> &[OddCopy] {
        self.odd.of(gene)
    }

    /// False only if the genome lacks the gene.
    #[inline]
    pub(super) fn may_have(&self, genome: u32, gene: u32) -> bool {
        let word = self.contents.get(genome as usize * self.row_words + gene as usize / 64);
        word.is_none_or(|word| word >> (gene % 64) & 1 == 1)
    }

    pub(super) fn copies(&self, gene: u32) -> usize {
        self.usual[gene as usize].genomes as usize + self.odd(gene).len()
    }
}

/// Boyer and Moore's vote among one genome in each `stride`. It finds the neighbours of a majority
/// if there is one, and any other choice is only slower.
fn vote(paths: &Paths, stride: usize) -> Result<Vec<Usual>> {
    let mut leading = filled(Usual { neighbours: [NONE; 2], genomes: 0 }, paths.labels)?;
    for &path in paths.paths.iter().filter(|path| (path.genome as usize).is_multiple_of(stride)) {
        paths.each_gene(path, |_, gene, neighbours| {
            let Usual { neighbours: leader, genomes: lead } = &mut leading[gene as usize];
            if *leader == ascending(neighbours) {
                *lead += 1;
            } else if *lead > 1 {
                *lead -= 1;
            } else {
                (*leader, *lead) = (ascending(neighbours), 1);
            }
        });
    }
    leading.iter_mut().for_each(|usual| usual.genomes = 0);
    Ok(leading)
}

/// A crowd that took in a gene with thousands of copies would read them all. So no gene usually has
/// such a neighbour.
fn avoid_abundant(paths: &Paths, usual: &mut [Usual]) -> Result<()> {
    let mut copies = filled(0, paths.labels)?;
    paths.genes.iter().for_each(|&gene| copies[gene as usize] += 1);
    let is_abundant = |&gene: &u32| {
        copies.get(gene as usize).is_some_and(|&count| count > ABUNDANT * paths.genomes)
    };
    for usual in usual.iter_mut().filter(|usual| usual.neighbours.iter().any(is_abundant)) {
        usual.neighbours = [NONE; 2];
    }
    Ok(())
}
