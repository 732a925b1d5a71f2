using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;
using Gfl.Kernels.Randomness;
using Gfl.Nn;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The kernels that run the decoder, against <see cref="ReferenceDecoder"/>.</summary>
internal sealed class DecoderChecks
{
    private const float Precision = 2;

    private readonly CheckCase test;
    private readonly CheckShape shape;
    private readonly DecoderWeights weights;
    private readonly ReferenceDecoder reference;
    private readonly double[][] y;
    private readonly double[][] mu;

    public DecoderChecks(CheckCase test)
    {
        (this.test, shape) = (test, test.Shape);
        weights = DecoderWeights.Uniform(
            shape.Decoder,
            Seed,
            1.2 / Math.Sqrt(Math.Max(shape.Hidden1, shape.Hidden2) + 3)
        );
        reference = new(weights, Precision);
        (y, mu) = (test.Normal(shape.Nodes, shape.Outputs), test.Normal(shape.Nodes, shape.Latent));
    }

    /// <summary>Two steps from a fresh start, then one more in the next iteration from where the chains stopped.</summary>
    public IEnumerable<Comparison> Sampler()
    {
        float[] stepSizes = Times(shape.Latent, dimension => 0.4f / (1 + dimension));
        var sampler = new LangevinSampler(test.Arena, NewDecoder(), shape.Samples, stepSizes, Seed);
        DeviceArray<float> means = test.Upload(mu, shape.Stride);
        sampler.Sample(means, ChainStart.Standard, steps: 2, iteration: 5);
        sampler.Sample(means, ChainStart.Previous, steps: 1, iteration: 6);

        double[][][] samples = Times(shape.Nodes, node => Times(shape.Samples, chain =>
            {
                double[] z = ReferenceNoise.Normals(shape.Latent, RandomUse.Chains, 5, node, chain, 0);
                foreach ((int iteration, int step) in new[] { (5, 1), (5, 2), (6, 1) })
                {
                    double[] gradient = reference.Backpropagate(y[node], z),
                        noise = ReferenceNoise.Normals(shape.Latent, RandomUse.Chains, iteration, node, chain, step);
                    z = Times(shape.Latent, k =>
                        z[k]
                        + (stepSizes[k] * (gradient[k] - (z[k] - mu[node][k])))
                        + (Math.Sqrt(2 * stepSizes[k]) * noise[k])
                    );
                }

                return z;
            }));
        yield return Comparison.Of(
            "Langevin samples",
            Padded(samples.SelectMany(chains => chains), shape.Stride),
            sampler.Samples.Download()
        );
        yield return Comparison.Of(
            "posterior means",
            Padded(samples.Select(chains => Times(shape.Latent, k => chains.Average(z => z[k]))), shape.Stride),
            sampler.Expectations.ToArray()
        );
        yield return Comparison.Of(
            "chain spread",
            [
                samples
                    .Select(
                        (chains, node) => chains.Average(z => z.Zip(mu[node], (a, b) => (a - b) * (a - b)).Average())
                    )
                    .Average(),
            ],
            [sampler.ReadSpread()]
        );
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
        double[] expected = new double[weights.Values.Length];
        for (int sample = 0; sample < z.Length; sample++)
        {
            reference.Backpropagate(y[sample / shape.Samples], z[sample], expected, -1.0 / shape.Samples);
        }

        float[] actual = gradient.Values.ToArray();
        DecoderShape at = shape.Decoder;
        (string Name, Range Part)[] parts =
        [
            ("W1", ..at.B1),
            ("b1", at.B1..at.W2),
            ("W2", at.W2..at.B2),
            ("b2", at.B2..at.W3),
            ("W3", at.W3..at.B3),
            ("b3", at.B3..),
        ];
        return parts.Select(part => Comparison.Of($"gradient of {part.Name}", expected[part.Part], actual[part.Part]));
    }

    public IEnumerable<Comparison> Likelihood()
    {
        double[] expected = Times(shape.Nodes, node =>
        {
            double[] scores = Times(shape.Samples, chain =>
                reference.LogLikelihood(
                    y[node],
                    [
                        .. ReferenceNoise
                            .Normals(shape.Latent, RandomUse.PriorDraws, 0, 3 * node, chain, 0)
                            .Zip(mu[node], (noise, mean) => noise + mean),
                    ]
                )
            );
            return scores.Max() + Math.Log(scores.Average(score => Math.Exp(score - scores.Max())));
        });
        yield return Comparison.Of(
            "held-out log-likelihood",
            expected,
            HeldOutLikelihood.OfNodes(
                test.Backend,
                weights,
                Precision,
                Floats(Flat(y)),
                Floats(Padded(mu, shape.Stride)),
                Times(shape.Nodes, node => 3 * node),
                shape.Samples,
                Seed
            )
        );
    }

    /// <summary>Three steps, whose gradients have norms far above, near and far below the clipping point.</summary>
    public IEnumerable<Comparison> AdamSteps()
    {
        int length = weights.Values.Length;
        DeviceArray<float> parameters = test.Arena.Allocate<float>(length);
        var adam = new Adam(test.Arena, parameters, learningRate: 0.01);
        double[] expected = new double[length],
            first = new double[length],
            second = new double[length];
        for (int step = 1; step <= 3; step++)
        {
            double[] gradient = test.Normal(1, length, Math.Pow(10, 2 - step) / Math.Sqrt(length))[0];
            adam.Step(test.Upload([gradient], length));
            double norm = Math.Max(1, Math.Sqrt(gradient.Sum(value => value * value)));
            for (int index = 0; index < length; index++)
            {
                first[index] = (0.9 * first[index]) + (0.1 * gradient[index] / norm);
                second[index] = (0.999 * second[index]) + (0.001 * Math.Pow(gradient[index] / norm, 2));
                expected[index] -=
                    0.01
                    * first[index]
                    / (1 - Math.Pow(0.9, step))
                    / (Math.Sqrt(second[index] / (1 - Math.Pow(0.999, step))) + 1e-8);
            }
        }

        yield return Comparison.Of("clipped Adam", expected, parameters.ToArray());
    }

    private Decoder NewDecoder() => new(test.Arena, weights, test.Upload(y, shape.Outputs), shape.Nodes, Precision);
}
