//! The intervals of a group of genomes.

use std::sync::OnceLock;

use crate::error::{Result, error, refuse};
use crate::genome::{Chromosome, Gene, Genome, GenomeSet, Options, Selection, Topology, Unshared};
use crate::intervals::circles::arc_list::ArcList;
use crate::intervals::circles::arcs::Arcs;
use crate::intervals::circles::has_arcs;
use crate::intervals::content::census::{self, Occurrence};
use crate::intervals::content::losses;
use crate::intervals::content::shared::SharedGenes;
use crate::intervals::cursor::IntervalCursor;
use crate::intervals::lines;
use crate::intervals::locate::location::Location;
use crate::intervals::locate::locator::Locator;
use crate::intervals::orders::group::{Group, Layout};
use crate::intervals::orders::order::GeneOrder;
use crate::intervals::summary::summarize;
use crate::permutation::profile::Profile;
use crate::permutation::{Class, Interval, Intervals, Node, Preorder, Window, count};
use crate::system::memory::{TryGrow, copied, filled, try_collected, with_capacity};
use crate::system::text::{Text, TextRef, text};

/// Genomes reduced to the genes that each has exactly once, ready to be searched.
///
/// A *position* counts those genes along the reference, chromosome after chromosome. On a circle an
/// interval may run past the last position of its chromosome, and go on from the first.
///
/// ```
/// use lrsearch::{Class, Comparison, Format, GenomeSet, Options, Window};
///
/// let mut set = GenomeSet::new();
/// set.read_bytes(b">one\n a b c d e @\n>two\n c -a -e b extra d @", "example", Format::Detect)?;
/// let comparison = Comparison::new(&set, &Options::default())?;
///
/// let pair = comparison.intervals(Class::Common, Window::new(2, 2)?)?.next().unwrap();
/// let names: Vec<_> = comparison.genes(pair)?.map(|gene| comparison.gene_name(gene)).collect();
/// assert_eq!(names, ["c", "d"]);
/// assert_eq!(comparison.dropped().next().unwrap().name, "extra");
/// # Ok::<(), lrsearch::Error>(())
/// ```
pub struct Comparison {
    selection: Selection,
    shared: SharedGenes,
    dropped: Vec<Occurrence>,
    /// For each chromosome of the reference, the position after its last.
    chromosome_ends: Vec<usize>,
    threads: usize,
    /// With circles opened. This and the next two are made when first needed.
    lines: OnceLock<Profile>,
    arcs: OnceLock<Arcs>,
    locators: OnceLock<Vec<Locator>>,
    pub(crate) summary: Text,
}

/// A gene that a comparison leaves out, and why.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dropped<'a> {
    /// Its name.
    pub name: &'a str,
    /// The number of genomes that lack it.
    pub missing_from: usize,
    /// The number of genomes that have it more than once.
    pub doubled_in: usize,
}

impl Comparison {
    /// Chooses genomes from `set` and finds their shared genes, in time linear in the input.
    pub fn new(set: &GenomeSet, options: &Options<'_>) -> Result<Self> {
        let mut selection = Selection::new(set, options)?;
        let Selection { genomes, gene_names, rules, .. } = &selection;
        let dropped = census::dropped(&selection)?;
        let mut is_shared = filled(true, gene_names.len())?;
        dropped.iter().for_each(|gene| is_shared[gene.id] = false);
        let mut shared = SharedGenes::new(gene_names.len())?;
        shared.number(&genomes[0], rules.anchor, |id| is_shared[id])?;
        if rules.unshared == Unshared::Error {
            losses::forbid(&selection, &dropped)?;
        }
        if shared.genes().len() < 2 {
            return Err(losses::too_few(&selection, shared.genes().len(), &dropped)?);
        }

        let mut chromosome_ends = with_capacity(genomes[0].chromosomes.len())?;
        for chromosome in &genomes[0].chromosomes {
            let kept =
                genomes[0].genes[chromosome.genes()].iter().filter(|gene| is_shared[gene.id()]);
            chromosome_ends.try_push(chromosome_ends.last().unwrap_or(&0) + kept.count())?;
        }
        let Selection { genomes, gene_names, rules, warnings, .. } = &mut selection;
        if set.genomes().len() == 1 {
            warnings.try_push(text!(
                "there is only one genome, {}, so every stretch is common",
                genomes[0].name
            )?)?;
        }
        if let Some(anchor) = rules.anchor {
            let name = gene_names.get(anchor);
            if !is_shared[anchor] {
                refuse!(
                    UnknownName,
                    "the anchor {name} does not occur exactly once in every genome"
                );
            }
            if genomes.iter().all(|genome| genome.circles() == 0) {
                let warning = text!(
                    "the anchor {name} has no effect without circles; take chromosomes as circular (--circular)"
                )?;
                warnings.try_push(warning)?;
            }
        }
        let summary = summarize(&selection, &shared, &dropped)?;
        Ok(Self {
            selection,
            shared,
            dropped,
            chromosome_ends,
            threads: options.threads,
            lines: OnceLock::new(),
            arcs: OnceLock::new(),
            locators: OnceLock::new(),
            summary,
        })
    }

    /// The chosen genomes, reference first, with all their genes.
    pub fn genomes(&self) -> &[Genome] {
        &self.selection.genomes
    }

    /// The gene at each position, on its strand in the reference.
    pub fn kept(&self) -> &[Gene] {
        self.shared.genes()
    }

    /// The position of a gene of [`genomes`](Self::genomes), unless it was dropped.
    pub fn position(&self, gene: Gene) -> Option<usize> {
        self.shared.position(gene.id())
    }

    /// The name of a gene of this comparison.
    pub fn gene_name(&self, gene: Gene) -> &str {
        self.gene_text(gene).as_str()
    }

    pub(crate) fn gene_text(&self, gene: Gene) -> TextRef<'_> {
        self.selection.gene_names.get(gene.id())
    }

    /// The genes that were left out, in the order that they are first met.
    pub fn dropped(&self) -> impl ExactSizeIterator<Item = Dropped<'_>> + Clone {
        (0..self.dropped.len())
            .map(|index| self.dropped_at(index).expect("the index is in range").1)
    }

    pub(crate) fn dropped_at(&self, index: usize) -> Option<(TextRef<'_>, Dropped<'_>)> {
        let &Occurrence { id, missing_from, doubled_in } = self.dropped.get(index)?;
        let name = self.selection.gene_names.get(id);
        Some((name, Dropped { name: name.as_str(), missing_from, doubled_in }))
    }

    /// The warnings of the genome set, then those of comparing.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &str> {
        self.warning_texts().iter().map(|warning| &**warning)
    }

    pub(crate) fn warning_texts(&self) -> &[Text] {
        &self.selection.warnings
    }

    /// A few lines for people on what was read, kept, dropped and assumed.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The number of intervals of a class, without listing them.
    pub fn count(&self, class: Class, window: Window) -> Result<u64> {
        match self.arcs(class)? {
            Some(arcs) => arcs.count(class, window),
            None => count(self.lines()?, class, window),
        }
    }

    /// The intervals of a class. On circles, common and same-sign ones are arcs unless there is an
    /// anchor; each set of genes comes once.
    pub fn intervals(&self, class: Class, window: Window) -> Result<IntervalCursor> {
        Ok(match self.arcs(class)? {
            Some(arcs) => IntervalCursor::of_arcs(ArcList::new(arcs, class, window)?),
            None => Intervals::new(self.lines()?, class, window)?.into(),
        })
    }

    /// The strong interval tree in pre-order, with circles opened.
    pub fn tree(&self) -> Result<Vec<Node>> {
        self.nodes()?.collect()
    }

    /// The nodes of [`tree`](Self::tree), for a caller that has room for them.
    pub(crate) fn nodes(&self) -> Result<Preorder> {
        Preorder::new(self.lines()?)
    }

    /// The genes of an interval, in the reference's direction and on its strands.
    pub fn genes(
        &self,
        interval: Interval,
    ) -> Result<impl DoubleEndedIterator<Item = Gene> + ExactSizeIterator + Clone> {
        let [front, back] = self.positions(interval)?.map(|range| &self.kept()[range]);
        let gene =
            move |index: usize| *front.get(index).unwrap_or_else(|| &back[index - front.len()]);
        Ok((0..interval.len as usize).map(gene))
    }

    /// The first `count` genomes as the tree sees them, with circles opened: each is a list of
    /// lines, and each line a list of positions plus 1, negative where a gene reads against the
    /// reference.
    pub(crate) fn opened_lines(&self, count: usize) -> Result<Vec<Vec<Vec<i32>>>> {
        let (layout, mut order) = (self.orders(false).layout, GeneOrder::default());
        try_collected(self.genomes()[..count].iter().map(|genome| {
            layout.write(genome, &mut order)?;
            try_collected(order.by_fragment().map(|(line, _)| copied(line)))
        }))
    }

    /// The reference's chromosome that holds an interval.
    pub fn chromosome(&self, interval: Interval) -> Result<&Chromosome> {
        self.positions(interval)?;
        Ok(&self.genomes()[0].chromosomes[self.chromosome_index(interval.start as usize)])
    }

    /// Where an interval, or a single gene, lies in genome number `genome`. The first call takes
    /// time linear in the input; later ones take logarithmic time at most.
    pub fn locate(&self, interval: Interval, genome: usize) -> Result<Location<'_>> {
        let count = self.genomes().len();
        let Some(chosen) = self.genomes().get(genome) else {
            refuse!(BadArgument, "there is no genome {genome}; the comparison has {count}");
        };
        let breaks = self.selection.rules.unshared == Unshared::Break;
        let locators = made_once(&self.locators, || {
            try_collected(
                self.genomes().iter().map(|genome| Locator::new(genome, &self.shared, breaks)),
            )
        })?;
        locators[genome].locate(chosen, &self.shared, self.positions(interval)?).ok_or_else(|| {
            let (Interval { start, len }, name) = (interval, chosen.name());
            error!(
                BadArgument,
                "the {len} genes from position {start} are not together in genome {name}"
            )
        })
    }

    /// Up to the end of the chromosome, and then from its start.
    fn positions(&self, Interval { start, len }: Interval) -> Result<[std::ops::Range<usize>; 2]> {
        let (start, len) = (start as usize, len as usize);
        let index = self.chromosome_index(start);
        if let Some(&end) = self.chromosome_ends.get(index) {
            let first = index.checked_sub(1).map_or(0, |before| self.chromosome_ends[before]);
            let is_circle = self.genomes()[0].chromosomes[index].topology == Topology::Circular;
            if (1..=end - if is_circle { first } else { start }).contains(&len) {
                return Ok([
                    start..end.min(start + len),
                    first..first + (start + len).saturating_sub(end),
                ]);
            }
        }
        refuse!(BadArgument, "no chromosome of the reference has {len} genes from position {start}")
    }

    fn chromosome_index(&self, position: usize) -> usize {
        self.chromosome_ends.partition_point(|&end| end <= position)
    }

    fn orders(&self, keeps_rings: bool) -> Group<'_> {
        let layout = Layout::new(&self.shared, self.selection.rules, keeps_rings);
        Group { genomes: self.genomes(), layout }
    }

    fn lines(&self) -> Result<&Profile> {
        match self.arcs.get().and_then(|arcs| arcs.opened.as_ref()) {
            Some(profile) => Ok(profile),
            None => made_once(&self.lines, || lines::profile(&self.orders(false), self.threads)),
        }
    }

    /// `None` if the intervals of `class` are those of [`Self::lines`].
    fn arcs(&self, class: Class) -> Result<Option<&Arcs>> {
        let any_circle = || self.genomes().iter().any(|genome| genome.circles() > 0);
        let make = || made_once(&self.arcs, || Arcs::new(&self.orders(true), self.threads));
        (has_arcs(class, self.selection.rules) && any_circle()).then(make).transpose()
    }
}

/// Threads that race here each make the value, and one wins. A failure leaves the cell empty.
fn made_once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(made) = cell.get() {
        return Ok(made);
    }
    let made = make()?;
    Ok(cell.get_or_init(|| made))
}
