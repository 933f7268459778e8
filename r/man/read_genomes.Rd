\name{read_genomes}
\alias{read_genomes}
\alias{print.lrsearch_genomes}
\alias{as.data.frame.lrsearch_genomes}
\title{Read genomes from files, folders or a data frame}
\description{
Reads annotations (GenBank, EMBL, GFF3, GTF, BED, Prodigal's FASTA, tables with a gene in each row)
or gene orders, gzipped or not. Genes are compared by name, or by family.
}
\usage{
read_genomes(x, format = "detect", families = NULL, family_format = "detect",
             columns = NULL, gene_attribute = NULL, chromosome_per_line = FALSE,
             genome_per = "detect", names = "detect", proteins = FALSE,
             threads = 1, text = NULL)

\method{as.data.frame}{lrsearch_genomes}(x, row.names = NULL, optional = FALSE, ...)
}
\arguments{
\item{x}{The paths of files or folders, or a data frame with a gene in each row. For
  \code{as.data.frame}, genomes.}
\item{format}{The files' format: \code{"gene-orders"}, \code{"lines"}, \code{"single"},
  \code{"table"}, \code{"infercars"}, \code{"sibelia"}, \code{"bed"}, \code{"gene-table"},
  \code{"genbank"}, \code{"embl"}, \code{"gff"}, \code{"gtf"} or \code{"prodigal"}.}
\item{families}{The path of a table that says which genes are one family, such as those of
  OrthoFinder, Roary, MMseqs2 and \command{lrsearch families}.}
\item{family_format}{That table's format: \code{"lrsearch"}, \code{"headed"},
  \code{"family-first"}, \code{"id-first"}, \code{"cd-hit"} or \code{"eggnog"}.}
\item{columns}{For a file with a gene in each row, its columns from the left, as in
  \code{c("genome", "-", "gene", "start")}, where \code{"-"} skips one. For a data frame, which
  column has what, as in \code{c(gene = "cog", chromosome = NA)}, where \code{NA} is none.}
\item{gene_attribute}{The attribute or qualifier that names each gene, such as \code{"phrog"}.}
\item{chromosome_per_line}{Whether each line of gene orders is a chromosome.}
\item{genome_per}{Whether a \code{"file"} is one genome, or each \code{"record"} is.}
\item{names}{\code{"standard"} gives organelle genes their standard names in any input, such as
  cox1 for COI, and \code{"as-written"} does so in none.}
\item{proteins}{Whether to keep each gene's longest protein, for \code{\link{save_proteins}}.}
\item{threads}{How many threads may read files.}
\item{text}{The lines of a file, in place of \code{x}.}
\item{row.names, optional, ...}{Not used.}
}
\section{Data frames}{
Columns are found by these names, in any letter case. Only the genome and the gene are needed.
\tabular{ll}{
\code{genome} \tab or else \code{species}, \code{organism}, \code{strain}, \code{molecule} \cr
\code{chromosome} \tab or else \code{chrom}, \code{chr}, \code{seqid}, \code{seqnames},
  \code{contig}, \code{scaffold}, \code{molecule} \cr
\code{gene} \tab the name to compare by; \code{family} or \code{orthogroup} wins over it \cr
\code{strand} \tab \code{+} or \code{-}, 1 or -1, \code{forward} or \code{reverse}; \code{NA},
  \code{.} or \code{*} if unknown \cr
\code{start}, \code{end} \tab the first and the last base, from 1; \code{end} may be \code{stop} \cr
\code{id} \tab the gene's own, which links it to \code{families}; or else \code{locus_tag},
  \code{gene_id} \cr
\code{product} \tab what it makes \cr
\code{topology} \tab \code{linear} or \code{circular}
}
Genes are ordered by start, or without one by row. Only across the origin of a circle may the start
be after the end. Factors count by their labels. A gene that is \code{NA} is like no other, while
the text \code{"NA"} is a name.
}
\value{
Genomes, whose \code{$names} are their names. \code{as.data.frame} gives a row for each gene, in
the columns above, and that reads back as the same genomes.
}
\examples{
genomes <- read_genomes(system.file("extdata", "animals.txt", package = "lrsearch"))
genomes
head(as.data.frame(genomes))

read_genomes(data.frame(
  genome = rep(c("first", "second"), each = 3),
  gene = c("lacZ", "lacY", "lacA", "lacA", "lacY", "lacZ"),
  strand = rep(c("+", "-"), each = 3)
))

read_genomes(text = c(">man", "cox1 trnD cox2 trnK", ">fly", "cox1 cox2 trnK trnD"))
}
