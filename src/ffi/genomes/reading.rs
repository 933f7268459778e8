//! Reading genomes and family tables.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

use crate::error::{Result, error};
use crate::ffi::arguments::{one_of, path_of};
use crate::ffi::boundary::call;
use crate::ffi::growable::{growable, read_sized};
use crate::ffi::pointers::{Watched, array, c_text, hand_out, required, utf8};
use crate::ffi::progress::{listener, lrsearch_progress_t};
use crate::ffi::types::lrsearch_status_t;
use crate::genome::GenomeSet;
use crate::read::{Families, FamilyFormat, Format, GenomePer, Naming, ReadOptions, read_files};
use crate::system::memory::try_collected;

/// A table that says which genes are one family. Genomes do not need it once they are read.
pub struct lrsearch_families_t(Families);

/// How to read files. NULL, or zero in every field but the first, gives the defaults.
#[repr(C)]
pub struct lrsearch_read_options_t {
    /// sizeof(lrsearch_read_options_t).
    pub struct_size: usize,
    /// Genes are compared by their families in this table; with NULL, by name.
    pub families: *const lrsearch_families_t,
    /// The columns of a table with one gene a row, such as "chromosome,gene,start,end"; or NULL.
    pub columns: *const c_char,
    /// How many threads may read files, the caller's included; 0 and 1 start none.
    pub threads: usize,
    /// A value of enum lrsearch_format.
    pub format: u32,
    /// A value of enum lrsearch_genome_per.
    pub genome_per: u32,
    /// A value of enum lrsearch_naming.
    pub names: u32,
    /// 1 if each line of gene orders is a chromosome, or else 0.
    pub chromosome_per_line: u32,
    /// The attribute of GFF3 and GTF, or the qualifier of GenBank and EMBL, that gives each gene its
    /// name, such as "phrog"; or NULL.
    pub gene_attribute: *const c_char,
    /// 1 to keep each gene's longest protein, or else 0. It is the gene's translation, or that of the
    /// file's sequence, or comes from a FASTA file beside the file. A genome with none is refused.
    pub proteins: usize,
}
growable!(lrsearch_read_options_t, first released up to chromosome_per_line);

/// # Reading and building genomes
///
/// Makes a set with no genomes.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_genomes_new(
    out: Option<&mut MaybeUninit<Box<GenomeSet>>>,
) -> lrsearch_status_t {
    call(|| hand_out(out, || Ok(GenomeSet::new())))
}

/// Adds the genomes of a file, gzipped or not. A folder stands for the annotations in and below it,
/// with one file for each genome. format is a value of enum lrsearch_format; 0 detects it. On Unix
/// the path need not be UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_genomes_read_file(
    genomes: Option<&mut GenomeSet>,
    path: *const c_char,
    format: u32,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let (genomes, path) =
            (required(genomes, "genomes")?, required(unsafe { c_text(path) }, "path")?);
        genomes.read_file(path_of(path)?, one_of(Format::ALL, format, "format")?)
    })
}

/// Adds the genomes of a file that is in memory. name stands for the file's name in messages, and
/// for a genome that is named after its file; NULL is "memory".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_genomes_read_memory(
    genomes: Option<&mut GenomeSet>,
    data: *const c_void,
    size: usize,
    name: *const c_char,
    format: u32,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let (bytes, name) = unsafe { (array(data.cast(), size, "data")?, utf8(name, "name")?) };
        required(genomes, "genomes")?.read_bytes(
            bytes,
            name.unwrap_or("memory"),
            one_of(Format::ALL, format, "format")?,
        )
    })
}

/// Adds the genomes of n files, in their order, or of none. The result is the same for any number of
/// threads. progress hears how many files have been added, and finds just those in the set; text
/// that it takes from there lasts until it returns. A cancelled call gives LRSEARCH_STOPPED. options,
/// progress and user may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_genomes_read_files(
    genomes: *mut GenomeSet,
    paths: *const *const c_char,
    n: usize,
    options: *const lrsearch_read_options_t,
    progress: lrsearch_progress_t,
    user: *mut c_void,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let (paths, options, report) =
            unsafe { (array(paths, n, "paths")?, options_of(options)?, listener(progress, user)) };
        let paths = try_collected(paths.iter().enumerate().map(|(index, &path)| {
            // SAFETY: by the header's rules.
            path_of(
                unsafe { c_text(path) }
                    .ok_or_else(|| error!(NullPointer, "paths[{index}] is NULL"))?,
            )
        }))?;
        // SAFETY: by the header's rules only `progress` may use the set, and `read_files` holds no
        // borrow of it then.
        let genomes = unsafe { Watched::new(genomes, "genomes") }?;
        read_files(genomes, &paths, &options, report)
    })
}

/// lrsearch_genomes_read_memory, with options, which may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_genomes_read_memory_with(
    genomes: Option<&mut GenomeSet>,
    data: *const c_void,
    size: usize,
    name: *const c_char,
    options: *const lrsearch_read_options_t,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let (bytes, name, options) = unsafe {
            (array(data.cast(), size, "data")?, utf8(name, "name")?, options_of(options)?)
        };
        required(genomes, "genomes")?.read_bytes_with(bytes, name.unwrap_or("memory"), &options)
    })
}

/// Reads a family table, gzipped or not, such as those of OrthoFinder, Roary and MMseqs2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_families_read_file(
    path: *const c_char,
    out: Option<&mut MaybeUninit<Box<lrsearch_families_t>>>,
) -> lrsearch_status_t {
    // SAFETY: by the header's rules.
    unsafe { lrsearch_families_read_file_as(path, FamilyFormat::Detect as u32, out) }
}

/// Reads one that is in memory. name stands for the file's name in messages; NULL is "memory".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_families_read_memory(
    data: *const c_void,
    size: usize,
    name: *const c_char,
    out: Option<&mut MaybeUninit<Box<lrsearch_families_t>>>,
) -> lrsearch_status_t {
    // SAFETY: by the header's rules.
    unsafe { lrsearch_families_read_memory_as(data, size, name, FamilyFormat::Detect as u32, out) }
}

/// lrsearch_families_read_file, where format is a value of enum lrsearch_family_format.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_families_read_file_as(
    path: *const c_char,
    format: u32,
    out: Option<&mut MaybeUninit<Box<lrsearch_families_t>>>,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let path = path_of(required(unsafe { c_text(path) }, "path")?)?;
        let format = one_of(FamilyFormat::ALL, format, "format")?;
        hand_out(out, || Families::read_file_as(path, format).map(lrsearch_families_t))
    })
}

/// lrsearch_families_read_memory, with such a format.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_families_read_memory_as(
    data: *const c_void,
    size: usize,
    name: *const c_char,
    format: u32,
    out: Option<&mut MaybeUninit<Box<lrsearch_families_t>>>,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let (bytes, name) = unsafe { (array(data.cast(), size, "data")?, utf8(name, "name")?) };
        let (name, format) =
            (name.unwrap_or("memory"), one_of(FamilyFormat::ALL, format, "format")?);
        hand_out(out, || Families::read_bytes_as(bytes, name, format).map(lrsearch_families_t))
    })
}

/// Frees a family table.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_families_free(families: Option<Box<lrsearch_families_t>>) {
    drop(families);
}

/// # Safety
/// `options` is NULL, or valid for its `struct_size`, as are the pointers in it during `'a`.
unsafe fn options_of<'a>(options: *const lrsearch_read_options_t) -> Result<ReadOptions<'a>> {
    // SAFETY: the caller's promise.
    let Some(given) = (unsafe { read_sized(options, "options") })? else {
        return Ok(ReadOptions::default());
    };
    // SAFETY: the caller's promise.
    let (families, columns) =
        unsafe { (given.families.as_ref(), utf8(given.columns, "options->columns")?) };
    Ok(ReadOptions {
        format: one_of(Format::ALL, given.format, "options->format")?,
        families: families.map(|families| &families.0),
        columns,
        chromosome_per_line: one_of(
            &[false, true],
            given.chromosome_per_line,
            "options->chromosome_per_line",
        )?,
        genome_per: one_of(GenomePer::ALL, given.genome_per, "options->genome_per")?,
        names: one_of(Naming::ALL, given.names, "options->names")?,
        threads: given.threads,
        proteins: one_of(
            &[false, true],
            given.proteins.try_into().unwrap_or(u32::MAX),
            "options->proteins",
        )?,
        // SAFETY: the caller's promise.
        gene_attribute: unsafe { utf8(given.gene_attribute, "options->gene_attribute") }?,
    })
}
