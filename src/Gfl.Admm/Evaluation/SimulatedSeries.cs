using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Evaluation;

/// <summary>The attributes of the paper's simulations: an AR(1) series about the mean of the node's cluster.</summary>
internal sealed class SimulatedSeries(SeriesDesign design, int features, double separation, RandomStream random)
{
    private const double Persistence = 0.5;

    private int Steps => design.BurnIn + features;

    /// <summary>A row for each label, with the columns t1, t2 and so on.</summary>
    public AttributeTable DrawTable(int[] labels)
    {
        double[][] clusterShocks = Array.ConvertAll(design.Means, _ => DrawShocks());
        IEnumerable<string> names = Enumerable.Range(1, features).Select(time => $"t{time}");
        var table = new AttributeTableBuilder(names);
        double[] series = new double[Steps];
        foreach (int label in labels)
        {
            DrawSeries(separation * design.Means[label], clusterShocks[label], series);
            table.AddRow(series.AsSpan(design.BurnIn));
        }

        return table.Build();
    }

    private double[] DrawShocks() => [.. Enumerable.Range(0, Steps).Select(_ => random.NextNormal())];

    private void DrawSeries(double mean, double[] clusterShocks, double[] series)
    {
        double clusterWeight = Math.Sqrt(design.Correlation);
        double ownWeight = Math.Sqrt(1 - design.Correlation);
        series[0] = design.BurnIn > 0 ? 0 : DrawStationary(mean);
        for (int time = 1; time < series.Length; time++)
        {
            double shock = (clusterWeight * clusterShocks[time]) + (ownWeight * random.NextNormal());
            series[time] = mean + (Persistence * (series[time - 1] - mean)) + shock;
        }
    }

    private double DrawStationary(double mean) =>
        mean + (random.NextNormal() / Math.Sqrt(1 - (Persistence * Persistence)));
}

/// <summary>What sets the series of one scenario apart.</summary>
/// <param name="Correlation">Of the innovations within a cluster.</param>
/// <param name="BurnIn">Steps taken from zero and dropped. With none, a series starts in its stationary law.</param>
internal sealed record SeriesDesign(double[] Means, double Correlation, int BurnIn)
{
    public static SeriesDesign Of(Scenario scenario) =>
        scenario switch
        {
            Scenario.Grid => new SeriesDesign(Means: [-0.8, 0, 0.8, 1.6], Correlation: 0, BurnIn: 0),
            Scenario.Ar => new SeriesDesign(Means: [-1, 0, 1], Correlation: 0, BurnIn: 0),
            Scenario.Var => new SeriesDesign(Means: [-1, 0, 1], Correlation: 0.3, BurnIn: 100),
            _ => throw new ArgumentOutOfRangeException(nameof(scenario)),
        };
}
