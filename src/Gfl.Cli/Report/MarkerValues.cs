using System.Text.Json.Nodes;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>The value of each marker at each node, as one of the few shades that colour a map.</summary>
internal static class MarkerValues
{
    /// <summary>So many take about 2 MB of the page.</summary>
    private const int MaxValues = 4_000_000;

    /// <summary>view.js reads these. A letter stands for a shade, from the lowest.</summary>
    private const string Shades = "abcdefghijklmnop";

    private const char Missing = '.';

    /// <summary>The share of nodes at each end that get the extreme shade, so that no outlier sets the scale.</summary>
    private const double TailShare = 0.01;

    private const int NodesForRange = 4096;

    /// <summary>For as many of the columns as there is room for, in their order.</summary>
    public static JsonArray Describe(FitRun run, int[] columns, int[] shown)
    {
        int[] kept = run.IsSharded ? [] : [.. columns.Take(MaxValues / shown.Length)];
        return run.Result.InMarkerUnits(run.Data!.Attributes, kept, shown).ToJsonArray(Shade);
    }

    private static JsonObject Shade(float[] values)
    {
        (double min, double max) = Range(values);
        double shadesPerUnit = max > min ? Shades.Length / (max - min) : 0;
        char ShadeOf(float value) =>
            float.IsNaN(value)
                ? Missing
                : Shades[Math.Clamp((int)((value - min) * shadesPerUnit), 0, Shades.Length - 1)];

        return new JsonObject
        {
            ["min"] = min,
            ["max"] = max,
            ["shades"] = new string(Array.ConvertAll(values, ShadeOf)),
        };
    }

    private static (double Min, double Max) Range(float[] values)
    {
        float[] known = Array.FindAll(values, float.IsFinite);
        if (known.Length == 0)
        {
            return (0, 0);
        }

        int step = Math.Max(1, known.Length / NodesForRange);
        float[] sample = new float[known.Length / step];
        for (int place = 0; place < sample.Length; place++)
        {
            sample[place] = known[place * step];
        }

        Array.Sort(sample);
        int tail = (int)(TailShare * sample.Length);
        (float min, float max) = (sample[tail], sample[^(tail + 1)]);

        // A rare marker lies wholly in the tails.
        return max > min ? (min, max) : (known.Min(), known.Max());
    }
}
