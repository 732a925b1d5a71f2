using System.IO.Compression;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Matrices;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Formats;

/// <summary>A .npy array, or a .npz archive of dense arrays or of the parts of SciPy's sparse matrices.</summary>
internal sealed class NumpyFile(string path, ReadContext context, bool isArchive) : DataFile(path, context)
{
    private static readonly string[] GraphNames = ["adj", "adj_matrix", "adjacency", "A"];
    private static readonly string[] TableNames = ["attr", "attr_matrix", "attributes", "features", "X", "x"];

    public override bool IsSelfContained =>
        isArchive
        && WithArchive(archive => Matrices(archive) is { Count: > 1 } found && found.Keys.Intersect(GraphNames).Any());

    public override TableWithIds ReadTable(TableRequest request) =>
        TableWithIds.OfMatrix(
            Path,
            null,
            Read(
                Context.Request.Layer,
                "--layer",
                TableNames,
                dense => dense.ReadTable(request.Transpose),
                sparse => sparse.ToTable(request.Transpose)
            ),
            request
        );

    public override EdgeSet ReadEdges() =>
        Read(
            Context.Request.GraphKey,
            "--graph-key",
            GraphNames,
            dense => dense.ReadMatrix().ToEdges(),
            sparse => sparse.ToEdges()
        );

    public override Places ReadPlaces(NodeIds? knownIds) =>
        Places.Of(
            new(
                Path,
                null,
                Read(
                    null,
                    "",
                    ["spatial", "coordinates"],
                    dense => dense.ReadTable(transpose: false),
                    sparse => sparse.ToTable(transpose: false)
                )
            )
        );

    /// <summary>Each matrix's name, and for a sparse one the prefix of its parts.</summary>
    private static Dictionary<string, string?> Matrices(ZipArchive archive)
    {
        HashSet<string> members =
        [
            .. archive
                .Entries.Select(entry => entry.FullName)
                .Where(name => name.EndsWith(".npy", StringComparison.Ordinal))
                .Select(name => name[..^4]),
        ];
        string[] prefixes =
        [
            .. members
                .Where(name => name.EndsWith("shape", StringComparison.Ordinal))
                .Select(name => name[..^5])
                .Where(prefix => members.Contains($"{prefix}data")),
        ];
        Dictionary<string, string?> found = members
            .Where(name => !prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)))
            .ToDictionary(name => name, _ => (string?)null);
        Array.ForEach(prefixes, prefix => found[prefix.TrimEnd('_', '.')] = prefix);
        return found;
    }

    private T Read<T>(
        string? wanted,
        string flag,
        string[] usual,
        Func<NumpyArray, T> fromDense,
        Func<SparseEntries, T> fromSparse
    )
    {
        T Dense(Stream stream)
        {
            using var array = new NumpyArray(Path, stream);
            return fromDense(array);
        }

        return !isArchive
            ? InputFile.Guard(Path, () => Dense(InputFile.Open(Path)))
            : WithArchive(archive =>
            {
                Dictionary<string, string?> found = Matrices(archive);
                string? name = wanted
                    ?? (found.Count == 1 ? found.Keys.Single() : usual.FirstOrDefault(found.ContainsKey));
                return name is null || !found.TryGetValue(name, out string? prefix)
                        ? throw Error(
                            $"it holds {Phrase.List(found.Keys)}. Name one of them{(flag.Length > 0 ? $" with {flag}" : " spatial")}"
                        )
                    : prefix is null ? Dense(archive.GetEntry($"{name}.npy")!.Open())
                    : fromSparse(ReadSparse(archive, prefix));
            });
    }

    private SparseEntries ReadSparse(ZipArchive archive, string prefix)
    {
        T Part<T>(string name, Func<NumpyArray, T> read)
        {
            using var array = new NumpyArray(
                Path,
                (
                    archive.GetEntry($"{prefix}{name}.npy") ?? throw Error($"the sparse matrix has no {prefix}{name}")
                ).Open()
            );
            return read(array);
        }

        double[] Vector(string name) => Part(name, array => array.ReadVector());
        string format = archive.GetEntry($"{prefix}format.npy") is null
            ? "csr"
            : Part("format", array => array.ReadWord());
        if (format is "csr" or "csc")
        {
            return SparseEntries.FromCompressed(
                Path,
                Vector("shape"),
                Vector("indptr"),
                Vector("indices"),
                Vector("data"),
                byColumn: format == "csc"
            );
        }

        SparseEntries matrix =
            format == "coo"
                ? SparseEntries.OfShape(Path, Vector("shape"))
                : throw Error($"the sparse format is {Phrase.Quote(format)}. Save it with tocsr()");
        (double[] rows, double[] columns, double[] values) = (Vector("row"), Vector("col"), Vector("data"));
        for (int entry = 0; entry < Math.Max(values.Length, Math.Max(rows.Length, columns.Length)); entry++)
        {
            matrix.Add(rows[entry], columns[entry], values[entry]);
        }

        return matrix;
    }

    private T WithArchive<T>(Func<ZipArchive, T> read) => WithLibrary(".npz", () =>
        {
            using var archive = new ZipArchive(InputFile.Open(Path));
            return read(archive);
        });
}
