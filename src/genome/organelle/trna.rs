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

/// Each one's letter and abbreviation, [`packed`].
const SPELLINGS: [[u32; 2]; AMINO_ACIDS.len()] = {
    let (mut spellings, mut index) = ([[0; 2]; _], 0);
    while index < AMINO_ACIDS.len() {
        let (letter, abbreviation, _) = AMINO_ACIDS[index];
        spellings[index] = [packed(letter).unwrap(), packed(abbreviation).unwrap()];
        index += 1;
    }
    spellings
};

/// Up to four letters as a number, which is the same in either case.
const fn packed(word: &str) -> Option<u32> {
    let letters = match *word.as_bytes() {
        [a] => [a, 0, 0, 0],
        [a, b] => [a, b, 0, 0],
        [a, b, c] => [a, b, c, 0],
        [a, b, c, d] => [a, b, c, d],
        _ => return None,
    };
    Some(u32::from_le_bytes(letters) | 0x2020_2020)
}

/// The amino acids that have several tRNAs in a plastid. Each other has its first anticodon.
const SEVERAL_IN_PLASTIDS: [&str; 8] = ["G", "I", "L", "P", "R", "S", "T", "V"];

/// The anticodons of the 22 tRNAs that most animals' mitochondria have.
const USUAL_IN_MITOCHONDRIA: &str =
    "UGC GCA GUC UUC GAA UCC GUG GAU UUU UAG UAA CAU GUU UGG UUG UCG GCU UGA UGU UAC UCA GUA";

#[derive(Clone, Copy)]
pub(crate) struct Trna {
    /// Its index in [`AMINO_ACIDS`].
    amino_acid: u8,
    /// It starts with N if it comes from a codon, whose last base does not tell the first here.
    anticodon: Option<Triplet>,
    /// The first triplet that was given and that fits no tRNA of the amino acid in the standard
    /// code, such as the UCU of a sea squirt's second glycine.
    foreign: Option<Triplet>,
    /// The 1 or 2 of a name such as `trnL1`. Submitters disagree on it, so it counts last.
    number: Option<u8>,
}

impl Trna {
    /// Reads such names as `trnL2`, `tRNA-Leu (UAA)`, `trnL(CUN)`, `L1` and `MT-TL1`.
    pub(crate) fn parse(name: &str) -> Option<Self> {
        let bare = without_prefix(name);
        let after = |start| strip_any_case(bare, start);
        let read =
            |rest: &str| Self::from_amino_acid(rest.trim_start_matches(['-', '_', ' ', ':', '(']));
        let spelt_out = after("tRNA").or_else(|| after("transfer RNA"));
        // `TRNA` and `trnA-UGC` are alanine's, but `tRNA` and `TRNA-OTHER` are nobody's.
        let is_generic = |rest: &str| bare.starts_with("tRNA") || words(rest).any(is_remark);
        let by_letter = || read(after("trn").filter(|_| !spelt_out.is_some_and(is_generic))?);
        if let Some(trna) = spelt_out.and_then(read).or_else(by_letter) {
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
        trna.number = trna.number.map(|number| 3 - number);
        Some(trna)
    }

    #[inline(always)]
    fn from_amino_acid(text: &str) -> Option<Self> {
        let (word, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
        let key = packed(word)?;
        let index = SPELLINGS.iter().position(|spellings| spellings.contains(&key))?;
        let number = [1, 2].into_iter().find(|number| rest.bytes().next() == Some(b'0' + number));
        let mut trna = Self { amino_acid: index as u8, anticodon: None, foreign: None, number };
        if !rest.is_empty() {
            trna.read_words(rest);
        }
        Some(trna)
    }

    fn letter(&self) -> &'static str {
        AMINO_ACIDS[usize::from(self.amino_acid)].0
    }

    fn possible(&self) -> &'static [&'static Triplet] {
        AMINO_ACIDS[usize::from(self.amino_acid)].2
    }

    /// Takes the first anticodon or codon of its amino acid in `text`, unless it has a better one.
    pub(crate) fn read_words(&mut self, text: &str) {
        for triplet in words(text).filter_map(triplet) {
            if b"ACGU".contains(&triplet[2]) && self.is_possible(triplet) {
                if self.anticodon.is_none_or(|known| known[0] == b'N') {
                    self.anticodon = Some(triplet);
                }
            } else {
                self.read_codon(triplet);
            }
        }
    }

    /// Takes the first of a list of codons. NCBI's GFF numbers them from 0 for UUU to 63 for GGG.
    pub(crate) fn read_codons(&mut self, text: &str) {
        if let Some(Ok(number @ 0..64)) = text.split([',', '%']).next().map(str::parse::<usize>) {
            self.read_codon([16, 4, 1].map(|weight| b"UCAG"[number / weight % 4]));
        } else if let Some(codon) = text.as_bytes().get(..3).and_then(triplet) {
            self.read_codon(codon);
        }
    }

    fn read_codon(&mut self, codon: Triplet) {
        let [_, second, third] = paired(codon);
        if self.is_possible([b'U', second, third]) || self.is_possible(paired(codon)) {
            self.anticodon.get_or_insert([b'N', second, third]);
        } else {
            self.foreign.get_or_insert(codon);
        }
    }

    /// Reads the anticodon from the gene's bases on the forward strand. No tRNA has more than 200.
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
            let known =
                known.zip(["G", "I", "L", "V"]).find(|&(_, letter)| letter == self.letter());
            self.anticodon = self.plastid_anticodon().or(known.map(|(anticodon, _)| anticodon));
        }
    }

    fn is_possible(&self, anticodon: Triplet) -> bool {
        let fits = |&&[first, second, third]: &&Triplet| {
            (first == b'N' || first == anticodon[0]) && [second, third] == anticodon[1..]
        };
        !anticodon[1..].contains(&b'N') && self.possible().iter().any(fits)
    }

    /// Whether an anticodon makes a difference to its name.
    pub(crate) fn is_named_by_anticodon(&self, organelle: Organelle) -> bool {
        organelle == Organelle::Plastid || matches!(self.letter(), "L" | "R" | "S")
    }

    /// Whether it is the methionine that starts proteins.
    pub(crate) fn is_initiator(&self) -> bool {
        self.letter() == "fM"
    }

    /// Whether its name needs an anticodon that is not known.
    pub(crate) fn needs_anticodon(&self, organelle: Organelle) -> bool {
        match organelle {
            Organelle::Mitochondrion => {
                matches!(self.letter(), "L" | "S") && self.anticodon.is_none()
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
        let usual = (!SEVERAL_IN_PLASTIDS.contains(&self.letter())).then(|| *self.possible()[0]);
        self.anticodon.filter(|anticodon| anticodon[0] != b'N').or(usual)
    }

    pub(crate) fn name(&self, organelle: Organelle) -> Short {
        let in_plastid =
            (organelle == Organelle::Plastid).then(|| self.plastid_anticodon()).flatten();
        let [dash, end] = match (organelle, self.letter(), self.anticodon, &in_plastid) {
            (Organelle::Plastid, _, _, Some(anticodon)) => {
                ["-", str::from_utf8(anticodon).expect("bases are ASCII")]
            }
            // Most animals have only the arginine that reads CGN. This one reads AGR.
            (Organelle::Mitochondrion, "R", Some([b'C', _, b'U']), _) => ["-", "CCU"],
            (Organelle::Mitochondrion, "R", Some([_, _, b'U']), _) => ["-", "UCU"],
            // trnL1 reads CUN, and trnS1 reads AGN.
            (Organelle::Mitochondrion, "L" | "S", Some([_, _, b'G' | b'U']), _) => ["", "1"],
            (Organelle::Mitochondrion, "L" | "S", Some(_), _) => ["", "2"],
            (Organelle::Mitochondrion, "L" | "S", None, _) => {
                ["", ["", "1", "2"][usize::from(self.number.unwrap_or(0))]]
            }
            _ => ["", ""],
        };
        Short::of(&["trn", self.letter(), dash, end]).expect("it is short")
    }

    /// As [`super::exact_name`]. The usual tRNA keeps the standard name.
    pub(crate) fn exact_name(&self, organelle: Organelle) -> Option<Short> {
        let with = |parts: [&str; 2]| Short::of(&["trn", self.letter(), parts[0], parts[1]]);
        let Some(triplet) = self.anticodon.or(self.foreign) else {
            let number = self.number.filter(|_| organelle == Organelle::Mitochondrion)?;
            return with(["", if number == 1 { "1" } else { "2" }]);
        };
        let text = str::from_utf8(&triplet).expect("bases are ASCII");
        let is_usual = self.anticodon.is_some()
            && (organelle == Organelle::Plastid
                || triplet[0] == b'N'
                || USUAL_IN_MITOCHONDRIA.contains(text));
        if is_usual { Some(self.name(organelle)) } else { with(["-", text]) }
    }
}

fn words(text: &str) -> impl Iterator<Item = &[u8]> {
    text.as_bytes().split(|byte| !byte.is_ascii_alphabetic())
}

/// An anticodon, or a codon, whose last base may be left open.
fn triplet(word: &[u8]) -> Option<Triplet> {
    let bases = Triplet::try_from(word).ok()?.map(as_rna);
    (bases[..2].iter().all(|base| b"ACGU".contains(base)) && b"ACGUNRY".contains(&bases[2]))
        .then_some(bases)
}

/// Whether a word of a name is neither an anticodon nor the mark of a copy.
fn is_remark(word: &[u8]) -> bool {
    word.len() > 2 && triplet(word).is_none() && word != b"copy"
}
