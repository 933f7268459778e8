//! Tells a file's format. Each list of evidence is tried in order, and the first row that fits
//! decides.

use self::Verdict::{Foreign, Is, Unclear};
use super::annotations::{infercars, prodigal, sibelia, table};
use super::families;
use super::gene_orders::evidence::gene_table::is_gene_table;
use super::gene_orders::evidence::margins::Margins;
use super::gene_orders::evidence::notation::are_iags_rows;
use super::gene_orders::evidence::rows::rows;
use super::gene_orders::evidence::sample::first_words;
use super::gene_orders::{STORED_MARK, by_column, order_column};
use super::options::{Format, GenomePer, ReadOptions};
use super::source::{Source, fault, is_number};
use super::text::input::Input;
use super::text::lines::{Line, data_lines, first_header, lines};
use super::text::values::{is_among, whole_number};
use crate::error::Result;

/// How many lines are looked at for a mark that need not be on the first.
const FIRST_LINES: usize = 32;

#[derive(Clone, Copy)]
enum Verdict {
    Is(Format),
    /// What it seems to be instead.
    Foreign(&'static str),
    /// What the user must say.
    Unclear(&'static str),
}

type Mark = (fn(&Opening<'_>) -> bool, Verdict);
type Rule = (fn(&Words<'_>) -> bool, Verdict);

/// The formats that mark their files. Tables with one gene a row are tried after these.
const MARKS: &[Mark] = &[
    (|file| file.first == STORED_MARK, Is(Format::GeneOrders)),
    (|file| file.starts("LOCUS "), Is(Format::Genbank)),
    (|file| file.has("LOCUS       ") && file.has("DEFINITION"), Is(Format::Genbank)),
    (|file| file.starts("ID   ") && file.first.contains(';'), Is(Format::Embl)),
    (|file| file.has("ID   ") && (file.has("XX") || file.has("FT   ")), Is(Format::Embl)),
    (|file| file.features == Some(Format::Gtf), Is(Format::Gtf)),
    (|file| file.features == Some(Format::Gff) || file.has("##gff-version"), Is(Format::Gff)),
    (|file| file.has("#gtf-version"), Is(Format::Gtf)),
    (
        |file| !file.has_header && feature_format(file.body, &[' ', '\t', ',', ';', '"']).is_some(),
        Unclear(FEATURES_WITHOUT_TABS),
    ),
    (|file| file.starts("##fileformat=VCF"), Foreign("VCF")),
    (|file| file.starts("##maf"), Foreign("a MAF alignment; turn it into blocks with maf2synteny")),
    (
        |file| file.starts("#FormatVersion Mauve"),
        Foreign("a Mauve alignment; export a permutation"),
    ),
    (|file| file.starts("#NEXUS"), Foreign("a NEXUS file")),
    (|file| file.starts("@HD\t") || file.starts("@SQ\t"), Foreign("a SAM alignment")),
    (|file| file.starts("version https://git-lfs"), Foreign("a Git LFS pointer; fetch the file")),
    (|file| file.starts("<"), Foreign("HTML or XML")),
    (|file| file.starts("{") || file.starts("[{") || file.first == "[", Foreign("JSON")),
    (|file| file.starts(">Feature") && file.has_feature_keys(), Foreign(SUBMISSION)),
    (|file| file.has_header && families::is_marked(file.text), Foreign(FAMILIES)),
    (|file| prodigal::is_header(file.first), Is(Format::Prodigal)),
    (|file| is_dna(file.body), Foreign("DNA FASTA; annotate it, and give the annotation")),
    (|file| is_protein(file.body), Foreign("protein or DNA FASTA; give its annotation")),
    (|file| file.starts("@") && file.lines().nth(1).is_some_and(is_dna), Foreign("FASTQ")),
    (|file| data_lines(file.text).take(8).any(sibelia::is_heading), Is(Format::Sibelia)),
    (|file| file.has_header && infercars::is_occurrence(file.body), Is(Format::Infercars)),
    (|file| file.has_header, Is(Format::GeneOrders)),
    (|file| file.options.columns.is_some(), Is(Format::GeneTable)),
    (|file| is_hit(file.body), Foreign("a table of hits; cluster those into families")),
];

/// What is left has no headers. Genomes have their genes in common, and the lines of one do not.
const WORDS: &[Rule] = &[
    (|file| file.is_gene_table && !file.are_alike(), Unclear(UNKNOWN_COLUMNS)),
    (|file| file.are_measurements(), Foreign("a table of measurements")),
    (|file| file.are_prose(), Foreign("prose")),
    (|file| file.options.genome_per == GenomePer::Record, Is(Format::Lines)),
    (|file| file.options.chromosome_per_line, Is(Format::Single)),
    (|file| file.rows_share_little(), Is(Format::Single)),
    (|file| file.rows_share_half(), Is(Format::Lines)),
    (|file| file.options.genome_per == GenomePer::File, Is(Format::Single)),
];

const SUBMISSION: &str = "a feature table for submission to NCBI; give the GenBank or GFF3 file";
const FAMILIES: &str = "a family table; give it as the families (--families), with the genomes";
const UNKNOWN_COLUMNS: &str = "it seems to be a table with one gene a row, but its columns are not \
    known; name them (--columns chromosome,gene,start,end), or if these are gene orders, set the \
    format to lines or single (--input-format)";
const NO_PLACES: &str = "it seems to be a table with one gene a row, but no column is headed as the \
    start or the strand; give the annotation, or name its columns (--columns)";
const FEATURES_WITHOUT_TABS: &str = "it seems to be GFF or GTF, but its columns are quoted, or \
    separated by spaces, commas or semicolons; they need tabs, and no quotes";
const PARTLY_SHARED: &str = "it has no '>' headers, and its lines share only some genes; set \
    the format to lines if each is a genome (--input-format lines), or to single if they make one";

/// Never gives [`Format::Detect`].
pub(super) fn detect(source: &Source<'_>, input: &mut Input<'_>) -> Result<Format> {
    let opening = Opening::of(input.opening(), source.options);
    let line = opening.body.number;
    let verdict = if let Some(&(_, verdict)) = MARKS.iter().find(|(fits, _)| fits(&opening)) {
        verdict
    } else if let Some(format) = table::recognise(opening.text)? {
        Is(format)
    } else if families::is_marked(opening.text) || families::resembles(opening.text)? {
        Foreign(FAMILIES)
    } else {
        unmarked(input.rest()?, source.options)?
    };
    match verdict {
        Is(format) => Ok(format),
        Foreign(kind) => {
            Err(fault!(source, line, "these are not gene orders: it seems to be {kind}"))
        }
        Unclear(advice) => Err(fault!(source, None, "{advice}")),
    }
}

fn unmarked(text: &str, options: &ReadOptions<'_>) -> Result<Verdict> {
    Ok(if first_header(text).is_some() {
        Is(Format::GeneOrders)
    } else if are_iags_rows(rows(text).take(FIRST_LINES).map(|row| row.text)) {
        Is(Format::Single)
    } else if rows(text).next().is_some_and(heads_ids) {
        Unclear(NO_PLACES)
    } else if order_column::find(text)?.is_some() || by_column::find(text)?.is_some() {
        Is(Format::Table)
    } else {
        let words = Words::of(text, options)?;
        let row = WORDS.iter().find(|(fits, _)| fits(&words));
        row.map_or(Unclear(PARTLY_SHARED), |&(_, verdict)| verdict)
    })
}

/// The start of a file.
struct Opening<'a> {
    text: &'a str,
    options: &'a ReadOptions<'a>,
    first: &'a str,
    has_header: bool,
    /// The first line of data, after the first header if there is one.
    body: Line<'a>,
    /// GFF3 or GTF, if it has their rows.
    features: Option<Format>,
}

impl<'a> Opening<'a> {
    fn of(text: &'a str, options: &'a ReadOptions<'a>) -> Self {
        let header = first_header(text).map(|header| header.number);
        // Comments may be many, so they are passed over once.
        let mut data = data_lines(text).peekable();
        data.peek();
        let body = data.clone().find(|line| Some(line.number) > header && line.header().is_none());
        Self {
            text,
            options,
            first: lines(text).next().map_or("", |line| line.text),
            has_header: header.is_some(),
            body: body.unwrap_or(Line { number: 1, text: "" }),
            features: data.take(8).find_map(|line| feature_format(line, &['\t'])),
        }
    }

    fn lines(&self) -> impl Iterator<Item = Line<'a>> {
        lines(self.text).take(FIRST_LINES)
    }

    fn starts(&self, mark: &str) -> bool {
        self.first.starts_with(mark)
    }

    fn has(&self, mark: &str) -> bool {
        self.lines().any(|line| line.text.starts_with(mark))
    }

    fn has_feature_keys(&self) -> bool {
        self.lines().any(|line| line.text.ends_with("\tgene") || line.text.ends_with("\tCDS"))
    }
}

/// Counts of the words in the first rows, without titles and names.
struct Words<'a> {
    options: &'a ReadOptions<'a>,
    rows: usize,
    other_columns: usize,
    all: usize,
    /// Those that another row has too.
    shared: usize,
    /// Those that most rows have.
    common: usize,
    fractions: usize,
    english: usize,
    is_gene_table: bool,
}

impl<'a> Words<'a> {
    fn of(text: &str, options: &'a ReadOptions<'a>) -> Result<Self> {
        // Not "for", "in" and "to", which are genes of the fly.
        const ENGLISH: [&str; 8] = ["the", "of", "and", "is", "are", "this", "that", "with"];
        let margins = Margins::of(rows(text))?;
        let sample = &margins.sample;
        let (rows, is_gene_table) = (sample.rows.len(), is_gene_table(sample)?);
        let mut words = Self {
            options,
            rows,
            other_columns: margins.columns(),
            all: 0,
            shared: 0,
            common: 0,
            fractions: 0,
            english: 0,
            is_gene_table,
        };
        for word in sample.texts().flat_map(|row| first_words(margins.genes(row))) {
            words.all += 1;
            words.shared += usize::from(sample.rows_with(word) > 1);
            words.common += usize::from(2 * sample.rows_with(word) > rows);
            words.fractions +=
                usize::from(matches!(word.as_bytes(), [b'0', b'.', b'0'..=b'9', ..]));
            words.english += usize::from(ENGLISH.contains(&word));
        }
        Ok(words)
    }

    /// A matrix of distances is nearly all fractions. The bound leaves room for its other columns.
    fn are_measurements(&self) -> bool {
        4 * self.fractions > self.all
    }

    /// About one word in six of English is among the few that are counted. Half of that will do.
    fn are_prose(&self) -> bool {
        12 * self.english > self.all && !self.are_alike()
    }

    /// As the chromosomes of one genome do, or a list with one gene a line.
    fn rows_share_little(&self) -> bool {
        4 * self.shared <= self.all || self.all <= self.rows
    }

    fn rows_share_half(&self) -> bool {
        2 * self.shared >= self.all
    }

    /// But for a name and one more, the rows hold nearly the same words, as those of a table of genes never do.
    fn are_alike(&self) -> bool {
        self.rows > 1
            && self.other_columns <= 2
            && self.all >= 3 * self.rows
            && 10 * self.common >= 9 * self.all
    }
}

/// A row of GFF3 has `key=value` in its ninth column, and one of GTF `key "value"`.
fn feature_format(line: Line<'_>, gaps: &[char]) -> Option<Format> {
    let mut fields = line.text[..line.text.floor_char_boundary(1024)]
        .split(gaps)
        .filter(|field| gaps.len() == 1 || !field.is_empty());
    let [_, _, kind, start, end, _, strand, phase, attributes] =
        [(); 9].map(|()| fields.next().unwrap_or("").trim_ascii());
    let is_feature = !is_number(kind)
        && whole_number(start).is_some()
        && whole_number(end).is_some()
        && matches!(strand, "+" | "-" | "." | "?")
        && matches!(phase, "." | "0" | "1" | "2");
    let is_gtf = attributes.trim_start_matches([' ', '"']).matches(['=', ' ']).next() == Some(" ");
    is_feature.then_some(if is_gtf { Format::Gtf } else { Format::Gff })
}

/// BLAST, DIAMOND and MMseqs2 write two ids and ten numbers, which unlike genes are not all whole.
fn is_hit(line: Line<'_>) -> bool {
    let mut numbers = line.fields().skip(2).take(11);
    let is_fraction = |number: &str| number.contains(['.', 'e', 'E']) && !number.ends_with(".0");
    line.fields().take(2).all(|id| id.parse::<f64>().is_err())
        && numbers.clone().any(is_fraction)
        && numbers.clone().count() == 10
        && numbers.all(|number| number.parse::<f64>().is_ok())
}

/// As the heading of Prokka's `.tsv` does.
fn heads_ids(line: Line<'_>) -> bool {
    line.fields().take(8).any(|field| is_among(field, "locustag proteinid"))
        && line.fields().nth(1).is_some()
}

fn is_dna(line: Line<'_>) -> bool {
    is_sequence(line, 8, |byte| b"ACGTUNacgtun".contains(byte))
}

fn is_protein(line: Line<'_>) -> bool {
    is_sequence(line, 10, u8::is_ascii_uppercase) || is_sequence(line, 40, u8::is_ascii_alphabetic)
}

/// A gene's name could look like a short sequence.
fn is_sequence(line: Line<'_>, least: usize, is_residue: fn(&u8) -> bool) -> bool {
    line.text.len() >= least
        && line.text.bytes().all(|byte| is_residue(&byte) || b"-*".contains(&byte))
}
