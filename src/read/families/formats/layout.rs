//! Tells which column of a family table holds what, from its first rows.

use super::FamilyFormat;
use crate::error::Result;
use crate::read::text::cells::Separator;
use crate::read::text::grid::{Grid, LEADING_ROWS, Row, SampleSize, count_values};
use crate::read::text::lines::data_lines;
use crate::read::text::values::{is_among, is_missing, most};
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
pub(super) const FAMILY_HEADINGS: &str = "orthogroup orthogroups orthogroupid hog roothog og family familyid \
    genefamily cluster clusterid genecluster geneclusterid group groupid cog";
pub(super) const ID_HEADINGS: &str = "gene genes geneid genecallersid featid protein proteins \
    proteinid transcript transcriptid locustag member members";
const GENOME_HEADINGS: &str = "genome genomename species organism strain";
const OTHER_HEADINGS: &str = "genetreeparentclade allelename nonuniquegenename annotation noisolates \
    nosequences avgsequencesperisolate genomefragment orderwithinfragment accessoryfragment \
    accessoryorderwithfragment qc mingroupsizenuc maxgroupsizenuc avggroupsizenuc averagelengthbp \
    clusterorder clustersize size total description product";

/// The family is in one of so many first columns.
const FIRST_COLUMNS: usize = 4;

/// A program that is known by a heading.
/// No column between that and its families holds ids.
pub(super) struct Tool {
    pub(super) heading: &'static str,
    /// The headings of its families, if it names them.
    family: &'static str,
    changed_ids: Option<&'static str>,
}

/// The first that fits counts.
pub(super) const TOOLS: [Tool; 5] = [
    Tool {
        heading: "avggroupsizenuc",
        family: "gene",
        changed_ids: Some(
            "Roary renames ids that two genomes have; give the files in its fixed_input_files folder",
        ),
    },
    // Panaroo.
    Tool { heading: "nonuniquegenename", family: "gene", changed_ids: None },
    Tool {
        heading: "maxlengthbp",
        family: "genefamily clusterfamily",
        changed_ids: Some("PIRATE renumbers genes; give the files in its modified_gffs folder"),
    },
    // Proteinortho.
    Tool { heading: "algconn", family: "", changed_ids: None },
    // SonicParanoid.
    Tool { heading: "seedorthologcnt", family: "groupid", changed_ids: None },
];

pub(super) struct Layout {
    pub(super) separator: Separator,
    /// The line of the heading, or 0.
    pub(super) heading: usize,
    /// Those of the first columns. All later ones hold ids.
    pub(super) roles: Vec<Role>,
    /// The column that names families. Without one they are numbered.
    pub(super) family: Option<usize>,
    pub(super) changed_ids: Option<&'static str>,
}

impl Layout {
    /// `format` is none of the marked ones.
    pub(super) fn of(opening: &str, format: FamilyFormat) -> Result<Self> {
        let samples = Grid::samples(opening, SampleSize { rows: 32, cells: usize::MAX })?;
        if matches!(format, FamilyFormat::Detect | FamilyFormat::Headed) {
            // Blanks separate a heading only as R writes it, in quotes.
            let is_quoted =
                data_lines(opening).take(LEADING_ROWS).any(|line| line.text.starts_with('"'));
            for sample in
                samples.iter().filter(|each| each.separator != Separator::Blanks || is_quoted)
            {
                for row in sample.rows().take(LEADING_ROWS) {
                    if let Some(layout) = Self::of_known_heading(sample, row)? {
                        return Ok(layout);
                    }
                }
            }
        }
        let sample = likeliest(&samples);
        let separator = sample.separator;
        let (mut heading, mut roles) = (0, Vec::new());
        let family = match format {
            FamilyFormat::Detect => family_column(opening, separator)?,
            FamilyFormat::IdFirst => 1,
            _ => 0,
        };
        if format == FamilyFormat::Headed {
            heading = sample.rows_below(0).next().map_or(0, |row| row.line);
            roles.try_push(Role::Family)?;
        }
        Ok(Self { separator, heading, roles, family: Some(family), changed_ids: None })
    }

    fn of_known_heading(sample: &Grid, row: Row<'_>) -> Result<Option<Self>> {
        let find =
            |known: &str| row.iter().position(|cell| !cell.is_empty() && is_among(cell, known));
        let tool = TOOLS.iter().find_map(|tool| Some((tool, find(tool.heading)?)));
        let family = match tool {
            Some((tool, _)) => find(tool.family),
            None => find(FAMILY_HEADINGS).filter(|&column| column < FIRST_COLUMNS),
        };
        let is_prose = row.len() < 2 || row.get(0) == "#";
        if is_prose || row.has_open_quote || (family.is_none() && tool.is_none()) {
            return Ok(None);
        }
        // Beside a column of genomes, a column of lengths would pass for more ids of that genome.
        let are_ids_headed =
            tool.is_none() && find(GENOME_HEADINGS).is_some() && find(ID_HEADINGS).is_some();
        let first = family.unwrap_or(0);
        let tools_own = tool.map(|(_, last)| first.min(last)..=first.max(last));
        let role = |(column, cell)| match column {
            _ if Some(column) == family => Role::Family,
            _ if tools_own.as_ref().is_some_and(|own| own.contains(&column)) => Role::Other,
            _ if is_among(cell, GENOME_HEADINGS) => Role::Genome,
            _ if is_among(cell, OTHER_HEADINGS) || is_among(cell, FAMILY_HEADINGS) => Role::Other,
            0 if cell.is_empty() => Role::Other,
            _ if are_ids_headed && !is_among(cell, ID_HEADINGS) && !is_among(cell, "id") => {
                Role::Other
            }
            _ => Role::Ids,
        };
        let cells = (0..row.cells()).map(|column| (column, row.get(column)));
        let mut roles = try_collected(cells.map(role).map(Ok))?;
        if !row.get(0).is_empty() && sample.has_row_numbers(row) {
            roles.try_push(Role::Other)?;
            roles.rotate_right(1);
        }
        Ok(Some(Self {
            separator: sample.separator,
            heading: row.line,
            family: roles.iter().position(|&role| role == Role::Family),
            roles,
            changed_ids: tool.and_then(|(tool, _)| tool.changed_ids),
        }))
    }
}

/// Tabs if most rows have any; commas or semicolons if most have equally many; or else blanks.
fn likeliest(samples: &[Grid]) -> &Grid {
    let [tabs, commas, semicolons, blanks] = samples else {
        unreachable!("one for each separator")
    };
    let is_regular = |sample: &&Grid| {
        let last = sample.rows_below(0).last().map_or(0, Row::cells);
        last > 1 && most(sample.rows_below(0), |row| row.cells() == last)
    };
    // As in `OG1: a, b`.
    let is_listed = blanks.rows_below(0).all(|row| row.get(0).ends_with(':'));
    if most(tabs.rows_below(0), |row| row.cells() > 1) {
        return tabs;
    }
    [semicolons, commas].into_iter().find(is_regular).filter(|_| !is_listed).unwrap_or(blanks)
}

/// The first, unless it never repeats in a narrow table. Then that has a row for each gene, if another
/// column does repeat. Of those, a column of genomes has fewer values than one of families.
fn family_column(opening: &str, separator: Separator) -> Result<usize> {
    /// Beside other columns, one with fewer values than this, or than one in 50 rows, holds genomes.
    const LEAST_FAMILIES: usize = 10;
    let size = SampleSize { rows: usize::MAX, cells: FIRST_COLUMNS + 1 };
    let sample = Grid::sample(opening, separator, size)?;
    let width = sample.rows_below(0).nth(1).map_or(0, Row::len);
    // The first row may be a title or a heading.
    let is_full = |row: &Row<'_>| row.len() == width && row.iter().all(|cell| !cell.is_empty());
    let rows = sample.rows_below(0).filter(is_full);
    let count = rows.clone().count();
    if width > FIRST_COLUMNS
        || !sample.rows_below(0).skip(1).all(|row| is_full(&row))
        || count_values(rows.clone(), 0)? < count
    {
        return Ok(0);
    }
    let least = if width == 2 { 1 } else { LEAST_FAMILIES.max(count / 50) };
    let (mut best, mut most_values) = (0, least);
    for column in 1..width {
        // Beside other columns, a number may be a size or a score.
        let is_name = |cell: &str| {
            !is_missing(cell)
                && !cell.contains([',', ' '])
                && (width == 2 || cell.parse::<f64>().is_err())
        };
        let values = count_values(rows.clone(), column)?;
        if rows.clone().all(|row| is_name(row.get(column)))
            && (most_values..=3 * count / 4).contains(&values)
        {
            (best, most_values) = (column, values);
        }
    }
    Ok(best)
}
