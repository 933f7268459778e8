//! Standard names for the genes of mitochondria and plastids, which submitters spell in many ways.

mod anticodon;
mod clashes;
mod kind;
mod parts;
mod proteins;
mod rrna;
mod short;
mod trna;

pub(crate) use self::clashes::separate_clashes;
pub(crate) use self::kind::Organelle;
pub(crate) use self::parts::PartName;
pub(crate) use self::short::Short;
pub(crate) use self::trna::Trna;

/// How many of a record's proteins are looked at first, so that any other record costs little.
const FIRST_PROTEINS: usize = 8;

/// The smallest mitochondria, those of Plasmodium, have three proteins.
const LEAST_TYPICAL: usize = 3;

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
        let first = proteins.clone().take(FIRST_PROTEINS);
        let (organelle, known) = Self::likeliest(first.clone());
        let is_typical = |name: &Short| !name.starts_with("rp") && !name.starts_with("atp");
        let typical = proteins.filter_map(|name| protein_name(name, organelle)).filter(is_typical);
        (2 * known >= first.count() && typical.take(LEAST_TYPICAL).count() == LEAST_TYPICAL)
            .then_some(organelle)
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

/// For [`separate_clashes`]: the standard name, or a fuller one if `name` says more than that keeps.
/// `None` if it could be any gene of its standard name, as `tRNA-Met` could.
pub(crate) fn exact_name(name: &str, organelle: Organelle) -> Option<Short> {
    let rrna = || Short::of(&[rrna::exact_name(&Short::key(name)?, organelle)?]);
    protein_name(name, organelle).or_else(rrna).or_else(|| Trna::parse(name)?.exact_name(organelle))
}

/// Whether several genes have this product, so that it says less than any name does.
pub(crate) fn is_vague_product(product: &str) -> bool {
    Short::key(product).is_some_and(|key| proteins::VAGUE.contains(&&*key))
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
