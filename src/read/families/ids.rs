//! What tools do to ids, as steps that undo it; and the forms in which ids are compared.

use crate::error::Result;
use crate::read::source::is_number;

/// Each form is a part of the one before it, and so alike in more ids.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Form {
    Written,
    /// Without what stands before it.
    Bare,
    /// Bare, and without one ending.
    Stem,
}

impl Form {
    /// A table has an index for each, in this order.
    pub(in crate::read) const INDEXED: [Self; 3] = [Self::Written, Self::Bare, Self::Stem];

    #[inline]
    pub(in crate::read) fn of(self, id: &str) -> &str {
        self.of_stricter(if self == Self::Stem { bare(id) } else { id })
    }

    /// The same, for an id that is in the [`stricter`](Self::stricter) form already.
    #[inline]
    pub(super) fn of_stricter(self, id: &str) -> &str {
        match self {
            Self::Written => id,
            Self::Bare => bare(id),
            Self::Stem => without_ending(id),
        }
    }

    pub(super) fn stricter(self) -> Option<Self> {
        (self as usize).checked_sub(1).map(|before| Self::INDEXED[before])
    }
}

/// Gives a shorter id, if it applies.
type Step = fn(&str) -> Option<&str>;

/// Each of these is taken in turn.
const PREFIX_STEPS: [Step; 4] =
    [protein_in_ncbi_header, last_field, without_braker_prefix, without_feature_prefix];

/// The first of these that applies is taken.
const ENDING_STEPS: [Step; 3] = [without_roary_counter, without_veupathdb_protein, without_version];

fn bare(id: &str) -> &str {
    PREFIX_STEPS.into_iter().fold(id, |id, step| step(id).unwrap_or(id))
}

/// A number is no stem: `7.1` and `7.2` need not be one gene.
pub(in crate::read) fn without_ending(id: &str) -> &str {
    let id = without_panaroo_marks(id);
    let stem = ENDING_STEPS.into_iter().find_map(|step| step(id));
    stem.filter(|stem| !stem.is_empty() && !is_number(stem)).unwrap_or(id)
}

/// NCBI's FASTA of a genome's CDS has `lcl|SEQUENCE_prot_PROTEIN_NUMBER`. MMseqs2 drops the `lcl|`.
fn protein_in_ncbi_header(id: &str) -> Option<&str> {
    // Every id of a table comes here, and a search for a word would cost more than all other steps.
    let mut marks = id.bytes().enumerate().filter(|&(_, byte)| byte == b'_');
    let (sequence, rest) = marks.find_map(|(at, _)| {
        let (sequence, rest) = id.split_at(at);
        Some((sequence, rest.strip_prefix("_prot_").or_else(|| rest.strip_prefix("_cds_"))?))
    })?;
    let (protein, _) = rest.rsplit_once('_').filter(|(_, number)| is_number(number))?;
    (sequence.starts_with("lcl|") || is_id(protein)).then_some(protein)
}

/// Databases and species stand before an id, with `|`, `:` or `@` between.
fn last_field(id: &str) -> Option<&str> {
    let id = id.trim_end_matches('|');
    let mark = id.bytes().rposition(|byte| matches!(byte, b'|' | b':' | b'@'))?;
    Some(&id[mark + 1..]).filter(|last| is_id(last)).or_else(|| id.rsplit('|').next())
}

/// BRAKER2 puts `file_1_` before the ids of its GTF, once or twice, but not before its proteins'.
fn without_braker_prefix(id: &str) -> Option<&str> {
    fn once(id: &str) -> Option<&str> {
        let (number, rest) = id.strip_prefix("file_")?.split_once('_')?;
        (is_number(number) && is_id(rest)).then_some(rest)
    }
    std::iter::successors(once(id), |id| once(id)).last()
}

/// Ensembl and NCBI put the kind of feature before an id. In `gene_7` it is part of the id.
fn without_feature_prefix(id: &str) -> Option<&str> {
    let after = |prefix: &str| {
        let (start, rest) = id.split_at_checked(prefix.len())?;
        start.eq_ignore_ascii_case(prefix).then(|| rest.strip_prefix([':', '-', '_', '.']))?
    };
    let kinds = ["transcript", "gene", "cds", "mrna", "rna", "protein"];
    kinds.into_iter().find_map(after).filter(|rest| !rest.is_empty() && !is_number(rest))
}

/// Panaroo marks a damaged gene, with several marks if need be.
fn without_panaroo_marks(mut id: &str) -> &str {
    while let Some(rest) =
        ["_len", "_stop", "_pseudo"].iter().find_map(|mark| id.strip_suffix(mark))
    {
        id = rest;
    }
    id
}

/// Older versions of Roary put a counter after ids that two genomes have.
fn without_roary_counter(id: &str) -> Option<&str> {
    without_digits(id).strip_suffix("___")
}

/// VEuPathDB names a protein after its transcript.
fn without_veupathdb_protein(id: &str) -> Option<&str> {
    id.strip_suffix("-p1")
}

/// A version; AUGUSTUS's transcript; TransDecoder's and Phytozome's protein.
fn without_version(id: &str) -> Option<&str> {
    let stem = without_digits(id);
    match id.len() - stem.len() {
        0 => stem.strip_suffix(".p"),
        1 | 2 => [".", ".t", ".p"].into_iter().find_map(|mark| stem.strip_suffix(mark)),
        _ => None,
    }
}

/// Newick keeps these for itself, so OrthoFinder writes `_` for each.
const NEWICK_MARKS: [char; 4] = [':', ',', '(', ')'];

/// Writes an id to `rewritten` as OrthoFinder would, and tells whether that differs from it.
pub(super) fn as_orthofinder_writes(id: &str, rewritten: &mut String) -> Result<bool> {
    if !id.contains(NEWICK_MARKS) {
        return Ok(false);
    }
    rewritten.clear();
    rewritten.try_reserve(id.len())?;
    rewritten.extend(id.chars().map(|each| if NEWICK_MARKS.contains(&each) { '_' } else { each }));
    Ok(true)
}

/// Shorter parts of an id are names of species, and the ends of locus tags.
const LEAST_INNER_ID_BYTES: usize = 8;

/// The other ids that a table's id holds: `X` in `X|kinase`, and in `man_X` under the heading `man`.
pub(super) fn inner_ids<'a>(id: &'a str, heading: &str) -> impl Iterator<Item = &'a str> {
    let fields = id.bytes().rposition(|byte| byte == b'|').map(|bar| &id[..bar]);
    let fields = fields.into_iter().flat_map(|fields| fields.split('|').take(2));
    let own = id.strip_prefix(heading).and_then(|rest| rest.strip_prefix('_'));
    // UniProt's accessions are shorter, but marked.
    let least =
        if id.starts_with("sp|") || id.starts_with("tr|") { 0 } else { LEAST_INNER_ID_BYTES };
    fields.chain(own).filter(move |inner| inner.len() >= least && is_id(inner))
}

/// Whether it starts with a letter and has a digit.
pub(super) fn is_id(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.bytes().any(|byte| byte.is_ascii_digit())
}

fn without_digits(id: &str) -> &str {
    id.trim_end_matches(|last: char| last.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_step() {
        let steps: [(Step, &str, &str, &str); 13] = [
            (protein_in_ncbi_header, "lcl|NC_1.1_prot_WP_2.1_7", "WP_2.1", "lcl|NC_1.1_prot_7"),
            (protein_in_ncbi_header, "NC_1.1_cds_WP_2.1_7", "WP_2.1", "man_cds_12_3"),
            (last_field, "gi|5|gb|X1.1|", "X1.1", "X1.1"),
            (last_field, "man@X1", "X1", "man_X1"),
            (last_field, "man|12:30", "12:30", "12"),
            (without_braker_prefix, "file_1_file_1_g7.t1", "g7.t1", "file_1_7"),
            (without_feature_prefix, "rna-XM_1.1", "XM_1.1", "gene_7"),
            (without_roary_counter, "PROKKA_00001___12", "PROKKA_00001", "PROKKA_00001"),
            (without_veupathdb_protein, "PF3D7_01.1-p1", "PF3D7_01.1", "PF3D7_01.1"),
            (without_version, "XP_1.2", "XP_1", "contig.123"),
            (without_version, "g7.t1", "g7", "g7.t"),
            (without_version, "DN5_i1.p2", "DN5_i1", "DN5_i1"),
            (without_version, "Os1.1.p", "Os1.1", "Os1p"),
        ];
        for (step, id, shorter, untouched) in steps {
            assert_eq!((step(id), step(untouched)), (Some(shorter), None), "{id}");
        }
        assert_eq!(without_panaroo_marks("A_01_len_pseudo"), "A_01");
    }

    #[test]
    fn orthofinder_replaces_the_marks_of_newick() {
        let mut rewritten = String::new();
        assert!(as_orthofinder_writes("l(2)gl:a,b", &mut rewritten).unwrap());
        assert_eq!(rewritten, "l_2_gl_a_b");
        assert!(!as_orthofinder_writes("Adh-RA", &mut rewritten).unwrap());
    }

    #[test]
    fn each_form_takes_its_steps_in_order() {
        let forms = Form::INDEXED.map(|form| form.of("man|transcript_X1.2_stop"));
        assert_eq!(forms, ["man|transcript_X1.2_stop", "X1.2_stop", "X1"]);
        assert_eq!(Form::Stem.of("7.1"), "7.1");
    }
}
