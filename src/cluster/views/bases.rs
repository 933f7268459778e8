//! The bases that a place or a chain covers.

use crate::cluster::prepare::region::Region;
use crate::intervals::{Bases, Reach};

/// From the start of the region's first gene to the greatest end of the genes at `indices`, if the
/// input had coordinates.
pub(super) fn bases_of(region: Region<'_>, indices: impl Iterator<Item = usize>) -> Option<Bases> {
    let (extents, chromosome) = (region.genome.extents()?, region.chromosome());
    let reaches = indices.map(|index| match Reach::of(extents, chromosome, index) {
        reach if index < region.first => reach.after_origin(),
        reach => reach,
    });
    let (furthest, start) = (reaches.max()?, extents[region.first]);
    let bases = Bases::new(start, furthest, 0);
    // The chromosome's length is slow to find, and matters only across the origin.
    Some(if bases.start < bases.end {
        bases
    } else {
        Bases::new(start, furthest, Bases::length_of(extents, chromosome))
    })
}
