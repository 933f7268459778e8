//! Transfer RNAs: the amino acid from a name, and the anticodon from whatever gives it.

use super::anticodon::{self, Triplet, as_rna, complement, paired};
use super::kind::Organelle;
use super::short::{Short, strip_any_case, without_prefix};

/// Each one's letter, abbreviation and anticodons, where N is any base.
const AMINO_ACIDS: [(&str, &str, &[&Triplet]); 21] = [
    ("fM", "fMet", &[b"CAU"]),
    ("A", "Ala", &[b"UGC", b"NGC"]),
    ("C", "Cys", &[b"GCA"]),
    ("D", "Asp", &[b"GUC"]),
    ("E", "Glu", &[b"UUC", b"CUC"]),
    ("F", "Phe", &[b"GAA"]),
    ("G", "Gly", &[b"NCC"]),
    ("H", "His", &[b"GUG"]),
    ("I", "Ile", &[b"NAU"]),
    ("K", "Lys", &[b"UUU", b"CUU"]),
    ("L", "Leu", &[b"NAG", b"UAA", b"CAA"]),
    ("M", "Met", &[b"CAU"]),
    ("N", "Asn", &[b"GUU"]),
    ("P", "Pro", &[b"NGG"]),
    ("Q", "Gln", &[b"UUG", b"CUG"]),
    ("R", "Arg", &[b"NCG", b"UCU", b"CCU"]),
    ("S", "Ser", &[b"NCU", b"UGA", b"GGA", b"CGA"]),
    ("T", "Thr", &[b"NGU"]),
    ("V", "Val", &[b"NAC"]),
    ("W", "Trp", &[b"CCA", b"UCA"]),
    ("Y", "Tyr", &[b"GUA"]),
];

/// The amino acids that have several tRNAs in a plastid. Each other has its first anticodon.
const SEVERAL_IN_PLASTIDS: [&str; 8] = ["G", "I", "L", "P", "R", "S", "T", "V"];

#[derive(Clone, Copy)]
pub(crate) struct Trna {
    letter: &'static str,
    possible: &'static [&'static Triplet],
    /// It starts with N if it comes from a codon, whose last base does not tell the first here.
    anticodon: Option<Triplet>,
    /// The 1 or 2 of a name such as `trnL1`. Submitters disagree on it, so it counts last.
    number: Option<&'static str>,
}

impl Trna {
    /// Reads such names as `trnL2`, `tRNA-Leu (UAA)`, `trnL(CUN)`, `L1` and `MT-TL1`.
    pub(crate) fn parse(name: &str) -> Option<Self> {
        let bare = without_prefix(name);
        let after = |start| strip_any_case(bare, start);
        if let Some(trna) = ["transfer RNA", "tRNA", "trn"].into_iter().find_map(|start| {
            Self::from_amino_acid(after(start)?.trim_start_matches(['-', '_', ' ', ':', '(']))
        }) {
            return Some(trna);
        }
        if bare.len() == name.len() {
            // Without a prefix, only a capital stands for a tRNA.
            return Self::from_amino_acid(name).filter(|trna| {
                name.starts_with(|first: char| first.is_ascii_uppercase())
                    && (trna.anticodon.is_some()
                        || name.len() <= 3 && !name.contains(|each: char| each.is_ascii_digit())
                        || matches!(name, "L1" | "L2" | "S1" | "S2"))
            });
        }
        // The nomenclatures of vertebrates number them the other way round.
        let mut trna = Self::from_amino_acid(after("t")?)?;
        trna.number = trna.number.map(|number| if number == "1" { "2" } else { "1" });
        Some(trna)
    }

    fn from_amino_acid(text: &str) -> Option<Self> {
        let (word, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
        let initial = word.bytes().next()? | 0x20;
        let &(letter, _, possible) = AMINO_ACIDS.iter().find(|(letter, abbreviation, _)| {
            let known = if word.len() < 3 { letter } else { abbreviation };
            known.as_bytes()[0] | 0x20 == initial && word.eq_ignore_ascii_case(known)
        })?;
        let number = ["1", "2"].into_iter().find(|&number| rest.starts_with(number));
        let mut trna = Self { letter, possible, anticodon: None, number };
        trna.read_words(rest);
        Some(trna)
    }

    /// Takes the first anticodon or codon of its amino acid in `text`, unless it has a better one.
    pub(crate) fn read_words(&mut self, text: &str) {
        for word in text.as_bytes().split(|byte| !byte.is_ascii_alphabetic()) {
            let Ok(triplet) = Triplet::try_from(word).map(|word| word.map(as_rna)) else {
                continue;
            };
            if triplet.iter().all(|base| b"ACGU".contains(base)) && self.is_possible(triplet) {
                if self.anticodon.is_none_or(|known| known[0] == b'N') {
                    self.anticodon = Some(triplet);
                }
            } else if b"ACGUNRY".contains(&triplet[2]) {
                self.read_codon(triplet);
            }
        }
    }

    /// Takes the first of a list of codons. NCBI's GFF numbers them from 0 for UUU to 63 for GGG.
    pub(crate) fn read_codons(&mut self, text: &str) {
        if let Some(Ok(number @ 0..64)) = text.split([',', '%']).next().map(str::parse::<usize>) {
            self.read_codon([16, 4, 1].map(|place| b"UCAG"[number / place % 4]));
        } else if let Some(codon) = text.as_bytes().first_chunk() {
            self.read_codon(codon.map(as_rna));
        }
    }

    fn read_codon(&mut self, codon: Triplet) {
        let [_, second, third] = paired(codon);
        if self.is_possible([b'U', second, third]) {
            self.anticodon.get_or_insert([b'N', second, third]);
        }
    }

    /// Reads the anticodon from the gene's bases on the forward strand. Only 200 of them count.
    pub(crate) fn read_bases(&mut self, bases: &[u8], is_reverse: bool) {
        let mut rna = [0; 200];
        let len = rna.iter_mut().zip(bases).map(|(slot, &base)| *slot = as_rna(base)).count();
        let rna = &mut rna[..len];
        if is_reverse {
            rna.reverse();
            rna.iter_mut().for_each(|base| *base = complement(*base));
        }
        let found = anticodon::find(rna, |triplet| self.is_possible(triplet));
        self.anticodon = found.or(self.anticodon);
    }

    /// In plastids, at most one of an amino acid's tRNAs has an intron.
    pub(crate) fn read_intron(&mut self, organelle: Organelle) {
        if organelle == Organelle::Plastid {
            let known = [*b"UCC", *b"GAU", *b"UAA", *b"UAC"].into_iter();
            let known = known.zip(["G", "I", "L", "V"]).find(|&(_, letter)| letter == self.letter);
            self.anticodon = self.plastid_anticodon().or(known.map(|(anticodon, _)| anticodon));
        }
    }

    fn is_possible(&self, anticodon: Triplet) -> bool {
        let fits = |&&[first, second, third]: &&Triplet| {
            (first == b'N' || first == anticodon[0]) && [second, third] == anticodon[1..]
        };
        !anticodon[1..].contains(&b'N') && self.possible.iter().any(fits)
    }

    /// Whether its name needs an anticodon that is not known.
    pub(crate) fn needs_anticodon(&self, organelle: Organelle) -> bool {
        match organelle {
            Organelle::Mitochondrion => {
                matches!(self.letter, "L" | "S") && self.anticodon.is_none()
            }
            Organelle::Plastid => self.plastid_anticodon().is_none(),
        }
    }

    /// Whether its name leaves open which of its amino acid's tRNAs it is.
    pub(crate) fn is_unclear(&self, organelle: Organelle) -> bool {
        self.needs_anticodon(organelle)
            && (organelle == Organelle::Plastid || self.number.is_none())
    }

    fn plastid_anticodon(&self) -> Option<Triplet> {
        let usual = (!SEVERAL_IN_PLASTIDS.contains(&self.letter)).then(|| *self.possible[0]);
        self.anticodon.filter(|anticodon| anticodon[0] != b'N').or(usual)
    }

    pub(crate) fn name(&self, organelle: Organelle) -> Short {
        let in_plastid = self.plastid_anticodon();
        let [dash, end] = match (organelle, self.letter, self.anticodon, &in_plastid) {
            (Organelle::Plastid, _, _, Some(anticodon)) => {
                ["-", str::from_utf8(anticodon).expect("bases are ASCII")]
            }
            // trnL1 reads CUN, and trnS1 reads AGN.
            (Organelle::Mitochondrion, "L" | "S", Some([_, _, b'G' | b'U']), _) => ["", "1"],
            (Organelle::Mitochondrion, "L" | "S", Some(_), _) => ["", "2"],
            (Organelle::Mitochondrion, "L" | "S", None, _) => ["", self.number.unwrap_or("")],
            _ => ["", ""],
        };
        Short::of(&["trn", self.letter, dash, end]).expect("it is short")
    }
}
