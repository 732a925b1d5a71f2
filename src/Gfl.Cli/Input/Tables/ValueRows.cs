using System.Globalization;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Tables;

/// <summary>Rows of typed values, shown as text so that every format goes through the same table reader.</summary>
/// <param name="path">The file.</param>
/// <param name="rows">The header first, if there is one.</param>
/// <param name="nullText">What a null becomes. Rows of empty cells are skipped as blank, but not rows of NA.</param>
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
            DateTime time => Format(time),
            object value => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    /// <summary>A header and a row for each record. The records may each name different properties.</summary>
    public static ValueRows OfRecords(string path, IReadOnlyList<Dictionary<string, object?>> records) =>
        new ValueRows(path, Tabulate(records));

    public bool Read()
    {
        Line++;
        return rows.MoveNext();
    }

    private static string Format(DateTime time)
    {
        string format = time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s";
        return time.ToString(format, CultureInfo.InvariantCulture);
    }

    private static IEnumerator<object?[]> Tabulate(IReadOnlyList<Dictionary<string, object?>> records)
    {
        string[] names = [.. records.SelectMany(record => record.Keys).Distinct()];
        yield return [.. names];
        foreach (Dictionary<string, object?> record in records)
        {
            yield return Array.ConvertAll(names, record.GetValueOrDefault);
        }
    }
}
