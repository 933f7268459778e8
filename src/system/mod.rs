//! Memory, folders, threads and panics, in forms that cannot abort the host process.

pub(crate) mod bits;
pub(crate) mod buffer;
pub(crate) mod cancellation;
pub(crate) mod folder;
pub(crate) mod memory;
pub(crate) mod panics;
pub(crate) mod prefetch;
mod room;
pub(crate) mod shared;
pub(crate) mod sort;
pub(crate) mod stack;
pub(crate) mod text;
pub(crate) mod threads;
pub(crate) mod vectors;
