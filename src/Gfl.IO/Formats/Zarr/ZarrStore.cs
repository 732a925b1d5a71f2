using System.Text.Json.Nodes;
using Gfl.IO.Stores;

namespace Gfl.IO.Formats;

/// <summary>A folder in version 2 or 3 of Zarr.</summary>
internal sealed class ZarrStore(string path, CancellationToken cancellation) : Store(path, cancellation)
{
    public override string Format => "Zarr";

    public override StoreGroup Root => field ??= new ZarrGroup(this, name: "", ZarrMetadata.Read(Path).Attributes);

    public override Store OpenAgain() => new ZarrStore(Path, Cancellation);

    public override string? Explain(Exception error) =>
        error is NotImplementedException
            ? $"it uses {error.Message}, which is not supported. "
                + "Write it again with the default settings of anndata or spatialdata"
            : null;
}

/// <summary>A folder of a Zarr store that holds others.</summary>
internal sealed class ZarrGroup(Store store, string name, JsonNode? attributes) : StoreGroup(store, name)
{
    public override string[] Members =>
        field ??= [
            .. Directory
                .GetDirectories(Path.Combine(Store.Path, Name))
                .Where(ZarrMetadata.IsIn)
                .Select(folder => Path.GetFileName(folder))
                .Order(StringComparer.Ordinal),
        ];

    public override string[]? TextsOf(string attribute) =>
        attributes?[attribute] switch
        {
            JsonArray list => [.. list.Select(text => $"{text}")],
            JsonNode text => [$"{text}"],
            null => null,
        };

    public override double[] NumbersOf(string attribute) =>
        [.. attributes![attribute]!.AsArray().Select(number => (double)number!)];

    /// <summary>Names come from the store too, so only those of its own folders are followed.</summary>
    protected override StoreElement? Member(string name)
    {
        if (!Members.Contains(name))
        {
            return null;
        }

        var member = ZarrMetadata.Read(Path.Combine(Store.Path, PathOf(name)));
        return member.Layout is null
            ? new ZarrGroup(Store, PathOf(name), member.Attributes)
            : new ZarrArray(Store, PathOf(name), member.Layout);
    }
}
