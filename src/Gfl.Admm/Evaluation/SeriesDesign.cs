namespace Gfl.Admm.Evaluation;

/// <summary>What sets the series of one scenario apart.</summary>
/// <param name="Means">Of each cluster.</param>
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
