//! What makes a cluster, and which clusters are listed.

use std::str::FromStr;

use crate::error::{Error, Result, error, refuse};
use crate::genome::Unshared;
use crate::permutation::Window;

/// How many genomes must hold a cluster.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Quorum {
    /// Every genome.
    #[default]
    All,
    /// This many, from 2 to all.
    Genomes(usize),
    /// This share of them, above 0 and at most 100. It is rounded up, to at least 2 genomes.
    Percent(f64),
    /// Every quorum at once: two [lineages](super::Lineages) must hold a cluster, and clusters are
    /// ranked by their [score](super::Cluster::score).
    Any,
}

impl Quorum {
    /// Refuses what is wrong for any number of genomes.
    fn checked(self) -> Result<Self> {
        match self {
            Self::Genomes(count @ ..2) => {
                refuse!(
                    BadArgument,
                    "the quorum is {count}, but a cluster needs at least 2 genomes"
                )
            }
            Self::Percent(share) if !(share > 0.0 && share <= 100.0) => {
                refuse!(
                    BadArgument,
                    "the quorum is {share}%, but must be above 0% and at most 100%"
                )
            }
            _ => Ok(self),
        }
    }

    /// As a number of `genomes`, which are at least 2; or of lineages.
    pub(super) fn of(self, genomes: usize) -> Result<usize> {
        // 0.7 has no exact binary form, yet 0.7% of 1,000 must not round up to 8.
        const ROUNDING_ERROR: f64 = 1e-7;
        match self.checked()? {
            Self::All => Ok(genomes),
            Self::Any => Ok(2),
            Self::Genomes(count) if count <= genomes => Ok(count),
            Self::Genomes(count) => {
                refuse!(BadArgument, "the quorum is {count}, but there are only {genomes} genomes")
            }
            Self::Percent(share) => {
                let count = (genomes as f64 * share / 100.0 - ROUNDING_ERROR).ceil();
                Ok((count as usize).clamp(2, genomes))
            }
        }
    }
}

/// Reads `12`, `90%` or `any`.
impl FromStr for Quorum {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let quorum = match text.trim().strip_suffix('%') {
            Some(share) => share.trim_end().parse().ok().map(Self::Percent),
            None if text.trim().eq_ignore_ascii_case("any") => Some(Self::Any),
            None => text.trim().parse().ok().map(Self::Genomes),
        };
        let expected = "a number of genomes, such as 12, nor a share, such as 90%, nor any";
        quorum
            .ok_or_else(|| error!(BadArgument, "the quorum {text:?} is neither {expected}"))?
            .checked()
    }
}

/// How many dropped genes in a row a stretch may pass over.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MaxGap {
    /// None with [`Unshared::Break`]. Otherwise 3 with [`Quorum::Any`], and no bound with a fixed
    /// quorum.
    #[default]
    Default,
    /// No bound.
    Unbounded,
    /// At most this many. 0 is the same as [`Unshared::Break`].
    Genes(u32),
}

impl MaxGap {
    /// The bound, if there is one.
    pub(super) fn under(self, quorum: Quorum, unshared: Unshared) -> Result<Option<u32>> {
        match (self, unshared) {
            (Self::Default | Self::Genes(0), Unshared::Break) => Ok(Some(0)),
            (_, Unshared::Break) => refuse!(
                BadArgument,
                "a dropped gene cannot both end a stretch (--unshared break) and be passed over \
                 (--max-gap); choose one"
            ),
            (Self::Default, _) => Ok((quorum == Quorum::Any).then_some(3)),
            (Self::Unbounded, _) => Ok(None),
            (Self::Genes(most), _) => Ok(Some(most)),
        }
    }
}

/// Which clusters to find. Start from [`ClusterOptions::default`]; later releases may add fields.
#[non_exhaustive]
#[derive(Clone, Copy, Debug)]
pub struct ClusterOptions {
    /// How many genomes must hold a cluster, and have a gene for it to be kept.
    pub quorum: Quorum,
    /// A gene is dropped if some genome has more copies than this; 0 is no bound.
    pub max_copies: u32,
    /// How many dropped genes in a row a stretch may pass over.
    pub max_gap: MaxGap,
    /// The genes of a stretch lie on one strand.
    pub same_strand: bool,
    /// The sizes to select, before redundancy is judged.
    pub window: Window,
    /// The redundant clusters are listed too, after the others.
    pub redundant: bool,
    /// For tests and benchmarks: use only the plainest search.
    #[doc(hidden)]
    pub plain: bool,
}

impl Default for ClusterOptions {
    fn default() -> Self {
        Self {
            quorum: Quorum::All,
            max_copies: 0,
            max_gap: MaxGap::Default,
            same_strand: false,
            window: Window::ALL,
            redundant: false,
            plain: false,
        }
    }
}
