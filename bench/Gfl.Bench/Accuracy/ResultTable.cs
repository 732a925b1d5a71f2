namespace Gfl.Bench;

/// <summary>A table of a study. It is printed row by row, and becomes a CSV file only when it is whole.</summary>
internal sealed class ResultTable
{
    private readonly string path;
    private readonly List<string[]> rows;

    public ResultTable(string folder, string name, params string[] header)
    {
        path = Path.Combine(folder, $"{name}.csv");
        rows = [header];
        File.Delete(path);
        Markdown.Header(header);
    }

    public void Row(params string[] cells)
    {
        rows.Add(cells);
        Markdown.Row(cells);
    }

    public string Save()
    {
        File.WriteAllText(path, string.Concat(rows.Select(cells => $"{string.Join(',', cells.Select(Quoted))}\n")));
        return path;
    }

    // The cells are the study's own words and numbers, none of which has a quote.
    private static string Quoted(string cell) => cell.Contains(',', StringComparison.Ordinal) ? $"\"{cell}\"" : cell;
}
