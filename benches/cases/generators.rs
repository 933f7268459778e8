//! The baseline: common intervals by generators, after Bergeron, Chauve, de Montgolfier and
//! Raffinot, "Computing common intervals of K permutations, with applications to modular
//! decomposition of graphs" (2008). It validates nothing and ignores signs.
//!
//! Ranks i..=j are common exactly if j is at most `sup[i]` and i is at least `inf[j]`.

/// `rows` holds orders of the labels 1 to `genes`.
pub fn count_common(rows: &[i32], genes: usize) -> u64 {
    let (reference, others) = rows.split_at(genes);
    let mut rank_of = vec![0; genes + 1];
    for (rank, label) in (0..).zip(reference) {
        rank_of[label.unsigned_abs() as usize] = rank;
    }
    let last = genes as u32 - 1;
    // Inf is Sup of the mirrored ranks, so one routine finds both.
    let (mut sup, mut mirrored_inf) = (vec![last; genes], vec![last; genes]);
    let (mut order, mut scratch) = (vec![0; genes], Scratch::new(genes));
    for row in others.chunks(genes) {
        order
            .iter_mut()
            .zip(row)
            .for_each(|(rank, label)| *rank = rank_of[label.unsigned_abs() as usize]);
        scratch.narrow(&order, &mut sup);
        order.iter_mut().for_each(|rank| *rank = last - *rank);
        scratch.narrow(&order, &mut mirrored_inf);
    }

    let (mut starts, mut total) = (Vec::<u32>::new(), 0);
    for end in 0..=last {
        while starts.pop_if(|start| sup[*start as usize] < end).is_some() {}
        let inf = last - mirrored_inf[(last - end) as usize];
        if starts.last().is_some_and(|&start| start >= inf) {
            total += (starts.len() - starts.partition_point(|&start| start < inf)) as u64;
        }
        starts.push(end);
    }
    total
}

/// What is known of one rank in the current order.
#[derive(Clone, Copy, Default)]
struct Entry {
    position: u32,
    /// The widest positions around it that hold no smaller rank: the paper's IMax.
    from: u32,
    to: u32,
    sup: u32,
}

struct Scratch {
    entries: Vec<Entry>,
    open: Vec<u32>,
}

impl Scratch {
    fn new(genes: usize) -> Self {
        Self { entries: vec![Entry::default(); genes], open: Vec::with_capacity(genes) }
    }

    /// Lowers `sup` to this order's.
    fn narrow(&mut self, order: &[u32], sup: &mut [u32]) {
        let Self { entries, open } = self;
        open.clear();
        for (position, &rank) in (0..).zip(order) {
            while let Some(larger) = open.pop_if(|top| *top > rank) {
                entries[larger as usize].to = position;
            }
            let from = open.last().map_or(0, |&smaller| entries[smaller as usize].position + 1);
            entries[rank as usize] = Entry { position, from, to: u32::MAX, sup: 0 };
            open.push(rank);
        }
        for rank in (0..order.len()).rev() {
            let (around, mut reach) = (entries[rank].from..entries[rank].to, rank as u32);
            while let Some(next) =
                entries.get(reach as usize + 1).filter(|next| around.contains(&next.position))
            {
                reach = next.sup;
            }
            entries[rank].sup = reach;
            sup[rank] = sup[rank].min(reach);
        }
    }
}
