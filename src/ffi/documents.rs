//! Results as whole documents: a picture, a tree and a matrix.

use std::ffi::c_char;
use std::io::{self, Write};
use std::mem::MaybeUninit;

use super::boundary::call;
use super::pointers::{hand_out, required};
use super::types::lrsearch_status_t;
use crate::error::Result;
use crate::intervals::{Comparison, Matrix};
use crate::write::memory::{Memory, in_memory};
use crate::write::{check_for_phylip, newick, phylip, svg};

/// The whole text of a file.
pub struct lrsearch_document_t(Vec<u8>);

pub(super) fn hand_out_document(
    out: Option<&mut MaybeUninit<Box<lrsearch_document_t>>>,
    write: impl FnOnce(&mut Memory) -> io::Result<()>,
) -> Result<()> {
    let terminated = |memory: &mut Memory| write(memory).and_then(|()| memory.write_all(b"\0"));
    hand_out(out, || in_memory(terminated).map(lrsearch_document_t))
}

/// # Pictures and files for other programs
///
/// An SVG picture of the strong interval tree, over the genomes as rows of arrows.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_comparison_svg(
    comparison: Option<&Comparison>,
    out: Option<&mut MaybeUninit<Box<lrsearch_document_t>>>,
) -> lrsearch_status_t {
    call(|| {
        required(comparison, "comparison")
            .and_then(|given| hand_out_document(out, |to| svg(to, given)))
    })
}

/// That tree as Newick, with a line for each root. Inner nodes are labelled linear or prime.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_comparison_newick(
    comparison: Option<&Comparison>,
    out: Option<&mut MaybeUninit<Box<lrsearch_document_t>>>,
) -> lrsearch_status_t {
    call(|| {
        required(comparison, "comparison")
            .and_then(|given| hand_out_document(out, |to| newick(to, given)))
    })
}

/// A matrix as PHYLIP reads it. The rows keep their order, under distinct names of ten bytes. A
/// matrix with LRSEARCH_NA is refused.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_matrix_phylip(
    matrix: Option<&Matrix>,
    out: Option<&mut MaybeUninit<Box<lrsearch_document_t>>>,
) -> lrsearch_status_t {
    call(|| {
        let matrix = required(matrix, "matrix")?;
        check_for_phylip(matrix)?;
        hand_out_document(out, |to| phylip(to, matrix))
    })
}

/// A document's text.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_document_text(document: Option<&lrsearch_document_t>) -> *const c_char {
    document.map_or(std::ptr::null(), |document| document.0.as_ptr().cast())
}

/// The number of its bytes, without the NUL.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_document_size(document: Option<&lrsearch_document_t>) -> usize {
    document.map_or(0, |document| document.0.len() - 1)
}

/// Frees a document.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_document_free(document: Option<Box<lrsearch_document_t>>) {
    drop(document);
}
