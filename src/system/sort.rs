//! One sort for all lists that are short, or whose order is slow to tell anyway.
//!
//! The standard library's is compiled anew for each use, to about ten kilobytes. These share one
//! copy of it, at the price of a call for each comparison. They are stable.

use std::cmp::Ordering;

use super::memory::collected;
use crate::error::Result;

pub(crate) fn sort<T: Ord>(items: &mut [T]) -> Result<()> {
    sort_by(items, T::cmp)
}

pub(crate) fn sort_by_key<T, Key: Ord>(items: &mut [T], key: impl Fn(&T) -> Key) -> Result<()> {
    sort_by(items, |one, other| key(one).cmp(&key(other)))
}

pub(crate) fn sort_by<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) -> Result<()> {
    let sources = sorted_indices(items.len(), &|one, other| order(&items[one], &items[other]))?;
    permute(sources, &mut |one, other| items.swap(one, other));
    Ok(())
}

/// None are given if they would all stay.
fn sorted_indices(len: usize, order: &dyn Fn(usize, usize) -> Ordering) -> Result<Vec<usize>> {
    if (1..len).all(|index| order(index - 1, index).is_le()) {
        return Ok(Vec::new());
    }
    let mut indices = collected(0..len)?;
    indices.sort_unstable_by(|&one, &other| order(one, other).then(one.cmp(&other)));
    Ok(indices)
}

/// Brings to each index the item that is at its source, one cycle after another.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut index = start;
        while let source = std::mem::replace(&mut sources[index], index)
            && source != start
            && source != index
        {
            swap(index, source);
            index = source;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_sorts_as_the_standard_one_does() {
        let mut rng = fastrand::Rng::with_seed(0);
        for len in 0..200 {
            let mut items = Vec::from_iter((0..len).map(|_| rng.usize(..50)));
            let mut expected = items.clone();
            expected.sort_unstable();
            super::sort(&mut items).unwrap();
            assert_eq!(items, expected);
        }
    }
}
