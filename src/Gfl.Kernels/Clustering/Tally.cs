using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// One clustering as the ballots see it, in a crew's working memory. A node's companions in a cluster are the members
/// that a ballot puts with it, in the weighted mean over the ballots.
/// </summary>
internal readonly unsafe struct Tally<T, TCrew>
    where T : unmanaged, ILanes<T>
    where TCrew : struct, ICrew
{
    /// <summary>[cluster].</summary>
    public readonly View<float> Sizes;

    /// <summary>[cluster]: the ordered pairs within it that a ballot also puts together.</summary>
    public readonly View<float> PairsKept;

    /// <summary>[cluster] each: a node's score is its companions times the scale, plus the offset.</summary>
    public readonly View<float> Scales;
    public readonly View<float> Offsets;

    /// <summary>[cluster] and [node], for the caller.</summary>
    public readonly View<float> FirstSizes;
    public readonly View<int> Proposal;

    private const int Uncounted = -1;

    private readonly BallotTable table;
    private readonly int width;

    /// <summary>[row of the table][width]: the nodes in both, and that times the ballot's weight.</summary>
    private readonly View<float> overlaps;
    private readonly View<float> weighted;

    /// <summary>[member][width].</summary>
    private readonly View<float> scores;

    /// <summary>[node]: its label in the overlaps.</summary>
    private readonly View<int> counted;

    public Tally(BallotTable table, View<float> space)
    {
        this.table = table;
        width = table.Width;
        int rows = table.Ballots * table.Clusters;
        overlaps = space;
        weighted = overlaps.Row(rows, width);
        scores = weighted.Row(rows, width);
        Sizes = scores.Row(GpuBackend.GroupSize, width);
        PairsKept = Sizes + width;
        Scales = PairsKept + width;
        Offsets = Scales + width;
        FirstSizes = Offsets + width;
        counted = new View<int>((FirstSizes + width).Address);
        Proposal = counted + table.Nodes;
    }

    /// <summary>The floats that it takes, in whole cache lines.</summary>
    public static long Length(BallotTable table) =>
        (((new Tally<T, TCrew>(table, space: default).Proposal + table.Nodes).Address / sizeof(float)) + 15) & ~15;

    public void Forget()
    {
        for (int entry = TCrew.Member; entry < table.Ballots * table.Clusters * width; entry += TCrew.Size)
        {
            overlaps[entry] = 0;
        }
        for (int cluster = TCrew.Member; cluster < width; cluster += TCrew.Size)
        {
            Scales[cluster] = 0;
            Offsets[cluster] = 0;
        }
        for (int node = TCrew.Member; node < table.Nodes; node += TCrew.Size)
        {
            counted[node] = Uncounted;
        }
        TCrew.Meet();
    }

    /// <summary>
    /// Makes the sizes and the pairs those of these labels. Only the nodes that have moved cost time.
    /// </summary>
    public void Count(View<int> labels)
    {
        MoveNodes(labels);
        TCrew.Meet();
        for (int node = TCrew.Member; node < table.Nodes; node += TCrew.Size)
        {
            counted[node] = labels[node];
        }
        Weigh();
        TCrew.Meet();
    }

    /// <summary>Gives each node the first cluster with its highest score.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Choose(View<int> labels)
    {
        TCrew.Meet();
        Tally<T, TCrew> local = this;
        float* own = scores.At(TCrew.Member, width);
        for (int node = TCrew.Member; node < local.table.Nodes; node += TCrew.Size)
        {
            for (int column = 0; column < local.width; column += T.Count)
            {
                T companions = local.Companions(node, column);
                T.Fma(T.Load(local.Scales + column), companions, T.Load(local.Offsets + column)).Store(own + column);
            }

            int best = 0;
            for (int cluster = 1; cluster < local.table.Clusters; cluster++)
            {
                best = own[cluster] > own[best] ? cluster : best;
            }
            labels[node] = best;
        }
        TCrew.Meet();
    }

    /// <summary>Four sums hide the latency.</summary>
    [MethodImpl(AggressiveInlining)]
    private T Companions(int node, int column)
    {
        T first = default;
        T second = default;
        T third = default;
        T fourth = default;
        float* values = weighted.Pointer + column;
        int* end = table.Places.At(node + 1, table.Ballots);
        for (int* place = table.Places.At(node, table.Ballots); place < end; place += BallotTable.BallotMultiple)
        {
            first += T.Load(values + place[0]);
            second += T.Load(values + place[1]);
            third += T.Load(values + place[2]);
            fourth += T.Load(values + place[3]);
        }
        return first + second + (third + fourth);
    }

    /// <summary>Each member keeps to its own ballots.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void MoveNodes(View<int> labels)
    {
        int ballots = table.Ballots;
        for (int node = 0; node < table.Nodes; node++)
        {
            int* places = table.Places.At(node, ballots);
            int before = counted[node];
            int label = labels[node];
            AddTo(overlaps.Pointer + label, places, label == before ? 0 : ballots, change: 1);
            AddTo(
                overlaps.Pointer + Math.Max(0, before),
                places,
                label == before || before == Uncounted ? 0 : ballots,
                change: -1
            );
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void AddTo(float* column, int* places, long ballots, float change)
    {
        for (long ballot = TCrew.Member; ballot < ballots; ballot += TCrew.Size)
        {
            column[places[ballot]] += change;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Weigh()
    {
        for (int column = TCrew.Member * T.Count; column < width; column += TCrew.Size * T.Count)
        {
            T pairs = default;
            T size = default;
            long entry = column;
            for (int ballot = 0; ballot < table.Ballots; ballot++)
            {
                size = default;
                for (int label = 0; label < table.Clusters; label++, entry += width)
                {
                    T overlap = T.Load(overlaps + entry);
                    T share = T.Splat(table.Weights[ballot]) * overlap;
                    share.Store(weighted + entry);
                    pairs.AddProduct(share, overlap);
                    size += overlap;
                }
            }
            pairs.Store(PairsKept + column);
            size.Store(Sizes + column);
        }
    }
}
