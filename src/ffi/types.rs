//! The constants and plain types of the C ABI. Values from C are integers until they are checked.

use std::ffi::{c_int, c_void};
use std::mem::offset_of;

use super::growable::{growable, read_sized};
use crate::error::{Result, error};
use crate::permutation::profile::Pair;
use crate::permutation::{Class, Node, Window};

/// The most genes that an order may have.
pub const LRSEARCH_MAX_GENES: u32 = 1073741824;

/// As lrsearch_pair_t.high: no interval holds both genes of the pair.
pub const LRSEARCH_CUT: u32 = 4294967295;

/// In lrsearch_pair_t.flags: no conserved interval starts at the pair's first gene.
pub const LRSEARCH_NO_OPEN: u32 = 1;

/// In lrsearch_pair_t.flags: no conserved interval ends at the pair's second gene.
pub const LRSEARCH_NO_CLOSE: u32 = 2;

/// In lrsearch_pair_t.flags: some order gives the two genes different signs.
pub const LRSEARCH_MIXED_SIGNS: u32 = 4;

/// As lrsearch_node_t.parent: the node is a root.
pub const LRSEARCH_NO_PARENT: u32 = 4294967295;

/// In a matrix: the pair has no entry.
pub const LRSEARCH_NA: i64 = -1;

// Header parsers such as cffi's need literals, so the values are written twice and compared.
const _: () = assert!(
    LRSEARCH_MAX_GENES as usize == crate::permutation::profile::MAX_GENES
        && LRSEARCH_CUT == Pair::CUT
        && LRSEARCH_NO_OPEN == Pair::NO_OPEN
        && LRSEARCH_NO_CLOSE == Pair::NO_CLOSE
        && LRSEARCH_MIXED_SIGNS == Pair::MIXED_SIGNS
        && LRSEARCH_NO_PARENT == Node::NO_PARENT
        && LRSEARCH_NA == crate::intervals::Matrix::NA
);

/// A value of enum lrsearch_status.
pub type lrsearch_status_t = u32;

/// A value of enum lrsearch_class.
pub type lrsearch_class_t = u32;

/// Takes one interval: len genes from position start of the reference. Non-zero stops the run.
pub type lrsearch_callback_t =
    Option<unsafe extern "C" fn(user: *mut c_void, start: u32, len: u32) -> c_int>;

/// The sizes to select from a class. A NULL query selects all.
#[repr(C)]
pub struct lrsearch_query_t {
    /// sizeof(lrsearch_query_t).
    pub struct_size: usize,
    /// The fewest genes; 0 is no bound.
    pub min_len: u32,
    /// The most genes; 0 is no bound.
    pub max_len: u32,
}
growable!(lrsearch_query_t, first released up to max_len);

/// What the orders say of pair t: the reference's genes at positions t and t + 1. An interval that
/// holds both genes also holds all positions from low to high.
#[repr(C)]
pub struct lrsearch_pair_t {
    /// The first position of the reference that some order puts between the two; at most t.
    pub low: u32,
    /// The last such position, which is at least t + 1; or LRSEARCH_CUT.
    pub high: u32,
    /// LRSEARCH_NO_OPEN, LRSEARCH_NO_CLOSE and LRSEARCH_MIXED_SIGNS, ORed together.
    pub flags: u32,
}

// A caller's array of these is used as one of `Pair`.
const _: () = assert!(
    size_of::<lrsearch_pair_t>() == size_of::<Pair>()
        && offset_of!(lrsearch_pair_t, high) == offset_of!(Pair, high)
        && offset_of!(lrsearch_pair_t, flags) == offset_of!(Pair, flags)
);

/// A node of the strong interval tree: a gene, or a common interval that overlaps no other.
#[repr(C)]
pub struct lrsearch_node_t {
    /// The position of its first gene in the reference.
    pub start: u32,
    /// The number of its genes.
    pub len: u32,
    /// The index of its parent, or LRSEARCH_NO_PARENT.
    pub parent: u32,
    /// A value of enum lrsearch_node_kind.
    pub kind: u32,
}

impl From<Node> for lrsearch_node_t {
    fn from(Node { start, len, parent, kind }: Node) -> Self {
        Self { start, len, parent, kind: kind as u32 }
    }
}

pub(super) fn class_of(value: lrsearch_class_t) -> Result<Class> {
    let class = Class::ALL.get(value as usize).copied();
    class.ok_or_else(|| {
        error!(UnknownClass, "class {value} is none of 0 to {}", Class::ALL.len() - 1)
    })
}

/// # Safety
/// `query` is NULL, or valid for its `struct_size`.
pub(super) unsafe fn window_of(query: *const lrsearch_query_t) -> Result<Window> {
    // SAFETY: the caller's promise.
    let query = unsafe { read_sized(query, "query") }?;
    query.map_or(Ok(Window::ALL), |query| Window::new(query.min_len, query.max_len))
}
