//! Triplets, and finding the anticodon in a tRNA's sequence.

/// In upper case, with U for T.
pub(super) type Triplet = [u8; 3];

pub(super) fn as_rna(base: u8) -> u8 {
    match base.to_ascii_uppercase() {
        b'T' => b'U',
        other => other,
    }
}

/// The anticodon that pairs with a codon, or the other way round.
pub(super) fn paired(triplet: Triplet) -> Triplet {
    [triplet[2], triplet[1], triplet[0]].map(complement)
}

pub(super) fn complement(base: u8) -> u8 {
    match base {
        b'A' => b'U',
        b'C' => b'G',
        b'G' => b'C',
        b'U' => b'A',
        _ => b'N',
    }
}

/// The least score of a stem that is believed: three pairs, as a moth's trnS2 has.
const LEAST_SCORE: u32 = 6;

/// One strand of the acceptor stem, and two bases more.
const BASES_BEFORE_D_ARM: usize = 9;

/// Of the triplets that `is_possible` and that lie between a pyrimidine and a purine, the one whose
/// loop of seven bases closes with the best stem of five pairs. `None` if the best stem is poor, or
/// if two anticodons tie. `rna` is as [`as_rna`] gives it.
pub(super) fn find(rna: &[u8], is_possible: impl Fn(Triplet) -> bool) -> Option<Triplet> {
    let (mut best, mut best_score) = (None, LEAST_SCORE - 1);
    // The D arm and the T arm can look just like an anticodon arm, so their outer parts are left out.
    let (start, end) = (BASES_BEFORE_D_ARM, rna.len() - rna.len() / 5);
    for arm in rna.get(start..end)?.windows(5 + 7 + 5) {
        let triplet = [arm[7], arm[8], arm[9]];
        if !(b"CU".contains(&arm[6]) && b"AG".contains(&arm[10]) && is_possible(triplet)) {
            continue;
        }
        let score = (0..5).map(|index| pair_score(arm[index], arm[16 - index])).sum();
        if score > best_score {
            (best, best_score) = (Some(triplet), score);
        } else if score == best_score && best != Some(triplet) {
            best = None;
        }
    }
    best
}

fn pair_score(one: u8, other: u8) -> u32 {
    match (one.min(other), one.max(other)) {
        (b'A', b'U') | (b'C', b'G') => 2,
        (b'G', b'U') => 1,
        _ => 0,
    }
}
