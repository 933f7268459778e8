//! The words that tell people what was kept and found, and what to try next.

use std::fmt::{self, Display, Formatter};

use super::advice::Advice;
use super::findings::Findings;
use crate::genome::{Unshared, describe, describe_reading};
use crate::intervals::examples;
use crate::permutation::Window;
use crate::system::text::counted;

pub(super) fn summarize(
    findings: &Findings,
    advice: Option<Advice>,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let Findings { request, quorum, kept, .. } = findings;
    let genomes = request.genomes();
    writeln!(out, "{}; the quorum is {quorum}{}", describe(genomes), describe_reading(genomes))?;
    write!(out, "kept {} that at least {quorum} genomes have", counted(kept.len(), "gene"))?;
    write_dropped(findings, true, "that fewer have", out)?;
    let most = request.options.max_copies;
    write_dropped(
        findings,
        false,
        format_args!("that some genome has more than {}", counted(most as usize, "time")),
        out,
    )?;
    if request.selection.rules.unshared == Unshared::Break && !findings.dropped.is_empty() {
        write!(out, "\na dropped gene ends a stretch")?;
    }
    match advice {
        None => write_found(findings, out),
        Some(advice) => write_advice(findings, advice, out),
    }
}

fn write_dropped(
    findings: &Findings,
    are_rare: bool,
    cause: impl Display,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let is_rare =
        |id: u32| (findings.request.tallies[id as usize].genomes as usize) < findings.quorum;
    let ids = findings.dropped.iter().filter(|&&id| is_rare(id) == are_rare);
    match ids.clone().count() {
        0 => Ok(()),
        count => {
            let names = examples(ids.map(|&id| findings.name(id as usize).as_str()));
            write!(out, "\ndropped {} {cause}: {names}", counted(count, "gene"))
        }
    }
}

fn write_found(findings: &Findings, out: &mut Formatter<'_>) -> fmt::Result {
    let (ranking, total) = (&findings.ranking, findings.request.genomes().len());
    write!(out, "\nfound {}", counted(ranking.leading, "cluster"))?;
    if ranking.redundant > 0 {
        let are_listed = findings.request.options.redundant;
        let hint = if are_listed { "" } else { "; --all lists them too" };
        write!(out, ", and {} more that mostly overlap those{hint}", ranking.redundant)?;
    }
    let Some((&(index, genomes), others)) = ranking.chromosomes.split_first() else {
        return Ok(());
    };
    write!(out, "\ncluster {} is a whole chromosome in {genomes} of {total} genomes", index + 1)?;
    if !others.is_empty() {
        write!(out, " (and {} in most)", counted(others.len(), "other cluster"))?;
    }
    match ranking.clusters[index].support {
        support if findings.quorum == total || support == total => {
            let higher = if findings.quorum < total { "a higher quorum, or " } else { "" };
            write!(out, "; {higher}lrsearch tree shows where they differ")
        }
        support => write!(out, "; a higher quorum, above {support}, shows where they differ"),
    }
}

fn write_advice(findings: &Findings, advice: Advice, out: &mut Formatter<'_>) -> fmt::Result {
    let sized = if findings.request.options.window == Window::ALL { "" } else { " of those sizes" };
    write!(out, "\nfound no cluster{sized}")?;
    match advice {
        Advice::Lower(quorum) => write!(out, "; there are some at --quorum {quorum}"),
        Advice::NoneDownTo(least) if least < findings.quorum => {
            write!(out, ", nor at the lower quorums that were tried, down to {least}")
        }
        Advice::NoneDownTo(_) => Ok(()),
    }
}
