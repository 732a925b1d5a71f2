namespace Gfl.Admm.Fitting;

/// <summary>Ties a rule's components to the final clusters, which constraints may have changed.</summary>
internal static class Confidence
{
    /// <summary>
    /// Each node's membership of the component that most of its cluster comes from. Constraints can move a node away
    /// from its own best component, and it is then unsure.
    /// </summary>
    public static float[] Of(Backend backend, FloatMatrix memberships, int[] likeliest, int[] labels)
    {
        int[] components = MostCommon(likeliest, groups: labels, groupCount: labels.Max() + 1);
        return backend.Tabulate(labels.Length, node => Math.Min(1, memberships[node][components[labels[node]]]));
    }

    /// <summary>The cluster that most of each component's nodes ended in, or -1 for a component without any.</summary>
    public static int[] ClusterOfComponents(int components, int[] likeliest, int[] labels) =>
        MostCommon(labels, groups: likeliest, groupCount: components);

    private static int[] MostCommon(int[] values, int[] groups, int groupCount) =>
        Array.ConvertAll(Labels.Overlaps(groups, values, groupCount), counts =>
            counts.Max() == 0 ? -1 : counts.LastIndexOf(counts.Max())
        );
}
