using Gfl.Admm.Auto;
using Gfl.Kernels.Clustering;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The kernels of mean field, against their definitions.</summary>
internal static class MeanFieldChecks
{
    private const double Coupling = 1.5;
    private const double Scale = 0.75;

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
        double[][] goals = Normalised(Tabulate(count, clusters, Odds));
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
        prior.Scores.Write(ToMatrix(scores));
        prior.Improve();

        var expected = new ReferenceLabelPrior(scores, field, biases, Coupling);
        double coupling = Math.Max(expected.NextCoupling(), LabelPrior.MinCoupling);
        return
        [
            Comparison.Of("memberships", Padded(expected.Posteriors, odds.Width), prior.Scores.Values.ToArray()),
            Comparison.Of("Potts priors", Padded(expected.Priors, odds.Width), prior.Field.ToArray()),
            Comparison.Of(
                "step of the prior",
                [.. Padded([expected.NextBiases()], odds.Width), coupling, 0, 0, 0],
                packed.ToArray()
            ),
        ];
    }

    private static LabelOdds UploadPrior(CheckCase test, double[] biases, out DeviceArray<float> packed)
    {
        int width = SoftmaxRules.WidthFor(biases.Length);
        packed = test.Arena.Upload<float>(LabelOdds.Pack(Floats(biases), Coupling, width));
        return new LabelOdds(packed, width);
    }
}
