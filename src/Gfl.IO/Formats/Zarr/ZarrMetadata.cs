using System.Text.Json;
using System.Text.Json.Nodes;
using Gfl.IO.Files;

namespace Gfl.IO.Formats;

/// <summary>What the JSON files of one folder say about it, in version 2 or 3 of Zarr.</summary>
/// <param name="Layout">Null for a group.</param>
/// <param name="Attributes">The writer's own.</param>
internal sealed record ZarrMetadata(ZarrLayout? Layout, JsonNode? Attributes)
{
    private const string OfVersion3 = "zarr.json";
    private const string OfGroup = ".zgroup";
    private const string OfArray = ".zarray";
    private const string OfAttributes = ".zattrs";

    public static readonly string[] FilesOfVersion2 = [OfGroup, OfArray, OfAttributes];

    public static bool IsIn(string folder) =>
        FilesOfVersion2.Prepend(OfVersion3).Any(name => File.Exists(Path.Combine(folder, name)));

    public static ZarrMetadata Read(string folder)
    {
        if (ReadJson(Path.Combine(folder, OfVersion3)) is JsonNode node)
        {
            bool isArray = (string?)node["node_type"] == "array";
            return new ZarrMetadata(isArray ? ZarrLayout.OfVersion3(node) : null, node["attributes"]);
        }

        return new ZarrMetadata(
            ReadJson(Path.Combine(folder, OfArray)) is JsonNode array ? ZarrLayout.OfVersion2(array) : null,
            ReadJson(Path.Combine(folder, OfAttributes))
        );
    }

    /// <summary>Null if there is no such file.</summary>
    private static JsonNode? ReadJson(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        // A pipe has no length, and to open one would wait for ever.
        if (new FileInfo(RealPath.Of(path)).Length is 0 or > Limits.LongestMetadata)
        {
            throw InputFile.Error(path, $"it is empty, or longer than {Limits.LongestMetadata} bytes");
        }

        using FileStream text = File.OpenRead(path);
        return JsonNode.Parse(text, documentOptions: new JsonDocumentOptions { MaxDepth = Limits.MaxNesting });
    }
}
