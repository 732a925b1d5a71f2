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
            "The way to fit. auto is fast, and chooses its own settings. paper is the paper's algorithm, but "
                + "with a noise variance of 0.5 where the paper states 1. [default: auto]"
        );
        clusters = new ClusterFlag(
            command,
            " [default: 1..20 under auto, or more if more fit better; 2..10 under paper]"
        );
        lambdas = command.Text(
            "--lambda",
            "X[,X...]",
            "The strength with which neighbours are pulled together; 0 ignores the graph. Of several values, "
                + "the one that best predicts held-out nodes is used. [default: a search among powers of 2 under "
                + "auto, a search from 0.1 to 1 under paper]"
        );
        seed = command.Text("--seed", "N", "Fixes every random choice. [default: 0]");
        transform = command.Text(
            "--transform",
            "NAME",
            "How the attributes are scaled before the fit: none, zscore, log, rank, row-zscore, seasonal:P, "
                + "counts or tfidf. With auto, one is picked to suit the data. [default: auto, but none under "
                + "--preset paper]"
        );
        decoder = command.Text(
            "--decoder",
            "auto|linear|relu",
            "The function from a node's latent vector to its attributes. auto is linear unless the ReLU "
                + "network predicts better. [default: auto, but relu under --preset paper]"
        );
        activation = command.Text(
            "--activation",
            "relu|tanh",
            "The activation of the decoder's hidden layers. tanh, with which the paper's simulations ran, "
                + "needs --preset paper. [default: relu]"
        );
        latent = command.Text(
            "--latent-dim",
            "D",
            "The dimension of the latent vectors, up to 32. [default: 3 to 16 under auto, 3 under paper]"
        );
        hidden = command.Text(
            "--hidden",
            "H1,H2",
            "The widths of the decoder's two hidden layers, up to 128. [default: 32,32 or 64,64 under auto, "
                + "32,32 under paper]"
        );
        samples = command.Text(
            "--samples",
            "S",
            "The number of Langevin chains for each node. [default: 8 under auto, 500 under paper]"
        );
        steps = command.Text(
            "--langevin-steps",
            "K",
            "The steps that each chain takes in an iteration. [default: 4 under auto, 50 under paper]"
        );
        stepSize = command.Text(
            "--step-size",
            "X",
            "The size of a Langevin step. [default: 0.3 under auto, 0.4 under paper]"
        );
        iterations = command.Text(
            "--iterations",
            "A",
            "The limit on the iterations of ADMM, the optimiser. [default: 300 under auto, 50 under paper]"
        );
        adamSteps = command.Text(
            "--adam-steps",
            "B",
            "The steps of Adam that train the decoder in an iteration. [default: 2 under auto, 20 under " + "paper]"
        );
        learningRate = command.Text(
            "--learning-rate",
            "X",
            "Adam's learning rate. [default: 0.001 under auto, 0.0001 under paper]"
        );
        gamma = command.Text("--gamma", "X", "The weight of ADMM's augmented term. [default: set from lambda]");
        holdout = command.Text(
            "--holdout",
            "F",
            "The share of the nodes that is held out to choose lambda. [default: 0.2 under auto, 0.1 under " + "paper]"
        );
        noise = command.Text(
            "--noise-variance",
            "X",
            "The variance of the attributes around the decoder's output. [default: learned under auto, 0.5 "
                + "under paper]"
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
