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

    protected override Layer Parse()
    {
        string text = TextFile.ReadAll(Path, Context.Warnings);
        return WithLibrary("GeoJSON", () =>
        {
            using var document = JsonDocument.Parse(text, new() { MaxDepth = Limits.MostNesting });
            JsonElement root = document.RootElement;
            JsonElement[] features =
                root.ValueKind == JsonValueKind.Object && root.TryGetProperty("features", out JsonElement list)
                    ? [.. list.EnumerateArray()]
                    : throw Error("it is JSON, but not a GeoJSON FeatureCollection");
            return new Layer(
                [
                    .. features.Select(feature =>
                        feature.TryGetProperty("geometry", out JsonElement shape)
                            ? shape.Deserialize<Geometry>(Serializer)
                            : null
                    ),
                ],
                [.. features.Select(PropertiesOf)],
                MayBeDegrees: true,
                root.TryGetProperty("crs", out JsonElement crs) ? crs.GetRawText() : null
            );
        });
    }

    private static Dictionary<string, object?> PropertiesOf(JsonElement feature)
    {
        Dictionary<string, object?> properties = [];
        if (feature.TryGetProperty("properties", out JsonElement members) && members.ValueKind == JsonValueKind.Object)
        {
            members.EnumerateObject().ToList().ForEach(member => properties[member.Name] = ValueOf(member.Value));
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
            JsonValueKind.Number => value.TryGetInt64(out long whole) ? (object)whole : value.GetDouble(),
            _ => value.ToString(),
        };
}
