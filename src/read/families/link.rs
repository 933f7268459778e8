//! Gives the genes of one genome their families.

use std::fmt;
use std::ops::Range;

use super::matches::{Link, Matches, by_gene, link};
use super::pairing::{self, are_alike};
use super::table::{Columns, HITS_ARE_NO_FAMILIES};
use crate::error::{Error, Result};
use crate::genome::Genome;
use crate::read::source::{Source, excerpt, fault, is_number, note};
use crate::system::memory::filled;
use crate::system::text::counted;

/// With fewer genes than this, a genome may well be one tandem array.
const LEAST_GENES_OF_NO_ARRAY: usize = 20;

/// With more genes in several families for each that is in one, the few links are accidents. All
/// against all hits of six viruses have 127 for 8.
const MOST_AMBIGUOUS_PER_LINKED: usize = 4;

impl<'a> Matches<'a> {
    /// The name of the family of each of these genes, which are those of `genome`.
    pub(in crate::read) fn link(
        &self,
        source: &mut Source<'_>,
        genome: &mut Genome,
        genes: Range<usize>,
    ) -> Result<Vec<Option<&'a str>>> {
        let (table, hits) = (self.table, self.hits_of(&genes));
        let column = pairing::column(source, table, &genome.name, hits)?;
        let are_genomes = matches!(table.traits.columns, Columns::Stored | Columns::Genomes);
        genome.linking.column = column.filter(|_| are_genomes);

        let name = |family: u32| table.family_names.list().get(family as usize).as_str();
        let mut families = filled(None, genes.len())?;
        for (slot, family) in families.iter_mut().zip(self.by_protein_id.iter().skip(genes.start)) {
            *slot = family.map(name);
        }
        let (mut ambiguous, mut example) = (0, "");
        for own in by_gene(hits) {
            match link(own, column) {
                Link::Family(family) => families[own[0].gene - genes.start] = Some(name(family)),
                Link::Ambiguous => (ambiguous, example) = (ambiguous + 1, self.ids[own[0].id].1),
                Link::Absent => {}
            }
        }

        let (genome, table, example) = (&*genome.name, &table.name, excerpt(example));
        let alike = families.windows(2).filter(|pair| pair[0].is_some() && pair[0] == pair[1]);
        if families.len() >= LEAST_GENES_OF_NO_ARRAY && 10 * alike.count() > 9 * families.len() {
            note!(
                source,
                None,
                "nearly all genes of {genome} got the family of their neighbour; if {table} has \
                 its families in another column, head that one \"family\""
            )?;
        }
        let linked = families.iter().flatten().count();
        if ambiguous > MOST_AMBIGUOUS_PER_LINKED * linked {
            return Err(fault!(
                source,
                None,
                "{table} has the ids of {genome}, such as {example}, in several families; if other \
                 genomes have these ids too, give it a column for each genome, headed by the \
                 genome's name; {HITS_ARE_NO_FAMILIES}"
            ));
        } else if linked == 0 {
            return Err(self.no_link(source, genome, genes));
        } else if ambiguous > 0 {
            note!(
                source,
                None,
                "left {} of {genome} in no family, since {table} has ids such as {example} in \
                 several",
                counted(ambiguous, "gene")
            )?;
        }
        Ok(families)
    }

    fn no_link(&self, source: &Source<'_>, genome: &str, genes: Range<usize>) -> Error {
        let (table, name) = (self.table, &self.table.name);
        let columns = table.columns.iter();
        let column =
            columns.max_by_key(|each| (each.ids > 0 && are_alike(&each.heading, genome), each.ids));
        let is_exported = !table.protein_ids.is_empty() && table.traits.columns != Columns::Stored;
        let sample = column.and_then(|column| column.sample).filter(|_| !is_exported);
        let Some(other) = sample.map(|at| table.ids.text(at)) else {
            return fault!(
                source,
                None,
                "no gene of {genome} is in {name}, whose ids are those of proteins that lrsearch \
                 exported; give the annotations that it exported them from"
            );
        };
        let is_count = other.len() <= 2 && is_number(other);
        let advice = is_count.then_some("it must list the genes, not count them");
        let advice = advice.or(table.traits.changed_ids);
        let advice = fmt::from_fn(|out| advice.map_or(Ok(()), |advice| write!(out, "; {advice}")));
        let other = excerpt(other);
        match self.ids.iter().find(|(gene, _)| genes.contains(gene)) {
            Some((_, own)) => fault!(
                source,
                None,
                "no gene of {genome} is in {name}: the genome has ids such as {}, and the table \
                 such as {other}{advice}",
                excerpt(own)
            ),
            None => {
                fault!(source, None, "the genes of {genome} have no ids, such as {other} in {name}")
            }
        }
    }
}
