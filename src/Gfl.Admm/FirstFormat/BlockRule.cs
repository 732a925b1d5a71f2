using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.FirstFormat;

/// <summary>A rule of format version 1: a block model whose clusters also have Gaussian attributes.</summary>
/// <param name="Attributes">The Gaussians on the first coordinates, and the log of each cluster's share.</param>
/// <param name="Affinities">See <see cref="Mixing.Affinities"/>.</param>
internal sealed record BlockRule(Classifier Attributes, DoubleMatrix Affinities) : IClusterRule
{
    private const int MostSteps = 60;

    public FloatMatrix Memberships(Backend backend, ClusterSpaces spaces)
    {
        using var arena = new Arena(backend);
        var links = new LinkCounts(arena, spaces.Graph);
        FloatMatrix own = Attributes.Scores(backend, spaces.Coordinates.WithColumns(Attributes.Dimensions));
        FloatMatrix memberships = MeanField.Softmax(own);
        bool moving = true;
        for (int step = 0; step < MostSteps && moving; step++)
        {
            FloatMatrix logOdds = links.Around(memberships).Field(backend, Affinities);
            logOdds.AddScaled(1, own);
            moving = MeanField.MoveTowards(memberships, logOdds, MeanField.HalfStep) > MeanField.Settled;
        }

        return memberships;
    }
}
