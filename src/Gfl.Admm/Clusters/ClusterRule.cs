using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Clusters;

/// <summary>Fitted clusters, in a form that labels any nodes.</summary>
/// <param name="OnPriors">A mixture.</param>
/// <param name="OnCoordinates">A mixture for nodes that come without a graph.</param>
/// <param name="OnLeading">A Potts model that has the last word, if it was kept.</param>
/// <param name="Blocks">
/// A block model on the first coordinates, which has it instead where links join unlike nodes.
/// </param>
internal sealed record ClusterRule(
    Classifier OnPriors,
    Classifier OnCoordinates,
    Classifier? OnLeading = null,
    BlockRule? Blocks = null
)
{
    public const int PottsSteps = 30;

    /// <summary>[node][cluster].</summary>
    public FloatMatrix Memberships(Backend backend, ClusterSpaces spaces)
    {
        using var arena = new Arena(backend);
        if (Blocks is not null)
        {
            return new BlockModel(
                arena,
                spaces.Graph,
                spaces.Coordinates.WithColumns(Blocks.Attributes.Dimensions)
            ).Apply(Blocks);
        }

        FloatMatrix? alone = OnLeading is null
            ? null
            : SoftClustering.Classify(
                backend,
                spaces.Leading,
                OnLeading with
                {
                    Coupling = 0,
                    Biases = new float[OnLeading.Biases.Length],
                }
            );
        if (spaces.Graph.Edges == 0)
        {
            return alone ?? SoftClustering.Classify(backend, spaces.Coordinates, OnCoordinates);
        }

        FloatMatrix mixed = SoftClustering.Classify(backend, spaces.Priors, OnPriors);
        if (OnLeading is null)
        {
            return mixed;
        }

        var potts = new SoftClustering(arena, spaces.Leading, mixed.Columns, spaces.UploadNeighbours(arena));
        return new[] { mixed, alone! }
            .Select(start =>
            {
                potts.Start(start.ArgMax());
                return (Likelihood: potts.Apply(OnLeading, PottsSteps), potts.Memberships);
            })
            .MaxBy(result => result.Likelihood)
            .Memberships;
    }
}
