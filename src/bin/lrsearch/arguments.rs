//! The command line.

use clap::{Args, Parser, Subcommand};
use lrsearch::Class;

use crate::clusters::Clusters;
use crate::families::Families;
use crate::genes::Genes;
use crate::input::{Input, Origin};
use crate::usage::{Output, Sizes, classes, outputs};

/// Finds the stretches of genes that stay together in K genomes.
///
/// Results go to standard output, and a summary and warnings to standard error. The exit status is
/// 0 on success, 1 on bad input and 2 on bad usage.
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  lrsearch families genomes/ > families.tsv
  lrsearch clusters --quorum any --families families.tsv --format html genomes/ > clusters.html
  lrsearch clusters --quorum 90% --families gene_presence_absence.csv *.gff
  lrsearch find --genes --max-len 8 genomes.txt
  lrsearch count --circular --genomes human,chicken genomes.txt.gz
  lrsearch tree --format svg genomes.txt > clusters.svg
  lrsearch matrix --distance --format phylip genomes.txt > infile"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the gene clusters that a quorum of genomes holds; genes may be missing or doubled
    #[command(after_help = "\
Examples:
  lrsearch clusters --quorum 80% --circular mitochondria.gb
  lrsearch clusters --quorum 95% --families gene_presence_absence.csv *.gff
  lrsearch clusters --quorum any --presence --groups taxa.csv --group-by phylum genes.tsv
  lrsearch clusters --families Orthogroups.tsv --format html *.gff3.gz > clusters.html")]
    Clusters(Clusters),
    /// Group the genomes' proteins into families, with MMseqs2, and write a table for --families
    #[command(after_help = "\
Examples:
  lrsearch families genomes/ > families.tsv
  lrsearch families --identity 90 prokka/ > families.tsv")]
    Families(Families),
    /// List the intervals of one class
    #[command(after_help = "\
Examples:
  lrsearch find --class maximal-nested --genes genomes.txt
  lrsearch find --locate --min-len 5 blocks_coords.txt
  lrsearch find --format bed human.bed mouse.bed > clusters.bed")]
    Find(Find),
    /// Count the intervals of each class, without listing them
    #[command(after_help = "\
Examples:
  lrsearch count genomes.txt
  zcat genomes.txt.gz | lrsearch count --class common,conserved --unshared break -")]
    Count(Count),
    /// Write the strong interval tree, or draw it with the genomes
    #[command(after_help = "\
Examples:
  lrsearch tree --format newick genomes.txt
  lrsearch tree --format svg --circular --anchor cox1 genomes.txt > clusters.svg")]
    Tree(Tree),
    /// Count the intervals of each pair of genomes, or give their distances
    #[command(after_help = "\
Examples:
  lrsearch matrix genomes.txt
  lrsearch matrix --class conserved --distance --format phylip genomes.txt > infile")]
    Matrix(Matrix),
    /// Show the genes that were read, or convert them for other tools
    #[command(after_help = "\
Examples:
  lrsearch genes --census mitochondria.gb
  lrsearch genes --format proteins genomes/ > proteins.faa
  lrsearch genes --format gene-orders --families Orthogroups.tsv *.gff3.gz > orders.txt")]
    Genes(Genes),
}

#[derive(Args)]
pub struct Find {
    /// The class of intervals
    #[arg(long, default_value = "common", value_parser = classes())]
    pub class: Class,
    #[command(flatten)]
    pub sizes: Sizes,
    /// Add a column with the genes, as in cox1+,trnS-,cox2+
    #[arg(long)]
    pub genes: bool,
    /// Write a row for each genome, with the interval's place there
    #[arg(long)]
    pub locate: bool,
    /// The output format; bed needs input with coordinates
    #[arg(long, default_value = "tsv", value_parser = outputs(&[Output::Bed]))]
    pub format: Output,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub origin: Origin,
}

#[derive(Args)]
pub struct Count {
    /// The classes to count [default: all]
    #[arg(long, value_delimiter = ',', value_parser = classes())]
    pub class: Vec<Class>,
    #[command(flatten)]
    pub sizes: Sizes,
    /// The output format
    #[arg(long, default_value = "tsv", value_parser = outputs(&[]))]
    pub format: Output,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub origin: Origin,
}

#[derive(Args)]
pub struct Tree {
    /// The output format
    #[arg(long, default_value = "tsv", value_parser = outputs(&[Output::Newick, Output::Svg]))]
    pub format: Output,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub origin: Origin,
}

#[derive(Args)]
pub struct Matrix {
    /// The class of intervals
    #[arg(long, default_value = "common", value_parser = classes())]
    pub class: Class,
    /// Give N(A,A) + N(B,B) - 2 N(A,B); for common, conserved and same-sign
    #[arg(long)]
    pub distance: bool,
    /// The output format
    #[arg(long, default_value = "tsv", value_parser = outputs(&[Output::Phylip]))]
    pub format: Output,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub origin: Origin,
}
