using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Tables;

/// <summary>A row source with a look at its first rows, and without titles and blank rows.</summary>
internal sealed class Rows
{
    private const int FewestPreviewRows = 6;
    private const int MostPreviewRows = 64;
    private const int EnoughPreviewCells = 1 << 14;

    private readonly IRowSource source;
    private readonly CancellationToken cancellation;

    /// <summary>The rows that the preview took from the source, which are read before the source is again.</summary>
    private readonly Queue<PreviewRow> replay = [];

    /// <summary>The blank columns on the left: a sheet may start in its second or third.</summary>
    private readonly int margin;

    /// <summary>The current row, while it comes from the preview.</summary>
    private PreviewRow? replayed;

    public Rows(IRowSource source, List<string> warnings, CancellationToken cancellation)
    {
        this.source = source;
        this.cancellation = cancellation;
        FillPreview();
        margin = Preview.Count < 2 ? 0 : Preview.Min(row => row.Indent);
        Preview = Preview.ConvertAll(row => row with { Cells = row.Cells[margin..] });
        while (TitleDetector.StartsWithTitle(Preview))
        {
            warnings.Add($"{Path}, line {Preview[0].Line}: skipped {Phrase.Quote(Preview[0].Cells[0])} as a title.");
            SkipFirst();
        }
    }

    public string Path => source.Path;

    public string[] HeaderComment => source.HeaderComment;

    /// <summary>The first rows that are neither blank nor skipped.</summary>
    public List<PreviewRow> Preview { get; } = [];

    /// <summary>Whether the preview reached the end of the source.</summary>
    public bool PreviewIsWhole { get; private set; }

    /// <summary>How many rows of nothing but separators came just before the current one.</summary>
    public int EmptyRowsBefore { get; private set; }

    public long Line => replayed?.Line ?? source.Line;

    /// <summary>The number of cells in the current row.</summary>
    public int Count => (replayed?.Cells.Length ?? source.Count) - margin;

    public ReadOnlySpan<char> this[int cell] =>
        replayed is null ? source[cell + margin] : replayed.Cells[cell + margin];

    /// <summary>Runs a reader on the rows of a delimited text file.</summary>
    public static T ReadText<T>(string path, List<string> warnings, Func<Rows, T> read, CancellationToken cancellation)
    {
        return TextFile.Read(path, warnings, file =>
        {
            using var source = new DelimitedRows(file);
            return read(new Rows(source, warnings, cancellation));
        });
    }

    /// <summary>Drops the first row of the preview, such as a header, and the blank rows before it.</summary>
    public void SkipFirst()
    {
        while (replay.Peek().Line != Preview[0].Line)
        {
            replay.Dequeue();
        }

        replay.Dequeue();
        Preview.RemoveAt(0);
    }

    /// <summary>Moves to the next row that is not blank. False at the end.</summary>
    public bool Read()
    {
        cancellation.ThrowIfCancellationRequested();
        EmptyRowsBefore = 0;
        while (Advance())
        {
            int firstFilled = FirstFilledFrom(-margin);
            if (firstFilled < Count)
            {
                RequireOutsideMargin(firstFilled);
                return true;
            }

            if (Count > 1)
            {
                EmptyRowsBefore++;
            }
        }

        return false;
    }

    /// <summary>Spreadsheets pad rows with empty cells, so those may run past the width.</summary>
    public void RequireWidth(int width)
    {
        bool overflows = Count > width && FirstFilledFrom(width) < Count;
        if (Count < width || overflows)
        {
            string advice = overflows ? ". A cell with the separator in it needs quotes" : "";
            throw Error($"expected {width} cells, like the rows above, but found {Count}{advice}");
        }
    }

    /// <summary>An error in the current row.</summary>
    public InputException Error(string cause) => InputFile.Error(Path, Line, cause);

    private void FillPreview()
    {
        int cells = 0;
        while (Preview.Count < MostPreviewRows && (Preview.Count < FewestPreviewRows || cells < EnoughPreviewCells))
        {
            if (!source.Read())
            {
                PreviewIsWhole = true;
                return;
            }

            PreviewRow row = CopySourceRow();
            if (!row.IsBlank)
            {
                Preview.Add(row);
            }

            // Blank rows count only after the first filled one.
            if (Preview.Count > 0)
            {
                replay.Enqueue(row);
            }

            cells += row.Cells.Length;
        }
    }

    private PreviewRow CopySourceRow()
    {
        string[] cells = new string[source.Count];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = source[cell].ToString();
        }

        return new PreviewRow(cells, source.Line);
    }

    private bool Advance() => replay.TryDequeue(out replayed) || (!PreviewIsWhole && source.Read());

    private void RequireOutsideMargin(int cell)
    {
        if (cell < 0)
        {
            throw Error("there is a value in a leading column that has no name and is empty above");
        }
    }

    private int FirstFilledFrom(int cell)
    {
        while (cell < Count && this[cell].IsWhiteSpace())
        {
            cell++;
        }

        return cell;
    }
}
