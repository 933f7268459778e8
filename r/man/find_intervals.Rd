\name{find_intervals}
\alias{find_intervals}
\alias{count_intervals}
\alias{interval_classes}
\alias{print.lrsearch_intervals}
\title{List or count the seven classes of intervals}
\description{
An interval is a set of two or more genes that lie together in every genome. Genomes are first
reduced to the genes that each has exactly once. Counting does not list, and so stays quick when
there are billions.
}
\usage{
find_intervals(x, class = "common", min_len = 2, max_len = Inf, genes = FALSE,
               locate = FALSE, ...)

count_intervals(x, class = interval_classes(), min_len = 2, max_len = Inf, ...)

interval_classes()
}
\arguments{
\item{x}{Genomes from \code{\link{read_genomes}}; or a matrix of integers with a permutation in each
  row, where a negative number is a gene on the reverse strand. The first is the reference.}
\item{class}{One of the classes below, or for \code{count_intervals} several.}
\item{min_len, max_len}{The fewest and the most genes of an interval.}
\item{genes}{Whether to add a column of genes, as in \code{cox1+,trnS2-}.}
\item{locate}{Whether to give a row for each genome, with the interval's place there.}
\item{...}{How to compare genomes. A matrix takes only \code{threads}.
\describe{
\item{\code{only}}{The names of the genomes to compare; by default all.}
\item{\code{reference}}{The genome that results are given along; by default the first.}
\item{\code{topology}}{\code{"linear"} or \code{"circular"} for every chromosome.}
\item{\code{anchor}}{The gene at which circles open.}
\item{\code{unshared}}{A missing or doubled gene is passed over (\code{"ignore"}, the default), ends
  an interval (\code{"break"}), or is an \code{"error"}.}
\item{\code{threads}}{How many threads may be used; by default 1.}
}}
}
\section{The classes}{
\describe{
\item{\code{common}}{A set of genes that is contiguous in every order.}
\item{\code{nested}}{Common, and of size 2 or containing a nested interval one smaller.}
\item{\code{conserved}}{Common, and reading \code{a ... b} or \code{-b ... -a} in every order.}
\item{\code{irreducible-common}}{Common, and not the union of a chain of smaller, overlapping common
  intervals.}
\item{\code{same-sign}}{Common, and within each order its genes have one sign.}
\item{\code{maximal-nested}}{Nested, and inside no nested interval one larger.}
\item{\code{irreducible-conserved}}{Conserved, and not the union of a chain of smaller, overlapping
  conserved intervals.}
}
}
\value{
\code{find_intervals} gives a data frame that prints only its first rows. For genomes it has the
columns of \command{lrsearch find}: \code{chromosome}, \code{first}, \code{last} and \code{size},
along the reference. For a matrix it has \code{start}, \code{end} and \code{size}, and the interval
is \code{x[1, start:end]}.

\code{count_intervals} gives a data frame of \code{class} and \code{count}.
\code{interval_classes} gives the seven names.
}
\examples{
interval_classes()

orders <- rbind(1:7, c(7, -2, -1, 3, 6, 4, 5))
count_intervals(orders)
find_intervals(orders, "maximal-nested")

genomes <- read_genomes(system.file("extdata", "mitochondria.txt", package = "lrsearch"))
count_intervals(genomes, only = c("human", "fruit_fly"))
find_intervals(genomes, "maximal-nested", genes = TRUE)
}
