using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>The names of a columnar file, and then its rows. A cell becomes text only when it is asked for.</summary>
internal sealed class ColumnBatchRows(string path, string[] names, bool[] holdText, IEnumerator<ColumnBatch> batches)
    : IRowSource
{
    private ColumnBatch batch = new(Rows: 0, Columns: []);
    private int row;

    public string Path => path;

    public bool NamesColumns => true;

    public long Line { get; private set; } = -1;

    public int Count => names.Length;

    public ReadOnlySpan<char> this[int cell] => Line == 0 ? names[cell] : batch.Columns[cell](row);

    public bool IsDeclaredText(int cell) => holdText[cell];

    public bool Read()
    {
        Line++;
        row++;
        while (Line > 0 && row >= batch.Rows)
        {
            if (!batches.MoveNext())
            {
                return false;
            }

            batch = batches.Current;
            row = 0;
        }

        return true;
    }
}

/// <summary>Some rows of a columnar file, with a function for each column that gives a row's text.</summary>
internal sealed record ColumnBatch(int Rows, Func<int, string>[] Columns);
