using System.Text.Json;
using Gfl.IO.Files;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;
using Gfl.IO.Text;
using NetTopologySuite.Geometries;

namespace Gfl.IO.Formats;

/// <summary>A GeoJSON FeatureCollection (RFC 7946).</summary>
internal class GeoJsonFile(string path, ReadContext context) : GeometryFile(path, context)
{
    private readonly RepeatedKeys repeats = new();

    protected override FeatureLayer Parse(string part)
    {
        string text = TextFile.ReadAll(Path, Reading);
        FeatureLayer layer = WithLibrary("GeoJSON", () => ParseCollection(text));
        Reading.Notices.AddRange(repeats.Notices(Path));
        return layer;
    }

    private static JsonElement? Member(JsonElement owner, string name, JsonValueKind kind) =>
        owner.TryGetProperty(name, out JsonElement member) && member.ValueKind == kind ? member : null;

    /// <summary>The standard lets empty coordinates stand for no geometry.</summary>
    private static Geometry? ShapeOf(JsonElement feature) =>
        Member(feature, "geometry", JsonValueKind.Object) is JsonElement shape
        && Member(shape, "coordinates", JsonValueKind.Array)?.GetArrayLength() != 0
            ? GeoJsonGeometry.Read(shape)
            : null;

    // 7.0 becomes 7, as an id must to match a GAL file, and a long whole number keeps all its digits.
    private static object? ValueOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            JsonValueKind.Number when value.TryGetInt64(out long whole) => whole,
            JsonValueKind.Number when value.TryGetUInt64(out ulong large) => large,
            JsonValueKind.Number => value.GetDouble(),
            _ => value.ToString(),
        };

    private Dictionary<string, object?> PropertiesOf(JsonElement feature)
    {
        Dictionary<string, object?> properties = [];
        if (Member(feature, "properties", JsonValueKind.Object) is JsonElement members)
        {
            foreach (JsonProperty member in members.EnumerateObject())
            {
                repeats.Add(properties, member.Name, ValueOf(member.Value));
            }
        }

        if (feature.TryGetProperty("id", out JsonElement id) && id.ValueKind != JsonValueKind.Null)
        {
            properties.TryAdd("id", ValueOf(id));
        }

        return properties;
    }

    private FeatureLayer ParseCollection(string text)
    {
        using var document = JsonDocument.Parse(text, new JsonDocumentOptions { MaxDepth = Limits.MaxNesting });
        JsonElement root = document.RootElement;
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("features", out JsonElement list))
        {
            throw Error("it is JSON, but not a GeoJSON FeatureCollection, and no other JSON is supported");
        }

        // Many writers put projected coordinates in GeoJSON, with or without saying so.
        var system = new ReferenceSystem(IsGeographic: null, Member(root, "crs", JsonValueKind.Object)?.GetRawText());
        List<JsonElement> features = [.. list.EnumerateArray()];
        return new FeatureLayer(
            new ShapeLayer(features.ConvertAll(ShapeOf), system),
            features.ConvertAll(PropertiesOf)
        );
    }
}
