namespace Gfl.C;

/// <summary>gfl_options, field for field.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct Options
{
    private readonly nuint size;
    private readonly int k;
    private readonly int maxK;
    private readonly int contiguous;
    private readonly int minSize;
    private readonly Preset preset;
    private readonly int seed;
    private readonly nint transform;
    private readonly nint lambdas;
    private readonly int lambdaCount;
    private readonly DecoderKind decoder;
    private readonly Activation activation;
    private readonly int latentDim;
    private readonly int firstHidden;
    private readonly int secondHidden;
    private readonly int samples;
    private readonly int langevinSteps;
    private readonly int iterations;
    private readonly int adamSteps;
    private readonly double stepSize;
    private readonly double learningRate;
    private readonly double gamma;
    private readonly double holdout;
    private readonly double noiseVariance;

    public static FitOptions Read(nint pointer) =>
        pointer == 0 ? new FitOptions() : Caller.Sized<Options>(pointer, "gfl_options").ToFitOptions();

    private static T? UnlessZero<T>(T value)
        where T : struct, IEquatable<T> => value.Equals(default) ? null : value;

    private FitOptions ToFitOptions()
    {
        if (lambdas != 0 && lambdaCount == 0)
        {
            throw new StatusException(Status.Misuse, "gfl_options.lambdas is given, but lambda_count is 0");
        }

        var options = new FitOptions
        {
            Clusters = UnlessZero((k, maxK == 0 ? k : maxK)),
            Contiguous = contiguous != 0,
            MinSize = UnlessZero(minSize) ?? 1,
            Preset = preset,
            Seed = seed,
            Lambdas = [.. Caller.Borrow<double>(lambdas, lambdaCount, "gfl_options.lambdas").Span],
            Decoder = decoder,
            Activation = activation,
            LatentDimensions = UnlessZero(latentDim),
            Hidden = UnlessZero((firstHidden, secondHidden)),
            Samples = UnlessZero(samples),
            LangevinSteps = UnlessZero(langevinSteps),
            Iterations = UnlessZero(iterations),
            AdamSteps = UnlessZero(adamSteps),
            StepSize = UnlessZero(stepSize),
            LearningRate = UnlessZero(learningRate),
            Gamma = UnlessZero(gamma),
            Holdout = UnlessZero(holdout),
            NoiseVariance = UnlessZero(noiseVariance),
        };
        return Marshal.PtrToStringUTF8(transform) is string name
            ? options with
            {
                Transform = Transform.Parse(name),
            }
            : options;
    }
}
