using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>Genes that a batch never measured. Different panels are often merged with zeros for them.</summary>
internal sealed class UnmeasuredGenes
{
    /// <summary>A gene that so many nodes should show is absent by chance once in 20,000 times.</summary>
    private const double MinExpected = 10;

    private readonly AttributeTable table;
    private readonly BatchIndex index;
    private readonly Shards shards;
    private readonly int[] sizes;

    /// <summary>[batch][gene]: the nodes where it is not 0.</summary>
    private readonly DoubleMatrix seen;

    [MethodImpl(AggressiveOptimization)]
    public UnmeasuredGenes(AttributeTable table, BatchIndex index, Shards shards)
    {
        this.table = table;
        this.index = index;
        this.shards = shards;
        sizes = Array.ConvertAll(index.Members(), nodes => nodes.Length);
        seen = new DoubleMatrix(index.Count, table.Columns);
        foreach (int node in shards.Own(table.Rows))
        {
            Span<double> ofBatch = seen.Row(index.OfNode[node]);
            ReadOnlySpan<double> values = table.ReadRow(node, out ReadOnlySpan<int> genes);
            for (int entry = 0; entry < values.Length; entry++)
            {
                ofBatch[genes[entry]] += values[entry] != 0 ? 1 : 0;
            }
        }

        shards.Sum(seen.Values);
    }

    /// <summary>For each gene, the least share of nodes that show it, among the batches where any do.</summary>
    public double[] Rates()
    {
        IEnumerable<double> InBatches(int gene) => sizes.Select((size, batch) => seen[batch, gene] / size);
        return [.. table.Names.Select((_, gene) => InBatches(gene).Where(rate => rate > 0).DefaultIfEmpty().Min())];
    }

    /// <summary>The table with those genes missing in their batches. It is the same table if there are none.</summary>
    public AttributeTable AsMissing(double[] rates, List<Notice> notices)
    {
        bool IsLacking(int batch, int gene) => seen[batch, gene] == 0 && sizes[batch] * rates[gene] >= MinExpected;
        int[][] lacking =
        [
            .. sizes.Select((_, batch) => Vectors.IndicesWhere(table.Columns, gene => IsLacking(batch, gene))),
        ];
        string[] names = [.. lacking.SelectMany(genes => genes).Distinct().Order().Select(gene => table.Names[gene])];
        if (names.Length == 0)
        {
            return table;
        }

        string batches = Wording.List([.. index.Names.Where((_, batch) => lacking[batch].Length > 0)]);
        notices.Add(
            Notice.Note(
                "unmeasured-genes",
                $"Taken as missing in the batches that never show them ({batches}): {Wording.List(names)}."
            )
        );
        return table.Rewritten(table.Names, (node, given, marked) =>
        {
            given.CopyTo(marked);
            foreach (int gene in shards.Owns(node) ? lacking[index.OfNode[node]] : [])
            {
                marked[gene] = double.NaN;
            }
        });
    }
}
