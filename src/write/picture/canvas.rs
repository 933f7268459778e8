//! The few SVG shapes that the figure is made of.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::ops::Range;

use super::MARGIN;
use super::lettering::escaped;
use crate::error::Error;
use crate::write::memory::Memory;

const STYLE: &str = "\
text{font-family:Helvetica,Arial,'Liberation Sans',sans-serif;font-size:11px;fill:#222}\
.title{font-size:14px;font-weight:bold}\
.name{font-size:12px;text-anchor:end}\
.gene{font-size:8.5px;text-anchor:middle}\
.upright{font-size:8.5px;text-anchor:end}\
.letter{font-size:9px;font-weight:bold;text-anchor:middle}\
.note{fill:#555}\
polygon{stroke:#333;stroke-width:.5;stroke-linejoin:round}\
.linear{fill:#fff;stroke:#222;stroke-width:.9}\
.prime{fill:#e4e4e4;stroke:#222;stroke-width:.9;stroke-dasharray:3 2}";

/// Shapes, added from top to bottom.
#[derive(Default)]
pub(super) struct Canvas {
    shapes: Memory,
    /// Memory ran out, which is told when the figure is written.
    has_failed: bool,
    /// Where the free space starts.
    pub(super) y: f64,
}

impl Canvas {
    fn add(&mut self, shape: fmt::Arguments<'_>) {
        self.has_failed |= writeln!(self.shapes, "{shape}").is_err();
    }

    pub(super) fn text(&mut self, class: &str, (x, y): (f64, f64), text: impl Display) {
        self.add(format_args!(
            r#"<text class="{class}" x="{x:.1}" y="{y:.1}">{}</text>"#,
            escaped(text)
        ));
    }

    /// Text that reads upwards and ends at the point.
    pub(super) fn upright_text(&mut self, (x, y): (f64, f64), text: impl Display) {
        let text = escaped(text);
        self.add(format_args!(r#"<text class="upright" transform="translate({x:.1} {y:.1}) rotate(-90)">{text}</text>"#));
    }

    /// A rectangle that its class styles.
    pub(super) fn frame(&mut self, class: &str, x: Range<f64>, y: Range<f64>) {
        self.add(format_args!(r#"<rect class="{class}" {} rx="1.5"/>"#, extent(x, y)));
    }

    pub(super) fn bar(&mut self, colour: &str, x: Range<f64>, y: Range<f64>) {
        self.add(format_args!(r#"<rect fill="{colour}" {}/>"#, extent(x, y)));
    }

    pub(super) fn arrow(&mut self, colour: &str, x: Range<f64>, y: Range<f64>, points_right: bool) {
        let head = (0.45 * (x.end - x.start)).min(7.0);
        let (tail, neck, tip) = if points_right {
            (x.start, x.end - head, x.end)
        } else {
            (x.end, x.start + head, x.start)
        };
        let (top, middle, bottom) = (y.start, y.start.midpoint(y.end), y.end);
        self.add(format_args!(
            r#"<polygon fill="{colour}" points="{tail:.1},{top:.1} {neck:.1},{top:.1} {tip:.1},{middle:.1} {neck:.1},{bottom:.1} {tail:.1},{bottom:.1}"/>"#
        ));
    }

    pub(super) fn write(
        self,
        mut out: impl Write,
        title: impl Display,
        width: f64,
    ) -> io::Result<()> {
        if self.has_failed {
            return Err(Error::OUT_OF_MEMORY.into());
        }
        let (width, height) = (width.ceil(), (self.y + MARGIN).ceil());
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
        )?;
        writeln!(out, "<title>{}</title>\n<style>{STYLE}</style>", escaped(title))?;
        writeln!(out, r##"<rect fill="#fff" width="100%" height="100%"/>"##)?;
        out.write_all(&self.shapes.0)?;
        writeln!(out, "</svg>")
    }
}

fn extent(x: Range<f64>, y: Range<f64>) -> impl Display {
    let (width, height) = (x.end - x.start, y.end - y.start);
    fmt::from_fn(move |out| {
        write!(
            out,
            r#"x="{:.1}" y="{:.1}" width="{width:.1}" height="{height:.1}""#,
            x.start, y.start
        )
    })
}
