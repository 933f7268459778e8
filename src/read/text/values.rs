//! What a cell may hold in any table: nothing, a number, or a known heading.

/// The words that R, pandas, databases and people write for a missing value.
pub(in crate::read) const MISSING_WORDS: [&str; 11] =
    ["NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "none", "<NA>", "\\N"];

/// The marks for one. Unlike the words, these are never a gene's name.
pub(in crate::read) const MISSING_MARKS: [&str; 6] = ["-", ".", "?", "*", "[]", "#N/A"];

#[inline]
pub(in crate::read) fn is_missing(cell: &str) -> bool {
    // Ids are longer, and a family table has millions.
    cell.len() <= 4 && (cell.is_empty() || MISSING_WORDS.contains(&cell) || is_missing_mark(cell))
}

pub(in crate::read) fn is_missing_mark(cell: &str) -> bool {
    MISSING_MARKS.contains(&cell)
}

/// Also as pandas writes it, `100.0`; as R does, `1e+05`; and as a spreadsheet shows it, `1,000`.
/// It is below 2⁶⁰, so sums cannot overflow.
#[inline]
pub(in crate::read) fn whole_number(cell: &str) -> Option<u64> {
    digits(cell).or_else(|| {
        let plain = without_zero_fraction(cell).parse().ok();
        let number = plain.or_else(|| with_exponent(cell)).or_else(|| grouped_by_thousands(cell));
        number.filter(|&number| number < 1 << 60)
    })
}

/// The value of 1 to 18 digits.
#[inline]
pub(in crate::read) fn digits(text: &str) -> Option<u64> {
    let append =
        |value, byte: u8| byte.is_ascii_digit().then(|| 10 * value + u64::from(byte - b'0'));
    matches!(text.len(), 1..=18).then(|| text.bytes().try_fold(0, append))?
}

/// `7` for `7.0`, which pandas writes in a column that has an empty cell.
pub(in crate::read) fn without_zero_fraction(word: &str) -> &str {
    word.strip_suffix(".0").filter(|whole| digits(whole).is_some()).unwrap_or(word)
}

/// R's is exact. A spreadsheet's, as in `1.23E+07`, is rounded, and so is no coordinate.
fn with_exponent(cell: &str) -> Option<u64> {
    let (factor, exponent) = cell.split_once("e+")?;
    let (first, fraction) = factor.split_once('.').unwrap_or((factor, ""));
    let zeros = exponent.parse::<u32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?;
    let fraction_value = if fraction.is_empty() { 0 } else { digits(fraction)? };
    let first = digits(first).filter(|_| first.len() == 1)?;
    (first * 10u64.pow(fraction.len() as u32) + fraction_value)
        .checked_mul(10u64.checked_pow(zeros)?)
}

/// A point groups thousands in some countries too, but `1.250` is as likely a position in Mb.
fn grouped_by_thousands(cell: &str) -> Option<u64> {
    let mark = cell.chars().find(|letter| [',', ' ', '\''].contains(letter))?;
    let mut groups = cell.split(mark);
    let first = groups.next().filter(|first| first.len() <= 3 && !first.starts_with('0'))?;
    groups.try_fold(digits(first)?, |number, group| {
        number.checked_mul(1000)?.checked_add(digits(group).filter(|_| group.len() == 3)?)
    })
}

/// Whether a heading, by its letters and digits alone, is one of the `known` words in lower case,
/// which have spaces between them.
pub(in crate::read) fn is_among(heading: &str, known: &str) -> bool {
    known.split(' ').any(|word| is_spelled(heading, word))
}

/// Likewise for one word.
pub(in crate::read) fn is_spelled(heading: &str, word: &str) -> bool {
    let letters = heading.bytes().filter(u8::is_ascii_alphanumeric);
    word.len() <= heading.len()
        && letters.map(|letter| letter.to_ascii_lowercase()).eq(word.bytes())
}

/// Whether `test` holds for more than half of `items`.
pub(in crate::read) fn most<T>(items: impl Iterator<Item = T>, test: impl Fn(T) -> bool) -> bool {
    items.map(|item| if test(item) { 1 } else { -1 }).sum::<isize>() > 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_numbers() {
        for cell in ["1200000", "1200000.0", "1.2e+06", "1,200,000", "1 200 000", "1'200'000"] {
            assert_eq!(whole_number(cell), Some(1_200_000), "{cell}");
        }
        assert_eq!(whole_number("3e+05"), Some(300_000));
        for cell in [
            "",
            "1.250",
            "1,25",
            "0,250",
            "1200,000",
            "1,200 000",
            "-5",
            "9e+18",
            "1.25e+01",
            "1.23E+07",
            "1,",
        ] {
            assert_eq!(whole_number(cell), None, "{cell}");
        }
    }

    #[test]
    fn every_missing_value_passes_the_test_of_length() {
        assert!(MISSING_WORDS.into_iter().chain(MISSING_MARKS).all(is_missing));
    }
}
