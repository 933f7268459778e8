//! Sets of genomes, read or built.

use std::ffi::{CStr, c_char, c_void};
use std::mem::MaybeUninit;
use std::path::Path;

use super::boundary::call;
use super::options::topology_of;
use super::pointers::{array, c_text, hand_out, lend, required, texts, utf8};
use super::types::lrsearch_status_t;
use crate::error::{Result, error};
use crate::formats::read::Format;
use crate::genome::GenomeSet;

/// # Reading and building genomes
///
/// Makes a set with no genomes.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_genomes_new(
    out: Option<&mut MaybeUninit<Box<GenomeSet>>>,
) -> lrsearch_status_t {
    call(|| hand_out(out, || Ok(GenomeSet::new())))
}

/// Adds the genomes of a file of at most 1 GiB, packed or unpacked. format is a value of enum
/// lrsearch_format; 0 detects it. On Unix the path need not be UTF-8.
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
        genomes.read_file(path_of(path)?, format_of(format)?)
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
            format_of(format)?,
        )
    })
}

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

fn format_of(value: u32) -> Result<Format> {
    let format = Format::ALL.get(value as usize).copied();
    format.ok_or_else(|| {
        error!(BadArgument, "format {value} is none of 0 to {}", Format::ALL.len() - 1)
    })
}

#[cfg(unix)]
fn path_of(path: &CStr) -> Result<&Path> {
    use std::os::unix::ffi::OsStrExt;
    Ok(Path::new(std::ffi::OsStr::from_bytes(path.to_bytes())))
}

#[cfg(not(unix))]
fn path_of(path: &CStr) -> Result<&Path> {
    path.to_str().map(Path::new).map_err(|_| error!(BadInput, "path is not UTF-8: {path:?}"))
}
