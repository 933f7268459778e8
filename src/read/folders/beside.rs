//! Finds the FASTA files that lie beside annotations, and may hold their proteins or their DNA.

use std::path::{Path, PathBuf};

use super::file_name::FileName;
use crate::error::{Result, Status};
use crate::system::folder::{owned, visible_entries};
use crate::system::memory::{collected, try_collected};
use crate::system::sort::sort_by_key;

/// For each annotation, the files to try in turn. Each folder is listed once.
pub(in crate::read) fn fasta_beside(annotations: &[PathBuf]) -> Result<Vec<Vec<PathBuf>>> {
    let folder = |index: usize| annotations[index].parent().unwrap_or(Path::new(""));
    let mut beside = collected(annotations.iter().map(|_| Vec::new()))?;
    let mut by_folder = collected(0..annotations.len())?;
    sort_by_key(&mut by_folder, |&index| folder(index))?;
    for group in by_folder.chunk_by(|&one, &other| folder(one) == folder(other)) {
        let paths = match visible_entries(folder(group[0])) {
            // Reading the annotation will say what is wrong, or will not need the folder.
            Err(error) if error.status() == Status::Io => continue,
            paths => paths?,
        };
        let listing = Listing::of(&paths)?;
        for &index in group {
            beside[index] = listing.beside(&FileName::of(&annotations[index]))?;
        }
    }
    Ok(beside)
}

struct Listing<'a> {
    /// Sorted by genome.
    fasta: Vec<(FileName<'a>, &'a Path)>,
    /// The genome of all the folder's annotations, if they agree.
    only_genome: Option<&'a [u8]>,
}

impl<'a> Listing<'a> {
    fn of(paths: &'a [PathBuf]) -> Result<Self> {
        let named = paths.iter().map(|path| (FileName::of(path), path.as_path()));
        let mut fasta =
            try_collected(named.clone().filter(|(name, _)| name.suggests_fasta()).map(Ok))?;
        sort_by_key(&mut fasta, |(name, _)| name.genome)?;
        let mut genomes =
            named.filter(|(name, _)| name.suggests_annotation()).map(|(name, _)| name.genome);
        let only_genome = genomes.next().filter(|&first| genomes.all(|other| other == first));
        Ok(Self { fasta, only_genome })
    }

    fn named(&self, genome: &[u8]) -> &[(FileName<'a>, &'a Path)] {
        let rest = &self.fasta[self.fasta.partition_point(|(name, _)| name.genome < genome)..];
        &rest[..rest.partition_point(|(name, _)| name.genome == genome)]
    }

    /// Those with the annotation's name come first, and among them proteins before DNA.
    fn beside(&self, annotation: &FileName<'_>) -> Result<Vec<PathBuf>> {
        let mut found = if self.only_genome == Some(annotation.genome) {
            collected(self.fasta.iter())?
        } else {
            let of_ensembl =
                annotation.without_release().map_or(&[][..], |genome| self.named(genome));
            let of_ensembl = of_ensembl.iter().filter(|(name, _)| name.is_ensembl_fasta());
            try_collected(self.named(annotation.genome).iter().chain(of_ensembl).map(Ok))?
        };
        sort_by_key(&mut found, |(name, path)| {
            (
                name.genome != annotation.genome,
                name.stem != annotation.stem,
                !name.suggests_proteins(),
                *path,
            )
        })?;
        try_collected(found.into_iter().map(|(_, path)| owned(path)))
    }
}
