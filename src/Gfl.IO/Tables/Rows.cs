using Gfl.IO.Files;
using Gfl.IO.Formats;
using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>A row source with a look at its first rows, and without titles and blank rows.</summary>
internal sealed class Rows
{
    private const int MinPreviewRows = 6;
    private const int MaxPreviewRows = 64;
    private const int EnoughPreviewCells = 1 << 14;

    private readonly IRowSource source;
    private readonly Reading reading;

    /// <summary>The blank columns on the left: a sheet may start in its second or third.</summary>
    private readonly int margin;

    /// <summary>The current row, while it comes from the preview, which is read before the source is again.</summary>
    private PreviewRow? replayed;
    private int replayedRows;

    public Rows(IRowSource source, Reading reading)
    {
        this.source = source;
        this.reading = reading;
        FillPreview();
        if (source.NamesColumns)
        {
            return;
        }

        margin = Preview.Count < 2 ? 0 : Preview.Min(row => row.Indent);
        Preview =
            margin == 0
                ? Preview
                : Preview.ConvertAll(row =>
                    row with
                    {
                        Cells = row.Cells[margin..],
                        DeclaredText = row.DeclaredText[margin..],
                    }
                );
        while (TitleDetector.StartsWithTitle(Preview))
        {
            string title = Wording.Quote(Preview[0].Cells[0]);
            reading.Notices.Add(
                Notice.Note("title-skipped", $"{Path}, line {Preview[0].Line}: skipped {title} as a title.")
            );
            SkipFirst();
        }

        // Blank rows count only after the first filled one.
        if (Preview.Count > 0)
        {
            Preview[0] = Preview[0] with { EmptyRowsBefore = 0 };
        }
    }

    public string Path => source.Path;

    public Reading Reading => reading;

    /// <inheritdoc cref="IRowSource.NamesColumns"/>
    public bool NamesColumns => source.NamesColumns;

    /// <inheritdoc cref="IRowSource.Separator"/>
    public char? Separator => source.Separator;

    public string[] HeaderComment => source.HeaderComment;

    /// <summary>The first rows that are neither blank nor skipped.</summary>
    public List<PreviewRow> Preview { get; } = [];

    /// <summary>Whether the preview reached the end of the source.</summary>
    public bool PreviewIsWhole { get; private set; }

    /// <summary>How many rows of nothing but separators came just before the current one.</summary>
    public int EmptyRowsBefore { get; private set; }

    public long Line => replayed?.Line ?? source.Line;

    /// <summary>The number of cells in the current row.</summary>
    public int Count => replayed?.Cells.Length ?? (source.Count - margin);

    public ReadOnlySpan<char> this[int cell] => replayed is null ? source[cell + margin] : replayed.Cells[cell];

    /// <summary>Runs a reader on the rows of a delimited text file.</summary>
    public static T ReadText<T>(string path, Reading reading, Func<Rows, T> read)
    {
        return TextFile.Read(path, reading, file =>
        {
            using var source = new DelimitedRows(file);
            return read(new Rows(source, reading));
        });
    }

    /// <inheritdoc cref="IRowSource.IsDeclaredText"/>
    public bool IsDeclaredText(int cell) => replayed?.DeclaredText[cell] ?? source.IsDeclaredText(cell + margin);

    public NumberReader Numbers() => reading.NumbersOf(Path, source.Separator);

    /// <summary>Drops the first row of the preview, such as a header.</summary>
    public void SkipFirst() => Preview.RemoveAt(0);

    /// <summary>Takes the first row as the header.</summary>
    public string[] ReadHeader()
    {
        string[] names = Array.ConvertAll(Preview[0].Cells, name => name.Trim());
        SkipFirst();

        // R's write.table names every column but that of the row names.
        bool rowsAreOneWider = Preview.TrueForAll(row => row.Cells.Length == names.Length + 1);
        bool lastColumnIsUsed = Preview.Exists(row => row.Cells[^1].Length > 0);
        return rowsAreOneWider && lastColumnIsUsed ? ["", .. names] : names;
    }

    /// <summary>Moves to the next row that is not blank. False at the end.</summary>
    public bool Read()
    {
        replayed = replayedRows < Preview.Count ? Preview[replayedRows++] : null;
        if (replayed is not null)
        {
            EmptyRowsBefore = replayed.EmptyRowsBefore;
            return true;
        }

        return !PreviewIsWhole && ReadFromSource();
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
        while (Preview.Count < MaxPreviewRows && (Preview.Count < MinPreviewRows || cells < EnoughPreviewCells))
        {
            if (!ReadFromSource())
            {
                PreviewIsWhole = true;
                return;
            }

            string[] copied = new string[Count];
            bool[] declaredText = new bool[Count];
            for (int cell = 0; cell < copied.Length; cell++)
            {
                copied[cell] = this[cell].ToString();
                declaredText[cell] = IsDeclaredText(cell);
            }

            Preview.Add(new PreviewRow(copied, declaredText, Line, EmptyRowsBefore));
            cells += copied.Length;
        }
    }

    private bool ReadFromSource()
    {
        EmptyRowsBefore = 0;
        while (source.Read())
        {
            reading.Cancellation.ThrowIfCancellationRequested();
            int firstFilled = FirstFilledFrom(-margin);
            if (firstFilled < Count || source.NamesColumns)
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

/// <summary>One of the first rows of a file, kept so that the layout can be worked out before reading.</summary>
internal sealed record PreviewRow(string[] Cells, bool[] DeclaredText, long Line, int EmptyRowsBefore)
{
    /// <summary>How many blank cells come before the first filled one.</summary>
    public int Indent => Array.FindIndex(Cells, cell => !string.IsNullOrWhiteSpace(cell));

    /// <summary>The cell, or empty where the row is too short.</summary>
    public string CellAt(int column) => column < Cells.Length ? Cells[column] : "";

    public bool HasNumberAt(int column) => Cell.IsNumber(CellAt(column));

    public bool HasTextAt(int column) => Cell.IsText(CellAt(column));
}
