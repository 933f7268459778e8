//! Memory, threads and panics, in forms that cannot abort the host process.

pub(crate) mod memory;
pub(crate) mod text;
