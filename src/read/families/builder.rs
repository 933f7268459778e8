//! Makes a table of what any format gives: a family and an id at a time.

use super::ids::{Form, inner_ids};
use super::index::{Ids, Index};
use super::protein_ids::ProteinIds;
use super::table::{Column, Columns, Families, HITS_ARE_NO_FAMILIES, Traits};
use crate::error::{Result, refuse};
use crate::genome::protein_id::ProteinId;
use crate::genome::{Names, check_name};
use crate::read::text::input::{Input, NOT_UTF8};
use crate::system::memory::TryGrow;
use crate::system::text::{Text, counted, text};

#[derive(Default)]
pub(super) struct Builder {
    family_names: Names,
    /// The headings of `columns`, if those come from [`column_of_genome`](Self::column_of_genome).
    genomes: Names,
    columns: Vec<Column>,
    ids: Ids,
    proteins: Vec<(ProteinId, u32)>,
}

impl Builder {
    /// The number of the family of this name. A new one gets the next, from 0.
    pub(super) fn family(&mut self, name: &str) -> Result<u32> {
        check_name("family", name)?;
        self.family_names.intern(name)
    }

    pub(super) fn families(&self) -> usize {
        self.family_names.list().len()
    }

    pub(super) fn columns(&self) -> usize {
        self.columns.len()
    }

    pub(super) fn start_column(&mut self, heading: &str) -> Result<()> {
        self.columns.try_push(Column { heading: Text::new(heading)?, ids: 0, sample: None })
    }

    /// For tables with a row for each gene. It cannot be mixed with `start_column`.
    pub(super) fn column_of_genome(&mut self, genome: &str) -> Result<usize> {
        let column = self.genomes.intern(genome)? as usize;
        if column == self.columns.len() {
            self.start_column(genome)?;
        }
        Ok(column)
    }

    pub(super) fn add(&mut self, family: u32, id: &str, column: usize) -> Result<()> {
        if let Some(protein) = ProteinId::parse(id) {
            return self.proteins.try_push((protein, family));
        }
        check_name("gene", id)?;
        self.columns[column].sample = Some(self.ids.push(id, column as u32, family)?);
        self.columns[column].ids += 1;
        Ok(())
    }

    /// Adds the ids inside `id` too, as other tools take a FASTA header's whole first word for one.
    pub(super) fn add_with_inner_ids(
        &mut self,
        family: u32,
        id: &str,
        column: usize,
    ) -> Result<()> {
        self.add(family, id, column)?;
        for inner in inner_ids(id, &self.columns[column].heading) {
            self.ids.push(inner, column as u32, family)?;
        }
        Ok(())
    }

    pub(super) fn finish(self, input: &Input<'_>, mut traits: Traits) -> Result<Families> {
        let (Self { family_names, columns, ids, proteins, .. }, name) = (self, input.name());
        let filled_columns = columns.iter().filter(|column| column.ids > 0).count();
        if filled_columns == 0 && proteins.is_empty() {
            refuse!(BadInput, "{name}: there are no ids in it");
        }
        if traits.columns == Columns::Genomes && filled_columns == 1 {
            traits.columns = Columns::Headed;
        }
        let [written, bare, stem] = Form::INDEXED.map(|form| Index::new(&ids, form));
        let mut warnings = Vec::new();
        if let Some(line) = input.latin1_line() {
            warnings.try_push(text!("{name}, line {line}: {NOT_UTF8}")?)?;
        }
        let (protein_ids, ambiguous) = ProteinIds::new(proteins)?;
        if ambiguous > protein_ids.len() {
            refuse!(
                BadInput,
                "{name}: most of its proteins are in several families; {HITS_ARE_NO_FAMILIES}"
            );
        } else if ambiguous > 0 {
            let proteins = counted(ambiguous, "protein");
            warnings
                .try_push(text!("{name}: left {proteins} in no family, for being in several")?)?;
        }
        Ok(Families {
            name: Text::new(name)?,
            family_names,
            columns,
            traits,
            indexes: [written?, bare?, stem?],
            ids,
            protein_ids,
            warnings,
        })
    }
}
