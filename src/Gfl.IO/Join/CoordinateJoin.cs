using Gfl.IO.Files;
using Gfl.IO.Inference;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO.Join;

/// <summary>
/// Finds the place of every row of a table: by id when both have ids, and otherwise by position, saying so.
/// </summary>
internal sealed class CoordinateJoin(NodeCoordinates coordinates, IdCandidates table, int rows, Reading reading)
{
    /// <param name="link">Null if the coordinates are in the table's own rows.</param>
    /// <param name="byPosition">What the option says.</param>
    public int[] Run(JoinKeys? link, bool byPosition)
    {
        if (link is { IsMatched: false, Other: KeyColumn ids } && !byPosition && NamesColumns(ids))
        {
            throw InputFile.Error(
                table.Path,
                $"its columns are named as the nodes of {coordinates.Path}, so try LoadOptions.Transpose"
            );
        }

        if (
            link is { Table: KeyColumn own, Other: KeyColumn other }
            && !byPosition
            && (link.IsMatched || !IsPosition(own, other))
        )
        {
            return ById(own, other);
        }

        if (coordinates.Count != rows)
        {
            string advice = link is null ? "" : $". To join them by id, name its column with {IdGuess.Option}";
            throw new InputException(
                $"{coordinates.Path} has {coordinates.Count} points, but {table.Path} has {rows} rows{advice}"
            );
        }

        if (link is not null)
        {
            reading.Decide(JoinGuess.ByPosition(coordinates.Path, table.Path, byPosition));
            string joined = $"The coordinates of {coordinates.Path} were joined to the rows of {table.Path}";
            reading.Notices.Add(
                Notice.Warning("joined-by-position", $"{joined} by position, not by id. Check that their orders agree.")
            );
        }

        return [.. Enumerable.Range(0, rows)];
    }

    /// <summary>
    /// Whether one of two keys that do not match only numbers its rows, and so says nothing against order.
    /// </summary>
    private static bool IsPosition(KeyColumn own, KeyColumn other)
    {
        bool MerelyCounts(KeyColumn key, KeyColumn partner) =>
            key.CountsRows
            && key.Kind != KeyKind.Asked
            && (partner.IsText || partner.CountsRows || key.Kind < KeyKind.Called);

        return MerelyCounts(own, other) || MerelyCounts(other, own);
    }

    private bool NamesColumns(KeyColumn ids) =>
        ids.IsText && 2 * table.Header.Count(ids.Contains) > table.Header.Length;

    private int[] ById(KeyColumn own, KeyColumn other)
    {
        own.RequireUsable(table.Path);
        int[] pointOfRow = [.. own.Cells.Select(other.Find)];
        if (pointOfRow.Contains(KeyColumn.Repeated))
        {
            other.Among(own).RequireUsable(coordinates.Path);
        }

        string[] lost = [.. own.Cells.Where((_, row) => pointOfRow[row] == KeyColumn.Absent)];
        if (lost.Length > 0)
        {
            string hint = JoinHints.Spelling(lost, other) ?? (lost.Length == rows ? JoinHints.OtherColumn(other) : "");
            throw InputFile.Error(coordinates.Path, $"there are no coordinates for {Wording.List(lost)}{hint}");
        }

        return pointOfRow;
    }
}
