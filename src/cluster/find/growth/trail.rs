//! A set of genes that grows from a seed and shrinks again, and its stretches in the genomes.
//!
//! Any stretch of the set holds a copy of the seed. So it is enough to follow the longest stretch of
//! the set's genes around each copy, which is a *reach*. Most reaches meet only usual neighbours, and
//! move together as the *crowd*. One leaves it at its first odd copy.

use super::usual::{Neighbourhoods, OddCopy};
use crate::cluster::find::paths::Paths;
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled, with_capacity};

#[derive(Clone, Copy)]
struct Reach {
    /// The genes on either side, which are not in the set; or [`NONE`].
    beside: [u32; 2],
    /// The number of its distinct genes.
    distinct: u32,
    first: u32,
    len: u32,
    genome: u32,
    path: u32,
    /// The position of its copy of the seed, if the genome may have others.
    origin: u32,
}

#[derive(Clone, Copy)]
struct Crowd {
    genomes: u32,
    /// The genes at its two ends, and those beyond them.
    ends: [u32; 2],
    beside: [u32; 2],
    /// No gene repeats in it.
    len: u32,
}

/// The state for one size of the set.
#[derive(Clone, Copy)]
struct Stage {
    crowd: Crowd,
    /// Where its part of [`Trail::reaches`] starts, and of [`Trail::leavers`].
    first_reach: usize,
    first_leaver: usize,
}

pub(super) struct Trail<'a> {
    paths: &'a Paths,
    neighbourhoods: &'a Neighbourhoods,
    /// The set, from the seed on.
    pub(super) genes: Vec<u32>,
    is_member: Vec<bool>,
    stages: Vec<Stage>,
    reaches: Vec<Reach>,
    /// The genomes with an odd copy of a gene that the crowd has taken in, and a flag for each.
    leavers: Vec<u32>,
    has_left: Vec<bool>,
    /// Scratch, by genome.
    is_counted: Vec<bool>,
    /// The work done since this was last taken.
    pub(super) steps: usize,
}

impl<'a> Trail<'a> {
    pub(super) fn new(paths: &'a Paths, neighbourhoods: &'a Neighbourhoods) -> Result<Self> {
        Ok(Self {
            paths,
            neighbourhoods,
            genes: with_capacity(paths.labels)?,
            is_member: filled(false, paths.labels)?,
            stages: Vec::new(),
            reaches: Vec::new(),
            leavers: with_capacity(paths.genomes)?,
            has_left: filled(false, paths.genomes)?,
            is_counted: filled(false, paths.genomes)?,
            steps: 0,
        })
    }

    #[inline]
    pub(super) fn holds(&self, gene: u32) -> bool {
        self.is_member.get(gene as usize) == Some(&true)
    }

    /// The reaches of all sizes together.
    pub(super) fn reaches_held(&self) -> usize {
        self.reaches.len()
    }

    /// Adds a gene to the set, and lets go of the reaches that can never have all of it.
    pub(super) fn push(&mut self, gene: u32) -> Result<()> {
        let (first_reach, first_leaver) = (self.reaches.len(), self.leavers.len());
        self.genes.push(gene);
        self.is_member[gene as usize] = true;
        let crowd = match self.stages.last() {
            None => self.sow(gene)?,
            Some(&smaller) => {
                self.reaches.try_reserve(first_reach - smaller.first_reach)?;
                for index in smaller.first_reach..first_reach {
                    let reach = self.reaches[index];
                    let grown = match reach.beside {
                        [NONE, NONE] => None,
                        beside if beside.contains(&gene) => self.extended(reach),
                        _ => {
                            Some(reach).filter(|_| self.neighbourhoods.may_have(reach.genome, gene))
                        }
                    };
                    if let Some(grown) = grown {
                        self.reaches.push(grown);
                    }
                }
                self.advanced(smaller.crowd)?
            }
        };
        self.steps += 1 + self.reaches.len() - first_reach;
        self.stages.try_push(Stage { crowd, first_reach, first_leaver })
    }

    /// Takes back the last gene.
    pub(super) fn pop(&mut self) {
        if let Some((gene, stage)) = self.genes.pop().zip(self.stages.pop()) {
            self.is_member[gene as usize] = false;
            self.reaches.truncate(stage.first_reach);
            self.leavers
                .drain(stage.first_leaver..)
                .for_each(|genome| self.has_left[genome as usize] = false);
        }
    }

    /// The number of genomes that hold the set.
    pub(super) fn support(&mut self) -> usize {
        let (Stage { crowd, first_reach, .. }, size) =
            (self.stages[self.stages.len() - 1], self.genes.len() as u32);
        let whole = self.reaches[first_reach..].iter().filter(|reach| reach.distinct == size);
        let in_crowd = if crowd.len == size { crowd.genomes as usize } else { 0 };
        if !self.paths.has_doubled {
            return in_crowd + whole.count();
        }
        let is_first =
            |reach: &&Reach| !std::mem::replace(&mut self.is_counted[reach.genome as usize], true);
        let apart = whole.clone().filter(is_first).count();
        whole.for_each(|reach| self.is_counted[reach.genome as usize] = false);
        in_crowd + apart
    }

    /// Calls `visit` with each gene beside a reach, the number of such reaches, and whether they
    /// have the whole set. Gives the number of all reaches.
    #[inline]
    pub(super) fn each_beside(&self, mut visit: impl FnMut(u32, u32, bool)) -> usize {
        let (Stage { crowd, first_reach, .. }, size) =
            (self.stages[self.stages.len() - 1], self.genes.len() as u32);
        let mut both = |[before, after]: [u32; 2], reaches, distinct| {
            let genes = [before, if after == before { NONE } else { after }];
            genes
                .into_iter()
                .filter(|&gene| gene != NONE)
                .for_each(|gene| visit(gene, reaches, distinct == size));
        };
        if crowd.genomes > 0 {
            both(crowd.beside, crowd.genomes, crowd.len);
        }
        self.reaches[first_reach..].iter().for_each(|reach| both(reach.beside, 1, reach.distinct));
        crowd.genomes as usize + self.reaches.len() - first_reach
    }

    fn sow(&mut self, seed: u32) -> Result<Crowd> {
        for &copy in self.neighbourhoods.odd(seed) {
            self.leave(copy.genome);
            self.reaches.try_push(self.reach(copy, copy.position, 1, copy.position))?;
        }
        let usual = self.neighbourhoods.usual[seed as usize];
        Ok(Crowd { genomes: usual.genomes, ends: [seed; 2], beside: usual.neighbours, len: 1 })
    }

    /// Of `len` distinct genes from `first`.
    #[inline]
    fn reach(
        &self,
        OddCopy { genome, path, .. }: OddCopy,
        first: u32,
        len: u32,
        origin: u32,
    ) -> Reach {
        let beside = self.paths.beside(self.paths.paths[path as usize], first, len);
        Reach { beside, distinct: len, first, len, genome, path, origin }
    }

    fn leave(&mut self, genome: u32) {
        if !std::mem::replace(&mut self.has_left[genome as usize], true) {
            self.leavers.push(genome);
        }
    }

    /// Takes in the set's genes on both sides. Where reaches meet, only the earliest goes on.
    #[inline(always)]
    fn extended(&mut self, mut reach: Reach) -> Option<Reach> {
        let (paths, seed, len_before) = (self.paths, self.genes[0], reach.len);
        let path = paths.paths[reach.path as usize];
        while self.holds(reach.beside[0]) {
            reach.first = path.before(reach.first, 1);
            if reach.beside[0] == seed && reach.first < reach.origin {
                return None;
            }
            reach.distinct += u32::from(!paths.repeats_later(reach.first, reach.len));
            reach.len += 1;
            reach.beside[0] = paths.gene_before(path, reach.first, reach.len);
        }
        while self.holds(reach.beside[1]) && reach.len < path.len {
            let position = path.after(reach.first, reach.len);
            if reach.beside[1] == seed && position < reach.origin {
                return None;
            }
            reach.distinct += u32::from(!paths.repeats_earlier(position, reach.len));
            reach.len += 1;
            reach.beside[1] = paths.gene_after(path, reach.first, reach.len);
        }
        if reach.len == path.len {
            reach.beside = [NONE; 2];
        }
        self.steps += (reach.len - len_before) as usize;
        Some(reach)
    }

    /// Likewise for the crowd.
    fn advanced(&mut self, mut crowd: Crowd) -> Result<Crowd> {
        for side in 0..2 {
            while crowd.genomes > 0 && self.holds(crowd.beside[side]) {
                let (end, gene) = (crowd.ends[side], crowd.beside[side]);
                if gene == crowd.ends[1 - side] {
                    return Ok(Crowd { beside: [NONE; 2], ..crowd });
                }
                crowd.len += 1;
                crowd.genomes -= self.part_from_crowd(end, gene, crowd.len)?;
                let [one, other] = self.neighbourhoods.usual[gene as usize].neighbours;
                (crowd.ends[side], crowd.beside[side]) =
                    (gene, if one == end { other } else { one });
            }
        }
        Ok(crowd)
    }

    /// The crowd has gone from `end` to `gene`, and has `len` genes. Gives a reach of its own to each
    /// genome in which that copy is odd, and gives their number.
    fn part_from_crowd(&mut self, end: u32, gene: u32, len: u32) -> Result<u32> {
        let (odd, mut parted) = (self.neighbourhoods.odd(gene), 0);
        odd.iter().for_each(|copy| self.paths.fetch_around(copy.position));
        // A genome that has not left has `end` once at most, with the rest of the crowd's genes
        // beyond it.
        for &copy in odd {
            if self.has_left[copy.genome as usize] {
                continue;
            }
            let path = self.paths.paths[copy.path as usize];
            let first = match self.paths.beside(path, copy.position, 1) {
                [before, _] if before == end => path.before(copy.position, len - 1),
                [_, after] if after == end => copy.position,
                _ => continue,
            };
            self.leave(copy.genome);
            parted += 1;
            if let Some(reach) = self.extended(self.reach(copy, first, len, 0)) {
                self.reaches.try_push(reach)?;
            }
        }
        odd.iter().for_each(|copy| self.leave(copy.genome));
        self.steps += 1 + odd.len();
        Ok(parted)
    }
}
