//! Names for files that only their folders tell apart, such as `busco/*/run/full_table.tsv`.

use std::fmt;
use std::path::is_separator;

use crate::error::Result;
use crate::read::source::stem;
use crate::system::memory::collected;
use crate::system::sort::sort;
use crate::system::text::{Text, text};

/// For each path that shares its file's name with another: its folders, without those that all
/// such paths start or end with.
pub(in crate::read) fn telling_folders(paths: &[Text]) -> Result<Vec<Option<Text>>> {
    let mut names = collected(paths.iter().map(|_| None))?;
    let mut by_stem = collected(paths.iter().map(|path| stem(path)).zip(0..paths.len()))?;
    sort(&mut by_stem)?;
    for group in by_stem.chunk_by(|one, other| one.0 == other.0).filter(|group| group.len() > 1) {
        let all = group.iter().map(|&(_, index)| folders(&paths[index]));
        let first = || folders(&paths[group[0].1]);
        let leading = all.clone().map(|each| common(each, first())).min().unwrap_or(0);
        let trailing = all.map(|each| common(each.rev(), first().rev())).min().unwrap_or(0);
        for &(_, index) in group {
            let folders = folders(&paths[index]);
            let own = folders.clone().take(folders.count().saturating_sub(trailing)).skip(leading);
            let name = fmt::from_fn(|out| {
                own.clone().enumerate().try_for_each(|(at, folder)| {
                    write!(out, "{}{folder}", if at > 0 { "/" } else { "" })
                })
            });
            names[index] = Some(text!("{name}")?);
        }
    }
    Ok(names)
}

fn folders(path: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    let folders = path.rsplit_once(is_separator).map_or("", |(folders, _)| folders);
    folders.split(is_separator).filter(|folder| !matches!(*folder, "" | "."))
}

fn common<'a>(one: impl Iterator<Item = &'a str>, other: impl Iterator<Item = &'a str>) -> usize {
    one.zip(other).take_while(|(one, other)| one == other).count()
}
