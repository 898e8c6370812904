# Usage: boolnet.R EXPORT ATTRACTORS_JSON
# Fails unless BoolNet loads the export and finds the attractors that `bngen attractors --sync --json` printed.
library(BoolNet)

# A warning means that BoolNet guessed at something. The exception: it rewrites SBML names, and says when two then clash.
load_export <- function(path) withCallingHandlers(
  if (endsWith(path, ".sbml")) loadSBML(path) else loadNetwork(path),
  warning = function(w) {
    if (startsWith(conditionMessage(w), "Duplicate gene")) invokeRestart("muffleWarning") else stop(conditionMessage(w))
  })

# An attractor as bngen prints it: each variable's value, or * where it varies, and the number of states.
describe <- function(states) {
  values <- vapply(states, function(column) if (length(unique(column)) == 1) as.character(column[1]) else "*", "")
  paste(paste(values, collapse = ""), nrow(states))
}

arguments <- commandArgs(trailingOnly = TRUE)
network <- load_export(arguments[1])
printed <- jsonlite::fromJSON(arguments[2])$attractors
expected <- sort(paste(printed$pattern, printed$states))

method <- if (length(network$genes) <= 20) "exhaustive" else "sat.exhaustive"
search <- getAttractors(network, type = "synchronous", method = method)
found <- sort(vapply(seq_along(search$attractors), function(i) describe(getAttractorSequence(search, i)), ""))

if (!identical(found, expected)) {
  writeLines(c("BoolNet finds:", found, "bngen finds:", expected))
  quit(status = 1)
}
cat("BoolNet finds the same", length(found), "attractors in", basename(arguments[1]), "\n")
