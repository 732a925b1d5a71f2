namespace Gfl.Cli.Report;

/// <summary>
/// Pivot MDS (Brandes and Pich, 2006). With C the doubly centred squared hops from nodes to pivots, the nodes lie at
/// C times the two leading eigenvectors of C'C.
/// </summary>
internal sealed class PivotScaling
{
    private const int MaxSampledNodes = 2000;
    private const int PowerIterations = 100;
    private const double Tiny = 1e-300;

    private readonly Pivot[] pivots;
    private readonly double[] meanSquaredHops;

    private PivotScaling(Pivot[] pivots)
    {
        this.pivots = pivots;
        meanSquaredHops = Array.ConvertAll(pivots, pivot => pivot.Hops.Average(hops => (double)hops * hops));
    }

    /// <summary>[node][x, y].</summary>
    public static double[] Positions(Pivot[] pivots, int nodes)
    {
        var scaling = new PivotScaling(pivots);
        Axes axes = LeadingAxes(scaling.SampledGram(nodes));
        return scaling.Project(axes, nodes);
    }

    /// <summary>By power iteration, from two arbitrary directions.</summary>
    private static Axes LeadingAxes(double[][] gram)
    {
        double[] x = [.. gram.Select((_, pivot) => Math.Sin(pivot + 1))];
        double[] y = [.. gram.Select((_, pivot) => Math.Cos(3 * pivot))];
        for (int iteration = 0; iteration < PowerIterations; iteration++)
        {
            x = Multiply(gram, x);
            y = Multiply(gram, y);
            RemoveComponent(y, along: x);
            Normalise(x);
            Normalise(y);
        }

        return new Axes(x, y);
    }

    private static double[] Multiply(double[][] matrix, double[] vector) =>
        Array.ConvertAll(matrix, row => Dot(row, vector));

    private static void RemoveComponent(double[] vector, double[] along)
    {
        double component = Dot(along, vector) / (Dot(along, along) + Tiny);
        AddScaled(vector, -component, along);
    }

    private static void Normalise(double[] vector)
    {
        double length = Math.Sqrt(Dot(vector, vector) + Tiny);
        AddScaled(vector, (1 / length) - 1, vector);
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int index = 0; index < a.Length; index++)
        {
            sum += a[index] * b[index];
        }

        return sum;
    }

    private static void AddScaled(double[] target, double scale, double[] source)
    {
        for (int index = 0; index < target.Length; index++)
        {
            target[index] += scale * source[index];
        }
    }

    /// <summary>C'C over evenly spaced nodes.</summary>
    private double[][] SampledGram(int nodes)
    {
        double[][] gram = Array.ConvertAll(pivots, _ => new double[pivots.Length]);
        double[] row = new double[pivots.Length];
        int nodeStep = 1 + (nodes / MaxSampledNodes);
        for (int node = 0; node < nodes; node += nodeStep)
        {
            FillCentredRow(node, row);
            for (int pivot = 0; pivot < pivots.Length; pivot++)
            {
                AddScaled(gram[pivot], row[pivot], row);
            }
        }

        return gram;
    }

    private double[] Project(Axes axes, int nodes)
    {
        double[] positions = new double[2 * nodes];
        double[] row = new double[pivots.Length];
        for (int node = 0; node < nodes; node++)
        {
            FillCentredRow(node, row);
            positions[2 * node] = Dot(row, axes.X);
            positions[(2 * node) + 1] = Dot(row, axes.Y);
        }

        return positions;
    }

    /// <summary>The node's row of C.</summary>
    private void FillCentredRow(int node, double[] row)
    {
        for (int pivot = 0; pivot < pivots.Length; pivot++)
        {
            float hops = pivots[pivot].Hops[node];
            row[pivot] = (hops * hops) - meanSquaredHops[pivot];
        }

        double mean = row.Average();
        for (int pivot = 0; pivot < pivots.Length; pivot++)
        {
            row[pivot] -= mean;
        }
    }

    private sealed record Axes(double[] X, double[] Y);
}
