//! The options of comparisons and matrices.

use std::ffi::c_char;

use super::growable::{growable, read_sized};
use super::pointers::{texts, utf8};
use crate::error::{Result, refuse};
use crate::genome::{Options, Topology, Unshared};

/// How to compare genomes. NULL, or zero in every field but the first, gives the defaults.
///
/// A genome is chosen by its whole name, or by its first word if no other genome starts with that.
#[repr(C)]
pub struct lrsearch_options_t {
    /// sizeof(lrsearch_options_t).
    pub struct_size: usize,
    /// The names of the genomes to compare, in order.
    pub genomes: *const *const c_char,
    /// Their number; 0 chooses all genomes.
    pub genome_count: usize,
    /// The genome to put first, or NULL.
    pub reference: *const c_char,
    /// The gene at which circles open, or NULL. With it, all classes treat circles as opened.
    pub anchor: *const c_char,
    /// How many threads may be used, the caller's included; 0 and 1 start none.
    pub threads: usize,
    /// A value of enum lrsearch_topology for every chromosome, or 0 to keep those that were read.
    pub topology: u32,
    /// A value of enum lrsearch_unshared.
    pub unshared: u32,
}
growable!(lrsearch_options_t, first released up to unshared);

pub(super) fn topology_of(value: u32) -> Result<Topology> {
    match [Topology::Linear, Topology::Circular].into_iter().find(|&each| each as u32 == value) {
        Some(topology) => Ok(topology),
        None => refuse!(BadArgument, "topology {value} is neither linear (1) nor circular (2)"),
    }
}

fn unshared_of(value: u32) -> Result<Unshared> {
    match Unshared::ALL.get(value as usize).copied() {
        Some(unshared) => Ok(unshared),
        None => refuse!(BadArgument, "options->unshared is {value}, but must be 0 to 2"),
    }
}

/// Lends the checked options to `work`.
///
/// # Safety
/// `options` is NULL, or valid for its `struct_size`, as are the pointers in it.
pub(super) unsafe fn with_options<T>(
    options: *const lrsearch_options_t,
    work: impl FnOnce(&Options<'_>) -> Result<T>,
) -> Result<T> {
    // SAFETY: the caller's promise.
    let Some(given) = (unsafe { read_sized(options, "options") })? else {
        return work(&Options::default());
    };
    // SAFETY: the caller's promise.
    let (genomes, reference, anchor) = unsafe {
        (
            texts(given.genomes, given.genome_count, "options->genomes")?,
            utf8(given.reference, "options->reference")?,
            utf8(given.anchor, "options->anchor")?,
        )
    };
    work(&Options {
        genomes: &genomes,
        reference,
        topology: (given.topology != 0).then(|| topology_of(given.topology)).transpose()?,
        anchor,
        unshared: unshared_of(given.unshared)?,
        threads: given.threads,
    })
}
