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

    /// The organelle that a record's proteins plainly are of: half of the first ones are its, and
    /// some of them breathe or harvest light, as the ribosomal proteins of a bacterium do not.
    pub(crate) fn evident<'a>(proteins: impl Iterator<Item = &'a str> + Clone) -> Option<Self> {
        let first = proteins.clone().take(8);
        let (organelle, known) = Self::likeliest(first.clone());
        let is_typical = |name: &Short| !name.starts_with("rp") && !name.starts_with("atp");
        let typical = proteins.filter_map(|name| protein_name(name, organelle)).filter(is_typical);
        (2 * known >= first.count() && typical.take(3).count() == 3).then_some(organelle)
    }

    /// From a qualifier such as `plastid:chloroplast`.
    pub(crate) fn mentioned_in(text: &str) -> Option<Self> {
        let starts_with = |start| short::strip_any_case(text, start).is_some();
        if starts_with("mitochondri") {
            Some(Self::Mitochondrion)
        } else {
            ["plastid", "chloroplast", "apicoplast"]
                .into_iter()
                .any(starts_with)
                .then_some(Self::Plastid)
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
