using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;
using Gfl.Admm.Transforms;
using MathNet.Numerics.Distributions;

namespace Gfl.Tests;

/// <summary>Two domains side by side, and an artefact across both that is stronger than they are.</summary>
public class GeneCountTests
{
    private const int Side = 30;
    private const int Genes = 120;

    [Fact]
    public void AFewAbundantGenesMakeNoClusters()
    {
        Planted tissue = Tissue((gene, inBand) => gene < 2 && inBand ? 300 : 1);
        Assert.InRange(tissue.Ari(tissue.Fit(k: 2).Clusters), 0.9, 1);
    }

    [Fact]
    public void AShallowAreaMakesNoCluster()
    {
        Planted tissue = Tissue((_, inBand) => inBand ? 0.15 : 1);
        Assert.InRange(tissue.Ari(tissue.Fit(k: 2).Clusters), 0.9, 1);
    }

    [Theory]
    [InlineData("NegControlProbe_000")]
    [InlineData("Blank-")]
    [InlineData("NegPrb")]
    public void ControlProbesAreLeftOutWithANote(string prefix)
    {
        Planted tissue = Tissue((gene, inBand) => gene >= 90 && inBand ? 6 : 1);
        string[] names = [.. Enumerable.Range(0, Genes).Select(gene => gene >= 90 ? $"{prefix}{gene}" : $"g{gene}")];
        double[] values = [.. Enumerable.Range(0, Side * Side).SelectMany(tissue.Attributes.Dense)];
        FitResult result = (tissue with { Attributes = AttributeTable.FromRows(values, Genes, names) }).Fit(k: 2);

        Assert.Equal(names[..90], result.AttributesUsed);
        Assert.Contains(result.Notes, note => note.Contains($"control probes: '{prefix}90'"));
        Assert.InRange(tissue.Ari(result.Clusters), 0.9, 1);
    }

    [Fact]
    public void FineBinsArePooledInAFitAndInAStoredModel()
    {
        var random = new Random(1);
        int[] truth = Planted.Layout(side: 256, (x, _) => x / 64);
        Planted bins = Planted.OnLattice(truth, columns: 100, (node, gene) =>
            Poisson.Sample(random, gene % 4 == truth[node] ? 0.12 : 0.06)
        );
        FitResult result = bins.Fit(k: 4);
        Assert.Equal(Transform.Counts, result.Options.Transform);
        Assert.Contains("bins-pooled", result.Notices.Codes());
        Assert.InRange(bins.Ari(result.Clusters), 0.9, 1);

        using var bytes = new MemoryStream();
        result.Model.Save(bytes);
        var model = Model.Load(new MemoryStream(bytes.ToArray()));
        using var engine = new Engine(Device.Cpu);
        Assert.Equal<int>(result.Clusters, engine.Recluster(model, (4, 4)).Clusters);
        Assert.InRange(bins.Ari(engine.Predict(model, bins.Attributes, bins.Graph).Clusters), 0.9, 1);
        Assert.Contains(
            "need a graph",
            Assert.Throws<InputException>(() => engine.Predict(model, bins.Attributes)).Message
        );

        Graph network = Enumerable
            .Range(0, 4 * truth.Length)
            .Select(_ => (random.Next(truth.Length), random.Next(truth.Length)))
            .ToGraph(truth.Length);
        Assert.Null(Pools.ForFineBins(network, Transform.Counts, new TableScan(bins.Attributes, Shards.Single)));
    }

    private static Planted Tissue(Func<int, bool, double> artefact)
    {
        var random = new Random(1);
        int[] truth = Planted.Layout(Side, (x, _) => 2 * x / Side);
        return Planted.OnLattice(truth, Genes, (node, gene) =>
        {
            double rate = Math.Exp((gene % 7 * 0.6) - 1) * (gene % 8 == truth[node] ? 1.8 : 1);
            return Poisson.Sample(random, rate * artefact(gene, node < truth.Length / 2));
        });
    }
}
