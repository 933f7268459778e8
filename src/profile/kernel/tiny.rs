//! The path for organelles, where any set of genes fits in one word.

use super::lanes::Lanes;
use super::{Invalid, Verdict};
use crate::profile::labels::LabelTable;
use crate::profile::pair::flags_of;
use crate::profile::{Bounds, Profile};

pub(super) const MAX_GENES: usize = u64::BITS as usize;

pub(super) fn fold(
    lanes: impl Lanes,
    table: &impl LabelTable,
    profile: &mut Profile,
    labels: &[i32],
) -> Verdict {
    lanes.compile(
        #[inline(always)]
        || {
            let genes = labels.len();
            let mut before = [0u64; MAX_GENES];
            let mut reversed = [false; MAX_GENES];
            let mut seen = 0u64;
            for &label in labels {
                let gene = table.find(label);
                *before.get_mut(gene.rank()).ok_or(Invalid)? = seen;
                reversed[gene.rank()] = gene.is_reversed();
                seen |= 1 << gene.rank();
            }
            if seen != u64::MAX >> (MAX_GENES - genes) {
                return Err(Invalid);
            }
            for t in 0..genes - 1 {
                let between = before[t] ^ before[t + 1];
                let bounds = Bounds::new(between.trailing_zeros(), between.ilog2());
                profile.widen(
                    t,
                    bounds,
                    flags_of(before[t] < before[t + 1], reversed[t], reversed[t + 1]),
                );
            }
            Ok(())
        },
    )
}
