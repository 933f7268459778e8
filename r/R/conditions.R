# Errors and warnings. The C code raises the library's errors through `fail` too.

fail <- function(message, status = "bad-argument") {
  stop(errorCondition(message, status = status, class = "lrsearch_error"))
}

refuse <- function(...) fail(paste0(...))

warn <- function(message) warning(warningCondition(message, class = "lrsearch_warning"))

# A handle that is made from genomes repeats their warnings, which reading has raised already.
raise_warnings <- function(handle, genomes = NULL) {
  raised <- if (!is.null(genomes)) .Call(c_warnings, genomes$handle)
  for (message in setdiff(.Call(c_warnings, handle), raised)) warn(message)
}
