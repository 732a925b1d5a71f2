using Gfl.Admm.Fitting;
using Gfl.Kernels.Decoding;
using Gfl.Nn;

namespace Gfl.Admm.Auto;

/// <summary>
/// Algorithm 1 from a warm start: the chains live on between rounds, each dimension has its own step size, and the
/// output layer and the noise are solved in closed form. Nodes without evidence have no chains.
/// </summary>
internal sealed class NonlinearAdmm
{
    /// <summary>A sweep costs far less than sampling, so the priors may catch up.</summary>
    private const int SweepsPerRound = 3;

    /// <summary>Chains start from their priors, and need this many rounds' steps to reach the posterior.</summary>
    private const int BurnInRounds = 3;

    private readonly PriorSolver solver;
    private readonly AutoSettings settings;
    private readonly Shards shards;
    private readonly NodeSelection selection;
    private readonly LangevinSampler sampler;
    private readonly DecoderGradient gradient;
    private readonly Adam adam;
    private readonly OutputLayerFit outputLayer;
    private int roundsDone;

    public NonlinearAdmm(
        Arena arena,
        PriorSolver solver,
        ChainNodes nodes,
        NonlinearDecoder start,
        AutoSettings settings
    )
    {
        this.solver = solver;
        this.settings = settings;
        int[] observed = Vectors.IndicesWhere(nodes.Observed.Length, node => nodes.Observed[node] > 0);

        // The chains are dealt out evenly, or with too few not at all.
        shards = observed.Length < nodes.Shards.Count ? Shards.Single : nodes.Shards;
        int[] own = Array.ConvertAll(shards.Own(observed.Length), index => observed[index]);
        selection = new NodeSelection(
            arena,
            Array.ConvertAll(own, solver.Order.PlaceOf),
            nodes.Observed.Length,
            solver.Stride,
            shards
        );

        FloatMatrix features = own.Length == nodes.Features.Rows ? nodes.Features : nodes.Features.Select(own);
        float precision = (float)(1 / start.Noise);
        Decoder = new Decoder(arena, start.Weights, arena.Upload<float>(features.Values), own.Length, precision);
        sampler = new LangevinSampler(arena, Decoder, settings.Samples, start.StepSizes, settings.Seed, keys: own);
        gradient = new DecoderGradient(arena, Decoder, sampler.Samples);
        adam = new Adam(arena, Decoder.Parameters, settings.LearningRate);
        outputLayer = new OutputLayerFit(Decoder, gradient, features, settings, shards);
        solver.SetWeights(nodes.Observed, reliabilities: Vectors.Repeat(1f, Decoder.Shape.Latent));
    }

    public Decoder Decoder { get; }

    /// <summary>
    /// Holds the decoder still. Returns false if the chains diverged, which leaves the priors unusable.
    /// </summary>
    public bool Sample(Penalty penalty, int rounds) =>
        Enumerable.Range(0, rounds).All(_ => Round(penalty, train: false));

    /// <summary>Like <see cref="Sample"/>, but the decoder learns.</summary>
    public bool Train(Penalty penalty, int rounds) => Enumerable.Range(0, rounds).All(_ => Round(penalty, train: true));

    private bool Round(Penalty penalty, bool train)
    {
        // Draw samples from P(z | y).
        bool first = roundsDone == 0;
        ChainStart start = first ? ChainStart.Prior : ChainStart.Previous;
        int steps = settings.LangevinSteps * (first ? BurnInRounds : 1);
        sampler.Sample(selection.Gather(solver.Mu), start, steps, iteration: roundsDone);
        roundsDone++;
        if (shards.Any(sampler.HasDiverged()))
        {
            return false;
        }

        if (train)
        {
            TrainDecoder();
        }

        // The priors follow E(z | y).
        selection.Scatter(sampler.Expectations, solver.OwnTargets());
        for (int sweep = 0; sweep < SweepsPerRound; sweep++)
        {
            solver.Sweep(penalty);
        }

        return true;
    }

    /// <summary>Adam moves the whole decoder, and then the output layer jumps to its optimum.</summary>
    private void TrainDecoder()
    {
        for (int step = 0; step < settings.AdamSteps; step++)
        {
            gradient.Compute();
            shards.Sum(gradient.Values);
            adam.Step(gradient.Values);
            Decoder.Refresh();
        }

        outputLayer.Solve();
    }
}

/// <summary>The nodes whose features the ReLU decoder sees, and the shards that share their chains.</summary>
/// <param name="Features">[node][feature], of all the nodes.</param>
/// <param name="Observed">0 for a node that has no chains, otherwise 1.</param>
/// <param name="Shards">Every one of them has all the features.</param>
internal sealed record ChainNodes(FloatMatrix Features, float[] Observed, Shards Shards);
