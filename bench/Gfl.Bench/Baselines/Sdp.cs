using Gfl.Admm.Numerics;

namespace Gfl.Bench;

/// <summary>
/// Yan and Sarkar (2021): maximise the inner product of A + lambda K with a matrix X that is positive semidefinite and
/// non-negative, with rows that sum to 1 and trace k. K is a Gaussian kernel, and lambda is chosen by the eigengap of
/// X.
/// </summary>
internal static class Sdp
{
    public const int MaxNodes = 500;

    private const int Iterations = 80;
    private const int SpareRank = 10;
    private static readonly double[] Lambdas = [0.5, 2, 8];

    public static int[] Cluster(Problem problem)
    {
        int nodes = problem.Nodes;
        DoubleMatrix products = problem.Backend.Cross(Transposed(problem.Attributes), Transposed(problem.Attributes)),
            adjacency = new(nodes, nodes);
        var distances = DoubleMatrix.Of(nodes, nodes, (i, j) => products[i, i] + products[j, j] - (2 * products[i, j]));
        double bandwidth = MathNet.Numerics.Statistics.Statistics.Median(distances.Values);
        for (int end = 0; end < problem.Graph.Ends.Length; end++)
        {
            adjacency[problem.Graph.Ends[end], problem.Graph.Ends[end ^ 1]] = 1;
        }

        FloatMatrix vectors = Lambdas
            .Select(lambda =>
                Solve(
                    DoubleMatrix.Of(nodes, nodes, (i, j) =>
                        adjacency[i, j] + (lambda * Math.Exp(-distances[i, j] / bandwidth))
                    ),
                    problem.K
                )
            )
            .MaxBy(solution => solution.Gap)
            .Vectors;
        return problem.KMeans(vectors).Labels;
    }

    private static FloatMatrix Transposed(FloatMatrix table) =>
        DoubleMatrix.Of(table.Columns, table.Rows, (column, row) => table[row][column]).ToFloats();

    /// <summary>
    /// ADMM between the spectral constraints and non-negativity. X = 1 1' / n + V' diag(w) V, with V's rows orthogonal
    /// to 1.
    /// </summary>
    private static (double Gap, FloatMatrix Vectors) Solve(DoubleMatrix gains, int k)
    {
        int nodes = gains.Rows,
            rank = Math.Min(k + SpareRank, (nodes - 1) / 2);
        var random = new Random(1);
        DoubleMatrix clipped = new(nodes, nodes),
            dual = new(nodes, nodes),
            target = new(nodes, nodes),
            axes = DoubleMatrix.Of(rank, nodes, (_, _) => random.NextDouble() - 0.5);
        double[] values = [],
            weights = [];
        for (int round = 0; round < 10; round++)
        {
            (values, axes) = Refine(gains, axes);
        }

        double step = 1 / values[0];
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            for (int entry = 0; entry < target.Values.Length; entry++)
            {
                target.Values[entry] = clipped.Values[entry] - dual.Values[entry] + (step * gains.Values[entry]);
            }

            (values, axes) = Refine(target, axes);
            weights = OntoSimplex(values, k - 1);
            DoubleMatrix solution =
                DoubleMatrix.Of(nodes, rank, (node, axis) => axes[axis, node] * weights[axis]) * axes;
            for (int entry = 0; entry < target.Values.Length; entry++)
            {
                double shifted = solution.Values[entry] + (1.0 / nodes) + dual.Values[entry];
                (clipped.Values[entry], dual.Values[entry]) = (Math.Max(0, shifted), Math.Min(0, shifted));
            }
        }

        return (
            (weights[k - 2] - weights[k - 1]) / (weights[k - 2] + 1e-12),
            DoubleMatrix.Of(nodes, k - 1, (node, axis) => axes[axis, node]).ToFloats()
        );
    }

    /// <summary>
    /// One Rayleigh-Ritz step towards the largest eigenpairs away from the constant vector. The matrix changes slowly,
    /// so one keeps up.
    /// </summary>
    private static (double[] Values, DoubleMatrix Axes) Refine(DoubleMatrix matrix, DoubleMatrix axes)
    {
        DoubleMatrix images = axes * matrix;
        var space = DoubleMatrix.Of(1 + (2 * axes.Rows), axes.Columns, (row, node) => row == 0 ? 1
            : row <= axes.Rows ? axes[row - 1, node]
            : images[row - 1 - axes.Rows, node]);
        space.OrthonormaliseRows();
        DoubleMatrix basis = DoubleMatrix.Of(2 * axes.Rows, axes.Columns, (row, node) => space[row + 1, node]);
        (double[] values, DoubleMatrix mixtures) = (basis * matrix * basis.Transposed()).Eigen(axes.Rows);
        return (values, mixtures.Transposed() * basis);
    }

    /// <summary>The nearest non-negative values with the given sum, to values in falling order.</summary>
    private static double[] OntoSimplex(double[] values, double sum)
    {
        double threshold = Enumerable.Range(1, values.Length).Max(count => (values.Take(count).Sum() - sum) / count);
        return Array.ConvertAll(values, value => Math.Max(0, value - threshold));
    }
}
