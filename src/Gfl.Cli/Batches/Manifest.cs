using System.CommandLine;
using Gfl.IO.Files;
using Gfl.IO.Tables;

namespace Gfl.Cli.Batches;

/// <summary>A table with a name column and a column for any flag of fit. Paths start from the table's folder.</summary>
internal sealed class Manifest
{
    private const int LongestName = 200;

    private readonly string path;
    private readonly string folder;
    private readonly ManifestColumn[] columns;
    private readonly int nameColumn;
    private readonly HashSet<string> takenNames = new(StringComparer.OrdinalIgnoreCase) { BatchTable.FileName };

    private Manifest(string path, ManifestColumn[] columns)
    {
        this.path = path;
        this.columns = columns;
        folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        nameColumn = Array.FindIndex(columns, column => column.NamesTheRow);
    }

    public static List<BatchRow> Read(string path, Command fit, List<Notice> notices) =>
        Rows.ReadText(path, new Reading(CancellationToken.None) { Notices = notices }, rows => Read(path, rows, fit));

    private static List<BatchRow> Read(string path, Rows rows, Command fit)
    {
        string[] headers = rows.Preview.Count > 0 ? rows.ReadHeader() : [];
        ManifestColumn[] columns = Array.ConvertAll(headers, header => ManifestColumn.Of(header, fit));
        RequireNameAndFlags(path, columns);

        var manifest = new Manifest(path, columns);
        List<BatchRow> batch = [];
        while (rows.Read())
        {
            batch.Add(manifest.ParseRow(CurrentCells(rows), rows.Line));
        }

        return batch;
    }

    private static void RequireNameAndFlags(string path, ManifestColumn[] columns)
    {
        ManifestColumn[] notFlags = Array.FindAll(columns, column => !column.IsFlag);
        bool hasName = notFlags.Any(column => column.NamesTheRow);
        bool hasUnknown = notFlags.Any(column => !column.NamesTheRow && !column.IsUntitled);
        if (!hasName || hasUnknown)
        {
            string found = Wording.List(Array.ConvertAll(notFlags, column => column.Name));
            string cause = $"the columns must be name and flags of fit other than out and mpi, but there are {found}";
            throw InputFile.Error(path, line: 0, cause);
        }
    }

    private static string[] CurrentCells(Rows rows)
    {
        string[] cells = new string[rows.Count];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = rows[column].ToString();
        }

        return cells;
    }

    private static bool IsFolderName(string name)
    {
        bool isEmptyOrHidden = name is [] or ['.', ..];
        bool hasForbidden = name.Any(character => char.IsControl(character) || character is '/' or '\\' or ':');
        return !isEmptyOrHidden && !hasForbidden && name.Length <= LongestName;
    }

    private BatchRow ParseRow(string[] cells, long line)
    {
        string name = nameColumn < cells.Length ? cells[nameColumn] : "";
        string? problem = CheckWidth(cells) ?? ClaimName(name);
        if (problem is not null)
        {
            return new BatchRow(name, Arguments: [], Inputs: [], $"{path}, line {line}: {problem}");
        }

        List<string> arguments = [];
        List<string> inputs = [];
        foreach ((ManifestColumn column, string cell) in columns.Zip(cells))
        {
            if (!column.IsFlag || cell.Length == 0)
            {
                continue;
            }

            arguments.AddRange(column.Arguments(cell, folder));
            if (column.HoldsPaths)
            {
                inputs.Add(column.Value(cell, folder));
            }
        }

        return new BatchRow(name, [.. arguments], [.. inputs], Problem: null);
    }

    /// <returns>The problem, if cells are missing or text stands under no title.</returns>
    private string? CheckWidth(string[] cells)
    {
        const string Advice = "A cell with the separator in it needs quotes";
        int stray = Enumerable.Range(0, cells.Length).FirstOrDefault(IsStrayText, defaultValue: -1);
        if (cells.Length < columns.Length || stray >= columns.Length)
        {
            return $"expected {columns.Length} cells, but found {cells.Length}. {Advice}";
        }

        return stray < 0 ? null : $"{Wording.Quote(cells[stray])} stands in a column without a title. {Advice}";

        bool IsStrayText(int column)
        {
            bool hasTitle = column < columns.Length && !columns[column].IsUntitled;
            return !hasTitle && cells[column].Length > 0;
        }
    }

    /// <returns>The problem, if the row cannot have this name.</returns>
    private string? ClaimName(string name)
    {
        if (!IsFolderName(name))
        {
            return "the name must do as the name of a folder";
        }

        bool wasFree = takenNames.Add(name);
        return wasFree ? null : "the name is already taken";
    }
}
