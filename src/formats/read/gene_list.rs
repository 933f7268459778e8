//! One line of genes: signs, separators, ends of chromosomes and comments.

use super::source::{Line, Source, excerpt, is_number};
use crate::system::memory::{TryGrow, zeroed};
use crate::{Gene, Genome, Result, Strand, Topology};

/// Numbers with up to this many digits take the fast path.
const FAST_DIGITS: usize = 7;

/// Reads the lines of one file.
pub(super) struct GeneLists<'a> {
    /// Semicolons stand between genes here, and do not end chromosomes.
    semicolons_separate: bool,
    /// By number: the id of the gene with that name, plus 1; or 0 until it is met.
    numbered: Vec<u32>,
    /// The name for the chromosome that is being read, if it has one.
    pub(super) chromosome: Option<&'a str>,
    pub(super) has_names: bool,
    pub(super) has_numbers: bool,
    warned_of_comment: bool,
}

pub(super) fn is_separator(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b',' | b'"')
}

impl<'a> GeneLists<'a> {
    /// For a text of `bytes` bytes, which bounds the memory used.
    pub(super) fn new(bytes: usize, semicolons_separate: bool) -> Result<Self> {
        Ok(Self {
            semicolons_separate,
            numbered: zeroed(bytes.min(10usize.pow(FAST_DIGITS as u32)))?,
            chromosome: None,
            has_names: false,
            has_numbers: false,
            warned_of_comment: false,
        })
    }

    pub(super) fn end_chromosome(&mut self, genome: &mut Genome, topology: Topology) -> Result<()> {
        let before = genome.chromosomes.len();
        genome.end_chromosome(self.chromosome, topology)?;
        self.chromosome.take_if(|_| genome.chromosomes.len() > before);
        Ok(())
    }

    /// Appends the genes of `line` to `genome`.
    pub(super) fn read(
        &mut self,
        source: &mut Source<'_>,
        genome: &mut Genome,
        line: Line<'a>,
    ) -> Result<()> {
        let (bytes, mut at) = (line.text.as_bytes(), 0);
        loop {
            at = self.read_known_numbers(&mut genome.genes, bytes, at)?;
            let (len, ending) = match bytes[at..] {
                [] | [b'#', ..] | [b'/', b'/', ..] => return Ok(()),
                [byte, ..] if is_separator(byte) || (byte == b';' && self.semicolons_separate) => {
                    (1, None)
                }
                [b'$' | b';' | b'|', ..] => (1, Some(Topology::Linear)),
                [b'@' | b')', ..] => (1, Some(Topology::Circular)),
                [b'*', b'$', ..] => (2, Some(Topology::Circular)),
                _ => (self.read_gene(source, genome, line.number, &line.text[at..])?, None),
            };
            at += len;
            if let Some(topology) = ending {
                source.at(line.number, self.end_chromosome(genome, topology))?;
            }
        }
    }

    /// The fast path: reads on from `at` while each gene is a number that has been met before, with
    /// one separator after it. Gives the place where it stopped.
    #[inline]
    fn read_known_numbers(
        &self,
        genes: &mut Vec<Gene>,
        bytes: &[u8],
        mut at: usize,
    ) -> Result<usize> {
        while let Some(&[first, ..]) = bytes.get(at..at + 9) {
            let start = at + usize::from((first == b'-') | (first == b'+'));
            let word = *bytes[start..].first_chunk().expect("nine bytes are left");
            let Some((number, digits)) =
                leading_number(word).filter(|&(_, digits)| is_separator(word[digits]))
            else {
                break;
            };
            let Some(id) = self.numbered.get(number).and_then(|id| id.checked_sub(1)) else {
                break;
            };
            genes.try_push(Gene::new(id, Strand::reversed_if(first == b'-')))?;
            at = start + digits + 1;
        }
        Ok(at)
    }

    /// Reads the gene that `text` starts with, and gives its length.
    fn read_gene(
        &mut self,
        source: &mut Source<'_>,
        genome: &mut Genome,
        line: usize,
        text: &str,
    ) -> Result<usize> {
        let token = match token_len(text.as_bytes()) {
            Ok(len) => &text[..len],
            Err(len) => {
                let token = excerpt(&text[..len]);
                return Err(source
                    .fault(line, format_args!("{token} opens a bracket and does not close it")));
            }
        };
        let name = token.strip_prefix(['+', '-']).unwrap_or(token);
        if name.is_empty() {
            let cause = format_args!(
                "the sign {token:?} has no gene; write them together, as in {token}cox1"
            );
            return Err(source.fault(line, cause));
        }
        if name.starts_with(['+', '-', '>']) || name.bytes().all(|byte| byte.is_ascii_punctuation())
        {
            return Err(source.fault(line, format_args!("{} is not a gene", excerpt(token))));
        }
        let id = source.gene_id(line, name)?;
        genome.genes.try_push(Gene::new(id, Strand::reversed_if(token.starts_with('-'))))?;

        if is_number(name) {
            self.has_numbers = true;
            let number = name.parse().ok().filter(|_| !name.starts_with('0'));
            if let Some(slot) = number.and_then(|number: usize| self.numbered.get_mut(number)) {
                *slot = id + 1;
            }
        } else {
            self.has_names = true;
            if text[token.len()..].starts_with('#')
                && !std::mem::replace(&mut self.warned_of_comment, true)
            {
                source.warn(
                    line,
                    format_args!(
                        "the # after {name} starts a comment, so the rest of the line was skipped"
                    ),
                )?;
            }
        }
        Ok(token.len())
    }
}

/// The length of the gene that `bytes` starts with. Brackets belong to it, and inside them only
/// white space ends it. The error is the length of a gene that leaves a bracket open.
fn token_len(bytes: &[u8]) -> std::result::Result<usize, usize> {
    let mut depth = 0;
    for (len, &byte) in bytes.iter().enumerate() {
        if byte.is_ascii_alphanumeric() {
            continue;
        }
        let next = bytes.get(len + 1);
        match byte {
            b'(' | b'[' => depth += 1,
            b')' | b']' if depth > 0 => depth -= 1,
            b' ' | b'\t' | b'"' if depth > 0 => return Err(len),
            _ if depth > 0 => {}
            b'$' | b';' | b'|' | b'@' | b')' | b'#' => return Ok(len),
            b'*' if next == Some(&b'$') => return Ok(len),
            b'/' if next == Some(&b'/') => return Ok(len),
            _ if is_separator(byte) => return Ok(len),
            _ => {}
        }
    }
    if depth > 0 { Err(bytes.len()) } else { Ok(bytes.len()) }
}

/// The number of up to [`FAST_DIGITS`] digits, with no leading zero, that `word` starts with; and
/// its digits. All eight bytes are worked on at once, so no branch depends on the length.
#[inline(always)]
fn leading_number(word: [u8; 8]) -> Option<(usize, usize)> {
    const EACH_BYTE: u64 = u64::MAX / 0xFF;
    let values = u64::from_le_bytes(word) ^ (EACH_BYTE * u64::from(b'0'));
    // A byte above 9 gets its top bit set. Carries only reach bytes after the first such.
    let non_digits = (values.wrapping_add(EACH_BYTE * (0x80 - 10)) | values) & (EACH_BYTE * 0x80);
    let digits = non_digits.trailing_zeros() as usize / 8;
    if !(1..=FAST_DIGITS).contains(&digits) || word[0] == b'0' {
        return None;
    }
    let ones = values << (64 - 8 * digits);
    let hundreds = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
    let myriads = (hundreds * 100 + (hundreds >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some(((myriads.wrapping_mul(10_000) + (myriads >> 32)) as u32 as usize, digits))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leading_numbers_equal_the_standard_parse() {
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..100_000 {
            let word =
                [(); 8].map(|()| if rng.u8(..5) == 0 { rng.u8(..) } else { rng.u8(b'0'..=b'9') });
            let digits = word.iter().take_while(|byte| byte.is_ascii_digit()).count();
            let number = str::from_utf8(&word[..digits]).unwrap().parse().ok();
            let expected = number.filter(|_| digits <= FAST_DIGITS && word[0] != b'0');
            assert_eq!(leading_number(word), expected.map(|number| (number, digits)), "{word:?}");
        }
    }
}
