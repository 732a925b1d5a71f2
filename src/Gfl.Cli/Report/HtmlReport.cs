using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>
/// report.html: a page, its script and its data in one file. Users' text travels only as JSON, which the script shows
/// as text.
/// </summary>
internal static class HtmlReport
{
    private const string ScriptMark = "/*script*/";
    private const string DataMark = "/*data*/";

    public static void Write(Stream stream, FitRun run)
    {
        string script = Resource("painters.js") + Resource("clusters.js") + Resource("report.js");
        string page = Resource("report.html").Replace(ScriptMark, script, StringComparison.Ordinal);
        int mark = page.IndexOf(DataMark, StringComparison.Ordinal);

        WriteText(stream, page[..mark]);
        WriteData(stream, ReportData.Describe(run));
        WriteText(stream, page[(mark + DataMark.Length)..]);
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static void WriteText(Stream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text));

    private static void WriteData(Stream stream, JsonObject data)
    {
        // This encoder escapes every character that HTML gives a meaning to.
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };
        using var json = new Utf8JsonWriter(stream, options);
        data.WriteTo(json);
    }
}
