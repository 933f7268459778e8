//! The table of families, `family genome id`, and the names of its families.

use std::cmp::Reverse;
use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};

use super::genes::{Inventory, cell};
use super::proteins::require_proteins;
use crate::error::Result;
use crate::genome::{Genome, Names, Protein};
use crate::system::memory::{TryGrow, collected, try_collected};
use crate::system::sort::{sort, sort_by, sort_by_key};
use crate::system::text::{Text, text};

/// A longer product is cut, to keep lists of genes readable.
const MOST_NAME_BYTES: usize = 60;

/// Products that say nothing. They name a family only if its genes have no other.
const VAGUE_PRODUCTS: [&str; 4] = ["hypothetical", "uncharacteri", "unknown", "unnamed"];

#[derive(Clone, Copy)]
struct Member<'a> {
    /// `None` for a gene with no protein, which is a family by itself.
    family: Option<usize>,
    genome: &'a Genome,
    index: usize,
}

impl<'a> Member<'a> {
    /// Nothing that is written depends on the order of the genomes.
    fn place(&self) -> (&str, usize) {
        (&self.genome.name, self.index)
    }

    /// The name by which it is compared, such as `rpoA` for Prokka's `rpoA_1`; or nothing if that
    /// only stands in for one.
    fn name(&self, inventory: &'a Inventory) -> &'a str {
        let (name, own) =
            (inventory.name(self.genome.genes[self.index]), self.genome.locus(self.index));
        let is_made_up =
            name.strip_prefix(&*self.genome.name).is_some_and(|rest| rest.starts_with(':'));
        // Names that differ in case are compared by one spelling, which depends on the other genomes.
        match own.name.get(..name.len()).filter(|start| start.eq_ignore_ascii_case(name)) {
            Some(as_written) => as_written,
            None if is_made_up
                || [own.id, own.product].iter().any(|word| word.eq_ignore_ascii_case(name)) =>
            {
                ""
            }
            None => name,
        }
    }
}

/// A row for each gene, which [`Families`](crate::Families) links back exactly. Proteins for which
/// `family_of` gives one number are one family, and a gene with no protein is a family by itself.
/// The genomes must have been read with their proteins.
pub fn families(
    mut out: impl Write,
    inventory: &Inventory,
    mut family_of: impl FnMut(Protein<'_>) -> usize,
) -> io::Result<()> {
    require_proteins(inventory.genomes())?;
    let mut members = Vec::new();
    for genome in inventory.genomes() {
        for index in 0..genome.genes.len() {
            let family = genome.protein(index).map(&mut family_of);
            members.try_push(Member { family, genome, index })?;
        }
    }
    sort_by(&mut members, |one, other| {
        (one.family, one.place()).cmp(&(other.family, other.place()))
    })?;
    let families =
        members.chunk_by(|one, other| one.family.is_some() && one.family == other.family);
    let mut families = try_collected(families.map(Ok))?;
    sort_by_key(&mut families, |genes| {
        (genes[0].family.is_none(), Reverse(genes.len()), genes[0].place())
    })?;
    let names = try_collected(families.iter().map(|genes| usual_name(inventory, genes)))?;
    let names = made_unique(names)?;

    writeln!(out, "family\tgenome\tid")?;
    for (genes, name) in families.into_iter().zip(names) {
        for &Member { genome, index, .. } in genes {
            write!(out, "{}\t{}\t", cell(&name), cell(&genome.name))?;
            match &genome.proteins[index] {
                gene if gene.has_unique_id => writeln!(out, "{}", cell(genome.locus(index).id))?,
                gene => writeln!(out, "{}", gene.id)?,
            }
        }
    }
    Ok(())
}

/// The commonest name of these genes, or else their commonest product.
fn usual_name(inventory: &Inventory, genes: &[Member<'_>]) -> Result<Text> {
    let mut words = collected(genes.iter().map(|gene| {
        let name = gene.name(inventory);
        let product = gene.genome.locus(gene.index).product;
        let is_vague = VAGUE_PRODUCTS.iter().any(|vague| {
            product.get(..vague.len()).is_some_and(|start| start.eq_ignore_ascii_case(vague))
        });
        // The first of these kinds that any gene has decides.
        let kinds = [name, if is_vague { "" } else { product }, product, "family"];
        let mut kinds = kinds.into_iter().enumerate();
        kinds
            .find(|(_, words)| words.contains(char::is_alphanumeric))
            .expect("the last has letters")
    }))?;
    sort(&mut words)?;
    let runs = words.chunk_by(|one, other| one == other);
    let commonest =
        runs.min_by_key(|run| (run[0].0, Reverse(run.len()))).expect("a family has genes");
    text!("{}", without_separators(commonest[0].1))
}

/// Commas and semicolons part the genes in a list.
fn without_separators(name: &str) -> impl Display {
    let is_gap = |letter: char| letter.is_whitespace() || letter.is_control();
    let name =
        name.trim_start_matches(|letter: char| !letter.is_alphanumeric() && !"([".contains(letter));
    let words = name[..name.floor_char_boundary(MOST_NAME_BYTES)].split(is_gap);
    let words = words.map(|word| word.trim_end_matches([',', ';'])).filter(|word| !word.is_empty());
    fmt::from_fn(move |out| {
        words.clone().enumerate().try_for_each(|(count, word)| {
            let letters =
                word.chars().map(|letter| if ",;".contains(letter) { '_' } else { letter });
            (count > 0)
                .then_some(' ')
                .into_iter()
                .chain(letters)
                .try_for_each(|letter| out.write_char(letter))
        })
    })
}

/// The first to have a name keeps it, and the others get `_2`, `_3` and so on. Letter case tells no
/// two apart, since genes that are compared by name may differ in it.
fn made_unique(mut names: Vec<Text>) -> Result<Vec<Text>> {
    let folded = |name: &str| {
        let letters = || name.chars().flat_map(char::to_lowercase);
        text!("{}", fmt::from_fn(|out| letters().try_for_each(|letter| out.write_char(letter))))
    };
    let mut taken = Names::default();
    let numbers = try_collected(names.iter().map(|name| taken.intern(&folded(name)?)))?;
    // By name: the last number that it was given.
    let mut counts = collected(taken.list().iter().map(|_| 0usize))?;
    for (name, number) in names.iter_mut().zip(numbers) {
        let count = &mut counts[number as usize];
        *count += 1;
        while *count > 1 {
            let (numbered, before) = (text!("{name}_{count}")?, taken.list().len());
            if taken.intern(&folded(&numbered)?)? as usize == before {
                *name = numbered;
                break;
            }
            *count += 1;
        }
    }
    Ok(names)
}
