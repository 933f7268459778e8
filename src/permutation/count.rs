//! Counts intervals without listing them.

use super::filter::{self, Sink};
use super::sweep::Step;
use super::{Class, Window, Windows, contracted};
use crate::error::Result;
use crate::permutation::profile::Profile;

struct Counter<W> {
    windows: W,
    total: u64,
}

impl<W: Windows> Sink for Counter<W> {
    const IGNORES_EMPTY_SLICES: bool = true;

    #[inline(always)]
    fn report_slice(&mut self, step: &Step<'_>, ends: &[u32]) -> Result<()> {
        self.total += self.windows.at(step.start).select(step.start, ends).len() as u64;
        Ok(())
    }

    #[inline(always)]
    fn report_one(&mut self, start: u32, end: u32) -> Result<()> {
        self.total += u64::from(self.windows.at(start).admits(end - start + 1));
        Ok(())
    }
}

/// O(n), with a binary search for each start whose intervals the window trims.
pub(crate) fn count(profile: &Profile, class: Class, window: Window) -> Result<u64> {
    if window == Window::ALL {
        if class == Class::Common
            && let Some(total) = contracted::count_common(profile)?
        {
            return Ok(total);
        }
        // As a constant, the window is compiled away.
        count_within(profile, class, |_| Window::ALL)
    } else {
        count_within(profile, class, window)
    }
}

pub(crate) fn count_common_within(profile: &Profile, windows: impl Windows) -> Result<u64> {
    Ok(filter::search_common(profile, Counter { windows, total: 0 })?.total)
}

fn count_within(profile: &Profile, class: Class, windows: impl Windows) -> Result<u64> {
    Ok(filter::search(profile, class, Counter { windows, total: 0 })?.total)
}
