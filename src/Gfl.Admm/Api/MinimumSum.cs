using System.Collections.Immutable;

namespace Gfl.Admm;

/// <summary>A minimum on each cluster's total of some amount, such as population.</summary>
/// <param name="Name">What the amount is called in messages.</param>
/// <param name="Amounts">Of each node, 0 or more.</param>
/// <param name="Least">The minimum.</param>
public sealed record MinimumSum(string Name, ImmutableArray<double> Amounts, double Least)
{
    internal void Validate(int nodes, int minClusters)
    {
        int count = Amounts.IsDefault ? 0 : Amounts.Length;
        Require.That(count == nodes, $"got {count} amounts of '{Name}' for {nodes} nodes");
        for (int node = 0; node < nodes; node++)
        {
            if (!double.IsFinite(Amounts[node]) || Amounts[node] < 0)
            {
                throw new InputException(
                    $"a minimum sum needs amounts of 0 or more, but '{Name}' is {Amounts[node]} in data row {node + 1}"
                );
            }
        }

        Require.That(double.IsFinite(Least) && Least > 0, $"the minimum sum must be above 0, but is {Least}");
        double total = Amounts.Sum();
        Require.That(
            total >= minClusters * Least,
            $"'{Name}' adds up to {total}, too little to give {Least} to each of k = {minClusters}"
        );
    }
}
