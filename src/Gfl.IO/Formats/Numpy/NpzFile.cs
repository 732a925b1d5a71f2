using System.IO.Compression;
using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Inference;
using Gfl.IO.Matrices;

namespace Gfl.IO.Formats;

/// <summary>A NumPy archive, whose matrices are told apart by their names.</summary>
internal class NpzFile(string path, ReadContext context) : ArrayFile(path, context)
{
    private const string EdgeRows = "edge_index";
    private const string EdgeList = "edges";
    private const string EdgeAttribute = "edge_attr";

    private static readonly string[] GraphNames = ["adj", "adj_matrix", "adjacency", "A", EdgeRows, EdgeList];
    private static readonly string[] WeightNames = ["edge_weight", "edge_weights", "weight", "weights", EdgeAttribute];
    private static readonly string[] CoordinateNames = ["spatial", "coordinates", "pos"];
    private static readonly string[] TableNames =
    [
        "attr",
        "attr_matrix",
        "attributes",
        "features",
        "X",
        "x",
        "node_features",
        "node_feat",
    ];

    public override bool HasOwnGraph =>
        Request.Options.GraphKey is not null
        || WithArchive(archive => archive.Names.Count > 1 && GraphNames.Any(archive.Contains));

    public override EdgeSet ReadEdges()
    {
        EdgeSet edges = WithArchive(archive =>
        {
            string name = Choose(archive, Role.Graph, GraphNames);
            SparseEntries matrix = archive.ReadMatrix(name);
            return archive.IsSparse(name)
                ? EdgeTable.OfMatrix(Path, matrix, Context)
                : EdgeTable.OfArray(Path, matrix, LayoutOf(name), ReadWeights(archive), Context);
        });
        edges.Origin = Path;
        return edges;
    }

    protected override AttributeTable ReadTable(Role role, bool transpose) =>
        WithArchive(archive =>
            archive.ReadTable(Choose(archive, role, role == Role.Coordinates ? CoordinateNames : TableNames), transpose)
        );

    private static EdgeLayout? LayoutOf(string name) =>
        name switch
        {
            EdgeRows => EdgeLayout.Rows,
            EdgeList => EdgeLayout.List,
            _ => null,
        };

    private static EdgeValues? ReadWeights(NumpyArchive archive)
    {
        if (Array.Find(WeightNames, archive.Contains) is not string name)
        {
            return null;
        }

        string description = $"the array {Wording.Quote(name)}";
        EdgeNumber number = name == EdgeAttribute ? new EdgeNumber(name, description) : EdgeNumber.Weight(description);
        return new EdgeValues(number, () => archive.ReadVector(name));
    }

    /// <summary>The matrix that was asked for, or the only one, or the first that has a usual name.</summary>
    private string Choose(NumpyArchive archive, Role role, string[] usualNames)
    {
        string? only = archive.Names.Count == 1 ? archive.Names.Single() : null;
        string? name = AskedPart(role) ?? only ?? Array.Find(usualNames, archive.Contains);
        if (name is null || !archive.Contains(name))
        {
            throw Error($"it holds {Wording.List(archive.Names)}. Name one of them with {OptionOf(role)}");
        }

        if (name != "")
        {
            RecordPart(role, name, only is null ? "it has a usual name" : "there is no other");
        }

        return name;
    }

    protected T WithArchive<T>(Func<NumpyArchive, T> read)
    {
        return WithLibrary(".npz", () =>
        {
            using var zip = new ZipArchive(InputFile.Open(Path));
            return read(new NumpyArchive(Path, zip));
        });
    }
}
