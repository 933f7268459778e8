//! The real files, feature by feature, against gb-io and noodles.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::ops::ControlFlow;
use std::path::Path;

use flate2::read::MultiGzDecoder;
use gb_io::seq::Location;
use lrsearch::{Extent, GenomePer, GenomeSet, Naming, Strand};
use noodles_gff::feature::RecordBuf;
use noodles_gff::feature::record::Strand as TheirStrand;

use crate::helpers::{real_files, with};
use crate::support::programs::{in_project, scratch};

const COUNTED: [&str; 3] = ["CDS", "tRNA", "rRNA"];

/// A stretch of a counted feature, as another reader has it.
#[derive(Debug)]
struct Part {
    sequence: String,
    extent: Extent,
    is_reverse: bool,
    tag: Option<String>,
    product: Option<String>,
}

pub fn open(path: &Path) -> Box<dyn BufRead> {
    let file = File::open(path).unwrap();
    match path.extension().unwrap() == "gz" {
        true => Box::new(BufReader::new(MultiGzDecoder::new(file))),
        false => Box::new(BufReader::new(file)),
    }
}

/// It takes any reader in one form, since gb-io's parser is compiled anew for each.
pub fn genbank_records(input: Box<dyn BufRead>) -> impl Iterator<Item = gb_io::seq::Seq> {
    gb_io::reader::SeqReader::new(input).map(Result::unwrap)
}

/// Each part lies in a gene with its strand and its tag, and each gene holds a part with its product.
fn assert_agrees(path: &Path, parts: &[Part]) {
    let mut set = GenomeSet::new();
    let options =
        with(|options| (options.genome_per, options.names) = (GenomePer::File, Naming::AsWritten));
    let outcome = set.read_files(&[path], &options, |_, _| ControlFlow::Continue(()));
    assert_eq!(outcome.is_err(), parts.is_empty(), "{path:?}: {outcome:?}");
    let Some(genome) = set.genomes().first() else { return };
    let mut genes = BTreeMap::<_, Vec<_>>::new();
    for chromosome in genome.chromosomes() {
        genes
            .entry(chromosome.name().split('#').next().unwrap())
            .or_default()
            .extend(chromosome.genes());
    }
    let (extents, mut confirmed) = (genome.extents().unwrap(), BTreeSet::new());
    for part in parts {
        let holds_it = |&&index: &&usize| {
            let (after, before) =
                (extents[index].start <= part.extent.start, part.extent.end <= extents[index].end);
            (if extents[index].start > extents[index].end {
                after || before
            } else {
                after && before
            }) && (genome.genes()[index].strand() == Strand::Reverse) == part.is_reverse
        };
        let holders: Vec<_> = genes[&*part.sequence].iter().filter(holds_it).collect();
        let tags: Vec<_> = holders.iter().map(|&&index| genome.locus(index).id).collect();
        // The two rps12 of a plastome share a part, which keeps one of their tags.
        let is_shared = holders.iter().any(|&&index| genome.locus(index).name == "rps12");
        assert!(!tags.is_empty(), "{path:?}: {part:?}");
        assert!(
            is_shared || part.tag.as_deref().is_none_or(|tag| tags.contains(&tag)),
            "{path:?}: {part:?}"
        );
        let unspaced = |text: &str| text.split_whitespace().collect::<String>();
        let has_product = |&index: &usize| {
            part.product
                .as_deref()
                .is_none_or(|product| unspaced(product) == unspaced(genome.locus(index).product))
        };
        confirmed.extend(holders.into_iter().copied().filter(has_product));
    }
    assert_eq!(confirmed.len(), extents.len(), "{path:?}");
}

fn ranges(location: &Location, is_reverse: bool) -> Vec<(Extent, bool)> {
    match location {
        Location::Range((start, _), (end, _)) => {
            vec![(Extent { start: *start as u64, end: *end as u64 }, is_reverse)]
        }
        Location::Complement(inner) => ranges(inner, !is_reverse),
        Location::Join(parts) | Location::Order(parts) => {
            parts.iter().flat_map(|part| ranges(part, is_reverse)).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn genbank_agrees_with_gb_io() {
    let folders = [
        "animal-mitochondria",
        "chlamydia",
        "flat-files",
        "flatworms",
        "moths",
        "plastomes",
        "sharks",
    ];
    let paths = folders.into_iter().filter_map(|folder| real_files(folder, "*.gb*")).flatten();
    // gb-io cannot read one-of().
    let paths = paths.filter(|path| !path.ends_with("one_of.gb"));
    for path in paths.chain([in_project("tests/samples/mitochondria.gb")]) {
        let mut parts = Vec::new();
        for record in genbank_records(open(&path)) {
            let names = [&record.version, &record.accession, &record.name].into_iter().flatten();
            let name = names
                .filter_map(|name| name.split(' ').next())
                .find(|name| name.len() > 1)
                .unwrap();
            for feature in
                record.features.iter().filter(|feature| COUNTED.contains(&&*feature.kind))
            {
                let value =
                    |key: &'static str| feature.qualifier_values(key).next().map(str::to_owned);
                parts.extend(ranges(&feature.location, false).into_iter().map(
                    |(extent, is_reverse)| Part {
                        sequence: name.to_owned(),
                        extent,
                        is_reverse,
                        tag: value("locus_tag"),
                        product: value("product"),
                    },
                ));
            }
        }
        assert_agrees(&path, &parts);
    }
}

fn part(record: &RecordBuf) -> Part {
    let value = |key: &[u8]| {
        Some(
            record
                .attributes()
                .get(key)?
                .iter()
                .map(ToString::to_string)
                .collect::<Vec<_>>()
                .join(","),
        )
    };
    Part {
        sequence: record.reference_sequence_name().to_string(),
        extent: Extent { start: record.start().get() as u64 - 1, end: record.end().get() as u64 },
        is_reverse: record.strand() == TheirStrand::Reverse,
        tag: value(b"locus_tag").or(value(b"gene_id")),
        product: value(b"product"),
    }
}

fn is_counted(record: &RecordBuf) -> bool {
    COUNTED.iter().any(|kind| record.ty() == kind)
}

/// The real files have no GTF, so each GFF3 is also written as one.
#[test]
fn gff_and_gtf_agree_with_noodles() {
    let folders = ["chlamydia", "flies", "roary", "viruses"];
    let paths = folders.into_iter().filter_map(|folder| real_files(folder, "*.gff*")).flatten();
    let gtf = scratch("other_readers").join("genes.gtf");
    for path in paths.chain([in_project("tests/samples/genes.gff3")]) {
        let mut reader = noodles_gff::io::Reader::new(open(&path));
        let records: Vec<_> = reader.record_bufs().map(Result::unwrap).filter(is_counted).collect();
        assert_agrees(&path, &records.iter().map(part).collect::<Vec<_>>());

        let row = |(number, record): (usize, &RecordBuf)| {
            let Part { sequence, extent: Extent { start, end }, is_reverse, product, .. } =
                part(record);
            let (strand, product) =
                (if is_reverse { '-' } else { '+' }, product.unwrap_or_default().replace('"', ""));
            format!(
                "{sequence}\t.\tCDS\t{}\t{end}\t.\t{strand}\t0\tgene_id \"g{number}\"; transcript_id \"t{number}\"; product \"{product}\";\n",
                start + 1
            )
        };
        std::fs::write(&gtf, records.iter().enumerate().take(1000).map(row).collect::<String>())
            .unwrap();
        let mut reader = noodles_gtf::io::Reader::new(open(&gtf));
        assert_agrees(
            &gtf,
            &reader.record_bufs().map(|record| part(&record.unwrap())).collect::<Vec<_>>(),
        );
    }
}
