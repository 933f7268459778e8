//! Keeps the bases of some tRNAs while a sequence streams by, so that anticodons can be read.

use std::ops::Range;

use super::rows::Features;
use crate::error::Result;
use crate::read::options::Naming;
use crate::read::source::Source;
use crate::read::text::scan::count;
use crate::system::memory::TryGrow;
use crate::system::sort::sort;

/// The bytes of a sequence that are looked at together, near a stretch that is wanted.
const LEAST_PIECE: u64 = 64;

/// A stretch of a record, and its offset in the collector's bases.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Wanted {
    record: u32,
    start: u64,
    end: u64,
    offset: usize,
}

#[derive(Default)]
pub(crate) struct Bases {
    wanted: Vec<Wanted>,
    /// Those of the current record that are not yet whole.
    pending: Range<usize>,
    /// How many of its bases have gone by.
    position: u64,
}

impl Bases {
    /// Plans for the tRNAs that need it, among the features from `first` on.
    pub(crate) fn plan(
        &mut self,
        source: &Source<'_>,
        features: &mut Features,
        first: usize,
    ) -> Result<()> {
        self.wanted.clear();
        self.pending = 0..0;
        if source.options.names == Naming::AsWritten {
            return Ok(());
        }
        let collector = &mut features.collector;
        for (index, feature) in features.list.iter().enumerate().skip(first) {
            let mut entry = feature.entry;
            if entry.clues == 0 || feature.is_part {
                continue;
            }
            // Its name may stand only in the gene's own row, just above.
            let above = index.checked_sub(1).map(|above| features.list[above].entry);
            if let Some(gene) = above.filter(|gene| gene.extent == entry.extent) {
                entry.name = gene.name.or(entry.name);
            }
            if !collector.needs_bases(&entry) {
                continue;
            }
            let (record, start, end) = (entry.record, entry.extent.start, entry.extent.end);
            let (offset, len) = (collector.bases.len(), (end - start) as usize);
            collector.bases.try_reserve(len)?;
            collector.bases.resize(offset + len, b'N');
            collector.clues[entry.clues as usize - 1].bases = offset..offset + len;
            self.wanted.try_push(Wanted { record, start, end, offset })?;
            let bases = collector.records[record as usize].bases;
            if let Some(bases) = bases.filter(|&bases| start < bases && bases < end) {
                let offset = offset + (bases - start) as usize;
                self.wanted.try_push(Wanted { record, start: 0, end: end - bases, offset })?;
            }
        }
        sort(&mut self.wanted)?;
        Ok(())
    }

    /// Starts the sequence of a record, or of none that is known.
    pub(crate) fn start(&mut self, record: Option<u32>) {
        let before = |record| self.wanted.partition_point(|wanted| wanted.record < record);
        self.pending = record.map_or(0..0, |record| before(record)..before(record + 1));
        self.position = 0;
    }

    /// Takes more of the sequence, whose letters are its bases, and passes it on for translation.
    #[inline]
    pub(crate) fn feed(&mut self, features: &mut Features, text: &str) -> Result<()> {
        let mut rest = text.as_bytes();
        while !self.pending.is_empty() && !rest.is_empty() {
            // There are no more bases than bytes, so as many bytes as that hold none that is wanted.
            let unwanted = self.wanted[self.pending.start].start.saturating_sub(self.position);
            let (from, piece);
            (piece, rest) =
                rest.split_at(unwanted.max(LEAST_PIECE).min(rest.len() as u64) as usize);
            (from, self.position) = (self.position, self.position + count(piece, is_base) as u64);
            if self.wanted[self.pending.start].start < self.position {
                self.copy(&mut features.collector.bases, piece, from);
            }
        }
        features.collector.translator.feed(text)
    }

    /// `piece` has the bases that start at `from`.
    fn copy(&mut self, kept: &mut [u8], piece: &[u8], from: u64) {
        let pending = self.wanted[self.pending.clone()].iter();
        for &Wanted { start, end, offset, .. } in
            pending.take_while(|each| each.start < self.position)
        {
            let slots = kept[offset..][..(end - start) as usize].iter_mut();
            let bases = piece
                .iter()
                .copied()
                .filter(|&byte| is_base(byte))
                .skip(start.saturating_sub(from) as usize);
            slots
                .skip(from.saturating_sub(start) as usize)
                .zip(bases)
                .for_each(|(slot, base)| *slot = base);
        }
        while !self.pending.is_empty() && self.wanted[self.pending.start].end <= self.position {
            self.pending.start += 1;
        }
    }
}

fn is_base(byte: u8) -> bool {
    byte >= b'A'
}
