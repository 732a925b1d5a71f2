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
            ReadOnlySpan<double> values = table.GetRow(node, out ReadOnlySpan<int> genes);
            for (int entry = 0; entry < values.Length; entry++)
            {
                ofBatch[genes[entry]] += values[entry] != 0 ? 1 : 0;
            }
        }

        shards.Sum(seen.Values);
    }

    /// <summary>For each gene, the least share of nodes that show it, among the batches where any do.</summary>
    public double[] Rates() =>
        [
            .. Enumerable
                .Range(0, table.Columns)
                .Select(gene =>
                    sizes
                        .Select((size, batch) => seen[batch, gene] / size)
                        .Where(rate => rate > 0)
                        .DefaultIfEmpty()
                        .Min()
                ),
        ];

    /// <summary>The table with those genes missing in their batches. It is the same table if there are none.</summary>
    public AttributeTable AsMissing(double[] rates, List<Notice> notices)
    {
        int[][] lacking =
        [
            .. sizes.Select(
                (size, batch) =>
                    Enumerable
                        .Range(0, table.Columns)
                        .Where(gene => seen[batch, gene] == 0 && size * rates[gene] >= MinExpected)
                        .ToArray()
            ),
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
        return WithGaps(lacking);
    }

    private AttributeTable WithGaps(int[][] lacking)
    {
        var builder = new AttributeTableBuilder(table.Names);
        double[] values = new double[table.Columns];
        for (int node = 0; node < table.Rows; node++)
        {
            table.CopyRow(node, values);
            foreach (int gene in shards.Owns(node) ? lacking[index.OfNode[node]] : [])
            {
                values[gene] = double.NaN;
            }

            builder.AddRow(values);
        }

        return builder.Build().WithBatches(table.Batches);
    }
}
