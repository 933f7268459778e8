\name{save_proteins}
\alias{save_proteins}
\title{Save the proteins of genomes as FASTA}
\description{
Writes each gene's longest protein, for MMseqs2, DIAMOND, CD-HIT or OrthoFinder to group. The table
that they make can then be the \code{families} of \code{\link{read_genomes}}.
}
\usage{
save_proteins(genomes, file)
}
\arguments{
\item{genomes}{Genomes that were read with \code{proteins = TRUE}.}
\item{file}{The path to write.}
}
\value{\code{file}, invisibly.}
\examples{
prodigal <- c(">contig_1 # 1 # 15 # 1 # ID=1_1", "MKLV", ">contig_2 # 31 # 42 # -1 # ID=1_2", "MAG")
genomes <- read_genomes(text = prodigal, proteins = TRUE)
readLines(save_proteins(genomes, tempfile(fileext = ".faa")))
}
