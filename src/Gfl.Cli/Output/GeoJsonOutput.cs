using System.Text.Json;
using Gfl.IO.Formats;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.Cli.Output;

/// <summary>clusters.geojson: the input's shapes, in the input's coordinates, with each node's cluster.</summary>
internal static class GeoJsonOutput
{
    public static void Write(Stream stream, NodeResults nodes, NodeCoordinates coordinates)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        if (coordinates.Crs is string crs)
        {
            json.WritePropertyName("crs");
            json.WriteRawValue(crs);
        }

        json.WriteStartArray("features");
        for (int node = 0; node < nodes.Count; node++)
        {
            WriteFeature(json, nodes, coordinates, node);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteFeature(Utf8JsonWriter json, NodeResults nodes, NodeCoordinates coordinates, int node)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");

        json.WriteStartObject("properties");
        json.WriteString("node", nodes.Ids[node]);
        json.WriteNumber("cluster", nodes.Clusters[node]);
        json.WriteNumber("confidence", nodes.RoundedConfidence(node));
        if (nodes.Samples is not null)
        {
            json.WriteString(ColumnNames.Sample, nodes.Samples[node]);
        }

        json.WriteEndObject();

        json.WritePropertyName("geometry");
        GeoJsonGeometry.Write(json, coordinates.Shapes![node]);
        json.WriteEndObject();
    }
}
