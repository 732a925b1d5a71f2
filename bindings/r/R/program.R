# Finds and runs the program, and turns what it says into conditions.

bad_input_status <- 2
poll_milliseconds <- 200

find_program <- function() {
  chosen <- getOption("gfl.program")
  if (!is.null(chosen) && !is_string(chosen)) {
    fail("The option gfl.program must be the path of the gfl program.")
  }
  path <- Sys.which(path.expand(chosen %||% "gfl"))
  if (!nzchar(path) || dir.exists(path)) {
    fail(
      "The gfl program was not found ", if (is.null(chosen)) "on the PATH" else paste("at", chosen), ". ",
      "Build it as docs/installing.md in Gfl's repository describes. ",
      "Then put its folder on the PATH, or name it with options(gfl.program = \"/path/to/gfl\")."
    )
  }
  normalizePath(path)
}

run_program <- function(program, arguments, folder, progress) {
  process <- start_program(program, arguments, folder)
  # After an interrupt. Its files are all in the folder, so it needs no time to tidy up.
  on.exit(process$kill())

  said <- character()
  while (process$is_incomplete_error()) {
    process$poll_io(poll_milliseconds)
    lines <- process$read_error_lines()
    said <- c(said, lines)
    if (progress) {
      show_progress(lines)
    }
  }
  process$wait()

  signal_notices(said)
  if (process$get_exit_status() != 0) {
    signal_failure(process$get_exit_status(), said)
  }
}

start_program <- function(program, arguments, folder) {
  writeBin(as_utf8(arguments), file.path(folder, "arguments"), useBytes = TRUE)

  # The runtime's diagnostics would leave sockets behind when it is killed.
  settings <- c(DOTNET_EnableDiagnostics = "0", TMPDIR = folder, LC_ALL = "C.UTF-8")
  variables <- c(Sys.getenv())
  variables[names(settings)] <- settings

  # A hosted program ends when its standard input closes, and so dies with R.
  processx::process$new(
    program, c("--hosted", "arguments"),
    stdin = "|", stderr = "|", wd = folder, env = variables, encoding = "UTF-8", windows_hide_window = TRUE
  )
}

show_progress <- function(lines) {
  for (line in grep("^(warning: |notes:|  |gfl: error: )", lines, value = TRUE, invert = TRUE)) {
    inform(in_r_spelling(line), "gfl_progress")
  }
}

signal_notices <- function(said) {
  notices <- regmatches(said, regexec("^(warning: |  )(.*) \\[([a-z0-9-]+)\\]$", said))
  for (notice in Filter(length, notices)) {
    signal <- if (notice[2] == "warning: ") warn else note
    signal(in_r_spelling(notice[3]), code = notice[4])
  }
}

signal_failure <- function(status, said) {
  prefix <- "^gfl: error: "
  errors <- sub(prefix, "", grep(prefix, said, value = TRUE))
  if (length(errors) == 0) {
    fail(paste(c(paste0("The gfl program ended with status ", status, "."), in_r_spelling(said)), collapse = "\n"))
  }
  signal <- if (status == bad_input_status) refuse else fail
  signal(in_r_spelling(errors[1]))
}
