using Gfl.Kernels.Clustering;
using Gfl.Kernels.Transforms;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The kernels that transform a table in place, against their formulas.</summary>
internal sealed class TransformChecks(CheckCase test)
{
    private const float Ceiling = 1.5f;

    private readonly int rows = (test.Shape.Nodes * test.Shape.Samples) + 3;
    private readonly int width = FloatMatrix.Padded(test.Shape.Outputs + 4);

    public IEnumerable<Comparison> Run() => [Counts(), .. Clipped(), Deviations(), Standardised(), LogsOfShares()];

    private Comparison Counts()
    {
        const float RowTotal = 50;
        double[][] counts = Tabulate(rows, width, (_, _) => test.Below(9));
        double[] totals = Times(rows, row => row % 3 == 1 ? 0 : counts[row].Sum() + 1);
        DeviceArray<float> values = test.Upload(counts, width);
        test.Backend.Map(new LogCounts(values, rows, width, test.Upload(totals.Chunk(1), width: 4), RowTotal));

        return Compare("log counts", values, (row, column) =>
            totals[row] > 0 ? Math.Log(1 + (counts[row][column] * RowTotal / totals[row])) : 0
        );
    }

    private Comparison[] Clipped()
    {
        double[][] given = test.Normal(rows, width);
        double[] medians = test.NormalRow(width, scale: 0.5);
        double[] limits = Times(width, column => column == 1 ? double.PositiveInfinity : 0.5 + test.Below(3));
        DeviceArray<float> values = test.Upload(given, width);
        DeviceArray<float> farthest = test.Arena.Allocate<float>(4 * rows);
        test.Backend.Map(new ClipColumns(values, rows, width, test.Upload(medians), test.Upload(limits), farthest));

        double Outlyingness(double[] row) =>
            row.Select((value, column) => Math.Abs(value - medians[column]) / limits[column]).Max();
        return
        [
            Compare("clipped columns", values, (row, column) =>
                medians[column] + Math.Clamp(given[row][column] - medians[column], -limits[column], limits[column])
            ),
            Comparison.Of(
                "outlyingness",
                given.Select(Outlyingness),
                farthest.ToArray().Chunk(4).Select(four => four.Max())
            ),
        ];
    }

    private Comparison Deviations()
    {
        double[][] given = test.Normal(rows, width);
        double[] origins = test.NormalRow(width);
        double[] weights = Weights();
        var reduction = new RowReduction(test.Arena, DeviationSums.BlocksFor(rows), 2 * width);
        test.Backend.Map(
            new DeviationSums(
                test.Upload(given, width),
                rows,
                width,
                test.Upload(weights),
                test.Upload(origins),
                reduction.Terms
            )
        );

        double[][] sums = Tabulate(2, width, (power, column) =>
            given.Zip(weights, (row, weight) => weight * Math.Pow(row[column] - origins[column], power + 1)).Sum()
        );
        return Comparison.Of("sums of deviations", Flat(sums), reduction.Sum().ToArray());
    }

    private Comparison Standardised()
    {
        double[][] given = test.Normal(rows, width);
        double[] centres = test.NormalRow(width);
        double[] scales = test.NormalRow(width);
        double[] weights = Weights();
        DeviceArray<float> values = test.Upload(given, width);
        test.Backend.Map(
            new Standardise(
                values,
                rows,
                width,
                test.Upload(weights),
                test.Upload(centres),
                test.Upload(scales),
                Ceiling
            )
        );

        return Compare("standardised columns", values, (row, column) =>
            weights[row] * Math.Min(Ceiling, (given[row][column] - centres[column]) * scales[column])
        );
    }

    private Comparison LogsOfShares()
    {
        const float Doubt = 0.02f;
        double[][] shares = Tabulate(rows, width, (_, _) => test.Below(9) / 8.0);
        double[] weights = Weights();
        DeviceArray<float> logs = test.Arena.Allocate<float>(rows * width);
        test.Backend.Map(new LogShares(test.Upload(shares, width), rows, width, Doubt, test.Upload(weights), logs));

        return Compare("logs of shares", logs, (row, column) => weights[row] * Math.Log(shares[row][column] + Doubt));
    }

    private double[] Weights() => Times(rows, row => row % 3 / 2.0);

    private Comparison Compare(string name, DeviceArray<float> table, Func<int, int, double> expected) =>
        Comparison.Of(name, Flat(Tabulate(rows, width, expected)), table.ToArray());
}
