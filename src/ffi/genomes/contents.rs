//! What a set of genomes holds.

use std::ffi::c_char;

use super::locus::lrsearch_locus_t;
use crate::error::{Result, error};
use crate::ffi::boundary::call;
use crate::ffi::growable::{growable, write_sized};
use crate::ffi::pointers::{buffer, fill, lend, required};
use crate::ffi::types::lrsearch_status_t;
use crate::genome::{Chromosome, Genome, GenomeSet};

/// A chromosome of a set's genome. Set struct_size; the library writes the rest.
#[repr(C)]
pub struct lrsearch_chromosome_t {
    /// sizeof(lrsearch_chromosome_t).
    pub struct_size: usize,
    /// The name from the input, or else its number in the genome, from 1.
    pub name: *const c_char,
    /// The number of its genes.
    pub gene_count: usize,
    /// Its length, or 0 if the input did not give it.
    pub bases: u64,
    /// A value of enum lrsearch_topology.
    pub topology: u32,
    /// 1 if the input gave strands. Otherwise this is 0, and every gene is forward.
    pub has_strands: i32,
}
growable!(lrsearch_chromosome_t, first released up to has_strands);

/// The number of genomes.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_genomes_count(genomes: Option<&GenomeSet>) -> usize {
    genomes.map_or(0, |set| set.genomes().len())
}

/// A genome's name; NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_genomes_name(
    genomes: Option<&GenomeSet>,
    index: usize,
) -> *const c_char {
    lend(genomes.and_then(|set| set.genomes().get(index)).map(|genome| &genome.name))
}

/// The number of a genome's chromosomes; 0 past the last genome.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_genomes_chromosome_count(
    genomes: Option<&GenomeSet>,
    genome: usize,
) -> usize {
    genomes.and_then(|set| set.genomes().get(genome)).map_or(0, |genome| genome.chromosomes.len())
}

/// Describes a chromosome of a genome, each given by its index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_genomes_chromosome(
    genomes: Option<&GenomeSet>,
    genome: usize,
    chromosome: usize,
    out: *mut lrsearch_chromosome_t,
) -> lrsearch_status_t {
    call(|| {
        let (genome, chromosome) = find(required(genomes, "genomes")?, genome, chromosome)?;
        let describe = |struct_size| {
            Ok(lrsearch_chromosome_t {
                struct_size,
                name: lend(Some(&chromosome.name)),
                gene_count: chromosome.genes.len(),
                bases: chromosome.bases.unwrap_or(0),
                topology: chromosome.topology as u32,
                has_strands: (!genome.reading.lacks_strands).into(),
            })
        };
        // SAFETY: by the header's rules.
        unsafe { write_sized(out, "out", describe) }
    })
}

/// Writes the genes of that chromosome in their order. capacity is at least its gene_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_genomes_loci(
    genomes: Option<&GenomeSet>,
    genome: usize,
    chromosome: usize,
    loci: *mut lrsearch_locus_t,
    capacity: usize,
) -> lrsearch_status_t {
    call(|| {
        let set = required(genomes, "genomes")?;
        let (genome, chromosome) = find(set, genome, chromosome)?;
        let each = chromosome.genes().map(|index| lrsearch_locus_t::of(set, genome, index));
        // SAFETY: by the header's rules.
        fill(unsafe { buffer(loci, capacity, "loci") }?, each, "loci").map(drop)
    })
}

/// A note on what was assumed or skipped while reading; NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_genomes_warning(
    genomes: Option<&GenomeSet>,
    index: usize,
) -> *const c_char {
    lend(genomes.and_then(|set| set.warnings.get(index)))
}

/// Frees a set of genomes.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_genomes_free(genomes: Option<Box<GenomeSet>>) {
    drop(genomes);
}

pub(super) fn find(
    set: &GenomeSet,
    genome: usize,
    chromosome: usize,
) -> Result<(&Genome, &Chromosome)> {
    let past =
        |name, index, count| error!(BadArgument, "{name} is {index}, but must be below {count}");
    let found =
        set.genomes().get(genome).ok_or_else(|| past("genome", genome, set.genomes().len()))?;
    let all = &found.chromosomes;
    Ok((found, all.get(chromosome).ok_or_else(|| past("chromosome", chromosome, all.len()))?))
}
