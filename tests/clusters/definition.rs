//! Clusters by brute force, from their definition.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::history::History;
use crate::support::genomes::{Chromosome, GeneSet, Genome};
use crate::support::orders::invert;

#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// `None` is every quorum at once.
    pub quorum: Option<usize>,
    pub max_copies: usize,
    pub max_gap: Option<usize>,
    pub same_strand: bool,
    pub sizes: (usize, usize),
}

/// A run of kept genes: its genome, and its genes' indices there and signed names.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stretch {
    pub genome: usize,
    pub indices: Vec<usize>,
    pub genes: Vec<i32>,
    /// It is all of a circle, and could start anywhere.
    pub is_circle: bool,
}

impl Stretch {
    fn set(&self) -> GeneSet {
        self.genes.iter().map(|gene| gene.abs()).collect()
    }

    /// Every way to write it.
    pub fn writings(&self) -> BTreeSet<Vec<i32>> {
        let mut writings = BTreeSet::new();
        for start in 0..if self.is_circle { self.genes.len() } else { 1 } {
            let mut genes = self.genes.clone();
            genes.rotate_left(start);
            writings.insert(genes.clone());
            invert(&mut genes);
            writings.insert(genes);
        }
        writings
    }
}

#[derive(Debug)]
pub struct Expected {
    pub genes: GeneSet,
    pub holders: BTreeSet<usize>,
    pub places: Vec<Stretch>,
    pub is_redundant: bool,
    /// The voters that hold it, and a thousand times its score.
    pub votes: usize,
    pub millis: usize,
}

fn stretches(genomes: &[Genome], voters: &[usize], rules: Rules) -> Vec<Stretch> {
    let copies = |genome: &Genome, gene: i32| {
        genome.iter().flat_map(|each| &each.genes).filter(|other| other.abs() == gene.abs()).count()
    };
    let is_kept = |gene: i32| {
        let copies = genomes.iter().map(|genome| copies(genome, gene));
        let having = copies.clone().zip(voters).filter(|&(count, _)| count > 0);
        having.map(|(_, voter)| voter).collect::<BTreeSet<_>>().len() >= rules.quorum.unwrap_or(2)
            && (rules.max_copies == 0 || copies.max().unwrap() <= rules.max_copies)
    };
    let mut found = Vec::new();
    for (genome, chromosomes) in genomes.iter().enumerate() {
        let mut offset = 0;
        for Chromosome { genes, is_circle } in chromosomes {
            let row: Vec<_> =
                (offset..).zip(genes.iter().copied()).filter(|&(_, gene)| is_kept(gene)).collect();
            offset += genes.len();
            let may_follow = |(from, one): (usize, i32), (to, next): (usize, i32)| {
                let gap = (to + genes.len() - from - 1) % genes.len();
                rules.max_gap.is_none_or(|most| gap <= most)
                    && (!rules.same_strand || one.signum() == next.signum())
            };
            for start in 0..row.len() {
                let mut onwards =
                    [&row[start..], &row[..if *is_circle { start } else { 0 }]].concat();
                onwards.truncate(
                    1 + onwards.windows(2).take_while(|two| may_follow(two[0], two[1])).count(),
                );
                let closes = *is_circle && may_follow(onwards[onwards.len() - 1], onwards[0]);
                let (indices, genes): (Vec<_>, Vec<_>) = onwards.into_iter().unzip();
                found.extend((1..=genes.len()).map(|len| Stretch {
                    genome,
                    indices: indices[..len].to_vec(),
                    genes: genes[..len].to_vec(),
                    is_circle: closes && len == row.len(),
                }));
            }
        }
    }
    found
}

/// The list, with the redundant clusters last.
pub fn brute_force(genomes: &[Genome], rules: Rules) -> Vec<Expected> {
    let history = rules.quorum.is_none().then(|| History::of(genomes));
    let voters =
        history.as_ref().map_or((0..genomes.len()).collect(), |history| history.lineages.clone());
    let mut by_set = BTreeMap::<GeneSet, Vec<Stretch>>::new();
    for stretch in stretches(genomes, &voters, rules) {
        by_set.entry(stretch.set()).or_default().push(stretch);
    }
    let holders =
        |set: &GeneSet| by_set[set].iter().map(|stretch| stretch.genome).collect::<BTreeSet<_>>();
    let votes =
        |set: &GeneSet| holders(set).iter().map(|&genome| voters[genome]).collect::<BTreeSet<_>>();
    let mut sets: Vec<_> = by_set
        .keys()
        .filter(|set| set.len() > 1 && votes(set).len() >= rules.quorum.unwrap_or(2))
        .collect();
    sets.sort_by_key(|set| set.len());
    let (mut nested, mut grown) = (BTreeSet::new(), BTreeSet::new());
    for set in sets {
        let shorter = by_set[set]
            .iter()
            .flat_map(|each| [&each.genes[1..], &each.genes[..each.genes.len() - 1]]);
        let shorter = shorter.map(|genes| genes.iter().map(|gene| gene.abs()).collect::<GeneSet>());
        let parents: Vec<_> =
            shorter.filter(|parent| parent != set && nested.contains(parent)).collect();
        if set.len() == 2 || !parents.is_empty() {
            nested.insert(set.clone());
            grown.extend(
                parents
                    .into_iter()
                    .filter(|parent| history.is_none() || votes(parent).is_subset(&votes(set))),
            );
        }
    }

    let expected = |set: &GeneSet| {
        let all = &by_set[set];
        let is_longest = |stretch: &&Stretch| {
            let covers = |other: &Stretch| {
                other.genome == stretch.genome
                    && stretch.indices.iter().all(|index| other.indices.contains(index))
            };
            all.iter().filter(|other| covers(other)).all(|other| {
                (Reverse(other.indices.len()), &other.indices)
                    >= (Reverse(stretch.indices.len()), &stretch.indices)
            })
        };
        let mut places: Vec<_> = all.iter().filter(is_longest).cloned().collect();
        places.sort();
        let millis =
            history.as_ref().map_or(0, |history| (set.len() - 1) * history.spread(&holders(set)));
        Expected {
            genes: set.clone(),
            holders: holders(set),
            places,
            is_redundant: false,
            votes: votes(set).len(),
            millis,
        }
    };
    let selected = nested
        .difference(&grown)
        .filter(|set| (rules.sizes.0..=rules.sizes.1).contains(&set.len()));
    let mut clusters: Vec<_> = selected.map(expected).collect();
    clusters.sort_by_key(|Expected { genes, votes, millis, .. }| {
        let names: BTreeSet<_> = genes.iter().map(i32::to_string).collect();
        (Reverse(*millis), Reverse(genes.len() * votes), Reverse(genes.len()), names)
    });
    let mut covered = BTreeSet::new();
    for cluster in &mut clusters {
        let copies: BTreeSet<_> = cluster
            .places
            .iter()
            .flat_map(|place| place.indices.iter().map(|&index| (place.genome, index)))
            .collect();
        let is_covered =
            |copies: &BTreeSet<_>| 2 * copies.intersection(&covered).count() > copies.len();
        let of_voter = |&voter: &usize| {
            copies.iter().copied().filter(|&(genome, _)| voters[genome] == voter).collect()
        };
        cluster.is_redundant = match history {
            None => is_covered(&copies),
            Some(_) => {
                2 * votes(&cluster.genes).iter().map(of_voter).filter(is_covered).count()
                    > cluster.votes
            }
        };
        if !cluster.is_redundant {
            covered.extend(copies);
        }
    }
    clusters.sort_by_key(|cluster| cluster.is_redundant);
    clusters
}

/// The chains that make a genome near a cluster, as the indices of the cluster's genes in each.
pub fn chains(genome: &Genome, cluster: &GeneSet) -> Vec<Vec<usize>> {
    let (mut found, mut offset) = (Vec::new(), 0);
    for Chromosome { genes, is_circle } in genome {
        let members: Vec<_> =
            (0..genes.len()).filter(|&at| cluster.contains(&genes[at].abs())).collect();
        let mut chains: Vec<_> =
            members.chunk_by(|one, next| next - one <= 4).map(<[_]>::to_vec).collect();
        if *is_circle
            && chains.len() > 1
            && members[0] + genes.len() - members[members.len() - 1] <= 4
        {
            let first = chains.remove(0);
            chains.last_mut().unwrap().extend(first);
        }
        for chain in chains {
            let size = chain.iter().map(|&at| genes[at].abs()).collect::<GeneSet>().len();
            if size >= 3 && 4 * size >= 3 * cluster.len() {
                found.push(chain.iter().map(|at| offset + at).collect());
            }
        }
        offset += genes.len();
    }
    found
}
