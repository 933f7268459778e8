\name{lineage_newick}
\alias{lineage_newick}
\title{The tree that lineages are cut from}
\description{
Genomes are joined by how many neighbouring genes they share. With the quorum \code{"any"}, those
that stay joined when the longest links are cut count as one lineage.
}
\usage{
lineage_newick(clusters)
}
\arguments{
\item{clusters}{From \code{\link{find_clusters}}.}
}
\value{The tree as one string of Newick, with genomes for leaves.}
\examples{
genomes <- read_genomes(system.file("extdata", "animals.txt", package = "lrsearch"))
newick <- lineage_newick(find_clusters(genomes, quorum = "any"))
newick
if (requireNamespace("ape", quietly = TRUE)) plot(ape::read.tree(text = newick))
}
