//! Each genome as a row of arrows.

use std::fmt::Display;
use std::ops::Range;

use super::Axis;
use super::canvas::Canvas;
use super::colouring::{Colouring, LOOSE};
use super::lettering::{shortened, text_width};
use crate::genome::Strand;
use crate::intervals::Comparison;

pub(super) const NAME_SIZE: f64 = 12.0;
const GENE_SIZE: f64 = 8.5;
const LETTER_HEIGHT: f64 = 11.0;
const ARROW_HEIGHT: f64 = 13.0;

pub(super) struct Rows<'a> {
    comparison: &'a Comparison,
    clusters: &'a Colouring,
    axis: Axis,
    /// That of the widest gene name; 0 when clusters are drawn as blocks.
    name_width: f64,
}

fn gene_name(comparison: &Comparison, position: usize) -> impl Display {
    shortened(comparison.gene_name(comparison.kept()[position]), 14)
}

impl<'a> Rows<'a> {
    pub(super) fn new(comparison: &'a Comparison, clusters: &'a Colouring, axis: Axis) -> Self {
        let named = 0..if axis.shows_genes() { axis.genes } else { 0 };
        let name_width = named
            .map(|position| text_width(gene_name(comparison, position), GENE_SIZE))
            .fold(0.0, f64::max);
        Self { comparison, clusters, axis, name_width }
    }

    fn names_are_upright(&self) -> bool {
        self.name_width > self.axis.step
    }

    /// `lines` is as [`Comparison::opened_lines`] gives it.
    pub(super) fn draw(&self, canvas: &mut Canvas, name: impl Display, lines: &[Vec<i32>]) {
        let arrows = canvas.y + LETTER_HEIGHT..canvas.y + LETTER_HEIGHT + ARROW_HEIGHT;
        canvas.text("name", (self.axis.left - 12.0, arrows.end - 2.0), name);
        if !self.axis.shows_genes() {
            canvas.bar(
                LOOSE,
                self.axis.left..self.axis.right(),
                arrows.start + 3.0..arrows.end - 3.0,
            );
        }
        let mut slot = 0;
        for labels in lines.iter().flat_map(|line| {
            line.chunk_by(|&one, &other| self.clusters.of(one) == self.clusters.of(other))
        }) {
            self.draw_stretch(canvas, slot, labels, arrows.clone());
            slot += labels.len();
        }
        let (mut slot, mut last_end) = (0, f64::MIN);
        for line in &lines[..lines.len() - 1] {
            slot += line.len();
            let x = self.axis.x(slot);
            if x - last_end >= 3.0 {
                canvas.bar("#000", x - 0.6..x + 0.6, arrows.start - 3.0..arrows.end + 3.0);
                last_end = x;
            }
        }
        canvas.y = arrows.end
            + match self.axis.shows_genes() {
                true if self.names_are_upright() => self.name_width + 8.0,
                true => GENE_SIZE + 9.0,
                false => 4.0,
            };
    }

    /// Draws one cluster, or genes that are in none.
    fn draw_stretch(&self, canvas: &mut Canvas, slot: usize, labels: &[i32], y: Range<f64>) {
        let cluster = self.clusters.of(labels[0]).map(|index| &self.clusters.shown[index]);
        let x = self.axis.x(slot)..self.axis.x(slot + labels.len());
        if let Some(letter) =
            cluster.and_then(|cluster| cluster.letter).filter(|_| x.end - x.start >= 6.0)
        {
            canvas.text("letter", (x.start.midpoint(x.end), y.start - 2.5), letter);
        }
        if !self.axis.shows_genes() {
            if let Some(cluster) = cluster {
                let forward = labels.iter().filter(|&&label| label > 0).count();
                canvas.arrow(cluster.colour, x, y, 2 * forward >= labels.len());
            }
            return;
        }
        if let Some(cluster) = cluster {
            let middle = y.start.midpoint(y.end);
            canvas.bar(cluster.colour, x.start + 2.0..x.end - 2.0, middle - 1.0..middle + 1.0);
        }
        for (slot, &label) in (slot..).zip(labels) {
            let position = label.unsigned_abs() as usize - 1;
            let is_forward =
                (self.comparison.kept()[position].strand() == Strand::Forward) == (label > 0);
            let (left, right) = (self.axis.x(slot) + 0.8, self.axis.x(slot + 1) - 0.8);
            canvas.arrow(
                cluster.map_or(LOOSE, |cluster| cluster.colour),
                left..right,
                y.clone(),
                is_forward,
            );
            let (middle, name) = (left.midpoint(right), gene_name(self.comparison, position));
            if self.names_are_upright() {
                canvas.upright_text((middle + 3.0, y.end + 3.0), name);
            } else {
                canvas.text("gene", (middle, y.end + GENE_SIZE + 2.0), name);
            }
        }
    }
}
