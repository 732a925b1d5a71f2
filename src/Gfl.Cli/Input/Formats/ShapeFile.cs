using System.Text;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;

namespace Gfl.Cli.Input.Formats;

/// <summary>An Esri shapefile, with the .dbf beside it.</summary>
internal sealed class ShapeFile(string path, ReadContext context) : GeometryFile(path, context)
{
    protected override Layer Parse() => WithLibrary("shapefile", () =>
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            string projection = System.IO.Path.ChangeExtension(Path, ".prj");
            Feature[] features = File.Exists(System.IO.Path.ChangeExtension(Path, ".dbf"))
                ? Shapefile.ReadAllFeatures(
                    Path,
                    new() { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes }
                )
                : throw Error("the .dbf file that belongs beside it is missing");
            return new Layer(
                [.. features.Select(feature => feature.Geometry)],
                [
                    .. features.Select(feature =>
                        feature
                            .Attributes.GetNames()
                            .ToDictionary(name => name, name => (object?)feature.Attributes[name])
                    ),
                ],
                MayBeDegrees: File.Exists(projection)
                    && File.ReadAllText(projection).StartsWith("GEOG", StringComparison.Ordinal)
            );
        });
}
