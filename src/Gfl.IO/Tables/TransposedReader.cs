using Gfl.IO.Files;

namespace Gfl.IO.Tables;

/// <summary>
/// Reads a table with a column for each node. The leading columns that are not nodes, such as a year and a month, name
/// each attribute.
/// </summary>
internal static class TransposedReader
{
    /// <param name="rows">The file's.</param>
    /// <param name="hasHeader">Whether the first row names the nodes.</param>
    /// <param name="known">The graph's ids, none of which heads a column of labels.</param>
    public static TableSource Read(Rows rows, bool hasHeader, KeyColumn[] known)
    {
        ColumnScan.RequireRows(rows);
        string[] header = hasHeader ? rows.ReadHeader() : ColumnNames.Numbered(rows.Preview[0].Cells.Length);
        if (hasHeader)
        {
            SecondHeader.Refuse(rows, header);
        }

        int labelColumns = CountLabelColumns(rows, header, known);
        int[] nodeColumns = [.. Enumerable.Range(labelColumns, header.Length - labelColumns)];

        var values = new ValueColumns(rows, new TableRequest(), header, nodeColumns, declaredText: []);
        List<string> attributes = [];
        while (rows.Read())
        {
            rows.RequireWidth(header.Length);
            attributes.Add(labelColumns > 0 ? JoinLabels(rows, labelColumns) : ColumnNames.Of(attributes.Count));
            values.AddCurrentRow();
        }

        if (attributes.Count == 0)
        {
            throw InputFile.Error(rows.Path, "there is a header but no rows");
        }

        NodeTable asWritten = values.ToTable();
        KeyColumn[] keys = hasHeader ? [KeyColumn.Declared("the header", asWritten.Values.Names)] : [];
        AttributeTable byNode = TableShapes.Transpose(asWritten.Values, attributes);
        return TableSource.Of(asWritten with { Values = byNode }, keys);
    }

    private static int CountLabelColumns(Rows rows, string[] header, KeyColumn[] known)
    {
        for (int column = 0; column < header.Length; column++)
        {
            bool isNode = known.Any(key => key.Cells.Contains(header[column]));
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
