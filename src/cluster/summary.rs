//! The words that tell people what was kept and found, and what to try next.

use std::cmp::Reverse;
use std::fmt::{self, Display, Formatter};

use super::advice::Advice;
use super::findings::Findings;
use super::lineage::Lineages;
use super::locate::{Located, StoredPlace};
use super::prepare::kept::NONE;
use crate::error::Result;
use crate::genome::{describe, describe_reading};
use crate::intervals::examples;
use crate::permutation::Window;
use crate::system::text::{Text, counted, text};

/// A fixed quorum gives little if its clusters cover under one in this many of all gene copies.
const LITTLE: usize = 10;

/// A cluster with under one in this many of the kept genes is not noted as a whole chromosome. Short
/// contigs and plasmids are often held whole, which says nothing of the quorum.
const SHORT_CHROMOSOME: usize = 100;

pub(super) fn summarize(
    findings: &Findings,
    advice: Option<Advice>,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let Findings { request, kept, .. } = findings;
    let (genomes, quorum, kept) = (request.genomes(), request.quorum, counted(kept.len(), "gene"));
    if let Some(lineages) = &request.lineages {
        writeln!(out, "{}; every quorum at once{}", describe(genomes), describe_reading(genomes))?;
        if lineages.count() == 1 {
            return write!(
                out,
                "they are 1 lineage, since the same genes are neighbours in all of them\n\
                 found no cluster, as one needs 2 lineages; a fixed quorum (--quorum 100%) lists what they share"
            );
        }
        write_lineages(findings, lineages, out)?;
        write!(out, "kept {kept} that at least 2 lineages have")?;
    } else {
        writeln!(
            out,
            "{}; the quorum is {quorum}{}",
            describe(genomes),
            describe_reading(genomes)
        )?;
        write!(out, "kept {kept} that at least {quorum} genomes have")?;
    }
    write_dropped(findings, true, "that fewer have", out)?;
    let most = counted(request.options.max_copies as usize, "time");
    write_dropped(findings, false, format_args!("that some genome has more than {most}"), out)?;
    match request.barriers.max_gap.filter(|_| !findings.dropped.is_empty()) {
        None => {}
        Some(0) => write!(out, "\na dropped gene ends a stretch")?,
        Some(most) => write!(
            out,
            "\na stretch passes over at most {} in a row",
            counted(most as usize, "dropped gene")
        )?,
    }
    if findings.clusters.is_empty() {
        write_none_found(findings, advice, out)?;
    } else {
        write_found(findings, out)?;
    }
    point_to_any(findings, out)
}

fn write_lineages(
    findings: &Findings,
    lineages: &Lineages,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let largest = (0..lineages.count()).map(|lineage| lineages.members(lineage));
    let Some(largest) = largest.min_by_key(|members| Reverse(members.len())) else { return Ok(()) };
    write!(out, "they are {}", counted(lineages.count(), "lineage"))?;
    match largest.len() {
        1 => writeln!(out, ", of one genome each"),
        len => {
            let names = examples(largest.map(|genome| findings.request.genomes()[genome].name()));
            writeln!(out, "; the largest has {len} genomes: {names}")
        }
    }
}

fn write_dropped(
    findings: &Findings,
    are_rare: bool,
    cause: impl Display,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let is_rare =
        |id: u32| (findings.request.tallies[id as usize].votes as usize) < findings.request.quorum;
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
    let Findings { request, ranking, clusters, .. } = findings;
    write!(out, "\nfound {}", counted(ranking.leading, "cluster"))?;
    if ranking.redundant > 0 {
        let hint = if request.options.redundant {
            ""
        } else {
            "; the redundant ones can be listed too (--all)"
        };
        write!(out, ", and {} more that mostly overlap those{hint}", ranking.redundant)?;
    }
    let leading = clusters[..ranking.leading].iter().enumerate();
    let mut wholes = leading
        .filter_map(|(index, cluster)| Some((index, whole_chromosome_in_most(findings, cluster)?)));
    let Some((index, genomes)) = wholes.next() else { return Ok(()) };
    let total = request.genomes().len();
    write!(out, "\ncluster {} is a whole chromosome in {genomes} of {total} genomes", index + 1)?;
    if let others @ 1.. = wholes.count() {
        write!(out, " (and {} in most)", counted(others, "other cluster"))?;
    }
    match clusters[index].set.support {
        _ if request.lineages.is_some() => {
            write!(out, "; a fixed quorum, such as 80%, suits such genomes better")
        }
        _ if request.quorum == total => write!(out, "; lrsearch tree shows where they differ"),
        support if support == total => {
            write!(out, "; a higher quorum, or lrsearch tree shows where they differ")
        }
        support => write!(out, "; a higher quorum, above {support}, shows where they differ"),
    }
}

/// The genomes where a place has all kept genes of its chromosome, if they are more than half.
fn whole_chromosome_in_most(
    findings @ Findings { request, kept, .. }: &Findings,
    cluster: &Located,
) -> Option<usize> {
    let is_most = |genomes: &usize| 2 * genomes > request.genomes().len();
    if SHORT_CHROMOSOME * cluster.set.ranks.len() < kept.len() || !is_most(&cluster.set.support) {
        return None;
    }
    let mut last = usize::MAX;
    let is_whole = |place: &&StoredPlace| {
        let (genome, region) = place.region(request);
        region.rest().all(|index| kept.label(region.genome.genes()[index].id()) == NONE)
            && std::mem::replace(&mut last, genome) != genome
    };
    Some(cluster.places.get(findings.task()).iter().filter(is_whole).count()).filter(is_most)
}

fn write_none_found(
    findings: &Findings,
    advice: Option<Advice>,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let sized = if findings.request.options.window == Window::ALL { "" } else { " of those sizes" };
    write!(out, "\nfound no cluster{sized}")?;
    match advice {
        Some(Advice::Lower(quorum)) => {
            write!(out, "; there are some at a quorum of {quorum} (--quorum {quorum})")
        }
        Some(Advice::NoneDownTo(least)) if least < findings.request.quorum => {
            write!(out, ", nor at the lower quorums that were tried, down to {least}")
        }
        _ => Ok(()),
    }
}

/// Where a fixed quorum gives little, and a lower one could give more.
fn point_to_any(
    Findings { request, ranking, .. }: &Findings,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    if request.quorum == 2 || LITTLE * ranking.covered_copies >= request.numbering.len() {
        return Ok(());
    }
    write!(
        out,
        "\nfew genes are in a cluster; for a mixed collection, try every quorum at once (--quorum any)"
    )
}

/// A warning if the listed clusters pass over more genes than they hold.
pub(super) fn warn_of_gaps(Findings { request, clusters, .. }: &Findings) -> Result<Option<Text>> {
    let skipped: usize = clusters.iter().map(|cluster| cluster.skipped).sum();
    let held: usize = clusters.iter().map(|cluster| cluster.set.ranks.len()).sum();
    let tighter = request.barriers.max_gap.map_or(3, |most| (most / 2).min(3));
    let warning = || {
        text!(
            "the listed clusters hold {held} genes but pass over {skipped} dropped ones, so their genes may lie far \
             apart; bound the gaps (--max-gap {tighter}), or keep more genes by a lower quorum or a family table \
             (--families)"
        )
    };
    (skipped > held).then(warning).transpose()
}
