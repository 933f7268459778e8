//! The protein of each gene, for genomes that were read with them.

use std::fmt::Display;
use std::hash::{BuildHasher, RandomState};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::protein_id::ProteinId;
use crate::error::{Error, Result};
use crate::system::shared::SharedVec;
use crate::system::text::TextRef;

/// Amino acids as capital letters, with a NUL after them; or nothing. Clones share them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Residues(SharedVec<u8>);

impl Residues {
    /// From a sequence as files write it. White space and a stop at the end are dropped, and any
    /// other mark that is no letter becomes `X`, which every aligner takes.
    pub(crate) fn new(written: &[u8]) -> Result<Self> {
        let len = written.iter().rposition(u8::is_ascii_alphabetic).map_or(0, |last| last + 1);
        let mut residues = Self::default();
        if len > 0 {
            let letters = residues.0.to_mut()?;
            letters.try_reserve_exact(len + 1)?;
            letters.extend(written[..len].iter().filter(|byte| !byte.is_ascii_whitespace()).map(
                |byte| if byte.is_ascii_alphabetic() { byte.to_ascii_uppercase() } else { b'X' },
            ));
            letters.push(0);
        }
        Ok(residues)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// What is kept for each gene of a genome, whether or not it has a protein.
#[derive(Clone, Debug)]
pub(crate) struct GeneProtein {
    pub(crate) id: ProteinId,
    pub(crate) residues: Residues,
    /// The gene has an id of its own, which no other gene of its file has.
    pub(crate) has_unique_id: bool,
}

impl GeneProtein {
    pub(crate) fn protein(&self) -> Option<Protein<'_>> {
        let text = str::from_utf8(&self.residues.0).expect("residues are ASCII");
        (!text.is_empty()).then(|| Protein { id: self.id, sequence: TextRef::new(text) })
    }
}

/// The longest protein of a gene.
#[derive(Clone, Copy)]
pub struct Protein<'a> {
    pub(crate) id: ProteinId,
    pub(crate) sequence: TextRef<'a>,
}

impl<'a> Protein<'a> {
    /// Its id in exported FASTA, of 19 characters. A family table of such ids links exactly.
    pub fn id(&self) -> impl Display + use<> {
        self.id
    }

    /// Its amino acids, as capital letters with no stop.
    pub fn sequence(&self) -> &'a str {
        self.sequence.as_str()
    }
}

/// The distinct proteins of a set, so that many strains take little more memory than one.
pub(super) struct ProteinPool {
    known: HashTable<Residues>,
    hasher: FixedState,
}

impl Default for ProteinPool {
    fn default() -> Self {
        // Seeded by std, since the hasher's own seeding allocates.
        Self {
            known: HashTable::new(),
            hasher: FixedState::with_seed(RandomState::new().hash_one(0)),
        }
    }
}

impl ProteinPool {
    /// Makes each of these share the memory of an equal protein that came earlier.
    pub(super) fn share(&mut self, genes: &mut [GeneProtein]) -> Result<()> {
        let hash = |residues: &Residues| self.hasher.hash_one(&*residues.0);
        self.known.try_reserve(genes.len(), hash).map_err(|_| Error::OUT_OF_MEMORY)?;
        for GeneProtein { residues, .. } in genes {
            let entry = self.known.entry(hash(residues), |known| *known.0 == *residues.0, hash);
            *residues = entry.or_insert_with(|| residues.clone()).get().clone();
        }
        Ok(())
    }
}
