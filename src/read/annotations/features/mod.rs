//! From the features of an annotation to loci: a gene's own row, its transcripts and its coding
//! parts are one copy.

mod bases;
mod loci;
mod qualifiers;
mod rows;
mod spans;

pub(super) use self::bases::Bases;
pub(super) use self::qualifiers::{Key, Qualifiers};
pub(super) use self::rows::{Features, Role, Row};
pub(super) use self::spans::{MAX_INTRON, around_origin, gap, hull};
