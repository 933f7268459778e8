\name{save_bed}
\alias{save_bed}
\title{Save the places of clusters as BED}
\description{
Writes a line for each place, named as in \code{cluster_1}. The genomes need coordinates. As in any
BED file, starts count from 0.
}
\usage{
save_bed(clusters, file, near = FALSE)
}
\arguments{
\item{clusters}{From \code{\link{find_clusters}}.}
\item{file}{The path to write.}
\item{near}{Whether to add the chains of the genomes that nearly hold a cluster.}
}
\value{\code{file}, invisibly.}
\examples{
genomes <- read_genomes(data.frame(
  genome = rep(c("first", "second"), each = 2),
  gene = c("lacZ", "lacY", "lacY", "lacZ"),
  start = c(101, 3301, 501, 1901),
  end = c(3200, 4600, 1800, 5000)
))
readLines(save_bed(find_clusters(genomes), tempfile(fileext = ".bed")))
}
