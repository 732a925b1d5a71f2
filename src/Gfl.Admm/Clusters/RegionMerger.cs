using Gfl.Admm.Numerics;

namespace Gfl.Admm.Clusters;

/// <summary>Enforces contiguity and a minimum size, by merging pieces of clusters where Ward's criterion loses least.</summary>
internal sealed class RegionMerger
{
    private readonly int[] pieceOfNode;
    private readonly int[] parents;
    private readonly int[] sizes;
    private readonly DoubleMatrix sums;
    private readonly HashSet<int>[] borders;
    private int count;

    private RegionMerger(FloatMatrix points, int[] pieces, IEnumerable<(int, int)> contacts)
    {
        (pieceOfNode, sizes) = (pieces, Labels.Sizes(pieces));
        count = sizes.Length;
        parents = [.. Enumerable.Range(0, count)];
        borders = [.. sizes.Select(_ => new HashSet<int>())];
        sums = new(count, points.Columns);
        for (int entry = 0; entry < points.Values.Length; entry++)
        {
            sums[pieces[entry / points.Columns], entry % points.Columns] += points.Values[entry];
        }

        foreach ((int first, int second) in contacts.Where(contact => contact.Item1 != contact.Item2))
        {
            borders[first].Add(second);
            borders[second].Add(first);
        }
    }

    public static int[] Constrain(
        Graph graph,
        FloatMatrix points,
        int[] labels,
        FitOptions options,
        List<string> warnings
    )
    {
        if (!options.Contiguous && options.MinSize <= 1)
        {
            return labels;
        }

        labels = Labels.BySize(labels);
        int wanted = labels.Max() + 1;
        int[] pieces = options.Contiguous
            ? graph.ConnectedGroups(edge => labels[graph.GetEdge(edge).Source] == labels[graph.GetEdge(edge).Target])
            : labels;
        var regions = new RegionMerger(
            points,
            pieces,
            options.Contiguous
                ? Enumerable
                    .Range(0, graph.Edges)
                    .Select(graph.GetEdge)
                    .Select(edge => (pieces[edge.Source], pieces[edge.Target]))
                : Enumerable.Range(0, wanted * wanted).Select(pair => Math.DivRem(pair, wanted))
        );
        regions.AbsorbSmallerThan(options.MinSize);
        regions.MergeDownTo(wanted);

        int[] result = Labels.BySize(Array.ConvertAll(regions.pieceOfNode, regions.Root));
        if (regions.count != wanted)
        {
            warnings.Add(
                regions.count > wanted
                    ? $"There are {regions.count} regions, not {wanted}, because the graph falls into that many unconnected parts."
                    : $"There are {regions.count} clusters, not {wanted}, because the others had fewer than {options.MinSize} nodes."
            );
        }

        if (Labels.Sizes(result)[^1] < options.MinSize)
        {
            warnings.Add(
                $"Some regions have fewer than {options.MinSize} nodes, because no edge joins them to the rest."
            );
        }

        return result;
    }

    private void AbsorbSmallerThan(int leastSize)
    {
        var small = new PriorityQueue<int, (int Size, int Piece)>(
            parents.Select(piece => (piece, (sizes[piece], piece)))
        );
        while (small.TryDequeue(out int piece, out (int Size, int) queued) && queued.Size < leastSize)
        {
            if (parents[piece] == piece && sizes[piece] == queued.Size && borders[piece].Count > 0)
            {
                int merged = Merge(piece, Closest(piece));
                small.Enqueue(merged, (sizes[merged], merged));
            }
        }
    }

    /// <summary>Queued costs go stale as pieces grow, so each is checked again when it comes up.</summary>
    private void MergeDownTo(int wanted)
    {
        var pairs = new PriorityQueue<(int First, int Second), double>(
            parents
                .Where(piece => parents[piece] == piece)
                .SelectMany(
                    piece => borders[piece].Where(other => other > piece),
                    (piece, other) => ((piece, other), Cost(piece, other))
                )
        );
        while (count > wanted && pairs.TryDequeue(out (int First, int Second) pair, out double queuedCost))
        {
            (int first, int second) = (Root(pair.First), Root(pair.Second));
            if (first != second && Cost(first, second) > queuedCost)
            {
                pairs.Enqueue((first, second), Cost(first, second));
            }
            else if (first != second)
            {
                Merge(first, second);
            }
        }
    }

    private int Closest(int piece) => borders[piece].MinBy(other => (Cost(piece, other), other));

    private double Cost(int first, int second)
    {
        double squares = 0;
        for (int k = 0; k < sums.Columns; k++)
        {
            squares += Math.Pow((sums[first, k] / sizes[first]) - (sums[second, k] / sizes[second]), 2);
        }

        return squares * sizes[first] * sizes[second] / (sizes[first] + sizes[second]);
    }

    private int Merge(int first, int second)
    {
        (int kept, int gone) = borders[first].Count >= borders[second].Count ? (first, second) : (second, first);
        foreach (int other in borders[gone].Where(other => other != kept))
        {
            borders[other].Remove(gone);
            borders[other].Add(kept);
            borders[kept].Add(other);
        }

        borders[kept].Remove(gone);
        Vectors.AddScaled(sums.Row(kept), 1, sums.Row(gone));
        (sizes[kept], parents[gone]) = (sizes[kept] + sizes[gone], kept);
        count--;
        return kept;
    }

    private int Root(int piece)
    {
        while (parents[piece] != piece)
        {
            piece = parents[piece] = parents[parents[piece]];
        }

        return piece;
    }
}
