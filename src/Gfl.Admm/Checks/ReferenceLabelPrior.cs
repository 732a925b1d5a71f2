using Gfl.Kernels.Clustering;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>One step of the fit of the prior softmax(biases + coupling field), from its definition.</summary>
internal sealed class ReferenceLabelPrior(double[][] scores, double[][] fields, double[] biases, double coupling)
{
    public double[][] Priors { get; } =
        Normalised(
            Tabulate(scores.Length, biases.Length, (point, c) => Math.Exp(biases[c] + (coupling * fields[point][c])))
        );

    public double[][] Posteriors => field ??= Normalised(Joint);

    public double LogLikelihood => Joint.Sum(row => Math.Log(row.Sum()));

    private double[][] Joint =>
        Tabulate(scores.Length, biases.Length, (point, c) => Priors[point][c] * Math.Exp(scores[point][c]));

    public double[] NextBiases() =>
        Times(biases.Length, c => biases[c] + Math.Log(Size(Posteriors, c) / Size(Priors, c)));

    public double NextCoupling()
    {
        double slope = 0;
        double curvature = LabelPriorRules.MinCurvature;
        foreach ((int point, double[] field) in fields.Index())
        {
            double priorMean = Vectors.Dot(Priors[point], field);
            slope += Vectors.Dot(Posteriors[point], field) - priorMean;
            curvature += Vectors.Dot(Priors[point], Array.ConvertAll(field, value => Math.Pow(value - priorMean, 2)));
        }

        return coupling + Math.Clamp(slope / curvature, -coupling / 2, coupling);
    }

    private static double Size(double[][] memberships, int cluster) =>
        memberships.Sum(row => row[cluster]) + LabelPriorRules.MinSize;
}
