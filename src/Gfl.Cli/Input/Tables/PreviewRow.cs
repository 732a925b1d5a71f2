namespace Gfl.Cli.Input;

/// <summary>One of the first rows of a file, kept so that the layout can be worked out before reading.</summary>
internal sealed record PreviewRow(string[] Cells, long Line, int EmptyRowsBefore)
{
    /// <summary>How many blank cells come before the first filled one.</summary>
    public int Indent => Array.FindIndex(Cells, cell => !string.IsNullOrWhiteSpace(cell));

    /// <summary>The cell, or empty where the row is too short.</summary>
    public string CellAt(int column) => column < Cells.Length ? Cells[column] : "";

    public bool HasNumberAt(int column) => Cell.IsNumber(CellAt(column));

    public bool HasTextAt(int column) => Cell.IsText(CellAt(column));
}
