//! `lrsearch clusters`.

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use clap::Args;
use lrsearch::write::{self, ClusterDetails, ClusterTable};
use lrsearch::{ClusterList, ClusterOptions, GroupTable, Groups, MaxGap, Quorum, Result, Unshared};

use crate::input::{Input, Origin, is_stdin};
use crate::usage::{Output, Sizes, bad_usage, moving, outputs};

#[derive(Args)]
pub struct Clusters {
    /// How many genomes must hold a cluster: a number, a share such as 90%, or any for every quorum at once [default: all]
    #[arg(long, value_name = "Q")]
    quorum: Option<Quorum>,
    /// Drop each gene that some genome has more than this many times
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    max_copies: Option<u32>,
    /// Pass over at most this many dropped genes in a row [default: no bound, or 3 with --quorum any]
    #[arg(long, value_name = "N")]
    max_gap: Option<u32>,
    /// The genes of a cluster lie on one strand
    #[arg(long)]
    same_strand: bool,
    #[command(flatten)]
    sizes: Sizes,
    /// List the redundant clusters too, which mostly overlap better ones
    #[arg(long)]
    all: bool,
    /// Write a row for each place of each cluster
    #[arg(long, group = "table")]
    locate: bool,
    /// Write a column of 0 or 1 for each genome, or a count for each group
    #[arg(long, group = "table")]
    presence: bool,
    /// Write each genome's lineage instead of the clusters
    #[arg(long, group = "table")]
    lineages: bool,
    /// In --locate, --presence and bed, also give the genomes that nearly hold a cluster
    #[arg(long)]
    near: bool,
    /// A CSV or TSV with a heading, which gives a genome and then its group in each row
    #[arg(long, value_name = "FILE")]
    groups: Option<PathBuf>,
    /// The heading of the groups in that file [default: its second column]
    #[arg(long, value_name = "COLUMN", requires = "groups")]
    group_by: Option<String>,
    /// The output format; bed needs input with coordinates, html is a page to explore, and newick is the tree of lineages
    #[arg(long, default_value = "tsv", value_parser = outputs(&[Output::Bed, Output::Html, Output::Newick]))]
    format: Output,
    #[command(flatten)]
    input: Input,
}

impl Clusters {
    pub fn run(&self, out: impl Write) -> io::Result<()> {
        let table = self.table();
        let (options, group_table) = (self.options(table), self.read_groups()?);
        let list = self.input.with_genomes(&Origin::default(), |set, choice| {
            // A table that fits no genome is refused now, and not after a long search.
            if let Some(group_table) = group_table.as_ref().filter(|_| choice.genomes.is_empty()) {
                Groups::new(group_table, set.genomes())?;
            }
            reuse_freed_memory();
            ClusterList::new(set, choice, &options, moving(self.input.share_bar()))
        })?;
        // The process ends next, so its many small parts are not freed one by one.
        let list = ManuallyDrop::new(list);
        let groups = group_table.map(|each| Groups::new(&each, list.genomes())).transpose()?;
        self.input.report(list.warnings(), list.summary());
        groups.iter().for_each(|groups| self.input.report(groups.warnings(), ""));
        self.warn_of_unused_details(table);

        let mut details = ClusterDetails::default();
        (details.near, details.groups) = (self.near, groups.as_ref());
        match self.format {
            Output::Html => match &groups {
                Some(groups) => write::cluster_page_with_groups(out, &list, groups),
                None => write::cluster_page(out, &list),
            },
            Output::Bed => write::cluster_bed_with(out, &list, details),
            Output::Newick => write::lineage_newick(out, &list),
            format => write::cluster_table(out, format.syntax(), &list, table, details),
        }
    }

    /// The table that is written, or that has what the format gives.
    fn table(&self) -> ClusterTable {
        let is_table = matches!(self.format, Output::Tsv | Output::Json);
        if self.presence && !is_table {
            bad_usage("--presence is a table, so it needs the format tsv or json");
        }
        if self.lineages && !is_table && self.format != Output::Newick {
            bad_usage("--lineages needs the format tsv, json or newick");
        }
        match self.format {
            Output::Newick if self.locate => {
                bad_usage("a tree of lineages has no places to --locate")
            }
            Output::Newick => ClusterTable::Lineages,
            Output::Bed => ClusterTable::Places,
            _ if self.locate => ClusterTable::Places,
            _ if self.presence => ClusterTable::Presence,
            _ if self.lineages => ClusterTable::Lineages,
            _ => ClusterTable::Clusters,
        }
    }

    fn options(&self, table: ClusterTable) -> ClusterOptions {
        let mut options = ClusterOptions::default();
        // No quorum changes the lineages, but this one's summary is about them.
        let of_lineages = (table == ClusterTable::Lineages).then_some(Quorum::Any);
        options.quorum = self.quorum.or(of_lineages).unwrap_or_default();
        options.max_copies = self.max_copies.unwrap_or(0);
        options.max_gap = match (self.max_gap, self.input.unshared) {
            (Some(1..), Some(Unshared::Break)) => bad_usage(
                "--unshared break passes over no gene, so it is --max-gap 0; give one of them",
            ),
            (Some(most), _) => MaxGap::Genes(most),
            (None, Some(Unshared::Ignore)) => MaxGap::Unbounded,
            (None, _) => MaxGap::Default,
        };
        options.same_strand = self.same_strand;
        options.window = self.sizes.window();
        // The page has its own switch for them.
        options.redundant = self.all || self.format == Output::Html;
        options
    }

    fn read_groups(&self) -> Result<Option<GroupTable>> {
        let column = self.group_by.as_deref();
        let read = self.groups.as_deref().map(|path| match is_stdin(path) {
            true => GroupTable::read(io::stdin().lock(), "stdin", column),
            false => GroupTable::read_file(path, column),
        });
        read.transpose()
    }

    fn warn_of_unused_details(&self, table: ClusterTable) {
        let (shows_near, shows_groups) = match (self.format, table) {
            (Output::Html, _) => (true, true),
            (Output::Bed, _) => (true, false),
            (Output::Newick, _) | (_, ClusterTable::Clusters) => (false, false),
            _ => (table != ClusterTable::Lineages, true),
        };
        if self.near && !shows_near {
            self.input.note("warning: --near shows only in --locate, --presence and bed");
        }
        if self.groups.is_some() && !shows_groups {
            self.input
                .note("warning: groups show only in --presence, --locate, --lineages and html");
        }
    }
}

/// Each stage of the search frees arrays of megabytes. glibc would hand them back to the system,
/// and the next stage would pay for fresh pages. The library leaves that choice to its host.
fn reuse_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: these only set two limits of `malloc`.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 128 << 20);
    }
}
