using System.IO.Compression;
using Gfl.IO.Files;
using Gfl.IO.Matrices;

namespace Gfl.IO.Formats;

/// <summary>
/// The matrices of a .npz archive. A dense one is one array. One of SciPy's sparse ones is several, whose names share
/// a prefix: adj_shape, adj_data and so on.
/// </summary>
internal sealed class NumpyArchive
{
    private const string Extension = ".npy";

    private readonly string path;
    private readonly ZipArchive zip;

    /// <summary>By each matrix's name, the prefix of its parts, or null if it is dense.</summary>
    private readonly Dictionary<string, string?> prefixes = [];

    public NumpyArchive(string path, ZipArchive zip)
    {
        this.path = path;
        this.zip = zip;
        HashSet<string> arrays = [.. Stems(zip.Entries.Select(entry => entry.FullName), Extension)];
        string[] sparse = [.. Stems(arrays, "shape").Where(prefix => arrays.Contains($"{prefix}data"))];
        foreach (string array in arrays)
        {
            bool isPart = sparse.Any(prefix => array.StartsWith(prefix, StringComparison.Ordinal));
            if (!isPart)
            {
                prefixes[array] = null;
            }
        }

        foreach (string prefix in sparse)
        {
            prefixes[prefix.TrimEnd('_', '.')] = prefix;
        }
    }

    public IReadOnlyCollection<string> Names => prefixes.Keys;

    public bool Contains(string name) => prefixes.ContainsKey(name);

    public bool IsSparse(string name) => prefixes[name] is not null;

    public SparseEntries ReadMatrix(string name)
    {
        if (prefixes[name] is string prefix)
        {
            return ReadSparse(prefix);
        }

        using NumpyArray dense = Open(name);
        return dense.ReadMatrix();
    }

    /// <param name="name">Of the matrix.</param>
    /// <param name="transpose">Whether its columns are the nodes.</param>
    /// <param name="columns">Their names, or null to number them.</param>
    public AttributeTable ReadTable(string name, bool transpose, string[]? columns = null)
    {
        if (prefixes[name] is not string prefix)
        {
            using NumpyArray dense = Open(name);
            return dense.ReadTable(transpose, columns);
        }

        if (columns is not null && ReadVector($"{prefix}shape").ElementAtOrDefault(1) != columns.Length)
        {
            throw InputFile.Error(path, $"there are {columns.Length} names, but not as many columns");
        }

        return ReadFormat(prefix) == "csr"
            ? ReadCompressed(prefix, MatrixOrder.ByRow).ToTable(path, transpose, columns)
            : ReadSparse(prefix).ToTable(transpose, columns);
    }

    /// <summary>Null if there is no such array.</summary>
    public string[]? ReadTexts(string name)
    {
        using NumpyArray? array = Contains(name) ? Open(name) : null;
        return array?.ReadTexts();
    }

    public byte[][] ReadPieces(string name, double[] lengths)
    {
        using NumpyArray array = Open(name);
        return array.ReadPieces(lengths);
    }

    public double[] ReadVector(string name)
    {
        using NumpyArray array = Open(name);
        return array.ReadVector();
    }

    /// <summary>The names that have the ending, without it.</summary>
    private static IEnumerable<string> Stems(IEnumerable<string> names, string ending) =>
        names.Where(name => name.EndsWith(ending, StringComparison.Ordinal)).Select(name => name[..^ending.Length]);

    private SparseEntries ReadSparse(string prefix)
    {
        string format = ReadFormat(prefix);
        return format switch
        {
            "csr" => ReadCompressed(prefix, MatrixOrder.ByRow).ToEntries(path),
            "csc" => ReadCompressed(prefix, MatrixOrder.ByColumn).ToEntries(path),
            "coo" => ReadCoordinates(prefix),
            _ => throw InputFile.Error(path, $"the sparse format is {Wording.Quote(format)}. Save it with tocsr()"),
        };
    }

    private string ReadFormat(string prefix)
    {
        if (zip.GetEntry($"{prefix}format{Extension}") is null)
        {
            return "csr";
        }

        using NumpyArray format = Open($"{prefix}format");
        return format.ReadWord();
    }

    private CompressedMatrix ReadCompressed(string prefix, MatrixOrder order)
    {
        return new CompressedMatrix(
            order,
            Sides: ReadVector($"{prefix}shape"),
            Offsets: ReadVector($"{prefix}indptr"),
            Indices: StoredNumbers.Of(ReadVector($"{prefix}indices")),
            Values: StoredNumbers.Of(ReadVector($"{prefix}data"))
        );
    }

    private SparseEntries ReadCoordinates(string prefix)
    {
        using NumpyArray data = Open($"{prefix}data");
        var matrix = new SparseEntries(path, MatrixShape.Of(path, ReadVector($"{prefix}shape")))
        {
            AreBoolean = data.IsBoolean,
        };
        double[] rows = ReadVector($"{prefix}row");
        double[] columns = ReadVector($"{prefix}col");
        double[] values = data.ReadVector();

        // Parts of unequal length fail at the end of the shortest, and the file is reported as damaged.
        int longest = Math.Max(values.Length, Math.Max(rows.Length, columns.Length));
        for (int entry = 0; entry < longest; entry++)
        {
            matrix.Add(rows[entry], columns[entry], values[entry]);
        }

        return matrix;
    }

    private NumpyArray Open(string name)
    {
        ZipArchiveEntry entry = zip.GetEntry(name + Extension)
            ?? throw InputFile.Error(path, $"it has no array {name}");
        return new NumpyArray(path, entry.Open());
    }
}
