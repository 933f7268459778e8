//! What the shapes mean, which clusters are which, and what the figure leaves out.

use std::fmt::Display;
use std::ops::Range;

use super::canvas::Canvas;
use super::colouring::{Colouring, LOOSE};
use super::lettering::{shortened, text_width};
use super::{Axis, MARGIN};
use crate::error::Result;
use crate::genome::Topology;
use crate::intervals::Comparison;
use crate::system::text::counted;
use crate::write::end_names;

const LINE_HEIGHT: f64 = 17.0;
const SYMBOL_WIDTH: f64 = 20.0;

/// The numbers of things that are not drawn.
pub(super) struct Omissions {
    pub(super) nodes: usize,
    pub(super) genomes: usize,
}

/// Entries that flow from left to right, and wrap.
struct Flow<'a> {
    canvas: &'a mut Canvas,
    x: f64,
    right: f64,
}

impl Flow<'_> {
    fn entry(
        &mut self,
        text: impl Display,
        symbol: impl FnOnce(&mut Canvas, Range<f64>, Range<f64>),
    ) {
        let width = SYMBOL_WIDTH + 5.0 + text_width(&text, 11.0);
        if self.x + width > self.right {
            self.end_line();
        }
        let (x, y) = (self.x, self.canvas.y);
        symbol(self.canvas, x..x + SYMBOL_WIDTH, y + 2.0..y + 13.0);
        self.canvas.text("key", (x + SYMBOL_WIDTH + 5.0, y + 11.5), text);
        self.x += width + 12.0;
    }

    fn end_line(&mut self) {
        if self.x > MARGIN {
            (self.x, self.canvas.y) = (MARGIN, self.canvas.y + LINE_HEIGHT);
        }
    }

    fn note(&mut self, text: impl Display) {
        self.end_line();
        self.canvas.text("note", (MARGIN, self.canvas.y + 11.5), text);
        self.canvas.y += LINE_HEIGHT - 2.0;
    }
}

pub(super) fn draw(
    canvas: &mut Canvas,
    comparison: &Comparison,
    clusters: &Colouring,
    axis: Axis,
    has_line_ends: bool,
    omissions: Omissions,
) -> Result<()> {
    canvas.y += 8.0;
    let mut flow = Flow { canvas, x: MARGIN, right: axis.right() };
    flow.entry("linear: its parts keep their order, forwards or backwards", |canvas, x, y| {
        canvas.frame("linear", x, y)
    });
    flow.entry("prime: its parts are shuffled", |canvas, x, y| canvas.frame("prime", x, y));
    if axis.shows_genes() {
        flow.entry("gene in no cluster; arrows show strand", |canvas, x, y| {
            canvas.arrow(LOOSE, x, y, true)
        });
    } else {
        flow.entry("genes in no cluster that is drawn", |canvas, x, y| canvas.bar(LOOSE, x, y));
    }
    if has_line_ends {
        flow.entry("end of a chromosome or stretch", |canvas, x, y| {
            canvas.bar("#000", x.end - 4.0..x.end - 2.8, y)
        });
    }
    flow.end_line();

    for cluster in &clusters.shown {
        let Some(letter) = cluster.letter else { continue };
        let [first, last] =
            end_names(comparison, cluster.interval)?.map(|name| shortened(name, 20));
        let text = format_args!("{letter}: {first} to {last} ({} genes)", cluster.interval.len);
        flow.entry(text, |canvas, x, y| canvas.arrow(cluster.colour, x, y, true));
    }
    flow.end_line();
    flow.canvas.y += 3.0;
    notes(&mut flow, comparison, clusters, axis, omissions);
    Ok(())
}

fn notes(
    flow: &mut Flow<'_>,
    comparison: &Comparison,
    clusters: &Colouring,
    axis: Axis,
    omissions: Omissions,
) {
    let mut chromosomes = comparison.genomes().iter().flat_map(|genome| genome.chromosomes());
    let has_circles = chromosomes.any(|chromosome| chromosome.topology() == Topology::Circular);
    let (shown, dropped) = (clusters.shown.len(), comparison.dropped().len());
    let lettered = clusters.shown.iter().filter(|cluster| cluster.letter.is_some()).count();
    if has_circles {
        flow.note("Circles are opened, and turned, to match the first row.");
    }
    if !axis.shows_genes() {
        flow.note("Each arrow is a whole cluster, and points left if most of it is inverted.");
    }
    if shown > lettered {
        flow.note(format_args!("The {lettered} largest of {shown} clusters have letters."));
    }
    let left_out = [
        ("the last ", omissions.genomes, "genome", ". The tree and the clusters are those of all"),
        ("", omissions.nodes, "inner node", " of the tree, too narrow or too deep"),
        ("", clusters.too_narrow, "cluster", ", too narrow"),
        ("", dropped, "gene", ", missing or doubled in some genome"),
    ];
    for (which, count, noun, why) in left_out.into_iter().filter(|&(_, count, ..)| count > 0) {
        flow.note(format_args!("Not drawn: {which}{}{why}.", counted(count, noun)));
    }
}
