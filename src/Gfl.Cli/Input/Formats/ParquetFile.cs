using System.Reflection;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;
using Parquet;
using Parquet.Schema;

namespace Gfl.Cli.Input.Formats;

/// <summary>The flat columns of a Parquet file, one row group in memory at a time.</summary>
internal sealed class ParquetFile(string path, ReadContext context) : TabularFile(path, context)
{
    protected override bool? HasHeader => true;

    protected override T WithRows<T>(Func<Rows, T> read) => WithLibrary("Parquet", () =>
        {
            using Stream stream = InputFile.Open(Path);
            ParquetReader file = ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();
            return read(new Rows(new ValueRows(Path, Cells(file)), Context.Warnings, Context.Cancellation));
        });

    private static Array ReadColumn(ParquetRowGroupReader group, DataField field, int rows)
    {
        if (field.ClrType != typeof(string) && field.ClrType != typeof(ReadOnlyMemory<char>))
        {
            MethodInfo read = typeof(ParquetFile).GetMethod(
                nameof(ReadValues),
                BindingFlags.NonPublic | BindingFlags.Static
            )!;
            return (Array)read.MakeGenericMethod(field.ClrType).Invoke(null, [group, field, rows])!;
        }

        string?[] text = new string?[rows];
        group.ReadAsync(field, text.AsMemory()).AsTask().GetAwaiter().GetResult();
        return text;
    }

    private static Array ReadValues<T>(ParquetRowGroupReader group, DataField field, int rows)
        where T : struct
    {
        Array values = field.IsNullable ? new T?[rows] : new T[rows];
        (
            values is T[] plain
                ? group.ReadAsync(field, plain.AsMemory()).AsTask()
                : group.ReadAsync(field, ((T?[])values).AsMemory()).AsTask()
        )
            .GetAwaiter()
            .GetResult();
        return values;
    }

    private IEnumerator<object?[]> Cells(ParquetReader file)
    {
        DataField[] fields =
        [
            .. file
                .Schema.Fields.OfType<DataField>()
                .Where(field =>
                    !field.IsArray && field.ClrType != typeof(byte[]) && field.ClrType != typeof(ReadOnlyMemory<byte>)
                ),
        ];
        if (file.Schema.Fields.Except(fields).Select(field => field.Name).ToArray() is [_, ..] skipped)
        {
            Context.Warnings.Add($"Left out as nested or binary: {Phrase.List(skipped)}.");
        }

        yield return [.. fields.Select(field => field.Name)];
        for (int index = 0; index < file.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = file.OpenRowGroupReader(index);
            int rows = Limits.Side(Path, group.RowCount);
            Limits.RequireMemory(Path, 16.0 * rows * fields.Length);
            Array[] columns = Array.ConvertAll(fields, field => ReadColumn(group, field, rows));
            for (int row = 0; row < rows; row++)
            {
                yield return Array.ConvertAll(columns, column => column.GetValue(row));
            }
        }
    }
}
