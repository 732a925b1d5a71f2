using System.Globalization;
using Gfl.Cli.Input.Formats;

namespace Gfl.Cli.Input.Tables;

/// <summary>Rows of typed values, shown as text so that every format goes through the same table reader.</summary>
/// <param name="path">The file.</param>
/// <param name="rows">The header first, if there is one.</param>
/// <param name="nullText">What a null becomes. Rows of empty cells are skipped as blank, and rows of NA are not.</param>
internal sealed class ValueRows(string path, IEnumerator<object?[]> rows, string nullText = "NA") : IRowSource
{
    public string Path => path;

    public long Line { get; private set; }

    public int Count => rows.Current.Length;

    public ReadOnlySpan<char> this[int cell] =>
        rows.Current[cell] switch
        {
            null or DBNull => nullText,
            bool flag => flag ? "1" : "0",
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s",
                CultureInfo.InvariantCulture
            ),
            object value => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    /// <summary>Records that may each name different properties.</summary>
    public static Rows OfRecords(string path, IReadOnlyList<Dictionary<string, object?>> records, ReadContext context)
    {
        string[] names = [.. records.SelectMany(record => record.Keys).Distinct()];
        IEnumerable<object?[]> cells = records
            .Select(record => Array.ConvertAll(names, record.GetValueOrDefault))
            .Prepend([.. names]);
        return new(new ValueRows(path, cells.GetEnumerator()), context.Warnings, context.Cancellation);
    }

    public bool Read()
    {
        Line++;
        return rows.MoveNext();
    }
}
