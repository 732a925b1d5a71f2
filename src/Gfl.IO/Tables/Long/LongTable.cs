using Gfl.IO.Files;
using Gfl.IO.Inference;
using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>
/// A table with a row for each node and time, turned into one with a row for each node. Its attributes are the values
/// at each time. Columns that never change within a node stay, as its ids, coordinates and side columns.
/// </summary>
internal sealed class LongTable
{
    public const string Option = "LoadOptions.Long";

    private readonly string path;
    private readonly Reading reading;
    private readonly CodedColumn time;
    private readonly CodedColumn node;
    private readonly CodedColumn[] ofNodes;
    private readonly string[] valueNames;

    /// <summary>[row][value], end to end.</summary>
    private readonly List<double> values = [];
    private readonly List<long> lines = [];

    /// <param name="rows">Read to their end.</param>
    /// <param name="options">Its <see cref="LoadOptions.Long"/> names the time, and then the values.</param>
    public LongTable(Rows rows, LoadOptions options)
    {
        path = rows.Path;
        reading = rows.Reading;
        ColumnScan.RequireRows(rows);
        bool hasHeader = rows.NamesColumns || options.Header != false;
        string[] header = hasHeader ? rows.ReadHeader() : ColumnNames.Numbered(rows.Preview[0].Cells.Length);
        SecondHeader.Refuse(rows, header);
        int[] named = [.. options.Long.Select(name => ColumnNames.Require(path, header, name, Option))];
        valueNames = Array.ConvertAll(named[1..], column => header[column]);
        time = new CodedColumn(named[0], header[named[0]]);
        CodedColumn[] others =
        [
            .. Enumerable
                .Range(0, header.Length)
                .Except(named)
                .Select(column => new CodedColumn(column, header[column])),
        ];
        ReadRows(rows, header, [time, .. others], named[1..]);

        node = LongTableGuess.NodeColumn(path, others, time, options.IdColumn, reading);
        FirstRows = [.. Enumerable.Range(0, lines.Count).DistinctBy(row => node.Codes[row])];
        ofNodes = [node, .. others.Where(column => column != node && IsConstantWithinNodes(column))];
        string[] varying = [.. others.Except(ofNodes).Select(column => column.Name).Where(name => name.Length > 0)];
        if (varying.Length > 0)
        {
            reading.Notices.Add(
                Notice.Note("long-columns", $"Left out, since {Option} does not name them: {Wording.List(varying)}.")
            );
        }
    }

    /// <summary>Of each node.</summary>
    public int[] FirstRows { get; }

    /// <param name="idColumn">What LoadOptions.IdColumn names.</param>
    public TableSource ToSource(string? idColumn)
    {
        var pivoted = new NodeTable(path, Pivot());
        var scan = new ColumnScan(NodeRows(), idColumn is null ? [] : [idColumn], name =>
            name == node.Name ? KeyKind.Declared : null
        );
        return new TableSource(path, Read) { IdCandidates = scan.WithHeader };

        // Only coordinates are asked for by their places, which are those of the constant columns.
        NodeTable Read(IdCandidates candidates, TableRequest request)
        {
            TableRequest ofConstants = request with { Only = request.Only ?? [], Exclude = [], MayLackNumbers = true };
            NodeTable constants = TableReader.Read(NodeRows(), candidates, ofConstants);
            return request.Only is null
                ? constants with
                {
                    Values = pivoted.Choose(request with { Reserved = [] }).Values,
                }
                : constants;
        }
    }

    /// <summary>What never changes within a node, with its ids first.</summary>
    private Rows NodeRows()
    {
        IEnumerable<object?[]> cells = FirstRows.Select(row =>
            Array.ConvertAll(ofNodes, object? (column) => column.CellAt(row))
        );
        object?[] names = [.. ofNodes.Select(column => column.Name)];
        return new Rows(new ValueRows(path, cells.Prepend(names).GetEnumerator(), namesColumns: true), reading);
    }

    /// <summary>A column for each value at each time. A time that a node lacks is missing.</summary>
    private AttributeTable Pivot()
    {
        int[] times = LongTableGuess.OrderOfTimes(path, time, node, reading);
        Limits.RequireFilled(path, FirstRows.Length, times.Length * valueNames.Length, values.Count);
        int[] rowAt = FindRows();
        string NameOf(string value, int code) =>
            valueNames.Length == 1 ? time.Values[code] : $"{value} {time.Values[code]}";

        string[] names = [.. valueNames.SelectMany(value => times.Select(code => NameOf(value, code)))];
        return TableShapes.FromRows(path, FirstRows.Length, names, (int place, int column) =>
        {
            int row = rowAt[(place * times.Length) + times[column % times.Length]];
            return row < 0 ? double.NaN : values[(row * valueNames.Length) + (column / times.Length)];
        });
    }

    private void ReadRows(Rows rows, string[] header, CodedColumn[] coded, int[] valueColumns)
    {
        NumberReader numbers = rows.Numbers();
        while (rows.Read())
        {
            rows.RequireWidth(header.Length);
            lines.Add(rows.Line);
            Array.ForEach(coded, column => column.Add(rows));
            foreach (int column in valueColumns)
            {
                if (!numbers.TryRead(rows[column], out double value, rows.Line, column))
                {
                    string found = $"{Wording.Quote(rows[column])} in column {Wording.Quote(header[column])}";
                    throw rows.Error($"{found} is not a finite number. Correct it, or write NA");
                }

                values.Add(value);
            }
        }
    }

    private bool IsConstantWithinNodes(CodedColumn column) =>
        Enumerable.Range(0, lines.Count).All(row => column.Codes[row] == column.Codes[FirstRows[node.Codes[row]]]);

    /// <summary>[node][time], end to end, and -1 for a gap.</summary>
    private int[] FindRows()
    {
        int[] rowAt = [.. Enumerable.Repeat(-1, checked(node.Values.Count * time.Values.Count))];
        for (int row = 0; row < lines.Count; row++)
        {
            (string id, string when) = (node.Values[node.Codes[row]], time.Values[time.Codes[row]]);
            if (string.IsNullOrWhiteSpace(id) || MissingValue.Matches(when))
            {
                throw InputFile.Error(path, lines[row], "the node or the time is missing");
            }

            ref int found = ref rowAt[(node.Codes[row] * time.Values.Count) + time.Codes[row]];
            if (found >= 0)
            {
                string cause =
                    $"{Wording.Quote(id)} has a second row for {Wording.Quote(when)}, after line {lines[found]}";
                throw InputFile.Error(
                    path,
                    lines[row],
                    $"{cause}. If several columns give the time, join them into one. "
                        + $"If {Wording.Quote(node.Name)} is not the nodes, name those with {IdGuess.Option}"
                );
            }

            found = row;
        }

        return rowAt;
    }
}
