//! CD-HIT's `.clstr`: a header for each family, and a line for each member.
//!
//! ```text
//! >Cluster 0
//! 0    199aa, >ALP_00001... *
//! 1    187aa, >BET_00004... at 91.50%
//! ```

use crate::error::{Result, error};
use crate::read::families::builder::Builder;
use crate::read::families::table::{Columns, Traits};
use crate::read::source::excerpt;
use crate::read::text::input::Input;
use crate::read::text::lines::{Line, data_lines};
use crate::system::text::text;

const CUT_IDS: &str = "CD-HIT cuts ids after 19 characters, unless it is run with -d 0";

pub(super) fn is_marked(opening: &str) -> bool {
    let mut lines = data_lines(opening).skip_while(|line| line.header().is_none());
    lines.next().and_then(Line::header).is_some_and(|name| name.starts_with("Cluster"))
        && lines.next().and_then(member).is_some()
}

pub(super) fn read(input: &mut Input<'_>, builder: &mut Builder) -> Result<Traits> {
    let mut family = None;
    builder.start_column("")?;
    input.for_each_line(|line| {
        let Some(line) = line.trimmed().filter(|line| line.comment().is_none()) else {
            return Ok(());
        };
        match (line.header(), member(line), family) {
            // Its own numbers count so too, but start again in files that were joined.
            (Some(_), ..) => {
                family = Some(builder.family(&text!("cluster_{}", builder.families())?)?)
            }
            (None, Some(id), Some(family)) => builder.add_with_inner_ids(family, id, 0)?,
            _ => {
                let found = excerpt(line.text);
                return Err(error!(
                    BadInput,
                    "expected a cluster of CD-HIT or its member, but found {found}"
                ));
            }
        }
        Ok(())
    })?;
    Ok(Traits { columns: Columns::Ragged, changed_ids: Some(CUT_IDS) })
}

fn member(line: Line<'_>) -> Option<&str> {
    let (_, rest) = line.text.split_once(", >")?;
    rest.rsplit_once("...")?.0.split_ascii_whitespace().next()
}
