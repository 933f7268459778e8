//! Any bytes, in any format and with any options: reading must not panic, and what is read must
//! compare, print and read back.
//!
//! `LRSEARCH_FUZZ_FORMAT` keeps it to one parser: a name that `--input-format` takes, `families`,
//! `groups`, or `fasta` for a file beside an annotation.
#![no_main]

#[path = "readers/proteins.rs"]
mod proteins;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::sink;
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use lrsearch::write::{self, Details, Inventory, Syntax};
use lrsearch::{
    Class, Comparison, Error, Families, FamilyFormat, Format, GenomePer, GenomeSet, GroupTable,
    Groups, Naming, Options, ReadOptions, Status, Unshared, Window,
};

/// An annotation, and a table that links it.
const GENES: &[u8] = include_bytes!("../../tests/samples/genes.gff3");
static FAMILIES: LazyLock<Families> = LazyLock::new(|| {
    Families::read_bytes(include_bytes!("../../tests/samples/families-by-row.tsv"), "families")
        .unwrap()
});

const COLUMNS: &[&str] =
    &["chromosome,gene,start,end", "gene,-,chromosome,start,end,strand", "genome,chromosome,gene"];

#[derive(Clone, Copy)]
enum Parser {
    Genomes(Format),
    Families,
    Fasta,
    Groups,
}

static PARSERS: LazyLock<Vec<Parser>> = LazyLock::new(|| {
    let all = Format::ALL.iter().map(|&format| (format.name(), Parser::Genomes(format)));
    let only = std::env::var("LRSEARCH_FUZZ_FORMAT").ok();
    let chosen = all
        .chain([
            ("families", Parser::Families),
            ("fasta", Parser::Fasta),
            ("groups", Parser::Groups),
        ])
        .filter(|(name, _)| only.as_deref().is_none_or(|only| only == *name));
    let parsers: Vec<_> = chosen.map(|(_, parser)| parser).collect();
    assert!(!parsers.is_empty(), "LRSEARCH_FUZZ_FORMAT names no parser");
    parsers
});

/// The input's hash makes the choices, so that real files serve as seeds unchanged.
struct Choices(u64);

impl Choices {
    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        let index = self.0 % among.len() as u64;
        self.0 /= among.len() as u64;
        among[index as usize]
    }

    /// Half of the time it is detected.
    fn family_format(&mut self) -> FamilyFormat {
        let any = self.pick(FamilyFormat::ALL);
        self.pick(&[FamilyFormat::Detect, any])
    }

    fn rarely(&mut self) -> bool {
        self.pick(&[false, false, false, true])
    }
}

fuzz_target!(|bytes: &[u8]| {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    let choices = &mut Choices(hasher.finish());
    let mut options = ReadOptions::default();
    if PARSERS.len() > 1 {
        read(bytes, &options, choices);
    }
    options.chromosome_per_line = choices.rarely();
    options.genome_per = choices.pick(GenomePer::ALL);
    options.names = choices.pick(Naming::ALL);
    match choices.pick(&PARSERS) {
        Parser::Genomes(format) => {
            options.format = format;
            options.families = choices.rarely().then_some(&FAMILIES);
            options.columns = choices.rarely().then_some(choices.pick(COLUMNS));
            options.gene_attribute =
                choices.rarely().then_some(choices.pick(&["ID", "product", "note"]));
            options.proteins = choices.pick(&[false, true]);
            read(bytes, &options, choices);
        }
        Parser::Fasta => proteins::read_beside(bytes),
        Parser::Groups => read_groups(bytes, choices.pick(&[None, Some("site")])),
        Parser::Families => {
            match Families::read_bytes_as(bytes, "input", choices.family_format()) {
                Ok(families) => {
                    options.families = Some(&families);
                    read(GENES, &options, choices);
                }
                Err(error) => check_refusal(&error),
            }
        }
    }
});

fn check_refusal(error: &Error) {
    assert!(matches!(error.status(), Status::BadInput | Status::TooLarge), "{error}");
    assert!(error.message().contains("input"), "{error}");
}

fn read_groups(bytes: &[u8], column: Option<&str>) {
    let mut set = GenomeSet::new();
    set.read_bytes(b">x\n1 2\n>y one\n1 2\n>z\n2 1", "genomes", Format::Detect).unwrap();
    let table = GroupTable::read_bytes(bytes, "input", column);
    match table.and_then(|table| Groups::new(&table, set.genomes())) {
        Ok(groups) => {
            let is_used = |group| (0..3).any(|genome| groups.of(genome) == Some(group));
            assert!(groups.count() > 0 && (0..groups.count()).all(is_used));
        }
        Err(error) if error.status() == Status::UnknownName => {}
        Err(error) => check_refusal(&error),
    }
}

fn read(bytes: &[u8], options: &ReadOptions<'_>, choices: &mut Choices) {
    let mut set = GenomeSet::new();
    if let Err(error) = set.read_bytes_with(bytes, "input", options) {
        check_refusal(&error);
        assert!(set.genomes().is_empty() && set.warnings().len() == 0);
        return;
    }
    if options.proteins && options.families.is_none() {
        proteins::link_back(&set, bytes, options);
    }
    // Links are checked between genomes.
    if options.families.is_some() {
        set.read_bytes_with(bytes, "input", options).unwrap();
    }
    assert!(set.genomes().iter().all(|genome| !genome.genes().is_empty()));
    read_back(&set, choices.rarely());
    let mut options = Options::default();
    options.unshared = choices.pick(Unshared::ALL);
    if let Ok(comparison) = Comparison::new(&set, &options) {
        exercise(&comparison, choices.pick(Class::ALL));
    }
}

fn read_back(set: &GenomeSet, as_orders: bool) {
    let stored = |set: &GenomeSet| {
        let (inventory, mut text) = (Inventory::new(set, &Options::default()).unwrap(), Vec::new());
        match as_orders {
            true => write::gene_orders(&mut text, &inventory).unwrap(),
            false => write::genes(&mut text, Syntax::Tsv, &inventory).unwrap(),
        }
        String::from_utf8(text).unwrap()
    };
    let (text, mut again) = (stored(set), GenomeSet::new());
    match again.read_bytes(text.as_bytes(), "stored", Format::Detect) {
        // A name at the limit may have been made longer, to tell it from another.
        Err(error) => assert!(error.status() == Status::TooLarge, "{error}\n{text}"),
        // Families that differ only in case come back as names, which are then one gene.
        Ok(()) => assert_eq!(stored(&again).to_lowercase(), text.to_lowercase()),
    }
}

fn exercise(comparison: &Comparison, class: Class) {
    let window = Window::new(0, 8).unwrap();
    let intervals = || comparison.intervals(class, window).unwrap();
    assert_eq!(intervals().count() as u64, comparison.count(class, window).unwrap());
    let mut details = Details::default();
    (details.genes, details.locate) = (true, true);
    write::intervals(sink(), Syntax::Tsv, comparison, intervals().take(8), details).unwrap();
    let has_bases = comparison.genomes()[0].extents().is_some();
    assert_eq!(write::bed(sink(), comparison, intervals().take(8), false).is_ok(), has_bases);
    write::newick(sink(), comparison).unwrap();
    write::svg(sink(), comparison).unwrap();
}
