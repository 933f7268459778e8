//! Groups that the user puts genomes in, such as phyla or hosts. They change no cluster.
//!
//! A `table` pairs names of genomes with names of groups. `file` fills one from a CSV or TSV, whose
//! `layout` it finds first. `assigned` is what a table makes of some genomes.

mod assigned;
mod file;
mod layout;
mod table;

pub use self::assigned::Groups;
pub use self::table::GroupTable;
