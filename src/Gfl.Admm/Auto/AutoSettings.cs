using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>The defaults of the auto preset, where the user gave none.</summary>
internal sealed class AutoSettings(FitOptions options) : PresetSettings(options, Defaults)
{
    /// <summary>ADMM converges well when gamma is of the order of the penalty's strength.</summary>
    private const double GammaPerStrength = 0.5;

    /// <summary>Above this, floats lose the evidence beside the augmentation.</summary>
    private const double MaxGamma = 100;

    private static readonly FitOptions Defaults = new()
    {
        Clusters = (1, 20),
        Lambdas = [.. Enumerable.Range(-10, 21).Select(power => Math.Pow(2, power))],
        Samples = 8,
        LangevinSteps = 4,
        StepSize = 0.3, // As a share of each dimension's posterior variance.
        Iterations = 300,
        AdamSteps = 2,
        LearningRate = 0.001,
        Holdout = 0.2,
    };

    /// <summary>In order, for the warm-started path.</summary>
    public override double[] Lambdas => field ??= [.. base.Lambdas.Distinct().Order()];

    public bool LambdasAreGiven => !Options.Lambdas.IsEmpty;

    /// <summary>Lambda 0 asks for the attributes alone.</summary>
    public bool MayUseGraph => Lambdas is not [0];

    public bool ClustersAreGiven => Options.Clusters is not null;

    public bool Contiguous => Options.Contiguous;

    public DecoderKind Decoder => Options.Decoder;

    public double? NoiseVariance => Options.NoiseVariance;

    public int? GivenLatent => Options.LatentDimensions;

    public int MaxLatent => GivenLatent ?? Tuning.UsualLatent;

    /// <summary>
    /// Two neurons of each layer hold one dimension of the linear decoder, and at least four are spare.
    /// </summary>
    public (int First, int Second) Hidden(int latent)
    {
        int width = Sizes.RoundUp((2 * latent) + 4, multiple: 32);
        return Options.Hidden ?? (width, width);
    }

    /// <summary>A difference of typical size grows as the root of the dimension, and so does the linear part.</summary>
    public Penalty Penalty(double lambda, int latent)
    {
        double linear = lambda * Math.Sqrt(latent) / 2;
        double quadratic = Tuning.QuadraticPerLambda * lambda;
        double gamma = Math.Min(GammaPerStrength * (linear + Math.Sqrt(quadratic)), MaxGamma);

        // A fit's own gamma is in its options, but suits only the lambda that it chose.
        return new Penalty(linear, quadratic, Options.AsAsked().Gamma ?? gamma);
    }

    /// <summary>The range of k stays unset if it was, since the clustering may still widen it.</summary>
    public FitOptions Resolved(Transform transform, double lambda, int latent, double noiseVariance)
    {
        double? gamma = lambda > 0 ? Penalty(lambda, latent).Gamma : null;
        FitOptions resolved = Resolved(transform, latent, Hidden(latent), gamma, noiseVariance);
        return resolved with { Clusters = Options.Clusters, Chosen = resolved.Chosen };
    }
}
