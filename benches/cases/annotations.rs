//! Reading annotations against other readers, and a simulated pangenome from files to clusters.

use std::fmt::Write as _;
use std::fs::{self, File};
use std::io::Read;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use flate2::read::MultiGzDecoder;
use lrsearch::{ClusterOptions, Families, Format, GenomeSet, Options, Quorum, ReadOptions};

use super::support::clusters::find;
use super::support::data::real_file;
use super::support::orders::{identity, invert};
use super::support::programs::scratch;
use super::{Visit, contender};

/// Real files of annotations, unpacked and in memory.
fn unpacked(names: &[&str]) -> impl Iterator<Item = (String, Vec<u8>)> {
    names.iter().filter_map(|name| {
        let (path, mut bytes) = (real_file("annotations")?.join(name), Vec::new());
        MultiGzDecoder::new(File::open(&path).unwrap()).read_to_end(&mut bytes).unwrap();
        Some((name.trim_end_matches(".gz").to_owned(), bytes))
    })
}

fn genes(bytes: &[u8]) -> u64 {
    let mut set = GenomeSet::new();
    set.read_bytes(bytes, "annotation", Format::Detect).unwrap();
    set.genomes().iter().map(|genome| genome.genes().len() as u64).sum()
}

pub fn genbank(visit: Visit) {
    for (name, bytes) in unpacked(&[
        "chlamydia/GCF_000026905.1_ASM2690v1_genomic.gbff.gz",
        "chlamydia/GCF_001398295.1_7396_3_21_genomic.gbff.gz",
        "sharks/Data_13_Winn2023_Galeomorphii_mitogenome_seqs.gb.gz",
        "flatworms/21_flatworms_mtDNA.gb.gz",
        "plastomes/Z00044.gb.gz",
    ]) {
        let records = || gb_io::reader::SeqReader::new(&bytes[..]);
        let features = || records().map(|record| record.unwrap().features.len() as u64).sum();
        visit(
            &name,
            &[
                contender("lrsearch", bytes.len(), || genes(&bytes)),
                contender("gb-io", bytes.len(), features),
            ],
        );
    }
}

/// noodles stops at a FASTA tail, so neither gets one.
pub fn gff(visit: Visit) {
    for (name, mut bytes) in unpacked(&[
        "flies/Drosophila_simulans.genomic.gff.gz",
        "chlamydia/GCF_002088315.1_ASM208831v1_genomic.gff3.gz",
        "chlamydia/NC_010287.1.gff.gz",
        "roary/M1025245651.gff.gz",
    ]) {
        bytes.truncate(bytes.windows(7).position(|word| word == b"##FASTA").unwrap_or(bytes.len()));
        let attributes = || {
            let mut reader = noodles_gff::io::Reader::new(&bytes[..]);
            let (mut line, mut count) = (noodles_gff::Line::default(), 0);
            while reader.read_line(&mut line).unwrap() > 0 {
                if let Some(record) = line.as_record() {
                    count += record.unwrap().attributes().iter().map(Result::unwrap).count() as u64;
                }
            }
            count
        };
        visit(
            &name,
            &[
                contender("lrsearch", bytes.len(), || genes(&bytes)),
                contender("noodles-gff", bytes.len(), attributes),
            ],
        );
    }
}

const GENES: usize = 4000;
const CORE: usize = 3000;
const FAMILIES: usize = 12_000;

/// Files as Prokka and Roary write them, but for the sequences.
struct Pangenome {
    table: PathBuf,
    files: Vec<PathBuf>,
}

impl Pangenome {
    /// Each genome has the core, with a few inversions, and islands of ten accessory genes.
    fn simulate(folder: &Path, genomes: usize) -> Self {
        let mut rng = Rng::with_seed(1);
        let mut rows: Vec<_> =
            (1..=FAMILIES).map(|family| format!("\"group_{family}\",\"\",\"\"")).collect();
        let mut heading = String::from("\"Gene\",\"Non-unique Gene name\",\"Annotation\"");
        let mut files = Vec::new();
        for genome in 0..genomes {
            let prefix: String = (0..8).map(|_| rng.uppercase()).collect();
            let (mut text, mut ids) =
                (String::from("##gff-version 3\n"), vec![String::new(); FAMILIES]);
            for (place, gene) in order(&mut rng).into_iter().enumerate() {
                let (id, family) =
                    (format!("{prefix}_{:05}", place + 1), gene.unsigned_abs() as usize);
                let (contig, start, strand) =
                    (place / 400, place % 400 * 1000 + 1, if gene < 0 { '-' } else { '+' });
                let words = match family % 3 {
                    0 => "product=hypothetical protein".to_owned(),
                    _ => format!(
                        "gene=g{family};product=putative transporter subunit of family {family}"
                    ),
                };
                writeln!(
                    text,
                    "contig_{contig}\tProdigal:002006\tCDS\t{start}\t{}\t.\t{strand}\t0\tID={id};\
                     inference=ab initio prediction:Prodigal:002006;locus_tag={id};{words}",
                    start + 899
                )
                .unwrap();
                ids[family - 1] = id;
            }
            write!(heading, ",\"strain_{genome}\"").unwrap();
            rows.iter_mut().zip(ids).for_each(|(row, id)| write!(row, ",\"{id}\"").unwrap());
            files.push(folder.join(format!("strain_{genome}.gff")));
            fs::write(&files[genome], text).unwrap();
        }
        let table = folder.join("gene_presence_absence.csv");
        fs::write(&table, format!("{heading}\n{}\n", rows.join("\n"))).unwrap();
        Self { table, files }
    }

    fn clusters(&self) -> u64 {
        let mut set = GenomeSet::new();
        {
            let (families, mut options) =
                (Families::read_file(&self.table).unwrap(), ReadOptions::default());
            options.families = Some(&families);
            set.read_files(&self.files, &options, |_, _| ControlFlow::Continue(())).unwrap();
        }
        let mut options = ClusterOptions::default();
        options.quorum = Quorum::Genomes(self.files.len() * 95 / 100);
        find(&set, &Options::default(), &options).unwrap().len() as u64
    }
}

fn order(rng: &mut Rng) -> Vec<i32> {
    let mut order = identity(CORE);
    for _ in 0..5 {
        let start = rng.usize(..CORE);
        invert(&mut order[start..CORE.min(start + rng.usize(1..200))]);
    }
    for island in rng.choose_multiple(0..(FAMILIES - CORE) / 10, (GENES - CORE) / 10) {
        let (place, first) = (rng.usize(..order.len()), (CORE + 10 * island + 1) as i32);
        order.splice(place..place, first..first + 10);
    }
    order
}

/// On one thread.
pub fn pangenome(visit: Visit) {
    let folder = scratch("pangenome");
    let [few, many] = [100, 1000].map(|genomes| {
        let own = folder.join(genomes.to_string());
        fs::create_dir(&own).unwrap();
        Pangenome::simulate(&own, genomes)
    });
    visit(
        "GFF3 files of 4,000 genes, to clusters at 95%",
        &[
            contender("100 genomes", 100 * GENES, || few.clusters()),
            contender("1,000 genomes", 1000 * GENES, || many.clusters()),
        ],
    );
    fs::remove_dir_all(folder).unwrap();
}
