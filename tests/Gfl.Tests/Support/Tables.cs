using Gfl.Admm.Transforms;
using MathNet.Numerics.Distributions;

namespace Gfl.Tests;

/// <summary>Planted tables of the kinds that users bring. Row r is in group r % 4.</summary>
internal static class Tables
{
    private const int Groups = 4;

    private static readonly Dictionary<string, Kind> Kinds = new()
    {
        ["gaussian"] = new Kind(8, cell => cell.Signal),
        ["one column"] = new Kind(1, cell => cell.Signal),
        ["wide gaussian"] = new Kind(600, cell => cell.Signal),
        ["far clusters"] = new Kind(6, cell => cell.Noise + (cell.IsMarker ? 30 : 0)),
        ["one splitting column"] = new Kind(6, cell => cell.Noise + (cell.Column == 0 ? 40 * (cell.Row % 2) : 0)),
        ["rare cluster"] = new Kind(8, cell => cell.Noise + (cell.Row % 12 == 0 ? 15 : 0)),
        ["heavy tails"] = new Kind(8, cell => StudentT.Sample(cell.Random, 0, 1, 1.5)),
        ["components"] = new Kind(30, cell => cell.Noise * 40 / (1 + cell.Column)),
        ["few components"] = new Kind(4, cell => cell.Noise * Math.Pow(0.4, cell.Column)),
        ["series"] = new Kind(48, cell => cell.Column + (cell.Noise * (1 + (cell.Column / 2.0)))),
        ["whole series"] = new Kind(24, cell => Math.Round(20 + cell.Column + (5 * cell.Level) + cell.Noise)),
        ["rainfall"] = new Kind(200, cell => cell.Chance(0.15) ? Exponential.Sample(cell.Random, 0.2) : 0),
        ["one-hot"] = new Kind(12, cell => cell.Row % 12 == cell.Column ? 1 : 0),
        ["wide one-hot"] = new Kind(120, cell => cell.Row % 120 == cell.Column ? 1 : 0),
        ["answers"] = new Kind(20, cell => Math.Clamp(Math.Round(2 + cell.Level + cell.Noise), 0, 4)),
        ["logged genes"] = new Kind(60, cell => Math.Log(1 + cell.Count(depth: 2))),
        ["sparse logged genes"] = new Kind(400, cell => Math.Log(1 + cell.Count(depth: 0.1))),
        ["genes"] = new Kind(40, cell => cell.Count(depth: 2)),
        ["sparse genes"] = new Kind(1200, cell => cell.Count(depth: 0.1)),
        ["sparse bins"] = new Kind(1200, cell => cell.Count(depth: 0.005)),
        ["deep genes"] = new Kind(30, cell => cell.Count(depth: 500)),
        ["genes by volume"] = new Kind(100, cell => cell.Count(depth: 1) / Math.Exp(0.3 * cell.Level)),
        ["words"] = new Kind(500, cell => cell.Chance(cell.UseOfWord) ? 1 : 0),
        ["counted words"] = new Kind(500, cell => cell.Chance(cell.UseOfWord) ? Geometric.Sample(cell.Random, 0.8) : 0),
        ["weighted words"] = new Kind(500, cell => cell.Chance(cell.UseOfWord) ? 0.05 * Math.Exp(cell.Noise) : 0),
        ["mixed units"] = new Kind(8, cell => cell.Signal * Math.Pow(10, cell.Column % 5)),
        ["rising units"] = new Kind(40, cell => cell.Signal * Math.Pow(1.3, cell.Column)),
        ["whole mixed units"] = new Kind(12, cell => Math.Round((6 + cell.Signal) * Math.Pow(10, cell.Column % 4))),
        ["dominant first"] = new Kind(8, cell => cell.Column == 0 ? 500 * cell.Noise : cell.Signal),
        ["dominant skewed"] = new Kind(9, cell => cell.Column == 8 ? Math.Exp(10 + cell.Noise) : cell.Signal),
        ["indicators and age"] = new Kind(15, cell => cell.Column == 0 ? cell.Random.Next(18, 90) : cell.Indicator),
        ["log-normal"] = new Kind(8, cell => Math.Exp(1.5 * cell.Signal)),
        ["log-normal units"] = new Kind(12, cell => Math.Exp(cell.Signal) * Math.Pow(10, cell.Column % 4)),
        ["half skewed"] = new Kind(8, cell => cell.Column % 2 == 0 ? 100 * Math.Exp(1.5 * cell.Noise) : cell.Signal),
        ["skewed left"] = new Kind(8, cell => -Math.Exp(1.5 * cell.Signal)),
    };

    public static AttributeTable Draw(string name, int rows = 600, int seed = 0)
    {
        Kind kind = Kinds[name];
        var random = new Random(seed);
        List<double> values = [];
        for (int row = 0; row < rows; row++)
        {
            double level = Normal.Sample(random, 0, 1);
            for (int column = 0; column < kind.Columns; column++)
            {
                values.Add(kind.Value(new Cell(random, row, column, level)));
            }
        }

        return AttributeTable.FromRows([.. values], kind.Columns);
    }

    public static AttributeTable With(this AttributeTable table, int row, int column, double value) =>
        table.Map((atRow, atColumn, old) => atRow == row && atColumn == column ? value : old);

    public static Preprocessor Learn(this AttributeTable table, Transform transform, List<Notice>? notices = null) =>
        Preprocessor.Learn(transform, table, Preset.Auto, notices ?? []);

    /// <summary>Joins each row to the next of its group.</summary>
    public static Graph Chains(int rows) =>
        Enumerable.Range(0, rows - Groups).Select(row => (row, row + Groups)).ToGraph(rows);

    private sealed record Kind(int Columns, Func<Cell, double> Value);

    private sealed record Cell(Random Random, int Row, int Column, double Level)
    {
        public bool IsMarker => Row % Groups == Column % Groups;

        public double Noise => Normal.Sample(Random, 0, 1);

        public double Signal => Noise + (IsMarker ? 1.5 : 0);

        public double Indicator => Chance(0.3) ? 1 : 0;

        public double UseOfWord => (IsMarker ? 6.0 : 2.0) / (20 + Column);

        public bool Chance(double probability) => Random.NextDouble() < probability;

        /// <summary>Abundances are log-normal, and the first gene is common everywhere.</summary>
        public double Count(double depth)
        {
            double quantile = ((Column * 0.618) + 0.9995) % 1;
            double abundance = Math.Exp(1.3 * Normal.InvCDF(0, 1, Math.Clamp(quantile, 0.01, 0.9995)));
            double mean = depth * abundance * Math.Exp(0.5 * Level) * (IsMarker ? 2 : 1);
            return mean < 50 ? Poisson.Sample(Random, mean) : Math.Round(mean + (Math.Sqrt(mean) * Noise));
        }
    }
}
