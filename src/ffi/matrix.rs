//! Counts and distances for all pairs of genomes.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

use super::boundary::call;
use super::options::{lrsearch_options_t, with_options};
use super::pointers::{hand_out, lend, required};
use super::progress::{listener, lrsearch_progress_t};
use super::types::{class_of, lrsearch_class_t, lrsearch_status_t};
use crate::error::error;
use crate::genome::GenomeSet;
use crate::intervals::{Matrix, Measure};

/// # Matrices
///
/// Compares each pair of the chosen genomes alone, on the genes that the two share. The earlier one
/// is the reference. measure is a value of enum lrsearch_measure. A cancelled call gives
/// LRSEARCH_STOPPED and no matrix. options, progress and user may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_matrix_new(
    genomes: Option<&GenomeSet>,
    options: *const lrsearch_options_t,
    cls: lrsearch_class_t,
    measure: u32,
    progress: lrsearch_progress_t,
    user: *mut c_void,
    out: Option<&mut MaybeUninit<Box<Matrix>>>,
) -> lrsearch_status_t {
    call(|| {
        let (genomes, class) = (required(genomes, "genomes")?, class_of(cls)?);
        let known =
            [Measure::Count, Measure::Distance].into_iter().find(|&each| each as u32 == measure);
        let measure = known.ok_or_else(|| {
            error!(BadArgument, "measure {measure} is neither count (0) nor distance (1)")
        })?;
        // SAFETY: by the header's rules.
        let report = unsafe { listener(progress, user) };
        // SAFETY: by the header's rules.
        hand_out(out, || unsafe {
            with_options(options, |options| Matrix::new(genomes, options, class, measure, report))
        })
    })
}

/// The number of rows, which is also the number of columns.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_matrix_size(matrix: Option<&Matrix>) -> usize {
    matrix.map_or(0, |matrix| matrix.names.len())
}

/// The genome of a row; NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_matrix_name(matrix: Option<&Matrix>, index: usize) -> *const c_char {
    lend(matrix.and_then(|matrix| matrix.names.get(index)))
}

/// The entries, row after row; they last until the matrix is freed. A pair that shares fewer than
/// two genes, or not the anchor, has LRSEARCH_NA.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_matrix_values(matrix: Option<&Matrix>) -> *const i64 {
    matrix.map_or(std::ptr::null(), |matrix| matrix.values.as_ptr())
}

/// The warnings of the set of genomes, then those of choosing among them; NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_matrix_warning(matrix: Option<&Matrix>, index: usize) -> *const c_char {
    lend(matrix.and_then(|matrix| matrix.warnings.get(index)))
}

/// Frees a matrix.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_matrix_free(matrix: Option<Box<Matrix>>) {
    drop(matrix);
}
