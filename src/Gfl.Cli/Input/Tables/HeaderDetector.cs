using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Tables;

/// <summary>Tells whether the first row of a table of nodes names its columns. Any one sign is enough.</summary>
internal sealed class HeaderDetector
{
    private readonly string[] first;
    private readonly List<PreviewRow> rest;
    private readonly NodeIds? knownIds;

    private HeaderDetector(List<PreviewRow> preview, NodeIds? knownIds)
    {
        first = preview[0].Cells;
        rest = preview[1..];
        this.knownIds = knownIds;
    }

    /// <summary>The top left cell: the first node's id, or the name of the id column.</summary>
    private string Corner => first[0];

    private bool CornerIsNode => knownIds is not null && knownIds.Contains(Corner);

    /// <summary>A number can be a node's id by chance, but text hardly.</summary>
    private bool CornerIsNamedNode => CornerIsNode && Cell.IsText(Corner);

    public static bool StartsWithHeader(Rows rows, TableRequest request)
    {
        var signs = new HeaderDetector(rows.Preview, request.KnownIds);
        return signs.HasTextAboveNumbers()
            || signs.NamesIdColumn(request.IdColumn)
            || signs.IsOneCellShort()
            || signs.HasEmptyCornerAboveIds()
            || signs.NumbersTheColumns()
            || signs.HasStrangerAboveIds(rows.HeaderComment);
    }

    /// <summary>In the row of a known node, one such cell is more likely a mistake.</summary>
    private bool HasTextAboveNumbers()
    {
        int columns = Enumerable.Range(1, first.Length - 1).Count(IsTextAboveNumber);
        int allowedMistakes = CornerIsNamedNode ? 1 : 0;
        return columns > allowedMistakes;
    }

    private bool IsTextAboveNumber(int column) =>
        Cell.IsText(first[column]) && rest.Exists(row => row.HasNumberAt(column));

    private bool NamesIdColumn(string? requested) =>
        first.Contains(requested) || (ColumnNames.IsId(Corner) && !CornerIsNode);

    /// <summary>R's write.table does not name the column of row names.</summary>
    private bool IsOneCellShort() => rest.Count > 0 && rest[0].Cells.Length == first.Length + 1;

    /// <summary>pandas and R's write.csv give the column of row names an empty name.</summary>
    private bool HasEmptyCornerAboveIds()
    {
        bool onlyCornerIsEmpty = Corner.Length == 0 && first.Skip(1).All(cell => cell.Length > 0);
        if (!onlyCornerIsEmpty)
        {
            return false;
        }

        string[] below = [.. rest.Select(row => row.Cells[0])];
        return below.Any(Cell.IsText) || Counting.RisesEvenly(below);
    }

    /// <summary>Years or column numbers, in a table whose other rows are not like that.</summary>
    private bool NumbersTheColumns()
    {
        bool cornerIsLabel = Corner.Length == 0 || Cell.IsText(Corner);
        string[] names = cornerIsLabel ? first[1..] : first;
        return Counting.RisesEvenly(names)
            && !CornerIsNamedNode
            && !rest.Exists(row => Counting.RisesEvenly(row.Cells.Skip(1)));
    }

    /// <summary>Text that is no node stands above what could be nodes, and no comment names the columns.</summary>
    private bool HasStrangerAboveIds(string[] comment)
    {
        bool isStranger = Cell.IsText(Corner) && !CornerIsNode;
        return isStranger && comment.Length != first.Length && rest.Exists(row => CouldBeNode(row.Cells[0]));
    }

    private bool CouldBeNode(string cell) => knownIds is null || Cell.IsNumber(cell) || knownIds.Contains(cell);
}
