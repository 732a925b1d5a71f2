using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Studies;

/// <summary>The columns that options name for some other use than as numeric attributes.</summary>
internal static class SideColumns
{
    /// <summary>Makes sure that the column is among the annotations. A matrix has it among its numbers.</summary>
    public static Dataset Find(Dataset data, string name, string option)
    {
        NodeTable table = data.Table;
        if (table.Annotations.ContainsKey(name))
        {
            return data;
        }

        string[] header = [.. table.Values.Names];
        int column = Math.Max(
            ColumnNames.FindInAnyCase(header, name),
            ColumnNames.FindInAnyCase(data.ShownNames, name)
        );
        if (column < 0)
        {
            string columns = Wording.List([
                .. table.OtherColumns.Union(table.Annotations.Keys).Union(table.TextColumns),
                .. data.ShownNames,
            ]);
            throw InputFile.Error(table.Path, $"{option} names {Wording.Quote(name)}, but the columns are {columns}");
        }

        int[] others = [.. Enumerable.Range(0, header.Length).Where(other => other != column)];
        var annotations = new Annotations(table.Annotations)
        {
            [name] = TableShapes.AsText(table.Path, table.Values, column),
        };
        return data with
        {
            Table = table with { Values = TableShapes.Select(table.Values, others), Annotations = annotations },
        };
    }

    public static IReadOnlyList<string> Batches(Dataset data, string name)
    {
        IReadOnlyList<string> cells = data.Table.Annotations[name];
        string[] lost = [.. data.Ids.Where((_, row) => cells[row].Length == 0)];
        return lost.Length == 0
            ? cells
            : throw InputFile.Error(
                data.Table.Path,
                $"the batch in {Wording.Quote(name)} is empty for {Wording.List(lost)}"
            );
    }

    public static double[] Amounts(Dataset data, string name)
    {
        IReadOnlyList<string> cells = data.Table.Annotations[name];
        var numbers = new NumberReader(DecimalMark.Point);
        double[] amounts = new double[cells.Count];
        for (int row = 0; row < amounts.Length; row++)
        {
            if (!numbers.TryRead(cells[row], out amounts[row]) || !(amounts[row] >= 0))
            {
                string found =
                    $"{Wording.Quote(name)} is {Wording.Quote(cells[row])} for {Wording.Quote(data.Ids[row])}";
                throw InputFile.Error(data.Table.Path, $"FitOptions.MinSum needs numbers of 0 or more, but {found}");
            }
        }

        return amounts;
    }
}
