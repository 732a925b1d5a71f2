using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gfl.IO.Spatial;

/// <summary>The coordinate system that a file names.</summary>
/// <param name="IsGeographic">Whether it is longitude and latitude. Null if its name does not tell.</param>
/// <param name="Member">A GeoJSON crs member that passes it on, or null for WGS 84, which needs none.</param>
internal sealed record ReferenceSystem(bool? IsGeographic, string? Member)
{
    public static ReferenceSystem Wgs84 { get; } = new(IsGeographic: true, Member: null);

    /// <param name="wkt">Well-known text, which GDAL also takes as a name.</param>
    /// <param name="code">Such as EPSG::25832, if it is known.</param>
    public static ReferenceSystem OfText(string wkt, string? code = null)
    {
        string text = wkt.Trim();
        bool Has(string keyword) => text.Contains(keyword, StringComparison.Ordinal);
        bool isGeographic = (Has("GEOGC") || Has("GEODCRS")) && !Has("PROJC");
        bool isWgs84 = isGeographic && text.Split('"') is [_, "GCS_WGS_1984" or "WGS 84", ..];
        return isWgs84 ? Wgs84 : new ReferenceSystem(isGeographic, Named(code is null ? text : Urn(code)));
    }

    public static ReferenceSystem OfCode(string code) => new(IsGeographic: null, Named(Urn(code)));

    public static ReferenceSystem OfProjJson(JsonElement crs)
    {
        bool isGeographic = crs.TryGetProperty("type", out JsonElement type) && type.ValueEquals("GeographicCRS");
        if (!crs.TryGetProperty("id", out JsonElement id))
        {
            return new ReferenceSystem(isGeographic, Named(crs.GetRawText()));
        }

        string code = $"{id.GetProperty("authority")}::{id.GetProperty("code")}";
        return code is "EPSG::4326" or "OGC::CRS84" ? Wgs84 : new ReferenceSystem(isGeographic, Named(Urn(code)));
    }

    private static string Urn(string code) => $"urn:ogc:def:crs:{code}";

    private static string Named(string name) =>
        new JsonObject
        {
            ["type"] = "name",
            ["properties"] = new JsonObject { ["name"] = name },
        }.ToJsonString();
}
