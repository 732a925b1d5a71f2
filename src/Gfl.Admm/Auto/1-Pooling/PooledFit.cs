using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>Carries a fit between <see cref="Pools"/> and their nodes, which all share their pool's results.</summary>
internal static class PooledFit
{
    public static PriorFit ToNodes(PriorFit ofPools, Pools pools, Graph graph)
    {
        PriorFit fit = Select(ofPools, pools.OfNode, graph) with
        {
            Pools = pools,
            Outliers = [.. ofPools.Outliers.SelectMany(pool => pools.Members[pool])],
        };
        if (fit.Batches is not FittedBatches batches)
        {
            return fit;
        }

        BatchIndex index = batches.Index with { OfNode = pools.Spread(batches.Index.OfNode) };
        return fit with { Batches = batches with { Effects = batches.Effects with { Index = index } } };
    }

    public static FoundClusters Cluster(Backend backend, PriorFit fit, Pools pools, IProgress<FitProgress>? progress)
    {
        int[] firsts = pools.FirstMembers;
        PriorFit ofPools = Select(fit, firsts, pools.Contract(fit.Graph)) with { Pools = null };
        FoundClusters found = ofPools.Preset.Cluster(backend, ofPools, progress);
        Stability stability = found.Stability!;
        return found with
        {
            Labels = pools.Spread(found.Labels),
            Memberships = pools.Spread(found.Memberships),
            Points = pools.Spread(found.Points),
            OwnPoints = pools.Spread(found.OwnPoints!),
            Stability = stability with { Indices = Array.ConvertAll(stability.Indices, pool => firsts[pool]) },
        };
    }

    /// <summary>The fit on another graph, whose nodes take these rows of it.</summary>
    private static PriorFit Select(PriorFit fit, int[] rows, Graph graph)
    {
        var auto = (FittedAuto)fit.Preset;
        FittedAuto selected = auto with
        {
            Coordinates = auto.Coordinates.Select(rows),
            Observed = Array.ConvertAll(rows, row => auto.Observed[row]),
            FusedGroups = auto.FusedGroups.Length == 0 ? [] : Array.ConvertAll(rows, row => auto.FusedGroups[row]),
            Words = null,
        };
        return fit with { Graph = graph, Mu = fit.Mu.Select(rows), Preset = selected };
    }
}
