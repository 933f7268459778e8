//! The formats of family tables, and how they are told apart.

mod cd_hit;
mod eggnog;
mod layout;
mod rows;
mod stored;
mod unmarked;

use self::layout::Layout;
pub(in crate::read) use self::unmarked::resembles;
use super::builder::Builder;
use super::table::Families;
use crate::error::Result;
use crate::read::text::input::Input;

/// The formats that family tables are read from. Any of them may be gzipped.
#[repr(C)]
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FamilyFormat {
    /// Tell from the content.
    #[default]
    Detect = 0,
    /// What `lrsearch families` writes: a row for each gene, under the heading `family genome id`.
    Lrsearch = 1,
    /// A heading names the columns: OrthoFinder, Roary, Panaroo, PIRATE, Proteinortho.
    Headed = 2,
    /// No heading; each row is a family, and then ids: MMseqs2, DIAMOND, PPanGGOLiN, MCL, OrthoMCL.
    FamilyFirst = 3,
    /// No heading; each row is an id, and then its family.
    IdFirst = 4,
    /// CD-HIT's .clstr.
    CdHit = 5,
    /// eggNOG-mapper's .emapper.annotations.
    Eggnog = 6,
}

impl FamilyFormat {
    /// Every format, in the order of their values.
    pub const ALL: &[Self] = &[
        Self::Detect,
        Self::Lrsearch,
        Self::Headed,
        Self::FamilyFirst,
        Self::IdFirst,
        Self::CdHit,
        Self::Eggnog,
    ];

    /// The name that the command's `--family-format` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Detect => "detect",
            Self::Lrsearch => "lrsearch",
            Self::Headed => "headed",
            Self::FamilyFirst => "family-first",
            Self::IdFirst => "id-first",
            Self::CdHit => "cd-hit",
            Self::Eggnog => "eggnog",
        }
    }
}

type Mark = (fn(&str) -> bool, FamilyFormat);

/// The formats that mark their files. The others differ only in their [`Layout`].
const MARKS: [Mark; 3] = [
    (stored::is_marked, FamilyFormat::Lrsearch),
    (cd_hit::is_marked, FamilyFormat::CdHit),
    (eggnog::is_marked, FamilyFormat::Eggnog),
];

fn marked(opening: &str) -> Option<FamilyFormat> {
    MARKS.into_iter().find(|(fits, _)| fits(opening)).map(|(_, format)| format)
}

/// Whether a text has the mark of a family table.
pub(in crate::read) fn is_marked(opening: &str) -> bool {
    marked(opening).is_some()
}

pub(super) fn read(input: &mut Input<'_>, format: FamilyFormat) -> Result<Families> {
    let format = match format {
        FamilyFormat::Detect => marked(input.opening()).unwrap_or(format),
        _ => format,
    };
    let mut builder = Builder::default();
    let traits = match format {
        FamilyFormat::Lrsearch => stored::read(input, &mut builder)?,
        FamilyFormat::CdHit => cd_hit::read(input, &mut builder)?,
        FamilyFormat::Eggnog => eggnog::read(input, &mut builder)?,
        _ => {
            let layout = Layout::of(input.opening(), format);
            rows::read(input, &layout.map_err(|error| input.placed(None, error))?, &mut builder)?
        }
    };
    builder.finish(input, traits)
}
