using System.Text.RegularExpressions;
using Gfl.IO.Files;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Inference;

/// <summary>Whether a table is long, where its nodes are, and how its times follow.</summary>
internal static partial class LongTableGuess
{
    /// <summary>The ids and the time come early, even in a table of many variables.</summary>
    private const int MaxColumnsTried = 16;

    /// <summary>Whether a table that is not said to be long is worth a further pass to find out.</summary>
    public static bool MayBeLong(ColumnScan scan)
    {
        bool hasNames = !scan.First.Any(Cell.IsNumber);
        bool hasIds = IdGuess.ByLooks(scan.WithHeader) is { CountsRows: false };
        bool Suggests(string name, int column) =>
            ColumnNames.KindOf(name, column) >= KeyKind.Code || IsNamedAsTime(name) || scan.Below[0].HasTextAt(column);

        return hasNames && !hasIds && scan.RowsBelow > 0 && scan.First.Take(MaxColumnsTried).Where(Suggests).Any();
    }

    /// <summary>The text of an error if most pairs of an id and a time have a row, and none has two.</summary>
    /// <param name="rows">Read for as long as they could be a long table's.</param>
    /// <param name="scan">Of the same rows.</param>
    /// <param name="taken">The columns that options give another job.</param>
    public static string? SignOfLong(Rows rows, ColumnScan scan, string[] taken)
    {
        string[] header = rows.ReadHeader();
        int[] axes = [.. Axes.Find(header).SelectMany(pair => pair.Columns)];
        int[] neverRepeating = [.. scan.WithHeader.Keys.Where(key => key.IsUsable).Select(key => key.Column)];
        bool IsFree(int column) =>
            !axes.Contains(column)
            && !neverRepeating.Contains(column)
            && !ColumnNames.LooksLikeSlide(header[column])
            && !taken.Contains(header[column], StringComparer.OrdinalIgnoreCase);

        CodedColumn[] columns =
        [
            .. Enumerable
                .Range(0, header.Length)
                .Take(MaxColumnsTried)
                .Where(IsFree)
                .Select(column => new CodedColumn(column, header[column])),
        ];
        for (int rowsRead = 1; columns.Length > 0 && rows.Read(); rowsRead++)
        {
            Array.ForEach(columns, column => column.Add(rows));

            // A check goes over all the rows so far, so checks come at doubling intervals.
            if (int.IsPow2(rowsRead))
            {
                columns = WithPossiblePartner(columns, scan.RowsBelow);
            }
        }

        IEnumerable<string> causes =
            from time in columns.OrderByDescending(column =>
                IsNamedAsTime(column.Name) || column.Values.All(StartsWithYear().IsMatch)
            )
            from node in columns
            where node != time && (node.LooksLikeIds || IsNamedAsTime(time.Name)) && FillMostOfGrid(node, time)
            select $"{Wording.Quote(node.Name)} repeats, with a row for each {Wording.Quote(time.Name)}, "
                + $"as in a long table. Name that column and the one of the values with {LongTable.Option}. "
                + $"If each row is a node, add {IdGuess.Option} = \"none\"";
        return causes.FirstOrDefault();
    }

    /// <summary>
    /// The column that is asked for, or else the one that comes nearest to a single row for each of its values at each
    /// time. Among those that fit, or if none does, one that looks like ids goes first.
    /// </summary>
    public static CodedColumn NodeColumn(
        string path,
        CodedColumn[] columns,
        CodedColumn time,
        string? asked,
        Reading reading
    )
    {
        int rows = time.Codes.Count;
        CodedColumn? named = Array.Find(columns, column =>
            column.Name.Equals(asked, StringComparison.OrdinalIgnoreCase)
        );
        IEnumerable<CodedColumn> likeliest =
            from column in columns
            where column.Values.Count < rows
            let pairs = (double)column.PairsWith(time)
            let distinctShare = pairs / rows
            let filledShare = pairs / column.Values.Count / time.Values.Count
            orderby FillMostOfGrid(column, time) descending, column.LooksLikeIds descending, distinctShare
                * filledShare descending
            select column;
        CodedColumn node = named
            ?? likeliest.FirstOrDefault()
            ?? throw InputFile.Error(path, $"{LongTable.Option} needs a column of ids that repeat, but there is none");

        string answer = $"a row for each {Wording.Quote(node.Name)} and {Wording.Quote(time.Name)}";
        reading.Decide(new Decision(path, "nodes", answer, Decision.AsAsked, LongTable.Option));
        string reason = named is null ? "it has a row at most times" : Decision.AsAsked;
        reading.Decide(
            new Decision(path, "column of the nodes", Wording.Quote(node.Name), reason, IdGuess.Option),
            isUnsure: named is null && !node.LooksLikeIds
        );
        return node;
    }

    /// <summary>The codes of the times. Numbers and dates that start with the year are sorted.</summary>
    public static int[] OrderOfTimes(string path, CodedColumn time, CodedColumn node, Reading reading)
    {
        IEnumerable<int> codes = Enumerable.Range(0, time.Values.Count);
        if (time.Values.All(Cell.IsNumber))
        {
            return [.. codes.OrderBy(code => Cell.Value(time.Values[code]))];
        }

        if (time.Values.All(StartsWithYear().IsMatch))
        {
            return
            [
                .. codes.OrderBy(
                    code => Digits().Replace(time.Values[code], run => run.Value.PadLeft(9, '0')),
                    StringComparer.Ordinal
                ),
            ];
        }

        // The node with the most rows has the fewest gaps.
        int fullest = node.Codes.CountBy(code => code).MaxBy(count => count.Value).Key;
        int[] order = [.. time.Codes.Where((_, row) => node.Codes[row] == fullest).Union(codes)];
        string first = Wording.List(Array.ConvertAll(order, code => time.Values[code]));
        reading.Notices.Add(
            Notice.Note("time-order", $"{path}: the times are taken in the order of the rows: {first}.")
        );
        return order;
    }

    private static bool IsNamedAsTime(string name) => ColumnNames.IsOneOf(name, ColumnNames.Times);

    private static CodedColumn[] WithPossiblePartner(CodedColumn[] columns, int allRows) =>
        Array.FindAll(columns, column => columns.Any(other => other != column && MayFillGrid(column, other, allRows)));

    private static bool FillMostOfGrid(CodedColumn node, CodedColumn time)
    {
        int rows = node.Codes.Count;
        bool bothRepeat = Math.Max(node.Values.Count, time.Values.Count) < rows;
        return bothRepeat && MayFillGrid(node, time, rows);
    }

    /// <summary>Whether no pair has come twice so far, and all the rows could cover most of the pairs.</summary>
    private static bool MayFillGrid(CodedColumn node, CodedColumn time, int allRows) =>
        (long)node.Values.Count * time.Values.Count < 2L * allRows && node.PairsWith(time) == node.Codes.Count;

    /// <summary>Such as 2020-01-31, 2020Q1 or 2020 W7, but not 2020 Jan.</summary>
    [GeneratedRegex(@"^[0-9]{4}(?!.*\p{L}{3})")]
    private static partial Regex StartsWithYear();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
