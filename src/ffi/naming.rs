//! What a comparison's positions stand for: names, places, and what was left out.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::boundary::call;
use super::growable::{growable, write_sized};
use super::pointers::{buffer, fill, lend, required};
use super::types::lrsearch_status_t;
use crate::error::{Result, error};
use crate::genome::{Chromosome, Genome, Strand};
use crate::intervals::{Comparison, Dropped};
use crate::permutation::Interval;
use crate::system::text::TextRef;

/// A gene of a comparison.
#[repr(C)]
pub struct lrsearch_gene_t {
    /// Its name, without a sign.
    pub name: *const c_char,
    /// Its strand in the reference: 1 or -1.
    pub strand: i32,
}

/// Where an interval lies in one genome. Set struct_size; the library writes the rest.
#[repr(C)]
pub struct lrsearch_location_t {
    /// sizeof(lrsearch_location_t).
    pub struct_size: usize,
    /// The name of the chromosome that holds it.
    pub chromosome: *const c_char,
    /// Its first gene, as this genome is written.
    pub first: *const c_char,
    /// Its last gene, likewise.
    pub last: *const c_char,
    /// The index of the first among all genes of the chromosome, dropped ones included.
    pub first_index: usize,
    /// The index of the last. It is below first_index if the interval crosses a circle's origin.
    pub last_index: usize,
    /// The first base of the first gene, from 0.
    pub start: u64,
    /// One past the furthest base of any of its genes. It is below start across a circle's origin.
    pub end: u64,
    /// 1 if the input had coordinates. Otherwise this, start and end are 0.
    pub has_bases: i32,
    /// 1 if its first gene in the reference comes before its last one here too, or else -1. For one
    /// gene or a whole circle, 1 if the first gene is on the same strand as in the reference.
    pub direction: i32,
}
growable!(lrsearch_location_t, first released up to direction);

/// One gene of an interval in one genome. A text that the input did not give is empty.
#[repr(C)]
pub struct lrsearch_member_t {
    /// The name by which it is compared, without a sign.
    pub gene: *const c_char,
    /// Its own id, such as a locus tag.
    pub id: *const c_char,
    /// Its name as the annotation wrote it.
    pub name: *const c_char,
    /// What it makes.
    pub product: *const c_char,
    /// Its index among all genes of the chromosome, dropped ones included.
    pub index: usize,
    /// Its strand in this genome: 1 or -1.
    pub strand: i32,
}

/// A gene that a comparison leaves out, and why.
#[repr(C)]
pub struct lrsearch_dropped_t {
    /// Its name.
    pub name: *const c_char,
    /// The number of genomes that lack it.
    pub missing_from: usize,
    /// The number of genomes that have it more than once.
    pub doubled_in: usize,
}

/// The gene at `index` of `genome`, whose name is `gene`.
pub(super) fn member(
    genome: &Genome,
    chromosome: &Chromosome,
    index: usize,
    gene: TextRef<'_>,
) -> lrsearch_member_t {
    let [id, name, product] = genome.loci.texts(index).map(TextRef::as_c_ptr);
    let strand = sign(genome.genes[index].strand());
    lrsearch_member_t {
        gene: gene.as_c_ptr(),
        id,
        name,
        product,
        index: index - chromosome.genes.start,
        strand,
    }
}

/// `found` is what lies at `index` among `count` dropped genes.
pub(super) fn dropped_gene(
    found: Option<(TextRef<'_>, Dropped<'_>)>,
    index: usize,
    count: usize,
) -> Result<lrsearch_dropped_t> {
    let past_the_end = || error!(BadArgument, "index is {index}, but {count} genes were dropped");
    let (name, Dropped { missing_from, doubled_in, .. }) = found.ok_or_else(past_the_end)?;
    Ok(lrsearch_dropped_t { name: name.as_c_ptr(), missing_from, doubled_in })
}

pub(super) fn sign(strand: Strand) -> i32 {
    if strand == Strand::Forward { 1 } else { -1 }
}

/// # Naming and locating intervals
///
/// The number of genes that were kept, n.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_comparison_gene_count(comparison: Option<&Comparison>) -> usize {
    comparison.map_or(0, |comparison| comparison.kept().len())
}

/// Writes the len genes from position start, in the reference's direction and round its circle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_comparison_genes(
    comparison: Option<&Comparison>,
    start: u32,
    len: u32,
    genes: *mut lrsearch_gene_t,
) -> lrsearch_status_t {
    call(|| {
        let comparison = required(comparison, "comparison")?;
        let found = comparison.genes(Interval { start, len })?;
        let named = found.map(|gene| lrsearch_gene_t {
            name: comparison.gene_text(gene).as_c_ptr(),
            strand: sign(gene.strand()),
        });
        // SAFETY: by the header's rules.
        fill(unsafe { buffer(genes, len as usize, "genes") }?, named, "genes").map(drop)
    })
}

/// Finds an interval, or one gene, in the genome of that index; 0 is the reference. Genes that are
/// not together there are refused. Only the first call takes time in the size of the genomes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_comparison_locate(
    comparison: Option<&Comparison>,
    start: u32,
    len: u32,
    genome: usize,
    location: *mut lrsearch_location_t,
) -> lrsearch_status_t {
    call(|| {
        let comparison = required(comparison, "comparison")?;
        let make = |struct_size| {
            let found = comparison.locate(Interval { start, len }, genome)?;
            let (start, end) = found.bases.unwrap_or_default();
            Ok(lrsearch_location_t {
                struct_size,
                chromosome: lend(Some(&found.chromosome.name)),
                first: comparison.gene_text(found.first).as_c_ptr(),
                last: comparison.gene_text(found.last).as_c_ptr(),
                first_index: found.indices.0,
                last_index: found.indices.1,
                start,
                end,
                has_bases: found.bases.is_some().into(),
                direction: sign(found.direction),
            })
        };
        // SAFETY: by the header's rules.
        unsafe { write_sized(location, "location", make) }
    })
}

/// Writes the len genes of an interval as the genome of that index has them, from the first of its
/// location to the last. It refuses what lrsearch_comparison_locate does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_comparison_members(
    comparison: Option<&Comparison>,
    start: u32,
    len: u32,
    genome: usize,
    members: *mut lrsearch_member_t,
) -> lrsearch_status_t {
    call(|| {
        let comparison = required(comparison, "comparison")?;
        let location = comparison.locate(Interval { start, len }, genome)?;
        let genome = &comparison.genomes()[genome];
        let found = location.members().map(|index| {
            member(genome, location.chromosome, index, comparison.gene_text(genome.genes[index]))
        });
        // SAFETY: by the header's rules.
        fill(unsafe { buffer(members, len as usize, "members") }?, found, "members").map(drop)
    })
}

/// The number of genomes that are compared.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_comparison_genome_count(comparison: Option<&Comparison>) -> usize {
    comparison.map_or(0, |comparison| comparison.genomes().len())
}

/// The name of the genome of that index; NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_comparison_genome_name(
    comparison: Option<&Comparison>,
    index: usize,
) -> *const c_char {
    lend(
        comparison
            .and_then(|comparison| comparison.genomes().get(index))
            .map(|genome| &genome.name),
    )
}

/// The number of genes that were left out.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_comparison_dropped_count(comparison: Option<&Comparison>) -> usize {
    comparison.map_or(0, |comparison| comparison.dropped().len())
}

/// One of those genes.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_comparison_dropped(
    comparison: Option<&Comparison>,
    index: usize,
    out: Option<&mut MaybeUninit<lrsearch_dropped_t>>,
) -> lrsearch_status_t {
    call(|| {
        let (comparison, out) = (required(comparison, "comparison")?, required(out, "out")?);
        out.write(dropped_gene(comparison.dropped_at(index), index, comparison.dropped().len())?);
        Ok(())
    })
}

/// The warnings of the set of genomes, then those of comparing them; NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_comparison_warning(
    comparison: Option<&Comparison>,
    index: usize,
) -> *const c_char {
    lend(comparison.and_then(|comparison| comparison.warning_texts().get(index)))
}

/// A few lines for people on what was kept, dropped and assumed. The wording may change.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_comparison_summary(comparison: Option<&Comparison>) -> *const c_char {
    lend(comparison.map(|comparison| &comparison.summary))
}
