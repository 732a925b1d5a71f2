namespace Gfl.Admm.Storage;

/// <summary>The options of a fit.</summary>
internal static class OptionsSections
{
    /// <summary>The places in options.numbers.</summary>
    private enum Slot
    {
        Seed,
        MinClusters,
        MaxClusters,
        LatentDimensions,
        FirstHidden,
        SecondHidden,
        Samples,
        LangevinSteps,
        StepSize,
        Iterations,
        AdamSteps,
        LearningRate,
        Gamma,
        Holdout,
        NoiseVariance,
        Contiguous,
        MinSize,
    }

    public static void Write(Archive archive, FitOptions options)
    {
        var numbers = new Numbers(new double[Numbers.Count])
        {
            [Slot.Seed] = options.Seed,
            [Slot.MinClusters] = options.Clusters?.Least,
            [Slot.MaxClusters] = options.Clusters?.Most,
            [Slot.LatentDimensions] = options.LatentDimensions,
            [Slot.FirstHidden] = options.Hidden?.First,
            [Slot.SecondHidden] = options.Hidden?.Second,
            [Slot.Samples] = options.Samples,
            [Slot.LangevinSteps] = options.LangevinSteps,
            [Slot.StepSize] = options.StepSize,
            [Slot.Iterations] = options.Iterations,
            [Slot.AdamSteps] = options.AdamSteps,
            [Slot.LearningRate] = options.LearningRate,
            [Slot.Gamma] = options.Gamma,
            [Slot.Holdout] = options.Holdout,
            [Slot.NoiseVariance] = options.NoiseVariance,
            [Slot.Contiguous] = options.Contiguous ? 1 : 0,
            [Slot.MinSize] = options.MinSize,
        };
        archive.PutText("options.names", [options.Preset.ToString(), options.Transform.ToString()]);
        archive.Put("options.lambdas", [.. options.Lambdas]);
        archive.Put("options.numbers", numbers.Values);
        archive.PutIf<int>(!options.OtherClusters.IsEmpty, "options.other-clusters", [.. options.OtherClusters]);
        archive.PutIf(options.Decoder != DecoderKind.Auto, "options.decoder", (int)options.Decoder);
        archive.PutIf(options.Activation != Activation.Relu, "options.activation", (int)options.Activation);

        archive.PutIf(options.Chosen != 0, "options.chosen", (int)options.Chosen);
        if (options.MinSum is MinimumSum sum)
        {
            archive.PutText("options.sum.name", [sum.Name]);
            archive.Put("options.sum.amounts", [.. sum.Amounts]);
            archive.PutOne("options.sum.least", sum.Least);
        }
    }

    public static FitOptions Read(Archive archive)
    {
        string[] names = archive.GetText("options.names");
        var numbers = new Numbers(archive.GetUnbounded<double>("options.numbers", Numbers.Count));
        Archive.Expect(names is [nameof(Preset.Auto) or nameof(Preset.Paper), _], "the preset is unknown");

        return new FitOptions
        {
            Preset = Enum.Parse<Preset>(names[0]),
            Transform = Transform.Parse(names[1]),
            Decoder = (DecoderKind)archive.GetOr([0], "options.decoder", length: 1)[0],
            Activation = (Activation)archive.GetOr([0], "options.activation", length: 1)[0],
            Lambdas = [.. archive.Get<double>("options.lambdas")],
            OtherClusters = [.. archive.GetOr<int>([], "options.other-clusters")],
            Seed = numbers.Integer(Slot.Seed) ?? 0,
            Clusters = numbers.Pair(Slot.MinClusters, Slot.MaxClusters),
            LatentDimensions = numbers.Integer(Slot.LatentDimensions),
            Hidden = numbers.Pair(Slot.FirstHidden, Slot.SecondHidden),
            Samples = numbers.Integer(Slot.Samples),
            LangevinSteps = numbers.Integer(Slot.LangevinSteps),
            StepSize = numbers[Slot.StepSize],
            Iterations = numbers.Integer(Slot.Iterations),
            AdamSteps = numbers.Integer(Slot.AdamSteps),
            LearningRate = numbers[Slot.LearningRate],
            Gamma = numbers[Slot.Gamma],
            Holdout = numbers[Slot.Holdout],
            NoiseVariance = numbers[Slot.NoiseVariance],
            Contiguous = numbers[Slot.Contiguous] == 1,
            MinSize = numbers.Integer(Slot.MinSize) ?? 1,
            MinSum = archive.Has("options.sum.least") ? ReadMinSum(archive) : null,
            Chosen = (Choices)archive.GetOr([0], "options.chosen", length: 1)[0],
        };
    }

    private static MinimumSum ReadMinSum(Archive archive) =>
        new(
            string.Concat(archive.GetText("options.sum.name")),
            [.. archive.Get<double>("options.sum.amounts")],
            archive.GetOne<double>("options.sum.least")
        );

    /// <summary>A double for each slot, with NaN for an option that is not set.</summary>
    private sealed class Numbers(double[] values)
    {
        public const int Count = (int)Slot.MinSize + 1;

        public double[] Values => values;

        public double? this[Slot slot]
        {
            get => double.IsNaN(values[(int)slot]) ? null : values[(int)slot];
            set => values[(int)slot] = value ?? double.NaN;
        }

        public int? Integer(Slot slot) => (int?)this[slot];

        public (int, int)? Pair(Slot first, Slot second) =>
            Integer(first) is int one && Integer(second) is int other ? (one, other) : null;
    }
}
