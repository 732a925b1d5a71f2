using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace Gfl.IO.Formats;

/// <summary>Calls the library's converter itself, since the serializer needs reflection.</summary>
internal static class GeoJsonGeometry
{
    private static readonly JsonSerializerOptions Options = new();
    private static readonly JsonConverter<Geometry> Converter =
        (JsonConverter<Geometry>)new GeoJsonConverterFactory().CreateConverter(typeof(Geometry), Options)!;

    public static Geometry? Read(JsonElement shape)
    {
        var reader = new Utf8JsonReader(JsonMarshal.GetRawUtf8Value(shape));
        reader.Read();
        return Converter.Read(ref reader, typeof(Geometry), Options);
    }

    public static void Write(Utf8JsonWriter json, Geometry? shape)
    {
        if (shape is null)
        {
            json.WriteNullValue();
        }
        else
        {
            Converter.Write(json, shape, Options);
        }
    }
}
