//! Layouts that a heading names.

use super::layout::{Column, Layout, Separator};
use super::sample::SampleRow;
use crate::formats::read::genes::collect::Style;
use crate::formats::read::genes::fields::{strand, whole_number};

const STORED: [&str; 9] =
    ["genome", "chromosome", "gene", "strand", "start", "end", "id", "product", "topology"];

/// Each column's headings, by their letters and digits. An earlier one wins over a later.
const HEADINGS: [(Column, &str); 12] = [
    (
        Column::Genome,
        "genome genomeid genomename species organism strain taxon sample binid assembly",
    ),
    (
        Column::Chromosome,
        "genomicaccession chromosome chrom chr chromosomename chromosomescaffoldname seqid seqname \
         seqnames sequence sequenceid contig contigid scaffold replicon molecule",
    ),
    (
        Column::Gene,
        "family genefamily familyid orthogroup og hog cluster clusterid buscoid busco gene genename \
         symbol genesymbol marker markerid block blockid name",
    ),
    (
        Column::Start,
        "start genestart genestartbp chromstart txstart startposition begin left from position pos",
    ),
    (Column::End, "end geneend geneendbp chromend txend endposition stop right to"),
    (Column::Strand, "strand orientation direction sign"),
    (Column::Id, "locustag geneid genestableid id featid featureid proteinid locus"),
    (Column::Product, "product description genedescription annotation function"),
    (Column::Topology, "topology"),
    (Column::Status, "status"),
    (Column::Feature, "feature"),
    (Column::Protein, "productaccession"),
];

/// The layout of the rows below `rows[0]`, if that is a heading.
pub(super) fn layout(separator: Separator, rows: &[SampleRow]) -> Option<Layout> {
    let (heading, mut body) = (&rows[0], rows[1..].iter().filter(|row| !row.is_comment));
    let find = |headings: &str| {
        headings.split(' ').find_map(|known| heading.iter().position(|cell| is(cell, known)))
    };
    let mut layout = Layout { heading: heading.line, ..Layout::new(separator, &[]) };
    HEADINGS.into_iter().for_each(|(column, headings)| layout.set(column, find(headings)));
    if heading.iter().eq(STORED) {
        return Some(Layout { style: Style::Stored, ..layout });
    }
    if layout.has(Column::Protein) && layout.has(Column::Feature) {
        // One file is one assembly, and what NCBI calls a name is the product.
        layout.set(Column::Genome, None);
        layout.set(Column::Product, find("name"));
        layout.set(Column::GeneId, find("geneid"));
        return Some(Layout { style: Style::Annotation, ..layout.counting_from_one() });
    }
    if layout.place(Column::Status) == Some(1)
        && layout.place(Column::Gene) == Some(0)
        && layout.has(Column::Chromosome)
    {
        return Some(layout.counting_from_one());
    }
    layout.set(Column::Status, None);
    if !layout.has(Column::Gene) {
        layout.set(Column::Gene, Some(layout.place(Column::Id)?));
    }
    if body.clone().next().is_some()
        && body.clone().all(|row| row.len() == heading.len() + 1)
        && !heading.is_comment
    {
        layout.shift_right();
    }
    // A gene and its strand are enough, if the rows are in order.
    let is_row = |row: &SampleRow| match (layout.place(Column::Start), layout.place(Column::Strand))
    {
        (Some(start), _) => whole_number(row.get(start)).is_some(),
        (None, sign) => sign.is_some_and(|sign| strand(row.get(sign)).is_some()),
    };
    let is_empty =
        body.clone().next().is_none() && layout.has(Column::Start) && layout.has(Column::End);
    (is_empty || body.any(is_row)).then_some(layout)
}

fn is(cell: &str, known: &str) -> bool {
    let letters = cell.bytes().filter(u8::is_ascii_alphanumeric);
    letters.map(|letter| letter.to_ascii_lowercase()).eq(known.bytes())
}
