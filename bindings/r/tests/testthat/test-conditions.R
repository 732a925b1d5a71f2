test_that("an unknown argument is refused with the nearest", {
  expect_refusal(gfl_fit(values, edges, neighbours = 3), "nearest is `neighbors`")
  expect_refusal(gfl_fit(values, coord = places), "nearest is `coordinates`")
  expect_refusal(gfl_fit(values, edges, 3, 4), "needs a name")
})

test_that("values that could be misread are refused", {
  skip_without_program()
  expect_refusal(gfl_fit(values, edges, k = c(2, 10)), "without gaps")
  expect_refusal(gfl_fit(values, edges, columns = 1:3), "as text")
  expect_refusal(gfl_fit(values, edges, contiguous = "yes"), "TRUE or FALSE")
  expect_refusal(gfl_fit(values, edges, where = list(a = 1, b = 2)), "one column")
  expect_refusal(gfl_fit(values, edges, seed = NA), "none that is NA")
})

test_that("numbers are written in full, however R prints them", {
  withr::local_options(OutDec = ",", digits = 3)
  flags <- as_flags(list(min_size = 1e5, lambda = c(0.123456, 2), degrees = FALSE, contiguous = FALSE))
  expect_identical(flags, c("--min-size=100000", "--lambda=0.123456,2", "--degrees=no"))
})

test_that("every option is a flag of the program", {
  skip_without_program()
  known <- list(fit = fit_options, predict = predict_options, cluster = recluster_options)
  for (command in names(known)) {
    help <- processx::run(find_program(), c(command, "--help"))$stdout
    flags <- regmatches(help, gregexpr("(?<=\n  --)[a-z-]+", help, perl = TRUE))[[1]]
    expect_identical(setdiff(known[[command]], chartr("-", "_", flags)), character())
  }
})

test_that("the program's errors name arguments, and no file", {
  skip_without_program()
  error <- expect_refusal(gfl_fit(values), "^the data holds no graph.*`coordinate_columns`")
  expect_no_match(conditionMessage(error), "--|npz")
  expect_refusal(gfl_fit(data.frame(kind = letters[band]), edges), "^the data has no columns of numbers.*`categorical`")
})

test_that("flags with values become arguments, and quoted names stay", {
  expect_identical(
    in_r_spelling("'--a-b' needs --where in_tissue=1, --degrees no (--group-column none) or --unweighted."),
    "'--a-b' needs `where = list(in_tissue = 1)`, `degrees = FALSE` (`group_column = \"none\"`) or `weighted = FALSE`."
  )
})

test_that("warnings carry their codes, and notes are messages", {
  coded <- replace(values, 1:7, -9999)
  warning <- expect_warning(quietly(gfl_fit(coded, edges, k = 3)), "`missing = -9999`", class = "gfl_warning")
  expect_identical(warning$code, "missing-code")
  expect_no_warning(note <- expect_message(gfl_fit(coded, edges, k = 3, missing = -9999), class = "gfl_note"))
  expect_identical(note$code, "transform-picked")
})

test_that("progress is shown when it is asked for", {
  shown <- capture_messages(quietly(gfl_fit(values, edges, k = 3, progress = TRUE)))
  expect_match(shown, "64 nodes, 112 edges", all = FALSE)
  expect_silent(quietly(gfl_fit(values, edges, k = 3, progress = FALSE)))
})
