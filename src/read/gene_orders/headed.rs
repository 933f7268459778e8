//! `>name` lines followed by genes: GRIMM, MGR, MGRA, GRAPPA, UniMoG, CREx, MITOS and Sibelia.
//! The file is streamed.

use super::csbfinder;
use super::evidence::notation::Notation;
use super::evidence::rows::is_comment;
use super::parse::assembly::Assembly;
use crate::error::Result;
use crate::genome::Genome;
use crate::read::records;
use crate::read::source::{Source, fault};
use crate::read::text::escape::unescaped;
use crate::read::text::input::Input;
use crate::read::text::lines::lines;

/// The first line of the gene orders that lrsearch writes. Nothing is guessed about those.
pub(crate) const STORED_MARK: &str = "# lrsearch gene-orders";

pub(super) fn parse(source: &mut Source<'_>, input: &mut Input<'_>) -> Result<Vec<Genome>> {
    input.limit_size()?;
    let notation = notation(source, input.opening())?;
    let Notation { is_stored, strands_follow, .. } = notation;
    let (mut assembly, mut has_title) = (Assembly::new(notation)?, false);
    while let Some(line) = input.next_line()? {
        let Some(line) = line.trimmed() else { continue };
        match line.header() {
            Some(name) if is_stored => {
                assembly.start_genome(source, line.number, &unescaped(name)?)?
            }
            Some(name) => assembly.start_genome(source, line.number, name)?,
            None if assembly.has_started() || is_comment(line) => assembly.read(source, line)?,
            None if !std::mem::replace(&mut has_title, true) => source.warn_of_title(line)?,
            None => {}
        }
    }
    if !assembly.has_started() {
        return Err(fault!(
            source,
            None,
            "no line starts with '>' and a genome's name; set the format to lines or \
             single (--input-format)"
        ));
    }
    let records = assembly.finish(source)?;
    if is_stored {
        records::obey_genome_per(source, records)
    } else if strands_follow && csbfinder::fits(source, &records) {
        let mut genomes = records::group_contigs(source, records)?;
        csbfinder::separate_unknown_genes(source, &mut genomes)?;
        Ok(genomes)
    } else {
        records::group(source, records)
    }
}

fn notation(source: &mut Source<'_>, opening: &str) -> Result<Notation> {
    if lines(opening).next().is_some_and(|line| line.text == STORED_MARK) {
        return Ok(Notation::stored());
    }
    let body = lines(opening).skip_while(|line| line.header().is_none());
    Notation::of(source, body.filter(|&line| line.header().is_none() && !is_comment(line)))
}
