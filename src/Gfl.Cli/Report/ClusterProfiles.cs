using System.Text.Json.Nodes;

namespace Gfl.Cli.Report;

/// <summary>Each cluster's mean attributes in their original units, and those that set it apart.</summary>
internal sealed class ClusterProfiles
{
    private const int MostCurvePoints = 40_000;
    private const int Highlights = 5;

    private readonly AttributeTable table;
    private readonly int[] sizes;

    /// <summary>[cluster][sum, sum of squares, missing][column], about the first row's values so that a huge offset costs no precision.</summary>
    private readonly double[] totals;
    private readonly double[] origin;

    [MethodImpl(AggressiveOptimization)]
    public ClusterProfiles(AttributeTable table, FitResult result, IShards? shards)
    {
        (this.table, sizes, totals, origin) = (
            table,
            new int[result.K],
            new double[3L * result.K * table.Columns],
            new double[table.Columns]
        );
        table.CopyRow(0, origin);
        shards?.Sum(origin);
        origin = Array.ConvertAll(origin, value => double.IsNaN(value) ? 0 : value);
        double[] row = new double[table.Columns];
        result.Clusters.ToList().ForEach(cluster => sizes[cluster]++);
        for (int node = shards?.Index ?? 0; node < table.Rows; node += shards?.Count ?? 1)
        {
            int cluster = result.Clusters[node];
            table.CopyRow(node, row);
            for (int column = 0; column < row.Length; column++)
            {
                double value = double.IsNaN(row[column]) ? 0 : row[column] - origin[column];
                Total(cluster, 0, column) += value;
                Total(cluster, 1, column) += value * value;
                Total(cluster, 2, column) += double.IsNaN(row[column]) ? 1 : 0;
            }
        }

        shards?.Sum(totals);
    }

    public JsonObject Describe()
    {
        int[] clusters = [.. Enumerable.Range(0, sizes.Length)],
            columns = [.. Enumerable.Range(0, table.Columns)];
        (double Mean, double Deviation)[] overall = Array.ConvertAll(columns, column => Moments(clusters, column));
        bool drawCurves = table.Columns is > 1 and <= 400 && (long)sizes.Length * table.Columns <= MostCurvePoints;
        return new()
        {
            ["names"] = new JsonArray([
                .. table.Names.Take(drawCurves ? table.Columns : 0).Select(name => (JsonNode)HtmlReport.Shorten(name)),
            ]),
            ["curves"] = new JsonArray([
                .. clusters
                    .Where(_ => drawCurves)
                    .Select(cluster => new JsonArray([
                        .. columns.Select(column => Value(Moments([cluster], column).Mean, column)),
                    ])),
            ]),
            ["highlights"] = new JsonArray([
                .. clusters.Select(cluster => new JsonArray([
                    .. columns
                        .Select(column => (Column: column, Own: Moments([cluster], column).Mean, All: overall[column]))
                        .Where(entry => entry.All.Deviation > 0 && !double.IsNaN(entry.Own))
                        .OrderByDescending(entry => Math.Abs(entry.Own - entry.All.Mean) / entry.All.Deviation)
                        .Take(Highlights)
                        .Select(entry => new JsonObject
                        {
                            ["name"] = HtmlReport.Shorten(table.Names[entry.Column]),
                            ["mean"] = Value(entry.Own, entry.Column),
                            ["overall"] = Value(entry.All.Mean, entry.Column),
                        }),
                ])),
            ]),
        };
    }

    private ref double Total(int cluster, int kind, int column) =>
        ref totals[((((long)cluster * 3) + kind) * table.Columns) + column];

    private JsonNode? Value(double offset, int column) =>
        double.IsFinite(offset + origin[column]) ? offset + origin[column] : null;

    private (double Mean, double Deviation) Moments(int[] clusters, int column)
    {
        double count = clusters.Sum(cluster => sizes[cluster] - Total(cluster, 2, column)),
            mean = clusters.Sum(cluster => Total(cluster, 0, column)) / count;
        return (mean, Math.Sqrt((clusters.Sum(cluster => Total(cluster, 1, column)) / count) - (mean * mean)));
    }
}
