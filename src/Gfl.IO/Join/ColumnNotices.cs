using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Join;

/// <summary>The columns that were left out, and those that are used though they may be no attributes.</summary>
/// <param name="table">As it was read.</param>
/// <param name="plan">How it was read.</param>
/// <param name="request">What options say about its columns.</param>
internal sealed class ColumnNotices(NodeTable table, InputPlan plan, TableRequest request)
{
    /// <summary>In a table this wide, some names look like codes by chance.</summary>
    private const int ManyColumns = 1000;

    /// <summary>Fewer whole numbers than this can all differ by chance.</summary>
    private const int MinCodes = 8;

    private IReadOnlyList<string> Names => table.Values.Names;

    /// <param name="axes">The names of the columns that gave the coordinates.</param>
    public IEnumerable<Notice> All(string[] axes)
    {
        IEnumerable<Notice> leftOut = Note("text-columns", "Left out as text", table.TextColumns);

        // Columns that the user chose are as they should be.
        if (request.NamesColumns)
        {
            return leftOut;
        }

        IEnumerable<KeyColumn> spare = plan.SpareIds.Where(key => key.Kind != KeyKind.Numbering);
        IEnumerable<Notice> ids = Note(
            "id-columns",
            "Left out as ids",
            spare.Select(key => key.Name).Except(request.Exclude)
        );
        return Names.Count < ManyColumns ? [.. leftOut, .. ids, .. Doubts(axes)] : [.. leftOut, .. ids];
    }

    private static IEnumerable<Notice> Note(string code, string what, IEnumerable<string> columns) =>
        ListIfAny(columns).Select(list => Notice.Note(code, $"{what}: {list}."));

    private static IEnumerable<Notice> UsedThough(IEnumerable<string> columns, string doubt) =>
        ListIfAny(columns)
            .Select(list =>
                Notice.Warning(
                    "doubtful-columns",
                    $"Used as attributes, though {doubt}: {list}. "
                        + "If they are, leave them out with LoadOptions.Exclude."
                )
            );

    private static string[] ListIfAny(IEnumerable<string> columns)
    {
        string[] names = [.. columns];
        return names.Length == 0 ? [] : [Wording.List(names)];
    }

    /// <summary>Row numbers, numbers with leading zeros, or a first column of numbers that are equally long.</summary>
    private static bool HoldsCodes(KeyColumn key)
    {
        bool areEquallyLong = key.Cells.All(cell => cell.Length == key.Cells[0].Length && Cell.IsWhole(cell));
        bool leadsWithCodes = key.Column == 0 && key.IsUsable && areEquallyLong;
        return key.Count >= MinCodes && (key.IsNumbering || key.Cells.Any(Cell.IsZeroPadded) || leadsWithCodes);
    }

    private IEnumerable<Notice> Doubts(string[] axes)
    {
        string[] namedLikeCodes = [.. Names.Where(ColumnNames.LooksLikeCode)];
        IEnumerable<KeyColumn> used = plan.Table.Keys.Where(key =>
            key.Column != KeyColumn.NoColumn && Names.Contains(key.Name)
        );
        IEnumerable<string> likeCodes = used.Where(HoldsCodes).Select(key => key.Name).Except(namedLikeCodes);
        IEnumerable<string> likeLabels = Names.Where(name => ColumnNames.IsOneOf(name, ColumnNames.Labels));
        IEnumerable<string> namedAxes = axes.Except(ColumnNames.Numbered(plan.Coordinates?.Header.Length ?? 0));
        IEnumerable<string> repeated = Names
            .CountBy(name => name)
            .Where(name => name.Value > 1)
            .Select(name => name.Key);
        return
        [
            .. UsedThough(namedLikeCodes, "named like codes"),
            .. UsedThough(likeCodes, "their values look like codes"),
            .. UsedThough(likeLabels, "named like known clusters"),
            .. UsedThough(namedAxes.Intersect(Names), "named like the coordinates"),
            .. Note(
                "repeated-names",
                "Names that several columns have, all of which are used",
                plan.Table.HasHeader ? repeated : []
            ),
        ];
    }
}
