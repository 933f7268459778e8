//! Layouts that a heading names.

use super::layout::{Column, Layout};
use super::values::RANGE_MARK;
use crate::read::annotations::collect::Style;
use crate::read::annotations::fields::strand;
use crate::read::text::grid::{Grid, Row};
use crate::read::text::values::{is_spelled, whole_number};

const STORED: [&str; 9] =
    ["genome", "chromosome", "gene", "strand", "start", "end", "id", "product", "topology"];

/// Each column's headings, by their letters and digits. An earlier one wins over a later.
const HEADINGS: [(Column, &str); 14] = [
    (
        Column::Genome,
        "genome genomeid genomename species organism strain taxon sample binid assembly",
    ),
    (
        Column::Chromosome,
        "genomicaccession chromosome chrom chr chromosomename chromosomescaffoldname seqid seqname \
         seqnames sequence sequenceid contig contigid contigname scaffold scaffoldid replicon \
         molecule",
    ),
    (
        Column::Gene,
        "family genefamily familyid orthogroup og hog cluster clusterid buscoid busco gene genename \
         associatedgenename externalgenename symbol genesymbol hgncsymbol marker markerid block \
         blockid name2 name",
    ),
    (
        Column::Start,
        "start genestart genestartbp transcriptstartbp chromstart txstart startposition begin left \
         from position pos",
    ),
    (Column::End, "end geneend geneendbp transcriptendbp chromend txend endposition stop right to"),
    (Column::Strand, "strand orientation direction sign"),
    (
        Column::Id,
        "locustag geneid genestableid ensemblgeneid genecallersid id featid featureid proteinid locus",
    ),
    (Column::Product, "product description genedescription annotation function"),
    (Column::Topology, "topology"),
    (Column::Status, "status"),
    (Column::Feature, "feature type"),
    (Column::GeneId, "geneid gene"),
    (Column::Transcript, "transcriptid transcriptstableid ensembltranscriptid name"),
    (
        Column::Protein,
        "productaccession proteinaccession proteinid proteinstableid ensemblproteinid \
         ensemblpeptideid pid",
    ),
];

/// Headings that mark tables which count from 1: those of BioMart, R's GRanges, Bakta, RAST,
/// PPanGGOLiN and NCBI Datasets.
const COUNTING_FROM_ONE: &str = "genestartbp transcriptstartbp startposition seqnames dbxrefs \
    figfam nbcopyingenome proteinaccession";

/// The layout of the rows below one of the sample's, if that is a heading.
pub(super) fn layout(sample: &Grid, heading: Row<'_>) -> Option<Layout> {
    let (separator, mut body) = (sample.separator, sample.rows_below(heading.line));
    let find = |headings: &str| {
        headings
            .split(' ')
            .find_map(|known| heading.iter().position(|cell| is_spelled(cell, known)))
    };
    let named = heading.iter().filter(|cell| !cell.is_empty()).count();
    let mut layout = Layout { heading: heading.line, named, ..Layout::new(separator, &[]) };
    HEADINGS.into_iter().for_each(|(column, headings)| layout.set(column, find(headings)));
    if named == STORED.len() && STORED.into_iter().all(|name| find(name).is_some()) {
        return Some(Layout { style: Style::Stored, ..layout });
    }
    if find("productaccession").is_some() && layout.has(Column::Feature) {
        // One file is one assembly, and what NCBI calls a name is the product.
        layout.set(Column::Genome, None);
        layout.set(Column::Product, find("name"));
        return Some(Layout { style: Style::Annotation, ..layout.counting_from_one() });
    }
    if layout.place(Column::Status) == Some(1)
        && layout.place(Column::Gene) == Some(0)
        && layout.has(Column::Chromosome)
    {
        // compleasm's own table has the coordinates of miniprot's PAF.
        return Some(if find("frameshiftevents").is_some() {
            layout
        } else {
            layout.counting_from_one()
        });
    }
    if find("proteinaccession").is_some() {
        // NCBI Datasets leaves the chromosome of a scaffold empty.
        layout.set(Column::Chromosome, find("accession").or(layout.place(Column::Chromosome)));
    }
    if let Some(location) = find("location").filter(|_| !layout.has(Column::Start))
        && body.clone().any(|row| row.get(location).contains(RANGE_MARK))
    {
        // NCBI's .ptt, which calls a locus tag a synonym.
        layout.set(Column::Start, Some(location));
        layout.set(Column::End, Some(location));
        layout.set(Column::Id, layout.place(Column::Id).or(find("synonym")));
        layout = layout.counting_from_one();
    }
    if find(COUNTING_FROM_ONE).is_some() {
        layout = layout.counting_from_one();
    }
    if !layout.has(Column::Id) && layout.place(Column::GeneId) != layout.place(Column::Gene) {
        layout.set(Column::Id, layout.place(Column::GeneId));
    }
    layout.set(Column::Status, None);
    if !layout.has(Column::Gene) {
        layout.set(
            Column::Gene,
            Some(layout.place(Column::Id).or(layout.place(Column::Transcript))?),
        );
    }
    if body.clone().next().is_some()
        && body.clone().all(|row| row.len() == heading.len() + 1)
        && !heading.is_comment
    {
        layout.shift_right();
    }
    // A gene and its strand are enough, if the rows are in order.
    let is_row = |row: Row<'_>| match (layout.place(Column::Start), layout.place(Column::Strand)) {
        // A start such as `1.5` must be refused as one, and not be left to pass for a gene.
        (Some(start), _) if layout.has(Column::End) => {
            row.get(start).starts_with(|first: char| first.is_ascii_digit())
        }
        (Some(start), _) => whole_number(row.get(start)).is_some(),
        (None, sign) => sign.is_some_and(|sign| strand(row.get(sign)).is_some()),
    };
    let is_empty =
        body.clone().next().is_none() && layout.has(Column::Start) && layout.has(Column::End);
    (is_empty || body.any(is_row)).then_some(layout)
}
