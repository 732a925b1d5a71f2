using Gfl.Admm.Fitting;
using Gfl.Kernels.Decoding;
using Gfl.Nn;

namespace Gfl.Admm.Paper;

/// <summary>
/// Algorithm 1 of the paper at one lambda. All buffers are made up front, so an iteration allocates nothing.
/// </summary>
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

    /// <param name="ownRows">The attributes of this shard's nodes, without gaps.</param>
    /// <param name="weights">The decoder to start from, or null for a random one.</param>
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
        this.settings = settings;
        this.lambda = lambda;
        this.shards = shards;
        gamma = settings.Gamma(lambda);
        History = new List<Residuals>(settings.Iterations);

        // The decoder phi, which sees only this shard's nodes.
        int[] ownNodes = shards.Own(graph.Nodes);
        DecoderShape shape = settings.Shape(outputs: ownRows.Columns);
        weights ??= DecoderWeights.Uniform(shape, settings.Seed, InitialWeightLimit);
        DeviceArray<float> attributes = arena.Upload<float>(ownRows.Values);
        Decoder = new Decoder(arena, weights, attributes, ownNodes.Length, settings.Precision);

        // Their chains, and the training of phi on the samples.
        float[] stepSizes = Vectors.Repeat((float)settings.StepSize, shape.Latent);
        sampler = new LangevinSampler(arena, Decoder, settings.Samples, stepSizes, settings.Seed, ownNodes);
        gradient = new DecoderGradient(arena, Decoder, sampler.Samples);
        adam = new Adam(arena, Decoder.Parameters, settings.LearningRate);

        // mu, nu and w of the whole graph, and the way between them and the chains.
        lasso = new FusedLasso(arena, graph, graph.Weights, shape.Stride);
        selection = new NodeSelection(arena, ownNodes, graph.Nodes, shape.Stride, shards);
        expectations = arena.Allocate<float>(lasso.Mu.Length);
    }

    public Decoder Decoder { get; }

    /// <summary>One entry for each iteration done.</summary>
    public List<Residuals> History { get; }

    public void Iterate()
    {
        // Draw samples from P(z | y).
        View<float> priors = selection.Gather(lasso.Mu);
        sampler.Sample(priors, ChainStart.Standard, settings.LangevinSteps, iteration: History.Count);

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
            throw Diverged();
        }
    }

    /// <summary>[node][Stride].</summary>
    public FloatMatrix DownloadMu() => new(lasso.Mu.ToArray(), Decoder.Shape.Stride);

    public AdmmState DownloadState()
    {
        return new AdmmState(
            Phi: Decoder.Parameters.ToArray(),
            AdamMoments: adam.Moments.ToArray(),
            Mu: lasso.Mu.ToArray(),
            Nu: lasso.Nu.ToArray(),
            W: lasso.W.ToArray()
        );
    }

    /// <summary>Before the first iteration, takes up a run where it stopped.</summary>
    public void Restore(AdmmState state, Residuals[] history)
    {
        Decoder.Parameters.Write(state.Phi);
        adam.Moments.Write(state.AdamMoments);
        lasso.Mu.Write(state.Mu);
        lasso.Nu.Write(state.Nu);
        lasso.W.Write(state.W);
        History.AddRange(history);
        adam.StepsTaken = history.Length * settings.AdamSteps;
        Decoder.Refresh();
    }

    private FitFailedException Diverged()
    {
        return new FitFailedException(
            $"the Langevin chains diverged in iteration {History.Count} at lambda {lambda}. "
                + $"Lower the step size (now {settings.StepSize}) or the learning rate (now {settings.LearningRate}), "
                + "or standardise the attributes with the zscore transform"
        );
    }
}

/// <summary>
/// The arrays of a <see cref="PaperAdmm"/>, in their padded layouts. Chains restart in every iteration, so these and
/// the history are its whole state.
/// </summary>
/// <param name="Phi">The decoder's parameters.</param>
/// <param name="AdamMoments">Two for each parameter.</param>
/// <param name="Mu">[node][stride].</param>
/// <param name="Nu">[edge][stride].</param>
/// <param name="W">[edge][stride].</param>
internal sealed record AdmmState(float[] Phi, float[] AdamMoments, float[] Mu, float[] Nu, float[] W);
