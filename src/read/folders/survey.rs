//! Lists the files in and below a folder, and looks at the start of each.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::file_name::FileName;
use crate::error::{Result, Status, refuse};
use crate::genome::Names;
use crate::read::detect::detect;
use crate::read::options::{Format, ReadOptions};
use crate::read::source::Source;
use crate::read::text::input::{Input, with_file};
use crate::system::folder::{Target, owned, target, visible_entries};
use crate::system::memory::{TryGrow, collected};
use crate::system::threads::{self, lock};

/// The opening of a file is all of it if it has fewer bytes than this.
const SMALL_FILE_BYTES: usize = 1 << 16;

/// A folder stands for its files of the first of these kinds that it has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Annotation,
    /// Beside annotations, a table is mostly a report on them: of resistance genes, or of clusters.
    Table,
    GeneOrders,
    Other,
}

pub(super) struct File {
    pub(super) path: PathBuf,
    pub(super) kind: Kind,
    /// [`Format::Detect`] if its content does not tell.
    pub(super) format: Format,
    is_empty: bool,
}

/// The files, sorted by path. `progress` hears that none has been added, and may cancel.
pub(super) fn survey(
    folder: &Path,
    options: &ReadOptions<'_>,
    progress: &mut impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<Vec<File>> {
    let mut files = list(folder)?;
    let total = files.len();
    let queue = Mutex::new(collected(files.iter_mut())?);
    let next = || lock(&queue).pop();
    let help = || std::iter::from_fn(next).try_for_each(|file| file.look(options));
    threads::run(options.threads.min(total), help, || {
        std::iter::from_fn(next).try_for_each(|file| {
            if progress(0, total as u64).is_break() {
                lock(&queue).clear();
                refuse!(Stopped, "reading was cancelled");
            }
            file.look(options)
        })
    })?;
    Ok(files)
}

fn list(folder: &Path) -> Result<Vec<File>> {
    let (mut files, mut unvisited) = (Vec::new(), collected([owned(folder)?].into_iter())?);
    // Sorted. Links may lead to a folder twice, or in a circle.
    let mut visited = Vec::new();
    while let Some(path) = unvisited.pop() {
        let is_empty = match target(&path)? {
            Target::Folder(identity) => {
                if let Err(place) = visited.binary_search(&identity) {
                    if identity.is_some() {
                        visited.try_reserve(1)?;
                        visited.insert(place, identity);
                    }
                    let mut entries = visible_entries(&path)?;
                    // BUSCO leaves a small GFF for each gene in folders next to its table.
                    if entries.iter().any(|entry| entry.ends_with("busco_sequences")) {
                        entries.retain(|entry| entry.extension().is_some());
                    }
                    entries.into_iter().rev().try_for_each(|entry| unvisited.try_push(entry))?;
                }
                continue;
            }
            Target::Stream => continue,
            Target::File { is_empty } => is_empty,
            Target::Unknown => false,
        };
        files.try_push(File { path, kind: Kind::Other, format: Format::Detect, is_empty })?;
    }
    Ok(files)
}

impl File {
    fn look(&mut self, options: &ReadOptions<'_>) -> Result<()> {
        let has_such_name = FileName::of(&self.path).suggests_annotation();
        (self.kind, self.format) = match with_file(&self.path, |input| classify(input, options)) {
            Err(error) if error.status() == Status::OutOfMemory => return Err(error),
            // It is read all the same, so that a damaged download is an error and not a lost genome.
            Ok((Kind::Other, _)) | Err(_) if has_such_name && !self.is_empty => {
                (Kind::Annotation, Format::Detect)
            }
            Ok(found) => found,
            Err(_) => (Kind::Other, Format::Detect),
        };
        Ok(())
    }
}

fn classify(input: &Input<'_>, options: &ReadOptions<'_>) -> Result<(Kind, Format)> {
    let (name, opening) = (input.name(), input.opening());
    let (genes, warnings) = (&mut Names::default(), &mut Vec::new());
    // Given the whole of a large file with no marks, detection would read it all.
    let source = Source { name, folders: "", beside: &[], options, genes, warnings };
    let format = detect(&source, &mut Input::new(&mut opening.as_bytes(), None, name)?)?;
    // Such are the files of tRNAs and repeats that Pharokka leaves next to its annotation.
    let lacks_genes = || {
        opening.len() < SMALL_FILE_BYTES
            && !["\tCDS\t", "\tcds\t", "\tgene\t"].iter().any(|row| opening.contains(row))
    };
    let kind = match format {
        Format::Gff | Format::Gtf if lacks_genes() => Kind::Table,
        Format::Genbank | Format::Embl | Format::Gff | Format::Gtf => Kind::Annotation,
        Format::Prodigal => Kind::Annotation,
        Format::Bed | Format::GeneTable => Kind::Table,
        Format::GeneOrders | Format::Infercars | Format::Sibelia => Kind::GeneOrders,
        // Almost any text passes for gene orders with no headers.
        _ => Kind::Other,
    };
    Ok((kind, format))
}
