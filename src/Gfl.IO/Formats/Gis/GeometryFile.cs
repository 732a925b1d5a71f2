using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>Layers of features, each of which is read whole.</summary>
internal abstract class GeometryFile(string path, ReadContext context) : TabularFile(path, context)
{
    private readonly Dictionary<string, FeatureLayer> layers = [];

    public override bool HasShapes => true;

    public override EdgeSet? ReadEdges() => null;

    protected abstract FeatureLayer Parse(string part);

    protected override T WithRows<T>(string part, Func<Rows, T> read) =>
        read(new Rows(ValueRows.OfRecords(Path, Layer(part).Properties), Reading));

    protected override ShapeLayer? ReadShapes(string part) => Layer(part).Geometry;

    private FeatureLayer Layer(string part)
    {
        if (!layers.TryGetValue(part, out FeatureLayer? layer))
        {
            layer = Parse(part);
            layers.Add(part, layer);
        }

        return layer.Properties.Count > 0 ? layer : throw Error("there are no features");
    }
}

/// <summary>The features of a geometry file: properties for each, and in most layers a shape.</summary>
internal sealed record FeatureLayer(ShapeLayer? Geometry, List<Dictionary<string, object?>> Properties);
