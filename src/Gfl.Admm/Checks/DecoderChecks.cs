using Gfl.Kernels.Decoding;
using Gfl.Kernels.Randomness;
using Gfl.Nn;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The kernels that run the decoder, against <see cref="ReferenceDecoder"/>.</summary>
internal sealed class DecoderChecks
{
    private const float Precision = 2;
    private const int FirstIteration = 5;
    private const int NextIteration = 6;

    private readonly CheckCase test;
    private readonly CheckShape shape;
    private readonly DecoderWeights weights;
    private readonly ReferenceDecoder reference;
    private readonly double[][] y;
    private readonly double[][] mu;

    public DecoderChecks(CheckCase test, Nonlinearity activation = Nonlinearity.Relu)
    {
        this.test = test;
        shape = test.Shape;
        double limit = 1.2 / Math.Sqrt(Math.Max(shape.Hidden1, shape.Hidden2) + 3);
        weights = DecoderWeights.Uniform(shape.Decoder(activation), Seed, limit);
        reference = new ReferenceDecoder(weights, Precision);
        y = test.Normal(shape.Nodes, shape.Outputs);
        mu = test.Normal(shape.Nodes, shape.Latent);
    }

    /// <summary>Two steps from a fresh start, then one in the next iteration from where the chains stopped.</summary>
    public IEnumerable<Comparison> Sampler()
    {
        float[] stepSizes = Times(shape.Latent, StepSize);
        var sampler = new LangevinSampler(test.Arena, NewDecoder(), shape.Samples, stepSizes, Seed);
        DeviceArray<float> priorMeans = test.Upload(mu, shape.Stride);
        sampler.Sample(priorMeans, ChainStart.Standard, steps: 2, FirstIteration);
        sampler.Sample(priorMeans, ChainStart.Previous, steps: 1, NextIteration);

        // [node][chain][dimension]
        double[][][] samples = Times(shape.Nodes, node => Times(shape.Samples, chain => RunChain(node, chain)));
        IEnumerable<double[]> allSamples = samples.SelectMany(chains => chains);
        IEnumerable<double[]> posteriorMeans = samples.Select(Mean);
        double spread = samples.Zip(mu, Spread).Average();
        return
        [
            Comparison.Of("Langevin samples", Padded(allSamples, shape.Stride), sampler.Samples.Download()),
            Comparison.Of("posterior means", Padded(posteriorMeans, shape.Stride), sampler.Expectations.ToArray()),
            Comparison.Of("chain spread", [spread], [sampler.ReadSpread()]),
        ];
    }

    public IEnumerable<Comparison> Gradient()
    {
        double[][] z = test.Normal(shape.Nodes * shape.Samples, shape.Latent);
        var store = new SampleStore(test.Arena, shape.Nodes, shape.Samples, shape.Stride);
        store.Upload(Floats(Padded(z, shape.Stride)));
        var gradient = new DecoderGradient(test.Arena, NewDecoder(), store);

        // The second pass shows that the first left nothing behind.
        gradient.Compute();
        gradient.Compute();
        float[] actual = gradient.Values.ToArray();

        double[] expected = new double[weights.Values.Length];
        for (int sample = 0; sample < z.Length; sample++)
        {
            int node = sample / shape.Samples;
            reference.Backpropagate(y[node], z[sample], expected, share: -1.0 / shape.Samples);
        }

        DecoderShape layout = weights.Shape;
        return
        [
            Compare("W1", ..layout.B1),
            Compare("b1", layout.B1..layout.W2),
            Compare("W2", layout.W2..layout.B2),
            Compare("b2", layout.B2..layout.W3),
            Compare("W3", layout.W3..layout.B3),
            Compare("b3", layout.B3..),
        ];

        Comparison Compare(string name, Range part) =>
            Comparison.Of($"gradient of {name}", expected[part], actual[part]);
    }

    public IEnumerable<Comparison> Likelihood()
    {
        // Keys that differ from the row numbers show that the noise follows the key.
        int[] keys = Times(shape.Nodes, node => 3 * node);
        float[] attributes = Floats(Flat(y));
        float[] priorMeans = Floats(Padded(mu, shape.Stride));
        double[] actual = HeldOutLikelihood.OfNodes(
            test.Backend,
            weights,
            Precision,
            attributes,
            priorMeans,
            keys,
            draws: shape.Samples,
            Seed
        );

        double[] expected = Times(shape.Nodes, node => MarginalLogLikelihood(node, keys[node]));
        return [Comparison.Of("held-out log-likelihood", expected, actual)];
    }

    /// <summary>Three steps, whose gradients have norms far above, near and far below the clipping point.</summary>
    public IEnumerable<Comparison> AdamSteps()
    {
        const double LearningRate = 0.01;
        int length = weights.Values.Length;
        DeviceArray<float> parameters = test.Arena.Allocate<float>(length);
        var adam = new Adam(test.Arena, parameters, LearningRate);
        var expected = new ReferenceAdam(length, LearningRate);
        double[] norms = [10, 1, 0.1];
        foreach (double norm in norms)
        {
            double[] gradient = test.NormalRow(length, scale: norm / Math.Sqrt(length));
            adam.Step(test.Upload(gradient));
            expected.Step(gradient);
        }

        return [Comparison.Of("clipped Adam", expected.Parameters, parameters.ToArray())];
    }

    private static float StepSize(int dimension) => 0.4f / (1 + dimension);

    private static double[] Mean(double[][] samples) => Times(samples[0].Length, k => samples.Average(z => z[k]));

    /// <summary>The mean of (z - centre)^2 over samples and dimensions.</summary>
    private static double Spread(double[][] samples, double[] centre)
    {
        return samples.Average(MeanSquare);

        double MeanSquare(double[] z) => z.Zip(centre, (a, b) => (a - b) * (a - b)).Average();
    }

    /// <summary>The steps of <see cref="Sampler"/> for one chain.</summary>
    private double[] RunChain(int node, int chain)
    {
        double[] z = Noise(FirstIteration, step: 0);
        z = LangevinStep(node, z, Noise(FirstIteration, step: 1));
        z = LangevinStep(node, z, Noise(FirstIteration, step: 2));
        return LangevinStep(node, z, Noise(NextIteration, step: 1));

        double[] Noise(int iteration, int step) =>
            ReferenceNoise.Normals(shape.Latent, RandomUse.Chains, iteration, node, chain, step);
    }

    /// <summary>z + delta (grad ln P(y | z) - (z - mu)) + sqrt(2 delta) noise.</summary>
    private double[] LangevinStep(int node, double[] z, double[] noise)
    {
        double[] gradient = reference.Backpropagate(y[node], z);
        double[] next = new double[z.Length];
        for (int k = 0; k < z.Length; k++)
        {
            float delta = StepSize(k);
            double drift = gradient[k] - (z[k] - mu[node][k]);
            next[k] = z[k] + (delta * drift) + (Math.Sqrt(2 * delta) * noise[k]);
        }

        return next;
    }

    /// <summary>The log of the mean of P(y | z) over draws from the node's prior.</summary>
    private double MarginalLogLikelihood(int node, int key)
    {
        int latent = shape.Latent;
        double[] scores = new double[shape.Samples];
        for (int draw = 0; draw < scores.Length; draw++)
        {
            double[] noise = ReferenceNoise.Normals(latent, RandomUse.PriorDraws, iteration: 0, key, draw, step: 0);
            double[] z = Times(latent, k => noise[k] + mu[node][k]);
            scores[draw] = reference.LogLikelihood(y[node], z);
        }

        double best = scores.Max();
        return best + Math.Log(scores.Average(score => Math.Exp(score - best)));
    }

    private Decoder NewDecoder() => new(test.Arena, weights, test.Upload(y, shape.Outputs), shape.Nodes, Precision);
}
