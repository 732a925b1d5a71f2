using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>Puts places in the order of a table's rows: by id when both have ids, and otherwise by position.</summary>
internal static class PlaceJoin
{
    /// <summary>Places that the table lacks, such as spots off the tissue, are dropped.</summary>
    public static Places Run(Places places, TableWithIds table, bool byPosition, List<string> warnings)
    {
        int[] placeOfRow = Match(places, table, byPosition, warnings);
        RequireCoordinates(places, table, placeOfRow);
        Places inOrder = places.Select(placeOfRow);
        return inOrder with { Ids = table.Ids ?? places.Ids, Groups = table.Groups ?? inOrder.Groups };
    }

    /// <summary>The place of each row, or -1.</summary>
    private static int[] Match(Places places, TableWithIds table, bool byPosition, List<string> warnings)
    {
        if (places.Path != table.Path)
        {
            if (!byPosition && places.Ids is not null && table.Ids is not null)
            {
                return places.Ids.FindAll(table.Ids.Names);
            }

            warnings.Add(
                $"The places of {places.Path} were joined to the rows of {table.Path} by position, not by id."
            );
        }

        int rows = table.Values.Rows;
        if (places.Count != rows)
        {
            throw new InputException($"{places.Path} has {places.Count} places, but {table.Path} has {rows} rows");
        }

        return [.. Enumerable.Range(0, rows)];
    }

    private static void RequireCoordinates(Places places, TableWithIds table, int[] placeOfRow)
    {
        List<string> lost = [];
        for (int row = 0; row < placeOfRow.Length; row++)
        {
            int place = placeOfRow[row];
            if (place < 0 || places.PointOf(place).Contains(double.NaN))
            {
                lost.Add(table.Ids?.Names[row] ?? $"row {row + 1}");
            }
        }

        if (lost.Count > 0)
        {
            throw InputFile.Error(places.Path, $"there are no coordinates for {Phrase.List(lost)}");
        }
    }
}
