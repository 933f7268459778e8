//! `lrsearch clusters`.

use std::io::{self, Write};

use clap::Args;
use lrsearch::{ClusterList, ClusterOptions, Quorum, write};

use crate::input::{Input, Origin};
use crate::usage::{Output, Sizes, bad_usage, moving, outputs};

#[derive(Args)]
pub struct Clusters {
    /// How many genomes must hold a cluster: a number, or a share such as 90% [default: all]
    #[arg(long, value_name = "Q")]
    quorum: Option<Quorum>,
    /// Drop each gene that some genome has more than this many times
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    max_copies: Option<u32>,
    /// The genes of a cluster lie on one strand
    #[arg(long)]
    same_strand: bool,
    #[command(flatten)]
    sizes: Sizes,
    /// List the redundant clusters too, which mostly overlap better ones
    #[arg(long)]
    all: bool,
    /// Write a row for each place of each cluster
    #[arg(long, conflicts_with = "presence")]
    locate: bool,
    /// Write a column of 0 or 1 for each genome
    #[arg(long)]
    presence: bool,
    /// The output format; bed needs input with coordinates, and html is a page to explore
    #[arg(long, default_value = "tsv", value_parser = outputs(&[Output::Bed, Output::Html]))]
    format: Output,
    #[command(flatten)]
    input: Input,
}

impl Clusters {
    pub fn run(&self, out: impl Write) -> io::Result<()> {
        if self.presence && matches!(self.format, Output::Bed | Output::Html) {
            bad_usage("--presence is a table, so it needs the format tsv or json");
        }
        let mut options = ClusterOptions::default();
        options.quorum = self.quorum.unwrap_or_default();
        options.max_copies = self.max_copies.unwrap_or(0);
        options.same_strand = self.same_strand;
        options.window = self.sizes.window();
        // The page has its own switch for them.
        options.redundant = self.all || self.format == Output::Html;
        let list = self.input.with_genomes(&Origin::default(), |set, choice| {
            ClusterList::new(set, choice, &options, moving(self.input.progress_bar("steps")))
        })?;
        self.input.report(list.warnings(), list.summary());
        match self.format {
            Output::Html => write::cluster_page(out, &list),
            Output::Bed => write::cluster_bed(out, &list),
            format if self.locate => write::cluster_places(out, format.syntax(), &list),
            format if self.presence => write::cluster_presence(out, format.syntax(), &list),
            format => write::clusters(out, format.syntax(), &list),
        }
    }
}
