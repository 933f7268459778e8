//! Chooses one file for each genome of a folder.

use std::cmp::Ordering;
use std::path::Path;

use super::file_name::{FileName, is_format, is_word_break};
use super::survey::{File, Kind};
use crate::error::Result;
use crate::read::options::Format;
use crate::system::memory::{filled, try_collected};
use crate::system::sort::sort_by;

/// Of one genome's files the first of these is read. GenBank has proteins and topologies in itself.
const PREFERRED: [Format; 5] =
    [Format::Genbank, Format::Embl, Format::Gff, Format::Gtf, Format::Prodigal];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Read,
    /// It is about a genome that is read from another file.
    Repeat,
    /// It may be a genome of its own, but the folder has better kinds of files.
    Doubtful,
    Unrelated,
}

struct Candidate<'a> {
    index: usize,
    file: &'a File,
    name: FileName<'a>,
}

impl Candidate<'_> {
    /// Files are about one genome if they agree in their folder and in the genome's name.
    fn compare(&self, path: &Path, genome: &[u8]) -> Ordering {
        self.name.genome.cmp(genome).then_with(|| folders(&self.file.path).cmp(folders(path)))
    }

    fn compare_with(&self, other: &Self) -> Ordering {
        self.compare(&other.file.path, other.name.genome)
    }

    fn rank(&self) -> (bool, usize) {
        let place = PREFERRED.iter().position(|&format| format == self.file.format);
        (self.name.has_minor_role, place.unwrap_or(PREFERRED.len()))
    }
}

fn folders(path: &Path) -> impl Iterator<Item = &[u8]> {
    let folders = path.parent().into_iter().flatten();
    folders.map(|folder| folder.as_encoded_bytes()).filter(|folder| !is_format(folder))
}

/// The fate of each file. `wanted` is the format that the caller has set, if any.
pub(super) fn choose(files: &[File], wanted: Format) -> Result<Vec<Fate>> {
    let best_kind = files.iter().map(|file| file.kind).min().unwrap_or(Kind::Other);
    let has_wanted = files.iter().any(|file| file.format == wanted);
    let is_candidate = |file: &File| match wanted {
        Format::Detect => file.kind == best_kind && best_kind != Kind::Other,
        // A format is mostly set because detection fails.
        _ => file.format == wanted || !has_wanted,
    };
    let candidates = files.iter().enumerate().filter(|(_, file)| is_candidate(file));
    let mut candidates = try_collected(
        candidates
            .map(|(index, file)| Ok(Candidate { index, file, name: FileName::of(&file.path) })),
    )?;
    sort_by(&mut candidates, |one, other| {
        let rest = |each: &Candidate<'_>| (each.rank(), each.index);
        one.compare_with(other).then(rest(one).cmp(&rest(other)))
    })?;

    let mut fates = filled(Fate::Unrelated, files.len())?;
    for group in candidates.chunk_by(|one, other| one.compare_with(other).is_eq()) {
        for (place, each) in group.iter().enumerate() {
            // No annotator writes one genome twice in one format, so a_genes.gff is not a.gff.
            let is_other_genome = each.rank() == group[0].rank()
                && group[..place].iter().all(|earlier| earlier.name.stem != each.name.stem);
            fates[each.index] = if is_other_genome { Fate::Read } else { Fate::Repeat };
        }
    }
    for (file, fate) in files.iter().zip(&mut fates).filter(|(file, _)| !is_candidate(file)) {
        let name = FileName::of(&file.path);
        let is_read = |genome| candidates.binary_search_by(|each| each.compare(&file.path, genome));
        // Bakta writes X.inference.tsv next to X.gbff.
        let breaks = (0..name.stem.len()).filter(|&at| is_word_break(&name.stem[at]));
        let mut starts = breaks.chain([0, name.stem.len()]).map(|len| &name.stem[..len]);
        if starts.any(|genome| is_read(genome).is_ok()) {
            *fate = Fate::Repeat;
        } else if wanted == Format::Detect
            && (file.kind == Kind::Table || name.suggests_annotation())
        {
            *fate = Fate::Doubtful;
        }
    }
    Ok(fates)
}
