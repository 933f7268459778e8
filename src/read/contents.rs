//! What one file holds. It is read apart from any set, so that files can be read side by side.

use std::path::{Path, PathBuf};

use super::options::{Format, Naming, ReadOptions};
use super::source::{Source, fault, note};
use super::text::input::{Input, NOT_UTF8};
use super::{annotations, detect, gene_orders};
use crate::error::Result;
use crate::genome::{Gene, Genome, GenomeSet, Names};
use crate::system::memory::{TryGrow, try_collected};
use crate::system::text::Text;

pub(super) struct Contents {
    genomes: Vec<Genome>,
    /// The ids of their genes are those of these names.
    genes: Names,
    warnings: Vec<Text>,
    keeps_names: bool,
    /// The file's path; or as far as the first folder that tells it from others of its name.
    path: Text,
}

impl Contents {
    /// `folders` and `beside` are as in [`Source`].
    pub(super) fn read(
        input: &mut Input<'_>,
        folders: &str,
        beside: &[PathBuf],
        options: &ReadOptions<'_>,
    ) -> Result<Self> {
        let (mut genes, mut warnings) = (Names::default(), Vec::new());
        let source = &mut Source {
            name: input.name(),
            folders,
            beside,
            options,
            genes: &mut genes,
            warnings: &mut warnings,
        };
        let format = match options.format {
            Format::Detect => detect::detect(source, input)?,
            format => format,
        };
        let genomes = match format {
            Format::GeneOrders | Format::Lines | Format::Single | Format::Table => {
                gene_orders::parse(source, input, format)?
            }
            _ => annotations::parse(source, input, format)?,
        };
        if genomes.is_empty() {
            return Err(fault!(source, None, "there are no genes in it"));
        }
        if options.proteins {
            genomes.iter().try_for_each(|genome| annotations::require_proteins(source, genome))?;
        }
        let is_piped =
            ["/dev/fd/", "/proc/self/fd/"].iter().any(|pipes| source.name.starts_with(pipes));
        if is_piped && genomes.iter().any(|genome| *genome.name == *source.stem()) {
            let name = source.stem();
            note!(
                source,
                None,
                "a pipe has no name, so its genome is called {name}; give the file itself, which \
                 may be gzipped"
            )?;
        }
        if let Some(line) = input.latin1_line() {
            note!(source, line, "{NOT_UTF8}")?;
        }
        let path = Text::new(up_to_telling_folder(source.name, folders))?;
        let keeps_names = options.names == Naming::AsWritten;
        Ok(Self { genomes, genes, warnings, keeps_names, path })
    }

    /// After an error, `set` may hold a part of it.
    pub(super) fn add_to(mut self, set: &mut GenomeSet) -> Result<()> {
        if set.gene_names.list().len() == 0 {
            set.gene_names = self.genes;
        } else {
            let ids =
                try_collected(self.genes.list().iter().map(|name| set.gene_names.intern(name)))?;
            for genome in &mut self.genomes {
                for gene in genome.genes.to_mut()? {
                    *gene = Gene::new(ids[gene.id()], gene.strand());
                }
            }
        }
        set.keeps_names |= self.keeps_names;
        set.note_path(&self.path)?;
        self.warnings.into_iter().try_for_each(|warning| set.warnings.try_push(warning))?;
        self.genomes.into_iter().try_for_each(|genome| set.push(genome))
    }
}

fn up_to_telling_folder<'a>(path: &'a str, folders: &str) -> &'a str {
    let first = folders.split('/').next().filter(|first| !first.is_empty());
    let mut starts = Path::new(path).ancestors().skip(1);
    let start = first.and_then(|first| starts.find(|start| start.ends_with(first)));
    start.and_then(Path::to_str).unwrap_or(path)
}
