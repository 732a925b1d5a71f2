using Gfl.Admm.Fitting;
using Gfl.Admm.Transforms;

namespace Gfl.Admm.Auto;

/// <summary>Every node's features, and what is missing behind those of this shard.</summary>
internal sealed class NodeFeatures
{
    private readonly Backend backend;
    private readonly Shards shards;

    /// <summary>The principal components, with column means in the gaps.</summary>
    private readonly FloatMatrix scores;

    /// <summary>See <see cref="ProjectedRows"/>.</summary>
    private readonly Dictionary<int, int[]> gaps;

    /// <summary>Under unit rows, the lengths that they had.</summary>
    private float[]? lengths;

    private BatchEffects? effects;

    private NodeFeatures(Backend backend, Projection projection, ProjectedRows rows, Shards shards)
    {
        this.backend = backend;
        this.shards = shards;
        Projection = projection;
        (scores, Observed, gaps) = rows;
        HasGaps = shards.Any(gaps.Count > 0);
        Values = HasGaps ? scores.Copy() : scores;
    }

    public Projection Projection { get; private set; }

    /// <summary>[node][feature].</summary>
    public FloatMatrix Values { get; }

    /// <summary>0 for a node with no attributes at all, otherwise 1.</summary>
    public float[] Observed { get; }

    public bool HasGaps { get; }

    /// <summary>How far out each node lay before it was clipped, in multiples of the limit.</summary>
    public float[] Outlyingness { get; private set; } = [];

    /// <summary>The features of the training table, from which the mean is learned.</summary>
    /// <param name="transformed">The table, if it is on the device.</param>
    public static NodeFeatures Learn(RowLoader rows, DoubleMatrix axes, Shards shards, DeviceTable? transformed = null)
    {
        bool unitRows = rows.Preprocessor.Rows.Transform == Transform.TfIdf;
        var projection = new Projection(axes, unitRows, Mean: [], WinsorLimit: double.PositiveInfinity);
        ProjectedRows projected = transformed is null
            ? ProjectedRows.Of(rows, axes, shards)
            : new ProjectedRows(transformed.Project(rows.Preprocessor, axes), transformed.Observed, Gaps: []);
        var features = new NodeFeatures(rows.Backend, projection, projected, shards);
        features.Normalise();
        features.Projection = projection with { Mean = features.ObservedMean() };
        features.Centre();
        return features;
    }

    /// <summary>The features of new nodes.</summary>
    public static NodeFeatures Apply(
        Backend backend,
        Preprocessor preprocessor,
        AttributeTable table,
        Projection projection
    )
    {
        using var rows = new RowLoader(backend, preprocessor, table, Shards.Single);
        var features = new NodeFeatures(
            backend,
            projection,
            ProjectedRows.Of(rows, projection.Axes, Shards.Single),
            Shards.Single
        );
        features.Normalise();
        features.Centre();
        return features;
    }

    /// <summary>Comes before <see cref="Winsorise"/>, and once only.</summary>
    public void Correct(BatchEffects found)
    {
        effects = found;
        RemoveEffects();
    }

    /// <summary>
    /// <see cref="Winsorise"/> for the training table, which sets the limit. Rows of length 1 need none.
    /// </summary>
    public void LearnLimitAndWinsorise()
    {
        float[] now = HeavyTails.Lengths(backend, Values);
        if (!Projection.UnitRows)
        {
            Projection = Projection with { WinsorLimit = HeavyTails.WinsorLimit(backend, Values, now, Observed) };
        }

        Outlyingness = HeavyTails.Winsorise(Values, now, Projection.WinsorLimit);
    }

    /// <summary>The last step. See <see cref="HeavyTails"/>.</summary>
    public void Winsorise() =>
        Outlyingness = HeavyTails.Winsorise(Values, HeavyTails.Lengths(backend, Values), Projection.WinsorLimit);

    /// <summary>The E step for missing values: each becomes what the model predicts for its node.</summary>
    /// <param name="predicted">[node][feature].</param>
    public void Impute(FloatMatrix predicted)
    {
        Array.Clear(Values.Values);
        foreach (int node in shards.Own(Values.Rows))
        {
            scores[node].CopyTo(Values[node]);
        }

        DoubleMatrix byColumn = Projection.Axes.Transposed();
        foreach ((int node, int[] columns) in gaps)
        {
            backend.Cancellation.ThrowIfCancellationRequested();
            double[] prediction = AsScores(predicted, node);
            double[] missingPart = Observed[node] == 0 ? prediction : PartIn(columns, prediction, byColumn);
            for (int feature = 0; feature < missingPart.Length; feature++)
            {
                Values[node][feature] += (float)missingPart[feature];
            }
        }

        shards.Sum(Values.Values);
        Normalise();
        Centre();
        RemoveEffects();
        Winsorise();
    }

    /// <summary>What these columns add to a node's scores, when they hold what the prediction implies.</summary>
    private static double[] PartIn(int[] columns, double[] prediction, DoubleMatrix byColumn)
    {
        double[] part = new double[prediction.Length];
        foreach (int column in columns)
        {
            double value = Vectors.Dot(prediction, byColumn.Row(column));
            Vectors.AddScaled(part, value, byColumn.Row(column));
        }

        return part;
    }

    /// <summary>Undoes the batch's effect, the centring and the scaling to length 1.</summary>
    private double[] AsScores(FloatMatrix features, int node)
    {
        float length = lengths is null || Observed[node] == 0 ? 1 : lengths[node];
        float[] row = [.. features[node]];
        if (Observed[node] > 0)
        {
            effects?.Restore(node, row);
        }

        return [.. row.Zip(Projection.Mean, (value, mean) => (double)((value + mean) * length))];
    }

    private float[] ObservedMean()
    {
        double count = Observed.AsSpan().Count(1f);
        DoubleMatrix sums = backend.Cross(new FloatMatrix(Observed, columns: 1), Values);
        return Array.ConvertAll(sums.Values, sum => (float)(sum / count));
    }

    private void Normalise() => lengths = Projection.UnitRows ? Values.NormaliseRows() : null;

    private void Centre() => Values.AddToRows(Array.ConvertAll(Projection.Mean, mean => -mean));

    private void RemoveEffects()
    {
        for (int node = 0; effects is not null && node < Values.Rows; node++)
        {
            if (Observed[node] > 0)
            {
                effects.Remove(node, Values[node]);
            }
        }
    }
}

/// <summary>The way from prepared attributes to the few features that the decoder models.</summary>
/// <param name="Axes">[feature][kept column].</param>
/// <param name="UnitRows">Whether each node's scores are scaled to length 1, as suits words.</param>
/// <param name="Mean">Subtracted next.</param>
/// <param name="WinsorLimit">
/// The length beyond which a node's features lose weight. See <see cref="HeavyTails"/>.
/// </param>
internal sealed record Projection(DoubleMatrix Axes, bool UnitRows, float[] Mean, double WinsorLimit);
