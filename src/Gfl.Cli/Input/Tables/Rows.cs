using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Tables;

/// <summary>Rows of text cells, read forwards.</summary>
internal interface IRowSource
{
    string Path { get; }

    /// <summary>The cells of a comment just above the first row, if the format has comments.</summary>
    string[] HeaderComment => [];

    /// <summary>The line or record of the current row, from 1.</summary>
    long Line { get; }

    int Count { get; }

    ReadOnlySpan<char> this[int cell] { get; }

    bool Read();
}

internal sealed record PreviewRow(string[] Cells, long Line);

/// <summary>A row source with a look at its first rows, and without titles and blank rows.</summary>
internal sealed class Rows
{
    private const int PreviewRows = 64;
    private const int PreviewCells = 1 << 14;

    private readonly IRowSource source;
    private readonly Queue<PreviewRow> replay = [];
    private readonly CancellationToken cancellation;
    private readonly int margin;
    private PreviewRow? current;

    public Rows(IRowSource source, List<string> warnings, CancellationToken cancellation)
    {
        (this.source, this.cancellation) = (source, cancellation);
        for (
            int cells = 0;
            Preview.Count < PreviewRows
                && (Preview.Count < 6 || cells < PreviewCells)
                && !(PreviewIsWhole = !source.Read());
            cells += source.Count
        )
        {
            var row = new PreviewRow(
                [.. Enumerable.Range(0, source.Count).Select(cell => source[cell].ToString())],
                source.Line
            );
            bool blank = row.Cells.All(string.IsNullOrWhiteSpace);
            if (!blank)
            {
                Preview.Add(row);
            }

            if (Preview.Count > 0)
            {
                replay.Enqueue(row);
            }
        }

        // A sheet may start in its second or third column.
        margin =
            Preview.Count < 2
                ? 0
                : Preview.Min(row => Array.FindIndex(row.Cells, cell => !string.IsNullOrWhiteSpace(cell)));
        Preview = Preview.ConvertAll(row => row with { Cells = row.Cells[margin..] });
        while (StartsWithTitle())
        {
            warnings.Add($"{Path}, line {Preview[0].Line}: skipped {Phrase.Quote(Preview[0].Cells[0])} as a title.");
            SkipFirst();
        }
    }

    public string Path => source.Path;

    public string[] HeaderComment => source.HeaderComment;

    /// <summary>The first rows that are neither blank nor skipped.</summary>
    public List<PreviewRow> Preview { get; } = [];

    public bool PreviewIsWhole { get; }

    /// <summary>How many rows of nothing but separators came just before the current one.</summary>
    public int EmptyRowsBefore { get; private set; }

    public long Line => current?.Line ?? source.Line;

    public int Count => (current?.Cells.Length ?? source.Count) - margin;

    public ReadOnlySpan<char> this[int cell] => current is null ? source[cell + margin] : current.Cells[cell + margin];

    public static T ReadText<T>(
        string path,
        List<string> warnings,
        Func<Rows, T> read,
        CancellationToken cancellation
    ) => TextFile.Read(path, warnings, file =>
        {
            using var source = new DelimitedRows(file);
            return read(new Rows(source, warnings, cancellation));
        });

    /// <summary>Drops the first row of the preview, such as a header.</summary>
    public void SkipFirst()
    {
        while (replay.Dequeue().Line != Preview[0].Line) { }

        Preview.RemoveAt(0);
    }

    public bool Read()
    {
        cancellation.ThrowIfCancellationRequested();
        for (
            EmptyRowsBefore = 0;
            replay.TryDequeue(out current) || (!PreviewIsWhole && source.Read());
            EmptyRowsBefore += Count > 1 ? 1 : 0
        )
        {
            int first = FirstFilled(-margin);
            if (first < Count)
            {
                return first >= 0
                    ? true
                    : throw Error("there is a value in a leading column that has no name and is empty above");
            }
        }

        return false;
    }

    /// <summary>Spreadsheets pad rows with empty cells, so those may run past the width.</summary>
    public void RequireWidth(int width)
    {
        if (Count < width || (Count > width && FirstFilled(width) < Count))
        {
            throw Error(
                $"expected {width} cells, like the rows above, but found {Count}{(Count > width ? ". A cell with the separator in it needs quotes" : "")}"
            );
        }
    }

    public InputException Error(string cause) => InputFile.Error(Path, Line, cause);

    private int FirstFilled(int first)
    {
        while (first < Count && this[first].IsWhiteSpace())
        {
            first++;
        }

        return first;
    }

    /// <summary>A title has one cell, or an odd number of them, and a full row of names follows within a few lines.</summary>
    private bool StartsWithTitle()
    {
        if (Preview.Count < 3)
        {
            return false;
        }

        string[] first = Preview[0].Cells;
        int width = Preview.CountBy(row => row.Cells.Length).MaxBy(group => group.Value).Key;
        bool lone = width > 1 && first.Skip(1).All(string.IsNullOrWhiteSpace);
        bool namesFollow = Preview
            .Skip(1)
            .Take(4)
            .Any(row => row.Cells.Length == width && ColumnNames.AreNames(row.Cells));
        return !ColumnNames.IsId(first[0])
            && NumberReader.IsText(first[0])
            && (lone ? namesFollow || first.Length < width - 1 : namesFollow && first.Length != width);
    }
}
