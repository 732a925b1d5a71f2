using System.Text.RegularExpressions;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Formats;

/// <summary>
/// Finds the files of a 10x Genomics run: in the folders that Space Ranger and Xenium write, or side by side after a
/// prefix, as GEO has them. Any may be gzipped.
/// </summary>
internal static partial class TenXPaths
{
    private const string Raw = "raw_";
    private const string RangerMatrix = @"(filtered|raw)_(feature|gene)_bc_matri(x|ces)(_h5)?\.h5";

    private static readonly string[] MatrixFolders =
    [
        "filtered_feature_bc_matrix",
        "cell_feature_matrix",
        "raw_feature_bc_matrix",
    ];

    private static readonly string[] PositionFiles =
    [
        "tissue_positions.csv",
        "tissue_positions_list.csv",
        "tissue_positions.parquet",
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
        if (Directory.Exists(bins))
        {
            string[] sizes = [.. Directory.GetDirectories(bins).Order(StringComparer.Ordinal)];
            throw InputFile.Error(
                folder,
                $"it holds Visium HD in bins of several sizes. Name one: {string.Join(", ", sizes)}"
            );
        }

        IEnumerable<string> inner = MatrixFolders.Select(name => Path.Combine(folder, name)).Where(Directory.Exists);
        string[] matrices = [.. inner.Prepend(folder).SelectMany(MatricesIn).OrderBy(IsRaw)];
        string[] samples = [.. matrices.DistinctBy(PrefixOf).Select(matrix => Path.GetFileName(matrix))];
        return samples.Length <= 1
            ? matrices.FirstOrDefault()
            : throw InputFile.Error(
                folder,
                $"it holds several samples, {Phrase.List(samples)}. Give each its own --attributes"
            );
    }

    /// <summary>Null unless the path is a matrix.mtx that has barcodes.</summary>
    public static string? BarcodesBeside(string matrix) => Beside(matrix, "barcodes.tsv");

    public static string? FeaturesBeside(string matrix) =>
        Beside(matrix, "features.tsv") ?? Beside(matrix, "genes.tsv");

    /// <summary>The table of the spots or cells of a matrix, or null if there is none.</summary>
    public static string? PositionsBeside(string matrix)
    {
        string folder = FolderOf(matrix);
        bool isInner = MatrixFolders.Contains(Path.GetFileName(Path.GetFullPath(Path.Combine(folder, "."))));
        string run = isInner ? Path.GetDirectoryName(folder is "" or "." ? Path.GetFullPath(".") : folder)! : folder;
        return MatrixName().IsMatch(Path.GetFileName(matrix)) ? PositionsIn(run, PrefixOf(matrix)) : null;
    }

    public static string? PositionsIn(string folder, string prefix = "") =>
        PositionFiles
            .SelectMany(name =>
                new[] { Path.Combine(folder, "spatial", prefix + name), Path.Combine(folder, prefix + name) }
            )
            .Select(Existing)
            .FirstOrDefault(path => path is not null);

    private static IEnumerable<string> MatricesIn(string folder) =>
        Directory
            .GetFiles(folder)
            .Where(file => MatrixName().IsMatch(Path.GetFileName(file)))
            .Where(file => !MarketEnding().IsMatch(file) || BarcodesBeside(file) is not null)
            .Order(StringComparer.Ordinal);

    private static bool IsRaw(string matrix) =>
        Path.GetFileName(matrix).Contains(Raw, StringComparison.Ordinal)
        || Path.GetFileName(FolderOf(matrix)).StartsWith(Raw, StringComparison.Ordinal);

    private static string FolderOf(string path) => Path.GetDirectoryName(path) ?? "";

    private static string PrefixOf(string matrix) =>
        MatrixName().Match(Path.GetFileName(matrix)).Groups["prefix"].Value;

    private static string? Beside(string matrix, string name) =>
        MarketEnding().Match(matrix) is { Success: true } ending ? Existing(matrix[..ending.Index] + name) : null;

    private static string? Existing(string plain) => Array.Find([plain, $"{plain}.gz"], File.Exists);

    [GeneratedRegex(@"matrix\.mtx(\.gz)?$")]
    private static partial Regex MarketEnding();

    [GeneratedRegex($@"^(?<prefix>.*?)({RangerMatrix}|cell_feature_matrix\.h5|matrix\.mtx)(\.gz)?$")]
    private static partial Regex MatrixName();
}
