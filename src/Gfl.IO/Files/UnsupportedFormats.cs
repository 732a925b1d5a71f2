namespace Gfl.IO.Files;

/// <summary>Names the formats that people bring and that are not read, each with a way to convert it.</summary>
internal static class UnsupportedFormats
{
    private const string Unpack = "Unpack it first";
    private const string ToTable = "Save it as Parquet, which keeps the types of its columns";
    private const string ToGeoPackage = "Convert it with ogr2ogr out.gpkg FILE";
    private const string ToGraphMl = "Save it as GraphML or as an edge list";

    /// <summary>Null for a folder of no known kind.</summary>
    public static string? OfFolder(string path) =>
        ByExtension(Path.GetExtension(Path.TrimEndingDirectorySeparator(path)))?.Cause;

    /// <summary>Null for a file of no known kind.</summary>
    public static string? OfFile(string extension, ReadOnlySpan<byte> head) =>
        (ByHead(head) ?? ByExtension(extension))?.Cause;

    /// <summary>For an archive that is no workbook, NumPy archive or zipped shapefile.</summary>
    public static string OfZip(string extension, string[] members) =>
        (ByExtension(extension) ?? new Known($"a zip archive of {Wording.List(members)}", Unpack)).Cause;

    private static Known? ByHead(ReadOnlySpan<byte> head) =>
        head switch
        {
            _ when head.StartsWith("ARROW1"u8) => new Known("an Arrow or Feather file", ToTable),
            _ when head.StartsWith("MATLAB "u8) && head[..Math.Min(head.Length, 24)].IndexOf("MAT-file"u8) > 0 =>
                new Known("a MATLAB file", "Save its arrays with scipy.io.loadmat and numpy.savez"),
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => new Known("packed with bzip2", Unpack),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => new Known("packed with xz", Unpack),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => new Known("packed with zstd", Unpack),
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => new Known("packed with 7-Zip", Unpack),
            [0x80, >= 2 and <= 5, ..] => new Known("a Python pickle", ToTable),
            _ => null,
        };

    private static Known? ByExtension(string extension) =>
        extension.ToLowerInvariant() switch
        {
            ".tar" or ".tgz" => new Known("a tar archive", Unpack),
            ".rds" or ".rda" or ".rdata" => new Known("a file of R objects", "Save it as CSV, Matrix Market or h5ad"),
            ".pt" or ".pth" => new Known("a PyTorch file", "Save its tensors with numpy.savez"),
            ".dta" or ".sav" or ".sas7bdat" or ".ods" => new Known($"a {extension} table", ToTable),
            ".dbf" or ".shx" or ".prj" => new Known("one part of a shapefile", "Name the .shp instead"),
            ".gdb" or ".fgb" or ".kml" or ".kmz" or ".topojson" => new Known($"a {extension} map", ToGeoPackage),
            ".geojsonl" or ".geojsons" => new Known("a GeoJSON sequence", ToGeoPackage),
            ".gexf" or ".dot" => new Known($"a {extension} graph", ToGraphMl),
            _ => null,
        };

    private sealed record Known(string Name, string Remedy)
    {
        public string Cause => $"it is {Name}, which is not supported. {Remedy}";
    }
}
