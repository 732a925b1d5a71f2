namespace Gfl.Admm.Fitting;

/// <summary>The settings that both presets have: the user's where given, and otherwise the preset's.</summary>
/// <param name="defaults">The preset's, with every one of these set.</param>
internal abstract class PresetSettings(FitOptions options, FitOptions defaults)
{
    public int Seed => options.Seed;

    public (int Least, int Most) Clusters => options.Clusters ?? defaults.Clusters!.Value;

    public virtual double[] Lambdas => [.. options.Lambdas.IsEmpty ? defaults.Lambdas : options.Lambdas];

    public int Samples => options.Samples ?? defaults.Samples!.Value;

    public int LangevinSteps => options.LangevinSteps ?? defaults.LangevinSteps!.Value;

    public double StepSize => options.StepSize ?? defaults.StepSize!.Value;

    public int Iterations => options.Iterations ?? defaults.Iterations!.Value;

    public int AdamSteps => options.AdamSteps ?? defaults.AdamSteps!.Value;

    public double LearningRate => options.LearningRate ?? defaults.LearningRate!.Value;

    public double Holdout => options.Holdout ?? defaults.Holdout!.Value;

    protected FitOptions Options => options;

    /// <summary>The options with nothing left to a default, as a model records them.</summary>
    protected FitOptions Resolved(
        Transform transform,
        int latent,
        (int First, int Second) hidden,
        double? gamma,
        double noiseVariance
    ) =>
        options with
        {
            Transform = transform,
            Clusters = Clusters,
            Lambdas = [.. Lambdas],
            LatentDimensions = latent,
            Hidden = hidden,
            Samples = Samples,
            LangevinSteps = LangevinSteps,
            StepSize = StepSize,
            Iterations = Iterations,
            AdamSteps = AdamSteps,
            LearningRate = LearningRate,
            Gamma = options.Gamma ?? gamma,
            Holdout = Holdout,
            NoiseVariance = noiseVariance,
            Chosen = options.Open,
        };
}
