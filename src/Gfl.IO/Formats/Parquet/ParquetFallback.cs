using Gfl.IO.Tables;
using Parquet;
using Parquet.Schema;

namespace Gfl.IO.Formats;

/// <summary>
/// Reads a column that Arrow refuses with a second library. DuckDB writes delta-coded unsigned integers with more bits
/// than Arrow allows for their type.
/// </summary>
internal static class ParquetFallback
{
    /// <summary>Null unless the column is of that kind.</summary>
    public static string[]? ReadColumn(Stream stream, string name) => ReadAsync(stream, name).GetAwaiter().GetResult();

    private static async Task<string[]?> ReadAsync(Stream stream, string name)
    {
        await using ParquetReader file = await ParquetReader.CreateAsync(stream);
        DataField? field = file.Schema.Fields.OfType<DataField>().FirstOrDefault(column => column.Name == name);
        if (field?.ClrType != typeof(uint))
        {
            return null;
        }

        List<string> cells = [];
        for (int index = 0; index < file.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = file.OpenRowGroupReader(index);
            uint?[] values = new uint?[group.RowCount];
            await group.ReadAsync(field, values.AsMemory());
            cells.AddRange(values.Select(value => ValueRows.Format(value)));
        }

        return [.. cells];
    }
}
