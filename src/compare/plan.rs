//! How a class is found for a group of genomes: on opened circles, or as arcs.

use std::borrow::Borrow;

use crate::compare::circles::arcs::Arcs;
use crate::compare::layout::{Layout, Style};
use crate::compare::listing::Clusters;
use crate::error::Result;
use crate::genome::{Genome, Rules};
use crate::profile::Profile;
use crate::search::{Class, Intervals, Window, count};

impl Style {
    /// For the classes that are defined on linear orders, and the tree.
    pub(super) const OPENED: Self = Self { keeps_rings: false, splits_strands: false };

    pub(super) fn of(class: Class, group: &[impl Borrow<Genome>], rules: Rules) -> Self {
        let keeps_rings = matches!(class, Class::Common | Class::SameSign)
            && rules.anchor.is_none()
            && group.iter().any(|genome| genome.borrow().circles() > 0);
        Self { keeps_rings, splits_strands: class == Class::SameSign }
    }
}

/// All that is needed to count and list the classes of one [`Style`].
pub(super) enum Plan {
    Opened(Profile),
    Arcs(Arcs),
}

impl Plan {
    /// `layout` has been arranged in `style`.
    #[inline]
    pub(super) fn new(layout: &mut Layout, style: Style, threads: usize) -> Result<Self> {
        if style.keeps_rings {
            return Ok(Self::Arcs(Arcs::new(layout, threads)?));
        }
        layout.find_cuts()?;
        Ok(Self::Opened(layout.fold(threads)?))
    }

    pub(super) fn count(&self, class: Class, window: Window) -> Result<u64> {
        match self {
            Self::Opened(profile) => count(profile, swept_as(class), window),
            Self::Arcs(arcs) => arcs.count(window),
        }
    }

    pub(super) fn list(&self, class: Class, window: Window) -> Result<Clusters> {
        Ok(match self {
            Self::Opened(profile) => Intervals::new(profile, swept_as(class), window)?.into(),
            Self::Arcs(arcs) => Clusters::of_arcs(arcs.list(window)?),
        })
    }
}

/// A layout for same-sign intervals already ends a stretch at each change of strand.
fn swept_as(class: Class) -> Class {
    if class == Class::SameSign { Class::Common } else { class }
}
