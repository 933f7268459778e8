//! The group of each genome.

use std::fmt::Display;

use super::table::GroupTable;
use crate::error::{Result, refuse};
use crate::genome::{Genome, Names};
use crate::system::memory::{TryGrow, filled, try_collected};
use crate::system::text::{Text, TextRef, counted, listed, text};

/// A message names so many genomes.
const EXAMPLES: usize = 10;

/// The group that each of some genomes is in.
///
/// ```
/// use lrsearch::{Format, GenomeSet, GroupTable, Groups};
///
/// let mut set = GenomeSet::new();
/// set.read_bytes(b">hen\n a b c\n>cow\n a c b\n>eel\n b a c", "example", Format::Detect)?;
/// let table = GroupTable::read_bytes(b"genome,class\ncow,mammals\nhen,birds", "classes.csv", None)?;
/// let groups = Groups::new(&table, set.genomes())?;
///
/// assert_eq!(groups.names().collect::<Vec<_>>(), ["mammals", "birds"]);
/// assert_eq!([0, 1, 2].map(|genome| groups.of(genome)), [Some(1), Some(0), None]);
/// assert_eq!(groups.warnings().collect::<Vec<_>>(), ["classes.csv lacks 1 genome, left in no group: eel"]);
/// # Ok::<(), lrsearch::Error>(())
/// ```
pub struct Groups {
    /// The name of the table's file, which the warnings have too.
    pub(crate) file: Option<Text>,
    heading: Option<Text>,
    names: Names,
    /// By genome: its name, and its group among `names`.
    genomes: Vec<(Text, Option<u32>)>,
    warnings: Vec<Text>,
}

impl Groups {
    /// Finds each of `genomes` in the table, by its whole name, or by its first word if no other
    /// starts with that. For clusters, give [`ClusterList::genomes`](crate::ClusterList::genomes).
    ///
    /// Rows of other genomes are ignored. A genome that the table lacks is named in a warning, and
    /// a table that puts none in a group is refused.
    pub fn new(table: &GroupTable, genomes: &[Genome]) -> Result<Self> {
        let (found, file) = (table.find_rows(genomes)?, table.name());
        let mut is_used = filled(false, table.rows.len())?;
        found.iter().flatten().for_each(|&row| is_used[row] = true);
        if !is_used.contains(&true) {
            refuse!(
                UnknownName,
                "{file} names none of the genomes: they are {}, and its first column has {}",
                examples(genomes.iter().map(Genome::name)),
                examples(
                    table
                        .rows
                        .iter()
                        .skip(table.headings())
                        .map(|row| &*row.genome)
                        .filter(|name| !name.is_empty())
                )
            );
        }
        let mut names = Names::default();
        for (row, is_used) in table.rows.iter().zip(is_used) {
            if is_used && !row.group.is_empty() {
                names.intern(&row.group)?;
            }
        }
        if names.list().len() == 0 {
            refuse!(BadInput, "{file} leaves the group of every genome empty");
        }

        let group_of = |row: Option<usize>| names.find(&table.rows[row?].group);
        let mut warnings = try_collected(table.warnings.iter().map(|each| Text::new(each)))?;
        let with_rows = genomes.iter().map(Genome::name).zip(found.iter().copied());
        for (is_listed, verb) in [(false, "lacks"), (true, "has an empty cell for")] {
            let is_so =
                |&(_, row): &(_, Option<_>)| row.is_some() == is_listed && group_of(row).is_none();
            let left = with_rows.clone().filter(is_so).map(|(name, _)| name);
            if let count @ 1.. = left.clone().count() {
                let (count, left) = (counted(count, "genome"), examples(left));
                warnings.try_push(text!("{file} {verb} {count}, left in no group: {left}")?)?;
            }
        }
        let genomes =
            try_collected(with_rows.map(|(name, row)| Ok((Text::new(name)?, group_of(row)))))?;
        let first = table.rows[..table.headings()].first().map(|row| &*row.group);
        let heading = first.filter(|cell| !cell.is_empty() && names.find(cell).is_none());
        let [file, heading] =
            [table.file.as_deref(), heading].map(|text| text.map(Text::new).transpose());
        Ok(Self { file: file?, heading: heading?, names, genomes, warnings })
    }

    /// What the file calls the groups, such as `phylum`.
    pub fn heading(&self) -> Option<&str> {
        self.heading.as_deref()
    }

    /// The number of groups, which is at least 1. Each has a genome.
    pub fn count(&self) -> usize {
        self.names.list().len()
    }

    /// The groups' names, in the order of their first rows in the table.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.names.list().iter()
    }

    /// The name of the group of that index.
    pub fn name(&self, group: usize) -> Option<&str> {
        self.name_text(group).map(TextRef::as_str)
    }

    pub(crate) fn name_text(&self, group: usize) -> Option<TextRef<'_>> {
        (group < self.count()).then(|| self.names.list().get(group))
    }

    /// The index of the group of the genome of that index, if it is in one.
    pub fn of(&self, genome: usize) -> Option<usize> {
        self.genomes.get(genome)?.1.map(|group| group as usize)
    }

    /// What was assumed in reading the table, and which genomes are in no group.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &str> {
        self.warnings.iter().map(|warning| &**warning)
    }

    pub(crate) fn warning_texts(&self) -> &[Text] {
        &self.warnings
    }

    /// Refuses any genomes but those that it was made for.
    pub(crate) fn check_fits(&self, genomes: &[Genome]) -> Result<()> {
        if !self.genomes.iter().map(|(name, _)| &**name).eq(genomes.iter().map(Genome::name)) {
            refuse!(
                BadArgument,
                "the groups were made for other genomes, or for another order of them"
            );
        }
        Ok(())
    }
}

fn examples<'a>(names: impl Iterator<Item = &'a str> + Clone) -> impl Display {
    let more = names.clone().nth(EXAMPLES).map(|_| "...");
    let none = names.clone().next().is_none().then_some("none");
    listed(names.take(EXAMPLES).chain(more).chain(none))
}
