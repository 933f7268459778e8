//! Standard names for the genes of mitochondria and plastids, which submitters spell in many ways.

mod anticodon;
mod kind;
mod proteins;
mod rrna;
mod short;
mod trna;

pub(crate) use self::kind::Organelle;
pub(crate) use self::short::Short;
pub(crate) use self::trna::Trna;

impl Organelle {
    /// The organelle whose proteins these names mostly are, and how many of them are.
    pub(crate) fn likeliest<'a>(names: impl Iterator<Item = &'a str>) -> (Self, usize) {
        let (mut mitochondrial, mut plastid) = (0, 0);
        for key in names.filter_map(Short::key) {
            mitochondrial += usize::from(proteins::mitochondrial(&key).is_some());
            plastid += usize::from(proteins::plastid(&key).is_some());
        }
        if plastid > mitochondrial {
            (Self::Plastid, plastid)
        } else {
            (Self::Mitochondrion, mitochondrial)
        }
    }
}

/// The standard name for a gene's name or product, if it is that of a gene of the organelle.
pub(crate) fn standard_name(name: &str, organelle: Organelle) -> Option<Short> {
    protein_name(name, organelle)
        .or_else(|| rrna_name(name, organelle))
        .or_else(|| Some(Trna::parse(name)?.name(organelle)))
}

pub(crate) fn protein_name(name: &str, organelle: Organelle) -> Option<Short> {
    let key = Short::key(name)?;
    match organelle {
        Organelle::Mitochondrion => proteins::mitochondrial(&key),
        Organelle::Plastid => proteins::plastid(&key),
    }
}

pub(crate) fn rrna_name(name: &str, organelle: Organelle) -> Option<Short> {
    Short::of(&[rrna::name(&Short::key(name)?, organelle)?])
}
