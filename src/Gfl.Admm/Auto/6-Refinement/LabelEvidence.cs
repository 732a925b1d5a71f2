using Gfl.Admm.Fitting;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Auto;

/// <summary>What the labels are fitted to, on a device, in the graph's <see cref="NodeOrder"/>.</summary>
/// <param name="Words">If given, their likelihood takes the place of that of the coordinates.</param>
/// <param name="Links">From <see cref="LinkCounts"/>, and empty unless they are used.</param>
internal sealed record LabelEvidence(
    ClusterSpaces Spaces,
    OwnCoordinates Coordinates,
    WordLikelihood? Words,
    SparseView Links,
    bool UsesLinks
)
{
    public static LabelEvidence Upload(Arena arena, ClusterSpaces spaces, bool usesLinks)
    {
        var order = NodeOrder.On(arena.Backend, spaces.Graph);
        WordLikelihood? words = spaces.Words is WordCounts given
            ? new WordLikelihood(arena, given with { Counts = order.Arrange(given.Counts) })
            : null;
        SparseView links = LinkCounts.Upload(arena, usesLinks ? order.Graph : spaces.Graph.WithoutEdges());
        return new LabelEvidence(spaces, new OwnCoordinates(arena, spaces), words, links, usesLinks);
    }

    public LabelEvidence WithoutAttributes(Arena arena)
    {
        ClusterSpaces unobserved = Spaces with { Observed = new float[Spaces.Graph.Nodes], Words = null };
        return this with { Spaces = unobserved, Coordinates = new OwnCoordinates(arena, unobserved), Words = null };
    }
}

/// <summary>The nodes' own coordinates on a device, for Gaussian clusters to be fitted to and scored on.</summary>
internal sealed class OwnCoordinates
{
    public OwnCoordinates(Arena arena, ClusterSpaces spaces)
    {
        FloatMatrix coordinates = spaces.OfObserved(spaces.Coordinates);
        float[] observed = spaces.Observed;
        var order = NodeOrder.On(arena.Backend, spaces.Graph);
        Scatter = arena.Backend.Cross(coordinates, coordinates);
        Counted = new DeviceMatrix(arena, coordinates.Rows, coordinates.Columns + 1);
        Counted.Fill(() => WriteRow);

        void WriteRow(int place, Span<float> row)
        {
            int node = order.NodeAt(place);
            coordinates[node].CopyTo(row);
            row[^1] = observed[node];
        }
    }

    /// <summary>
    /// Each node's coordinates and then a 1, so that a cluster's sum ends in its size. A node without attributes is
    /// all zeros, so it neither adds to the sums nor gets a score.
    /// </summary>
    public DeviceMatrix Counted { get; }

    public DoubleMatrix Scatter { get; }
}
