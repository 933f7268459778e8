//! Ribosomal RNAs.

use super::kind::Organelle;

/// What a [`Short::key`](super::short::Short::key) says of the size, such as `16s` or `large`.
fn size(key: &str) -> &str {
    let size = ["rrna", "rrn"].into_iter().find_map(|start| key.strip_prefix(start)).unwrap_or(key);
    let ends = ["ribosomalrna", "rrna", "rdna", "rna"];
    ends.into_iter().find_map(|end| size.strip_suffix(end)).unwrap_or(size)
}

/// An animal's large rRNA is 16S. Beside a larger one, as in plants and protists, 16S is another.
pub(super) fn exact_name(key: &str, organelle: Organelle) -> Option<&'static str> {
    let name = name(key, organelle)?;
    match size(key).trim_end_matches('s').parse::<u8>().ok()? {
        16 => Some("rrn16"),
        _ => Some(name),
    }
}

pub(super) fn name(key: &str, organelle: Organelle) -> Option<&'static str> {
    let size = size(key);
    // Alone, a number is any gene, and a letter is a tRNA.
    if size.len() == key.len() && (size.len() == 1 || size.parse::<u32>().is_ok()) {
        return None;
    }
    let number = size.strip_suffix('s').unwrap_or(size);
    let is_small = matches!(size, "s" | "small" | "ssu" | "rns" | "rnr1");
    let is_large = matches!(size, "l" | "large" | "lsu" | "rnl" | "rnr2");
    Some(match (organelle, number) {
        (_, "5") => "rrn5",
        (Organelle::Mitochondrion, "12" | "15" | "18") => "rrnS",
        (Organelle::Mitochondrion, "16" | "21" | "23" | "26") => "rrnL",
        (Organelle::Mitochondrion, _) if is_small => "rrnS",
        (Organelle::Mitochondrion, _) if is_large => "rrnL",
        // A key has no point.
        (Organelle::Plastid, "45" | "4") => "rrn4.5",
        (Organelle::Plastid, _) if is_small || number == "16" || key == "rrs" => "rrn16",
        (Organelle::Plastid, _) if is_large || number == "23" || key == "rrl" => "rrn23",
        _ => return None,
    })
}
