namespace Gfl.Admm.Regions;

/// <summary>Makes clusters connected and large enough, and says what could not be done.</summary>
internal static class RegionConstraints
{
    public static int[] Apply(Regionalisation problem, int[] labels, FitOptions options, List<Notice> notices)
    {
        if (!options.IsConstrained)
        {
            return labels;
        }

        int min = options.Clusters!.Value.Least;
        int wanted = Math.Max(min, labels.Distinct().Count());
        Islands? islands = options.Contiguous ? new Islands(problem, wanted) : null;
        int[] nodes = islands?.Mainland ?? [.. Enumerable.Range(0, problem.Nodes)];

        var search = new RegionSearch(problem.Among(nodes), options.Seed);
        Division division = search.Run(Array.ConvertAll(nodes, node => labels[node]), wanted, min);
        notices.AddRange(Shortfalls(division, wanted, min, options));
        if (islands is not { Count: > 0 })
        {
            return division.Labels;
        }

        notices.Add(
            Notice.Note(
                "small-islands",
                $"Islands too small to be regions ({islands.Count}, with {problem.Nodes - nodes.Length} of the "
                    + "nodes) do not count towards k. Each has joined the region most like it, though no edge "
                    + "connects them."
            )
        );
        return islands.Attach(division.Labels);
    }

    /// <summary>Says which of a model's constraints do not hold when it is clustered again.</summary>
    public static IEnumerable<Notice> Dropped(FitOptions ofModel, FitOptions asked)
    {
        (string Name, bool IsDropped)[] constraints =
        [
            ("contiguity", ofModel.Contiguous && !asked.Contiguous),
            ("minimum size", ofModel.MinSize > 1 && asked.MinSize == 1),
            ("minimum sum", ofModel.MinSum is not null && asked.MinSum is null),
        ];
        string[] dropped = [.. constraints.Where(each => each.IsDropped).Select(each => each.Name)];
        if (dropped.Length > 0)
        {
            yield return Notice.Note(
                "constraints-dropped",
                $"These clusters do not keep the model's {string.Join(" or ", dropped)}. "
                    + "To keep a constraint, ask for it again."
            );
        }
    }

    private static IEnumerable<Notice> Shortfalls(Division division, int wanted, int min, FitOptions options)
    {
        int count = division.Count;
        string minimums = Describe(options);
        if (count > wanted)
        {
            yield return Notice.Warning(
                "more-regions",
                $"There are {count} regions, not {wanted}, "
                    + "because the graph falls into that many unconnected parts. Join them with edges, or raise k."
            );
        }
        else if (count < min)
        {
            string kind = options.Contiguous ? "connected regions" : "clusters";
            yield return Notice.Warning(
                "fewer-clusters",
                $"There are {count} clusters, not {min}, because no way was found to make more {kind} "
                    + $"that each have {minimums}. Lower the minimum, or k."
            );
        }
        else if (count < wanted)
        {
            yield return Notice.Note(
                "clusters-merged",
                $"There are {count} clusters, not {wanted}, because the others did not have {minimums}."
            );
        }

        if (!division.MeetsMinimums)
        {
            yield return Notice.Warning(
                "floor-unmet",
                $"No connected part of the graph has {minimums}, so the regions fall short of that. Lower the minimum."
            );
        }
    }

    private static string Describe(FitOptions options)
    {
        string size = options.MinSize == 1 ? "a node" : $"{options.MinSize} nodes";
        if (options.MinSum is not MinimumSum sum)
        {
            return size;
        }

        string amount = $"{sum.Least} of '{sum.Name}'";
        return options.MinSize == 1 ? amount : $"{size} and {amount}";
    }
}
