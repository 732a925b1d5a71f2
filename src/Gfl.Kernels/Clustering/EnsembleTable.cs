namespace Gfl.Kernels.Clustering;

/// <summary>
/// Many clusterings of the same nodes, as one table with a row for each label of each base clustering.
/// </summary>
/// <param name="Nodes">How many there are.</param>
/// <param name="Clusterings">A multiple of 4, which base clusterings without weight make up.</param>
/// <param name="Clusters">Of each base clustering.</param>
/// <param name="Places">
/// [node][clustering]: where the row of its label starts, at <see cref="Width"/> floats a row.
/// </param>
/// <param name="Weights">[clustering], adding up to 1.</param>
/// <param name="PairsTogether">The ordered pairs of nodes that share a label, in the weighted mean.</param>
internal readonly record struct EnsembleTable(
    int Nodes,
    int Clusterings,
    int Clusters,
    View<int> Places,
    View<float> Weights,
    float PairsTogether
)
{
    public const int SizeMultiple = 4;

    /// <summary>Of a row that has an entry for each cluster.</summary>
    public int Width => SoftmaxRules.WidthFor(Clusters);
}
