//! The lines of a record above its features.

use crate::error::Result;
use crate::genome::Topology;
use crate::genome::organelle::Organelle;
use crate::read::annotations::collect::{Record, Words};
use crate::read::text::values::whole_number;
use crate::system::text::text;

/// Starts a record from what follows `LOCUS` or `ID`. Programs disagree on its columns, so it is
/// read as words.
pub(super) fn first_line(line: usize, text: &str, words: &mut Words) -> Result<Record> {
    let tokens = || text.split([' ', '\t', ';']).filter(|token| !token.is_empty());
    let before = |marks: &[&str]| {
        tokens()
            .zip(tokens().skip(1))
            .find(|(_, next)| marks.contains(next))
            .map(|(token, _)| token)
    };
    let name = tokens().next().unwrap_or("");
    let version = tokens().skip_while(|&token| token != "SV").nth(1);
    let name = match version.filter(|version| whole_number(version).is_some()) {
        Some(version) => words.add(&text!("{name}.{version}")?)?,
        None => words.add(name)?,
    };
    let topology = tokens().skip(1).find_map(|token| match token {
        "linear" | "LINEAR" => Some(Topology::Linear),
        "circular" | "CIRCULAR" => Some(Topology::Circular),
        _ => None,
    });
    let bases = before(&["bp", "BP.", "BP"]).and_then(whole_number).filter(|&bases| bases > 0);
    Ok(Record { line, name, topology, bases, ..Record::default() })
}

/// Takes what a later line says of the record.
pub(super) fn read(
    record: &mut Record,
    keyword: &str,
    text: &str,
    words: &mut Words,
) -> Result<()> {
    let is_given =
        |text: &&str| text.contains(char::is_alphanumeric) && !text.eq_ignore_ascii_case("unknown");
    match keyword {
        "ACCESSION" | "VERSION" | "SV" => {
            let accession = text.split_ascii_whitespace().next().filter(is_given);
            // Prokka writes a version with no accession before it.
            if let Some(accession) = accession.filter(|word| !word.starts_with(['.', '<'])) {
                record.name = words.add(accession)?;
            }
        }
        "ORGANISM" | "OS" if record.organism.is_empty() && is_given(&text) => {
            record.organism = words.add(text)?;
        }
        "SOURCE" | "OG" => {
            let first = text.split_ascii_whitespace().next().unwrap_or("");
            record.organelle = Organelle::mentioned_in(first);
        }
        "COMMENT" | "CC" => record.is_by_prokka |= text.starts_with("Annotated using prokka"),
        _ => {}
    }
    Ok(())
}
