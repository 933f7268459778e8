\name{place_genes}
\alias{place_genes}
\title{The genes of a cluster's places, ready to draw}
\description{Gives a row for each gene of each place, in the columns that gggenes draws.}
\usage{
place_genes(clusters, cluster = NULL, near = FALSE)
}
\arguments{
\item{clusters}{From \code{\link{find_clusters}}.}
\item{cluster}{The numbers of the clusters to give; by default all.}
\item{near}{Whether to add the chains of the genomes that nearly hold a cluster.}
}
\value{
A data frame. The dropped genes that a place passes over are not in it.
\item{molecule}{The genome. Its second place of one cluster is as in \code{"fly (2)"}.}
\item{gene}{The name by which the gene is compared.}
\item{start, end}{Its first and last base, from 1. Past the origin of a circle they go on counting,
  so that a place is drawn in one piece. Without coordinates, a gene reaches from its
  \code{position} to the next.}
\item{strand, forward}{\code{"forward"} or \code{"reverse"}, and the same as a logical.}
\item{cluster, genome, chromosome}{Where it belongs.}
\item{position}{Its position among all genes of the chromosome, from 1.}
\item{id, name, product}{Its own, or empty.}
\item{direction}{Whether the place is written the same way round as its arrangement; \code{NA} for
  a chain.}
}
\section{With gggenes}{
\preformatted{library(ggplot2)
library(gggenes)
ggplot(place_genes(clusters, 1),
       aes(xmin = start, xmax = end, y = molecule, fill = gene, forward = forward)) +
  geom_gene_arrow() +
  facet_wrap(~molecule, scales = "free", ncol = 1) +
  theme_genes()
}
}
\examples{
genomes <- read_genomes(system.file("extdata", "animals.txt", package = "lrsearch"))
genes <- place_genes(find_clusters(genomes, quorum = 5), 1)
head(genes)

# Arrows without any other package.
row <- match(genes$molecule, unique(genes$molecule))
plot(range(genes$start, genes$end), range(row), type = "n", xlab = "position", ylab = "place")
with(genes, arrows(ifelse(forward, start, end), row, ifelse(forward, end, start), row,
                   length = 0.08, lwd = 3, col = factor(gene)))
}
