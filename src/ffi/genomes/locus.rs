//! One copy of a gene, as C gives it and gets it back.

use std::ffi::c_char;

use crate::error::{Result, refuse};
use crate::ffi::pointers::utf8;
use crate::genome::{AnnotatedGene, Extent, Genome, GenomeSet, Locus, Strand};
use crate::system::text::TextRef;

/// One copy of a gene in a genome. A text that is not known is empty; a caller may give NULL.
#[repr(C)]
pub struct lrsearch_locus_t {
    /// The name by which it is compared, such as its family, without a sign. If a caller gives
    /// none, no other genome has the gene, and it is named genome:id.
    pub gene: *const c_char,
    /// Its own id, such as a locus tag.
    pub id: *const c_char,
    /// Its name as the annotation wrote it.
    pub name: *const c_char,
    /// What it makes.
    pub product: *const c_char,
    /// Its first base, from 0.
    pub start: u64,
    /// One past its last base. It is below start across a circle's origin.
    pub end: u64,
    /// 1 if it has coordinates. Otherwise this, start and end are 0.
    pub has_bases: i32,
    /// 1 or -1.
    pub strand: i32,
}

impl lrsearch_locus_t {
    pub(super) fn of(set: &GenomeSet, genome: &Genome, index: usize) -> Self {
        let (gene, extent) = (genome.genes[index], genome.extents.get(index));
        let [id, name, product] = genome.loci.texts(index).map(TextRef::as_c_ptr);
        Self {
            gene: set.gene_names.list().get(gene.id()).as_c_ptr(),
            id,
            name,
            product,
            start: extent.map_or(0, |extent| extent.start),
            end: extent.map_or(0, |extent| extent.end),
            has_bases: extent.is_some().into(),
            strand: gene.sign(),
        }
    }

    /// # Safety
    /// Each text is NULL, or ends in a NUL and does not change while `self` is borrowed.
    pub(super) unsafe fn checked(&self) -> Result<AnnotatedGene<'_>> {
        // SAFETY: the caller's promise.
        let text = |text, field| unsafe { utf8(text, field) }.map(Option::unwrap_or_default);
        let &Self { start, end, .. } = self;
        let extent = match self.has_bases {
            0 if (start, end) == (0, 0) => None,
            1 => Some(Extent { start, end }),
            other => refuse!(
                BadArgument,
                "has_bases is {other}, but must be 1, or 0 with start and end 0"
            ),
        };
        if !matches!(self.strand, 1 | -1) {
            refuse!(BadArgument, "strand is {}, but must be 1 or -1", self.strand);
        }
        let locus = Locus {
            id: text(self.id, "id")?,
            name: text(self.name, "name")?,
            product: text(self.product, "product")?,
        };
        Ok(AnnotatedGene {
            family: text(self.gene, "gene")?,
            strand: Strand::reversed_if(self.strand < 0),
            extent,
            locus,
        })
    }
}
