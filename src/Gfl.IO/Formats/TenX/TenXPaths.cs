using System.Text.RegularExpressions;
using Gfl.IO.Files;

namespace Gfl.IO.Formats;

/// <summary>
/// Finds the files of a 10x Genomics run: in the folders that Space Ranger and Xenium write, or side by side with a
/// sample's name around theirs, as GEO has them. Any may be gzipped.
/// </summary>
internal static partial class TenXPaths
{
    private const string Raw = "raw_";
    private const string RunMatrix = "((filtered|raw)_(feature|gene)_(bc|cell)_matri(x|ces)|cell_feature_matrix)";
    private const string Hdf5Name = $@"{RunMatrix}(_h5)?\.h5";
    private const string MarketName = $@"({RunMatrix}[_.])?(?<word>matrix|counts)(?<suffix>(?!.*matrix).*)\.mtx";

    private static readonly string[] PositionFiles =
    [
        "tissue_positions.csv",
        "tissue_positions_list.csv",
        "tissue_positions.parquet",
        "aggr_tissue_positions.csv",
        "aggr_tissue_positions_list.csv",
        "cell_segmentations.geojson",
        "cells.csv",
        "cells.parquet",
    ];

    /// <summary>The matrix of a folder, filtered rather than raw. Null if it has none.</summary>
    public static string? MatrixIn(string folder)
    {
        string outs = Path.Combine(folder, "outs");
        if (Directory.Exists(outs))
        {
            return MatrixIn(outs);
        }

        string bins = Path.Combine(folder, "binned_outputs");
        string cells = Path.Combine(folder, "segmented_outputs");
        if (Directory.Exists(bins))
        {
            IEnumerable<string> all = Directory.GetDirectories(bins).Order(StringComparer.Ordinal).Append(cells);
            string choices = string.Join(", ", all.Where(Directory.Exists));
            throw InputFile.Error(folder, $"it holds Visium HD at several resolutions. Name one: {choices}");
        }

        if (Directory.Exists(cells))
        {
            return MatrixIn(cells);
        }

        // Before version 3, Cell Ranger has a further folder for each genome.
        string[] inner = [.. Directory.GetDirectories(folder).Where(IsMatrixFolder).Order(StringComparer.Ordinal)];
        string[] folders =
        [
            folder,
            .. inner,
            .. inner.SelectMany(Directory.GetDirectories).Order(StringComparer.Ordinal),
        ];
        string[] matrices = [.. folders.SelectMany(MatricesIn).OrderBy(matrix => IsRaw(matrix, folder))];
        string[] samples = [.. matrices.DistinctBy(SampleOf).Select(matrix => Path.GetFileName(matrix))];
        if (samples.Length > 1)
        {
            throw InputFile.Error(
                folder,
                $"it holds several samples, {Wording.List(samples)}. Give each its own SampleFiles.Attributes"
            );
        }

        return matrices.FirstOrDefault();
    }

    /// <summary>Null unless the path is a matrix.mtx that has barcodes.</summary>
    public static string? BarcodesBeside(string matrix) => Beside(matrix, "barcodes");

    public static string? FeaturesBeside(string matrix) => Beside(matrix, "features") ?? Beside(matrix, "genes");

    /// <summary>The folder of a matrix's run, and the prefix of its files. Null if it has none.</summary>
    public static (string Folder, string Prefix)? RunOf(string matrix)
    {
        string folder = FolderOf(matrix);
        string whole = FolderOf(Path.GetFullPath(matrix));
        string run = IsMatrixFolder(whole) ? FolderOf(folder is "" or "." ? whole : folder) : folder;
        return NameOf(matrix) is { Success: true } name ? (run, name.Groups["prefix"].Value) : null;
    }

    /// <summary>The table of the spots or cells of a matrix, or null if there is none.</summary>
    public static string? PositionsBeside(string matrix) =>
        RunOf(matrix) is (string run, string prefix) ? PositionsIn(run, prefix) : null;

    public static string? PositionsIn(string folder, string prefix = "") =>
        PositionFiles.Select(name => SpatialFile(folder, prefix, name)).FirstOrDefault(path => path is not null);

    /// <summary>A file that Space Ranger puts in the folder "spatial", or null if it is absent.</summary>
    public static string? SpatialFile(string folder, string prefix, string name)
    {
        string[] starts = [$"spatial{Path.DirectorySeparatorChar}{prefix}", prefix, $"{prefix}spatial_"];
        return Existing(starts.Select(start => Path.Combine(folder, start + name)));
    }

    private static IEnumerable<string> MatricesIn(string folder) =>
        Directory
            .GetFiles(folder)
            .Where(file =>
                NameOf(file) is { Success: true } name
                && (!name.Groups["word"].Success || BarcodesBeside(file) is not null)
            )
            .Order(StringComparer.Ordinal);

    private static bool IsMatrixFolder(string folder) => MatrixFolder().IsMatch(Path.GetFileName(folder));

    private static bool IsRaw(string matrix, string folder) =>
        Path.GetRelativePath(folder, matrix).Contains(Raw, StringComparison.Ordinal);

    private static string FolderOf(string path) => Path.GetDirectoryName(path) ?? "";

    private static Match NameOf(string matrix) => MatrixName().Match(Path.GetFileName(matrix));

    private static string SampleOf(string matrix) => NameOf(matrix).Result("${prefix}${suffix}");

    /// <summary>The file whose name has another word in the place of "matrix".</summary>
    private static string? Beside(string matrix, string word)
    {
        Match name = NameOf(matrix);
        if (!name.Groups["word"].Success)
        {
            return null;
        }

        string stem = name.Value[..name.Groups["word"].Index] + word + name.Groups["suffix"].Value;
        return Existing([Path.Combine(FolderOf(matrix), $"{stem}.tsv"), Path.Combine(FolderOf(matrix), $"{stem}.txt")]);
    }

    private static string? Existing(IEnumerable<string> paths) =>
        paths.SelectMany(plain => new[] { plain, $"{plain}.gz" }).FirstOrDefault(File.Exists);

    [GeneratedRegex($"^{RunMatrix}$")]
    private static partial Regex MatrixFolder();

    [GeneratedRegex($@"^(?<prefix>.*?)({Hdf5Name}|{MarketName})(\.gz)?$")]
    private static partial Regex MatrixName();
}
