using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU.Algorithms;

namespace Gfl.Kernels.Clustering;

/// <summary>What each link counts for in a block model. See <see cref="LinkScale"/>.</summary>
/// <param name="Links">Twice the edges.</param>
/// <param name="LinkEnds">[Links]: the place in Ends of each link's own end.</param>
/// <param name="Ends">[edge][lower, higher].</param>
/// <param name="Offsets">Where each node's links start, and then where the last node's end.</param>
/// <param name="Weights">[edge].</param>
/// <param name="Scale">From weights to counts.</param>
/// <param name="Counts">[Links].</param>
internal readonly record struct CountLinks(
    int Links,
    View<int> LinkEnds,
    View<int> Ends,
    View<int> Offsets,
    View<float> Weights,
    LinkScale Scale,
    View<float> Counts
) : IMap
{
    private const int LinksPerRow = 16;

    public int Rows => XMath.DivRoundUp(Links, LinksPerRow);

    public int Columns => LinksPerRow;

    public int Cost => 48;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        int first = (row * LinksPerRow) + column;
        for (int link = first; link < Math.Min(Links, first + T.Count); link++)
        {
            int end = LinkEnds[link];
            Counts[link] = Scale.CountOf(Weights[end >> 1], DegreeAt(end), DegreeAt(end ^ 1));
        }
    }

    private int DegreeAt(int end) => Offsets[Ends[end] + 1] - Offsets[Ends[end]];
}

/// <summary>Turns the weights of edges into counts.</summary>
/// <param name="Unit">The weight that counts as 1.</param>
/// <param name="HubDegree">The edges of a node with more links count for less.</param>
internal readonly record struct LinkScale(float Unit, float HubDegree)
{
    public float CountOf(float weight, int degree, int otherDegree)
    {
        float larger = Math.Max(degree, otherDegree);
        return weight / Unit * (larger > HubDegree ? HubDegree / larger : 1f);
    }
}
