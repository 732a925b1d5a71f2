using Gfl.Admm.Checks;
using Gfl.Admm.Paper;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;
using Gfl.Nn;
using MathNet.Numerics.LinearAlgebra;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Tests;

/// <summary>The pieces of the method against results that are known without them.</summary>
public class TheoryTests(Devices devices) : IClassFixture<Devices>
{
    [Theory]
    [InlineData("cpu", Activation.Relu)]
    [InlineData("cpu", Activation.Tanh)]
    [InlineData("ptx", Activation.Relu)]
    [InlineData("ptx", Activation.Tanh)]
    public void GradientsMatchFiniteDifferences(string device, Activation activation)
    {
        using var test = new CheckCase(devices[device], new(2, 3, 3, 6, 5, 4));
        var weights = DecoderWeights.Uniform(
            test.Shape.Decoder(new FitOptions { Activation = activation }.Nonlinearity),
            1,
            0.8
        );
        var reference = new ReferenceDecoder(weights, 2);
        double[][] y = test.Normal(2, 4),
            z = test.Normal(6, 3);
        var store = new SampleStore(test.Arena, 2, 3, 4);
        store.Upload(Floats(Padded(z, 4)));
        var gradient = new DecoderGradient(
            test.Arena,
            new Decoder(test.Arena, weights, test.Upload(y, 4), 2, 2),
            store
        );
        gradient.Compute();
        var actual = gradient.Values.ToArray();

        double Loss() => -z.Select((sample, index) => reference.LogLikelihood(y[index / 3], sample)).Sum() / 3;
        Assert.All(weights.UsedIndices(), index =>
            Assert.Equal(Slope(reference.Parameters, index, Loss), actual[index], 2e-5)
        );
        Assert.All(Enumerable.Range(0, 3), k =>
            Assert.Equal(
                Slope(z[0], k, () => reference.LogLikelihood(y[0], z[0])),
                reference.Backpropagate(y[0], z[0])[k],
                1e-7
            )
        );
    }

    [Fact]
    public void WithALinearDecoderTheSamplerReachesTheClosedFormPosterior()
    {
        const int Chains = 20000;
        var loadings = Matrix<double>.Build.DenseOfArray(
            new[,]
            {
                { 1, 0.5 },
                { -0.5, 0.25 },
                { 0.75, 1 },
            }
        );
        Vector<double> y = CreateVector.Dense([1.0, -2, 0.5]),
            mu = CreateVector.Dense([0.5, -1]);

        // relu(z) - relu(-z) = z.
        var weights = new DecoderWeights(new DecoderShape(2, 4, 4, 3));
        for (var neuron = 0; neuron < 4; neuron++)
        {
            var sign = neuron % 2 == 0 ? 1 : -1;
            weights.Weight(1, neuron, neuron / 2) = sign;
            weights.Weight(2, neuron, neuron) = 1;
            Array.ForEach([0, 1, 2], output =>
                weights.Weight(3, output, neuron) = (float)(sign * loadings[output, neuron / 2])
            );
        }

        using var arena = new Arena(devices["cpu"]);
        var sampler = new LangevinSampler(
            arena,
            new Decoder(arena, weights, arena.Upload<float>(Floats(y)), 1, 2),
            Chains,
            [0.005f, 0.005f],
            seed: 1
        );
        sampler.Sample(arena.Upload<float>([.. Floats(mu), 0, 0]), ChainStart.Standard, steps: 800, iteration: 0);
        var samples = CreateMatrix.DenseOfRowArrays(
            sampler.Samples.Download().Chunk(4).Select(z => new double[] { z[0], z[1] })
        );

        var covariance = (
            CreateMatrix.DenseIdentity<double>(2) + (2 * loadings.TransposeThisAndMultiply(loadings))
        ).Inverse();
        var mean = samples.ColumnSums() / Chains;
        Assert.InRange(
            (mean - (covariance * (mu + (2 * loadings.TransposeThisAndMultiply(y))))).InfinityNorm(),
            0,
            0.015
        );
        Assert.InRange(
            ((samples.TransposeThisAndMultiply(samples) / Chains) - mean.OuterProduct(mean) - covariance)
                .Enumerate()
                .Max(Math.Abs),
            0,
            0.015
        );
    }

    // On a path with two runs of two equal points 5 apart, each run moves lambda / 2 towards the other until they meet.
    [Theory]
    [InlineData("cpu", 1, 0.1)]
    [InlineData("cpu", 4, 0.4)]
    [InlineData("cpu", 9, 0.5)]
    [InlineData("oracle", 1, 0.1)]
    public void TheGraphStepsSolveASmallFusedLasso(string device, double lambda, double moved)
    {
        using var arena = new Arena(devices[device]);
        var graph = Graph.FromEdges(4, [0, 2, 2], [1, 1, 3]);
        var lasso = new FusedLasso(arena, graph, graph.Weights, 4);
        var points = arena.Upload<float>([0, 0, 0, 0, 0, 0, 0, 0, 3, 4, 0, 0, 3, 4, 0, 0]);
        for (var sweep = 0; sweep < 150; sweep++)
        {
            lasso.UpdateMu(points, 0.5);
            lasso.UpdateNuAndW(lambda, 0.5);
        }

        var expected = new[] { moved, moved, 1 - moved, 1 - moved }.SelectMany(share =>
            new[] { 3 * share, 4 * share, 0, 0 }
        );
        Assert.All(expected.Zip(lasso.Mu.ToArray()), pair => Assert.Equal(pair.First, pair.Second, 1e-4));
    }

    private static double Slope(double[] values, int index, Func<double> function)
    {
        var original = values[index];
        values[index] = original + 1e-6;
        var above = function();
        values[index] = original - 1e-6;
        var below = function();
        values[index] = original;
        return (above - below) / 2e-6;
    }
}
