//! Pairs of a genome's name and its group's, and finding genomes among them.

use std::fmt;

use crate::error::{Result, refuse};
use crate::genome::{Genome, Names, check_name};
use crate::system::memory::{TryGrow, filled, try_collected};
use crate::system::text::Text;

/// Names of genomes, each with the name of its group. It is read from a file, or filled by calls.
#[derive(Default)]
pub struct GroupTable {
    /// The file's name, if it is from one.
    pub(super) file: Option<Text>,
    /// In the order that they were given. A file's heading is the first, since it may have none: it
    /// counts as a row only if it names a genome that no other row does.
    pub(super) rows: Vec<GroupRow>,
    /// What was assumed while the file was read.
    pub(super) warnings: Vec<Text>,
}

pub(super) struct GroupRow {
    pub(super) genome: Text,
    /// Empty if the genome is in no group.
    pub(super) group: Text,
    /// Its line in the file, if it is from one.
    line: Option<usize>,
}

impl GroupRow {
    pub(super) fn new(genome: &str, group: &str, line: Option<usize>) -> Result<Self> {
        if !group.is_empty() {
            check_name("group", group)?;
        }
        Ok(Self { genome: Text::new(genome)?, group: Text::new(group)?, line })
    }
}

impl GroupTable {
    /// A table with no rows.
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts a genome in a group. An empty `group` is none.
    pub fn add(&mut self, genome: &str, group: &str) -> Result<()> {
        self.rows.try_push(GroupRow::new(genome, group, None)?)
    }

    pub(super) fn name(&self) -> &str {
        self.file.as_deref().unwrap_or("the table of groups")
    }

    /// How many of `rows` are a heading.
    pub(super) fn headings(&self) -> usize {
        self.file.is_some().into()
    }

    /// For each of `genomes`, the index of the first row that has its whole name; or else its first
    /// word, if that is no other genome's.
    pub(super) fn find_rows(&self, genomes: &[Genome]) -> Result<Vec<Option<usize>>> {
        let (mut names, mut owners) = (Names::default(), Vec::new());
        for genome in genomes {
            names.intern(genome.name())?;
            let word = names.intern(first_word(genome))? as usize;
            owners.try_reserve(2)?;
            owners.resize(names.list().len(), 0usize);
            owners[word] += 1;
        }
        let mut first_rows = filled(None, owners.len())?;
        for (index, row) in self.rows.iter().enumerate() {
            let Some(name) = names.find(&row.genome) else { continue };
            match &mut first_rows[name as usize] {
                Some(first) if *first >= self.headings() => self.check_agrees(*first, row)?,
                first => *first = Some(index),
            }
        }
        try_collected(genomes.iter().map(|genome| {
            let [whole, word] = [genome.name(), first_word(genome)]
                .map(|name| names.find(name).expect("it was added"));
            let by_word = first_rows[word as usize].filter(|_| owners[word as usize] == 1);
            Ok(first_rows[whole as usize].or(by_word))
        }))
    }

    /// `row` names the same genome as the row of index `first`.
    fn check_agrees(&self, first: usize, row: &GroupRow) -> Result<()> {
        let GroupRow { genome, group, line } = row;
        if self.rows[first].group != *group {
            let line = fmt::from_fn(|out| line.map_or(Ok(()), |line| write!(out, ", line {line}")));
            refuse!(
                BadInput,
                "{}{line}: genome {genome} is in the group {:?} and also in {group:?}; give it one",
                self.name(),
                self.rows[first].group
            );
        }
        Ok(())
    }
}

fn first_word(genome: &Genome) -> &str {
    genome.name().split_whitespace().next().unwrap_or(genome.name())
}
