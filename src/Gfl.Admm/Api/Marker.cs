namespace Gfl.Admm;

/// <summary>How one attribute sets one cluster apart. A figure that there are no values for is NaN.</summary>
/// <param name="Cluster">Its number.</param>
/// <param name="Column">The attribute's place in the table.</param>
/// <param name="MeanInside">
/// In the table's units. Under the counts transform, rows are first scaled to one depth.
/// </param>
/// <param name="MeanOutside">Likewise, over the other clusters.</param>
/// <param name="Effect">
/// Cohen's d: their difference in standard deviations, taken within batches if there are any.
/// </param>
public readonly record struct Marker(int Cluster, int Column, double MeanInside, double MeanOutside, double Effect);
