using System.Text.Json.Nodes;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Gfl.IO.Files;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;
using Gfl.IO.Text;
using ParquetSharp;
using ParquetSharp.Arrow;

namespace Gfl.IO.Formats;

/// <summary>The flat columns of a Parquet file and the shapes of a GeoParquet one, a batch of rows at a time.</summary>
internal sealed class ParquetFile(string path, ReadContext context) : TabularFile(path, context)
{
    private const string Format = "Parquet";
    private const int RowsPerBatch = 4096;

    /// <summary>The cells of the columns that Arrow could not read.</summary>
    private readonly Dictionary<int, string[]> rescued = [];
    private FileReader? opened;

    public override bool HasShapes => WithLibrary(Format, () => Geometry is not null);

    private FileReader Reader => opened ??= OpenReader();

    private IReadOnlyList<Field> Fields => field ??= Reader.Schema.FieldsList;

    /// <summary>What pandas says about the frame that it wrote, if it did.</summary>
    private JsonNode? OfPandas => field ??= Metadata("pandas") is string json ? JsonNode.Parse(json) : null;

    private GeoParquetColumn? Geometry => field ??= GeoParquetColumn.Find(Metadata("geo"), Fields);

    public ShapeLayer Shapes() =>
        WithLibrary("GeoParquet", () =>
            new ShapeLayer([.. Batches([Find(Geometry!.Name)]).SelectMany(Geometry.Shapes)], Geometry.System)
        );

    /// <summary>The labels that pandas gave the rows. It stores a range of them as its start and step.</summary>
    public IEnumerable<string> PandasIndex()
    {
        using ParquetFileReader file = Reader.ParquetReader;
        JsonNode index = OfPandas!["index_columns"]![0]!;
        return index is JsonObject
            ? Enumerable
                .Range(0, (int)file.FileMetaData.NumRows)
                .Select(row => $"{(long)index["start"]! + (row * (long)index["step"]!)}")
            : CellsOf((string)index!);
    }

    /// <summary>Empty if there is no such column.</summary>
    public double[] NumbersOf(string column) => [.. CellsOf(column).Select(cell => Cell.Value(cell))];

    public override void Dispose()
    {
        opened?.Dispose();
        base.Dispose();
    }

    protected override T WithRows<T>(string part, Func<Rows, T> read) => WithLibrary(Format, () =>
        {
            int[] columns = FlatColumns();
            try
            {
                return ReadRows(columns, read);
            }
            catch (Exception error) when (error is not (InputException or OperationCanceledException))
            {
                Rescue(columns);
                return ReadRows(columns, read);
            }
        });

    protected override ShapeLayer ReadShapes(string part) => Shapes();

    private static IEnumerable<int> LeavesOf(SchemaField field) =>
        field.Children.Count == 0 ? [field.ColumnIndex] : field.Children.SelectMany(LeavesOf);

    private static double RowsOf(ParquetFileReader file, int group)
    {
        using RowGroupReader rows = file.RowGroup(group);
        return rows.MetaData.NumRows;
    }

    private int Find(string column) => Fields.Select(field => field.Name).ToList().IndexOf(column);

    private IEnumerable<string> CellsOf(string column) =>
        Find(column) is >= 0 and int found
            ? TextBatches([found]).SelectMany(batch => Enumerable.Range(0, batch.Rows).Select(batch.Columns[0]))
            : [];

    private FileReader OpenReader()
    {
        using var properties = ArrowReaderProperties.GetDefault();
        properties.BatchSize = RowsPerBatch;
        properties.UseThreads = false;
        properties.PreBuffer = false;
        opened = new FileReader(InputFile.OpenSeekable(Path, Reading.Cancellation), arrowProperties: properties);

        // A run of equal values takes a few bytes however long it is.
        using ParquetFileReader file = opened.ParquetReader;
        FileMetaData facts = file.FileMetaData;
        double rowsOfGroups = Enumerable.Range(0, facts.NumRowGroups).Sum(group => RowsOf(file, group));
        int rows = Limits.Side(Path, Math.Max(facts.NumRows, rowsOfGroups));
        Limits.RequireRoomFor(Path, "it", rows, facts.NumColumns);
        return opened;
    }

    private string? Metadata(string key)
    {
        using ParquetFileReader file = Reader.ParquetReader;
        return file.FileMetaData.KeyValueMetadata.GetValueOrDefault(key);
    }

    /// <summary>Arrow gives categories that are numbers as plain numbers.</summary>
    private bool[] HoldText(int[] columns)
    {
        HashSet<string> categorical =
        [
            .. from column in OfPandas?["columns"]?.AsArray() ?? []
            where (string?)column["pandas_type"] == "categorical"
            select $"{column["field_name"]}",
        ];
        return System.Array.ConvertAll(columns, column =>
            ArrowText.IsText(Fields[column].DataType) || categorical.Contains(Fields[column].Name)
        );
    }

    private int[] FlatColumns()
    {
        string[] ofGeometry = Geometry?.Related ?? [];
        int[] columns =
        [
            .. Enumerable.Range(0, Fields.Count).Where(column => !ofGeometry.Contains(Fields[column].Name)),
        ];
        ILookup<bool, int> byFlatness = columns.ToLookup(column => ArrowText.IsFlat(Fields[column]));
        string[] nested = [.. byFlatness[false].Select(column => Fields[column].Name)];
        if (nested.Length > 0)
        {
            Reading.Notices.Add(Notice.Note("nested-columns", $"Left out as nested: {Wording.List(nested)}."));
        }

        return [.. byFlatness[true]];
    }

    private T ReadRows<T>(int[] columns, Func<Rows, T> read)
    {
        string[] names = [.. columns.Select(column => Fields[column].Name)];
        using IEnumerator<ColumnBatch> batches = TextBatches(columns).GetEnumerator();
        return read(new Rows(new ColumnBatchRows(Path, names, HoldText(columns), batches), Reading));
    }

    private IEnumerable<ColumnBatch> TextBatches(int[] columns)
    {
        int[] readable = [.. columns.Except(rescued.Keys)];
        int nextRow = 0;
        foreach (RecordBatch batch in Batches(readable))
        {
            int firstRow = nextRow;
            Func<int, string> TextOf(int column) =>
                rescued.TryGetValue(column, out string[]? cells)
                    ? row => cells[firstRow + row]
                    : ArrowText.Of(batch.Column(readable.BinarySearch(column)));

            yield return new ColumnBatch(batch.Length, [.. columns.Select(TextOf)]);
            nextRow += batch.Length;
        }
    }

    /// <summary>Each is valid until the next is asked for.</summary>
    private IEnumerable<RecordBatch> Batches(int[] columns)
    {
        IReadOnlyList<SchemaField> stored = Reader.SchemaManifest.SchemaFields;
        int[] leaves = [.. columns.SelectMany(column => LeavesOf(stored[column]))];

        // Without a column, only the whole file can tell the number of rows.
        using IArrowArrayStream stream = Reader.GetRecordBatchReader(columns: leaves.Length > 0 ? leaves : null);
        while (
            stream.ReadNextRecordBatchAsync(Reading.Cancellation).AsTask().GetAwaiter().GetResult() is RecordBatch batch
        )
        {
            using (batch)
            {
                yield return batch;
            }
        }
    }

    /// <summary>Finds the columns that fail, and reads them another way or names them.</summary>
    private void Rescue(int[] columns)
    {
        foreach (int column in columns.Except(rescued.Keys).ToArray())
        {
            try
            {
                _ = Batches([column]).Count();
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                string name = Fields[column].Name;
                string cause = $"the column {Wording.Quote(name)} is damaged, or in an encoding that is not supported";
                using Stream stream = InputFile.OpenSeekable(Path, Reading.Cancellation);
                rescued[column] = ParquetFallback.ReadColumn(stream, name) ?? throw Error($"{cause}: {error.Message}");
            }
        }
    }
}
