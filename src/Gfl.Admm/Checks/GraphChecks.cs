using Gfl.Admm.Priors;
using Gfl.Kernels.Lasso;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The ADMM updates on the graph, against the paper's formulas.</summary>
internal static class GraphChecks
{
    private const double Gamma = 0.75;

    /// <summary>The paper's sweep.</summary>
    public static IEnumerable<Comparison> Sweep(CheckCase test)
    {
        var state = new State(test);
        state.Lasso.UpdateMu(test.Upload(state.Targets, test.Shape.Stride), Gamma);
        double[][] pulls = state.Pulls(_ => 1, ownShare: 0);
        return state.Finish(
            "",
            (node, k) => (state.Targets[node][k] + (Gamma * pulls[node][k])) / (1 + (Gamma * state.Graph.Degree(node))),
            quadratic: 0
        );
    }

    /// <summary>The auto preset's sweep, in which a third of the nodes have no evidence.</summary>
    public static IEnumerable<Comparison> DampedSweep(CheckCase test)
    {
        var state = new State(test);
        Graph graph = state.Graph;
        double[] shares = Times(graph.Edges, _ => (1 + test.Below(8)) / 8.0),
            observed = Times(graph.Nodes, node => (graph.Nodes - node) % 3 == 2 ? 0.0 : 1);
        double[] reliabilities = Times(test.Shape.Latent, k => 1 - (k / 64.0)),
            strengths = new double[graph.Nodes];
        var evidence = new Evidence(
            test.Upload(state.Targets, test.Shape.Stride),
            test.Arena.Upload<float>(Floats(observed)),
            test.Upload([reliabilities], test.Shape.Stride)
        );
        state.Lasso.UpdateMuDamped(evidence, test.Arena.Upload<float>(Floats(shares)), Gamma);
        for (int end = 0; end < graph.Ends.Length; end++)
        {
            strengths[graph.Ends[end]] += shares[end / 2];
        }

        double[][] pulls = state.Pulls(edge => shares[edge], ownShare: 1);
        double Mu(int node, int k) =>
            observed[node] + strengths[node] == 0
                ? 0
                : ((observed[node] * reliabilities[k] * state.Targets[node][k]) + (Gamma * pulls[node][k]))
                    / ((observed[node] * reliabilities[k]) + (2 * Gamma * strengths[node]));
        return state.Finish("damped ", Mu, quadratic: 0.5);
    }

    public static double Distance(double[] a, double[] b) => MathNet.Numerics.Distance.Euclidean(a, b);

    private static double RootMeanSquare(double[][] a, double[][] b) =>
        Math.Sqrt(a.Zip(b, Distance).Average(distance => distance * distance));

    /// <summary>Random mu, nu and w on a random graph, on the host and on the device.</summary>
    private sealed class State
    {
        private readonly int latent,
            stride;
        private readonly double[][] mu,
            nu,
            w;

        public State(CheckCase test)
        {
            (latent, stride, Graph) = (
                test.Shape.Latent,
                test.Shape.Stride,
                test.RandomGraph((test.Shape.Nodes * test.Shape.Samples) + 5)
            );
            (Targets, mu, nu, w) = (
                test.Normal(Graph.Nodes, latent),
                test.Normal(Graph.Nodes, latent),
                test.Normal(Graph.Edges, latent),
                test.Normal(Graph.Edges, latent)
            );
            Lasso = new(test.Arena, Graph, Graph.Weights, stride);
            Lasso.Mu.Write(Floats(Padded(mu, stride)));
            Lasso.Nu.Write(Floats(Padded(nu, stride)));
            Lasso.W.Write(Floats(Padded(w, stride)));
        }

        public Graph Graph { get; }

        public double[][] Targets { get; }

        public FusedLasso Lasso { get; }

        /// <summary>Each node's sum over its edges of share (ownShare mu_i + mu_j + nu_ij - w_ij).</summary>
        public double[][] Pulls(Func<int, double> share, double ownShare)
        {
            double[][] sums = Times(Graph.Nodes, _ => new double[latent]);
            for (int edge = 0; edge < Graph.Edges; edge++)
            {
                (int i, int j) = Graph.GetEdge(edge);
                for (int k = 0; k < latent; k++)
                {
                    sums[i][k] += share(edge) * ((ownShare * mu[i][k]) + mu[j][k] + nu[edge][k] - w[edge][k]);
                    sums[j][k] += share(edge) * ((ownShare * mu[j][k]) + mu[i][k] - nu[edge][k] + w[edge][k]);
                }
            }

            return sums;
        }

        /// <summary>Compares the update of mu that has been run, and then runs and compares those of nu and w.</summary>
        public IEnumerable<Comparison> Finish(string prefix, Func<int, int, double> expectedMu, double quadratic)
        {
            double lambda = Gamma * Math.Sqrt(latent);
            Lasso.UpdateNuAndW(lambda, Gamma, quadratic);
            double[][] nextMu = Times(Graph.Nodes, node => Times(latent, k => expectedMu(node, k)));
            double[][] s = Times(Graph.Edges, edge =>
                Times(latent, k =>
                    nextMu[Graph.GetEdge(edge).Source][k] - nextMu[Graph.GetEdge(edge).Target][k] + w[edge][k]
                )
            );
            double Kept(int edge) =>
                Math.Max(0, 1 - (lambda * Graph.Weights[edge] / (Gamma * Distance(s[edge], new double[latent]))))
                / (1 + (quadratic / Gamma));
            double[][] nextNu = Times(Graph.Edges, edge => Times(latent, k => Kept(edge) * s[edge][k]));
            double[][] nextW = Times(Graph.Edges, edge => Times(latent, k => s[edge][k] - nextNu[edge][k]));
            Residuals residuals = Lasso.ReadResiduals(Gamma);
            yield return Comparison.Of($"{prefix}mu update", Padded(nextMu, stride), Lasso.Mu.ToArray());
            yield return Comparison.Of($"{prefix}nu update", Padded(nextNu, stride), Lasso.Nu.ToArray());
            yield return Comparison.Of($"{prefix}w update", Padded(nextW, stride), Lasso.W.ToArray());
            yield return Comparison.Of(
                $"{prefix}residuals",
                [
                    RootMeanSquare(nextW, w),
                    Gamma * RootMeanSquare(nextNu, nu),
                    nextNu.Average(row => row.All(value => value == 0) ? 1.0 : 0),
                ],
                [residuals.Primal, residuals.Dual, residuals.FusedShare]
            );
        }
    }
}
