using Gfl.Admm.Numerics;
using Gfl.Admm.Sharding;
using Gfl.Admm.Storage;

namespace Gfl.Admm.Features;

/// <summary>
/// A transform with everything it learned from the training table. A prepared value is
/// min(row-transformed value - Centre, Ceiling / Scale) Scale, and only the kept columns have one.
/// </summary>
/// <param name="Rows">The step on each row.</param>
/// <param name="Kept">The table's columns that are used, rising.</param>
/// <param name="Centres">By kept column, before scaling.</param>
/// <param name="Scales">By kept column.</param>
internal sealed record Preprocessor(RowTransform Rows, int[] Kept, double[] Centres, double[] Scales)
{
    public const int MostVariableCounts = 2000;

    private double Ceiling => Rows.Transform.Kind == TransformKind.Counts ? 10 : double.PositiveInfinity;

    /// <param name="transform">What to apply.</param>
    /// <param name="table">The training data.</param>
    /// <param name="standardise">Whether to centre every column and bring the overall deviation to 1, whatever the transform.</param>
    /// <param name="warnings">Receives the names of columns that are left out.</param>
    /// <param name="shards">Whose rows are read.</param>
    public static Preprocessor Learn(
        Transform transform,
        AttributeTable table,
        bool standardise,
        List<string> warnings,
        Shards? shards = null
    )
    {
        shards ??= Shards.Single;
        var rows = RowTransform.Learn(transform, table, shards);
        Moments[] moments = ColumnMoments(rows, table, shards);
        ILookup<bool, int> varies = Enumerable.Range(0, table.Columns).ToLookup(column => moments[column].Variance > 0);
        Require.That(
            moments.All(column => double.IsFinite(column.Variance)),
            "some attributes are too large to square: rescale them to below 1e150"
        );
        Require.That(varies[true].Any(), "no attribute varies between nodes, so there is nothing to cluster");
        if (varies[false].Any())
        {
            warnings.Add(
                $"Left out as constant or empty: {Wording.List([.. varies[false].Select(column => table.Names[column])])}."
            );
        }

        int[] kept =
            transform.Kind == TransformKind.Counts
                ?
                [
                    .. varies[true]
                        .OrderByDescending(column => moments[column].Variance)
                        .Take(MostVariableCounts)
                        .Order(),
                ]
                : [.. varies[true]];
        bool zScores = transform.Kind is TransformKind.ZScore or TransformKind.Counts;
        double commonScale = standardise ? 1 / Math.Sqrt(kept.Average(column => moments[column].Variance)) : 1;
        return new(
            rows,
            kept,
            Array.ConvertAll(kept, column => zScores || standardise ? moments[column].Mean : 0),
            Array.ConvertAll(kept, column => zScores ? 1 / moments[column].Deviation : commonScale)
        );
    }

    public static Preprocessor Read(Archive archive, Transform transform, int columns)
    {
        int[] kept = archive.Get<int>("transform.kept");
        Archive.Expect(
            kept.Length > 0
                && kept[0] >= 0
                && kept[^1] < columns
                && kept.Zip(kept.Skip(1)).All(pair => pair.First < pair.Second),
            "its columns are out of order"
        );
        var rows = new RowTransform(
            transform,
            archive.One<double>("transform.total"),
            archive.Get<double>("transform.idf", transform == Transform.TfIdf ? columns : 0)
        );
        return new(
            rows,
            kept,
            archive.Get<double>("transform.centres", kept.Length),
            archive.Get<double>("transform.scales", kept.Length)
        );
    }

    public void Write(Archive archive)
    {
        archive.Put("transform.kept", Kept);
        archive.Put("transform.total", Rows.RowTotal);
        archive.Put("transform.idf", Rows.Idf);
        archive.Put("transform.centres", Centres);
        archive.Put("transform.scales", Scales);
    }

    /// <summary>A transform that works along rows reads even the columns that are not kept.</summary>
    public IEnumerable<int> NeededColumns(int columns) =>
        Rows.Transform.Kind is TransformKind.None or TransformKind.ZScore ? Kept : Enumerable.Range(0, columns);

    /// <summary>[row of the shard][kept column], with NaN where missing.</summary>
    public float[] ToDense(AttributeTable table, Shards? shards = null)
    {
        int[] own = (shards ?? Shards.Single).Own(table.Rows);
        Require.That(
            (long)own.Length * Kept.Length <= Array.MaxLength,
            $"{own.Length} nodes by {Kept.Length} attributes is too many for the paper preset. Use the auto preset"
        );
        float[] dense = new float[own.Length * Kept.Length];
        var reader = new Reader(this, table);
        for (int row = 0; row < own.Length; row++)
        {
            reader.ReadDense(own[row], dense.AsSpan(row * Kept.Length, Kept.Length));
        }

        return dense;
    }

    [MethodImpl(AggressiveOptimization)]
    private static Moments[] ColumnMoments(RowTransform rows, AttributeTable table, Shards shards)
    {
        int[] own = shards.Own(table.Rows);
        var moments = new Moments[table.Columns];
        int[] columns = new int[table.Columns],
            stored = new int[table.Columns];
        double[] values = new double[table.Columns];
        foreach (int row in own)
        {
            int count = rows.Apply(table, row, columns, values);
            for (int entry = 0; entry < count; entry++)
            {
                moments[columns[entry]].Add(values[entry]);
                stored[columns[entry]]++;
            }
        }

        var summaries = new DoubleMatrix(table.Columns, 3 * shards.Count);
        for (int column = 0; column < table.Columns; column++)
        {
            moments[column].Add(0, times: own.Length - stored[column]);
            ((ReadOnlySpan<double>)[moments[column].Count, moments[column].Mean, moments[column].Variance]).CopyTo(
                summaries.Row(column)[(3 * shards.Index)..]
            );
        }

        shards.Sum(summaries.Values);
        Array.Clear(moments);
        for (int entry = 0; entry < summaries.Values.Length; entry += 3)
        {
            moments[entry / summaries.Columns]
                .AddGroup((long)summaries.Values[entry], summaries.Values[entry + 1], summaries.Values[entry + 2]);
        }

        return moments;
    }

    /// <summary>Prepares the rows of one table, one at a time.</summary>
    internal sealed class Reader
    {
        private readonly Preprocessor owner;
        private readonly AttributeTable table;
        private readonly int[] positions;
        private readonly int[] columns;
        private readonly double[] values;

        public Reader(Preprocessor owner, AttributeTable table)
        {
            (this.owner, this.table) = (owner, table);
            (positions, columns, values) = (new int[table.Columns], new int[table.Columns], new double[table.Columns]);
            Array.Fill(positions, -1);
            Background = new float[owner.Kept.Length];
            for (int position = 0; position < owner.Kept.Length; position++)
            {
                positions[owner.Kept[position]] = position;
                Background[position] = (float)(-owner.Centres[position] * owner.Scales[position]);
            }
        }

        /// <summary>The prepared value of an entry that is not stored, by kept column.</summary>
        public float[] Background { get; }

        /// <summary>The prepared values of a row's stored entries, and their kept columns, valid until the next call.</summary>
        [MethodImpl(AggressiveOptimization)]
        public ReadOnlySpan<double> Read(int row, out ReadOnlySpan<int> keptColumns)
        {
            int stored = owner.Rows.Apply(table, row, columns, values),
                count = 0;
            double ceiling = owner.Ceiling;
            for (int entry = 0; entry < stored; entry++)
            {
                int position = positions[columns[entry]];
                if (position >= 0)
                {
                    double value = (values[entry] - owner.Centres[position]) * owner.Scales[position];
                    values[count] = value > ceiling ? ceiling : value;
                    columns[count++] = position;
                }
            }

            keptColumns = columns.AsSpan(0, count);
            return values.AsSpan(0, count);
        }

        [MethodImpl(AggressiveOptimization)]
        public void ReadDense(int row, Span<float> target)
        {
            ReadOnlySpan<double> prepared = Read(row, out ReadOnlySpan<int> kept);
            Background.CopyTo(target);
            for (int entry = 0; entry < kept.Length; entry++)
            {
                target[kept[entry]] = (float)prepared[entry];
            }
        }
    }
}
