using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>Takes the batches' effects out of the features, in a fit and for new nodes.</summary>
internal sealed class BatchAlignment(
    Backend backend,
    Graph graph,
    NodeFeatures features,
    int seed,
    List<Notice> notices
)
{
    /// <summary>With fewer nodes, a new batch's own mean says more about its clusters than about its shift.</summary>
    private const int MinNewNodes = 20;

    private const string UnnamedBatch = "the new rows";

    private readonly BatchSearch search = new(backend, seed);

    /// <summary>Without any named batches, new nodes are all one new batch.</summary>
    public static AttributeTable InBatches(AttributeTable table, List<Notice> notices)
    {
        if (table.Batches.Count > 0)
        {
            return table;
        }

        notices.Add(
            Notice.Warning(
                "batch-unnamed",
                "The model was fitted on batches, and the new rows are taken as one new batch. "
                    + "If they are several, or a fitted one, name them (LoadOptions.BatchColumn)."
            )
        );
        return table.WithBatches(Enumerable.Repeat(UnnamedBatch, table.Rows));
    }

    public FittedBatches Learn(BatchIndex index)
    {
        int[][] members = index.Members(features.Observed);
        int[] batches = Vectors.IndicesWhere(index.Count, batch => members[batch].Length > 0);
        Segments[] segments = search.Cut(graph, features.Values, Array.ConvertAll(batches, batch => members[batch]));
        var points = new BatchPoints(segments, Array.ConvertAll(batches, batch => index.Names[batch]));
        BatchModel model = search.Fit(points);

        BatchEffects found = model.Effects;
        BatchEffects effects = BatchEffects.None(index, features.Values.Columns);
        effects.Shifts.Place(batches, found.Shifts);
        foreach ((int place, int batch) in batches.Index())
        {
            effects.Scales[batch] = found.Scales[place];
        }

        features.Correct(effects);
        WarnOfGuesses(batches.Length > 1 ? Unconfirmed(model) : []);
        return new FittedBatches(effects, new Segments(model.Means, points.UsualSpread));
    }

    /// <summary>Gives known batches their stored effects, and fits each new one beside the stored means.</summary>
    public void Apply(FittedBatches fitted, BatchIndex index)
    {
        int[][] members = index.Members(features.Observed);
        BatchEffects effects = BatchEffects.None(index, features.Values.Columns);
        List<int> toFit = [];
        List<string> tooSmall = [];
        foreach ((int batch, string name) in index.Names.Index())
        {
            int known = Array.IndexOf(fitted.Index.Names, name);
            if (known >= 0)
            {
                fitted.Effects.Shifts[known].CopyTo(effects.Shifts[batch]);
                effects.Scales[batch] = fitted.Effects.Scales[known];
            }
            else if (members[batch].Length >= MinNewNodes)
            {
                toFit.Add(batch);
            }
            else
            {
                tooSmall.Add(name);
            }
        }

        if (tooSmall.Count > 0)
        {
            notices.Add(
                Notice.Warning(
                    "batch-too-small",
                    $"New batches of under {MinNewNodes} nodes were not shifted: {Wording.List(tooSmall)}. "
                        + "Give more of their nodes."
                )
            );
        }

        List<string> guesses = [];
        Segments[] ofNew = search.Cut(graph, features.Values, [.. toFit.Select(batch => members[batch])]);
        foreach ((int batch, Segments segments) in toFit.Zip(ofNew))
        {
            BatchModel model = search.FitToFirst(
                new BatchPoints([fitted.Clusters, segments], ["", index.Names[batch]])
            );
            SetRelativeToFirst(model.Effects, effects, batch);
            guesses.AddRange(Unconfirmed(model).Intersect([index.Names[batch]]));
        }

        features.Correct(effects);
        WarnOfGuesses([.. guesses]);
    }

    /// <summary>The stored means have an effect of their own in the model of a pair.</summary>
    private static void SetRelativeToFirst(BatchEffects pair, BatchEffects target, int batch)
    {
        float scale = pair.Scales[1] / pair.Scales[0];
        target.Scales[batch] = scale;
        for (int feature = 0; feature < pair.Shifts.Columns; feature++)
        {
            target.Shifts[batch][feature] = pair.Shifts[1][feature] - (scale * pair.Shifts[0][feature]);
        }
    }

    /// <summary>
    /// Any one cluster can be moved onto any other, so it takes a second shared one to confirm a shift that is as long
    /// as the clusters are far from their centre.
    /// </summary>
    private static string[] Unconfirmed(BatchModel model)
    {
        BatchEffects effects = model.Effects;
        (int Batch, int Cluster)[] present = [.. effects.Index.OfNode.Zip(model.Clusters).Distinct()];
        ILookup<int, int> sharedClusters = present
            .GroupBy(pair => pair.Cluster)
            .Where(same => same.Count() > 1)
            .SelectMany(same => same)
            .ToLookup(pair => pair.Batch, pair => pair.Cluster);
        float[] shifts = effects.Shifts.RowLengths();
        float usualMean = model.Means.RowLengths().Average();
        return
        [
            .. effects.Index.Names.Where(
                (_, batch) => sharedClusters[batch].Count() < (shifts[batch] > usualMean / 2 ? 2 : 1)
            ),
        ];
    }

    private void WarnOfGuesses(string[] names)
    {
        if (names.Length > 0)
        {
            notices.Add(
                Notice.Warning(
                    "batch-unconfirmed",
                    "Some batches share too few clusters with the others to confirm their shifts: "
                        + $"{Wording.List(names)}. Check by the markers that a cluster's number means the same in them."
                )
            );
        }
    }
}
