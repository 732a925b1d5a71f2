# A fit that would take hours. It makes the file "started" once the program runs.

options(gfl.program = commandArgs(trailingOnly = TRUE))
fit <- function() {
  gfl::gfl_fit(
    matrix(rnorm(4000), 1000), cbind(1:999, 2:1000),
    preset = "paper", iterations = 1000, device = "cpu", threads = 1, progress = TRUE
  )
}

tryCatch(
  withCallingHandlers(fit(), gfl_progress = function(condition) file.create("started")),
  interrupt = function(condition) {
    writeLines(paste("interrupted, with", length(dir(tempdir(), "^gfl")), "files left"))
    flush(stdout())
    Sys.sleep(60)
  }
)
