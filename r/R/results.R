# What all results have in common: data frames, brief printing, and files.

# How many rows a result prints.
rows_shown <- 10

# Numbers are integers if they all fit, as read.delim() would have them.
as_numbers <- function(values) {
  numbers <- as.numeric(values)
  fits <- numbers == round(numbers) & abs(numbers) <= .Machine$integer.max
  if (all(fits, na.rm = TRUE)) as.integer(numbers) else numbers
}

as_frame <- function(columns) {
  is_double <- vapply(columns, is.double, NA)
  columns[is_double] <- lapply(columns[is_double], as_numbers)
  list2DF(columns)
}

counted <- function(count, noun) {
  paste0(format(count, big.mark = ",", scientific = FALSE), " ", noun, if (count != 1) "s")
}

# Prints the first of `count` rows, with each text cut to half a line.
print_first_rows <- function(rows, count = nrow(rows)) {
  shown <- utils::head(rows, rows_shown)
  width <- getOption("width") %/% 2
  for (column in which(vapply(shown, is.character, NA))) {
    is_long <- which(nchar(shown[[column]]) > width)
    shown[[column]][is_long] <- paste0(substr(shown[[column]][is_long], 1, width - 3), "...")
  }
  if (count > 0) print(shown, right = FALSE)
  if (count > rows_shown) {
    cat("and ", counted(count - rows_shown, "more row"), "; as.data.frame() gives all\n", sep = "")
  }
}

save_bytes <- function(bytes, file) {
  path <- as_path(file)
  # A call that the library refuses must not empty the file.
  force(bytes)
  writeBin(bytes, path)
  invisible(file)
}

text_of_bytes <- function(bytes) `Encoding<-`(rawToChar(bytes), "UTF-8")
