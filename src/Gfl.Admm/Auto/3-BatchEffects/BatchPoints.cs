using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>Groups of like nodes.</summary>
/// <param name="Means">[group][feature].</param>
/// <param name="Spread">The mean distance of the nodes from their means, or 0 if it is unknown.</param>
internal sealed record Segments(FloatMatrix Means, double Spread);

/// <summary>The segments of all batches, as the points of a <see cref="BatchModel"/>.</summary>
internal sealed class BatchPoints
{
    public BatchPoints(Segments[] batches, string[] names)
    {
        Values = new FloatMatrix([.. batches.SelectMany(batch => batch.Means.Values)], batches[0].Means.Columns);
        Index = new BatchIndex(
            names,
            [.. batches.SelectMany((batch, number) => Enumerable.Repeat(number, batch.Means.Rows))]
        );

        IEnumerable<double> known = batches.Select(batch => batch.Spread).Where(spread => spread > 0);
        UsualSpread = Math.Exp(known.Select(spread => Math.Log(spread)).DefaultIfEmpty().Average());
        Spreads = Array.ConvertAll(batches, batch => batch.Spread > 0 ? batch.Spread / UsualSpread : 1);
        NoiseFactors = Array.ConvertAll(Index.OfNode, batch => Spreads[batch] * Spreads[batch]);
    }

    /// <summary>[point][feature].</summary>
    public FloatMatrix Values { get; }

    /// <summary>The batch of each point.</summary>
    public BatchIndex Index { get; }

    /// <summary>The geometric mean over the batches.</summary>
    public double UsualSpread { get; }

    /// <summary>Of each batch, as a multiple of the usual one.</summary>
    public double[] Spreads { get; }

    /// <summary>Of each point: the variance of its noise, as a multiple of the usual one.</summary>
    public double[] NoiseFactors { get; }

    /// <summary>The effects that give every batch the same centre and spread.</summary>
    public BatchEffects Standardising()
    {
        return new BatchEffects(
            Index,
            Centroids.Of(Values, Index.OfNode).Means.ToFloats(),
            Array.ConvertAll(Spreads, spread => (float)spread)
        );
    }

    public FloatMatrix Corrected(BatchEffects effects)
    {
        FloatMatrix corrected = Values.Copy();
        for (int point = 0; point < corrected.Rows; point++)
        {
            effects.Remove(point, corrected[point]);
        }

        return corrected;
    }
}
