namespace Gfl.Admm.Regions;

/// <summary>The least that a cluster must hold: a number of nodes, and perhaps a sum of their amounts.</summary>
/// <param name="Amounts">Of each node, or empty.</param>
/// <param name="MinSum">0 without amounts.</param>
internal sealed record Minimums(int MinSize, double[] Amounts, double MinSum)
{
    public static Minimums None => new(MinSize: 1, Amounts: [], MinSum: 0);

    public static Minimums Of(FitOptions options) =>
        new(options.MinSize, [.. options.MinSum?.Amounts ?? []], options.MinSum?.Least ?? 0);

    public Load LoadOf(int node) => new(Size: 1, Sum: Amounts.Length > 0 ? Amounts[node] : 0);

    public Load LoadOf(int[] nodes) => new(nodes.Length, Amounts.Length > 0 ? nodes.Sum(node => Amounts[node]) : 0);

    /// <summary>Of each label, up to the largest.</summary>
    public Load[] LoadsOf(int[] labels)
    {
        var loads = new Load[labels.Max() + 1];
        for (int node = 0; node < labels.Length; node++)
        {
            loads[labels[node]] += LoadOf(node);
        }

        return loads;
    }

    /// <summary>How many times the load meets the minimums.</summary>
    public double Fill(Load load)
    {
        double bySize = (double)load.Size / MinSize;
        return MinSum > 0 ? Math.Min(bySize, load.Sum / MinSum) : bySize;
    }

    public bool AreMetBy(Load load) => Fill(load) >= 1;

    /// <summary>
    /// The share of a minimum that a node would add to a load, counting only minimums that are not yet met.
    /// </summary>
    public double Use(int node, Load load)
    {
        double bySize = load.Size < MinSize ? 1.0 / MinSize : 0;
        double bySum = load.Sum < MinSum ? Math.Min(Amounts[node], MinSum - load.Sum) / MinSum : 0;
        return bySize + bySum;
    }

    /// <summary>For these nodes alone, numbered in their order.</summary>
    public Minimums Among(int[] nodes) =>
        Amounts.Length == 0 ? this : this with { Amounts = Array.ConvertAll(nodes, node => Amounts[node]) };
}

/// <summary>What some nodes count for, against the <see cref="Minimums"/>.</summary>
internal readonly record struct Load(int Size, double Sum)
{
    public static Load operator +(Load left, Load right) => new(left.Size + right.Size, left.Sum + right.Sum);

    public static Load operator -(Load left, Load right) => new(left.Size - right.Size, left.Sum - right.Sum);
}
