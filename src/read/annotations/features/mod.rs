//! From the features of an annotation to loci: a gene's own row, its transcripts and its coding
//! parts are one copy.
//!
//! 1. Rows become features. GenBank gives each whole. In GFF3 and GTF, `linked` joins the rows of
//!    one feature, and `hierarchy` keeps which is a part of which.
//! 2. `loci` joins the features of one gene: by that hierarchy where the file has one, and
//!    otherwise by their tags, names and positions.

mod bases;
mod hierarchy;
mod linked;
mod loci;
mod qualifiers;
mod rows;
mod spans;

pub(super) use self::bases::Bases;
pub(super) use self::qualifiers::{Key, Qualifiers};
pub(super) use self::rows::{Features, Role, Row};
pub(super) use self::spans::{MAX_INTRON, around_origin, gap, hull, length};
