//! Brute force, written from the definitions of the classes and the tree.

use std::collections::{BTreeSet, HashMap};

use lrsearch::{Class, Interval, Node, NodeKind};

/// The first and last position of an interval in the reference.
pub type Span = (usize, usize);

/// An order as linear chromosomes.
pub type Lines = Vec<Vec<i32>>;

pub struct Oracle {
    genes: usize,
    common: BTreeSet<Span>,
    conserved: BTreeSet<Span>,
    same_sign: BTreeSet<Span>,
}

impl Oracle {
    pub fn new(orders: &[Vec<i32>]) -> Self {
        Self::of_lines(&orders.iter().map(|order| vec![order.clone()]).collect::<Vec<_>>())
    }

    pub fn of_lines(orders: &[Lines]) -> Self {
        let reference = orders[0].concat();
        let genes = reference.len();
        let all = || (0..genes).flat_map(|first| (first + 1..genes).map(move |last| (first, last)));
        let mut holds = vec![[true; 3]; genes * genes];
        for lines in orders {
            // With a gap between chromosomes, nothing across two of them is contiguous.
            let order: Vec<_> = lines
                .iter()
                .flat_map(|line| line.iter().copied().map(Some).chain([None]))
                .collect();
            let places: HashMap<_, _> = order
                .iter()
                .enumerate()
                .filter_map(|(at, label)| Some(((*label)?.abs(), at)))
                .collect();
            let places: Vec<_> = reference.iter().map(|label| places[&label.abs()]).collect();
            for first in 0..genes {
                let (mut left, mut right, mut negative) = (usize::MAX, 0, 0);
                for last in first..genes {
                    (left, right) = (left.min(places[last]), right.max(places[last]));
                    negative += usize::from(order[places[last]].unwrap() < 0);
                    let ends = (order[left].unwrap(), order[right].unwrap());
                    let (a, b) = (reference[first], reference[last]);
                    // Label 0 is always forward, so it has no form that reads as its opposite.
                    let backwards = ends == (-b, -a) && a != 0 && b != 0;
                    let [common, conserved, same_sign] = &mut holds[first * genes + last];
                    *common &= right - left == last - first;
                    *conserved &= ends == (a, b) || backwards;
                    *same_sign &= negative == 0 || negative == last - first + 1;
                }
            }
        }
        let with = |property: usize| {
            let has = |(first, last): &Span, which: usize| holds[first * genes + last][which];
            all().filter(|span| has(span, 0) && has(span, property)).collect()
        };
        Self { genes, common: with(0), conserved: with(1), same_sign: with(2) }
    }

    /// For the classes that follow from the common intervals alone, and the tree.
    pub fn of_common(genes: usize, common: BTreeSet<Span>) -> Self {
        Self { genes, common, conserved: BTreeSet::new(), same_sign: BTreeSet::new() }
    }

    pub fn intervals(&self, class: Class) -> Vec<Interval> {
        let spans = match class {
            Class::Common => self.common.clone(),
            Class::Nested => self.nested(),
            Class::Conserved => self.conserved.clone(),
            Class::IrreducibleCommon => irreducible(&self.common),
            Class::SameSign => self.same_sign.clone(),
            Class::MaximalNested => {
                let nested = self.nested();
                let grows = |&(first, last): &Span| {
                    nested.contains(&(first.wrapping_sub(1), last))
                        || nested.contains(&(first, last + 1))
                };
                nested.iter().copied().filter(|span| !grows(span)).collect()
            }
            Class::IrreducibleConserved => irreducible(&self.conserved),
            _ => panic!("{class} has no oracle"),
        };
        spans.into_iter().map(|(first, last)| interval(first, last - first + 1)).collect()
    }

    fn nested(&self) -> BTreeSet<Span> {
        let mut by_size: Vec<_> = self.common.iter().copied().collect();
        by_size.sort_by_key(|(first, last)| last - first);
        let mut nested = BTreeSet::new();
        for (first, last) in by_size {
            let smaller = [(first + 1, last), (first, last - 1)];
            if last == first + 1 || smaller.iter().any(|span| nested.contains(span)) {
                nested.insert((first, last));
            }
        }
        nested
    }

    pub fn tree(&self) -> Vec<Node> {
        let overlap = |a: &Span, b: &Span| a.0 < b.0 && b.0 <= a.1 && a.1 < b.1;
        let is_strong = |a: &Span| !self.common.iter().any(|b| overlap(a, b) || overlap(b, a));
        let mut spans: Vec<_> = self.common.iter().copied().filter(is_strong).collect();
        spans.extend((0..self.genes).map(|gene| (gene, gene)));
        spans.sort_by_key(|&(first, last)| (first, usize::MAX - last));
        let parents: Vec<_> = (0..spans.len())
            .map(|node| spans[..node].iter().rposition(|outer| outer.1 >= spans[node].1))
            .collect();
        let node = |(index, &(first, last)): (usize, &Span)| {
            let children: Vec<_> =
                (0..spans.len()).filter(|&child| parents[child] == Some(index)).collect();
            let run_is_common =
                |from: usize, to: usize| self.common.contains(&(spans[from].0, spans[to].1));
            let is_linear = children.iter().all(|&from| {
                children.iter().filter(|&&to| to > from).all(|&to| run_is_common(from, to))
            });
            let kind = match (first == last, is_linear) {
                (true, _) => NodeKind::Leaf,
                (_, true) => NodeKind::Linear,
                _ => NodeKind::Prime,
            };
            let parent = parents[index].map_or(Node::NO_PARENT, |parent| parent as u32);
            Node { start: first as u32, len: (last - first + 1) as u32, parent, kind }
        };
        spans.iter().enumerate().map(node).collect()
    }
}

pub fn interval(start: usize, len: usize) -> Interval {
    Interval { start: start as u32, len: len as u32 }
}

/// The spans that no chain of smaller, overlapping ones covers.
fn irreducible(spans: &BTreeSet<Span>) -> BTreeSet<Span> {
    let spans = Vec::from_iter(spans.iter().copied());
    let is_covered = |&(first, last): &Span| {
        let mut reached = first;
        // The spans come by their first gene, so the chain breaks at the first that starts too
        // late.
        for &part in &spans[spans.partition_point(|part| part.0 < first)..] {
            if part.0 > reached || reached == last {
                break;
            }
            if part.1 <= last && part != (first, last) {
                reached = reached.max(part.1);
            }
        }
        reached == last
    };
    spans.iter().copied().filter(|span| !is_covered(span)).collect()
}
