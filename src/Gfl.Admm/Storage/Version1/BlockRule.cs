using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;

namespace Gfl.Admm.Storage;

/// <summary>A rule of format version 1: a block model whose clusters also have Gaussian attributes.</summary>
/// <param name="Attributes">The Gaussians on the first coordinates, and the log of each cluster's share.</param>
/// <param name="Affinities">See <see cref="BlockModel.Affinities"/>.</param>
internal sealed record BlockRule(Classifier Attributes, DoubleMatrix Affinities) : IClusterRule
{
    private const int MaxSteps = 60;

    public FloatMatrix Memberships(Backend backend, ClusterSpaces spaces)
    {
        using var arena = new Arena(backend);
        FloatMatrix own = Attributes.Scores(backend, spaces.Coordinates.WithColumns(Attributes.Dimensions));
        var meanField = new MeanField(arena, backend.Softmax(own));
        var links = new LinkField(arena, LinkCounts.Upload(arena, spaces.Graph), meanField.Memberships);
        var scores = DeviceMatrix.Upload(arena, own, meanField.Memberships.Width);
        DeviceMatrix field = scores.Like(arena);
        bool moving = true;
        for (int step = 0; step < MaxSteps && moving; step++)
        {
            links.Follow(Affinities);
            links.WriteTo(field);
            meanField.Move(scores, field, biases: [], coupling: 1);
            moving = meanField.Changes.Read() > MeanField.Settled;
        }

        return meanField.Memberships.Download();
    }
}
