//! `lrsearch genes`.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use lrsearch::write::{self, Syntax};

use crate::input::Input;
use crate::usage::bad_usage;

#[derive(Args)]
pub struct Genes {
    /// Write a row for each gene: how many genomes have it, how many twice, and which lack it
    #[arg(long)]
    census: bool,
    /// The output format; tsv and gene-orders read back as the same genomes, and proteins is FASTA
    #[arg(long, value_enum, default_value = "tsv")]
    format: Form,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Form {
    Tsv,
    Json,
    GeneOrders,
    Proteins,
}

impl Genes {
    pub fn run(&self, out: impl Write) -> io::Result<()> {
        if self.census && matches!(self.format, Form::GeneOrders | Form::Proteins) {
            bad_usage("--census is a table, so it needs the format tsv or json");
        }
        let inventory = self.input.inventory(self.format == Form::Proteins)?;
        let syntax = if self.format == Form::Json { Syntax::Json } else { Syntax::Tsv };
        match self.format {
            Form::GeneOrders => write::gene_orders(out, &inventory),
            Form::Proteins => write::proteins(out, &inventory),
            _ if self.census => write::census(out, syntax, &inventory),
            _ => write::genes(out, syntax, &inventory),
        }
    }
}
