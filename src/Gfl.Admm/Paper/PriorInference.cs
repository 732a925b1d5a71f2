using Gfl.Admm.Fitting;
using Gfl.Nn;

namespace Gfl.Admm.Paper;

/// <summary>Finds the priors of a set of nodes by Algorithm 1, with the decoder held still.</summary>
internal sealed class PriorInference(
    Backend backend,
    DecoderWeights weights,
    Graph graph,
    FloatMatrix ownRows,
    Shards shards
)
{
    /// <summary>[node][latent dimension].</summary>
    public FloatMatrix Priors(FitOptions options, double lambda)
    {
        var settings = new PaperSettings(options with { AdamSteps = 0 });
        using var arena = new Arena(backend);
        var admm = new PaperAdmm(arena, graph, ownRows, settings, lambda, shards, weights);
        while (admm.History.Count < settings.Iterations)
        {
            admm.Iterate();
        }

        return admm.DownloadMu().WithColumns(settings.Latent);
    }

    /// <summary>Each node's E(z | y) under a prior mean of zero, which no neighbour has touched.</summary>
    public FloatMatrix OwnEvidence(FitOptions options) =>
        Priors(options with { Iterations = 1, Gamma = null }, lambda: 0);
}
