using Gfl.Admm.Auto;
using Gfl.Kernels.Clustering;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The kernels of mean field, against their definitions.</summary>
internal static class SoftAssignChecks
{
    private const double Coupling = 1.5;
    private const double Step = 0.25;
    private const double Scale = 0.75;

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
        DeviceArray<float> terms = test.Arena.Allocate<float>(SoftAssign.TermsPerPoint * count);
        var step = new SoftAssign(
            count,
            clusters,
            Scores: test.Upload(scores, width),
            Field: priors,
            UploadPrior(test, biases, out _),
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

    /// <summary>A step under a scaled prior, and the field's leads.</summary>
    public static IEnumerable<Comparison> MeanFieldStep(CheckCase test)
    {
        int count = test.Shape.Nodes * test.Shape.Samples;
        int clusters = test.Shape.Latent + 1;
        double[][] scores = test.Normal(count, clusters, scale: 3);
        double[][] field = test.Normal(count, clusters);
        double[][] before = test.Normal(count, clusters, scale: 0.1);
        double[] biases = test.NormalRow(clusters);

        var meanField = new MeanField(test.Arena, ToMatrix(before));
        int width = meanField.Memberships.Width;
        var deviceField = DeviceMatrix.Upload(test.Arena, ToMatrix(field), width);
        var deviceScores = DeviceMatrix.Upload(test.Arena, ToMatrix(scores), width);
        meanField.Move(deviceScores, deviceField, UploadPrior(test, biases, out _), Scale);
        DeviceArray<float> leads = test.Arena.Allocate<float>(count);
        test.Backend.Run(new FieldLeads(count, clusters, deviceField, leads));

        double Odds(int point, int k) =>
            Math.Exp(scores[point][k] + (Scale * (biases[k] + (Coupling * field[point][k]))));
        double[][] goals = Array.ConvertAll(Tabulate(count, clusters, Odds), Normalised);
        double[][] halfway = Tabulate(count, clusters, (point, k) => (before[point][k] + goals[point][k]) / 2);
        double change = goals.Zip(before, Distance).Average(distance => distance * distance);
        IEnumerable<double> expectedLeads = field.Select(row => row.Max() - row.OrderDescending().ElementAt(1));
        return
        [
            Comparison.Of("mean field", Padded(halfway, width), meanField.Memberships.Values.ToArray()),
            Comparison.Of("change of mean field", [change], [meanField.Changes.Read()]),
            Comparison.Of("leads", expectedLeads, leads.ToArray()),
        ];
    }

    /// <summary>One step of the prior's own fit.</summary>
    public static IEnumerable<Comparison> LabelPriorStep(CheckCase test)
    {
        int count = (test.Shape.Nodes * test.Shape.Samples) + 20;
        int clusters = test.Shape.Latent + 1;
        double[][] scores = test.Normal(count, clusters, scale: 0.3);
        double[][] field = test.Normal(count, clusters);
        double[] biases = test.NormalRow(clusters);

        LabelOdds odds = UploadPrior(test, biases, out DeviceArray<float> packed);
        var prior = new LabelPrior(test.Arena, count, clusters, odds);
        prior.Field.Write(Floats(Padded(field, odds.Width)));
        prior.Improve(test.Upload(scores, odds.Width));

        PointResult[] points = Times(count, point => Expected(scores[point], field[point], biases, before: biases));
        double slope = points.Sum(point => point.Terms[SoftAssign.SlopeTerm]);
        double curvature = points.Sum(point => point.Terms[SoftAssign.CurvatureTerm]) + LabelPriorRules.MinCurvature;
        double coupling = Math.Clamp(Coupling + (slope / curvature), LabelPrior.MinCoupling, 2 * Coupling);
        double Size(Func<PointResult, double> share) => points.Sum(share) + LabelPriorRules.MinSize;
        double[] next = Times(clusters, k =>
            biases[k] + Math.Log(Size(point => point.Posterior[k]) / Size(point => point.Prior[k]))
        );
        return
        [
            Comparison.Of("step of the prior", [.. Padded([next], odds.Width), coupling, 0, 0, 0], packed.ToArray()),
        ];
    }

    private static LabelOdds UploadPrior(CheckCase test, double[] biases, out DeviceArray<float> packed)
    {
        int width = SoftAssign.WidthFor(biases.Length);
        packed = test.Arena.Upload<float>(LabelOdds.Pack(Floats(biases), Coupling, width));
        return new LabelOdds(packed, width);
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
        return new PointResult(memberships, posterior, prior, [logLikelihood, slope, negatedCurvature, squaredChange]);
    }

    private static double[] Normalised(double[] weights)
    {
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    private static double Moment(double[] weights, double[] values, int power) =>
        weights.Zip(values, (weight, value) => weight * Math.Pow(value, power)).Sum();

    /// <summary>What the kernel writes for one point.</summary>
    private sealed record PointResult(double[] Memberships, double[] Posterior, double[] Prior, double[] Terms);
}
