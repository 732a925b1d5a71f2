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
    /// <summary>What a nullable double takes.</summary>
    private const double BytesPerValue = 16;

    protected override bool? HasHeader => true;

    protected override T WithRows<T>(Func<Rows, T> read) => WithLibrary("Parquet", () => ReadFile(read));

    private static bool IsFlatAndNotBinary(DataField field) =>
        !field.IsArray && field.ClrType != typeof(byte[]) && field.ClrType != typeof(ReadOnlyMemory<byte>);

    private static Array ReadColumn(ParquetRowGroupReader group, DataField field, int rows)
    {
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            string?[] text = new string?[rows];
            Wait(group.ReadAsync(field, text.AsMemory()));
            return text;
        }

        // The library wants the type of the values as a type argument, and only the file knows it.
        const BindingFlags PrivateStatic = BindingFlags.NonPublic | BindingFlags.Static;
        MethodInfo generic = typeof(ParquetFile).GetMethod(nameof(ReadValues), PrivateStatic)!;
        MethodInfo readValues = generic.MakeGenericMethod(field.ClrType);
        return (Array)readValues.Invoke(obj: null, [group, field, rows])!;
    }

    private static Array ReadValues<T>(ParquetRowGroupReader group, DataField field, int rows)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[rows];
            Wait(group.ReadAsync(field, optional.AsMemory()));
            return optional;
        }

        var required = new T[rows];
        Wait(group.ReadAsync(field, required.AsMemory()));
        return required;
    }

    private static void Wait(ValueTask reading) => reading.AsTask().GetAwaiter().GetResult();

    private T ReadFile<T>(Func<Rows, T> read)
    {
        using Stream stream = InputFile.Open(Path);
        ParquetReader file = ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();
        return read(RowsOf(new ValueRows(Path, Cells(file))));
    }

    /// <summary>The header, and then the rows.</summary>
    private IEnumerator<object?[]> Cells(ParquetReader file)
    {
        DataField[] fields = ChooseFields(file.Schema);
        yield return [.. fields.Select(field => field.Name)];
        for (int index = 0; index < file.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = file.OpenRowGroupReader(index);
            int rows = Limits.Side(Path, group.RowCount);
            Limits.RequireMemory(Path, BytesPerValue * rows * fields.Length);
            Array[] columns = Array.ConvertAll(fields, field => ReadColumn(group, field, rows));
            for (int row = 0; row < rows; row++)
            {
                yield return Array.ConvertAll(columns, column => column.GetValue(row));
            }
        }
    }

    private DataField[] ChooseFields(ParquetSchema schema)
    {
        DataField[] usable = [.. schema.Fields.OfType<DataField>().Where(IsFlatAndNotBinary)];
        string[] skipped = [.. schema.Fields.Except(usable).Select(field => field.Name)];
        if (skipped.Length > 0)
        {
            Context.Warnings.Add($"Left out as nested or binary: {Phrase.List(skipped)}.");
        }

        return usable;
    }
}
