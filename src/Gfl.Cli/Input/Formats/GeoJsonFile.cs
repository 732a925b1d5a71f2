using System.Text.Json;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace Gfl.Cli.Input.Formats;

/// <summary>A GeoJSON FeatureCollection (RFC 7946).</summary>
internal sealed class GeoJsonFile(string path, ReadContext context) : GeometryFile(path, context)
{
    public static JsonSerializerOptions Serializer { get; } = new() { Converters = { new GeoJsonConverterFactory() } };

    protected override FeatureLayer Parse()
    {
        string text = TextFile.ReadAll(Path, Context.Warnings);
        return WithLibrary("GeoJSON", () => ParseCollection(text));
    }

    private static Geometry? ShapeOf(JsonElement feature) =>
        feature.TryGetProperty("geometry", out JsonElement shape) ? shape.Deserialize<Geometry>(Serializer) : null;

    private static Dictionary<string, object?> PropertiesOf(JsonElement feature)
    {
        Dictionary<string, object?> properties = [];
        if (feature.TryGetProperty("properties", out JsonElement members) && members.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty member in members.EnumerateObject())
            {
                properties[member.Name] = ValueOf(member.Value);
            }
        }

        if (feature.TryGetProperty("id", out JsonElement id))
        {
            properties.TryAdd("id", ValueOf(id));
        }

        return properties;
    }

    // 7.0 becomes 7, as an id must to match a GAL file, and a long whole number keeps all its digits.
    private static object? ValueOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            JsonValueKind.Number when value.TryGetInt64(out long whole) => whole,
            JsonValueKind.Number => value.GetDouble(),
            _ => value.ToString(),
        };

    private FeatureLayer ParseCollection(string text)
    {
        using var document = JsonDocument.Parse(text, new JsonDocumentOptions { MaxDepth = Limits.MostNesting });
        JsonElement root = document.RootElement;
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("features", out JsonElement list))
        {
            throw Error("it is JSON, but not a GeoJSON FeatureCollection");
        }

        List<JsonElement> features = [.. list.EnumerateArray()];
        return new FeatureLayer(
            features.ConvertAll(ShapeOf),
            features.ConvertAll(PropertiesOf),
            MayBeDegrees: true,
            Crs: root.TryGetProperty("crs", out JsonElement crs) ? crs.GetRawText() : null
        );
    }
}
