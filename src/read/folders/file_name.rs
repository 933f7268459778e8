//! What a file's name says: which genome it is about, and which part of an annotator's output it is.

use std::path::Path;

const PACKERS: &[&str] = &["gz", "bgz", "bz2", "xz", "zst", "zip"];
const ANNOTATIONS: &[&str] = &["gb", "gbk", "gbf", "gbff", "genbank", "embl", "gff", "gff3", "gtf"];
const PROTEINS: &[&str] = &["faa", "pep", "aa", "fsa_aa"];
const SEQUENCES: &[&str] = &["fna", "fa", "fasta", "fas", "fsa", "fsa_nt"];

/// Words after a genome's name that say what the file holds, as in NCBI's `X_protein.faa` and
/// Ensembl's `X.dna.toplevel.fa`. One that ends in another comes first.
#[rustfmt::skip]
const ROLES: &[&str] = &[
    "genomic", "genome", "genes", "gene", "annotation", "annotations", "feature_table", "prodigal",
    "protein", "proteins", "pep", "all", "aa", "translated_cds", "cds_from", "rna_from", "cds",
    "dna", "dna_sm", "toplevel", "primary_assembly", "assembly", "contigs", "scaffolds",
];

/// Those of files that look like the genome's annotation, but are about its transcripts, a part of
/// it, or other gene calls. NCBI, Ensembl and Phytozome write them.
const MINOR_ROLES: &[&str] =
    &["rna", "wgsmaster", "abinitio", "chr", "chr_patch_hapl_scaff", "gene_exons"];

pub(in crate::read) struct FileName<'a> {
    /// Without the extension.
    pub(super) stem: &'a [u8],
    /// The stem without the words for roles. It is empty for `genomic.gff`.
    pub(super) genome: &'a [u8],
    /// The one before any `.gz`.
    extension: &'a [u8],
    pub(super) has_minor_role: bool,
}

impl<'a> FileName<'a> {
    pub(in crate::read) fn of(path: &'a Path) -> Self {
        let name = path.file_name().unwrap_or_default().as_encoded_bytes();
        let (stem, extension) = match split_extension(name) {
            (unpacked, packer) if is_among(packer, PACKERS) => split_extension(unpacked),
            plain => plain,
        };
        // GenPept, which NCBI writes for proteins, looks like GenBank.
        let mut name = Self { stem, genome: stem, extension, has_minor_role: extension == b"gpff" };
        loop {
            let without = |roles: &[&str]| roles.iter().find_map(|role| before(name.genome, role));
            match (without(MINOR_ROLES), without(ROLES)) {
                (Some(rest), _) => (name.genome, name.has_minor_role) = (rest, true),
                (None, Some(rest)) => name.genome = rest,
                (None, None) => return name,
            }
        }
    }

    pub(super) fn suggests_annotation(&self) -> bool {
        is_among(self.extension, ANNOTATIONS)
    }

    pub(super) fn suggests_fasta(&self) -> bool {
        is_among(self.extension, PROTEINS) || is_among(self.extension, SEQUENCES)
    }

    pub(in crate::read) fn suggests_proteins(&self) -> bool {
        is_among(self.extension, PROTEINS) || self.has_role(&["pep", "aa", "protein", "proteins"])
    }

    /// Ensembl has `X.pep.all.fa` and `X.dna.toplevel.fa` for `X.110.gff3`.
    pub(super) fn is_ensembl_fasta(&self) -> bool {
        self.has_role(&["pep", "dna"])
    }

    /// `X` for Ensembl's `X.110.gff3`.
    pub(super) fn without_release(&self) -> Option<&'a [u8]> {
        let (genome, release) = split_extension(self.genome);
        (!release.is_empty() && release.iter().all(u8::is_ascii_digit)).then_some(genome)
    }

    fn has_role(&self, roles: &[&str]) -> bool {
        self.stem[self.genome.len()..].split(is_word_break).any(|word| is_among(word, roles))
    }
}

/// Whether a folder is named after a format, as when `gff/a.gff` lies next to `gbk/a.gbk`.
pub(super) fn is_format(folder: &[u8]) -> bool {
    [ANNOTATIONS, PROTEINS].iter().any(|extensions| is_among(folder, extensions))
}

pub(super) fn is_word_break(byte: &u8) -> bool {
    b"._-".contains(byte)
}

fn is_among(word: &[u8], words: &[&str]) -> bool {
    words.iter().any(|each| word.eq_ignore_ascii_case(each.as_bytes()))
}

fn split_extension(name: &[u8]) -> (&[u8], &[u8]) {
    memchr::memrchr(b'.', name).map_or((name, &[]), |dot| (&name[..dot], &name[dot + 1..]))
}

/// The words of `name` before `last`, if it ends in that word.
fn before<'a>(name: &'a [u8], last: &str) -> Option<&'a [u8]> {
    let (rest, end) = name.split_at(name.len().checked_sub(last.len())?);
    match rest {
        _ if !end.eq_ignore_ascii_case(last.as_bytes()) => None,
        [] => Some(rest),
        [words @ .., mark] => is_word_break(mark).then_some(words),
    }
}
