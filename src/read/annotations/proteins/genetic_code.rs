//! The genetic codes, under the numbers that NCBI gives them in `transl_table`.

/// The amino acid of each codon, from TTT, TTC, TTA and TTG to GGG. A stop is `*`.
const STANDARD: &[u8; 64] = b"FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG";

pub(super) const STOP: u8 = b'*';

pub(super) const STANDARD_CODE: u8 = 1;

/// The code of a CDS that names none. It is the standard one, with the start codons of bacteria.
pub(super) const USUAL_CODE: u8 = 11;

/// Each code's number, how it differs from the standard one, and its start codons beside ATG.
/// In 27, 28 and 31 some of the changed codons also stop, at the end of a gene.
const CODES: &[GeneticCode] = &[
    GeneticCode::new(1, "", "TTG CTG"),
    GeneticCode::new(2, "TGA=W ATA=M AGA=* AGG=*", "ATT ATC ATA GTG"),
    GeneticCode::new(3, "TGA=W ATA=M CTT=T CTC=T CTA=T CTG=T", "ATA GTG"),
    GeneticCode::new(4, "TGA=W", "TTA TTG CTG ATT ATC ATA GTG"),
    GeneticCode::new(5, "TGA=W ATA=M AGA=S AGG=S", "TTG ATT ATC ATA GTG"),
    GeneticCode::new(6, "TAA=Q TAG=Q", ""),
    GeneticCode::new(9, "TGA=W AAA=N AGA=S AGG=S", "GTG"),
    GeneticCode::new(10, "TGA=C", ""),
    GeneticCode::new(11, "", "TTG CTG ATT ATC ATA GTG"),
    GeneticCode::new(12, "CTG=S", "CTG"),
    GeneticCode::new(13, "TGA=W ATA=M AGA=G AGG=G", "TTG ATA GTG"),
    GeneticCode::new(14, "TAA=Y TGA=W AAA=N AGA=S AGG=S", ""),
    GeneticCode::new(15, "TAG=Q", ""),
    GeneticCode::new(16, "TAG=L", ""),
    GeneticCode::new(21, "TGA=W ATA=M AAA=N AGA=S AGG=S", "GTG"),
    GeneticCode::new(22, "TCA=* TAG=L", ""),
    GeneticCode::new(23, "TTA=*", "ATT GTG"),
    GeneticCode::new(24, "TGA=W AGA=S AGG=K", "TTG CTG GTG"),
    GeneticCode::new(25, "TGA=G", "TTG GTG"),
    GeneticCode::new(26, "CTG=A", "CTG"),
    GeneticCode::new(27, "TAA=Q TAG=Q TGA=W", "").ending_with("TGA"),
    GeneticCode::new(28, "TAA=Q TAG=Q TGA=W", "").ending_with("TAA TAG TGA"),
    GeneticCode::new(29, "TAA=Y TAG=Y", ""),
    GeneticCode::new(30, "TAA=E TAG=E", ""),
    GeneticCode::new(31, "TAA=E TAG=E TGA=W", "").ending_with("TAA TAG"),
    GeneticCode::new(32, "TAG=W", "TTG CTG ATT ATC ATA GTG"),
    GeneticCode::new(33, "TAA=Y TGA=W AGA=S AGG=K", "TTG CTG GTG"),
];

#[derive(Clone, Copy)]
pub(super) struct GeneticCode {
    number: u8,
    amino_acids: [u8; 64],
    /// A bit for each codon that is methionine at the start of a gene.
    starts: u64,
    /// A bit for each codon that is a stop at the end of a gene, whatever it is elsewhere.
    ends: u64,
}

/// The bases that a letter stands for: a bit each for T, C, A and G.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Base(u8);

impl Base {
    pub(super) const ANY: Self = Self(0b1111);

    /// By IUPAC's letters, in either case.
    pub(super) fn of(letter: u8) -> Self {
        /// Each letter at the place of its bits.
        const LETTERS: &[u8; 16] = b"NTCYAWMHGKSBRDVN";
        const BY_LETTER: [Base; 32] = {
            let (mut bases, mut bits) = ([Base::ANY; 32], 1);
            while bits < LETTERS.len() {
                bases[LETTERS[bits] as usize % 32] = Base(bits as u8);
                bits += 1;
            }
            bases[b'U' as usize % 32] = Base(1);
            bases
        };
        if letter.is_ascii_alphabetic() { BY_LETTER[usize::from(letter) % 32] } else { Self::ANY }
    }

    pub(super) fn complement(self) -> Self {
        Self((self.0 << 2 | self.0 >> 2) & Self::ANY.0)
    }

    fn choices(self) -> impl Iterator<Item = usize> + Clone {
        (0..4).filter(move |bit| self.0 >> bit & 1 == 1)
    }
}

impl GeneticCode {
    pub(super) fn numbered(number: u8) -> Option<&'static Self> {
        CODES.iter().find(|code| code.number == number)
    }

    /// For a number in this program.
    pub(super) fn known(number: u8) -> &'static Self {
        Self::numbered(number).expect("there is such a code")
    }

    const fn new(number: u8, changes: &str, starts: &str) -> Self {
        let (mut amino_acids, mut at) = (*STANDARD, 0);
        while at < changes.len() {
            amino_acids[codon_at(changes, at)] = changes.as_bytes()[at + "TGA=".len()];
            at += "TGA=W ".len();
        }
        Self { number, amino_acids, starts: codon_bits("ATG") | codon_bits(starts), ends: 0 }
    }

    const fn ending_with(self, codons: &str) -> Self {
        Self { ends: codon_bits(codons), ..self }
    }

    /// The same code, in which a stop codon inside a gene is `amino_acid`.
    pub(super) fn reading_through(mut self, codon: &str, amino_acid: u8) -> Self {
        if self.amino_acids[codon_at(codon, 0)] == STOP {
            self.amino_acids[codon_at(codon, 0)] = amino_acid;
            self.ends |= codon_bits(codon);
        }
        self
    }

    /// If the codon may mean several, their common letter: `B`, `Z`, `J`, or else `X`.
    pub(super) fn amino_acid(&self, codon: [Base; 3]) -> u8 {
        if let Some(index) = plain(codon) {
            return self.amino_acids[index];
        }
        let [first, second, third] = codon.map(Base::choices);
        let pairs = first.flat_map(|high| second.clone().map(move |low| 4 * high + low));
        let codons = pairs.flat_map(|pair| third.clone().map(move |low| 4 * pair + low));
        let all = codons.map(|index| self.amino_acids[index]);
        all.reduce(either).unwrap_or(b'X')
    }

    pub(super) fn is_start(&self, codon: [Base; 3]) -> bool {
        plain(codon).is_some_and(|index| self.starts >> index & 1 == 1)
    }

    pub(super) fn is_end(&self, codon: [Base; 3]) -> bool {
        plain(codon).is_some_and(|index| self.ends >> index & 1 == 1)
    }
}

fn either(one: u8, other: u8) -> u8 {
    let groups = [&[one][..], b"BDN", b"ZEQ", b"JIL"];
    let group = groups.into_iter().find(|group| group.contains(&one) && group.contains(&other));
    group.map_or(b'X', |group| group[0])
}

/// The index of a codon with no ambiguous base.
fn plain(codon: [Base; 3]) -> Option<usize> {
    let append = |index, Base(bits)| {
        u8::is_power_of_two(bits).then(|| 4 * index + bits.trailing_zeros() as usize)
    };
    codon.into_iter().try_fold(0, append)
}

const fn codon_at(text: &str, start: usize) -> usize {
    let (mut index, mut at) = (0, start);
    while at < start + 3 {
        let base = match text.as_bytes()[at] {
            b'T' => 0,
            b'C' => 1,
            b'A' => 2,
            _ => 3,
        };
        (index, at) = (4 * index + base, at + 1);
    }
    index
}

const fn codon_bits(codons: &str) -> u64 {
    let (mut bits, mut at) = (0, 0);
    while at < codons.len() {
        (bits, at) = (bits | 1 << codon_at(codons, at), at + "ATG ".len());
    }
    bits
}
