namespace Gfl.Admm.Paper;

/// <summary>The rows of terms that an update of the edges leaves, and the residuals that they add up to.</summary>
internal sealed class ResidualSums(Arena arena, int rows, int edges)
{
    private const int PrimalTerm = 0;
    private const int DualTerm = 1;
    private const int FusedTerm = 2;
    private const int TermsPerRow = 4;

    private readonly RowReduction reduction = new(arena, rows, TermsPerRow);

    public DeviceArray<float> Terms => reduction.Terms;

    public Residuals Read(double gamma)
    {
        Span<float> totals = stackalloc float[TermsPerRow];
        reduction.Sum().Read(totals);

        // Rounding can leave a sum of squares just below 0.
        double count = Math.Max(1, edges);
        return new Residuals(
            Primal: Math.Sqrt(Math.Max(0, totals[PrimalTerm]) / count),
            Dual: gamma * Math.Sqrt(Math.Max(0, totals[DualTerm]) / count),
            FusedShare: totals[FusedTerm] / count
        );
    }
}
