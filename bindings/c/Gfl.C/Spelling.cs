using System.Text.RegularExpressions;

namespace Gfl.C;

/// <summary>The engine's messages name some options of the .NET readers. Here they become what a C caller does.</summary>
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
