//! Keeps the bases of some tRNAs while a sequence streams by, so that anticodons can be read.

use std::ops::Range;

use super::rows::Features;
use crate::error::Result;
use crate::formats::read::options::Naming;
use crate::formats::read::source::Source;
use crate::system::memory::TryGrow;

/// A stretch of a record, and its place in the collector's bases.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Wanted {
    record: u32,
    start: u64,
    end: u64,
    place: usize,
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
            let (place, len) = (collector.bases.len(), (end - start) as usize);
            collector.bases.try_reserve(len)?;
            collector.bases.resize(place + len, b'N');
            collector.clues[entry.clues as usize - 1].bases = place..place + len;
            self.wanted.try_push(Wanted { record, start, end, place })?;
            let bases = collector.records[record as usize].bases;
            if let Some(bases) = bases.filter(|&bases| start < bases && bases < end) {
                let place = place + (bases - start) as usize;
                self.wanted.try_push(Wanted { record, start: 0, end: end - bases, place })?;
            }
        }
        self.wanted.sort_unstable();
        Ok(())
    }

    /// Starts the sequence of a record, or of none that is known.
    pub(crate) fn start(&mut self, record: Option<u32>) {
        let before = |record| self.wanted.partition_point(|wanted| wanted.record < record);
        self.pending = record.map_or(0..0, |record| before(record)..before(record + 1));
        self.position = 0;
    }

    /// Takes the next line of the sequence, whose letters are its bases. Tells whether it wants more.
    #[inline]
    pub(crate) fn feed(&mut self, features: &mut Features, line: &str) -> bool {
        if self.pending.is_empty() {
            return false;
        }
        let is_base = |byte: &u8| *byte >= b'A';
        // Sums of bytes run in vectors.
        let count = |part: &[u8]| part.iter().fold(0u8, |sum, byte| sum + u8::from(is_base(byte)));
        let count: u64 = line.as_bytes().chunks(128).map(count).map(u64::from).sum();
        let (from, to) = (self.position, self.position + count);
        self.position = to;
        let touched =
            self.wanted[self.pending.clone()].iter().take_while(|wanted| wanted.start < to);
        // One walk along the line serves all, however long it is.
        let (mut bases, mut at) = (line.bytes().filter(is_base), from);
        for wanted in touched {
            let start = wanted.start.max(from);
            bases.by_ref().take((start - at) as usize).for_each(drop);
            at = start;
            let slots = &mut features.collector.bases[wanted.place..]
                [..(wanted.end - wanted.start) as usize];
            let slots = slots.iter_mut().skip((start - wanted.start) as usize);
            slots.zip(bases.clone()).for_each(|(slot, base)| *slot = base);
        }
        while !self.pending.is_empty() && self.wanted[self.pending.start].end <= to {
            self.pending.start += 1;
        }
        !self.pending.is_empty()
    }
}
