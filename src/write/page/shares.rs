//! How the page's bytes are shared out. The parts are written in this order, and each ends with the
//! genome or cluster that passes its limit. So what one part does not need goes to the later ones.

use std::io;

use super::json::Json;
use super::vocabulary::Vocabulary;

/// The page's size at which the genomes' whole gene orders end, and then their ids and coordinates.
pub(super) const END_OF_ORDERS: usize = 4_000_000;
pub(super) const END_OF_LOCI: usize = 11_000_000;

/// The most for the genes of near holders. Later clusters say only which genomes those are.
pub(super) const CHAINS: usize = 3_000_000;

/// The most for the best clusters' rows in the genomes that did not fit whole.
pub(super) const EXCERPTS: usize = 3_000_000;

/// The most for the genes that each genome lacks, which cost a few bytes for every genome there is.
pub(super) const ABSENCES: usize = 1_500_000;

/// The page's size at which clusters come without their genomes, and then no longer come.
pub(super) const END_OF_PLACES: usize = 21_000_000;
pub(super) const END_OF_CLUSTERS: usize = 23_000_000;

/// The warnings after so many are only counted.
pub(super) const WARNINGS: usize = 1000;

/// The bytes that are left for one kind of detail, which the best clusters get.
pub(super) struct Share(usize);

impl Share {
    pub(super) fn new(bytes: usize) -> Self {
        Self(bytes)
    }

    /// Calls `write` if any bytes are left, and takes off what it adds to the page.
    pub(super) fn spend<'a, W>(
        &mut self,
        json: &mut Json<W>,
        vocabulary: &mut Vocabulary<'a>,
        write: impl FnOnce(&mut Json<W>, &mut Vocabulary<'a>) -> io::Result<()>,
    ) -> io::Result<()> {
        if self.0 > 0 {
            let start = vocabulary.page_bytes(json);
            write(json, vocabulary)?;
            self.0 = self.0.saturating_sub(vocabulary.page_bytes(json) - start);
        }
        Ok(())
    }
}
