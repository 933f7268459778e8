//! The tree and the genomes as one self-contained SVG figure.

mod boxes;
mod canvas;
mod colouring;
mod legend;
mod lettering;
mod rows;

use std::io::{self, Write};

use self::canvas::Canvas;
use self::colouring::Colouring;
use self::lettering::{shortened, text_width};
use crate::intervals::Comparison;
use crate::system::text::{counted, text};

/// With more genes than this, a cluster is drawn as one block.
const MOST_SINGLE_GENES: usize = 160;
const MOST_GENOMES: usize = 40;
const MARGIN: f64 = 16.0;

/// Where the genes go across the figure.
#[derive(Clone, Copy)]
struct Axis {
    left: f64,
    /// The width of one gene.
    step: f64,
    genes: usize,
}

impl Axis {
    fn x(self, slot: usize) -> f64 {
        self.left + self.step * slot as f64
    }

    fn right(self) -> f64 {
        self.x(self.genes)
    }

    fn shows_genes(self) -> bool {
        self.genes <= MOST_SINGLE_GENES
    }
}

/// Draws the strong interval tree as nested boxes over the reference, and each genome as a row of
/// arrows in which clusters are coloured alike.
///
/// Large input is summed up in blocks, and the figure says what it leaves out.
pub fn svg(out: impl Write, comparison: &Comparison) -> io::Result<()> {
    let (nodes, genes) = (comparison.tree()?, comparison.kept().len());
    let genomes = &comparison.genomes()[..comparison.genomes().len().min(MOST_GENOMES)];
    let names = genomes.iter().map(|genome| shortened(genome.name(), 36));
    let name_width =
        names.clone().map(|name| text_width(name, rows::NAME_SIZE)).fold(30.0, f64::max);
    let width = if genes <= MOST_SINGLE_GENES {
        (26.0 * genes as f64).min(1000.0).max(11.0 * genes as f64)
    } else {
        1200.0
    };
    let axis =
        Axis { left: MARGIN + name_width + 12.0, step: width.max(680.0) / genes as f64, genes };
    let lines = comparison.opened_lines(genomes.len())?;
    let clusters = Colouring::choose(&nodes, axis, &lines)?;

    let mut canvas = Canvas::default();
    let title = text!(
        "Gene clusters of {}, on the {genes} genes that they share",
        counted(comparison.genomes().len(), "genome")
    )?;
    canvas.text("title", (MARGIN, MARGIN + 12.0), &title);
    canvas.y = MARGIN + 28.0;
    let hidden_nodes = boxes::draw(&mut canvas, &nodes, axis)?;
    let rows = rows::Rows::new(comparison, &clusters, axis);
    for (name, lines) in names.zip(&lines) {
        rows.draw(&mut canvas, name, lines);
    }
    let omissions = legend::Omissions {
        nodes: hidden_nodes,
        genomes: comparison.genomes().len() - genomes.len(),
    };
    legend::draw(
        &mut canvas,
        comparison,
        &clusters,
        axis,
        lines.iter().any(|lines| lines.len() > 1),
        omissions,
    )?;
    canvas.write(out, &title, axis.right() + MARGIN)
}
