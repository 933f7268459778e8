//! Joins the rows that MITOS gives the parts of one gene.

use super::entries::{Collector, Entry, Kind, Style};
use crate::error::Result;
use crate::genome::organelle::PartName;
use crate::genome::{Extent, Strand};
use crate::read::annotations::features::{MAX_INTRON, gap, hull};
use crate::system::memory::{TryGrow, collected, try_collected};
use crate::system::sort::sort;
use crate::system::text::text;

impl Collector {
    /// Makes one entry of the parts of each gene, in sorted entries. As in any annotation, parts
    /// that lie far apart or on different strands remain copies.
    pub(super) fn join_mitos_parts(&mut self) -> Result<()> {
        // MITOS writes no CDS. Elsewhere, `atp6-a` and `atp6-b` are copies.
        if matches!(self.style, Style::Blocks | Style::Stored)
            || self.entries.iter().any(|entry| entry.kind == Kind::Protein)
        {
            return Ok(());
        }
        let mut parts = Vec::new();
        for (index, entry) in self.entries.iter().enumerate().filter(|(_, entry)| entry.is_placed) {
            if let Some(PartName { gene, letter, .. }) = PartName::of(self.words.get(entry.name)) {
                parts.try_push(((entry.record, gene), letter, index))?;
            }
        }
        sort(&mut parts)?;
        let pairs = parts.windows(2).filter(|pair| pair[0].0 == pair[1].0 && pair[0].1 < pair[1].1);
        let pairs = try_collected(pairs.map(|pair| Ok((pair[0].2, pair[1].2))))?;
        if pairs.is_empty() {
            return Ok(());
        }
        // By entry: the one that has taken it in, or itself.
        let mut wholes = collected(0..self.entries.len())?;
        for (part, next) in pairs {
            if let Some(extent) = self.extended(wholes[part], part, next) {
                wholes[next] = wholes[part];
                self.take_in(wholes[part], next, extent)?;
            }
        }
        let mut is_whole = (0..).zip(wholes).map(|(index, whole)| index == whole);
        self.entries.retain(|_| is_whole.next() == Some(true));
        self.sort()
    }

    /// The extent of the entry `whole`, which ends with `part`, if `next` continues it.
    fn extended(&self, whole: usize, part: usize, next: usize) -> Option<Extent> {
        let [so_far, own, added] = [whole, part, next].map(|index| self.entries[index].extent);
        let Entry { record, strand, .. } = self.entries[part];
        let is_reverse = strand == Some(Strand::Reverse);
        let is_off_record =
            |index| self.entries.get(index).is_none_or(|entry: &Entry| entry.record != record);
        let (before, after) = if is_reverse { (next, part) } else { (part, next) };
        let crosses_origin = is_off_record(before + 1) && is_off_record(after.wrapping_sub(1));
        if self.entries[next].strand != strand || !(crosses_origin || gap(own, added) <= MAX_INTRON)
        {
            return None;
        }
        Some(
            match (
                crosses_origin || so_far.start > so_far.end || added.start > added.end,
                is_reverse,
            ) {
                (false, _) => hull(so_far, added),
                (true, false) => Extent { start: so_far.start, end: added.end },
                (true, true) => Extent { start: added.start, end: so_far.end },
            },
        )
    }

    /// The parts' names remain as ids, for a family table.
    fn take_in(&mut self, whole: usize, next: usize, extent: Extent) -> Result<()> {
        let mut entry = Entry { extent, ..self.entries[whole] };
        for name in [entry.name, self.entries[next].name] {
            entry.aliases = self.add_alias(entry.aliases, name)?;
        }
        if let Some(PartName { gene, anticodon, .. }) = PartName::of(self.words.get(entry.name)) {
            entry.name = self.words.add(&text!("{gene}{anticodon}")?)?;
        }
        self.entries[whole] = entry;
        Ok(())
    }
}
