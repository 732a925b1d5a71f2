namespace Gfl.Admm.Regions;

/// <summary>
/// The unconnected parts of a graph that are too small to be regions. Each joins the region most like it.
/// </summary>
internal sealed class Islands
{
    /// <summary>Of a region of mean size. A part with fewer nodes is not worth one of the k.</summary>
    private const double MinShare = 0.1;

    private readonly Regionalisation problem;

    /// <summary>Numbered by falling size.</summary>
    private readonly int[] partOfNode;

    public Islands(Regionalisation problem, int k)
    {
        this.problem = problem;
        partOfNode = Labels.BySize(problem.Graph.ConnectedGroups());
        Load[] loads = problem.Minimums.LoadsOf(partOfNode);
        double minSize = Math.Max(2, MinShare * problem.Nodes / k);

        // Small parts count as mainland too, as long as the larger ones have no room for k regions.
        bool[] isMainland = new bool[loads.Length];
        long room = 0;
        for (int part = 0; part < loads.Length; part++)
        {
            int regions = (int)problem.Minimums.Fill(loads[part]);
            isMainland[part] = regions > 0 && (loads[part].Size >= minSize || room < k);
            room += isMainland[part] ? regions : 0;
        }

        isMainland[0] |= room == 0;
        Mainland = Vectors.IndicesWhere(problem.Nodes, node => isMainland[partOfNode[node]]);
        Count = isMainland.Count(mainland => !mainland);
    }

    /// <summary>The other nodes, rising.</summary>
    public int[] Mainland { get; }

    public int Count { get; }

    /// <summary>The region of every node, from those of the mainland's.</summary>
    public int[] Attach(int[] mainlandRegions)
    {
        DoubleMatrix ofRegions = Centroids.Of(problem.Own.Select(Mainland), mainlandRegions).Means;
        DoubleMatrix ofParts = Centroids.Of(problem.Own, partOfNode).Means;
        int Closest(int part) =>
            Enumerable
                .Range(0, ofRegions.Rows)
                .MinBy(region => Vectors.SquaredDistance<double>(ofRegions.Row(region), ofParts.Row(part)));
        int[] closest = [.. Enumerable.Range(0, ofParts.Rows).Select(Closest)];
        int[] regions = Array.ConvertAll(partOfNode, part => closest[part]);
        foreach ((int node, int region) in Mainland.Zip(mainlandRegions))
        {
            regions[node] = region;
        }

        return regions;
    }
}
