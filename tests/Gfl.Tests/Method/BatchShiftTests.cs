using Gfl.IO.Files;

namespace Gfl.Tests;

public class BatchShiftTests : Workspace
{
    [Fact]
    public void AShiftIsNamedWithoutBatchesAndTakenOutWithThem()
    {
        var stack = Slides.Stack("0123", "0123", "0123");
        var pooled = stack.Fit(4);
        Assert.InRange(stack.Ari(pooled.Clusters), -1, 0.5);
        Assert.Contains(pooled.Warnings, warning => warning.Contains("LoadOptions.BatchColumn"));

        var aligned = stack.InBatches().Fit(4);
        Assert.InRange(stack.Ari(aligned.Clusters), 0.97, 1);
        Assert.Empty(aligned.Warnings);
    }

    [Theory]
    [InlineData("0123", "4423", "0123")]
    [InlineData("012", "123")]
    [InlineData("01", "22201")]
    public void ADomainThatOneSlideHasIsNotCentredAway(params string[] stripes)
    {
        var stack = Slides.Stack(stripes).InBatches();
        var result = stack.Fit();
        Assert.Equal(stack.Truth.Max() + 1, result.K);
        Assert.InRange(stack.Ari(result.Clusters), 0.97, 1);

        // The last slide's common domains must lie where the first slide's do, which centring would miss by far.
        int dimensions = result.Embedding.Length / stack.Truth.Length;
        double[] Mean(int slide, int domain) =>
            [
                .. Enumerable
                    .Range(0, dimensions)
                    .Select(dimension =>
                        Enumerable
                            .Range(slide * Slides.Nodes, Slides.Nodes)
                            .Where(node => stack.Truth[node] == domain)
                            .Average(node => (double)result.Embedding[(node * dimensions) + dimension])
                    ),
            ];
        int common = stripes[0].Intersect(stripes[1]).Last() - '0';
        double apart = Admm.Numerics.Vectors.SquaredDistance(Mean(0, common), Mean(0, 0));
        Assert.InRange(Admm.Numerics.Vectors.SquaredDistance(Mean(0, common), Mean(1, common)), 0, apart / 20);
    }

    [Fact]
    public void SlidesWithNothingInCommonAreSaidToBeAGuess()
    {
        var result = Slides.Stack("0123", "45").InBatches().Fit();
        Assert.Contains(result.Warnings, warning =>
            warning.Contains("confirm their shifts") && warning.Contains("'s1'")
        );
    }

    [Fact]
    public void CoresOfOneDomainEachKeepTheirDomains()
    {
        var cores = Slides.Stack("0", "1", "2", "0", "1", "2", "01", "12", "20").InBatches();
        var slight = cores with { Attributes = Slides.WithoutShifts(cores).WithBatches(cores.Attributes.Batches) };
        var result = slight.Fit();
        Assert.InRange(slight.Ari(result.Clusters), 0.97, 1);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void AStrongerStainIsAScaleAlsoInANewBatch()
    {
        double[] stains = [0.5, 1, 2];
        var stack = Slides
            .Stack("0123", "0123", "0123")
            .Map((node, _, value) => value * stains[node / Slides.Nodes])
            .InBatches();
        var result = stack.Fit();
        Assert.Equal(4, result.K);
        Assert.InRange(stack.Ari(result.Clusters), 0.97, 1);

        using var engine = new Engine(Device.Cpu);
        var faint = Slides.One(7, "0123").Map((_, _, value) => 0.4 * value);
        var predicted = engine.Predict(result.Model, faint.Attributes, faint.Graph);
        Assert.InRange(predicted.Clusters.Zip(result.Clusters).Count(pair => pair.First == pair.Second), 385, 400);
    }

    [Fact]
    public void GenesThatASlideNeverShowsAreMissingThereAndNamed()
    {
        var panels = Slides.TwoPanels();
        var result = panels.Fit(4);
        Assert.InRange(panels.Ari(result.Clusters), 0.9, 1);
        Assert.Contains(result.Notes, note => note.Contains("('s0', 's1'): '31', '32'"));
    }

    [Fact]
    public void AGraphThatCrossesTheBatchesGetsAWarning()
    {
        var slide = Slides.One(0, "0123");
        var halves = slide.Attributes.WithBatches(slide.Truth.Select((_, node) => $"{node / 200}"));
        Assert.Contains("graph-crosses-batches", (slide with { Attributes = halves }).Fit(4).Notices.Codes());
    }

    [Fact]
    public void AVersion3ModelKeepsItsScalesGenesNoticesAndOtherClusters()
    {
        var panels = Slides.TwoPanels();
        var model = InputFile.LoadModel(Path.Combine(Repository, "tests/Gfl.Tests/Fixtures/panels-v3.gfl"));
        using var engine = new Engine(Device.Cpu);
        var predicted = engine.Predict(model, panels.Attributes, panels.Graph);
        Assert.InRange(predicted.Clusters.Zip(model.Clusters).Count(pair => pair.First == pair.Second), 780, 800);
        Assert.Equal(["unmeasured-genes"], predicted.Notices.Codes());
        Assert.Equal<int>([2], model.Options.OtherClusters);
        Assert.Contains(engine.Recluster(model, (4, 4)).Notices, notice =>
            notice is { Code: "transform-picked", IsWarning: false }
        );
    }

    [Fact]
    public void MissingValuesAndAWholeMissingRowAreFilledWithinTheirBatch()
    {
        var stack = Slides
            .Stack("0123", "3210")
            .Map((node, column, value) => node == 450 || (node + column) % 5 == 0 ? double.NaN : value);
        Assert.InRange(stack.Ari(stack.InBatches().Fit(4).Clusters), 0.95, 1);
    }

    [Fact]
    public void AStoredModelAlignsANewBatchAndRemembersItsOwn()
    {
        var stack = Slides.Stack("0123", "0123").InBatches();
        var model = InputFile.LoadModel(Path.Combine(Repository, "tests/Gfl.Tests/Fixtures/batches-v2.gfl"));
        using var engine = new Engine(Device.Cpu);
        Assert.Equal(stack.Attributes.Batches, model.Batches);
        Assert.Equal(
            ("people", 100, 1600),
            (model.Options.MinSum!.Name, model.Options.MinSum.Least, model.Options.MinSum.Amounts.Sum())
        );
        Assert.InRange(stack.Ari(engine.Recluster(model, (4, 4)).Clusters), 0.97, 1);
        int ClusterOf(int domain) => model.Clusters[(10 * 20) + (5 * domain) + 2];

        var lopsided = Slides.One(7, "33312");
        var ofNew = engine.Predict(model, lopsided.Attributes, lopsided.Graph);
        Assert.InRange(
            ofNew.Clusters.Where((cluster, node) => cluster == ClusterOf(lopsided.Truth[node])).Count(),
            390,
            400
        );
        Assert.Contains("one new batch", Assert.Single(ofNew.Warnings));

        var withoutGraph = engine.Predict(
            model,
            lopsided.Attributes.WithBatches(Enumerable.Repeat("new", Slides.Nodes))
        );
        Assert.InRange(
            withoutGraph.Clusters.Where((cluster, node) => cluster == ClusterOf(lopsided.Truth[node])).Count(),
            340,
            400
        );

        int[] few = [402, 422, 442];
        var ofKnown = engine.Predict(model, stack.Attributes.SelectRows(few), stack.Graph.Subgraph(few));
        Assert.All(ofKnown.Clusters, cluster => Assert.Equal(ClusterOf(0), cluster));
        Assert.Empty(ofKnown.Warnings);

        var ofFew = engine.Predict(model, lopsided.Attributes.SelectRows([0, 1]).WithBatches(["x", "x"]));
        Assert.Contains(ofFew.Warnings, warning => warning.Contains("were not shifted: 'x'"));
    }

    [Fact]
    public void BatchesThatCannotBeUsedAreRefused()
    {
        var stack = Slides.Stack("01", "01");
        var paper = new FitOptions { Preset = Preset.Paper };
        Assert.Contains("no batches", Assert.Throws<InputException>(() => stack.InBatches().Fit(paper)).Message);
        var each = stack with { Attributes = stack.Attributes.WithBatches(stack.Truth.Select((_, node) => $"{node}")) };
        Assert.Contains("800 batches", Assert.Throws<InputException>(() => each.Fit()).Message);
        Assert.Throws<InputException>(() => stack.Attributes.WithBatches(["a"]));
    }
}
