# One run of the program: the input goes into a temporary folder, and the output comes back from it.

result_arrays <- c(
  "row", "cluster", "confidence", "embedding",
  "attribute", "marker_cluster", "marker_attribute", "mean_inside", "mean_outside", "effect"
)

run_job <- function(command, options, progress, arrays = NULL, model = NULL) {
  check_switch(progress, "progress")
  program <- find_program()
  folder <- tempfile("gfl-", tempdir(check = TRUE))
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))

  arguments <- c(command, as_flags(options), "--npz", "--out=out")
  if (!is.null(arrays)) {
    write_npz(arrays, file.path(folder, "data.npz"))
    arguments <- c(arguments, "--attributes=data.npz")
  }
  if (!is.null(model)) {
    writeBin(model, file.path(folder, "model.gfl"))
    arguments <- c(arguments, "--model=model.gfl")
  }
  run_program(program, arguments, folder, progress)
  read_output(file.path(folder, "out"))
}

read_output <- function(folder) {
  summary <- read_text(file.path(folder, "summary.json"))
  list(
    arrays = read_npz(file.path(folder, "results.npz"), result_arrays),
    summary = if (!is.null(summary)) jsonlite::parse_json(summary, simplifyVector = TRUE),
    report = read_text(file.path(folder, "report.html")),
    model = read_bytes(file.path(folder, "model.gfl"))
  )
}

read_bytes <- function(path) {
  if (file.exists(path)) readBin(path, "raw", file.size(path))
}

read_text <- function(path) {
  if (!file.exists(path)) {
    return(NULL)
  }
  text <- rawToChar(read_bytes(path))
  Encoding(text) <- "UTF-8"
  text
}
