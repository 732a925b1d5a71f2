using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>
/// report.html: a page, its script and its data in one file. Users' text travels only in the data, which is gzipped
/// JSON in base64, and the script shows it as text.
/// </summary>
internal static partial class HtmlReport
{
    /// <summary>Each comes after those that it imports, and the last one builds the page.</summary>
    private static readonly string[] Modules =
    [
        "data.js",
        "numbers.js",
        "colours.js",
        "dom.js",
        "clusterings.js",
        "view.js",
        "painters.js",
        "figure.js",
        "axes.js",
        "key.js",
        "controls.js",
        "coverage.js",
        "labels.js",
        "zoom.js",
        "map.js",
        "markers.js",
        "samples.js",
        "charts.js",
        "report.js",
    ];

    /// <summary>The quickest level that codes symbols by their frequency.</summary>
    private static readonly ZLibCompressionOptions Quick = new() { CompressionLevel = 2 };

    public static void Write(Stream stream, FitRun run)
    {
        string page = Resource("report.html")
            .Replace("/*style*/", Resource("report.css"), StringComparison.Ordinal)
            .Replace("/*script*/", JoinedModules(), StringComparison.Ordinal)
            .Replace("/*data*/", Pack(ReportData.Describe(run)), StringComparison.Ordinal);
        stream.Write(Encoding.UTF8.GetBytes(page));
    }

    /// <summary>One file cannot import, so the modules share a scope, and no two may declare one name.</summary>
    private static string JoinedModules() => Import().Replace(string.Concat(Modules.Select(Resource)), "");

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static string Pack(JsonObject data)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, Quick))
        using (var json = new Utf8JsonWriter(gzip))
        {
            data.WriteTo(json);
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    [GeneratedRegex("^import [^;]*;", RegexOptions.Multiline)]
    private static partial Regex Import();
}
