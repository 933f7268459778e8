//! Counts the pairs that one genome shares with every other, in memory linear in the genomes.
//!
//! Each of its pairs adds 1 for the genomes that have it. A rare pair has a list of those, and a common
//! one a row of bits, of which many are added at once. For a close relative of the genome before,
//! only the pairs in which the two differ are added and taken away.

use super::pairs::Pairs;
use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::{TryGrow, collected, filled};

/// A pair is common if one genome in this many has it. Its row is then no larger than its list.
const COMMON: usize = 32;

/// A row is a whole number of these, which the compiler keeps in vector registers. Genome `g` is bit
/// `g / len` of byte `g % len`, in a row of `len` bytes, so neighbouring bytes are neighbouring genomes.
type Chunk = [u8; 32];

/// Four bits can count this many rows.
const ROWS_AT_ONCE: usize = 15;

pub(super) struct Sharing<'a> {
    pairs: &'a Pairs,
    /// By pair: its genomes, if it is rare.
    lists: Buckets<u32>,
    /// By pair: where its row starts in `rows`, if it is common; or [`NONE`].
    row_starts: Vec<u32>,
    rows: Vec<Chunk>,
    row_chunks: usize,
    /// The genome that `shared` is for.
    current: Option<u32>,
    /// By genome, and on to the end of a row.
    shared: Vec<u32>,
    /// Scratch, by pair: false between calls.
    is_marked: Vec<bool>,
    /// Scratch: the pairs that the next genome gains and loses, and the starts of some rows.
    changes: [Vec<u32>; 2],
    chosen_rows: Vec<u32>,
}

impl<'a> Sharing<'a> {
    pub(super) fn new(pairs: &'a Pairs) -> Result<Self> {
        let (row_chunks, mut chunks) = (pairs.genomes.div_ceil(8 * size_of::<Chunk>()), 0);
        let row_len = row_chunks * size_of::<Chunk>();
        let row_starts = collected(pairs.counts.iter().map(|&count| {
            if count as usize * COMMON < 8 * row_len {
                return NONE;
            }
            chunks += row_chunks;
            (chunks - row_chunks) as u32
        }))?;
        let (mut rows, mut rare) = (filled(Chunk::default(), chunks)?, Vec::new());
        for genome in 0..pairs.genomes {
            let (bit, byte) = (1 << (genome / row_len), genome % row_len);
            for &pair in pairs.own.of(genome as u32) {
                match row_starts[pair as usize] {
                    NONE => rare.try_push((pair, genome as u32))?,
                    start => rows[start as usize..].as_flattened_mut()[byte] |= bit,
                }
            }
        }
        Ok(Self {
            pairs,
            lists: Buckets::new(pairs.counts.len(), rare.iter().copied())?,
            row_starts,
            rows,
            row_chunks,
            current: None,
            shared: filled(0, 8 * row_len)?,
            is_marked: filled(false, pairs.counts.len())?,
            changes: Default::default(),
            chosen_rows: Vec::new(),
        })
    }

    /// By genome: how many pairs it shares with `genome`.
    pub(super) fn with(&mut self, genome: u32) -> Result<&[u32]> {
        let (own, [mut gained, mut lost]) =
            (self.pairs.own.of(genome), std::mem::take(&mut self.changes));
        let before =
            self.current.replace(genome).map_or(&[][..], |before| self.pairs.own.of(before));
        self.difference(own, before, &mut gained)?;
        let lost_count = before.len() + gained.len() - own.len();
        if gained.len() + lost_count < own.len() {
            self.difference(before, own, &mut lost)?;
            self.count(&gained, u32::wrapping_add)?;
            self.count(&lost, u32::wrapping_sub)?;
        } else {
            self.shared.fill(0);
            self.count(own, u32::wrapping_add)?;
        }
        self.changes = [gained, lost];
        Ok(&self.shared)
    }

    /// Replaces `rest` by the pairs of `all` that are not in `taken`.
    fn difference(&mut self, all: &[u32], taken: &[u32], rest: &mut Vec<u32>) -> Result<()> {
        rest.try_refill(0, all.len())?;
        taken.iter().for_each(|&pair| self.is_marked[pair as usize] = true);
        let mut len = 0;
        for &pair in all {
            rest[len] = pair;
            len += usize::from(!self.is_marked[pair as usize]);
        }
        rest.truncate(len);
        taken.iter().for_each(|&pair| self.is_marked[pair as usize] = false);
        Ok(())
    }

    /// Adds to each genome's count, or takes from it, the number of `pairs` that it has.
    fn count(&mut self, pairs: &[u32], change: impl Fn(u32, u32) -> u32) -> Result<()> {
        self.chosen_rows.clear();
        for &pair in pairs {
            match self.row_starts[pair as usize] {
                NONE => self.lists.of(pair).iter().for_each(|&genome| {
                    self.shared[genome as usize] = change(self.shared[genome as usize], 1);
                }),
                start => self.chosen_rows.try_push(start)?,
            }
        }
        let (shared, _) = self.shared.as_chunks_mut::<{ size_of::<Chunk>() }>();
        for starts in self.chosen_rows.chunks(u8::MAX as usize) {
            for chunk in 0..self.row_chunks {
                for (bit, sums) in sum_bits(&self.rows[chunk..], starts).iter().enumerate() {
                    let counts = shared[bit * self.row_chunks + chunk].iter_mut();
                    counts.zip(sums).for_each(|(count, &sum)| *count = change(*count, sum.into()));
                }
            }
        }
        Ok(())
    }
}

/// For each bit of each byte, in how many of the chosen chunks it is set. There are at most 255.
fn sum_bits(chunks: &[Chunk], chosen: &[u32]) -> [Chunk; 8] {
    const LOW_BITS: u64 = 0x1111_1111_1111_1111;
    const LOW_HALVES: u64 = 0x0f0f_0f0f_0f0f_0f0f;
    let mut sums = [[0u64; 4]; 8];
    for some in chosen.chunks(ROWS_AT_ONCE) {
        // Bit `b` counts in the low half of each byte of `halves[b]`, and bit `b + 4` in the high half.
        let mut halves = [[0u64; 4]; 4];
        for &index in some {
            let words: [u64; 4] = bytemuck::cast(chunks[index as usize]);
            for (bit, half) in halves.iter_mut().enumerate() {
                (0..4).for_each(|word| half[word] += words[word] >> bit & LOW_BITS);
            }
        }
        for (bit, half) in halves.iter().enumerate() {
            (0..4).for_each(|word| sums[bit][word] += half[word] & LOW_HALVES);
            (0..4).for_each(|word| sums[bit + 4][word] += half[word] >> 4 & LOW_HALVES);
        }
    }
    bytemuck::cast(sums)
}
