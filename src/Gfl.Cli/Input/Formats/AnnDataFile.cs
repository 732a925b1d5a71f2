using Gfl.Cli.Commands;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Matrices;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;
using PureHDF;

namespace Gfl.Cli.Input.Formats;

/// <summary>An .h5ad file of AnnData 0.7 or later.</summary>
internal sealed class AnnDataFile(string path, ReadContext context) : DataFile(path, context)
{
    private readonly Hdf5Values values = new(path);

    public override bool IsSelfContained => true;

    public override TableWithIds ReadTable(TableRequest request) =>
        WithFile(file =>
        {
            string name = Context.Request.Layer ?? "X";
            string[] found =
            [
                .. ((string[])["X", "raw/X"]).Where(element => Exists(file, element)),
                .. Members(file, "layers"),
                .. Members(file, "obsm"),
            ];
            string element = Choose(found, name)
                ?? throw Error($"there is no {Phrase.Quote(name)}. With --layer, name one of {Phrase.List(found)}");
            string[]? names = element.StartsWith("obsm/", StringComparison.Ordinal)
                ? null
                : values.Index(file.Group(element == "raw/X" ? "raw/var" : "var"));
            IH5Group cells = file.Group("obs");
            return TableWithIds.OfMatrix(Path, Ids(file), values.Table(file.Get(element), names), request) with
            {
                IdColumn = "obs_names",
                Groups =
                    request.GroupColumn is string group && cells.LinkExists(group) ? values.Text(cells, group) : null,
            };
        });

    /// <summary>A stored spatial graph comes first, then the coordinates, and a graph of expression neighbours last.</summary>
    public override EdgeSet? ReadEdges() =>
        WithFile(file =>
        {
            InputRequest request = Context.Request;
            string[] found = Members(file, "obsp");
            bool preferPlaces = Exists(file, "obsm/spatial") && request.Graph is null;
            string? element =
                request.GraphKey is string key
                    ? Choose(found, key)
                        ?? throw Error(
                            $"--graph-key names {Phrase.Quote(key)}, but obsp has {(found.Length == 0 ? "nothing" : Phrase.List(found))}"
                        )
                : preferPlaces && (request.Neighbours is not null || request.Table.GroupColumn is not null) ? null
                : Choose(found, "spatial_connectivities")
                    ?? (preferPlaces ? null : Choose(found, "connectivities") ?? (found.Length == 1 ? found[0] : null));
            EdgeSet? edges = element is null
                ? null
                : values
                    .Sparse(file.Get(element))
                    .ToEdges(Ids(file), weighted: !element.Contains("distance", StringComparison.OrdinalIgnoreCase));
            return edges?.DescribedAs($"{element} of {Path}");
        });

    public override Places? ReadPlaces(NodeIds? knownIds) =>
        WithFile(file =>
            Exists(file, "obsm/spatial")
                ? Places.Of(new(Path, Ids(file), values.Table(file.Get("obsm/spatial"), null)))
                : null
        );

    private static string? Choose(string[] elements, string name) =>
        elements.FirstOrDefault(element => element == name || element.EndsWith($"/{name}", StringComparison.Ordinal));

    private static bool Exists(IH5Group file, string element) =>
        file.LinkExists(element.Split('/')[0]) && file.LinkExists(element);

    private static string[] Members(IH5Group file, string group) =>
        file.LinkExists(group) ? [.. file.Group(group).Children().Select(member => $"{group}/{member.Name}")] : [];

    private NodeIds Ids(IH5Group file) => NodeIds.Of(Path, values.Index(file.Group("obs")));

    private T WithFile<T>(Func<IH5Group, T> read) => WithLibrary(".h5ad", () =>
        {
            using var file = H5File.OpenRead(Path);
            return file.LinkExists("obs") && file.Get("obs") is IH5Group
                ? read(file)
                : throw Error("it is HDF5, but not AnnData 0.7 or later. Save it again with write_h5ad");
        });
}
