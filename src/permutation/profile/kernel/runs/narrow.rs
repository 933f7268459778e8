//! The reference and an order again, in 16-bit labels, for orders with many runs.
//!
//! The genes of real genomes nearly always fit. A step then compares half as many vectors, works
//! out no sign, and checks no index, since the tables hold every 16-bit one.

use super::steps::Stepper;
use crate::error::Result;
use crate::permutation::profile::lanes::{LABEL_LANES, Lanes};
use crate::permutation::profile::lookup::SignedRank;
use crate::permutation::profile::{Reference, window};
use crate::system::buffer::Buffer;

/// A vector can be read from any 16-bit index.
const ENTRIES: usize = (1 << 16) + LABEL_LANES;

/// The index of signed rank 0. Index 0 is of no gene, and stands for an unknown label.
const ORIGIN: i32 = 1 << 15;

/// Labels that do not fit are clamped, so the two extremes are of no gene.
const LARGEST_LABEL: u32 = i16::MAX as u32 - 1;
const NO_LABEL: i16 = i16::MIN;

/// Three tables: the index of each label, the label at each index, and the order. Only the parts
/// that are used are touched.
pub(super) struct Narrow(Buffer<i16>);

impl Narrow {
    /// `None` if the labels do not fit.
    pub(super) fn new(reference: &Reference) -> Result<Option<Self>> {
        if reference.labels().any(|label| label.unsigned_abs() > LARGEST_LABEL) {
            return Ok(None);
        }
        let mut narrow = Self(Buffer::zeroed(3 * ENTRIES)?);
        let [indices, strands, _] = narrow.tables();
        let (origin, genes) = (ORIGIN as usize, reference.genes());
        strands[origin - genes..origin + genes + LABEL_LANES].fill(NO_LABEL);
        for (rank, label) in (0..).zip(reference.labels()) {
            let reversed = (label != 0).then_some((!rank, -label));
            for (gene, label) in [(rank, label)].into_iter().chain(reversed) {
                indices[usize::from(label as u16)] = (ORIGIN + gene) as i16;
                strands[(ORIGIN + gene) as usize] = label as i16;
            }
        }
        Ok(Some(narrow))
    }

    #[inline(always)]
    fn tables(&mut self) -> &mut [[i16; ENTRIES]; 3] {
        self.0.as_chunks_mut().0.first_chunk_mut().expect("there are three tables")
    }

    #[inline(always)]
    pub(super) fn stepper(&mut self, labels: &[i32]) -> impl Stepper + use<'_> {
        let tables = self.tables();
        for (narrow, &label) in tables[2].iter_mut().zip(labels) {
            *narrow = label.clamp(i16::MIN.into(), i16::MAX.into()) as i16;
        }
        Steps(tables)
    }
}

#[derive(Clone, Copy)]
struct Steps<'a>(&'a [[i16; ENTRIES]; 3]);

impl Stepper for Steps<'_> {
    /// At an unknown label it either stands still, so that the walk is given up, or finds a run
    /// past the reference's end.
    #[inline(always)]
    fn step(self, lanes: impl Lanes, position: u32) -> Option<(SignedRank, u32)> {
        let [indices, strands, order] = self.0;
        let labels = window(order, u32::from(position as u16))?;
        let index = indices[usize::from(labels[0] as u16)] as u16;
        let len = lanes.narrow_common_prefix(labels, window(strands, index.into())?);
        Some((SignedRank(i32::from(index) - ORIGIN), len as u32))
    }
}
