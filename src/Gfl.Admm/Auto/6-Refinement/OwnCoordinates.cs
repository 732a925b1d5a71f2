using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>The nodes' own coordinates on a device, for Gaussian clusters to be fitted to and scored on.</summary>
internal sealed class OwnCoordinates
{
    public OwnCoordinates(Arena arena, ClusterSpaces spaces)
    {
        FloatMatrix coordinates = spaces.OfObserved(spaces.Coordinates);
        float[] observed = spaces.Observed;
        Scatter = arena.Backend.Cross(coordinates, coordinates);
        LogLikelihoodOfOne = TiedGaussians.LogLikelihoodOfOne(Scatter, coordinates);
        Counted = new DeviceMatrix(arena, coordinates.Rows, coordinates.Columns + 1);
        Counted.Fill(() => WriteRow);

        void WriteRow(int node, Span<float> row)
        {
            coordinates[node].CopyTo(row);
            row[^1] = observed[node];
        }
    }

    /// <summary>
    /// Each node's coordinates and then a 1, so that a cluster's sum ends in its size. A node without attributes is
    /// all zeros, so it neither adds to the sums nor gets a score.
    /// </summary>
    public DeviceMatrix Counted { get; }

    public DoubleMatrix Scatter { get; }

    /// <inheritdoc cref="TiedGaussians.LogLikelihoodOfOne"/>
    public double LogLikelihoodOfOne { get; }
}
