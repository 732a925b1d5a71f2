using Gfl.Admm.Storage;
using Gfl.Cli.Results;
using Gfl.IO.Files;

namespace Gfl.Tests;

public class ModelTests : InputWorkspace
{
    private const string Fit = "fit --graph @a/edges.csv --attributes @a/attributes.csv --no-report";

    public ModelTests() => Gfl("simulate grid --nodes 144 --seed 1 --out @a").Succeeded();

    // These files stay for good: every later release must open them, whole.
    [Theory]
    [InlineData("auto-v1.gfl", "330000330000330000111222111222111222")]
    [InlineData("paper-v1.gfl", "330000330000330000111222111222111222")]
    [InlineData("tanh-v2.gfl", "330000330000330000111222111222111222")]
    public void AnEarlierModelStillOpensClustersAndPredicts(string name, string clusters)
    {
        var model = InputFile.LoadModel(Fixture(name));
        var training = Simulation.Draw(Scenario.Grid, 36, seed: 1, features: 8, separation: 3);
        using var engine = new Engine(Device.Cpu);
        Assert.Equal(clusters, string.Concat(model.Clusters));
        Assert.Equal(("35", 60), (model.NodeNames[^1], model.Graph.Edges));
        Assert.Equal(clusters, string.Concat(engine.Recluster(model, (4, 4)).Clusters));
        Assert.Equal(clusters, string.Concat(engine.Predict(model, training.Attributes, training.Graph).Clusters));
    }

    [Fact]
    public void AStoredModelKeepsItsActivation()
    {
        Gfl($"{Fit} --preset paper --activation tanh --lambda 1 --samples 16 --k 4 --out @tanh").Succeeded();
        var training = Simulation.Draw(Scenario.Grid, 144, seed: 1);
        var options = new FitOptions
        {
            Preset = Preset.Paper,
            Lambdas = [1],
            Samples = 16,
            Clusters = (4, 4),
        };
        FitResult inMemory = training.Fit(options with { Activation = Activation.Tanh });
        using var bytes = new MemoryStream();
        inMemory.Model.Save(bytes);
        var stored = Model.Load(new MemoryStream(bytes.ToArray()));
        using var engine = new Engine(Device.Cpu);

        Assert.Equal(1, Agreement.Between(training.Labels.AsSpan(), inMemory.Clusters.AsSpan()).Nmi, 0.03);
        Assert.NotEqual<float>(training.Fit(options).Embedding, inMemory.Embedding);
        Assert.Equal<float>(
            engine.Predict(inMemory.Model, training.Attributes).Embedding,
            engine.Predict(stored, training.Attributes).Embedding
        );
        Assert.Equal(Activation.Tanh, InputFile.LoadModel(At("tanh/model.gfl")).Options.Activation);
        Assert.Equal("tanh", (string?)Json("tanh/summary.json")["settings"]!["activation"]);
    }

    [Theory]
    [InlineData("--activation tanh", "needs the paper preset")]
    [InlineData("--preset paper --decoder relu --activation tanh", "cannot have the tanh")]
    [InlineData("--preset paper --activation sigmoid", "one of relu, tanh")]
    public void AnActivationThatCannotBeHadIsRefused(string flags, string cause) =>
        Gfl($"{Fit} {flags} --out @out").Refused(cause);

    [Theory]
    [InlineData("auto-v2.gfl", false)]
    [InlineData("words-v2.gfl", true)]
    public void AVersion2ModelStillOpensClustersAndPredicts(string name, bool ofWords)
    {
        var model = InputFile.LoadModel(Fixture(name));
        var training = ofWords ? Planted.Topics(side: 8, words: 40) : Planted.Stripes(side: 8, stripes: 2);
        using var engine = new Engine(Device.Cpu);
        Assert.Equal(1, training.Ari(model.Clusters), 1e-9);
        Assert.Equal<int>(model.Clusters, engine.Recluster(model, (2, 2)).Clusters);
        Assert.Equal<int>(model.Clusters, engine.Predict(model, training.Attributes, training.Graph).Clusters);
    }

    [Theory]
    [InlineData("auto-v1.gfl")]
    [InlineData("paper-v1.gfl")]
    [InlineData("blocks-v1.gfl")]
    public void AVersion1ModelPredictsTheSameAfterBeingSavedAgain(string name)
    {
        var model = InputFile.LoadModel(Fixture(name));
        var fresh = Simulation.Draw(Scenario.Grid, 100, seed: 2, features: 8);
        using var bytes = new MemoryStream();
        model.Save(bytes);
        using var engine = new Engine(Device.Cpu);
        var table = AttributeTable.FromRows(
            [.. Enumerable.Range(0, 100).SelectMany(fresh.Attributes.Dense)],
            8,
            model.Fitted.Fit.Columns
        );
        Assert.Equal<float>(
            engine.Predict(model, table, fresh.Graph).Confidence,
            engine.Predict(Model.Load(new MemoryStream(bytes.ToArray())), table, fresh.Graph).Confidence
        );
    }

    [Fact]
    public void AVersion1BlockModelStillOpensAndPredicts()
    {
        var model = InputFile.LoadModel(Fixture("blocks-v1.gfl"));
        var (graph, attributes, truth) = BlockModelTests.Opposed(60, 2, separation: 1);
        using var engine = new Engine(Device.Cpu);
        Assert.InRange(Agreement.Between(truth, [.. model.Clusters]).Ari, 0.9, 1);
        Assert.Equal<int>(model.Clusters, engine.Predict(model, attributes, graph).Clusters);
        Assert.NotEqual<int>(model.Clusters, engine.Predict(model, attributes).Clusters);
    }

    [Fact]
    public void EveryDamagedByteAndEveryCutIsRefused()
    {
        var whole = File.ReadAllBytes(Fixture("paper-v1.gfl"));
        for (var at = 0; at < whole.Length; at++)
        {
            byte[] flipped = [.. whole[..at], (byte)(whole[at] ^ 0x40), .. whole[(at + 1)..]];
            Assert.Throws<InputException>(() => Model.Load(new MemoryStream(flipped)));
            Assert.Throws<InputException>(() => Model.Load(new MemoryStream(whole[..at])));
        }

        whole[8] = 4;
        File.WriteAllBytes(At("newer.gfl"), whole);
        Gfl("cluster --model @newer.gfl --k 2 --out @out").Refused("newer.gfl", "format version 4");
        Gfl("cluster --model @a/edges.csv --k 2 --out @out").Refused("not this kind");
    }

    [Theory]
    [InlineData("auto-v1.gfl")]
    [InlineData("paper-v1.gfl")]
    [InlineData("blocks-v1.gfl")]
    [InlineData("words-v2.gfl")]
    [InlineData("panels-v3.gfl")]
    public void AValueOutOfRangeIsRefusedUnderACorrectChecksum(string name)
    {
        string[] mayBeNaN = ["options.numbers", "lambda.scores", "residuals"];
        string[] positive =
        [
            "lambda",
            "linear.noise",
            "linear.variances",
            "transform.scales",
            "features.fence",
            "labels.sharpness",
            "labels.links",
            "labels.words",
            "words.counts",
            "batches.scales",
            "observed",
            "graph.weights",
            "rule.blocks.affinities",
        ];
        using var file = File.OpenRead(Fixture(name));
        Archive archive = ArchiveStream.Read(file, "GFLMODEL");
        void AssertRefused(string section, Array values, object wrong)
        {
            object? right = values.GetValue(0);
            values.SetValue(wrong, 0);
            using var bytes = new MemoryStream();
            ArchiveStream.Write(archive, bytes, "GFLMODEL");
            values.SetValue(right, 0);
            Assert.True(
                Record.Exception(() => Model.Load(new MemoryStream(bytes.ToArray()))) is InputException,
                $"{section} = {wrong}"
            );
        }

        // Only what the rules of this model read is written again, and only that need be checked.
        using var again = new MemoryStream();
        InputFile.LoadModel(Fixture(name)).Save(again);
        Archive read = ArchiveStream.Read(new MemoryStream(again.ToArray()), "GFLMODEL");
        foreach (var (section, values) in archive.Sections.Where(each => each.Value.Length > 0 && read.Has(each.Key)))
        {
            bool isUnused =
                section.EndsWith(".coupling", StringComparison.Ordinal) && read.GetOne<double>(section) == 0;
            if (values is float[] or double[] && !mayBeNaN.Contains(section) && !isUnused)
            {
                AssertRefused(section, values, float.NaN);
            }

            if (positive.Contains(section) || values is int[])
            {
                AssertRefused(section, values, -2);
            }
        }
    }

    [Fact]
    public void ANonlinearDecoderSurvivesSaving()
    {
        var grid = Simulation.Draw(Scenario.Grid, 100, features: 20);
        var fitted = grid.Fit(new() { Decoder = DecoderKind.Relu });
        using var bytes = new MemoryStream();
        fitted.Model.Save(bytes);
        using var engine = new Engine(Device.Cpu);
        Assert.True(fitted.NonlinearDecoder, string.Concat(fitted.Warnings));
        Assert.Equal<float>(
            engine.Predict(fitted.Model, grid.Attributes, grid.Graph).Embedding,
            engine.Predict(Model.Load(new MemoryStream(bytes.ToArray())), grid.Attributes, grid.Graph).Embedding
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("--preset paper --lambda 1 --samples 10 --iterations 10")]
    public void ClusterGivesWhatAFitWithThatKWould(string preset)
    {
        Gfl($"{Fit} {preset} --k 4 --out @four").Succeeded();
        Gfl($"{Fit} {preset} --k 3 --out @three").Succeeded();
        Gfl("cluster --model @four/model.gfl --k 3 --out @again").Succeeded();
        Assert.All(["clusters.csv", "embedding.csv", "model.gfl"], name =>
            Assert.Equal(File.ReadAllBytes(At($"three/{name}")), File.ReadAllBytes(At($"again/{name}")))
        );
    }

    [Fact]
    public void ThePaperPresetPredictsFreshDraws()
    {
        using var engine = new Engine(Device.Cpu);
        var fitted = Simulation
            .Draw(Scenario.Grid, 144, seed: 1)
            .Fit(
                new()
                {
                    Preset = Preset.Paper,
                    Lambdas = [1],
                    Samples = 50,
                    Clusters = (4, 4),
                }
            );
        var fresh = Enumerable.Range(2, 4).Select(seed => Simulation.Draw(Scenario.Grid, 144, seed)).ToList();
        Assert.InRange(
            fresh.Average(drawn => drawn.Nmi(engine.Predict(fitted.Model, drawn.Attributes, drawn.Graph).Clusters)),
            0.95,
            1.0001
        );
        Assert.InRange(fresh[0].Nmi(engine.Predict(fitted.Model, fresh[0].Attributes).Clusters), 0.8, 1.0001);
    }

    [Fact]
    public void PredictLabelsAFreshDrawWithTheSameNumbers()
    {
        Gfl($"{Fit} --transform zscore --k 4 --out @fit").Succeeded();
        Gfl("simulate grid --nodes 144 --seed 2 --out @b").Succeeded();
        File.WriteAllLines(
            At("b/reversed.csv"),
            File.ReadAllLines(At("b/attributes.csv"))
                .Select(line => string.Join(',', line.Split(',').Reverse()) + (line[0] == 'n' ? ",extra" : ",7"))
        );
        string[] Clusters(string folder) =>
            [.. File.ReadLines(At($"{folder}/clusters.csv")).Select(line => line.Split(',')[1])];
        double Nmi(string folder) =>
            LabelFile.Read(At("b/labels.csv"), []).Compare(LabelFile.Read(At($"{folder}/clusters.csv"), [])).Nmi;

        Gfl("predict --model @fit/model.gfl --attributes @b/reversed.csv --graph @b/edges.csv --out @linked")
            .Succeeded();
        Gfl("predict --model @fit/model.gfl --attributes @b/attributes.csv --out @alone").Succeeded();
        Assert.InRange(Nmi("linked"), 0.95, 1.0001);
        Assert.InRange(Nmi("alone"), 0.85, 1.0001);
        Assert.InRange(Clusters("fit").Zip(Clusters("linked")).Count(pair => pair.First != pair.Second), 0, 3);
        Gfl("predict --model @fit/model.gfl --attributes @b/attributes.csv --exclude t7 --out @alone")
            .Refused("lack", "'t7'");
        Gfl("predict --model @fit/model.gfl --attributes @b/attributes.csv --out @fit").Refused("would replace");
    }
}
