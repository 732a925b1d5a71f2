using Gfl.Admm.Batches;
using Gfl.Admm.Features;
using Gfl.Admm.Numerics;
using Gfl.Admm.Presets;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>
/// Estimates each batch's shift, given clusters. Centred batches are close enough for a first clustering to find their
/// domains, though it may count one domain twice. <see cref="Atlas"/> then matches those across batches.
/// </summary>
internal static class BatchAlignment
{
    /// <summary>With fewer nodes, a new batch's own mean says more about its clusters than about its shift.</summary>
    private const int LeastNewNodes = 20;

    private const string UnnamedBatch = "the new rows";

    /// <summary>
    /// The first clustering chooses its own k, so that the priors do not depend on the k that is asked for.
    /// </summary>
    public static FitOptions ForFirstClustering(FitOptions options) =>
        options with
        {
            Clusters = null,
            Contiguous = false,
            MinSize = 1,
            MinSum = null,
        };

    /// <summary>Shifts the features of the fitted nodes, which are centred by batch so far.</summary>
    public static BatchShifts Learn(Backend backend, NodeFeatures features, PriorFit centred, List<Notice> notices)
    {
        BatchIndex index = features.Batches!;
        int[] labels = centred.Preset.Cluster(backend, centred).Labels;
        int[][] members = index.Members(features.Observed);
        int[] batches = [.. Enumerable.Range(0, index.Count).Where(batch => members[batch].Length > 0)];

        Domain[][] domains = Array.ConvertAll(batches, batch => Domain.Among(members[batch], labels, features.Values));
        (Atlas atlas, Alignment[] alignments) = Atlas.Of(domains);

        // The features stay centred on the mean of all nodes.
        Domain[] moves = [.. batches.Zip(alignments, (batch, found) => new Domain(found.Shift, members[batch].Length))];
        double[] common = Domain.Union(moves).Mean;
        Shift(features, batches, Array.ConvertAll(moves, move => move.Less(common).Mean));
        notices.AddRange(batches.Length > 1 ? Guesses(index, batches, alignments) : []);

        Domain[] recentred = Array.ConvertAll(atlas.Domains, domain => domain.Less(Array.ConvertAll(common, x => -x)));
        return new BatchShifts(index, features.Shifts!, new Atlas(recentred));
    }

    /// <summary>The batches of new nodes. Without any, they are all one new batch.</summary>
    public static BatchIndex OfNewNodes(AttributeTable table, List<Notice> notices)
    {
        if (BatchIndex.Of(table) is BatchIndex index)
        {
            return index;
        }

        notices.Add(
            Notice.Warning(
                "batch-unnamed",
                "The model was fitted on batches, and the new rows are taken as one new batch. "
                    + "If they are several, or a fitted one, name them (--batch-column)."
            )
        );
        return new BatchIndex([UnnamedBatch], new int[table.Rows]);
    }

    /// <summary>Gives known batches their stored shifts, and aligns new ones with the fitted domains.</summary>
    /// <param name="fitted">The model's batches.</param>
    /// <param name="features">Of the new nodes, centred by batch so far.</param>
    /// <param name="cluster">Finds clusters among the new nodes alone, from their present features.</param>
    /// <param name="notices">Receives the shifts that are guesses.</param>
    public static void Apply(BatchShifts fitted, NodeFeatures features, Func<int[]> cluster, List<Notice> notices)
    {
        BatchIndex index = features.Batches!;
        int[][] members = index.Members(features.Observed);
        FloatMatrix shifts = features.Shifts!.Copy();
        List<int> toAlign = [];
        List<string> tooSmall = [];
        foreach ((int batch, string name) in index.Names.Index())
        {
            int known = Array.IndexOf(fitted.Index.Names, name);
            if (known >= 0)
            {
                fitted.Shifts[known].CopyTo(shifts[batch]);
            }
            else if (members[batch].Length >= LeastNewNodes)
            {
                toAlign.Add(batch);
            }
            else
            {
                shifts[batch].Clear();
                tooSmall.Add(name);
            }
        }

        features.Shift(shifts);
        if (tooSmall.Count > 0)
        {
            notices.Add(
                Notice.Warning(
                    "batch-too-small",
                    $"New batches of under {LeastNewNodes} nodes were not shifted: {Wording.List(tooSmall)}. "
                        + "Give more of their nodes."
                )
            );
        }

        if (toAlign.Count > 0)
        {
            int[] labels = cluster();
            Alignment[] alignments = [.. toAlign.Select(batch => Align(members[batch], labels))];
            Shift(features, [.. toAlign], Array.ConvertAll(alignments, alignment => alignment.Shift));
            notices.AddRange(Guesses(index, [.. toAlign], alignments));
        }

        Alignment Align(int[] nodes, int[] labels) => fitted.Atlas.Align(Domain.Among(nodes, labels, features.Values));
    }

    /// <summary>Adds to the shifts of these batches.</summary>
    private static void Shift(NodeFeatures features, int[] batches, double[][] moves)
    {
        FloatMatrix shifts = features.Shifts!.Copy();
        foreach ((int batch, double[] move) in batches.Zip(moves))
        {
            for (int feature = 0; feature < move.Length; feature++)
            {
                shifts[batch][feature] += (float)move[feature];
            }
        }

        features.Shift(shifts);
    }

    private static IEnumerable<Notice> Guesses(BatchIndex index, int[] batches, Alignment[] alignments)
    {
        string[] names =
        [
            .. batches.Where((_, place) => alignments[place].IsGuess).Select(batch => index.Names[batch]),
        ];
        if (names.Length > 0)
        {
            yield return Notice.Warning(
                "batch-unconfirmed",
                "Some batches share too few clusters with the others to confirm their shifts, so a cluster's "
                    + $"number may not mean the same in them: {Wording.List(names)}."
            );
        }
    }
}
