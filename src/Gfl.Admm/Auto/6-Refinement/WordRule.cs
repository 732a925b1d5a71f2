namespace Gfl.Admm.Auto;

/// <summary>Each cluster's words.</summary>
/// <param name="Totals">[word][cluster]: the counts of its nodes.</param>
/// <param name="Unit">See <see cref="WordCounts.Unit"/>.</param>
internal sealed record WordRule(FloatMatrix Totals, double Unit);
