using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Tables;

/// <summary>Finds the column that holds the node ids, from the header and the first rows.</summary>
internal sealed class IdColumnDetector
{
    private readonly Rows rows;
    private readonly string[] header;
    private readonly TableRequest request;

    private IdColumnDetector(Rows rows, string[] header, TableRequest request)
    {
        this.rows = rows;
        this.header = header;
        this.request = request;
    }

    /// <summary>The column, or -1 for none. The surer kinds of evidence come first.</summary>
    public static int Find(Rows rows, string[] header, TableRequest request)
    {
        if (request.IdColumn is string name)
        {
            return ColumnNames.Require(rows.Path, header, name, "--id-column");
        }

        int hinted = ColumnNames.FindInAnyCase(header, request.IdHint);
        if (hinted >= 0)
        {
            return hinted;
        }

        var detector = new IdColumnDetector(rows, header, request);
        int[] matching = [.. Enumerable.Range(0, header.Length).Where(detector.MatchesGraph)];
        return matching.Length > 0 ? detector.ChooseAmong(matching) : detector.FindByLooks();
    }

    private bool MatchesGraph(int column)
    {
        if (request.KnownIds is not NodeIds known || !CouldHoldIds(column) || HasOtherRole(column))
        {
            return false;
        }

        string[] cells = CellsOf(column);
        if (cells.Distinct().Count() < cells.Length)
        {
            return false;
        }

        // Numbers match by chance, so all of them must where the graph lists every node.
        int matches = cells.Count(cell => known.Contains(cell));
        bool needsAll = request.KnownAreAll && !Cell.IsText(cells[0]);
        return needsAll ? matches == cells.Length : matches > cells.Length / 2;
    }

    private bool HasOtherRole(int column) =>
        request.SideColumns.Contains(header[column], StringComparer.OrdinalIgnoreCase);

    private bool CouldHoldIds(int column) =>
        column == 0
        || rows.Preview[0].HasTextAt(column)
        || ColumnNames.IsId(header[column])
        || ColumnNames.LooksLikeCode(header[column]);

    private int ChooseAmong(int[] matching)
    {
        // R's row numbers match a numbered graph by chance, so a column that is called an id comes first.
        int[] calledId = Array.FindAll(matching, column => ColumnNames.IsId(header[column]));
        int[] best = calledId.Length > 0 ? calledId : matching;
        string[] ids = CellsOf(best[0]);
        if (best.All(column => CellsOf(column).SequenceEqual(ids)))
        {
            return best[0];
        }

        string names = Phrase.List(Array.ConvertAll(best, column => header[column]));
        throw InputFile.Error(rows.Path, $"the columns {names} all match the graph's ids. Choose one with --id-column");
    }

    /// <summary>A column that is called an id, or else the first if it looks like row names.</summary>
    private int FindByLooks()
    {
        string[] leading = CellsOf(column: 0);
        bool leadingIsUnnamed = header[0].Length == 0;
        bool hasRowNames = leadingIsUnnamed && !Counting.RisesEvenly(leading);
        int calledId = Array.FindIndex(header, ColumnNames.IsId);
        if (calledId >= 0 && !hasRowNames)
        {
            return calledId;
        }

        bool mostlyDistinct = 2 * leading.Distinct().Count() > leading.Length;
        bool mostlyText = 2 * leading.Count(Cell.IsText) > leading.Length;
        return leadingIsUnnamed || (mostlyDistinct && mostlyText && !HasOtherRole(column: 0)) ? 0 : -1;
    }

    private string[] CellsOf(int column) => [.. rows.Preview.Select(row => row.CellAt(column))];
}
