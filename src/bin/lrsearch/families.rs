//! `lrsearch families`.

use std::collections::{BTreeMap, HashSet};
use std::io::{self, Write};

use clap::Args;
use lrsearch::write;

use crate::input::Input;
use crate::mmseqs::{Mmseqs, Thresholds};
use crate::usage::bad_usage;

#[derive(Args)]
pub struct Families {
    /// The least share of equal amino acids in the alignment of two proteins
    #[arg(long, value_name = "PERCENT", default_value = "30", value_parser = percent)]
    identity: f64,
    /// The least share of each of the two that the alignment covers
    #[arg(long, value_name = "PERCENT", default_value = "70", value_parser = percent)]
    coverage: f64,
    #[command(flatten)]
    input: Input,
}

fn percent(text: &str) -> Result<f64, String> {
    match text.strip_suffix('%').unwrap_or(text).parse() {
        Ok(value) if value == 0.0 || (value > 1.0 && value <= 100.0) => Ok(value),
        // MMseqs2 and CD-HIT take fractions, and their users would get one huge family.
        Ok(value) if value > 0.0 && value <= 1.0 => {
            Err(format!("it is in percent, so write {:.0}", 100.0 * value))
        }
        _ => Err("it must be a number from 0 to 100".into()),
    }
}

impl Families {
    pub fn run(&self, out: impl Write) -> io::Result<()> {
        if self.input.families.is_some() {
            bad_usage("this command makes a family table, so it takes no --families");
        }
        let mmseqs = Mmseqs::find()?;
        let inventory = self.input.inventory(true)?;

        // Sorted, so that MMseqs2 gets the same file for any order of the genomes.
        let mut families: BTreeMap<&str, usize> =
            inventory.proteins().map(|protein| (protein.sequence(), 0)).collect();
        let sequences: Vec<&str> = families.keys().copied().collect();
        self.input.note(format_args!(
            "MMseqs2 is comparing the {} distinct proteins, at {}% identity and {}% coverage",
            sequences.len(),
            self.identity,
            self.coverage
        ));
        let thresholds = Thresholds { identity: self.identity, coverage: self.coverage };
        let representatives =
            mmseqs.cluster(&sequences, thresholds, self.input.threads(), &self.input.spinner())?;
        families.values_mut().zip(representatives).for_each(|(family, found)| *family = found);

        let mut holders = vec![0usize; sequences.len()];
        for genome in inventory.genomes() {
            let proteins = (0..genome.genes().len()).filter_map(|index| genome.protein(index));
            let held: HashSet<usize> = proteins.map(|each| families[each.sequence()]).collect();
            held.into_iter().for_each(|family| holders[family] += 1);
        }
        let held_by = |least| holders.iter().filter(|&&count| count >= least).count();
        self.input.note(format_args!(
            "families of proteins: {}; in two genomes or more: {}; in all: {}",
            held_by(1),
            held_by(2),
            held_by(inventory.genomes().len())
        ));
        write::families(out, &inventory, |protein| families[protein.sequence()])
    }
}
