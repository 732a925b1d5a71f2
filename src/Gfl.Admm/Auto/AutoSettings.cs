namespace Gfl.Admm;

/// <summary>Parts of the auto preset that the accuracy study switches off, to show what each is worth.</summary>
[Flags]
internal enum Ablation
{
    None = 0,
    NonlinearStage = 1 << 0,
    NonlinearGate = 1 << 1,
    QuadraticPenalty = 1 << 2,
    DegreeScaling = 1 << 3,
    GraphAxes = 1 << 4,
    UnitRows = 1 << 5,
    Mixture = 1 << 6,
    Restarts = 1 << 7,
    Potts = 1 << 8,
    GraphTest = 1 << 9,
    Blocks = 1 << 10,
}

/// <summary>The defaults of the auto preset, where the user gave none.</summary>
internal sealed class AutoSettings(FitOptions options)
{
    public int Seed => options.Seed;

    public (int Least, int Most) Clusters => options.Clusters ?? (2, 20);

    public double[] Lambdas => options.Lambdas.IsEmpty ? [1.0 / 16, 0.125, 0.25, 0.5, 0.75, 1, 1.5] : [.. options.Lambdas.Distinct().Order()];

    public int Samples => options.Samples ?? 8;

    public int LangevinSteps => options.LangevinSteps ?? 4;

    /// <summary>As a share of each dimension's posterior variance.</summary>
    public double StepSize => options.StepSize ?? 0.3;

    public int Iterations => options.Iterations ?? 300;

    public int AdamSteps => options.AdamSteps ?? 2;

    public double LearningRate => options.LearningRate ?? 0.001;

    public double Holdout => options.Holdout ?? 0.1;

    public double? NoiseVariance => options.NoiseVariance;

    /// <summary>Word counts carry their meaning in direction, not length.</summary>
    public bool UnitRows => options.Transform == Transform.TfIdf && Uses(Ablation.UnitRows);

    /// <summary>Lambda 0 asks for the attributes alone.</summary>
    public bool TriesBlocks => options.Lambdas is not [0] && Uses(Ablation.Blocks);

    /// <summary>A few dozen nodes cannot support the covariance of many dimensions.</summary>
    public int Latent(int nodes) => options.LatentDimensions ?? Math.Clamp(nodes / 16, 3, 14);

    public bool Uses(Ablation part) => (options.Ablation & part) == 0;

    /// <summary>Two neurons of each layer hold one dimension of the linear warm start.</summary>
    public (int First, int Second) Hidden(int latent) => options.Hidden ?? (latent <= 14 ? (32, 32) : latent <= 30 ? (64, 64) : (96, 96));

    /// <summary>A difference of typical size grows as the root of the dimension, and so does the linear part.</summary>
    public Penalty Penalty(double lambda, int latent)
    {
        double linear = lambda * Math.Sqrt(latent) / 2, quadratic = Uses(Ablation.QuadraticPenalty) ? 4 * lambda : 0;
        return new(linear, quadratic, options.Gamma ?? Math.Min(0.7 * (linear + Math.Sqrt(quadratic)), 100));
    }

    public FitOptions Resolved(double lambda, int latent, double noiseVariance) => options with
    {
        Clusters = Clusters,
        Lambdas = [.. Lambdas],
        LatentDimensions = latent,
        Hidden = Hidden(latent),
        Samples = Samples,
        LangevinSteps = LangevinSteps,
        StepSize = StepSize,
        Iterations = Iterations,
        AdamSteps = AdamSteps,
        LearningRate = LearningRate,
        Gamma = lambda > 0 ? Penalty(lambda, latent).Gamma : options.Gamma,
        Holdout = Holdout,
        NoiseVariance = noiseVariance,
    };
}
