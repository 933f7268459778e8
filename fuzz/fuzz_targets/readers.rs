//! Any bytes, in any format: reading must not panic, and what is read must compare and print.
#![no_main]

use std::io::sink;

use libfuzzer_sys::fuzz_target;
use lrsearch::write::{self, Details, Syntax};
use lrsearch::{Class, Comparison, Format, GenomeSet, Options, Status, Unshared, Window};

fuzz_target!(|bytes: &[u8]| {
    // The length chooses, so that real files serve as seeds unchanged.
    for format in [Format::Detect, Format::ALL[1 + bytes.len() % (Format::ALL.len() - 1)]] {
        let mut set = GenomeSet::new();
        if let Err(error) = set.read_bytes(bytes, "input", format) {
            assert!(matches!(error.status(), Status::BadInput | Status::TooLarge), "{error}");
            assert!(error.message().starts_with("input"), "{error}");
            assert!(set.genomes().is_empty() && set.warnings().len() == 0);
            continue;
        }
        assert!(set.genomes().iter().all(|genome| !genome.genes().is_empty()));
        let mut options = Options::default();
        options.unshared = Unshared::ALL[bytes.len() % 2];
        if let Ok(comparison) = Comparison::new(&set, &options) {
            exercise(&comparison, Class::ALL[bytes.len() / 2 % Class::ALL.len()]);
        }
    }
});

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
