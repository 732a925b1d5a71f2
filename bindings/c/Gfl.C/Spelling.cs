using System.Text.RegularExpressions;

namespace Gfl.C;

/// <summary>Some of the engine's messages name an option of .NET. Here it becomes what a C caller does.</summary>
internal static partial class Spelling
{
    public static string Of(string message) =>
        MissingOption()
            .Replace(message, "give NaN in its place")
            .Replace("LoadOptions.BatchColumn", "gfl_data.batches", StringComparison.Ordinal)
            .Replace("LoadOptions.Pool", "leave gfl_data.batches NULL", StringComparison.Ordinal);

    [GeneratedRegex(@"LoadOptions\.Missing = \[[^\]]*\]")]
    private static partial Regex MissingOption();
}
