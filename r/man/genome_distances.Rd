\name{genome_distances}
\alias{genome_distances}
\alias{count_pairs}
\title{Distances and counts for each pair of genomes}
\description{
Each pair is compared alone, on the genes that the two share. If \eqn{N(A, B)} is the number of
their intervals, their distance is \eqn{N(A, A) + N(B, B) - 2 N(A, B)}.
}
\usage{
genome_distances(genomes, class = "common", ...)

count_pairs(genomes, class = "common", ...)
}
\arguments{
\item{genomes}{From \code{\link{read_genomes}}.}
\item{class}{One of \code{\link{interval_classes}}. Only \code{"common"}, \code{"conserved"} and
  \code{"same-sign"} have a distance.}
\item{...}{How to compare genomes, as for \code{\link{find_intervals}}.}
}
\value{
\code{genome_distances} gives a \code{\link[stats]{dist}}, and \code{count_pairs} a matrix of
\eqn{N(A, B)}. A pair that shares fewer than two genes, or not the anchor, has \code{NA}.
}
\examples{
genomes <- read_genomes(system.file("extdata", "mitochondria.txt", package = "lrsearch"))
count_pairs(genomes, "conserved")

distances <- genome_distances(genomes)
plot(hclust(distances, "average"))
if (requireNamespace("ape", quietly = TRUE)) plot(ape::nj(distances), "unrooted")
}
