//! The few SVG shapes that the figure is made of.

use std::fmt::{self, Write as _};
use std::io::{self, Write};
use std::ops::Range;

use super::MARGIN;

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
    shapes: String,
    /// Where the free space starts.
    pub(super) y: f64,
}

impl Canvas {
    fn add(&mut self, shape: fmt::Arguments<'_>) {
        writeln!(self.shapes, "{shape}").expect("a String takes any text");
    }

    pub(super) fn text(&mut self, class: &str, (x, y): (f64, f64), text: &str) {
        self.add(format_args!(
            r#"<text class="{class}" x="{x:.1}" y="{y:.1}">{}</text>"#,
            escaped(text)
        ));
    }

    /// Text that reads upwards and ends at the point.
    pub(super) fn upright_text(&mut self, (x, y): (f64, f64), text: &str) {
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

    pub(super) fn write(self, mut out: impl Write, title: &str, width: f64) -> io::Result<()> {
        let (width, height) = (width.ceil(), (self.y + MARGIN).ceil());
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
        )?;
        writeln!(out, "<title>{}</title>\n<style>{STYLE}</style>", escaped(title))?;
        writeln!(out, r##"<rect fill="#fff" width="100%" height="100%"/>"##)?;
        writeln!(out, "{}</svg>", self.shapes)
    }
}

fn extent(x: Range<f64>, y: Range<f64>) -> String {
    format!(
        r#"x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}""#,
        x.start,
        y.start,
        x.end - x.start,
        y.end - y.start
    )
}

fn escaped(text: &str) -> impl fmt::Display {
    fmt::from_fn(move |out| {
        text.chars().try_for_each(|letter| match letter {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            // XML has no way to write these.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => out.write_char(' '),
            _ => out.write_char(letter),
        })
    })
}

/// A generous guess, since the viewer chooses the font.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let em = |letter: char| match letter {
        'i' | 'j' | 'l' | 'f' | 't' | 'r' | ' ' | '.' | ',' | ':' | '(' | ')' | '-' => 0.36,
        'm' | 'w' | 'M' | 'W' => 0.9,
        'A'..='Z' => 0.72,
        _ if letter.is_ascii() => 0.58,
        _ => 1.0,
    };
    size * text.chars().map(em).sum::<f64>()
}

pub(super) fn shortened(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}
