//! Finds the family of each gene of a file.

use std::ops::Range;

use super::forms::FORMS;
use super::index::{Member, Members};
use super::table::{Families, Shape};
use crate::error::{Error, Result};
use crate::genome::Names;
use crate::read::source::{Source, excerpt, fault, is_number, note};
use crate::system::memory::{TryGrow, filled, with_capacity};
use crate::system::text::counted;

/// What so many ids need of the table stays in the cache.
const FETCHED_IDS: usize = 512;

/// The form of a gene's ids and the indexes that it is sought in, from the strictest. In the third,
/// `X.1` finds `X.1.p`, which has one ending more.
const STEPS: [(usize, Range<usize>); 4] = [(0, 0..1), (1, 0..2), (1, 2..3), (2, 0..3)];

/// A gene's index, and one of its ids.
type Id<'a> = (usize, &'a str);

/// One id of a gene, found in the table.
struct Hit<'a> {
    gene: usize,
    /// Its index in [`Matches::ids`].
    id: usize,
    members: Members<'a>,
}

/// Where the table has the ids of one file's genes.
pub(in crate::read) struct Matches<'a> {
    table: &'a Families,
    ids: &'a [Id<'a>],
    /// In the order of `ids`.
    hits: Vec<Hit<'a>>,
}

/// What the table says of one gene.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Link {
    Absent,
    Family(u32),
    Ambiguous,
}

impl<'a> Matches<'a> {
    /// `ids` are sorted by gene, with the most telling of each first. A looser form of a gene's ids
    /// is tried only if no stricter one is in the table.
    pub(in crate::read) fn new(table: &'a Families, ids: &'a [Id<'a>]) -> Result<Self> {
        let mut hits: Vec<Hit<'_>> = with_capacity(ids.last().map_or(0, |last| last.0 + 1))?;
        let mut clashes: [Option<Names>; 3] = Default::default();
        let (mut first, mut fetched) = (0, 0);
        for own in ids.chunk_by(|one, other| one.0 == other.0) {
            if first >= fetched {
                fetched = ids.len().min(first + FETCHED_IDS);
                table.indexes[0].fetch(&table.ids, ids[first..fetched].iter().map(|id| id.1))?;
            }
            let before = hits.len();
            for (tier, indexes) in STEPS {
                for (&(gene, written), id) in own.iter().zip(first..) {
                    let key = FORMS[tier](written);
                    // An id with no ending waits for the last step, which knows of its clashes.
                    if indexes.start > tier && FORMS[2](written) == key {
                        continue;
                    }
                    let indexes = table.indexes[indexes.clone()].iter();
                    for members in indexes.filter_map(|index| index.find(&table.ids, key)) {
                        if tier > 0 && clashes[tier].is_none() {
                            clashes[tier] = Some(clashing_keys(ids, tier)?);
                        }
                        if clashes[tier].as_ref().is_none_or(|keys| keys.find(key).is_none()) {
                            hits.try_push(Hit { gene, id, members })?;
                        }
                    }
                }
                if hits.len() > before {
                    break;
                }
            }
            first += own.len();
        }
        Ok(Self { table, ids, hits })
    }

    /// Each gene that is in the table, with one of its families, whatever the column.
    pub(in crate::read) fn likely_families(&self) -> impl Iterator<Item = (usize, u32)> {
        by_gene(&self.hits).map(|hits| (hits[0].gene, hits[0].members[0].family))
    }

    /// The name of the family of each of one genome's genes.
    pub(in crate::read) fn link(
        &self,
        source: &mut Source<'_>,
        genome: &str,
        genes: Range<usize>,
    ) -> Result<Vec<Option<&'a str>>> {
        let start = |gene| self.hits.partition_point(|hit| hit.gene < gene);
        let hits = &self.hits[start(genes.start)..start(genes.end)];
        let column = self.column(source, genome, hits)?;
        let mut families = filled(None, genes.len())?;
        let (mut ambiguous, mut example) = (0, "");
        for own in by_gene(hits) {
            match link(own, column) {
                Link::Family(family) => {
                    let name = self.table.family_names.list().get(family as usize);
                    families[own[0].gene - genes.start] = Some(name.as_str());
                }
                Link::Ambiguous => (ambiguous, example) = (ambiguous + 1, self.ids[own[0].id].1),
                Link::Absent => {}
            }
        }
        let alike = families.windows(2).filter(|pair| pair[0].is_some() && pair[0] == pair[1]);
        if families.len() >= 20 && 10 * alike.count() > 9 * families.len() {
            note!(
                source,
                None,
                "nearly all genes of {genome} got the family of their neighbour; if {} has its \
                 families in another column, head that one \"family\"",
                self.table.name
            )?;
        }
        let (table, example) = (&self.table.name, excerpt(example));
        match (ambiguous, families.iter().any(Option::is_some)) {
            (0, true) => {}
            (0, false) => return Err(self.no_link(source, genome, genes)),
            (_, true) => note!(
                source,
                None,
                "left {} of {genome} in no family, since {table} has ids such as {example} in \
                 several",
                counted(ambiguous, "gene")
            )?,
            (_, false) => {
                return Err(fault!(
                    source,
                    None,
                    "{table} has the ids of {genome}, such as {example}, in several families; give \
                     it a column for each genome, headed by the genome's name"
                ));
            }
        }
        Ok(families)
    }

    /// The genome's own column, unless its ids may stand in any.
    fn column(
        &self,
        source: &mut Source<'_>,
        genome: &str,
        hits: &[Hit<'_>],
    ) -> Result<Option<u32>> {
        let columns = &self.table.columns;
        let named = (columns.iter().position(|column| *column.heading == *genome))
            .or_else(|| columns.iter().position(|column| are_alike(&column.heading, genome)));
        let is_nearly = |part: f64, whole: f64| part > 0.0 && part >= 0.9 * whole;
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
        if let Some(named) =
            named.filter(|&at| shared[at] > 0 && is_nearly(filling(at), filling(best)))
        {
            return Ok(Some(named as u32));
        }
        let genes = by_gene(hits).count();
        let ambiguous = || by_gene(hits).filter(|own| link(own, None) == Link::Ambiguous).count();
        match self.table.shape {
            Shape::Headed => {}
            Shape::Rectangular if 20 * ambiguous() > genes => {}
            Shape::Rectangular | Shape::Ragged => return Ok(None),
        }
        if let Some(second) = best_but(Some(best)) {
            let disagree = |own: &&[Hit<'_>]| {
                let links = [best, second].map(|column| link(own, Some(column as u32)));
                matches!(links, [Link::Family(one), Link::Family(other)] if one != other)
            };
            if 3 * by_gene(hits).filter(disagree).count() > genes {
                let [best, second] = [best, second].map(|at| excerpt(&columns[at].heading));
                note!(
                    source,
                    None,
                    "paired {genome} with the column {best} of {}, though {second} has its ids \
                     too; to be sure, head its column with its name",
                    self.table.name
                )?;
            }
        }
        Ok(Some(best as u32))
    }

    fn no_link(&self, source: &Source<'_>, genome: &str, genes: Range<usize>) -> Error {
        let own = self.ids.iter().find(|(gene, _)| genes.contains(gene));
        let columns = self.table.columns.iter();
        let column =
            columns.max_by_key(|each| (each.ids > 0 && are_alike(&each.heading, genome), each.ids));
        let other =
            column.and_then(|column| column.sample).map_or("", |at| self.table.ids.text(at));
        let advice = match other.len() <= 2 && is_number(other) {
            true => "; it must list the genes, not count them",
            false => "",
        };
        let (table, other) = (&self.table.name, excerpt(other));
        match own.map(|(_, id)| excerpt(id)) {
            Some(own) => fault!(
                source,
                None,
                "no gene of {genome} is in {table}: the genome has ids such as {own}, and the \
                 table such as {other}{advice}"
            ),
            None => fault!(
                source,
                None,
                "the genes of {genome} have no ids, such as {other} in {table}"
            ),
        }
    }
}

fn by_gene<'h, 'a>(hits: &'h [Hit<'a>]) -> impl Iterator<Item = &'h [Hit<'a>]> {
    hits.chunk_by(|one, other| one.gene == other.gene)
}

fn within(members: &[Member], column: u32) -> &[Member] {
    let start = |column| members.partition_point(|member| member.column < column);
    &members[start(column)..start(column + 1)]
}

/// The family of a gene's first id that has just one.
fn link(own: &[Hit<'_>], column: Option<u32>) -> Link {
    let mut outcome = Link::Absent;
    for hits in own.chunk_by(|one, other| one.id == other.id) {
        let members =
            hits.iter().flat_map(|hit| column.map_or(&*hit.members, |at| within(&hit.members, at)));
        let mut families = members.map(|member| member.family);
        match families.next() {
            Some(first) if families.all(|other| other == first) => return Link::Family(first),
            Some(_) => outcome = Link::Ambiguous,
            None => {}
        }
    }
    outcome
}

/// The keys that genes share in this form but not in the one before, as `a.1` and `a.2` do.
fn clashing_keys(ids: &[Id<'_>], tier: usize) -> Result<Names> {
    let (mut keys, mut clashes) = (Names::default(), Names::default());
    // For each key: the latest gene that has it, and the stricter form in the first such gene.
    let mut holders = Vec::new();
    for &(gene, id) in ids {
        let (key, stricter) = (FORMS[tier](id), FORMS[tier - 1](id));
        let number = keys.intern(key)? as usize;
        match holders.get_mut(number) {
            None => holders.try_push((gene, stricter))?,
            Some((latest, first)) => {
                if std::mem::replace(latest, gene) != gene && *first != stricter {
                    clashes.intern(key)?;
                }
            }
        }
    }
    Ok(clashes)
}

/// Whether one name is the other, or the other with an ending such as `.faa` or `_protein`.
fn are_alike(one: &str, other: &str) -> bool {
    let rest = one.strip_prefix(other).or_else(|| other.strip_prefix(one));
    !one.is_empty() && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '_']))
}
