using Gfl.Admm.Numerics;
using Gfl.Admm.Priors;
using Gfl.Admm.Sharding;
using Gfl.Admm.Storage;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;
using Gfl.Nn;

namespace Gfl.Admm.Paper;

/// <summary>Algorithm 1 of the paper at one lambda. All buffers are made up front, so an iteration allocates nothing.</summary>
internal sealed class PaperAdmm
{
    private const double InitialWeightLimit = 0.05;

    private readonly PaperSettings settings;
    private readonly double lambda;
    private readonly double gamma;
    private readonly LangevinSampler sampler;
    private readonly DecoderGradient gradient;
    private readonly Shards shards;
    private readonly NodeSelection selection;
    private readonly DeviceArray<float> expectations;
    private readonly Adam adam;
    private readonly FusedLasso lasso;

    public PaperAdmm(
        Arena arena,
        Graph graph,
        FloatMatrix ownRows,
        PaperSettings settings,
        double lambda,
        Shards shards,
        DecoderWeights? weights = null
    )
    {
        int[] own = shards.Own(graph.Nodes);
        (this.settings, this.lambda, this.shards, gamma) = (settings, lambda, shards, settings.Gamma(lambda));
        var shape = new DecoderShape(settings.Latent, settings.Hidden.First, settings.Hidden.Second, ownRows.Columns);
        weights ??= DecoderWeights.Uniform(shape, settings.Seed, InitialWeightLimit);
        Decoder = new(arena, weights, arena.Upload<float>(ownRows.Values), own.Length, settings.Precision);
        lasso = new(arena, graph, graph.Weights, shape.Stride);
        adam = new(arena, Decoder.Parameters, settings.LearningRate);
        sampler = new(
            arena,
            Decoder,
            settings.Samples,
            [.. Enumerable.Repeat((float)settings.StepSize, shape.Latent)],
            settings.Seed,
            own
        );
        selection = new(arena, own, graph.Nodes, shape.Stride, shards);
        expectations = arena.Allocate<float>(lasso.Mu.Length);
        gradient = new(arena, Decoder, sampler.Samples);
        History = new(settings.Iterations);
    }

    public Decoder Decoder { get; }

    /// <summary>One entry for each iteration done.</summary>
    public List<Residuals> History { get; }

    public void Iterate()
    {
        // Draw samples from P(z | y).
        sampler.Sample(
            selection.Gather(lasso.Mu),
            ChainStart.Standard,
            settings.LangevinSteps,
            iteration: History.Count
        );

        // phi = Adam(phi, grad L(phi, mu)), B times.
        for (int step = 0; step < settings.AdamSteps; step++)
        {
            gradient.Compute();
            shards.Sum(gradient.Values);
            adam.Step(gradient.Values);
            Decoder.Refresh();
        }

        // mu_i = (E(z | y) + gamma sum_j (mu_j + nu_ij - w_ij)) / (1 + gamma deg_i).
        selection.Scatter(sampler.Expectations, expectations);
        lasso.UpdateMu(expectations, gamma);

        // nu = (1 - lambda / (gamma |s|))+ s, and w = mu_i - mu_j - nu + w.
        lasso.UpdateNuAndW(lambda, gamma);

        History.Add(lasso.ReadResiduals(gamma));
        if (shards.Any(sampler.HasDiverged()))
        {
            throw new FitFailedException(
                $"the Langevin chains diverged in iteration {History.Count} at lambda {lambda}. Lower the step size (now {settings.StepSize}) "
                    + $"or the learning rate (now {settings.LearningRate}), or standardise the attributes with the zscore transform"
            );
        }
    }

    /// <summary>Chains restart in every iteration, so these arrays and the history are the whole state.</summary>
    public void Save(Archive archive) => Array.ForEach(State(), part => archive.Put(part.Name, part.Array.ToArray()));

    public void Restore(Archive archive, Residuals[] history)
    {
        Array.ForEach(State(), part => part.Array.Write(archive.Get<float>(part.Name, part.Array.Length)));
        History.AddRange(history);
        adam.StepsTaken = history.Length * settings.AdamSteps;
        Decoder.Refresh();
    }

    /// <summary>[node][Stride].</summary>
    public FloatMatrix DownloadMu() => new(lasso.Mu.ToArray(), Decoder.Shape.Stride);

    private (string Name, DeviceArray<float> Array)[] State() =>
        [("phi", Decoder.Parameters), ("adam", adam.Moments), ("mu", lasso.Mu), ("nu", lasso.Nu), ("w", lasso.W)];
}
