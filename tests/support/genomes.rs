//! Random genomes, and brute force on them, written from the rules for content and circles.

use std::collections::{BTreeSet, HashSet};

use fastrand::Rng;
use lrsearch::{Class, Comparison, Format, GenomeSet, Interval, Options, Topology, Window};

use super::oracle::{Lines, Oracle};
use super::orders::{identity, invert, rearranged};

#[derive(Clone, Debug)]
pub struct Chromosome {
    pub genes: Vec<i32>,
    pub is_circle: bool,
}

pub type Genome = Vec<Chromosome>;

/// The magnitudes of an interval's genes.
/// Distinct genes, ascending. Brute force makes millions, which is slow with a `BTreeSet`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct GeneSet(Vec<i32>);

impl FromIterator<i32> for GeneSet {
    fn from_iter<Genes: IntoIterator<Item = i32>>(genes: Genes) -> Self {
        let mut genes = Vec::from_iter(genes);
        genes.sort_unstable();
        genes.dedup();
        Self(genes)
    }
}

impl std::ops::Deref for GeneSet {
    type Target = [i32];

    fn deref(&self) -> &[i32] {
        &self.0
    }
}

impl std::ops::Sub for &GeneSet {
    type Output = GeneSet;

    fn sub(self, other: Self) -> GeneSet {
        self.iter().copied().filter(|gene| !other.contains(gene)).collect()
    }
}

/// From 1 to 4 related genomes with any mix of lines and circles, and often extra, missing and
/// doubled genes. Chromosomes often keep their content, as whole circles then survive.
pub fn any_genomes(rng: &mut Rng, most_genes: usize) -> Vec<Genome> {
    let genes = rng.usize(2..=most_genes);
    let circle_chance = [0.0, 0.5, 0.8, 1.0][rng.usize(..4)];
    let noise = [0.0, 0.0, 0.3][rng.usize(..3)];
    let chop = |rng: &mut Rng, genes: &[i32]| {
        let mut ends: Vec<_> =
            (0..rng.usize(..4).saturating_sub(1)).map(|_| rng.usize(..genes.len())).collect();
        ends.extend([0, genes.len()]);
        ends.sort_unstable();
        ends.dedup();
        ends.windows(2).map(|ends| genes[ends[0]..ends[1]].to_vec()).collect::<Lines>()
    };
    let order = rearranged(rng, &identity(genes), 1);
    let ancestor = chop(rng, &order);
    let genome = |rng: &mut Rng| {
        let mut lines = ancestor.clone();
        if rng.u8(..4) == 0 {
            let order = rearranged(rng, &lines.concat(), 1);
            lines = chop(rng, &order);
        }
        rng.shuffle(&mut lines);
        let chromosome = |line: Vec<i32>| {
            let events = rng.usize(..3);
            let mut line = rearranged(rng, &line, events);
            if rng.bool() {
                turn(rng, &mut line);
            }
            while rng.f64() < noise {
                match rng.u8(..3) {
                    0 if line.len() > 1 => drop(line.remove(rng.usize(..line.len()))),
                    1 => line.insert(rng.usize(..=line.len()), rng.i32(1..=genes as i32)),
                    _ => line.insert(rng.usize(..=line.len()), rng.i32(900..903)),
                }
            }
            Chromosome { genes: line, is_circle: rng.f64() < circle_chance }
        };
        lines.into_iter().map(chromosome).collect()
    };
    (0..rng.usize(1..=4)).map(|_| genome(rng)).collect()
}

/// Writes a circle from another gene, and perhaps from the other strand.
pub fn turn(rng: &mut Rng, circle: &mut [i32]) {
    circle.rotate_left(rng.usize(..circle.len()));
    if rng.bool() {
        invert(circle);
    }
}

/// The genomes are named g0, g1, and so on.
pub fn set_of(genomes: &[Genome]) -> GenomeSet {
    let mut set = GenomeSet::new();
    for (index, genome) in genomes.iter().enumerate() {
        set.add_genome(&format!("g{index}")).unwrap();
        for Chromosome { genes, is_circle } in genome {
            let topology = if *is_circle { Topology::Circular } else { Topology::Linear };
            set.add_numbered_chromosome(None, topology, genes).unwrap();
        }
    }
    set
}

pub fn read(text: impl AsRef<[u8]>) -> lrsearch::Result<GenomeSet> {
    let mut set = GenomeSet::new();
    set.read_bytes(text.as_ref(), "dir/test.txt", Format::Detect).map(|()| set)
}

pub fn options<'a>(change: impl FnOnce(&mut Options<'a>)) -> Options<'a> {
    let mut options = Options::default();
    change(&mut options);
    options
}

pub fn listed(comparison: &Comparison, class: Class, window: Window) -> Vec<Interval> {
    comparison.intervals(class, window).unwrap().collect()
}

pub fn gene_set(comparison: &Comparison, interval: Interval) -> GeneSet {
    comparison
        .genes(interval)
        .unwrap()
        .map(|gene| comparison.gene_name(gene).parse().unwrap())
        .collect()
}

pub struct GenomeOracle<'a> {
    genomes: &'a [Genome],
    pub kept: HashSet<i32>,
    /// Dropped genes stay in place, and so end intervals.
    breaks: bool,
}

impl<'a> GenomeOracle<'a> {
    pub fn new(genomes: &'a [Genome], breaks: bool) -> Self {
        let genes = |genome: &Genome| {
            genome.iter().flat_map(|each| &each.genes).map(|gene| gene.abs()).collect::<Vec<_>>()
        };
        let is_single = |gene: &i32| {
            genomes
                .iter()
                .all(|genome| genes(genome).iter().filter(|&each| each == gene).count() == 1)
        };
        Self { genomes, kept: genes(&genomes[0]).into_iter().filter(is_single).collect(), breaks }
    }

    fn is_kept(&self, gene: i32) -> bool {
        self.kept.contains(&gene.abs())
    }

    /// Every stretch of kept genes in a genome, as written; for a circle, from every start.
    pub fn stretches(&self, genome: usize) -> Vec<Vec<i32>> {
        let mut stretches = Vec::new();
        for Chromosome { genes, is_circle } in &self.genomes[genome] {
            let genes: Vec<_> =
                genes.iter().copied().filter(|&gene| self.breaks || self.is_kept(gene)).collect();
            for start in 0..genes.len() {
                let onwards =
                    genes[start..].iter().chain(&genes[..if *is_circle { start } else { 0 }]);
                let longest: Vec<_> =
                    onwards.copied().take_while(|&gene| self.is_kept(gene)).collect();
                stretches.extend((1..=longest.len()).map(|len| longest[..len].to_vec()));
            }
        }
        stretches
    }

    /// The common or same-sign sets.
    pub fn arcs(&self, class: Class) -> BTreeSet<GeneSet> {
        let has_one_sign =
            |genes: &Vec<i32>| genes.iter().all(|gene| gene.signum() == genes[0].signum());
        let sets = |genome| {
            let stretches = self.stretches(genome).into_iter();
            let fitting = stretches
                .filter(|genes| genes.len() > 1 && (class == Class::Common || has_one_sign(genes)));
            fitting
                .map(|genes| genes.iter().map(|gene| gene.abs()).collect())
                .collect::<BTreeSet<GeneSet>>()
        };
        (0..self.genomes.len()).map(sets).reduce(|all, each| &all & &each).unwrap()
    }

    /// The genomes with their circles opened.
    pub fn opened(&self, anchor: Option<i32>) -> Oracle {
        let mut orders: Vec<Lines> = Vec::new();
        for genome in self.genomes {
            let reference = orders.first().map(|lines| lines.concat());
            let mut lines = Lines::new();
            for Chromosome { genes, is_circle } in genome {
                let mut genes = genes.clone();
                let candidates = reference.clone().unwrap_or(genes.clone());
                let held = |gene: &&i32| {
                    self.is_kept(**gene) && genes.iter().any(|each| each.abs() == gene.abs())
                };
                let at_anchor =
                    candidates.iter().filter(held).find(|gene| Some(gene.abs()) == anchor);
                if let Some(&first) =
                    at_anchor.or(candidates.iter().find(held)).filter(|_| *is_circle)
                {
                    if !genes.contains(&first) {
                        invert(&mut genes);
                    }
                    let at = genes.iter().position(|&gene| gene == first).unwrap();
                    genes.rotate_left(at);
                }
                genes.retain(|&gene| self.breaks || self.is_kept(gene));
                lines.extend(genes.split(|&gene| !self.is_kept(gene)).map(<[i32]>::to_vec));
            }
            orders.push(lines);
        }
        Oracle::of_lines(&orders)
    }
}
