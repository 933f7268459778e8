//! Splits an order into runs when the reference has only [`Samples`] of its ranks.
//!
//! A run with a sampled gene is found by that gene, and followed both ways. That leaves *gaps*:
//! short runs with no sample. Their genes can only have the ranks that no run has taken, so a small
//! table of those finds them.
//!
//! ```text
//! reference   5  8  3  9  1  2  16  7      8 and 16 are sampled
//! order       5  8  3 -1 -9  2  16  7
//!             <--*-->  gap   <--*--->      the ranks left over are those of 9 and 1
//! ```

use super::numbering::Numbering;
use super::samples::{Samples, SetBits};
use super::split::Run;
use crate::error::Result;
use crate::permutation::profile::lanes::{LABEL_LANES, Lanes};
use crate::permutation::profile::lookup::{SignedRank, Strands};
use crate::permutation::profile::{Reference, window};
use crate::system::memory::{TryGrow, collected, with_capacity, zeroed};
use crate::system::prefetch::prefetch;

/// With more than one gene in this many in gaps, they cost as much as the whole table would.
const LEAST_GENES_PER_GAP_GENE: usize = 8;

/// A run that holds a sampled gene.
#[derive(Clone, Copy)]
struct SampledRun {
    run: Run,
    end: u32,
}

/// The runs, and one more whose position is the end. `None` if too many genes lie in gaps, or a
/// label is unknown.
pub(in crate::permutation::profile::kernel) fn split_by_samples(
    lanes: impl Lanes,
    reference: &Reference,
    labels: &[i32],
) -> Result<Option<Vec<Run>>> {
    lanes.compile(
        #[inline(always)]
        || {
            let (mut found, mut gap_labels) = (Vec::new(), Vec::new());
            let (samples, strands) = (Samples::new(reference)?, reference.strands());
            if !find_sampled_runs(lanes, &samples, strands, labels, &mut found, &mut gap_labels)? {
                return Ok(None);
            }
            drop(samples);
            let Some(left_over) = ranks_left_over(&found, labels.len(), gap_labels.len())? else {
                return Ok(None);
            };
            match look_up_among(reference, &left_over, gap_labels)? {
                Some(gap_genes) => join(&found, &gap_genes).map(Some),
                None => Ok(None),
            }
        },
    )
}

/// Fills `found`, whose last is an empty run at the end, and the labels of the gaps before those.
/// False if it gives up.
#[inline(always)]
fn find_sampled_runs(
    lanes: impl Lanes,
    samples: &Samples,
    strands: Strands<'_>,
    labels: &[i32],
    found: &mut Vec<SampledRun>,
    gap_labels: &mut Vec<i32>,
) -> Result<bool> {
    let mut take = |gap: &[i32], run: Run, end: usize| {
        // The start of an order is not judged by itself.
        if gap_labels.len() + gap.len() > (labels.len() / 64 + end) / LEAST_GENES_PER_GAP_GENE {
            return Ok(false);
        }
        gap_labels.try_reserve(gap.len())?;
        gap_labels.extend_from_slice(gap);
        found.try_push(SampledRun { run, end: end as u32 }).map(|()| true)
    };
    let mut end = 0;
    while let Some(skipped) = samples.first_in(&labels[end..]) {
        let sample = end + skipped;
        let Some(gene) = samples.find(labels[sample]) else { return Ok(false) };
        let mut run = Run::new(sample as u32, gene);
        let follows = |&at: &usize| strands.label(run.gene_at(at as u32)) == Some(labels[at]);
        let start = sample + 1 - (end..sample + 1).rev().take_while(follows).count();
        let gap = &labels[end..start];
        run.position = start as u32;
        end = end_of_run(lanes, run, sample as u32 + 1, strands, labels) as usize;
        if start > sample || !take(gap, run, end)? {
            return Ok(false);
        }
    }
    take(&labels[end..], Run::new(labels.len() as u32, SignedRank(0)), labels.len())
}

/// Follows `run` on from `position`. In the last vector of labels, it may stop early.
#[inline(always)]
fn end_of_run(
    lanes: impl Lanes,
    run: Run,
    mut position: u32,
    strands: Strands<'_>,
    labels: &[i32],
) -> u32 {
    while let Some(these) = window(labels, position) {
        prefetch(these.as_ptr().wrapping_add(512));
        prefetch(these.as_ptr().wrapping_add(512 + LABEL_LANES / 2));
        let gene = run.gene_at(position);
        let len = match strands.kept(gene) {
            Some(expected) => lanes.common_prefix(these, &expected),
            None if gene.is_reversed() => {
                strands.mirrored(gene).map_or(0, |expected| lanes.common_prefix(these, &expected))
            }
            None => 0,
        };
        if len < LABEL_LANES {
            return position + len as u32;
        }
        position += LABEL_LANES as u32;
    }
    position
}

/// The ranks that are in none of the runs. `None` unless there are `expected` of them, as there are
/// in a valid order.
#[inline(always)]
fn ranks_left_over(
    found: &[SampledRun],
    genes: usize,
    expected: usize,
) -> Result<Option<Vec<u32>>> {
    // A bit is flipped at both ends of each run, and of the reference. Where two runs meet, it is
    // flipped twice, so the bits that stay are the ends of the stretches that are left over.
    let mut edges = zeroed::<u64>(genes / 64 + 1)?;
    let mut flip = |edge: usize| edges[edge.min(genes) / 64] ^= 1 << (edge.min(genes) % 64);
    for &SampledRun { run, end } in &found[..found.len() - 1] {
        let (first, last) = (run.gene_at(run.position).rank(), run.gene_at(end - 1).rank());
        flip(first.min(last));
        flip(first.max(last) + 1);
    }
    flip(0);
    flip(genes);

    let (mut ranks, mut open) = (with_capacity(expected)?, None);
    for (index, &word) in edges.iter().enumerate() {
        for edge in SetBits(word).map(|bit| 64 * index + bit) {
            match open.take() {
                None => open = Some(edge),
                Some(start) if ranks.len() + (edge - start) > expected => return Ok(None),
                Some(start) => ranks.extend(start as u32..edge as u32),
            }
        }
    }
    Ok((ranks.len() == expected).then_some(ranks))
}

/// Turns each label into its signed rank. `None` if that is not one of `ranks`.
#[inline(always)]
fn look_up_among(
    reference: &Reference,
    ranks: &[u32],
    mut labels: Vec<i32>,
) -> Result<Option<Vec<SignedRank>>> {
    let offset = |label: i32| label.unsigned_abs().wrapping_sub(reference.smallest());
    let forwards = reference.strands().forwards();
    let own_labels = collected(ranks.iter().map(|&rank| forwards[rank as usize]))?;
    let mut numbering = Numbering::new(reference.span())?;
    numbering.set(own_labels.iter().map(|&label| offset(label)));
    let number = |label| numbering.number(offset(label) as usize);

    let mut entries = zeroed(ranks.len())?;
    for (&rank, &label) in ranks.iter().zip(&own_labels) {
        let number = number(label).expect("each label was numbered");
        entries[number] = SignedRank(rank as i32).flipped_if_negative(label);
    }
    for label in &mut labels {
        let Some(number) = number(*label) else { return Ok(None) };
        *label = SignedRank::flipped_if_negative(entries[number], *label).0;
    }
    Ok(Some(bytemuck::cast_vec(labels)))
}

/// All runs in order: those of each gap, and then the one that was found after it.
#[inline(always)]
fn join(found: &[SampledRun], gap_genes: &[SignedRank]) -> Result<Vec<Run>> {
    let mut runs: Vec<Run> = with_capacity(found.len() + gap_genes.len())?;
    let (mut gap_genes, mut gap_start) = (gap_genes.iter(), 0);
    for &SampledRun { run, end } in found {
        for (position, &gene) in (gap_start..run.position).zip(&mut gap_genes) {
            let step = Run::new(position, gene);
            if runs.last().is_none_or(|last| !last.goes_on_as(step)) {
                runs.push(step);
            }
        }
        runs.push(run);
        gap_start = end;
    }
    Ok(runs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::permutation::profile::lanes::Portable;

    /// That the runs are then checked and folded is tested on large orders, from outside.
    #[test]
    fn runs_give_each_gene_its_rank_unless_the_order_is_shuffled() {
        for seed in 0..300 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let (smallest, genes, step) = (rng.i32(1..20), rng.i32(2000..3000), rng.i32(1..=3));
            let mut labels: Vec<_> = (0..genes).map(|index| smallest + step * index).collect();
            if labels.iter().all(|label| label % 2 == 1) {
                continue;
            }
            rng.shuffle(&mut labels);
            let reference = Reference::new(&labels).unwrap();
            for _ in 0..rng.usize(..12) {
                let len = [rng.usize(1..12), rng.usize(1..1000)][rng.usize(..2)];
                let stretch = &mut labels[rng.usize(500..1000)..][..len];
                stretch.reverse();
                stretch.iter_mut().for_each(|label| *label = -*label);
            }
            let runs = split_by_samples(Portable, &reference, &labels).unwrap().unwrap();
            let found = runs.array_windows().flat_map(|[run, next]| {
                (run.position..next.position).map(|position| run.gene_at(position))
            });
            let view = reference.view().unwrap();
            assert!(found.eq(labels.iter().map(|&label| view.find(label))), "seed {seed}");

            rng.shuffle(&mut labels);
            assert!(split_by_samples(Portable, &reference, &labels).unwrap().is_none());
        }
    }
}
