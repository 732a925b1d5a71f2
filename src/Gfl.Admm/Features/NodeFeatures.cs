using Gfl.Admm.Numerics;
using Gfl.Admm.Sharding;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Features;

/// <summary>The way from prepared attributes to the few features that the decoder models.</summary>
/// <param name="Axes">[feature][kept column].</param>
/// <param name="UnitRows">Whether each node's scores are scaled to length 1.</param>
/// <param name="Mean">Subtracted last.</param>
internal sealed record Projection(DoubleMatrix Axes, bool UnitRows, float[] Mean);

/// <summary>Every node's features, and what is missing behind those of this shard.</summary>
internal sealed class NodeFeatures
{
    private const int EntriesPerTrip = 1 << 21;

    private readonly Backend backend;
    private readonly Shards shards;
    private readonly FloatMatrix scores;
    private readonly Dictionary<int, int[]> gaps = [];
    private float[]? lengths;

    public NodeFeatures(
        Backend backend,
        Preprocessor preprocessor,
        AttributeTable table,
        Projection projection,
        Shards shards
    )
    {
        (this.backend, this.shards) = (backend, shards);
        scores = new(table.Rows, projection.Axes.Rows);
        Observed = new float[table.Rows];
        Project(new SparseRows(preprocessor, table), projection.Axes);
        shards.Sum(scores.Values);
        shards.Sum(Observed);
        HasGaps = shards.Any(gaps.Count > 0);
        Values = HasGaps ? scores.Copy() : scores;
        lengths = projection.UnitRows ? Values.NormaliseRows() : null;
        Projection = projection.Mean.Length > 0 ? projection : projection with { Mean = ObservedMean() };
        Centre();
    }

    public Projection Projection { get; }

    /// <summary>[node][feature].</summary>
    public FloatMatrix Values { get; }

    /// <summary>0 for a node with no attributes at all, otherwise 1.</summary>
    public float[] Observed { get; }

    public bool HasGaps { get; }

    /// <summary>The E step for missing values: each becomes what the model predicts for its node.</summary>
    /// <param name="predicted">[node][feature].</param>
    public void Impute(FloatMatrix predicted)
    {
        DoubleMatrix byColumn = Projection.Axes.Transposed();
        double[] prediction = new double[Values.Columns],
            addition = new double[Values.Columns];
        Array.Clear(Values.Values);
        Array.ForEach(shards.Own(Values.Rows), node => scores[node].CopyTo(Values[node]));
        foreach ((int node, int[] columns) in gaps)
        {
            backend.Cancellation.ThrowIfCancellationRequested();
            for (int feature = 0; feature < prediction.Length; feature++)
            {
                prediction[feature] =
                    (predicted[node][feature] + Projection.Mean[feature])
                    * (lengths is null || Observed[node] == 0 ? 1 : lengths[node]);
                addition[feature] = Observed[node] == 0 ? prediction[feature] : 0;
            }

            foreach (int column in columns)
            {
                Vectors.AddScaled(addition, Vectors.Dot(prediction, byColumn.Row(column)), byColumn.Row(column));
            }

            for (int feature = 0; feature < prediction.Length; feature++)
            {
                Values[node][feature] += (float)addition[feature];
            }
        }

        shards.Sum(Values.Values);
        lengths = Projection.UnitRows ? Values.NormaliseRows() : null;
        Centre();
    }

    private void Project(SparseRows rows, DoubleMatrix axes)
    {
        FloatMatrix factor = rows.Extend(axes);
        var batch = new SparseMatrix();
        List<int> missing = [];
        for (int row = 0; row < scores.Rows; row++)
        {
            if (shards.Owns(row))
            {
                rows.Append(row, batch, missing);
                Observed[row] = missing.Count < rows.Columns ? 1 : 0;
                if (missing.Count > 0)
                {
                    gaps[row] = Observed[row] == 0 ? [] : [.. missing];
                }
            }
            else
            {
                batch.EndRow();
            }

            if (batch.Entries >= EntriesPerTrip || row == scores.Rows - 1)
            {
                backend.Times(batch, factor).Values.CopyTo(scores.Values, (row + 1 - batch.Rows) * scores.Columns);
                batch.Clear();
            }
        }
    }

    private float[] ObservedMean()
    {
        double count = Observed.Sum(weight => (double)weight);
        return [.. backend.Cross(new FloatMatrix(Observed, 1), Values).Values.Select(sum => (float)(sum / count))];
    }

    [MethodImpl(AggressiveOptimization)]
    private void Centre()
    {
        for (int node = 0; node < Values.Rows; node++)
        {
            Span<float> row = Values[node];
            for (int feature = 0; feature < row.Length; feature++)
            {
                row[feature] -= Projection.Mean[feature];
            }
        }
    }
}
