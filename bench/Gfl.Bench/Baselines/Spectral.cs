using Gfl.Admm.Numerics;

namespace Gfl.Bench;

/// <summary>The paper's spectral competitors.</summary>
internal static class Spectral
{
    private const int CascWeights = 5;

    /// <summary>Enough to be exact on the paper's simulations.</summary>
    private const int LanczosSteps = 240;

    /// <summary>
    /// Covariate-assisted spectral clustering (Binkiewicz, Vogelstein and Rohe, 2017): the eigenvectors of L L + alpha
    /// X X', with L regularised by the mean degree. Alpha is searched between the values at which either term takes
    /// over.
    /// </summary>
    public static int[] Casc(Problem problem)
    {
        (int nodes, int k) = (problem.Nodes, problem.K);
        double[] scales =
        [
            .. Enumerable
                .Range(0, nodes)
                .Select(node => 1 / Math.Sqrt(problem.Graph.Degree(node) + MeanDegree(problem))),
        ];
        double[] Laplacian(double[] x) => Scaled(problem.Adjacent(Scaled(x, scales)), scales);
        Func<double[], double[]> gram = problem.Gram();
        double[] graph = Leading(x => Laplacian(Laplacian(x)), nodes, k + 1).Values,
            covariates = Leading(gram, nodes, k + 1).Values;
        int last = Math.Min(k, problem.Attributes.Columns) - 1;
        double min = Math.Max(graph[k - 1] - graph[k], 1e-3 * graph[0]) / covariates[0],
            max = graph[0] / Math.Max(covariates[last] - covariates[last + 1], 1e-6 * covariates[0]);
        return Enumerable
            .Range(0, CascWeights)
            .Select(step => min * Math.Pow(max / min, step / (CascWeights - 1.0)))
            .Select(alpha =>
                ClusterDirections(problem, x =>
                    [
                        .. Laplacian(Laplacian(x))
                            .Zip(gram(x), (structure, attributes) => structure + (alpha * attributes)),
                    ]
                )
            )
            .MinBy(partition => partition.Inertia)!
            .Labels;
    }

    /// <summary>
    /// Network-adjusted covariates (Hu and Wang, 2024): the left singular vectors of (A + D) X, where D favours a
    /// node's own attributes the fewer neighbours it has.
    /// </summary>
    public static int[] Nac(Problem problem)
    {
        double[] own =
        [
            .. Enumerable
                .Range(0, problem.Nodes)
                .Select(node => MeanDegree(problem) / 2 / ((problem.Graph.Degree(node) / Math.Log(problem.Nodes)) + 1)),
        ];
        double[] Adjusted(double[] x) =>
            [.. problem.Adjacent(x).Zip(Scaled(x, own), (neighbours, self) => neighbours + self)];
        Func<double[], double[]> gram = problem.Gram();
        return ClusterDirections(problem, x => Adjusted(gram(Adjusted(x)))).Labels;
    }

    /// <summary>
    /// SCORE (Jin, 2015): the ratios of the adjacency matrix's further eigenvectors to its first, capped at ln n. As
    /// published it takes the eigenvalues of greatest magnitude. On a lattice the negative ones are only a
    /// chequerboard, so they can be left out.
    /// </summary>
    public static int[] Score(Problem problem, bool positiveOnly)
    {
        double shift = Leading(problem.Adjacent, problem.Nodes, 1).Values.Max(Math.Abs),
            cap = Math.Log(problem.Nodes);
        IEnumerable<(double Size, float[] Vector)> Extremes(int sign)
        {
            (double[] values, FloatMatrix found) = Leading(
                x => [.. problem.Adjacent(x).Zip(x, (neighbours, self) => (sign * neighbours) + (shift * self))],
                problem.Nodes,
                problem.K
            );
            return Enumerable
                .Range(0, problem.K)
                .Select(k => (values[k], Enumerable.Range(0, problem.Nodes).Select(node => found[node][k]).ToArray()));
        }

        (double Size, float[] Vector)[] positive = [.. Extremes(1)];
        float[][] further =
        [
            .. positive
                .Skip(1)
                .Concat(positiveOnly ? [] : Extremes(-1))
                .OrderByDescending(pair => pair.Size)
                .Select(pair => pair.Vector),
        ];
        return problem
            .KMeans(
                DoubleMatrix
                    .Of(problem.Nodes, problem.K - 1, (node, k) =>
                        Math.Clamp(further[k][node] / (Math.Abs(positive[0].Vector[node]) + 1e-12), -cap, cap)
                    )
                    .ToFloats()
            )
            .Labels;
    }

    /// <summary>The eigenpairs that are largest in magnitude, with the vectors as columns.</summary>
    public static (double[] Values, FloatMatrix Vectors) Leading(Func<double[], double[]> multiply, int size, int count)
    {
        var spectrum = new Lanczos(multiply, size, LanczosSteps, new Random(1).NextDouble);
        double[] values = spectrum.Values;
        int[] order =
        [
            .. Enumerable
                .Range(0, values.Length)
                .OrderByDescending(rank => Math.Round(Math.Abs(values[rank] / values[0]), 9))
                .Take(count),
        ];
        return (Array.ConvertAll(order, rank => values[rank]), spectrum.VectorsOf(order));
    }

    private static Partition ClusterDirections(Problem problem, Func<double[], double[]> multiply)
    {
        FloatMatrix vectors = Leading(multiply, problem.Nodes, problem.K).Vectors;
        vectors.NormaliseRows();
        return problem.KMeans(vectors);
    }

    private static double MeanDegree(Problem problem) => 2.0 * problem.Graph.Edges / problem.Nodes;

    private static double[] Scaled(double[] x, double[] scales) => [.. x.Zip(scales, (value, scale) => value * scale)];
}
