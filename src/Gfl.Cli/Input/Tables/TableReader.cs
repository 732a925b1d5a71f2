using Gfl.Cli.Input.Files;

namespace Gfl.Cli.Input.Tables;

/// <summary>Turns rows of text cells into a table of nodes.</summary>
internal static class TableReader
{
    public static TableWithIds Read(Rows rows, TableRequest request) =>
        request.Transpose ? ReadNodesInColumns(rows, request) : ReadNodesInRows(rows, request);

    private static TableWithIds ReadNodesInRows(Rows rows, TableRequest request)
    {
        var layout = TableLayout.Detect(rows, request);
        int groupColumn = ColumnNames.FindInAnyCase(layout.Header, request.GroupingColumn);
        int[] sideColumns = request.FindSideColumns(layout.Header);
        int[] chosen = request.Choose(rows.Path, layout.Header);
        int[] attributeColumns = [.. chosen.Except([layout.IdColumn, groupColumn, .. sideColumns])];

        var values = new ValueColumns(rows, request, layout.Header, attributeColumns);
        NodeIds? ids = layout.HasIds ? new NodeIds() : null;
        List<string>? groups = groupColumn >= 0 ? [] : null;
        List<string>[] sideCells = Array.ConvertAll(sideColumns, _ => new List<string>());
        while (rows.Read())
        {
            // Without ids, dropping an empty row would shift every later node.
            if (ids is null && groups is null && sideColumns.Length == 0)
            {
                values.AddMissingRows(rows.EmptyRowsBefore);
            }

            rows.RequireWidth(layout.Header.Length);
            ids?.Declare(rows.Path, rows[layout.IdColumn], rows.Line);
            groups?.Add(rows[groupColumn].ToString());
            for (int side = 0; side < sideColumns.Length; side++)
            {
                sideCells[side].Add(rows[sideColumns[side]].Trim().ToString());
            }

            values.AddCurrentRow();
        }

        TableWithIds table = values.ToTable();
        foreach ((int column, List<string> cells) in sideColumns.Zip(sideCells))
        {
            table.Annotations[layout.Header[column]] = cells;
        }

        ids?.RequireDistinct(rows.Path);
        string? idColumn = layout.HasIds ? layout.Header[layout.IdColumn] : null;
        return table with { Ids = ids, IdColumn = idColumn, Groups = groups };
    }

    /// <summary>The leading columns that are not nodes, such as a year and a month, name each attribute.</summary>
    private static TableWithIds ReadNodesInColumns(Rows rows, TableRequest request)
    {
        bool hasHeader = request.HasHeader ?? true;
        string[] header = TableLayout.Detect(rows, new TableRequest { HasHeader = hasHeader }).Header;
        int labelColumns = CountLabelColumns(rows, header, request.KnownIds);
        int[] nodeColumns = [.. Enumerable.Range(labelColumns, header.Length - labelColumns)];

        var values = new ValueColumns(rows, new TableRequest { Decimal = request.Decimal }, header, nodeColumns);
        List<string> attributes = [];
        while (rows.Read())
        {
            rows.RequireWidth(header.Length);
            attributes.Add(labelColumns > 0 ? JoinLabels(rows, labelColumns) : ColumnNames.Of(attributes.Count));
            values.AddCurrentRow();
        }

        TableWithIds asWritten = values.ToTable();
        NodeIds? ids = hasHeader ? NodeIds.Of(rows.Path, asWritten.Values.Names) : null;
        AttributeTable byNode = TableShapes.Transpose(asWritten.Values, attributes);
        var table = TableWithIds.OfMatrix(rows.Path, ids, byNode, request);
        return table with { TextColumns = asWritten.TextColumns };
    }

    private static int CountLabelColumns(Rows rows, string[] header, NodeIds? knownIds)
    {
        for (int column = 0; column < header.Length; column++)
        {
            bool isNode = knownIds is not null && knownIds.Contains(header[column]);
            if (isNode || !LooksLikeLabels(rows, header[column], column))
            {
                return column;
            }
        }

        return header.Length;
    }

    private static bool LooksLikeLabels(Rows rows, string name, int column) =>
        name.Length == 0
        || ColumnNames.IsId(name)
        || ColumnNames.IsOneOf(name, ColumnNames.Times)
        || rows.Preview.TrueForAll(row => row.HasTextAt(column));

    private static string JoinLabels(Rows rows, int labelColumns) =>
        string.Join('-', Enumerable.Range(0, labelColumns).Select(column => rows[column].ToString()));
}
