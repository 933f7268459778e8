//! The path for related genomes: the pieces are *runs*, the longest stretches that follow the
//! reference. Only a run's first gene is looked up; the rest is compared with the reference.

use bytemuck::{Pod, Zeroable};

use super::lanes::{LABEL_LANES, Lanes};
use super::pieces::{Pieces, Place, fold_split_pair};
use super::ranges::Ranges;
use super::{Invalid, Verdict};
use crate::Result;
use crate::profile::labels::{LabelTable, SignedRank};
use crate::profile::{Bounds, Profile, Reference};
use crate::system::memory::zeroed;

const STREAMS: usize = 4;
const SHORTEST_MEAN_RUN: usize = 3;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Run {
    first: i32,
    len: u32,
}

pub(super) struct Runs {
    found: Vec<Run>,
}

pub(super) type Found<'a> = [&'a [Run]; STREAMS];

fn allowance(genes: usize) -> usize {
    8 + genes / 512
}

impl Runs {
    pub(super) fn new(genes: usize) -> Result<Self> {
        let room = genes / STREAMS / SHORTEST_MEAN_RUN + allowance(genes);
        Ok(Self { found: zeroed(room * STREAMS)? })
    }

    pub(super) fn split<'a>(
        &'a mut self,
        lanes: impl Lanes,
        table: &impl LabelTable,
        reference: &Reference,
        labels: &[i32],
    ) -> Option<Found<'a>> {
        lanes.compile(
            #[inline(always)]
            || {
                let genes = labels.len();
                let room = self.found.len() / STREAMS;
                let starts: [usize; STREAMS] = std::array::from_fn(|s| genes * s / STREAMS);
                let ends: [usize; STREAMS] = std::array::from_fn(|s| genes * (s + 1) / STREAMS);
                let mut at = starts;
                let mut round = 0;
                while (0..STREAMS).all(|s| at[s] < ends[s]) {
                    if round >= room || round > allowance(genes) + at[0] / SHORTEST_MEAN_RUN {
                        return None;
                    }
                    for s in 0..STREAMS {
                        let run = next_run(lanes, table, reference, labels, at[s], ends[s])?;
                        self.found[s * room + round] = run;
                        at[s] += run.len as usize;
                    }
                    round += 1;
                }
                let mut counts = [round; STREAMS];
                for s in 0..STREAMS {
                    while at[s] < ends[s] {
                        if counts[s] >= room {
                            return None;
                        }
                        let run = next_run(lanes, table, reference, labels, at[s], ends[s])?;
                        self.found[s * room + counts[s]] = run;
                        at[s] += run.len as usize;
                        counts[s] += 1;
                    }
                }
                Some(std::array::from_fn(|s| &self.found[s * room..][..counts[s]]))
            },
        )
    }
}

#[inline(always)]
fn next_run(
    lanes: impl Lanes,
    table: &impl LabelTable,
    reference: &Reference,
    labels: &[i32],
    at: usize,
    end: usize,
) -> Option<Run> {
    let labels = &labels[at..];
    let first = table.find(*labels.first()?);
    let expected = reference.labels_from(first);
    let most = end - at;
    let mut len = 0;
    loop {
        let Some(these) = labels[len..].first_chunk() else {
            len += labels[len..].iter().zip(&expected[len..]).take_while(|(a, b)| a == b).count();
            break;
        };
        let equal = lanes.common_prefix(these, expected[len..].first_chunk()?);
        if equal < LABEL_LANES {
            len += equal;
            break;
        }
        len += LABEL_LANES;
        if len >= most {
            break;
        }
    }
    (len > 0).then_some(Run { first: first.0, len: len.min(most) as u32 })
}

pub(super) fn fold(
    lanes: impl Lanes,
    found: Found<'_>,
    reference: &Reference,
    pieces: &mut Pieces,
    profile: &mut Profile,
) -> Verdict {
    lanes.compile(
        #[inline(always)]
        || {
            let genes = reference.genes();
            let places = &mut pieces.places[..];
            let mut count = 0;
            for stream in found {
                for (run, ranks) in stream.iter().zip(&mut pieces.ranks[count..]) {
                    let first = SignedRank(run.first);
                    let last = SignedRank(run.first + run.len as i32 - 1);
                    let (low, high) =
                        (first.rank().min(last.rank()), first.rank().max(last.rank()));
                    *ranks = Bounds::new(low as u32, high as u32);
                    *places.get_mut(low).ok_or(Invalid)? = Place::new(count, first.is_reversed());
                    count += 1;
                }
            }
            let ranks = &pieces.ranks[..count];
            let starts_run = |rank: usize| {
                rank == genes
                    || places
                        .get(rank)
                        .and_then(|place| ranks.get(place.index()))
                        .is_some_and(|run| run.low() as usize == rank)
            };
            if !starts_run(0) || !ranks.iter().all(|run| starts_run(run.high() as usize + 1)) {
                return Err(Invalid);
            }
            if let Some(zero) = reference.zero_rank() {
                let zero = Bounds::new(zero as u32, zero as u32);
                if ranks
                    .iter()
                    .any(|run| run.covers(zero) && places[run.low() as usize].is_reversed())
                {
                    return Err(Invalid);
                }
            }
            let mut ranges = Ranges::new(&pieces.ranks, count, &mut pieces.table);
            for run in ranks {
                let t = run.high() as usize;
                if let Some(&next) = places.get(t + 1) {
                    fold_split_pair(
                        lanes,
                        &mut ranges,
                        profile,
                        t,
                        [places[run.low() as usize], next],
                    );
                }
            }
            Ok(())
        },
    )
}
