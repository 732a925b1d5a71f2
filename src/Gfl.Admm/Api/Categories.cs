namespace Gfl.Admm;

/// <summary>Text columns as attributes: one of 0 or 1 for each value.</summary>
internal static class Categories
{
    private const int MaxValues = 100;

    public static bool IsIndicator(AttributeTable table, string attribute) =>
        table.Categorical.Any(column => attribute.StartsWith($"{column}=", StringComparison.Ordinal));

    public static AttributeTable Append(AttributeTable table, string column, string[] values)
    {
        string[] kinds = [.. values.Where(value => value.Length > 0).Distinct().Order(StringComparer.Ordinal)];
        Require.That(
            kinds.Length is >= 1 and <= MaxValues,
            $"'{column}' has {kinds.Length} distinct values, but a categorical attribute needs 1 to {MaxValues}"
        );

        var builder = new AttributeTableBuilder([.. table.Names, .. kinds.Select(kind => $"{column}={kind}")]);
        int[] added = [.. Enumerable.Range(table.Columns, kinds.Length)];
        for (int row = 0; row < table.Rows; row++)
        {
            string value = values[row];
            double[] indicators = Array.ConvertAll(kinds, kind => Indicator(kind, value));
            ReadOnlySpan<double> stored = table.ReadRow(row, out ReadOnlySpan<int> columns);
            builder.AddRow([.. columns, .. added], [.. stored, .. indicators]);
        }

        return builder.Build();
    }

    private static double Indicator(string kind, string value)
    {
        if (value.Length == 0)
        {
            return double.NaN;
        }

        return value == kind ? 1 : 0;
    }
}
