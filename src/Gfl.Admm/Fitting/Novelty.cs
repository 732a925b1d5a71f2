using Gfl.Admm.Transforms;

namespace Gfl.Admm.Fitting;

/// <summary>Notices new rows that lie far outside the fitted ones, where a model can only guess.</summary>
internal static class Novelty
{
    /// <summary>Puts the limit clear of the edge, which a small fit underestimates.</summary>
    private const double Margin = 1.5;

    /// <summary>Counts are meant to differ in depth, so their totals get more room.</summary>
    private const double MarginOfTotals = 2;

    /// <summary>Five times what an edge leaves out.</summary>
    private const double MinShareOutside = 0.05;

    /// <summary>
    /// Standardised rows have a mean square of 1, so by Markov's inequality at most 4% lie beyond this.
    /// </summary>
    private const double LimitOfStandardised = 5;

    /// <summary>
    /// In standard deviations of the number beyond the edge, so that a small batch raises no false alarm.
    /// </summary>
    private const double MinExcess = 3;

    /// <param name="table">The new rows, with the fitted columns.</param>
    /// <param name="coordinates">The new rows', as <see cref="IFittedPreset.Coordinates"/>.</param>
    public static Notice[] Notices(PriorFit fit, AttributeTable table, FloatMatrix coordinates)
    {
        int outside = CountOutside(fit, table, coordinates);
        double byChance = Extent.ShareBeyondEdge * table.Rows;
        if (outside < MinShareOutside * table.Rows || outside <= byChance + (MinExcess * Math.Sqrt(byChance)))
        {
            return [];
        }

        return
        [
            Notice.Warning(
                "far-from-fitted",
                $"New rows lie far outside the fitted data ({outside} of {table.Rows}), so their clusters and "
                    + "confidence mean little. Check that they are in the same units."
            ),
        ];
    }

    /// <summary>
    /// By the best evidence that the model holds. The paper's preset and format version 1 have no extent.
    /// </summary>
    private static int CountOutside(PriorFit fit, AttributeTable table, FloatMatrix coordinates)
    {
        Preprocessor preprocessor = fit.Preprocessor;
        if (fit.Batches is not null)
        {
            // Only the coordinates are free of the shifts.
            return CountFarCoordinates(fit.Preset.Coordinates, coordinates);
        }

        if (preprocessor.Extent is Extent extent)
        {
            int far = CountBeyond(extent.Distance, Extent.Distances(preprocessor, table));
            return Math.Max(far, CountTooDeep(extent, table));
        }

        if (fit.Options.Preset == Preset.Auto || preprocessor.Rows.Transform.EndsInZScores)
        {
            return Extent.Distances(preprocessor, table).Count(distance => distance > LimitOfStandardised);
        }

        return CountFarCoordinates(fit.Preset.Coordinates, coordinates);
    }

    private static int CountFarCoordinates(FloatMatrix fitted, FloatMatrix coordinates)
    {
        float[] toCentre = Array.ConvertAll(fitted.ColumnSums(), sum => (float)(-sum / fitted.Rows));
        return CountBeyond(Extent.Edge(Distances(fitted, toCentre)), Distances(coordinates, toCentre));
    }

    /// <summary>Where most rows are beyond the edge, the whole batch has moved, and no margin is needed.</summary>
    private static int CountBeyond(double edge, double[] distances)
    {
        int beyondEdge = distances.Count(distance => distance > edge);
        int beyondMargin = distances.Count(distance => distance > Margin * edge);
        bool batchHasMoved = beyondEdge > 1 && 2 * beyondEdge > distances.Length;
        return batchHasMoved ? beyondEdge : beyondMargin;
    }

    private static int CountTooDeep(Extent extent, AttributeTable table)
    {
        double limit = MarginOfTotals * extent.Total;
        return limit > 0 ? RowTotals.Of(table, Shards.Single).Count(total => total > limit) : 0;
    }

    private static double[] Distances(FloatMatrix points, float[] toCentre)
    {
        FloatMatrix centred = points.Copy();
        centred.AddToRows(toCentre);
        return Array.ConvertAll(centred.RowLengths(), length => (double)length);
    }
}
