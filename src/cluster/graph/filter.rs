//! A gene's *filter*: a Bloom filter of its neighbours and its contexts.

/// A set with no more genes is *small*. Their filters are asked about each gene beside it.
pub(in crate::cluster) const SMALL_SET: usize = 16;

/// A neighbour is a *partner* if the two may be side by side in a quorum of voters, and then sets
/// more bits.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct Filter<'a>(pub(super) &'a [u64]);

impl Filter<'_> {
    #[inline(always)]
    fn word(self, entry: Entry) -> u64 {
        self.0[entry.word(self.0.len())]
    }

    #[inline(always)]
    pub(super) fn may_have(self, entry: Entry) -> bool {
        entry.bits & !self.word(entry) == 0
    }

    /// For a gene beside a small set with these filters: those of the set that may be its
    /// neighbours; and whether the set may have the quorum once it takes it in. Each holder has it
    /// beside a gene of the set. If that is always the same, they are partners.
    #[inline(always)]
    pub(in crate::cluster) fn prospect(set: &[Self], gene: u32) -> (Neighbours, bool) {
        let (entry, mut neighbours, mut partners) = (Entry::neighbour(gene), 0u32, 0u32);
        for filter in set.iter().rev() {
            let unset = entry.partner_bits & !filter.word(entry);
            partners += u32::from(unset == 0);
            neighbours = 2 * neighbours + u32::from(unset & entry.bits == 0);
        }
        let neighbours = Neighbours(neighbours);
        (neighbours, (partners != 0) | neighbours.may_be_two())
    }
}

/// A bit for each gene of a set, from the first, that may be a neighbour of some other gene.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::cluster) struct Neighbours(u32);

impl Neighbours {
    /// The filters have not been asked.
    pub(in crate::cluster) const UNKNOWN: Self = Self(u32::MAX);

    #[inline]
    pub(in crate::cluster) fn may_be_two(self) -> bool {
        self.0 & self.0.wrapping_sub(1) != 0
    }

    /// Writes those of a small set to `room`, and gives them.
    #[inline(always)]
    pub(super) fn among<'a>(self, set: &[u32], room: &'a mut [u32; SMALL_SET]) -> &'a [u32] {
        let (Self(mut bits), mut len) = (self, 0);
        while bits != 0 {
            room[len] = set[bits.trailing_zeros() as usize];
            (bits, len) = (bits & (bits - 1), len + 1);
        }
        &room[..len]
    }
}

/// What a filter may have. A poor hash could only make the search slower.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    hash: u32,
    /// Those that it sets in one word; and with those that a partner also does.
    bits: u64,
    partner_bits: u64,
}

impl Entry {
    #[inline(always)]
    pub(super) fn neighbour(label: u32) -> Self {
        Self::new(label.into())
    }

    #[inline(always)]
    pub(super) fn context(one: u32, other: u32) -> Self {
        Self::new(!bytemuck::cast::<_, u64>(ascending(one, other)))
    }

    #[inline(always)]
    fn new(key: u64) -> Self {
        // The two halves of a product, as in wyhash.
        let product = u128::from(key ^ 0xa076_1d64_78bd_642f) * 0xe703_7ed1_a0b4_28db;
        let hash = (product >> 64) as u64 ^ product as u64;
        let [bits, more] = [hash, hash >> 8].map(|hash| PATTERNS[hash as u8 as usize]);
        Self { hash: (hash >> 32) as u32, bits, partner_bits: bits | more }
    }

    #[inline(always)]
    pub(super) fn add_to(self, filter: &mut [u64], is_partner: bool) {
        filter[self.word(filter.len())] |= if is_partner { self.partner_bits } else { self.bits };
    }

    /// Its index among so many.
    #[inline(always)]
    fn word(self, words: usize) -> usize {
        ((u64::from(self.hash) * words as u64) >> u32::BITS) as usize
    }
}

/// Words with three scattered bits, which are quicker looked up than made.
static PATTERNS: [u64; 256] = {
    let (mut patterns, mut index) = ([0; 256], 0);
    while index < patterns.len() {
        let (first, step) = (index as u32 % 64, index as u32 / 64);
        patterns[index] = (1u64 | 1 << (5 + 2 * step) | 1 << (23 + 6 * step)).rotate_left(first);
        index += 1;
    }
    patterns
};

#[inline]
pub(super) fn ascending(one: u32, other: u32) -> [u32; 2] {
    [one.min(other), one.max(other)]
}
