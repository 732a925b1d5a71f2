using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;
using Gfl.Kernels;
using Gfl.Kernels.Clustering;
using Gfl.Nn;

namespace Gfl.Admm.Storage;

/// <summary>The sections that hold options, scores and residuals. Their names are part of the model format.</summary>
internal static class StoredValues
{
    public static void PutOptions(this Archive archive, FitOptions options)
    {
        archive.PutText("options.names", [options.Preset.ToString(), options.Transform.ToString()]);
        archive.Put("options.lambdas", [.. options.Lambdas]);
        double?[] numbers =
        [
            options.Seed,
            options.Clusters?.Least,
            options.Clusters?.Most,
            options.LatentDimensions,
            options.Hidden?.First,
            options.Hidden?.Second,
            options.Samples,
            options.LangevinSteps,
            options.StepSize,
            options.Iterations,
            options.AdamSteps,
            options.LearningRate,
            options.Gamma,
            options.Holdout,
            options.NoiseVariance,
            options.Contiguous ? 1 : 0,
            options.MinSize,
        ];
        archive.Put("options.numbers", Array.ConvertAll(numbers, number => number ?? double.NaN));
    }

    public static FitOptions GetOptions(this Archive archive)
    {
        string[] names = archive.GetText("options.names");
        double?[] numbers = Array.ConvertAll(archive.Get<double>("options.numbers", 17), number =>
            double.IsNaN(number) ? (double?)null : number
        );
        Archive.Expect(names is [nameof(Preset.Auto) or nameof(Preset.Paper), _], "the preset is unknown");
        (int, int)? Pair(int first) =>
            numbers[first] is double one && numbers[first + 1] is double other ? ((int)one, (int)other) : null;
        return new()
        {
            Preset = Enum.Parse<Preset>(names[0]),
            Transform = Transform.Parse(names[1]),
            Lambdas = [.. archive.Get<double>("options.lambdas")],
            Seed = (int)(numbers[0] ?? 0),
            Clusters = Pair(1),
            LatentDimensions = (int?)numbers[3],
            Hidden = Pair(4),
            Samples = (int?)numbers[6],
            LangevinSteps = (int?)numbers[7],
            StepSize = numbers[8],
            Iterations = (int?)numbers[9],
            AdamSteps = (int?)numbers[10],
            LearningRate = numbers[11],
            Gamma = numbers[12],
            Holdout = numbers[13],
            NoiseVariance = numbers[14],
            Contiguous = numbers[15] == 1,
            MinSize = (int)(numbers[16] ?? 1),
        };
    }

    public static void PutProgress(
        this Archive archive,
        IEnumerable<LambdaScore> scores,
        IEnumerable<Residuals> history,
        IEnumerable<string> warnings
    )
    {
        archive.Put("lambda.scores", [.. scores.SelectMany(tried => (double[])[tried.Lambda, tried.Score])]);
        archive.Put("residuals", [.. history.SelectMany(step => (double[])[step.Primal, step.Dual, step.FusedShare])]);
        archive.PutText("warnings", warnings);
    }

    public static (LambdaScore[] Scores, Residuals[] History, string[] Warnings) GetProgress(this Archive archive) =>
        (
            [.. archive.Get<double>("lambda.scores").Chunk(2).Select(pair => new LambdaScore(pair[0], pair[^1]))],
            [
                .. archive
                    .Get<double>("residuals")
                    .Chunk(3)
                    .Where(step => step.Length == 3)
                    .Select(step => new Residuals(step[0], step[1], step[2])),
            ],
            archive.GetText("warnings")
        );

    public static void PutWeights(this Archive archive, DecoderWeights weights) =>
        archive.Put("decoder", [.. weights.UsedIndices().Select(index => weights.Values[index])]);

    /// <summary>Stored without padding, so the format does not follow the kernels' layout.</summary>
    public static DecoderWeights GetWeights(this Archive archive, FitOptions options, int outputs)
    {
        var weights = new DecoderWeights(
            new(options.LatentDimensions!.Value, options.Hidden!.Value.First, options.Hidden.Value.Second, outputs)
        );
        foreach (
            (int index, float value) in weights
                .UsedIndices()
                .Zip(archive.Get<float>("decoder", weights.UsedIndices().Count()))
        )
        {
            weights.Values[index] = value;
        }

        return weights;
    }

    public static void PutClassifier(this Archive archive, string name, Classifier? classifier)
    {
        if (classifier is not null)
        {
            archive.Put(
                $"{name}.weights",
                classifier.Discriminant.WithColumns(classifier.Biases.Length).Values[
                    ..((classifier.Dimensions + 1) * classifier.Biases.Length)
                ]
            );
            archive.Put($"{name}.biases", classifier.Biases);
            archive.Put($"{name}.coupling", classifier.Coupling);
        }
    }

    public static Classifier GetClassifier(this Archive archive, string name, int dimensions, int clusters)
    {
        var padded = new FloatMatrix(Sizes.RoundUp(dimensions + 1, 4), SoftAssign.WidthFor(clusters));
        archive
            .GetTable($"{name}.weights", dimensions + 1, clusters)
            .WithColumns(padded.Columns)
            .Values.CopyTo(padded.Values, 0);
        return new(
            dimensions,
            padded,
            archive.Get<float>($"{name}.biases", clusters),
            archive.One<double>($"{name}.coupling")
        );
    }

    public static void PutBlocks(this Archive archive, BlockRule? blocks)
    {
        if (blocks is not null)
        {
            archive.Put("rule.blocks.dimensions", blocks.Attributes.Dimensions);
            archive.PutClassifier("rule.blocks", blocks.Attributes);
            archive.Put("rule.blocks.affinities", blocks.Affinities.Values);
        }
    }

    public static BlockRule? GetBlocks(this Archive archive, int latent, int clusters)
    {
        if (!archive.Has("rule.blocks.dimensions"))
        {
            return null;
        }

        int dimensions = archive.One<int>("rule.blocks.dimensions");
        Archive.Expect(dimensions >= 1 && dimensions <= latent, "its block model does not fit its priors");
        return new(
            archive.GetClassifier("rule.blocks", dimensions, clusters),
            archive.GetMatrix("rule.blocks.affinities", clusters, clusters)
        );
    }
}
