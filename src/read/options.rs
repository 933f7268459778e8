//! What a caller can say about the files that are read.

use super::families::Families;

/// The formats that genomes are read from. Any of them may be gzipped.
#[repr(C)]
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    /// Tell from the content.
    #[default]
    Detect = 0,
    /// `>name` lines, each followed by genes: GRIMM, MGR, UniMoG, CREx, MITOS and their kin.
    GeneOrders = 1,
    /// No headers, and one genome a line.
    Lines = 2,
    /// No headers, and one genome in all, named after the file.
    Single = 3,
    /// CSV or TSV, with a column of names and a column of gene orders.
    Table = 4,
    /// inferCARs blocks.
    Infercars = 5,
    /// The blocks_coords.txt of Sibelia and maf2synteny.
    Sibelia = 6,
    /// BED with four or more columns: one genome, named after the file.
    Bed = 7,
    /// Any table with one gene a row: BUSCO, MCScanX, NCBI's feature table, or one with a heading.
    GeneTable = 8,
    /// GenBank records.
    Genbank = 9,
    /// EMBL records.
    Embl = 10,
    /// GFF3.
    Gff = 11,
    /// GTF.
    Gtf = 12,
    /// The protein FASTA of Prodigal, whose headers have the places and strands.
    Prodigal = 13,
}

impl Format {
    /// Every format, in the order of their values.
    pub const ALL: &[Self] = &[
        Self::Detect,
        Self::GeneOrders,
        Self::Lines,
        Self::Single,
        Self::Table,
        Self::Infercars,
        Self::Sibelia,
        Self::Bed,
        Self::GeneTable,
        Self::Genbank,
        Self::Embl,
        Self::Gff,
        Self::Gtf,
        Self::Prodigal,
    ];

    /// The name that the command's `--input-format` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Detect => "detect",
            Self::GeneOrders => "gene-orders",
            Self::Lines => "lines",
            Self::Single => "single",
            Self::Table => "table",
            Self::Infercars => "infercars",
            Self::Sibelia => "sibelia",
            Self::Bed => "bed",
            Self::GeneTable => "gene-table",
            Self::Genbank => "genbank",
            Self::Embl => "embl",
            Self::Gff => "gff",
            Self::Gtf => "gtf",
            Self::Prodigal => "prodigal",
        }
    }
}

/// What makes one genome, in a file of several records.
#[repr(C)]
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum GenomePer {
    /// Tell from the records' genes.
    #[default]
    Detect = 0,
    /// The file is one genome, and its records are chromosomes.
    File = 1,
    /// Each record is a genome.
    Record = 2,
}

impl GenomePer {
    /// Every choice, in the order of their values.
    pub const ALL: &[Self] = &[Self::Detect, Self::File, Self::Record];

    /// The name that the command's `--genome-per` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Detect => "detect",
            Self::File => "file",
            Self::Record => "record",
        }
    }
}

/// Which genes get the standard names of organelle genes, such as cox1 for COI.
#[repr(C)]
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Naming {
    /// Those of organelle annotations.
    #[default]
    Detect = 0,
    /// Those of any input.
    Standard = 1,
    /// None.
    AsWritten = 2,
}

impl Naming {
    /// Every choice, in the order of their values.
    pub const ALL: &[Self] = &[Self::Detect, Self::Standard, Self::AsWritten];

    /// The name that the command's `--names` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Detect => "detect",
            Self::Standard => "standard",
            Self::AsWritten => "as-written",
        }
    }
}

/// How to read files. Start from [`ReadOptions::default`]; later releases may add fields.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions<'a> {
    /// The files' format.
    pub format: Format,
    /// The columns of a table with one gene a row, such as `chromosome,gene,start,end`.
    pub columns: Option<&'a str>,
    /// In gene orders, each line is a chromosome.
    pub chromosome_per_line: bool,
    /// The table that gives each gene its family. Without one, genes are compared by name.
    pub families: Option<&'a Families>,
    /// What makes one genome.
    pub genome_per: GenomePer,
    /// Which genes get standard names.
    pub names: Naming,
    /// How many threads may read files, the caller's included; 0 and 1 start none.
    pub threads: usize,
    /// The attribute of GFF3 and GTF, or the qualifier of GenBank and EMBL, that gives each gene its
    /// name, such as `phrog`. A gene without it has none.
    pub gene_attribute: Option<&'a str>,
    /// Keep the longest [protein](crate::Genome::protein) of each gene: its translation, or that of
    /// the file's sequence, or one from a FASTA file beside it. A genome with none is refused.
    pub proteins: bool,
}

impl ReadOptions<'_> {
    /// Whether genes are looked up by any of their ids: in a family table, or in a protein FASTA.
    pub(super) fn needs_ids(&self) -> bool {
        self.families.is_some() || self.proteins
    }
}
