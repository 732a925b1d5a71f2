using Gfl.Admm.Fitting;

namespace Gfl.Admm.Paper;

/// <summary>The paper's stand-in for attributes that a fit may not see: the mean of the neighbours' values.</summary>
internal static class NeighbourFill
{
    /// <summary>
    /// A copy of a shard's rows in which every NaN, and every value of a hidden node, is replaced by the mean of the
    /// neighbours that have that attribute, or failing those by the mean of all nodes that do.
    /// </summary>
    public static FloatMatrix Apply(
        Graph graph,
        FloatMatrix ownRows,
        int[] hiddenNodes,
        Shards shards,
        CancellationToken cancellation
    )
    {
        FloatMatrix rows = ownRows.Copy();
        foreach (int node in hiddenNodes.Where(shards.Owns))
        {
            rows[shards.RowOf(node)].Fill(float.NaN);
        }

        int[] needy = NodesWithGaps(graph, rows, shards, cancellation);
        if (needy.Length == 0)
        {
            return rows;
        }

        KnownValues known = Gather(graph, rows, needy, shards, cancellation);
        for (int group = 0; group < needy.Length; group++)
        {
            if (shards.Owns(needy[group]))
            {
                FillGaps(rows[shards.RowOf(needy[group])], known, group);
            }
        }

        return rows;
    }

    /// <summary>Those of all shards, rising.</summary>
    private static int[] NodesWithGaps(Graph graph, FloatMatrix rows, Shards shards, CancellationToken cancellation)
    {
        float[] hasGap = new float[graph.Nodes];
        foreach (int node in shards.Own(graph.Nodes))
        {
            cancellation.ThrowIfCancellationRequested();
            hasGap[node] = rows[shards.RowOf(node)].Contains(float.NaN) ? 1 : 0;
        }

        shards.Sum(hasGap);
        return Vectors.IndicesWhere(graph.Nodes, node => hasGap[node] > 0);
    }

    private static KnownValues Gather(
        Graph graph,
        FloatMatrix rows,
        int[] needy,
        Shards shards,
        CancellationToken cancellation
    )
    {
        var known = new KnownValues(needy.Length, rows.Columns);
        for (int group = 0; group < needy.Length; group++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int neighbour in graph.Adjacent(needy[group]).Where(shards.Owns))
            {
                known.Add(group, rows[shards.RowOf(neighbour)]);
            }
        }

        for (int row = 0; row < rows.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            known.Add(known.AllNodes, rows[row]);
        }

        known.SumOver(shards);
        return known;
    }

    private static void FillGaps(Span<float> values, KnownValues known, int neighbourhood)
    {
        for (int column = 0; column < values.Length; column++)
        {
            if (float.IsNaN(values[column]))
            {
                int group = known.Count(neighbourhood, column) > 0 ? neighbourhood : known.AllNodes;
                values[column] = (float)known.Mean(group, column);
            }
        }
    }

    /// <summary>
    /// Totals of the values that are not NaN, for groups of nodes: some neighbourhoods, and then all nodes.
    /// </summary>
    private sealed class KnownValues(int neighbourhoods, int columns)
    {
        /// <summary>[group][column][sum, count].</summary>
        private readonly DoubleMatrix totals = new(neighbourhoods + 1, 2 * columns);

        public int AllNodes => neighbourhoods;

        public void Add(int group, ReadOnlySpan<float> values)
        {
            Span<double> row = totals.Row(group);
            for (int column = 0; column < values.Length; column++)
            {
                if (!float.IsNaN(values[column]))
                {
                    row[2 * column] += values[column];
                    row[(2 * column) + 1]++;
                }
            }
        }

        public void SumOver(Shards shards) => shards.Sum(totals.Values);

        public double Count(int group, int column) => totals[group, (2 * column) + 1];

        /// <summary>0 if no value is known.</summary>
        public double Mean(int group, int column) => totals[group, 2 * column] / Math.Max(1, Count(group, column));
    }
}
