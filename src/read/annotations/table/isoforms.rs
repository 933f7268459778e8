//! Tables that have a row for each transcript or exon of a gene.

use super::layout::Layout;
use crate::error::Result;
use crate::genome::Strand;
use crate::read::annotations::collect::{Collector, Entry, Style, Words};
use crate::read::families::without_ending;
use crate::read::source::{Source, note};
use crate::system::memory::TryGrow;
use crate::system::text::counted;

/// A row is compared with no more genes than this that it starts in, so that time stays linear.
const MAX_OPEN_GENES: usize = 16;

/// Fewer rows than this, or than one in ten, may well be genes that lie in others.
const MANY_NESTED_ROWS: usize = 20;

/// Makes one gene of the rows that overlap on one strand, and agree in id and name.
pub(super) fn join(
    source: &mut Source<'_>,
    collector: &mut Collector,
    layout: &Layout,
) -> Result<()> {
    let are_names_ids = source.options.needs_ids();
    // In plain BED and its like, each row is a marker that its writer chose.
    let may_join = layout.has_exons || (layout.named > 0 && layout.style != Style::Bed);
    let mut rows = std::mem::take(&mut collector.entries);
    rows.sort_unstable_by_key(|row| (row.record, row.extent.start, row.line));
    let (mut joined, mut nested) = (Tally::default(), Tally::default());
    // The genes take the place of the rows that have been seen.
    let (mut genes, mut open_by_strand) = (0, [Vec::<usize>::new(), Vec::new()]);
    for index in 0..rows.len() {
        let row = rows[index];
        let open = &mut open_by_strand[usize::from(row.strand == Some(Strand::Reverse))];
        open.retain(|&gene| shared_bases(&rows[gene], &row) > 0);
        let is_own = |&gene: &usize| {
            may_join && are_one_gene(&collector.words, &rows[gene], &row, are_names_ids)
        };
        if let Some(gene) = open.iter().copied().find(is_own) {
            let gene = &mut rows[gene];
            gene.extent.end = gene.extent.end.max(row.extent.end);
            gene.aliases = collector.join_aliases(gene.aliases, row.aliases)?;
            if are_names_ids && gene.id.is_empty() {
                let aliases = collector.add_alias(gene.aliases, gene.name)?;
                gene.aliases = collector.add_alias(aliases, row.name)?;
            }
            joined.count(&row);
            continue;
        }
        if open.iter().any(|&gene| mostly_overlap(&rows[gene], &row)) {
            nested.count(&row);
        }
        if open.len() == MAX_OPEN_GENES {
            open.remove(0);
        }
        open.try_push(genes)?;
        if genes < index {
            rows[genes] = row;
        }
        genes += 1;
    }
    rows.truncate(genes);
    collector.entries = rows;
    if joined.rows > 0 {
        let rows = counted(joined.rows, "row");
        note!(source, joined.line, "read {rows} as further transcripts or exons of a gene")?;
    }
    if nested.rows >= MANY_NESTED_ROWS.max(genes / 10) {
        note!(
            source,
            nested.line,
            "{} rows overlap others as isoforms do, but each was read as a gene; keep one row \
             for each gene, or give the GFF3",
            nested.rows
        )?;
    }
    Ok(())
}

/// `row` starts in `gene`. A name may be a family's, so without ids more overlap is needed.
fn are_one_gene(words: &Words, gene: &Entry, row: &Entry, are_names_ids: bool) -> bool {
    let ids = [gene.id, row.id].map(|id| Some(words.get(id)).filter(|id| !id.is_empty()));
    let names = [gene.name, row.name].map(|name| words.get(name));
    let [one, other] = if are_names_ids { names.map(without_ending) } else { names };
    (ids[0], one) == (ids[1], other)
        && (ids[0].is_some() || !one.is_empty() && mostly_overlap(gene, row))
}

/// `row` starts no earlier than `gene`.
fn shared_bases(gene: &Entry, row: &Entry) -> u64 {
    let is_beside = (gene.record, gene.strand) == (row.record, row.strand);
    let end = gene.extent.end.min(row.extent.end);
    if is_beside { end.saturating_sub(row.extent.start) } else { 0 }
}

fn mostly_overlap(gene: &Entry, row: &Entry) -> bool {
    let bases = |entry: &Entry| entry.extent.end.saturating_sub(entry.extent.start);
    2 * shared_bases(gene, row) > bases(gene).min(bases(row))
}

/// Rows to warn of, and the first line of any.
#[derive(Default)]
struct Tally {
    rows: usize,
    line: Option<usize>,
}

impl Tally {
    fn count(&mut self, row: &Entry) {
        self.rows += 1;
        self.line = Some(self.line.map_or(row.line, |line| line.min(row.line)));
    }
}
