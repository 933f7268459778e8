\name{as.data.frame.lrsearch_clusters}
\alias{as.data.frame.lrsearch_clusters}
\title{Clusters as tables}
\description{Gives the tables of the command \command{lrsearch clusters}.}
\usage{
\method{as.data.frame}{lrsearch_clusters}(x, row.names = NULL, optional = FALSE, ...,
              table = "clusters", near = FALSE)
}
\arguments{
\item{x}{From \code{\link{find_clusters}}.}
\item{row.names}{Stands for \code{table}, so that \code{as.data.frame(x, "places")} works.}
\item{optional, ...}{Not used.}
\item{table}{\code{"clusters"}, \code{"places"}, \code{"presence"} or \code{"lineages"}.}
\item{near}{Whether places and presence also give the genomes that nearly hold a cluster. Those have
  three quarters of its genes in a chain, with at most three others between one and the next.}
}
\value{
A data frame. Genes, ids and names are parted by commas, and products by semicolons. Inside an id,
a name or a product, that mark has a backslash before it.
\describe{
\item{\code{"clusters"}}{A row for each cluster: its number, \code{size}, \code{support} (how many
  genomes hold it), number of \code{arrangements}, whether it is \code{redundant}, and the
  \code{genes} of its commonest arrangement. If the input describes its genes, an \code{example}
  genome follows, with the \code{ids}, \code{names} and \code{products} there. \code{skipped} is the
  median of the dropped genes that its places pass over, and \code{near} counts the near genomes.
  The quorum \code{"any"} adds \code{lineages} and \code{score}.}
\item{\code{"places"}}{A row for each stretch that holds a cluster: its \code{genome},
  \code{chromosome}, \code{first} and \code{last} gene, \code{start} and \code{end} in bases from 1,
  its genes, its \code{arrangement} and its \code{direction}. Across the origin of a circle, the
  start is after the end. With \code{near}, the columns \code{near} and \code{missing} say which
  rows are chains, and what they lack.}
\item{\code{"presence"}}{A row for each cluster, with 0 or 1 for each genome, or a near genome's
  share of the genes. With groups, the number of holders in each.}
\item{\code{"lineages"}}{A row for each genome, with its lineage.}
}
With groups, places and lineages end with a column \code{group}.
}
\examples{
genomes <- read_genomes(system.file("extdata", "animals.txt", package = "lrsearch"))
clusters <- find_clusters(genomes, quorum = 5)
as.data.frame(clusters)
head(as.data.frame(clusters, table = "places"))
as.data.frame(clusters, table = "presence", near = TRUE)
}
