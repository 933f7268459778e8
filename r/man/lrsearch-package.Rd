\name{lrsearch-package}
\alias{lrsearch}
\alias{lrsearch-package}
\docType{package}
\title{Gene clusters and common intervals of genomes}
\description{
Finds the stretches of genes that stay together in many genomes. Start with
\code{\link{read_genomes}} and \code{\link{find_clusters}}, and look at the result with
\code{\link{view_page}}. \code{\link{find_intervals}} lists the seven classes of intervals, and
\code{\link{genome_distances}} makes distances from them.
}
\section{Positions}{
Bases and positions count from 1, and a range includes both its ends. So a \code{start} is one more
than in the tables of the \command{lrsearch} command, and an \code{end} is the same.
}
\section{Errors, warnings and interrupts}{
Errors have the class \code{lrsearch_error}, and a \code{status} such as \code{"io"} or
\code{"bad-input"}. Warnings have the class \code{lrsearch_warning}, and say what was assumed or
skipped. Some messages name a flag of the command, such as \option{--genome-per}. The argument has
the same name, as in \code{genome_per}, but for these:
\tabular{ll}{
\option{--input-format} \tab \code{format} \cr
\option{--genomes} \tab \code{only} \cr
\option{--linear}, \option{--circular} \tab \code{topology} \cr
\option{--all} \tab \code{redundant}
}
An interrupt ends a search for clusters, a listing or a matrix at once, and reading after the file
at hand.
}
\section{Saving results}{
Genomes and clusters live outside R's memory, and are freed when R no longer has them. They do not
survive \code{saveRDS}, a saved workspace or knitr's cache: using such a copy is an error. Save
their data frames. That of genomes can be read again.
}
\references{
I. Rusu, MinMax-Profiles: A Unifying View of Common Intervals, Nested Common Intervals and
Conserved Intervals of K Permutations.
}
\examples{
genomes <- read_genomes(system.file("extdata", "animals.txt", package = "lrsearch"))
find_clusters(genomes, quorum = 5)

tryCatch(read_genomes("no such file"), lrsearch_error = function(error) error$status)
}
