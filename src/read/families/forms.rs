//! The forms in which ids are compared.

/// From the strictest. Each form is a part of the one before.
pub(super) const FORMS: [fn(&str) -> &str; 3] = [|id| id, bare, |id| unversioned(bare(id))];

/// What annotations put before an id, with `:`, `-`, `_` or `.` after it.
const PREFIXES: [&str; 6] = ["transcript", "gene", "cds", "mrna", "rna", "protein"];

/// What Panaroo puts after the id of a damaged gene.
const MARKS: [&str; 3] = ["_len", "_stop", "_pseudo"];

/// `X.1` for `transcript:X.1`, `man@X.1`, `gi|5|gb|X.1|` and NCBI's `lcl|NC_1.1_prot_X.1_7`.
fn bare(id: &str) -> &str {
    let in_fasta = || {
        let id = id.strip_prefix("lcl|")?;
        let (_, protein) = id.split_once("_prot_").or_else(|| id.split_once("_cds_"))?;
        Some(protein.rsplit_once('_')?.0)
    };
    let id = in_fasta().unwrap_or(id).trim_end_matches('|');
    let id = match id.bytes().rposition(|byte| matches!(byte, b'|' | b':' | b'@')) {
        Some(mark) if is_id(&id[mark + 1..]) => &id[mark + 1..],
        Some(_) => id.rsplit('|').next().unwrap_or(id),
        None => id,
    };
    let after = |prefix: &str| {
        let (start, rest) = id.split_at_checked(prefix.len())?;
        start.eq_ignore_ascii_case(prefix).then(|| rest.strip_prefix([':', '-', '_', '.']))?
    };
    // In gene_7 and cds_7 the word is part of the id.
    PREFIXES.into_iter().find_map(after).filter(|rest| !is_digits(rest)).unwrap_or(id)
}

/// `X` for `X.2`, `X.t1` and `X.p`, and for Roary's `X___12`.
pub(in crate::read) fn unversioned(id: &str) -> &str {
    let id = MARKS.into_iter().find_map(|mark| id.strip_suffix(mark)).unwrap_or(id);
    let stem = id.trim_end_matches(|last: char| last.is_ascii_digit());
    let versioned = || match id.len() - stem.len() {
        0 => stem.strip_suffix(".p"),
        1 | 2 => [".", ".t", ".p"].into_iter().find_map(|mark| stem.strip_suffix(mark)),
        _ => None,
    };
    stem.strip_suffix("___").or_else(versioned).filter(|stem| !is_digits(stem)).unwrap_or(id)
}

/// The other ids that a table's id holds: `X` in `X|kinase`, and in `man_X` under the heading `man`.
pub(super) fn inner_ids<'a>(id: &'a str, heading: &str) -> impl Iterator<Item = &'a str> {
    let fields = id.bytes().rposition(|byte| byte == b'|').map(|bar| &id[..bar]);
    let fields = fields.into_iter().flat_map(|fields| fields.split('|').take(2));
    let own = id.strip_prefix(heading).and_then(|rest| rest.strip_prefix('_'));
    // Shorter ones are names of species, and the ends of locus tags.
    fields.chain(own).filter(|inner| inner.len() >= 8 && is_id(inner))
}

fn is_id(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.bytes().any(|byte| byte.is_ascii_digit())
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
