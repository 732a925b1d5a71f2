namespace Gfl.Admm.Fitting;

/// <summary>Ties a rule's components to the final clusters, which constraints may have changed.</summary>
internal static class Confidence
{
    /// <summary>
    /// Each node's membership of the component that most of its cluster comes from. Constraints can move a node away
    /// from its own best component, and it is then unsure.
    /// </summary>
    public static float[] Of(FloatMatrix memberships, int[] labels)
    {
        int[] components = MostCommon(memberships.ArgMax(), groups: labels, groupCount: labels.Max() + 1);
        return [.. labels.Select((label, node) => Math.Min(1, memberships[node][components[label]]))];
    }

    /// <summary>The cluster that most of each component's nodes ended in, or -1 for a component without any.</summary>
    public static int[] ClusterOfComponents(FloatMatrix memberships, int[] labels) =>
        MostCommon(labels, groups: memberships.ArgMax(), groupCount: memberships.Columns);

    private static int[] MostCommon(int[] values, int[] groups, int groupCount)
    {
        int[] winners = Vectors.Repeat(-1, groupCount);
        IEnumerable<KeyValuePair<(int Group, int Value), int>> counts = groups.Zip(values).CountBy(pair => pair);

        // The most common value of a group comes last, and overwrites the others.
        foreach (((int group, int value), _) in counts.OrderBy(count => count.Value))
        {
            winners[group] = value;
        }

        return winners;
    }
}
