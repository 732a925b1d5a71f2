# The program's messages name its flags and files. Here they become R's arguments.

# Users' text comes in quotes, so a mention must begin a word.
word_start <- "(?<![^\\s(])"

respellings <- c(
  "the graph is data\\.npz" = "`graph` already has edges",
  "data\\.npz: it " = "the data ",
  "(data\\.npz|model\\.gfl): " = "",
  "data\\.npz" = "the data",
  "model\\.gfl" = "the model",
  "--attributes\\b" = "`data`",
  "--transpose\\b" = "t(data)",
  "--unweighted\\b" = "`weighted = FALSE`",
  "--(weighted|pool|contiguous|no-report)\\b" = "`\\1 = TRUE`",
  "--([a-z-]+) yes\\b" = "`\\1 = TRUE`",
  "--(degrees) no\\b" = "`\\1 = FALSE`",
  "--([a-z-]+) (none|paper|auto|cpu|cuda)\\b" = "`\\1 = \"\\2\"`",
  "--([a-z-]+)=([-+.0-9E]*[0-9])" = "`\\1 = \\2`",
  "--([a-z-]+) (\\w+)=([0-9]+)" = "`\\1 = list(\\2 = \\3)`",
  "--([a-z]([a-z-]*[a-z])?)" = "`\\1`"
)

in_r_spelling <- function(texts) {
  for (pattern in names(respellings)) {
    texts <- gsub(paste0(word_start, pattern), respellings[[pattern]], texts, perl = TRUE)
  }
  arguments <- gregexpr("`[a-z-]+(`| =)", texts)
  regmatches(texts, arguments) <- lapply(regmatches(texts, arguments), chartr, old = "-", new = "_")
  texts
}
