using Gfl.Admm.Presets;

namespace Gfl.Admm.Auto;

/// <summary>The defaults of the auto preset, where the user gave none.</summary>
internal sealed class AutoSettings(FitOptions options) : PresetSettings(options, Defaults)
{
    private static readonly FitOptions Defaults = new()
    {
        Clusters = (2, 20),
        Lambdas = [1.0 / 16, 0.125, 0.25, 0.5, 0.75, 1, 1.5],
        Samples = 8,
        LangevinSteps = 4,
        StepSize = 0.3, // As a share of each dimension's posterior variance.
        Iterations = 300,
        AdamSteps = 2,
        LearningRate = 0.001,
    };

    /// <summary>In order, for the warm-started path.</summary>
    public override double[] Lambdas => [.. base.Lambdas.Distinct().Order()];

    public double? NoiseVariance => Options.NoiseVariance;

    /// <summary>Word counts carry their meaning in direction, not length.</summary>
    public bool UnitRows => Options.Transform == Transform.TfIdf && Uses(Ablation.UnitRows);

    /// <summary>
    /// Lambda 0 asks for the attributes alone, and clusters that link across cannot be connected regions.
    /// </summary>
    public bool TriesBlocks => Options.Lambdas is not [0] && !Options.Contiguous && Uses(Ablation.Blocks);

    /// <summary>A few dozen nodes cannot support the covariance of many dimensions.</summary>
    public int Latent(int nodes) => Options.LatentDimensions ?? Math.Clamp(nodes / 16, 3, 14);

    public bool Uses(Ablation part) => (Options.Ablation & part) == 0;

    /// <summary>Two neurons of each layer hold one dimension of the linear warm start.</summary>
    public (int First, int Second) Hidden(int latent) =>
        Options.Hidden
        ?? (
            latent <= 14 ? (32, 32)
            : latent <= 30 ? (64, 64)
            : (96, 96)
        );

    /// <summary>A difference of typical size grows as the root of the dimension, and so does the linear part.</summary>
    public Penalty Penalty(double lambda, int latent)
    {
        double linear = lambda * Math.Sqrt(latent) / 2,
            quadratic = Uses(Ablation.QuadraticPenalty) ? 4 * lambda : 0;
        return new(linear, quadratic, Options.Gamma ?? Math.Min(0.7 * (linear + Math.Sqrt(quadratic)), 100));
    }

    public FitOptions Resolved(double lambda, int latent, double noiseVariance) =>
        Resolved(latent, Hidden(latent), lambda > 0 ? Penalty(lambda, latent).Gamma : null, noiseVariance);
}
