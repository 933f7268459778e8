//! The qualifiers and attributes that are read, under the names that any format has for them.

use std::ops::{Index, IndexMut};

use crate::genome::organelle::Organelle;
use crate::read::options::ReadOptions;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Key {
    LocusTag,
    GeneId,
    Id,
    ProteinId,
    TranscriptId,
    OldLocusTag,
    /// A name that may as well be an id or a product.
    Label,
    Parent,
    DerivesFrom,
    /// What was aligned, and its positions.
    Target,
    Gene,
    Product,
    Description,
    Biotype,
    Anticodon,
    Codon,
    Note,
    Exception,
    TransSplicing,
    Organism,
    Organelle,
    IsCircular,
    /// The caller's gene attribute, which may be one of the others too.
    Chosen,
}

impl Key {
    pub(crate) const COUNT: usize = Self::Chosen as usize + 1;

    /// Those that a family table may know a gene by.
    pub(super) const IDS: [Self; 8] = [
        Self::LocusTag,
        Self::GeneId,
        Self::Id,
        Self::ProteinId,
        Self::TranscriptId,
        Self::OldLocusTag,
        Self::Label,
        Self::Parent,
    ];

    #[inline(always)]
    pub(crate) fn of(name: &[u8]) -> Option<Self> {
        Some(match name {
            b"locus_tag" => Self::LocusTag,
            b"gene_id" | b"geneID" => Self::GeneId,
            b"ID" => Self::Id,
            b"protein_id" | b"proteinId" | b"protein_source_id" => Self::ProteinId,
            b"transcript_id" => Self::TranscriptId,
            b"old_locus_tag" => Self::OldLocusTag,
            b"Name" | b"name" | b"label" | b"standard_name" => Self::Label,
            b"Parent" => Self::Parent,
            b"Derives_from" => Self::DerivesFrom,
            b"Target" => Self::Target,
            b"gene" | b"gene_name" => Self::Gene,
            b"product" => Self::Product,
            b"description" => Self::Description,
            b"gene_biotype" | b"gene_type" | b"biotype" | b"transcript_biotype" | b"gbkey" => {
                Self::Biotype
            }
            b"anticodon" | b"anti_codon" => Self::Anticodon,
            b"codon_recognized" | b"codons" => Self::Codon,
            b"note" | b"Note" => Self::Note,
            b"exception" => Self::Exception,
            b"trans_splicing" => Self::TransSplicing,
            b"organism" => Self::Organism,
            b"organelle" | b"genome" => Self::Organelle,
            b"Is_circular" | b"is_circular" => Self::IsCircular,
            _ => return None,
        })
    }
}

/// The first value of each key, which is empty if there is none.
#[derive(Default)]
pub(crate) struct Qualifiers<'a>(pub(crate) [&'a str; Key::COUNT]);

impl<'a> Qualifiers<'a> {
    #[inline(always)]
    pub(crate) fn either(&self, first: Key, second: Key) -> &'a str {
        if self[first].is_empty() { self[second] } else { self[first] }
    }

    pub(crate) fn is_trans_spliced(&self) -> bool {
        let exception = self[Key::Exception];
        let marks = ["trans-splicing", "trans_splicing"];
        !self[Key::TransSplicing].is_empty()
            || (!exception.is_empty() && marks.iter().any(|mark| exception.contains(mark)))
    }

    pub(crate) fn organelle(&self) -> Option<Organelle> {
        Organelle::mentioned_in(self[Key::Organelle])
    }

    #[inline(always)]
    pub(super) fn name(&self, options: &ReadOptions<'_>) -> &'a str {
        match options.gene_attribute {
            None => self.usual_name(),
            Some("Target") => self.target(),
            Some(_) => self[Key::Chosen],
        }
    }

    /// The id of what was aligned, without its positions.
    pub(crate) fn target(&self) -> &'a str {
        self[Key::Target].split(' ').next().unwrap_or("")
    }

    fn usual_name(&self) -> &'a str {
        let label = without_feature_key(self[Key::Label]);
        let others = [Key::LocusTag, Key::ProteinId, Key::TranscriptId, Key::Product];
        match self[Key::Gene] {
            "" if label.is_empty()
                || others.into_iter().any(|key| [label, self[Key::Label]].contains(&self[key])) =>
            {
                ""
            }
            "" => label,
            name => name,
        }
    }

    /// Without the `[Source:...]` of Ensembl.
    pub(super) fn product(&self) -> &'a str {
        match (self[Key::Product], self[Key::Description]) {
            ("", "") => "",
            ("", text) => text.split_once(" [Source:").map_or(text, |(product, _)| product),
            (product, _) => product,
        }
    }
}

/// Geneious labels a feature by its name or product and its key, as in `BDH2 CDS`, or by its key.
fn without_feature_key(label: &str) -> &str {
    let keys = ["gene", "CDS", "mRNA", "tRNA", "rRNA"];
    match keys.into_iter().find_map(|key| label.strip_suffix(key)) {
        Some("") => "",
        // In `16S rRNA` the key is a part of the name.
        Some(rest) if !label.ends_with("rRNA") => rest.strip_suffix(' ').unwrap_or(label),
        _ => label,
    }
}

impl<'a> Index<Key> for Qualifiers<'a> {
    type Output = &'a str;

    fn index(&self, key: Key) -> &&'a str {
        &self.0[key as usize]
    }
}

impl IndexMut<Key> for Qualifiers<'_> {
    fn index_mut(&mut self, key: Key) -> &mut Self::Output {
        &mut self.0[key as usize]
    }
}
