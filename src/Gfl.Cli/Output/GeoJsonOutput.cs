using System.Text.Json;
using Gfl.Cli.Input.Formats;
using Gfl.Cli.Input.Spatial;

namespace Gfl.Cli.Output;

/// <summary>clusters.geojson: the input's shapes, in the input's coordinates, with each node's cluster.</summary>
internal static class GeoJsonOutput
{
    public static void Write(
        Stream stream,
        IReadOnlyList<string> ids,
        Places places,
        IReadOnlyList<int> clusters,
        IReadOnlyList<float> confidence
    )
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        if (places.Crs is string crs)
        {
            json.WritePropertyName("crs");
            json.WriteRawValue(crs);
        }

        json.WriteStartArray("features");
        for (int node = 0; node < ids.Count; node++)
        {
            json.WriteStartObject();
            json.WriteString("type", "Feature");
            json.WriteStartObject("properties");
            json.WriteString("node", ids[node]);
            json.WriteNumber("cluster", clusters[node]);
            json.WriteNumber("confidence", MathF.Round(confidence[node], 4));
            json.WriteEndObject();
            json.WritePropertyName("geometry");
            JsonSerializer.Serialize(json, places.Shapes![node], GeoJsonFile.Serializer);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
