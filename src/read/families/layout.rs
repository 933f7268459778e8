//! Tells how a family table is laid out, from its first rows.

use crate::error::Result;
use crate::genome::Names;
use crate::read::text::cells::Cells;
use crate::read::text::lines::{Line, data_lines, raw_lines};
use crate::system::memory::{TryGrow, try_collected};

/// What a column holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Ids,
    Family,
    Genome,
    Other,
}

/// Headings, by their letters and digits. Of several family columns, the first counts.
pub(super) const FAMILY_HEADINGS: &str = "orthogroup orthogroups orthogroupid hog og family familyid \
    genefamily cluster clusterid genecluster geneclusterid group groupid cog";
const GENOME_HEADINGS: &str = "genome genomename species organism strain";
const OTHER_HEADINGS: &str = "genetreeparentclade nonuniquegenename annotation noisolates \
    nosequences avgsequencesperisolate genomefragment orderwithinfragment accessoryfragment \
    accessoryorderwithfragment qc mingroupsizenuc maxgroupsizenuc avggroupsizenuc algconn \
    clustersize size total description product";

/// Titles and comments above a heading are no more lines than this.
pub(super) const LEADING_LINES: usize = 8;

pub(super) struct Layout {
    /// `None` where words are parted by spaces.
    pub(super) delimiter: Option<u8>,
    /// The line of a heading whose words are known, and its columns' roles.
    pub(super) heading: Option<(usize, Vec<Role>)>,
    /// The column that names families. Without one they are numbered.
    pub(super) family: Option<usize>,
}

impl Layout {
    pub(super) fn of(opening: &str) -> Result<Self> {
        for delimiter in *b"\t,; " {
            // Spaces part a heading only as R writes it, in quotes.
            let may_head = |line: &Line<'_>| delimiter != b' ' || line.text.starts_with('"');
            for line in raw_lines(opening).take(LEADING_LINES).filter(may_head) {
                let mut cells = Cells::new(delimiter);
                if cells.feed(line)?
                    && let Some(mut roles) = roles(&cells)?
                {
                    if has_row_numbers(opening, line.number, delimiter, roles.len())? {
                        roles.try_push(Role::Other)?;
                        roles.rotate_right(1);
                    }
                    let family = roles.iter().position(|&role| role == Role::Family);
                    let heading = Some((line.number, roles));
                    return Ok(Self { delimiter: Some(delimiter), heading, family });
                }
            }
        }
        let delimiter = delimiter(opening);
        Ok(Self { delimiter, heading: None, family: Some(family_column(opening)?) })
    }
}

pub(super) fn is_among(heading: &str, known: &str) -> bool {
    let letters = heading.bytes().filter(u8::is_ascii_alphanumeric);
    let letters = letters.map(|letter| letter.to_ascii_lowercase());
    known.split(' ').any(|word| letters.clone().eq(word.bytes()))
}

pub(super) fn is_absent(id: &str) -> bool {
    matches!(id, "" | "*" | "-" | "." | "NA" | "NaN" | "nan" | "[]")
}

/// Whether rows start with a number of their own, which the heading has no cell for, as R writes them.
fn has_row_numbers(opening: &str, heading: usize, delimiter: u8, width: usize) -> Result<bool> {
    let (mut cells, mut latest) = (Cells::new(delimiter), 0u64);
    for line in data_lines(opening).filter(|line| line.number > heading).take(20) {
        let is_longer = cells.feed(line)? && cells.len() == width + 1;
        match cells.get(0).parse() {
            Ok(number) if is_longer && number != latest => latest = number,
            _ => return Ok(false),
        }
    }
    Ok(latest > 0)
}

/// The roles of a row's cells, if it is a heading.
fn roles(cells: &Cells) -> Result<Option<Vec<Role>>> {
    let find = |known| cells.iter().take(4).position(|cell| is_among(cell, known));
    // Proteinortho's first columns are counts, and Roary's first is headed Gene.
    let anywhere = |known| cells.iter().position(|cell| is_among(cell, known));
    let (counts, roary) = (find("algconn"), anywhere("nonuniquegenename"));
    let family = roary.and_then(|_| anywhere("gene")).or_else(|| find(FAMILY_HEADINGS));
    let is_prose = cells.len() < 2 || cells.get(0) == "#";
    if is_prose || family.or(counts).is_none() {
        return Ok(None);
    }
    let role = |(column, cell)| match column {
        _ if Some(column) == family => Role::Family,
        _ if counts.is_some_and(|last| column <= last) => Role::Other,
        _ if is_among(cell, GENOME_HEADINGS) => Role::Genome,
        _ if is_among(cell, OTHER_HEADINGS) || is_among(cell, FAMILY_HEADINGS) => Role::Other,
        0 if cell.is_empty() => Role::Other,
        _ => Role::Ids,
    };
    try_collected(cells.iter().enumerate().map(role).map(Ok)).map(Some)
}

/// Tabs if most rows have any; commas or semicolons if most have equally many.
fn delimiter(opening: &str) -> Option<u8> {
    let rows = || data_lines(opening).take(20);
    let count = |line: Line<'_>, delimiter: u8| {
        let unquoted = line.text.split('"').step_by(2);
        unquoted.flat_map(str::bytes).filter(|&byte| byte == delimiter).count()
    };
    let is_most = |count: usize| 2 * count > rows().count();
    let is_regular = |&delimiter: &u8| {
        let last = rows().last().map_or(0, |line| count(line, delimiter));
        last > 0 && is_most(rows().filter(|&line| count(line, delimiter) == last).count())
    };
    let is_listed =
        |line: Line<'_>| line.text.split(' ').next().is_some_and(|word| word.ends_with(':'));
    if is_most(rows().filter(|&line| count(line, b'\t') > 0).count()) {
        Some(b'\t')
    } else {
        b";,".iter().copied().find(is_regular).filter(|_| !rows().all(is_listed))
    }
}

/// The first, unless it never repeats in a narrow table. Then that has a row for each gene, if another
/// column does repeat. Of those, a column of genomes has fewer values than one of families.
fn family_column(opening: &str) -> Result<usize> {
    let width = data_lines(opening).nth(1).map_or(0, |line| line.fields().count());
    let mut columns: [Names; 4] = Default::default();
    let (mut rows, mut may_name) = (0, [true; 4]);
    for (index, line) in data_lines(opening).enumerate() {
        match line.fields().count() {
            count if count == width && width <= columns.len() => rows += 1,
            _ if index == 0 => continue,
            _ => return Ok(0),
        }
        for (column, field) in line.fields().enumerate() {
            let is_word = !is_absent(field) && !field.contains([',', ' ']);
            // Beside other columns, a number may be a size or a score.
            may_name[column] &= is_word && (width == 2 || field.parse::<f64>().is_err());
            columns[column].intern(field)?;
        }
    }
    let values = columns.map(|column| column.list().len());
    let least = if width == 2 { 1 } else { 10.max(rows / 50) };
    let repeats = |&column: &usize| {
        may_name[column] && values[0] == rows && (least..=3 * rows / 4).contains(&values[column])
    };
    Ok((1..values.len()).filter(repeats).max_by_key(|&column| values[column]).unwrap_or(0))
}
