//! `lrsearch genes`.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use lrsearch::write::{self, Inventory, Syntax};

use crate::input::{Input, Origin};
use crate::usage::bad_usage;

#[derive(Args)]
pub struct Genes {
    /// Write a row for each gene: how many genomes have it, how many twice, and which lack it
    #[arg(long)]
    census: bool,
    /// The output format; tsv and gene-orders read back as the same genomes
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
}

impl Genes {
    pub fn run(&self, out: impl Write) -> io::Result<()> {
        if self.census && self.format == Form::GeneOrders {
            bad_usage("--census is a table, so it needs the format tsv or json");
        }
        let inventory = self.input.with_genomes(&Origin::default(), Inventory::new)?;
        self.input.report(inventory.warnings(), inventory.summary());
        let syntax = if self.format == Form::Json { Syntax::Json } else { Syntax::Tsv };
        match self.format {
            Form::GeneOrders => write::gene_orders(out, &inventory),
            _ if self.census => write::census(out, syntax, &inventory),
            _ => write::genes(out, syntax, &inventory),
        }
    }
}
