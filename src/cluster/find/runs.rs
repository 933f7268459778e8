//! Runs of genes that never part: wherever one of them is, all are, in one order or its reverse.
//!
//! A nested set that has part of a run can take in the next gene of it and lose no holder, so a
//! cluster has all of a run or none. A set can enter a run only at an end. So a run may shrink to its
//! two ends, and the clusters stay the same.

use super::paths::Paths;
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::{filled, with_capacity};

pub(super) struct Runs {
    /// Every label, run after run.
    members: Vec<u32>,
    /// By label: the part of `members` that it stands for. That is all but the last gene for the
    /// first of a run, nothing for those inside, and itself for any other.
    parts: Vec<[u32; 2]>,
    /// By label: the other end of its run, or [`NONE`].
    mates: Vec<u32>,
}

impl Runs {
    /// Finds the runs, and takes their inner genes out of `paths`.
    pub(super) fn shrink(paths: &mut Paths) -> Result<Self> {
        let links = links(paths)?;
        let mut runs = Self {
            members: with_capacity(paths.labels)?,
            parts: filled([0, 0], paths.labels)?,
            mates: filled(NONE, paths.labels)?,
        };
        let mut is_met = filled(false, paths.labels)?;
        // A run that is a whole ring has no end, so those left at last start anywhere.
        for needs_end in [true, false] {
            for first in 0..paths.labels as u32 {
                if !needs_end || links[first as usize].contains(&NONE) {
                    runs.follow(first, &links, &mut is_met);
                }
            }
        }
        if runs.parts.contains(&[0, 0]) {
            paths.retain(|gene| !runs.stands_for(gene).is_empty());
        }
        Ok(runs)
    }

    fn follow(&mut self, first: u32, links: &[[u32; 2]], is_met: &mut [bool]) {
        let is_new = |is_met: &[bool], gene: u32| gene != NONE && !is_met[gene as usize];
        let start = self.members.len() as u32;
        let mut next = Some(first).filter(|&first| is_new(is_met, first));
        while let Some(gene) = next {
            is_met[gene as usize] = true;
            self.members.push(gene);
            next = links[gene as usize].into_iter().find(|&link| is_new(is_met, link));
        }
        let end = self.members.len() as u32;
        let Some(&last) = self.members[start as usize..].last() else { return };
        self.parts[last as usize] = [end - 1, end];
        if last != first {
            self.parts[first as usize] = [start, end - 1];
            (self.mates[first as usize], self.mates[last as usize]) = (last, first);
        }
    }

    pub(super) fn labels(&self) -> usize {
        self.parts.len()
    }

    /// The genes that a gene of the shrunk paths stands for.
    #[inline]
    pub(super) fn stands_for(&self, gene: u32) -> &[u32] {
        let [start, end] = self.parts[gene as usize];
        &self.members[start as usize..end as usize]
    }

    pub(super) fn mate(&self, gene: u32) -> Option<u32> {
        Some(self.mates[gene as usize]).filter(|&mate| mate != NONE)
    }
}

/// By label: the genes that are beside each of its copies, and have it beside each of theirs.
fn links(paths: &Paths) -> Result<Vec<[u32; 2]>> {
    const UNMET: [u32; 2] = [NONE - 1; 2];
    let mut always = filled(UNMET, paths.labels)?;
    for (index, &path) in paths.paths.iter().enumerate() {
        // Among many genomes it is often soon plain that any two genes part somewhere.
        if index.is_power_of_two() && always.iter().all(|&both| both == [NONE; 2]) {
            break;
        }
        paths.each_gene(path, |_, gene, [before, after]| {
            let held = &mut always[gene as usize];
            *held = match *held {
                UNMET => [before, if after == before { NONE } else { after }],
                both => both.map(|one| if (one == before) | (one == after) { one } else { NONE }),
            };
        });
    }
    for gene in 0..paths.labels {
        let is_mutual =
            |other: u32| other != NONE && always[other as usize].contains(&(gene as u32));
        always[gene] = always[gene].map(|other| if is_mutual(other) { other } else { NONE });
    }
    Ok(always)
}
