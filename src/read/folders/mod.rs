//! Folders as input: `survey` finds what is in one, and `choice` picks a file for each genome.

mod beside;
mod choice;
mod file_name;
mod survey;
mod telling;

use std::fmt::{self, Display};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

pub(super) use self::beside::fasta_beside;
use self::choice::{Fate, choose};
pub(super) use self::file_name::FileName;
use self::survey::{File, survey};
pub(super) use self::telling::telling_folders;
use super::options::{Format, ReadOptions};
use crate::error::{Result, refuse};
use crate::genome::GenomeSet;
use crate::system::folder::{Target, owned, target};
use crate::system::memory::TryGrow;
use crate::system::text::{counted, listed, text};

/// The files that some paths stand for.
#[derive(Default)]
pub(super) struct Expansion {
    /// In the order of reading.
    pub(super) paths: Vec<PathBuf>,
    /// The paths that are folders.
    folders: Vec<PathBuf>,
    /// All that those hold.
    found: Vec<(File, Fate)>,
}

impl Expansion {
    pub(super) fn of(
        paths: &[&Path],
        options: &ReadOptions<'_>,
        progress: &mut impl FnMut(u64, u64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let mut expansion = Self::default();
        for &path in paths {
            match target(path)? {
                Target::Folder(_) => {
                    expansion.add_folder(path, survey(path, options, progress)?, options)?
                }
                _ => expansion.paths.try_push(owned(path)?)?,
            }
        }
        Ok(expansion)
    }

    fn add_folder(
        &mut self,
        folder: &Path,
        files: Vec<File>,
        options: &ReadOptions<'_>,
    ) -> Result<()> {
        let fates = choose(&files, options.format)?;
        match files.first() {
            None => refuse!(BadInput, "{}: the folder has no files", folder.display()),
            Some(first) if !fates.contains(&Fate::Read) => refuse!(
                BadInput,
                "{}: the folder has {}, but no annotation such as GenBank or GFF3; give a file by \
                 its own path, such as {}, to read it or to hear what it seems to be",
                folder.display(),
                counted(files.len(), "file"),
                first.path.display()
            ),
            Some(_) => self.folders.try_push(owned(folder)?)?,
        }
        for (file, fate) in files.into_iter().zip(fates) {
            if fate == Fate::Read {
                self.paths.try_push(owned(&file.path)?)?;
            }
            self.found.try_push((file, fate))?;
        }
        Ok(())
    }

    pub(super) fn warn(&self, set: &mut GenomeSet) -> Result<()> {
        if let Some(files) = self.some(|_, fate| fate == Fate::Doubtful, "file") {
            set.warnings.try_push(text!(
                "passed over {files}: in a folder of annotations, tables and files with no genes \
                 are not read; give such a file by its own path if it is a genome"
            )?)?;
        }
        Ok(())
    }

    /// Tells the set what was taken. Its genomes from `first` on are those of these files.
    pub(super) fn describe(&self, set: &mut GenomeSet, first: usize) -> Result<()> {
        for folder in &self.folders {
            set.note_path(&text!("{}", folder.display())?)?;
        }
        match self.folders.is_empty() {
            true => Ok(()),
            false => set.note_folders(first, &text!("{}", self.summary())?),
        }
    }

    fn summary(&self) -> impl Display {
        fmt::from_fn(|out| {
            match &self.folders[..] {
                [folder] => write!(out, "from the folder {}", folder.display())?,
                folders => write!(out, "from {} folders", folders.len())?,
            }
            let read = Format::ALL.iter().filter_map(|&format| {
                let noun = fmt::from_fn(move |out| match format {
                    Format::Detect => write!(out, "other file"),
                    _ => write!(out, "{} file", format.name()),
                });
                self.some(move |file, fate| fate == Fate::Read && file.format == format, noun)
            });
            write!(out, ", read {}", listed(read))?;
            let repeats = self.some(|_, fate| fate == Fate::Repeat, "more file");
            let others = |_: &File, fate| matches!(fate, Fate::Doubtful | Fate::Unrelated);
            match (repeats, self.some(others, "other file")) {
                (None, None) => Ok(()),
                (None, Some(others)) => write!(out, "\npassed over {others}"),
                (Some(repeats), others) => {
                    write!(out, "\npassed over {repeats} about the same genomes")?;
                    others.map_or(Ok(()), |others| write!(out, ", and {others}"))
                }
            }
        })
    }

    /// Such as "5 gff files (a.gff, b.gff, c.gff, ...)", unless there are none.
    fn some(
        &self,
        is_such: impl Fn(&File, Fate) -> bool + Copy,
        noun: impl Display,
    ) -> Option<impl Display> {
        const EXAMPLES: usize = 3;
        let files = self.found.iter().filter(move |(file, fate)| is_such(file, *fate));
        let names = files.map(|(file, _)| match &self.folders[..] {
            [folder] => file.path.strip_prefix(folder).unwrap_or(&file.path).display(),
            _ => file.path.display(),
        });
        let count = Some(names.clone().count()).filter(|&count| count > 0)?;
        Some(fmt::from_fn(move |out| {
            let plural = if count > 1 { "s" } else { "" };
            let more = if count > EXAMPLES { ", ..." } else { "" };
            write!(out, "{count} {noun}{plural} ({}{more})", listed(names.clone().take(EXAMPLES)))
        }))
    }
}
