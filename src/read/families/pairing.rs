//! Which column of a table is a genome's.

use super::matches::{Hit, Link, by_gene, link, within};
use super::table::{Columns, Families};
use crate::error::Result;
use crate::read::source::{Source, excerpt, fault, note};
use crate::system::memory::filled;

/// A genome's name wins its column if it fills this share of what the best column does. The rest
/// allows for genes that the reader does not count, such as pseudogenes.
const NEARLY: f64 = 0.9;

/// Rows that are merely of one length have a column for each genome only if more than one gene in so
/// many would otherwise be in several families.
const GENES_PER_AMBIGUOUS: usize = 20;

/// The next best column is a rival if it gives another family to more than one gene in so many.
const GENES_PER_DISPUTED: usize = 3;

/// The genome's own column, unless its ids may stand in any. `hits` are its genes'.
pub(super) fn column(
    source: &mut Source<'_>,
    table: &Families,
    genome: &str,
    hits: &[Hit<'_>],
) -> Result<Option<u32>> {
    let (columns, kind) = (&table.columns, table.traits.columns);
    let headed = |name: &str| columns.iter().position(|column| *column.heading == *name);
    if kind == Columns::Stored && !hits.is_empty() {
        // Records that were one genome by their names may be several by their families.
        let is_used =
            |&own: &usize| hits.iter().any(|hit| !within(&hit.members, own as u32).is_empty());
        if let Some(own) =
            [genome, source.genome_name()].into_iter().filter_map(headed).find(is_used)
        {
            return Ok(Some(own as u32));
        }
        note!(
            source,
            None,
            "{} does not have these ids under the genome {genome}, so they were sought under any",
            table.name
        )?;
    }
    let named =
        headed(genome).or_else(|| columns.iter().position(|each| are_alike(&each.heading, genome)));
    let is_nearly = |part: f64, whole: f64| part > 0.0 && part >= NEARLY * whole;
    // Where ids recur in every genome, this spares a count over all the columns.
    if let Some(named) = named {
        let found = hits.iter().filter(|hit| !within(&hit.members, named as u32).is_empty());
        if is_nearly(found.count() as f64, columns[named].ids as f64) {
            return Ok(Some(named as u32));
        }
    }
    let mut shared = filled(0usize, columns.len())?;
    for member in hits.iter().flat_map(|hit| hit.members.iter()) {
        shared[member.column as usize] += 1;
    }
    let filling = |column: usize| (shared[column] as f64 / columns[column].ids as f64).min(1.0);
    let fit = |column: usize| shared[column] as f64 * filling(column);
    let best_but = |other: Option<usize>| {
        let others = (0..columns.len()).filter(|&each| shared[each] > 0 && Some(each) != other);
        others.rev().max_by(|&one, &other| fit(one).total_cmp(&fit(other)))
    };
    let Some(best) = best_but(None) else { return Ok(None) };
    match named {
        Some(named) if shared[named] > 0 && is_nearly(filling(named), filling(best)) => {
            return Ok(Some(named as u32));
        }
        Some(named) if shared[named] == 0 && columns[named].ids > 0 && kind == Columns::Genomes => {
            doubt_heading(source, table, genome, [named, best])?;
        }
        _ => {}
    }
    let genes = by_gene(hits).count();
    let has_many_ambiguous = || {
        let ambiguous = by_gene(hits).filter(|own| link(own, None) == Link::Ambiguous);
        GENES_PER_AMBIGUOUS * ambiguous.count() > genes
    };
    match kind {
        Columns::Genomes | Columns::Headed => {}
        Columns::Stored | Columns::Rectangular if has_many_ambiguous() => {}
        _ => return Ok(None),
    }
    if let Some(second) = best_but(Some(best)) {
        let is_disputed = |own: &&[Hit<'_>]| {
            let links = [best, second].map(|column| link(own, Some(column as u32)));
            matches!(links, [Link::Family(one), Link::Family(other)] if one != other)
        };
        if GENES_PER_DISPUTED * by_gene(hits).filter(is_disputed).count() > genes {
            let [best, second] = [best, second].map(|at| excerpt(&columns[at].heading));
            note!(
                source,
                None,
                "paired {genome} with the column {best} of {}, though {second} has its ids too; to \
                 be sure, head its column with its name",
                table.name
            )?;
        }
    }
    Ok(Some(best as u32))
}

/// The column that is named after a genome has none of its ids, and another has them. Either the
/// headings are wrong, or the genome's ids were changed because that other genome has them too.
fn doubt_heading(
    source: &mut Source<'_>,
    table: &Families,
    genome: &str,
    columns: [usize; 2],
) -> Result<()> {
    let [named, best] = columns.map(|at| &*table.columns[at].heading);
    let doubt = format_args!(
        "the ids of {genome} stand in the column {} of {}, and not in the column {}; {}",
        excerpt(best),
        table.name,
        excerpt(named),
        table.advice()
    );
    if table.traits.changed_ids.is_some() && named == genome {
        return Err(fault!(source, None, "{doubt}"));
    }
    note!(source, None, "{doubt}")
}

/// Whether one name is the other, or the other with an ending such as `.faa` or `_protein`.
pub(super) fn are_alike(one: &str, other: &str) -> bool {
    let rest = one.strip_prefix(other).or_else(|| other.strip_prefix(one));
    !one.is_empty() && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '_']))
}
