//! Counts the pairs that one genome shares with every other, in memory linear in the genomes.
//!
//! Each of its pairs adds 1 for the genomes that have it. A rare pair has a list of those, and a common
//! one a row of bits, of which many are added at once. For a close relative of the genome before,
//! only the pairs in which the two differ are added and taken away.

use super::pairs::{FETCHED_AHEAD, Holders, Pairs};
use crate::cluster::buckets::Buckets;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled, zeroed};
use crate::system::prefetch::{prefetch, prefetch_all};
use crate::system::vectors::in_vectors;

/// A pair is common if one genome in this many has it. Its row is then no larger than its list.
const COMMON: usize = 32;

/// A row is a whole number of these, which the compiler keeps in vector registers. Genome `g` is bit
/// `g / len` of byte `g % len`, in a row of `len` bytes, so neighbouring bytes are neighbouring genomes.
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(32))]
struct Chunk([u64; 4]);

/// Four bits can count this many rows.
const ROWS_AT_ONCE: usize = 15;

pub(super) struct Sharing<'a> {
    pub(super) own: &'a Buckets<u32>,
    /// A pair that so many genomes have is common.
    least_common: u32,
    /// By pair: where its genomes start, in `rows` if it is common and otherwise in `lists`.
    holders: &'a [Holders],
    rows: Vec<Chunk>,
    lists: Vec<u32>,
    row_chunks: usize,
    /// The pairs of the genome that `shared` is for.
    current: &'a [u32],
    /// By genome, and on to the end of a row.
    shared: Vec<u32>,
    /// By pair: whether that genome has it, if it `is_marked`; and otherwise 0.
    marks: Vec<u8>,
    is_marked: bool,
    /// Scratch: the pairs that the next genome gains or loses; and of some pairs, the starts of
    /// the rows and the entries of `holders` for the lists.
    changes: Vec<u32>,
    chosen_rows: Vec<u32>,
    chosen_lists: Vec<[u32; 2]>,
}

impl<'a> Sharing<'a> {
    pub(super) fn new(Pairs { genomes, own, holders }: &'a mut Pairs) -> Result<Self> {
        let row_chunks = genomes.div_ceil(8 * size_of::<Chunk>());
        let row_len = row_chunks * size_of::<Chunk>();
        let (least_common, mut chunks, mut listed) = ((8 * row_len / COMMON) as u32, 0, 0);
        for Holders { count, at } in &mut holders[..] {
            // A list is filled from its end.
            if *count >= least_common {
                (*at, chunks) = (chunks, chunks + row_chunks as u32);
            } else {
                (*at, listed) = (listed + *count, listed + *count);
            }
        }
        let (mut rows, mut lists) =
            (filled(Chunk::default(), chunks as usize)?, zeroed(listed as usize)?);
        for genome in 0..*genomes {
            let in_row = (genome % row_len, 1 << (genome / row_len));
            enter(
                (genome as u32, in_row),
                own.of(genome as u32),
                (holders, least_common),
                (bytemuck::cast_slice_mut(&mut rows), &mut lists),
            );
        }
        Ok(Self {
            own,
            least_common,
            marks: filled(0, holders.len())?,
            holders,
            rows,
            lists,
            row_chunks,
            current: &[],
            shared: filled(0, 8 * row_len)?,
            is_marked: false,
            changes: Vec::new(),
            chosen_rows: Vec::new(),
            chosen_lists: Vec::new(),
        })
    }

    /// By genome: how many pairs it shares with `genome`, unless it is that.
    pub(super) fn with(&mut self, genome: u32) -> Result<&[u32]> {
        let own = self.own.of(genome);
        let before = std::mem::replace(&mut self.current, own);
        if 2 * self.shared[genome as usize] as usize > before.len() {
            let mut changes = std::mem::take(&mut self.changes);
            if !self.is_marked {
                before.iter().for_each(|&pair| self.marks[pair as usize] = 1);
            }
            for (pairs, change) in [(own, 1), (before, -1)] {
                let changed = list_changes(pairs, &mut self.marks, change, &mut changes)?;
                self.count(changed, change.into())?;
            }
            (self.changes, self.is_marked) = (changes, true);
        } else {
            if std::mem::take(&mut self.is_marked) {
                before.iter().for_each(|&pair| self.marks[pair as usize] = 0);
            }
            self.shared.fill(0);
            self.count(own, 1)?;
        }
        Ok(&self.shared)
    }

    /// Adds `change` to each genome's count for each of `pairs` that it has.
    #[inline(never)]
    fn count(&mut self, pairs: &[u32], change: i32) -> Result<()> {
        self.chosen_rows.try_lengthen(0, pairs.len())?;
        self.chosen_lists.try_lengthen([0; 2], pairs.len())?;
        let (chosen_rows, chosen_lists) = (&mut self.chosen_rows[..], &mut self.chosen_lists[..]);
        let (mut rows, mut lists) = (0, 0);
        for &pair in pairs {
            let Holders { at: start, count } = self.holders[pair as usize];
            (chosen_rows[rows], chosen_lists[lists]) = (start, [start, count]);
            rows += usize::from(count >= self.least_common);
            // No other genome shares a pair that one has.
            lists += usize::from((2..self.least_common).contains(&count));
        }
        let shared = &mut self.shared[..];
        for (turn, &[start, count]) in chosen_lists[..lists].iter().enumerate() {
            prefetch(&self.lists[chosen_lists[(turn + FETCHED_AHEAD).min(lists - 1)][0] as usize]);
            for &genome in &self.lists[start as usize..][..count as usize] {
                shared[genome as usize] = shared[genome as usize].wrapping_add_signed(change);
            }
        }
        let (shared, _) = shared.as_chunks_mut::<{ size_of::<Chunk>() }>();
        in_vectors(
            #[inline(always)]
            || {
                for starts in chosen_rows[..rows].chunks(u8::MAX as usize) {
                    starts.iter().for_each(|&start| {
                        prefetch_all(&self.rows[start as usize..][..self.row_chunks])
                    });
                    for chunk in 0..self.row_chunks {
                        for (bit, sums) in sum_bits(&self.rows[chunk..], starts).iter().enumerate()
                        {
                            let counts = shared[bit * self.row_chunks + chunk].iter_mut();
                            counts.zip(sums).for_each(|(count, &sum)| {
                                *count = count.wrapping_add_signed(if change > 0 {
                                    sum.into()
                                } else {
                                    -i32::from(sum)
                                })
                            });
                        }
                    }
                }
            },
        );
        Ok(())
    }
}

/// Enters a genome, which has that byte and bit of a row, for each of its pairs.
#[inline(never)]
fn enter(
    (genome, (byte, bit)): (u32, (usize, u8)),
    pairs: &[u32],
    (holders, least_common): (&mut [Holders], u32),
    (rows, lists): (&mut [u8], &mut [u32]),
) {
    for &pair in pairs {
        let Holders { count, at } = &mut holders[pair as usize];
        if *count >= least_common {
            rows[*at as usize * size_of::<Chunk>() + byte] |= bit;
        } else {
            *at -= 1;
            lists[*at as usize] = genome;
        }
    }
}

/// Adds `change` to the marks of `pairs`, and gives those whose mark was or is 0.
#[inline(never)]
fn list_changes<'a>(
    pairs: &[u32],
    marks: &mut [u8],
    change: i8,
    room: &'a mut Vec<u32>,
) -> Result<&'a [u32]> {
    room.try_lengthen(0, pairs.len())?;
    let (room, mut len, alone) = (&mut room[..], 0, u8::from(change < 0));
    for &pair in pairs {
        let mark = &mut marks[pair as usize];
        if *mark == alone {
            (room[len], len) = (pair, len + 1);
        }
        *mark = mark.wrapping_add_signed(change);
    }
    Ok(&room[..len])
}

/// For each bit of each byte, in how many of the chosen chunks it is set. There are at most 255.
#[inline(always)]
fn sum_bits(chunks: &[Chunk], chosen: &[u32]) -> [[u8; size_of::<Chunk>()]; 8] {
    const LOW_BITS: u64 = 0x1111_1111_1111_1111;
    const LOW_HALVES: u64 = 0x0f0f_0f0f_0f0f_0f0f;
    let mut sums = [[0u64; 4]; 8];
    for some in chosen.chunks(ROWS_AT_ONCE) {
        // Bit `b` counts in the low half of each byte of `halves[b]`, and bit `b + 4` in the high half.
        let mut halves = [[0u64; 4]; 4];
        for &index in some {
            let Chunk(words) = chunks[index as usize];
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
