# NumPy's archive of arrays, in which data cross to the program and back.

npy_magic <- c(as.raw(0x93), charToRaw("NUMPY"), as.raw(c(1, 0)))

# Writing a piece at a time saves a copy of the whole array.
values_per_write <- 2^22

write_npz <- function(arrays, path) {
  files <- file.path(dirname(path), paste0(names(arrays), ".npy"))
  on.exit(unlink(files))
  Map(write_npy, arrays, files)
  zip::zipr(path, files, compression_level = 0)
}

write_npy <- function(values, path) {
  shape <- dim(values) %||% length(values)
  if (is.character(values)) {
    values <- code_points(values)
    type <- paste0("<U", nrow(values))
  } else {
    type <- switch(typeof(values), double = "<f8", integer = "<i4", raw = "|u1")
  }
  sides <- paste0(as_text(shape), ",", collapse = " ")
  header <- sprintf("{'descr': '%s', 'fortran_order': True, 'shape': (%s), }\n", type, sides)

  connection <- file(path, "wb")
  on.exit(close(connection))
  writeBin(npy_magic, connection)
  writeBin(nchar(header), connection, size = 2, endian = "little")
  writeBin(charToRaw(header), connection)
  for (piece in seq_len(ceiling(length(values) / values_per_write))) {
    first <- (piece - 1) * values_per_write + 1
    last <- min(piece * values_per_write, length(values))
    writeBin(values[first:last], connection, endian = "little")
  }
}

# A column for each text, padded with zeros. A missing text is empty.
code_points <- function(texts) {
  texts <- as_utf8(replace(texts, is.na(texts), ""))
  widths <- nchar(texts)
  points <- matrix(0L, max(1, widths), length(texts))
  points[cbind(sequence(widths), rep(seq_along(texts), widths))] <- utf8ToInt(paste(texts, collapse = ""))
  points
}

read_npz <- function(path, wanted) {
  folder <- dirname(path)
  present <- intersect(paste0(wanted, ".npy"), zip::zip_list(path)$filename)
  zip::unzip(path, present, exdir = folder)
  stats::setNames(lapply(file.path(folder, present), read_npy), sub("[.]npy$", "", present))
}

# The program writes vectors, and matrices by rows.
read_npy <- function(path) {
  connection <- file(path, "rb")
  on.exit(close(connection))
  read <- function(what, count, size) readBin(connection, what, count, size, endian = "little")

  read("raw", length(npy_magic), 1)
  header <- rawToChar(read("raw", read("integer", 1, 2), 1))
  fields <- regmatches(header, regexec("'<([ifU])([0-9]+)'.*\\((.*)\\)", header))[[1]]
  size <- as.integer(fields[3])
  shape <- as.numeric(strsplit(fields[4], ", ?")[[1]])
  count <- prod(shape)
  values <- switch(fields[2],
    i = read("integer", count, size),
    f = read("double", count, size),
    U = apply(matrix(read("integer", count * size, 4), size), 2, function(points) intToUtf8(points[points != 0]))
  )
  if (length(shape) == 2) matrix(values, shape[1], shape[2], byrow = TRUE) else values
}

# The arrays of a sparse matrix in compressed rows, which are the compressed columns of its transpose.
sparse_arrays <- function(name, matrix) {
  # An S4 generic would wrap any condition from its argument.
  force(matrix)
  transposed <- Matrix::t(matrix)
  parts <- list(data = transposed@x, indices = transposed@i, indptr = transposed@p, shape = dim(matrix))
  stats::setNames(parts, paste0(name, "_", names(parts)))
}
