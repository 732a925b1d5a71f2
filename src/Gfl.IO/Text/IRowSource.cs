namespace Gfl.IO.Text;

/// <summary>Rows of text cells, read forwards.</summary>
internal interface IRowSource
{
    string Path { get; }

    /// <summary>Whether the format has names for its columns, which are then the first row.</summary>
    bool NamesColumns => false;

    /// <summary>What stands between the cells, if the format is text.</summary>
    char? Separator => null;

    /// <summary>The cells of a comment just above the first row, if the format has comments.</summary>
    string[] HeaderComment => [];

    /// <summary>The line or record of the current row, from 1.</summary>
    long Line { get; }

    /// <summary>The number of cells in the current row.</summary>
    int Count { get; }

    ReadOnlySpan<char> this[int cell] { get; }

    /// <summary>Whether the format stores this cell of the current row as text, whatever it looks like.</summary>
    bool IsDeclaredText(int cell) => false;

    /// <summary>Moves to the next row. False at the end.</summary>
    bool Read();
}
