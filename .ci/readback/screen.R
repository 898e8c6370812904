# Reads a screen of treatments with R's defaults, and checks the CSV and the JSON against the table that was screened.
# usage: screen.R TREATMENTS CSV JSON
paths <- commandArgs(trailingOnly = TRUE)
names <- c("wild type", read.csv(paths[1], colClasses = "character", na.strings = character())$name)
table <- read.csv(paths[2])
rows <- jsonlite::fromJSON(paths[3])$rows
estimates <- do.call(rbind, rows$estimates)
inside <- function(cells) substr(cells, 2, nchar(cells) - 1)

stopifnot(
  identical(rows$name, names),
  identical(inside(table$name[!duplicated(table[["row"]])]), names),
  identical(inside(table$outcome), estimates$outcome),
  isTRUE(all.equal(table$estimate, estimates$estimate)),
  is.logical(table$synergistic)
)
cat("R reads", nrow(rows), "rows.\n")
