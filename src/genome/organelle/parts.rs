//! MITOS lists each part of a gene by itself: `nad5-a` and `nad5-b`, or `nad5_1-a` for a part of the
//! second copy. Its first version wrote `nad5_a` and `nad5-1_a`.

use super::kind::Organelle;
use super::standard_name;

/// The name of such a part, taken apart.
#[derive(Clone, Copy)]
pub(crate) struct PartName<'a> {
    /// With the number of its copy, if it has one.
    pub(crate) gene: &'a str,
    /// From `a`, along the gene.
    pub(crate) letter: u8,
    /// Such as `(tag)`, or nothing.
    pub(crate) anticodon: &'a str,
}

impl<'a> PartName<'a> {
    pub(crate) fn of(name: &'a str) -> Option<Self> {
        let end = if name.ends_with(')') { name.rfind('(')? } else { name.len() };
        let [.., b'-' | b'_', letter @ b'a'..=b'z'] = name.as_bytes()[..end] else { return None };
        let gene = &name[..end - 2];
        // Origins of replication, and the endonucleases of introns.
        let is_other = ["OH", "OL", "giy", "lagli"].iter().any(|start| gene.starts_with(start));
        (is_other || standard_name(gene, Organelle::Mitochondrion).is_some()).then_some(Self {
            gene,
            letter,
            anticodon: &name[end..],
        })
    }
}
