//! Building genomes by calls.

use std::ffi::c_char;

use super::locus::lrsearch_locus_t;
use crate::ffi::boundary::call;
use crate::ffi::options::topology_of;
use crate::ffi::pointers::{array, required, texts, utf8};
use crate::ffi::types::lrsearch_status_t;
use crate::genome::GenomeSet;
use crate::system::memory::try_collected;

/// Starts a genome, to which chromosomes are then added. A name has 1 to 1024 bytes. One that is
/// taken gets '#' and the genome's number from 1, with a warning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_genomes_add_genome(
    genomes: Option<&mut GenomeSet>,
    name: *const c_char,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        required(genomes, "genomes")?.add_genome(required(unsafe { utf8(name, "name") }?, "name")?)
    })
}

/// Adds a chromosome of n named genes, such as "cox1" or "-trnQ", to the last genome. topology is a
/// value of enum lrsearch_topology. With a NULL name, the chromosome is numbered from 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_genomes_add_chromosome(
    genomes: Option<&mut GenomeSet>,
    name: *const c_char,
    topology: u32,
    genes: *const *const c_char,
    n: usize,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let (name, genes) = unsafe { (utf8(name, "name")?, texts(genes, n, "genes")?) };
        required(genomes, "genomes")?.add_chromosome(name, topology_of(topology)?, genes)
    })
}

/// The same for numbered genes: -7 is the gene "7" on the reverse strand.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_genomes_add_numbered_chromosome(
    genomes: Option<&mut GenomeSet>,
    name: *const c_char,
    topology: u32,
    genes: *const i32,
    n: usize,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let (name, genes) = unsafe { (utf8(name, "name")?, array(genes, n, "genes")?) };
        required(genomes, "genomes")?.add_numbered_chromosome(name, topology_of(topology)?, genes)
    })
}

/// The same for genes from the caller's own parser. bases is the chromosome's length, or 0 if that
/// is not known. All genes of a genome have coordinates, or none has. Those that have are ordered by
/// start and then by end, and only on a circle may the start be above the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_genomes_add_annotated_chromosome(
    genomes: Option<&mut GenomeSet>,
    name: *const c_char,
    topology: u32,
    bases: u64,
    loci: *const lrsearch_locus_t,
    n: usize,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let (name, loci) = unsafe { (utf8(name, "name")?, array(loci, n, "loci")?) };
        let genes = try_collected(loci.iter().enumerate().map(|(index, locus)| {
            // SAFETY: by the header's rules.
            unsafe { locus.checked() }.map_err(|error| error.within(format_args!("loci[{index}]")))
        }))?;
        let (topology, bases) = (topology_of(topology)?, (bases > 0).then_some(bases));
        required(genomes, "genomes")?.add_annotated_chromosome(name, topology, bases, &genes)
    })
}
