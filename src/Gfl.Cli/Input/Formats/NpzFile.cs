using System.IO.Compression;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Matrices;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Formats;

/// <summary>A NumPy archive, whose matrices are told apart by their names.</summary>
internal sealed class NpzFile(string path, ReadContext context) : DataFile(path, context)
{
    private static readonly string[] GraphNames = ["adj", "adj_matrix", "adjacency", "A"];
    private static readonly string[] TableNames = ["attr", "attr_matrix", "attributes", "features", "X", "x"];
    private static readonly string[] PlaceNames = ["spatial", "coordinates"];

    public override bool IsSelfContained =>
        WithArchive(archive => archive.Names.Count > 1 && GraphNames.Any(archive.Contains));

    public override TableWithIds ReadTable(TableRequest request)
    {
        AttributeTable values = WithArchive(archive =>
        {
            string name = Choose(archive, Context.Request.Layer, TableNames, advice: "Name one of them with --layer");
            return archive.ReadTable(name, request.Transpose);
        });
        return TableWithIds.OfMatrix(Path, ids: null, values, request);
    }

    public override EdgeSet ReadEdges()
    {
        return WithArchive(archive =>
        {
            string? wanted = Context.Request.GraphKey;
            string name = Choose(archive, wanted, GraphNames, advice: "Name one of them with --graph-key");
            return archive.ReadMatrix(name).ToEdges();
        });
    }

    public override Places ReadPlaces(NodeIds? knownIds)
    {
        AttributeTable values = WithArchive(archive =>
        {
            string name = Choose(archive, wanted: null, PlaceNames, advice: "Name one of them spatial");
            return archive.ReadTable(name, transpose: false);
        });
        return Places.Of(new TableWithIds(Path, Ids: null, values));
    }

    /// <summary>The matrix that was asked for, or the only one, or the first that has a usual name.</summary>
    private string Choose(NumpyArchive archive, string? wanted, string[] usualNames, string advice)
    {
        string? only = archive.Names.Count == 1 ? archive.Names.Single() : null;
        string? name = wanted ?? only ?? Array.Find(usualNames, archive.Contains);
        if (name is null || !archive.Contains(name))
        {
            throw Error($"it holds {Phrase.List(archive.Names)}. {advice}");
        }

        return name;
    }

    private T WithArchive<T>(Func<NumpyArchive, T> read)
    {
        return WithLibrary(".npz", () =>
        {
            using var zip = new ZipArchive(InputFile.Open(Path));
            return read(new NumpyArchive(Path, zip));
        });
    }
}
