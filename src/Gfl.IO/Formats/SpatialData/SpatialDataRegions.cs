using Gfl.IO.Files;
using Gfl.IO.Images;
using Gfl.IO.Spatial;
using Gfl.IO.Stores;
using NetTopologySuite.Geometries;

namespace Gfl.IO.Formats;

/// <summary>The elements that a SpatialData table describes. Each row is one shape or point of one of them.</summary>
/// <param name="table">Its root.</param>
/// <param name="column">Of obs, with each row's region.</param>
/// <param name="context">For the files of the elements.</param>
internal sealed class SpatialDataRegions(StoreGroup table, string column, ReadContext context)
{
    private static readonly string[] Kinds = ["shapes", "points"];

    private readonly string? store = SpatialDataStore.Around(table.Store.Path);

    public string Column => column;

    public string[] Names { get; } = table.TextsOf("region") ?? [];

    /// <summary>False if some region is absent, or is an image of labels.</summary>
    public bool HavePlaces => Names.Length > 0 && Names.All(name => FindElement(name) is not null);

    public string WhyNoPlaces =>
        $"its regions {Wording.List(Names)} are not all shapes or points in Parquet, and it has no obsm/spatial. "
        + "Put each row's centroid there, from spatialdata.get_centroids, or add SampleFiles.Coordinates";

    /// <summary>Null for AnnData that describes no elements.</summary>
    public static SpatialDataRegions? Of(StoreGroup table, ReadContext context) =>
        table.TextOf("region_key") is string column ? new SpatialDataRegions(table, column, context) : null;

    /// <summary>In the order of the table's rows.</summary>
    public ShapeLayer Places(AnnDataCells cells)
    {
        string path = table.Store.Path;
        var byRegion = Names.Distinct().ToDictionary(name => name, name => ReadElement(FindElement(name)!));
        Geometry? PlaceOf(string region, string instance) =>
            byRegion.GetValueOrDefault(region)?[instance].ToArray() is [var only]
                ? only
                : throw InputFile.Error(
                    path,
                    $"the region {Wording.Quote(region)} has not exactly one instance {Wording.Quote(instance)}"
                );

        string answer = $"the regions {Wording.List(Names)}";
        context.Reading.Decide(
            new Decision(path, "places part", answer, "the table describes them", "LoadOptions.CoordinateKey")
        );
        return ShapeLayer.OfCells([.. cells.Text(column).Zip(cells.Text(table.TextOf("instance_key")!), PlaceOf)]);
    }

    /// <summary>Regions that share a coordinate system may be unrelated slides, so they get no image.</summary>
    public SlideImage[] Images()
    {
        using var whole = new ZarrStore(store!, table.Store.Cancellation);
        string? SystemOf(string region) => TransformationOf(FindElement(region)!).System;

        string[] alone = [.. Names.GroupBy(SystemOf).Where(sharing => sharing.Count() == 1).Select(Enumerable.Single)];
        return SlideImages.Read(alone, region => SpatialDataImages.LevelsIn(whole, SystemOf(region)), context);
    }

    private static ElementTransformation TransformationOf(string parquet) =>
        ElementTransformation.Of(ZarrMetadata.Read(Path.GetDirectoryName(parquet)!).Attributes);

    private static IEnumerable<Geometry?> PointsOf(ParquetFile file)
    {
        double[][] axes = [.. "xyz".Select(axis => file.NumbersOf($"{axis}"))];
        return axes[0].Select((x, row) => new Point(x, axes[1][row], axes[2].Length > 0 ? axes[2][row] : double.NaN));
    }

    /// <summary>The path of its Parquet file or folder. A name from the table must be one of the store's own.</summary>
    private string? FindElement(string name) =>
        Kinds
            .Where(_ => store is not null && name == Path.GetFileName(name))
            .Select(kind => Path.Combine(store!, kind, name, $"{kind}.parquet"))
            .FirstOrDefault(Path.Exists);

    /// <summary>By instance. Points come in a file for each partition.</summary>
    private ILookup<string, Geometry?> ReadElement(string parquet)
    {
        ElementTransformation transformation = TransformationOf(parquet);
        List<(string Instance, Geometry? Shape)> found = [];
        foreach (string part in Directory.Exists(parquet) ? Directory.GetFiles(parquet, "*.parquet") : [parquet])
        {
            using var file = new ParquetFile(part, context);
            found.AddRange(file.PandasIndex().Zip(file.HasShapes ? file.Shapes().Shapes : PointsOf(file)));
        }

        return found.ToLookup(row => row.Instance, row => transformation.Apply(row.Shape));
    }
}
