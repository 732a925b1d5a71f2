using Gfl.Admm.Fitting;
using Gfl.Kernels.Decoding;

namespace Gfl.Admm.Paper;

/// <summary>The settings of section 6.1 of the paper, where the user gave none.</summary>
internal sealed class PaperSettings(FitOptions options) : PresetSettings(options, Defaults)
{
    private static readonly FitOptions Defaults = new()
    {
        Clusters = (2, 10),
        Lambdas = [0.1, 0.25, 0.5, 0.75, 1],
        LatentDimensions = 3,
        Hidden = (32, 32),
        Samples = 500,
        LangevinSteps = 50,
        StepSize = 0.4,
        Iterations = 50,
        AdamSteps = 20,
        LearningRate = 1e-4,
        Holdout = 0.1,

        // The published results use the plain sum of squares, without the 1/2 of the paper's formula.
        NoiseVariance = 0.5,
    };

    public int Latent => Options.LatentDimensions ?? Defaults.LatentDimensions!.Value;

    public (int First, int Second) Hidden => Options.Hidden ?? Defaults.Hidden!.Value;

    public double NoiseVariance => Options.NoiseVariance ?? Defaults.NoiseVariance!.Value;

    public float Precision => (float)(1 / NoiseVariance);

    public double Gamma(double lambda) => Options.Gamma ?? lambda;

    public bool SearchesLambda => Lambdas.Length > 1;

    /// <summary>A search runs ADMM once for each lambda, and once more on all nodes.</summary>
    public int AdmmRuns => SearchesLambda ? Lambdas.Length + 1 : 1;

    public DecoderShape Shape(int outputs) => new(Latent, Hidden.First, Hidden.Second, outputs, Options.Nonlinearity);

    public FitOptions Resolved(Transform transform, double lambda)
    {
        double? gamma = lambda > 0 ? Gamma(lambda) : null;
        return Resolved(transform, Latent, Hidden, gamma, NoiseVariance);
    }
}
