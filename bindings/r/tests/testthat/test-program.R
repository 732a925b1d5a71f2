wait_until <- function(is_done, seconds = 60) {
  deadline <- Sys.time() + seconds
  while (!is_done() && Sys.time() < deadline) {
    Sys.sleep(0.05)
  }
  is_done()
}

has_ended <- function(process) {
  tryCatch(ps::ps_status(process) == "zombie", no_such_process = function(error) TRUE)
}

# Another R in the middle of a long fit, and the program that it runs.
local_long_fit <- function(test = parent.frame()) {
  skip_without_program()
  skip_if_not_installed("ps")
  folder <- withr::local_tempdir(.local_envir = test)
  session <- processx::process$new(
    file.path(R.home("bin"), "Rscript"), c(normalizePath(test_path("long-fit.R")), find_program()),
    wd = folder, stdout = "|", cleanup_tree = TRUE,
    env = c("current", R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep), R_TESTS = "", TMPDIR = folder)
  )
  withr::defer(session$kill_tree(), test)
  expect_true(wait_until(function() file.exists(file.path(folder, "started"))))
  program <- ps::ps_children(session$as_ps_handle())[[1]]
  expect_false(has_ended(program))
  list(session = session, program = program)
}

test_that("an interrupt stops the program and removes its files, while R goes on", {
  running <- local_long_fit()
  running$session$interrupt()
  expect_true(wait_until(function() has_ended(running$program), seconds = 10))
  running$session$poll_io(10000)
  expect_identical(running$session$read_output_lines(), "interrupted, with 0 files left")
  expect_true(running$session$is_alive())
})

test_that("the program ends when R is killed", {
  running <- local_long_fit()
  # The session's own kill() would signal its whole process group.
  ps::ps_kill(running$session$as_ps_handle())
  expect_true(wait_until(function() has_ended(running$program), seconds = 10))
})

test_that("the option names the program, and without it the error says how to get one", {
  skip_without_program()
  program <- find_program()
  empty <- withr::local_tempdir()
  withr::local_options(gfl.program = file.path(empty, "gfl"))
  expect_error(gfl_fit(values, edges), "not found at .*installing", class = "gfl_error")

  withr::local_envvar(PATH = empty)
  withr::local_options(gfl.program = NULL)
  expect_error(gfl_fit(values, edges), "not found on the PATH.*gfl.program", class = "gfl_error")
  withr::local_options(gfl.program = program)
  expect_identical(quietly(gfl_fit(values, edges, k = 3))$k, 3L)
})
