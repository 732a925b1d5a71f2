using System.Globalization;
using System.Text.Json.Nodes;

namespace Gfl.IO.Formats;

/// <summary>How a Zarr array's values lie in its files.</summary>
/// <param name="Sides">Of the array.</param>
/// <param name="ChunkSides">Of the pieces that are encoded together. Those at the edges are padded.</param>
/// <param name="Type">NumPy's code without the byte order, such as f4, U8 or O.</param>
/// <param name="Fill">The value throughout a chunk that is absent.</param>
internal sealed record ZarrLayout(double[] Sides, double[] ChunkSides, string Type, JsonNode? Fill)
{
    private const string Strings = "vlen-utf8";

    public bool IsBigEndian { get; private init; }

    public bool IsColumnMajor { get; private init; }

    /// <summary>What was done to the bytes of each chunk, in order.</summary>
    public string[] Codecs { get; private init; } = [];

    /// <summary>What comes before the numbers in the name of a file.</summary>
    public string[] Prefix { get; private init; } = [];

    public string Separator { get; private init; } = ".";

    /// <summary>Null if each chunk has a file of its own.</summary>
    public ZarrShards? Shards { get; private init; }

    public bool HoldsText => Type is ['O' or 'U' or 'S', ..];

    /// <summary>0 for strings of any length.</summary>
    public int BytesOfValue =>
        int.TryParse(Type[1..], CultureInfo.InvariantCulture, out int size)
            ? checked(size * (Type[0] == 'U' ? sizeof(uint) : 1))
            : 0;

    public static ZarrLayout OfVersion2(JsonNode array)
    {
        string type = (array["dtype"] as JsonValue)?.GetValue<string>() ?? "|V";
        JsonNode?[] steps = [.. array["filters"]?.AsArray() ?? [], array["compressor"]];
        IEnumerable<string> codecs = steps.OfType<JsonNode>().Select(step => (string)step["id"]!);
        return new ZarrLayout(SidesOf(array["shape"]), SidesOf(array["chunks"]), type[1..], array["fill_value"])
        {
            IsBigEndian = type[0] == '>',
            IsColumnMajor = (string?)array["order"] == "F",
            Codecs = [.. codecs.Where(codec => codec != Strings)],
            Separator = (string?)array["dimension_separator"] == "/" ? "/" : ".",
        };
    }

    public static ZarrLayout OfVersion3(JsonNode array)
    {
        JsonNode keys = array["chunk_key_encoding"]!;
        bool isDefault = NameOf(keys) == "default";
        string separator = (string?)Setting(keys, "separator") ?? (isDefault ? "/" : ".");
        double[] ofFile = SidesOf(Setting(array["chunk_grid"], "chunk_shape"));

        JsonNode?[] outer = [.. array["codecs"]!.AsArray()];
        JsonNode? sharding = outer is [JsonNode only] && NameOf(only) == "sharding_indexed" ? only : null;
        JsonNode?[] codecs = sharding is null ? outer : [.. Setting(sharding, "codecs")!.AsArray()];
        double[] ofChunk = sharding is null ? ofFile : SidesOf(Setting(sharding, "chunk_shape"));
        return new ZarrLayout(SidesOf(array["shape"]), ofChunk, CodeOf(array["data_type"]!), array["fill_value"])
        {
            IsBigEndian = codecs.Any(codec => (string?)Setting(codec, "endian") == "big"),
            IsColumnMajor = int.IsOddInteger(codecs.Count(SwapsAxes)),
            Codecs = [.. codecs.Select(NameOf).Where(codec => codec is not (Strings or "bytes" or "transpose"))],
            Prefix = isDefault ? ["c"] : [],
            Separator = separator == "/" ? "/" : ".",
            Shards = sharding is null ? null : ShardsOf(sharding, ofFile),
        };
    }

    private static ZarrShards ShardsOf(JsonNode sharding, double[] sides) =>
        new(
            sides,
            IndexLeads: (string?)Setting(sharding, "index_location") == "start",
            IndexCodecs: [.. Setting(sharding, "index_codecs")!.AsArray().Select(NameOf).Where(name => name != "bytes")]
        );

    private static bool SwapsAxes(JsonNode? codec) =>
        NameOf(codec) == "transpose" && SidesOf(Setting(codec, "order")) is [1, 0];

    private static double[] SidesOf(JsonNode? list) => [.. list!.AsArray().Select(side => side!.GetValue<ulong>())];

    private static string NameOf(JsonNode? named) => (string)(named is JsonObject ? named["name"] : named)!;

    private static JsonNode? Setting(JsonNode? named, string name) =>
        named is JsonObject ? named["configuration"]?[name] : null;

    private static string CodeOf(JsonNode type) =>
        NameOf(type) switch
        {
            "bool" => "b1",
            "string" => "O",
            "fixed_length_utf32" => $"U{(int)Setting(type, "length_bytes")! / sizeof(uint)}",
            "null_terminated_bytes" => $"S{(int)Setting(type, "length_bytes")!}",
            string name when name.TrimEnd("0123456789".ToCharArray()) is "int" or "uint" or "float" =>
                $"{name[0]}{int.Parse(name.Where(char.IsAsciiDigit).ToArray(), CultureInfo.InvariantCulture) / 8}",
            _ => "V",
        };
}

/// <summary>Files that each hold a grid of chunks, and an index of their offsets and lengths.</summary>
/// <param name="Sides">Of the values in a file.</param>
/// <param name="IndexLeads">Whether the index is at the start, and not at the end.</param>
/// <param name="IndexCodecs">None, or a checksum.</param>
internal sealed record ZarrShards(double[] Sides, bool IndexLeads, string[] IndexCodecs);
