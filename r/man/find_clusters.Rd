\name{find_clusters}
\alias{find_clusters}
\alias{print.lrsearch_clusters}
\title{Find the gene clusters that a quorum of genomes holds}
\description{
A genome holds a set of genes if one stretch of it has exactly those, in any order. Genes may be
missing or doubled. Those that fewer genomes than the quorum have are dropped first.
}
\usage{
find_clusters(genomes, quorum = NULL, max_copies = Inf, max_gap = NULL,
              same_strand = FALSE, min_len = 2, max_len = Inf, redundant = FALSE,
              only = NULL, topology = NULL, unshared = NULL, groups = NULL,
              group_by = NULL, threads = 1)
}
\arguments{
\item{genomes}{From \code{\link{read_genomes}}.}
\item{quorum}{How many genomes must hold a cluster: a number, or a share such as \code{"90\%"}; by
  default all. \code{"any"} is every quorum at once: close relatives count as one lineage, and
  clusters are ranked by a score.}
\item{max_copies}{Drops each gene that some genome has more often than this.}
\item{max_gap}{How many dropped genes in a row a stretch may pass over. By default there is no
  bound, or 3 with the quorum \code{"any"}.}
\item{same_strand}{Whether the genes of a cluster must lie on one strand.}
\item{min_len, max_len}{The fewest and the most distinct genes of a cluster.}
\item{redundant}{Whether to list the clusters that mostly overlap better ones too.}
\item{only}{The names of the genomes to compare; by default all.}
\item{topology}{\code{"linear"} or \code{"circular"} for every chromosome; by default as read.}
\item{unshared}{A dropped gene is passed over (\code{"ignore"}), ends a stretch (\code{"break"}),
  or is an \code{"error"}.}
\item{groups}{The group of each genome, such as its phylum, for the tables and the page. It is a
  vector with the genomes' names; or a data frame, or the path of a CSV or TSV, whose first column
  names genomes. \code{NA} is no group.}
\item{group_by}{The column that has the groups; by default the second.}
\item{threads}{How many threads may be used. It changes no result.}
}
\value{
Clusters, best first. They print as a summary and the first ten. See
\code{\link{as.data.frame.lrsearch_clusters}} for their tables, \code{\link{place_genes}} to draw
them, and \code{\link{view_page}} to explore them.
}
\examples{
genomes <- read_genomes(system.file("extdata", "animals.txt", package = "lrsearch"))
find_clusters(genomes, quorum = 5)
find_clusters(genomes, quorum = "any", min_len = 4)
}
