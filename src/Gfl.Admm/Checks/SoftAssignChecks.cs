using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary><see cref="SoftAssign"/>, against its definition.</summary>
internal static class SoftAssignChecks
{
    private const double Coupling = 1.5;
    private const double Step = 0.25;
    private const int TermsPerPoint = 4;

    public static IEnumerable<Comparison> OneStep(CheckCase test)
    {
        int count = test.Shape.Nodes * test.Shape.Samples;
        int clusters = test.Shape.Latent + 1;
        double[][] scores = test.Normal(count, clusters, scale: 3);
        double[][] field = test.Normal(count, clusters);
        double[][] before = test.Normal(count, clusters, scale: 0.1);
        double[] biases = test.NormalRow(clusters);

        // The kernel replaces the field with the priors.
        int width = SoftAssign.WidthFor(clusters);
        DeviceArray<float> priors = test.Upload(field, width);
        DeviceArray<float> memberships = test.Upload(before, width);
        DeviceArray<float> terms = test.Arena.Allocate<float>(TermsPerPoint * count);
        var step = new SoftAssign(
            count,
            clusters,
            Scores: test.Upload(scores, width),
            Field: priors,
            Biases: test.Upload([biases], width),
            (float)Coupling,
            (float)Step,
            memberships,
            terms
        );
        test.Backend.Run(step);

        PointResult[] expected = Times(count, point => Expected(scores[point], field[point], biases, before[point]));
        IEnumerable<double> expectedMemberships = Padded(expected.Select(point => point.Memberships), width);
        IEnumerable<double> expectedPriors = Padded(expected.Select(point => point.Prior), width);
        IEnumerable<double> expectedTerms = Flat(expected.Select(point => point.Terms));
        return
        [
            Comparison.Of("memberships", expectedMemberships, memberships.ToArray()),
            Comparison.Of("Potts priors", expectedPriors, priors.ToArray()),
            Comparison.Of("mixture likelihood terms", expectedTerms, terms.ToArray()),
        ];
    }

    private static PointResult Expected(double[] scores, double[] field, double[] biases, double[] before)
    {
        int clusters = scores.Length;
        double[] prior = Normalised(Times(clusters, k => Math.Exp(biases[k] + (Coupling * field[k]))));
        double[] joint = Times(clusters, k => prior[k] * Math.Exp(scores[k]));
        double[] posterior = Normalised(joint);
        double[] memberships = Times(clusters, k => ((1 - Step) * before[k]) + (Step * posterior[k]));

        double logLikelihood = Math.Log(joint.Sum());
        double priorMean = Moment(prior, field, power: 1);
        double slope = Moment(posterior, field, power: 1) - priorMean;
        double negatedCurvature = Moment(prior, field, power: 2) - Math.Pow(priorMean, 2);
        double squaredChange = Math.Pow(Distance(posterior, before), 2);
        return new PointResult(memberships, prior, [logLikelihood, slope, negatedCurvature, squaredChange]);
    }

    private static double[] Normalised(double[] weights)
    {
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    private static double Moment(double[] weights, double[] values, int power) =>
        weights.Zip(values, (weight, value) => weight * Math.Pow(value, power)).Sum();

    /// <summary>What the kernel writes for one point.</summary>
    private sealed record PointResult(double[] Memberships, double[] Prior, double[] Terms);
}
