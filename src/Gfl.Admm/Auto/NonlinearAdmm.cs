using Gfl.Admm.Numerics;
using Gfl.Admm.Sharding;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;
using Gfl.Nn;

namespace Gfl.Admm.Auto;

/// <summary>
/// Algorithm 1 from a warm start: the chains live on between rounds, each dimension has its own step size, and the
/// output layer and the noise are solved in closed form. Nodes without evidence have no chains.
/// </summary>
internal sealed class NonlinearAdmm
{
    private const int SweepsPerRound = 3;
    private const int BurnInRounds = 3;

    private readonly PriorSolver solver;
    private readonly Penalty penalty;
    private readonly AutoSettings settings;
    private readonly Shards shards;
    private readonly NodeSelection selection;
    private readonly LangevinSampler sampler;
    private readonly DecoderGradient gradient;
    private readonly Adam adam;
    private readonly double featureSquares;
    private readonly int observedNodes;
    private int rounds;

    public NonlinearAdmm(
        Arena arena,
        PriorSolver solver,
        Penalty penalty,
        FloatMatrix features,
        float[] observed,
        NonlinearDecoder start,
        AutoSettings settings,
        Shards shards
    )
    {
        (this.solver, this.penalty, this.settings) = (solver, penalty, settings);
        int[] all = [.. Enumerable.Range(0, observed.Length).Where(node => observed[node] > 0)];

        // Every shard has all the features, so the chains can be dealt out evenly, or with too few not at all.
        (this.shards, observedNodes) = (all.Length < shards.Count ? Shards.Single : shards, all.Length);
        int[] nodes = Array.ConvertAll(this.shards.Own(all.Length), index => all[index]);
        selection = new(arena, nodes, observed.Length, solver.Stride, this.shards);
        FloatMatrix known = nodes.Length == features.Rows ? features : features.Select(nodes);
        featureSquares = this.shards.Sum(known.Values.Sum(value => (double)value * value));
        Decoder = new(arena, start.Weights, arena.Upload<float>(known.Values), nodes.Length, (float)(1 / start.Noise));
        sampler = new(arena, Decoder, settings.Samples, start.StepSizes, settings.Seed, nodes);
        gradient = new(arena, Decoder, sampler.Samples);
        adam = new(arena, Decoder.Parameters, settings.LearningRate);
        solver.SetWeights(observed, [.. Enumerable.Repeat(1f, Decoder.Shape.Latent)]);
    }

    public Decoder Decoder { get; }

    /// <summary>Returns false if the chains diverged, which leaves the priors unusable.</summary>
    public bool Round(bool train)
    {
        // Draw samples from P(z | y).
        sampler.Sample(
            selection.Gather(solver.Mu),
            rounds == 0 ? ChainStart.Prior : ChainStart.Previous,
            settings.LangevinSteps * (rounds == 0 ? BurnInRounds : 1),
            rounds++
        );
        if (shards.Any(sampler.HasDiverged()))
        {
            return false;
        }

        // Adam moves the whole decoder, and then the output layer jumps to its optimum.
        if (train)
        {
            for (int step = 0; step < settings.AdamSteps; step++)
            {
                gradient.Compute();
                shards.Sum(gradient.Values);
                adam.Step(gradient.Values);
                Decoder.Refresh();
            }

            SolveOutputLayer();
        }

        // The priors follow E(z | y).
        selection.Scatter(sampler.Expectations, solver.Targets);
        for (int sweep = 0; sweep < SweepsPerRound; sweep++)
        {
            solver.Sweep(penalty);
        }

        return true;
    }

    /// <summary>
    /// The loss is quadratic in W3 and b3, so one Newton step solves it. The ridge holds dead and twin neurons still.
    /// </summary>
    private void SolveOutputLayer()
    {
        gradient.Compute();
        shards.Sum(gradient.Values);
        DecoderWeights weights = Decoder.Download(),
            slopes = new(Decoder.Shape, gradient.Values.ToArray());
        (int hidden, int width, double nodes) = (Decoder.Shape.Hidden2, Decoder.Shape.Width, observedNodes);
        float[] products = gradient.ReadActivationProducts(),
            totals = gradient.Activations.Total.ToArray();
        shards.Sum(products);
        shards.Sum(totals);
        double Curvature(int i, int j) =>
            i < hidden && j < hidden ? products[(i * width) + j] / settings.Samples
            : i == j ? nodes
            : totals[Math.Min(i, j)];
        DoubleMatrix curvature = DoubleMatrix.Of(hidden + 1, hidden + 1, Curvature),
            damped = DoubleMatrix.Of(hidden + 1, hidden + 1, (i, j) => Curvature(i, j) + (i == j ? 0.01 * nodes : 0));
        damped.Factor();

        double residualSquares = featureSquares;
        for (int feature = 0; feature < Decoder.Shape.Outputs; feature++)
        {
            int[] entries =
            [
                .. Enumerable.Range(0, hidden).Select(neuron => weights.WeightIndex(3, feature, neuron)),
                weights.BiasIndex(3, feature),
            ];
            double[] row = Array.ConvertAll(entries, entry => (double)weights.Values[entry]),
                step = Array.ConvertAll(entries, entry => (double)slopes.Values[entry] / Decoder.Precision);
            residualSquares +=
                (2 * Vectors.Dot(row, step))
                - Enumerable.Range(0, row.Length).Sum(i => row[i] * Vectors.Dot(row, curvature.Row(i)));
            damped.Solve(step);
            for (int index = 0; index < entries.Length; index++)
            {
                weights.Values[entries[index]] -= (float)step[index];
            }
        }

        // The step sizes were set for the starting noise, so it may rise but not fall.
        Decoder.Precision = settings.NoiseVariance is null
            ? (float)Math.Min(Decoder.Precision, nodes * Decoder.Shape.Outputs / Math.Max(residualSquares, 1e-30))
            : Decoder.Precision;
        Decoder.Parameters.Write(weights.Values);
        Decoder.Refresh();
    }
}
