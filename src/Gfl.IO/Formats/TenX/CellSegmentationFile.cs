using Gfl.IO.Files;
using Gfl.IO.Spatial;

namespace Gfl.IO.Formats;

/// <summary>The outlines of Visium HD's cells or nuclei, in pixels. Its barcodes hold their numbers.</summary>
internal sealed class CellSegmentationFile(string path, ReadContext context) : GeoJsonFile(path, context)
{
    private static readonly string[] Names = ["cell_segmentations.geojson", "nucleus_segmentations.geojson"];

    public static bool HasItsName(string path) =>
        Names.Any(name => System.IO.Path.GetFileName(path).Contains(name, StringComparison.Ordinal));

    protected override FeatureLayer Parse(string part)
    {
        FeatureLayer layer = base.Parse(part);
        foreach (Dictionary<string, object?> cell in layer.Properties)
        {
            if (cell.GetValueOrDefault("cell_id") is long number)
            {
                cell.TryAdd("barcode", $"cellid_{number:D9}-1");
            }
        }

        return layer with
        {
            Geometry = ShapeLayer.OfCells(layer.Geometry!.Shapes),
        };
    }
}
