using Gfl.Admm.Auto;

namespace Gfl.Admm.Fitting;

/// <summary>The nodes as the clustering sees them.</summary>
/// <param name="Priors">In the decoder's metric.</param>
/// <param name="Coordinates">Each node's own evidence in that metric, untouched by its neighbours.</param>
internal sealed record ClusterSpaces(Graph Graph, FloatMatrix Priors, FloatMatrix Coordinates)
{
    /// <summary>0 for a node with no attributes at all, otherwise 1.</summary>
    public float[] Observed
    {
        get => field ??= Vectors.Repeat(1f, Graph.Nodes);
        init;
    }

    /// <summary>The attributes themselves, where they are counts of words.</summary>
    public WordCounts? Words { get; init; }

    /// <summary>The principal components, which only the rules of format version 1 read.</summary>
    public FloatMatrix? Components { get; init; }

    /// <summary>The rows, with zeros for nodes that have no attributes. If all have some, it is not a copy.</summary>
    public FloatMatrix OfObserved(FloatMatrix rows)
    {
        if (!Observed.Contains(0))
        {
            return rows;
        }

        FloatMatrix kept = rows.Copy();
        for (int node = 0; node < Observed.Length; node++)
        {
            if (Observed[node] == 0)
            {
                kept[node].Clear();
            }
        }

        return kept;
    }

    /// <summary>The coordinates, with the prior of each node that has no attributes.</summary>
    public FloatMatrix CoordinatesOrPriors()
    {
        FloatMatrix points = OfObserved(Coordinates);
        int[] unobserved = Vectors.IndicesWhere(Observed.Length, node => Observed[node] == 0);
        points.Place(unobserved, Priors.Select(unobserved));
        return points;
    }
}
