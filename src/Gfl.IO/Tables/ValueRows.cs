using System.Globalization;
using Gfl.IO.Files;
using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>Rows of typed values, shown as text so that every format goes through the same table reader.</summary>
/// <param name="path">The file.</param>
/// <param name="rows">The names first, if there are any.</param>
/// <param name="namesColumns">False for a sheet, whose first row may be anything.</param>
internal sealed class ValueRows(string path, IEnumerator<object?[]> rows, bool namesColumns) : IRowSource
{
    public string Path => path;

    public bool NamesColumns => namesColumns;

    public long Line { get; private set; } = namesColumns ? -1 : 0;

    public int Count => rows.Current.Length;

    public ReadOnlySpan<char> this[int cell] => Format(rows.Current[cell]);

    /// <summary>A header and a row for each record. The records may each name different properties.</summary>
    public static ValueRows OfRecords(string path, IReadOnlyList<Dictionary<string, object?>> records)
    {
        string[] names = [.. records.SelectMany(record => record.Keys).Distinct()];
        Limits.RequireFilled(path, records.Count, names.Length, values: records.Sum(record => (long)record.Count));
        return new ValueRows(path, Tabulate(names, records), namesColumns: true);
    }

    /// <summary>Empty for a null.</summary>
    public static string Format(object? value) =>
        value switch
        {
            bool option => option ? "1" : "0",
            DateTime time when time.TimeOfDay == TimeSpan.Zero => $"{time:yyyy-MM-dd}",
            DateTime time => $"{time:s}",
            decimal padded => $"{padded:G29}",
            byte[] bytes => FormatBytes(bytes),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>As text if they are UTF-8, as some writers store ids, and otherwise in hexadecimal.</summary>
    public static string FormatBytes(ReadOnlySpan<byte> bytes) =>
        System.Text.Unicode.Utf8.IsValid(bytes)
            ? CodePages.StrictUtf8.GetString(bytes)
            : $"0x{Convert.ToHexStringLower(bytes)}";

    public bool IsDeclaredText(int cell) => rows.Current[cell] is string;

    public bool Read()
    {
        Line++;
        return rows.MoveNext();
    }

    private static IEnumerator<object?[]> Tabulate(string[] names, IReadOnlyList<Dictionary<string, object?>> records)
    {
        yield return [.. names];
        foreach (Dictionary<string, object?> record in records)
        {
            yield return Array.ConvertAll(names, record.GetValueOrDefault);
        }
    }
}

/// <summary>A value of a text format that is not declared as text. It keeps its spelling, and all its digits.</summary>
internal sealed record Unquoted(string Text)
{
    public override string ToString() => Text;
}
