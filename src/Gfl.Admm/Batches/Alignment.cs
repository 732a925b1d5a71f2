namespace Gfl.Admm.Batches;

/// <summary>How a batch was brought onto the others.</summary>
/// <param name="Shift">To subtract from its features.</param>
/// <param name="Matches">Its domains that then match another's, with near misses counting in part.</param>
internal sealed record Alignment(double[] Shift, double Matches)
{
    /// <summary>
    /// One domain can be moved onto any other, so it takes the better part of a second to confirm a shift.
    /// </summary>
    public bool IsGuess => Matches < 1.25;
}
