using System.Text.Json.Nodes;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>The report's picture of the embedding: the dimensions that best tell the clusters apart.</summary>
internal static class LatentData
{
    private const int MaxAxes = 3;
    private const int HighestLevel = 999;
    private const double MinRange = 1e-12;

    public static JsonArray Describe(FitResult result, int[] shown)
    {
        int[] clusters = Array.ConvertAll(shown, node => result.Clusters[node]);
        IEnumerable<Axis> bestFirst = Axes(result, shown).OrderByDescending(axis => Separation(axis.Values, clusters));
        return bestFirst.Take(MaxAxes).ToJsonArray(Quantise);
    }

    private static IEnumerable<Axis> Axes(FitResult result, int[] shown)
    {
        int dimensions = result.Embedding.Length / result.Clusters.Length;
        for (int dimension = 0; dimension < dimensions; dimension++)
        {
            float[] values = Array.ConvertAll(shown, node => result.Embedding[(node * dimensions) + dimension]);
            yield return new Axis($"mu{dimension + 1}", values);
        }
    }

    /// <summary>The sum of squares between clusters.</summary>
    private static double Separation(float[] values, int[] clusters)
    {
        double mean = values.Average();
        IEnumerable<int> nodes = Enumerable.Range(0, values.Length);
        ILookup<int, float> valuesByCluster = nodes.ToLookup(node => clusters[node], node => values[node]);
        return valuesByCluster.Sum(cluster => cluster.Count() * Math.Pow(cluster.Average() - mean, 2));
    }

    /// <summary>Each value is about least + level * step, and a level takes three digits at most.</summary>
    private static JsonObject Quantise(Axis axis)
    {
        double min = axis.Values.Min();
        double step = Math.Max(axis.Values.Max() - min, MinRange) / HighestLevel;
        IEnumerable<int> levels = axis.Values.Select(value => (int)Math.Round((value - min) / step));
        return new JsonObject
        {
            ["name"] = axis.Name,
            ["least"] = min,
            ["step"] = step,
            ["levels"] = levels.ToJsonNumbers(),
        };
    }

    private sealed record Axis(string Name, float[] Values);
}
