//! Text in the figure: its width, its length and its escapes. None of it allocates.

use std::fmt::{self, Display, Write};

/// Calls a function with each letter that is written.
struct Letters<F>(F);

impl<F: FnMut(char) -> fmt::Result> Write for Letters<F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(&mut self.0)
    }
}

pub(super) fn escaped(text: impl Display) -> impl Display {
    fmt::from_fn(move |out| {
        let escape = |letter| match letter {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            // XML has no way to write these.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => out.write_char(' '),
            _ => out.write_char(letter),
        };
        write!(Letters(escape), "{text}")
    })
}

/// A generous guess, since the viewer chooses the font.
pub(super) fn text_width(text: impl Display, size: f64) -> f64 {
    let mut ems = 0.0;
    let measure = |letter: char| {
        ems += match letter {
            'i' | 'j' | 'l' | 'f' | 't' | 'r' | ' ' | '.' | ',' | ':' | '(' | ')' | '-' => 0.36,
            'm' | 'w' | 'M' | 'W' => 0.9,
            'A'..='Z' => 0.72,
            _ if letter.is_ascii() => 0.58,
            _ => 1.0,
        };
        Ok(())
    };
    write!(Letters(measure), "{text}").expect("measuring does not fail");
    size * ems
}

pub(super) fn shortened(text: &str, most: usize) -> impl Display {
    fmt::from_fn(move |out| match text.chars().nth(most) {
        Some(_) => write!(out, "{text:.*}…", most - 1),
        None => out.write_str(text),
    })
}
