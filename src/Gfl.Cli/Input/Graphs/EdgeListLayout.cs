namespace Gfl.Cli.Input;

/// <summary>Which columns of an edge list hold the source, the target and the weight (-1 for none).</summary>
internal sealed record EdgeListLayout(int Width, int Source, int Target, int Weight)
{
    public bool HasWeights => Weight >= 0;

    /// <summary>
    /// Whether the first row could be a header with unusual names, which only the nodes' ids can tell.
    /// </summary>
    public bool FirstMayBeHeader { get; init; }
}
