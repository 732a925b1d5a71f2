using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// One clustering against the ensemble, in a task's working memory. A node's companions in a cluster are the
/// nodes that a base clustering puts with it, in the weighted mean over the base clusterings.
/// </summary>
internal readonly unsafe struct Contingency<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>[cluster].</summary>
    public readonly View<float> Sizes;

    /// <summary>[cluster]: the ordered pairs within it that a base clustering also puts together.</summary>
    public readonly View<float> PairsKept;

    /// <summary>[cluster] each: a node's score is its companions times the scale, plus the offset.</summary>
    public readonly View<float> Scales;
    public readonly View<float> Offsets;

    /// <summary>[cluster] and [node], for the caller.</summary>
    public readonly View<float> FirstSizes;
    public readonly View<int> Proposal;

    private const int Uncounted = -1;

    private readonly EnsembleTable table;
    private readonly int width;

    /// <summary>[row of the table][width]: the nodes in both, and that times the base clustering's weight.</summary>
    private readonly View<float> overlaps;
    private readonly View<float> weighted;

    /// <summary>[width], of one node.</summary>
    private readonly View<float> scores;

    /// <summary>[node]: its label in the overlaps.</summary>
    private readonly View<int> counted;

    public Contingency(EnsembleTable table, View<float> space)
    {
        this.table = table;
        width = table.Width;
        int rows = table.Clusterings * table.Clusters;
        overlaps = space;
        weighted = overlaps.Row(rows, width);
        scores = weighted.Row(rows, width);
        Sizes = scores + width;
        PairsKept = Sizes + width;
        Scales = PairsKept + width;
        Offsets = Scales + width;
        FirstSizes = Offsets + width;
        counted = new View<int>((FirstSizes + width).Address);
        Proposal = counted + table.Nodes;
    }

    /// <summary>The floats that it takes, in whole cache lines.</summary>
    public static long Length(EnsembleTable table) =>
        (((new Contingency<T>(table, space: default).Proposal + table.Nodes).Address / sizeof(float)) + 15) & ~15;

    public void Forget()
    {
        new Span<float>(overlaps, table.Clusterings * table.Clusters * width).Clear();
        new Span<float>(Scales, width).Clear();
        new Span<float>(Offsets, width).Clear();
        new Span<int>(counted, table.Nodes).Fill(Uncounted);
    }

    public void CopyLabels(View<int> source, View<int> target) =>
        new Span<int>(source, table.Nodes).CopyTo(new Span<int>(target, table.Nodes));

    /// <summary>
    /// Makes the sizes and the pairs those of these labels. Only the nodes that have moved cost time.
    /// </summary>
    public void Count(View<int> labels)
    {
        MoveNodes(labels);
        CopyLabels(labels, counted);
        Weigh();
    }

    /// <summary>Gives each node the first cluster with its highest score.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Choose(View<int> labels)
    {
        Contingency<T> local = this;
        float* own = scores;
        for (int node = 0; node < local.table.Nodes; node++)
        {
            for (int column = 0; column < local.width; column += T.Count)
            {
                T companions = local.Companions(node, column);
                T.Fma(T.Load(local.Scales + column), companions, T.Load(local.Offsets + column)).Store(own + column);
            }

            labels[node] = FirstHighest(own, local.table.Clusters);
        }
    }

    /// <summary>By arithmetic, since a branch would often be mispredicted.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int FirstHighest(float* values, int count)
    {
        int best = 0;
        float highest = values[0];
        for (int index = 1; index < count; index++)
        {
            best += (index - best) * (values[index] > highest ? 1 : 0);
            highest = float.MaxNative(highest, values[index]);
        }
        return best;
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
        int* end = table.Places.At(node + 1, table.Clusterings);
        for (int* place = table.Places.At(node, table.Clusterings); place < end; place += EnsembleTable.SizeMultiple)
        {
            first += T.Load(values + place[0]);
            second += T.Load(values + place[1]);
            third += T.Load(values + place[2]);
            fourth += T.Load(values + place[3]);
        }
        return first + second + (third + fourth);
    }

    [MethodImpl(AggressiveOptimization)]
    private void MoveNodes(View<int> labels)
    {
        int clusterings = table.Clusterings;
        for (int node = 0; node < table.Nodes; node++)
        {
            int* places = table.Places.At(node, clusterings);
            int before = counted[node];
            int label = labels[node];
            if (label == before)
            {
                continue;
            }

            AddTo(overlaps.Pointer + label, places, clusterings, change: 1);
            if (before != Uncounted)
            {
                AddTo(overlaps.Pointer + before, places, clusterings, change: -1);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void AddTo(float* column, int* places, long clusterings, float change)
    {
        for (long clustering = 0; clustering < clusterings; clustering++)
        {
            column[places[clustering]] += change;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Weigh()
    {
        for (int column = 0; column < width; column += T.Count)
        {
            T pairs = default;
            T size = default;
            long entry = column;
            for (int clustering = 0; clustering < table.Clusterings; clustering++)
            {
                size = default;
                for (int label = 0; label < table.Clusters; label++, entry += width)
                {
                    T overlap = T.Load(overlaps + entry);
                    T share = T.Splat(table.Weights[clustering]) * overlap;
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
