//! Which genes count: those that a quorum of genomes has, in few enough copies.

use super::roll::Roll;
use crate::error::Result;
use crate::genome::{Gene, Selection, Strand};
use crate::system::memory::{collected, filled, try_collected};

/// As a label: no kept gene.
pub(in crate::cluster) const NONE: u32 = u32::MAX;

/// How often the genomes have one gene.
#[derive(Clone, Copy, Default)]
pub(in crate::cluster) struct Tally {
    pub(in crate::cluster) genomes: u32,
    /// What counts towards the quorum: see [`Roll`].
    pub(in crate::cluster) votes: u32,
    pub(in crate::cluster) doubled_in: u32,
    /// The id of the gene after it in the order of the labels, or [`NONE`].
    next: u32,
    /// In any one genome; 0 if no genome has two.
    pub(in crate::cluster) most_copies: u32,
}

/// A tally for each gene id.
pub(in crate::cluster) fn tally(selection: &Selection, roll: &Roll) -> Result<Vec<Tally>> {
    /// The part of a tally that every copy changes, with the last genome that had the gene: its
    /// slot plus 1, and its further copies.
    #[derive(Clone, Copy, Default)]
    struct Running {
        genomes: u32,
        votes: u32,
        slot: u32,
        further: u32,
    }
    let mut tallies = filled(Tally::default(), selection.gene_names.len())?;
    let mut all = filled(Running::default(), tallies.len())?;
    let mut previous = None::<usize>;
    for slot in 0..roll.len() {
        let (number, first_relative) =
            (slot as u32 + 1, roll.slots_of(roll.voter(slot)).start as u32);
        for id in selection.genomes[roll.genome(slot)].genes().iter().map(|gene| gene.id()) {
            let running @ &mut Running { genomes, votes, slot: last, further } = &mut all[id];
            if last == number {
                running.further += 1;
                tallies[id].doubled_in += u32::from(further == 0);
                tallies[id].most_copies = tallies[id].most_copies.max(further + 2);
            } else {
                let votes = votes + u32::from(last <= first_relative);
                *running = Running { genomes: genomes + 1, votes, slot: number, further: 0 };
                if genomes == 0 {
                    let link = previous.map(|previous| &mut tallies[previous].next);
                    tallies[id].next = link.map_or(NONE, |link| std::mem::replace(link, id as u32));
                }
            }
            previous = Some(id);
        }
    }
    for (tally, running) in tallies.iter_mut().zip(all) {
        (tally.genomes, tally.votes) = (running.genomes, running.votes);
    }
    Ok(tallies)
}

/// The kept genes, under two kinds of number. *Labels* go along the first genome, and each further
/// gene follows the one before its first copy, so that what is stored for neighbours lies together
/// in memory. *Ranks* go by name, and so decide whatever must not depend on the order of the
/// genomes.
pub(in crate::cluster) struct Kept {
    /// The voters that each has at least.
    pub(in crate::cluster) quorum: usize,
    /// By gene id: its label, or [`NONE`].
    labels: Vec<u32>,
    /// By label: its gene id.
    ids: Vec<u32>,
    /// By label: its rank. By rank: its label.
    ranks: Vec<u32>,
    by_name: Vec<u32>,
}

impl Kept {
    pub(in crate::cluster) fn new(
        (selection, roll): (&Selection, &Roll),
        tallies: &[Tally],
        quorum: usize,
        max_copies: u32,
    ) -> Result<Self> {
        let name = |id: u32| selection.gene_names.get(id as usize).as_str().as_bytes();
        let is_kept = |&id: &u32| {
            let Tally { votes, most_copies, .. } = tallies[id as usize];
            votes as usize >= quorum && (max_copies == 0 || most_copies <= max_copies)
        };
        let first = selection.genomes[roll.genome(0)].genes().first().map(|gene| gene.id() as u32);
        let next = |&id: &u32| Some(tallies[id as usize].next).filter(|&next| next != NONE);
        let ids = try_collected(std::iter::successors(first, next).filter(is_kept).map(Ok))?;
        // With the first bytes at hand, sorting seldom has to fetch a name.
        let mut sorted = collected(ids.iter().map(|&id| {
            let mut start = [0; 8];
            start.iter_mut().zip(name(id)).for_each(|(slot, &byte)| *slot = byte);
            (u64::from_be_bytes(start), id)
        }))?;
        sorted.sort_unstable_by(|one, other| {
            one.0.cmp(&other.0).then_with(|| name(one.1).cmp(name(other.1)))
        });
        let mut labels = filled(NONE, tallies.len())?;
        (0..).zip(&ids).for_each(|(label, &id)| labels[id as usize] = label);
        let (by_name, mut ranks) =
            (collected(sorted.iter().map(|&(_, id)| labels[id as usize]))?, filled(0, ids.len())?);
        (0..).zip(&by_name).for_each(|(rank, &label)| ranks[label as usize] = rank);
        Ok(Self { quorum, labels, ids, ranks, by_name })
    }

    pub(in crate::cluster) fn len(&self) -> usize {
        self.ids.len()
    }

    /// [`NONE`] if the gene is dropped.
    #[inline]
    pub(in crate::cluster) fn label(&self, id: usize) -> u32 {
        self.labels[id]
    }

    pub(in crate::cluster) fn id(&self, label: u32) -> usize {
        self.ids[label as usize] as usize
    }

    #[inline]
    pub(in crate::cluster) fn rank(&self, label: u32) -> u32 {
        self.ranks[label as usize]
    }

    #[inline]
    pub(in crate::cluster) fn label_of_rank(&self, rank: u32) -> u32 {
        self.by_name[rank as usize]
    }

    pub(in crate::cluster) fn gene(&self, rank: u32, strand: Strand) -> Gene {
        Gene::new(self.ids[self.label_of_rank(rank) as usize], strand)
    }
}

/// A *number*, which is a label or a rank, and a strand. It compares by that number, and then
/// forward first.
#[repr(transparent)]
#[derive(
    Clone, Copy, PartialEq, Eq, PartialOrd, Ord, bytemuck::Pod, bytemuck::Zeroable, Default,
)]
pub(in crate::cluster) struct Signed(u32);

impl Signed {
    #[inline]
    pub(in crate::cluster) fn new(number: u32, strand: Strand) -> Self {
        Self(number << 1 | u32::from(strand == Strand::Reverse))
    }

    #[inline]
    pub(in crate::cluster) fn number(self) -> u32 {
        self.0 >> 1
    }

    #[inline]
    pub(in crate::cluster) fn is_reversed(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub(in crate::cluster) fn flipped(self) -> Self {
        Self(self.0 ^ 1)
    }
}
