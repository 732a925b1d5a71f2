using System.CommandLine;

namespace Gfl.Cli.Commands;

/// <summary>The flags that become <see cref="FitOptions"/>.</summary>
internal sealed class ModelFlags
{
    private readonly Option<string> preset;
    private readonly ClusterFlag clusters;
    private readonly Option<string> lambdas;
    private readonly Option<string> seed;
    private readonly Option<string> transform;
    private readonly Option<string> decoder;
    private readonly Option<string> activation;
    private readonly Option<string> latent;
    private readonly Option<string> hidden;
    private readonly Option<string> samples;
    private readonly Option<string> steps;
    private readonly Option<string> stepSize;
    private readonly Option<string> iterations;
    private readonly Option<string> adamSteps;
    private readonly Option<string> learningRate;
    private readonly Option<string> gamma;
    private readonly Option<string> holdout;
    private readonly Option<string> noise;
    private readonly RegionFlags regions;

    public ModelFlags(Command command)
    {
        preset = command.Text(
            "--preset",
            "auto|paper",
            "The way to fit. Where two defaults are shown, the second is paper's. [default: auto]"
        );
        clusters = new ClusterFlag(command, " [default: 1..20, widened at need; 2..10]");
        lambdas = command.Text(
            "--lambda",
            "X[,X...]",
            "Penalties to try; one skips the search. [default: powers of 2; 0.1 to 1]"
        );
        seed = command.Text("--seed", "N", "Fixes every random choice. [default: 0]");
        transform = command.Text(
            "--transform",
            "NAME",
            "auto, none, zscore, log, rank, row-zscore, seasonal:P, counts or tfidf. [default: auto; none]"
        );
        decoder = command.Text("--decoder", "auto|linear|relu", "The decoder. [default: auto; relu]");
        activation = command.Text(
            "--activation",
            "relu|tanh",
            "Of paper's decoder. Its authors' simulations ran with tanh. [default: relu]"
        );
        latent = command.Text("--latent-dim", "D", "Dimension of the priors, up to 32. [default: up to 16; 3]");
        hidden = command.Text("--hidden", "H1,H2", "Decoder widths, up to 128. [default: 32,32 or 64,64; 32,32]");
        samples = command.Text("--samples", "S", "Langevin chains for each node. [default: 8; 500]");
        steps = command.Text("--langevin-steps", "K", "Steps of each chain in an iteration. [default: 4; 50]");
        stepSize = command.Text("--step-size", "X", "Langevin step size. [default: 0.3; 0.4]");
        iterations = command.Text("--iterations", "A", "The most ADMM iterations. [default: 300; 50]");
        adamSteps = command.Text("--adam-steps", "B", "Adam steps in an iteration. [default: 2; 20]");
        learningRate = command.Text("--learning-rate", "X", "Adam's learning rate. [default: 0.001; 0.0001]");
        gamma = command.Text("--gamma", "X", "ADMM's augmentation weight. [default: follows lambda]");
        holdout = command.Text("--holdout", "F", "Share of nodes held out to choose lambda. [default: 0.2; 0.1]");
        noise = command.Text(
            "--noise-variance",
            "X",
            "Variance of the attributes around the decoder. [default: learned; 0.5]"
        );
        regions = new RegionFlags(command);
    }

    public FitOptions Read(ParseResult arguments)
    {
        var options = new FitOptions
        {
            Preset = arguments.Choice<Preset>(preset) ?? Preset.Auto,

            Lambdas = [.. arguments.Numbers<double>(lambdas)],
            Seed = arguments.Number<int>(seed) ?? 0,
            Decoder = arguments.Choice<DecoderKind>(decoder) ?? DecoderKind.Auto,
            Activation = arguments.Choice<Activation>(activation) ?? Activation.Relu,
            LatentDimensions = arguments.Number<int>(latent),
            Hidden = arguments.Pair(hidden, separator: ","),
            Samples = arguments.Number<int>(samples),
            LangevinSteps = arguments.Number<int>(steps),
            StepSize = arguments.Number<double>(stepSize),
            Iterations = arguments.Number<int>(iterations),
            AdamSteps = arguments.Number<int>(adamSteps),
            LearningRate = arguments.Number<double>(learningRate),
            Gamma = arguments.Number<double>(gamma),
            Holdout = arguments.Number<double>(holdout),
            NoiseVariance = arguments.Number<double>(noise),
        };
        options = regions.Apply(arguments, clusters.Apply(arguments, options));
        string? transformName = arguments.GetValue(transform);
        return transformName is null ? options : options with { Transform = Transform.Parse(transformName) };
    }
}
