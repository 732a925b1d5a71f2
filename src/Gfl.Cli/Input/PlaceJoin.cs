using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>
/// Finds the place of every row of a table: by id when both have ids, and otherwise by position, saying so.
/// </summary>
internal sealed class PlaceJoin(Places places, Roster table, int rows, Reading reading)
{
    /// <param name="link">Null if the places are in the table's own rows.</param>
    /// <param name="byPosition">What the flag says.</param>
    public int[] Run(Link? link, bool byPosition)
    {
        if (link is { IsMatched: false, Other: Key ids } && !byPosition && NamesColumns(ids))
        {
            throw InputFile.Error(
                table.Path,
                $"its columns are named as the places of {places.Path}, so try --transpose"
            );
        }

        if (link is { Table: Key own, Other: Key other } && !byPosition && (link.IsMatched || !IsPosition(own, other)))
        {
            return ById(own, other);
        }

        if (places.Count != rows)
        {
            string advice = link is null ? "" : $". To join them by id, name its column with {IdGuess.Flag}";
            throw new InputException(
                $"{places.Path} has {places.Count} places, but {table.Path} has {rows} rows{advice}"
            );
        }

        if (link is not null)
        {
            reading.Decide(JoinGuess.ByPosition(places.Path, table.Path, byPosition));
            string joined = $"The places of {places.Path} were joined to the rows of {table.Path}";
            reading.Notices.Add(
                Notice.Warning("joined-by-position", $"{joined} by position, not by id. Check that their orders agree.")
            );
        }

        return [.. Enumerable.Range(0, rows)];
    }

    /// <summary>
    /// Whether one of two keys that do not match only numbers its rows, and so says nothing against order.
    /// </summary>
    private static bool IsPosition(Key own, Key other)
    {
        bool MerelyCounts(Key key, Key partner) =>
            key.CountsRows
            && key.Kind != KeyKind.Asked
            && (partner.IsText || partner.CountsRows || key.Kind < KeyKind.Called);

        return MerelyCounts(own, other) || MerelyCounts(other, own);
    }

    private bool NamesColumns(Key ids) => ids.IsText && 2 * table.Header.Count(ids.Contains) > table.Header.Length;

    private int[] ById(Key own, Key other)
    {
        own.RequireUsable(table.Path);
        int[] placeOfRow = [.. own.Cells.Select(other.Find)];
        if (placeOfRow.Contains(Key.Repeated))
        {
            other.Among(own).RequireUsable(places.Path);
        }

        string[] lost = [.. own.Cells.Where((_, row) => placeOfRow[row] == Key.Absent)];
        if (lost.Length > 0)
        {
            string hint = JoinHints.Spelling(lost, other) ?? (lost.Length == rows ? JoinHints.OtherColumn(other) : "");
            throw InputFile.Error(places.Path, $"there are no coordinates for {Phrase.List(lost)}{hint}");
        }

        return placeOfRow;
    }
}
