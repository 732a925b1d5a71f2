using System.Text;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;

namespace Gfl.Cli.Input.Formats;

/// <summary>An Esri shapefile, with the .dbf beside it.</summary>
internal sealed class ShapeFile(string path, ReadContext context) : GeometryFile(path, context)
{
    protected override FeatureLayer Parse() => WithLibrary("shapefile", ReadFeatures);

    private static Dictionary<string, object?> PropertiesOf(Feature feature) =>
        feature.Attributes.GetNames().ToDictionary(name => name, name => (object?)feature.Attributes[name]);

    private FeatureLayer ReadFeatures()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        if (!File.Exists(Beside(".dbf")))
        {
            throw Error("the .dbf file that belongs beside it is missing");
        }

        var options = new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes };
        Feature[] features = Shapefile.ReadAllFeatures(Path, options);
        return new FeatureLayer(
            Shapes: [.. features.Select(feature => feature.Geometry)],
            Properties: [.. features.Select(PropertiesOf)],
            MayBeDegrees: HasGeographicProjection()
        );
    }

    private bool HasGeographicProjection()
    {
        string projection = Beside(".prj");
        return File.Exists(projection) && File.ReadAllText(projection).StartsWith("GEOG", StringComparison.Ordinal);
    }

    private string Beside(string extension) => System.IO.Path.ChangeExtension(Path, extension);
}
