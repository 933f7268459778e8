//! The model: genomes, genes, their names, and choosing among them.
//!
//! A [`GenomeSet`] holds what was read, and a `Selection` is the genomes chosen from it.

mod builder;
pub(crate) mod linking;
mod locus;
mod model;
mod names;
pub(crate) mod organelle;
pub(crate) mod protein_id;
pub(crate) mod proteins;
pub(crate) mod reading;
mod selection;
mod serial;
mod set;
mod spelling;
mod summary;

pub use builder::AnnotatedGene;
pub(crate) use locus::Loci;
pub use locus::Locus;
pub(crate) use model::describe;
pub use model::{Chromosome, Extent, Gene, Genome, Strand, Topology};
pub use names::MAX_NAME_BYTES;
pub(crate) use names::{Names, check_name};
pub use proteins::Protein;
pub use selection::{Options, Unshared};
pub(crate) use selection::{Rules, Selection};
pub use set::GenomeSet;
pub(crate) use summary::describe_reading;
