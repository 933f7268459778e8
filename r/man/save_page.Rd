\name{save_page}
\alias{save_page}
\alias{view_page}
\title{Explore clusters on a page}
\description{
The page is one HTML file that loads nothing from outside. It lists the clusters, and draws each in
the genomes that hold it.
}
\usage{
save_page(clusters, file)

view_page(clusters, viewer = getOption("viewer", utils::browseURL))
}
\arguments{
\item{clusters}{From \code{\link{find_clusters}}.}
\item{file}{The path to write.}
\item{viewer}{A function that opens a path. By default it is the viewer of RStudio or another such
  program, or else the browser.}
}
\value{The page's path, invisibly.}
\examples{
genomes <- read_genomes(system.file("extdata", "animals.txt", package = "lrsearch"))
clusters <- find_clusters(genomes, quorum = 5)
save_page(clusters, tempfile(fileext = ".html"))
if (interactive()) view_page(clusters) else view_page(clusters, viewer = message)
}
