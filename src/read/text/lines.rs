//! Numbered lines, and the marks that every format shares.

#[derive(Clone, Copy)]
pub(in crate::read) struct Line<'a> {
    /// From 1.
    pub(in crate::read) number: usize,
    /// Without its ending.
    pub(in crate::read) text: &'a str,
}

impl<'a> Line<'a> {
    /// Without white space at its ends; `None` if it holds no more than a spreadsheet's empty cells.
    #[inline]
    pub(in crate::read) fn trimmed(self) -> Option<Self> {
        let text = self.text.trim_ascii();
        // A lone semicolon ends a chromosome.
        (text == ";" || !text.chars().all(is_padding)).then_some(Self { text, ..self })
    }

    /// Whether a table has no row here: the line is empty, or one of BED's for a genome browser.
    pub(in crate::read) fn is_blank_row(self) -> bool {
        let starts_with = |word| {
            let rest = self.text.strip_prefix(word);
            rest.is_some_and(|rest: &str| rest.is_empty() || rest.starts_with([' ', '\t']))
        };
        self.text.chars().all(is_padding) || starts_with("track") || starts_with("browser")
    }

    /// What follows the `#` or `//` of a line that is all comment. A Markdown fence is one too.
    pub(in crate::read) fn comment(self) -> Option<&'a str> {
        let text = self.text.trim_start_matches('"');
        let comment = ["#", "//", "```"].into_iter().find_map(|mark| text.strip_prefix(mark));
        // Spreadsheets quote comments too, but `"#7 isolate","1 2 3"` is a row.
        let is_cell = |comment: &str| {
            text.len() < self.text.len()
                && comment.starts_with(char::is_alphanumeric)
                && comment.split_once('"').is_some_and(|(_, rest)| {
                    rest.starts_with(['\t', ',', ';', ' ']) && !rest.chars().all(is_padding)
                })
        };
        comment.filter(|comment| error_value(text).is_none() && !is_cell(comment))
    }

    /// What follows the `>` of a header, without a comment or a spreadsheet's quotes and empty
    /// cells.
    pub(in crate::read) fn header(self) -> Option<&'a str> {
        let name = self.text.trim_start_matches('"').strip_prefix('>')?;
        // A '#' inside a word stays, as in the lane name 5463_3#10.
        let starts_comment = |&at: &usize| {
            name[..at].ends_with([' ', '\t'])
                && (name[at..].starts_with('#') || name[at..].starts_with("//"))
        };
        let end = memchr::memchr2_iter(b'#', b'/', name.as_bytes()).find(starts_comment);
        Some(name[..end.unwrap_or(name.len())].trim_matches(is_padding))
    }

    /// For formats whose lines may mix separators: the fields between tabs if it has any, or else
    /// between spaces, commas or semicolons.
    pub(in crate::read) fn fields(self) -> impl Iterator<Item = &'a str> + Clone {
        let separators: &[char] = if self.text.contains('\t') { &['\t'] } else { &[' ', ',', ';'] };
        self.text
            .split(separators)
            .map(|field| field.trim_matches([' ', '"']))
            .filter(|field| !field.is_empty())
    }
}

/// The `#NAME?`, `#REF!` or `#N/A` that `text` starts with: what a spreadsheet, in any language,
/// leaves of a cell that it took for a formula.
pub(in crate::read) fn error_value(text: &str) -> Option<&str> {
    let is_part = |letter: char| letter.is_uppercase() || "/0¿¡!?".contains(letter);
    let rest = text.strip_prefix('#')?.trim_start_matches(is_part);
    let value = &text[..text.len() - rest.len()];
    // Alone in a cell any such word counts, but `#NOTE! and so on` is a comment.
    let fills_cell = rest.is_empty() || rest.starts_with(['\t', ',', ';', '"']);
    let is_usual = ["#NAME?", "#REF!", "#VALUE!", "#N/A"].contains(&value);
    (is_usual || (fills_cell && value.len() > 3 && value.ends_with(['?', '!']))).then_some(value)
}

fn is_padding(letter: char) -> bool {
    matches!(letter, ' ' | '\t' | ',' | ';' | '"')
}

/// Every line, as [`Input::next_line`](super::input::Input::next_line) would give it.
pub(in crate::read) fn raw_lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let (mut rest, mut number) = (text, 0);
    std::iter::from_fn(move || {
        let end =
            memchr::memchr(b'\n', rest.as_bytes()).or((!rest.is_empty()).then_some(rest.len()))?;
        let text = &rest[..end];
        (rest, number) = (rest.get(end + 1..).unwrap_or(""), number + 1);
        Some(Line { number, text })
    })
}

/// The lines that are not empty, [trimmed](Line::trimmed).
pub(in crate::read) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    raw_lines(text).filter_map(Line::trimmed)
}

/// The [`lines`] that are not comments.
pub(in crate::read) fn data_lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    lines(text).filter(|line| line.comment().is_none())
}

/// The first line that starts with `>`.
pub(in crate::read) fn first_header(text: &str) -> Option<Line<'_>> {
    // Searching for the byte spares a text without headers a pass over its lines.
    let bytes = text.as_bytes();
    let mut starts = memchr::memchr_iter(b'>', bytes).filter_map(|mark| {
        let before = bytes[..mark].iter().rposition(|byte| !b" \t\"".contains(byte));
        before.map_or(Some(0), |last| (bytes[last] == b'\n').then_some(last + 1))
    });
    let (start, line) = starts.find_map(|start| {
        Some((start, lines(&text[start..]).next().filter(|line| line.header().is_some())?))
    })?;
    Some(Line { number: 1 + memchr::memchr_iter(b'\n', &bytes[..start]).count(), ..line })
}
