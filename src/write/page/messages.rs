//! The summary and the warnings. A page is passed around, so they name files without their folders.

use std::io::{self, Write};
use std::path::is_separator;

use super::json::Json;
use super::shares::WARNINGS;
use crate::cluster::ClusterList;
use crate::error::Result;
use crate::genome::Names;
use crate::read::Groups;

pub(super) fn write(
    json: &mut Json<impl Write>,
    list: &ClusterList,
    groups: Option<&Groups>,
) -> io::Result<()> {
    let mut folders = Names::default();
    let group_file = groups.and_then(|groups| groups.file.as_deref()).unwrap_or("");
    let group_folder = group_file.trim_end_matches(|letter| !is_separator(letter));
    for folder in list.given_folders().chain([group_folder]) {
        folders.intern(folder)?;
    }
    let write_line = |json: &mut Json<_>, line| json.text(&without_folders(line, &folders)?);
    json.key("summary")?.array(list.summary().lines(), write_line)?;

    let warnings = || list.warnings().chain(groups.into_iter().flat_map(Groups::warnings));
    json.key("warnings")?.array(warnings().take(WARNINGS), write_line)?;
    write!(json.key("warningCount")?, "{}", warnings().count())
}

/// Takes out each of `folders` that starts a word and is followed by a name. Each ends in a separator.
fn without_folders(mut rest: &str, folders: &Names) -> Result<String> {
    let mut kept = String::new();
    kept.try_reserve(rest.len())?;
    while !rest.is_empty() {
        let ends = rest.rmatch_indices(is_separator).map(|(at, _)| at + 1);
        let mut ends = ends.filter(|&end| rest[end..].starts_with(|next| !",:; ".contains(next)));
        rest = &rest[ends.find(|&end| folders.find(&rest[..end]).is_some()).unwrap_or(0)..];
        let word = rest.split_inclusive([' ', '(', '"']).next().unwrap_or(rest);
        kept.push_str(word);
        rest = &rest[word.len()..];
    }
    Ok(kept)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_folders_before_a_name_are_taken_out() {
        let mut folders = Names::default();
        for folder in ["", "/home/a b/", "/home/a b/all/", "data/"] {
            folders.intern(folder).unwrap();
        }
        for (line, wanted) in [
            ("/home/a b/x.gff, line 3: no id", "x.gff, line 3: no id"),
            ("2 files (/home/a b/all/x, data/é)", "2 files (x, é)"),
            ("from the folder /home/a b/all/, read 2", "from the folder all/, read 2"),
            ("trnL/trnS and metadata/x stay", "trnL/trnS and metadata/x stay"),
        ] {
            assert_eq!(without_folders(line, &folders).unwrap(), wanted);
        }
    }
}
